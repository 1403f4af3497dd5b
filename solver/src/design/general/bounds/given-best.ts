import { spend } from "../../../base/budget.ts";
import type { GeneralProblem } from "../problem/problem.ts";
import type { Position } from "./bound.ts";
import type { Relaxation } from "./relaxation.ts";

/** Only this many prizes count as displacing the best one. Leaving out the rest can only raise the bound. */
const MOST_DISPLACING = 48;

const WORK = { prize: 80, perFloor: 3, perPair: 9 };

interface GivenBest {
  onLevel(j: number, level: number, ceiling: number): number;
  underLevel(j: number, left: Float64Array, position: Position, negligible: number): number;
}

/**
 * Bounds the principal's utility, given that j is the worthiest prize that the boxes hold (docs: "The best-prize
 * bound").
 *
 * If j stands on level x, any lesser prize with a floor above x displaces it: the agent takes that one instead. The
 * lesser prizes are treated as independent. The worthiest one that is present, k, is then in the same position as j
 * was. So, with w for the worth of j,
 *
 *     V(j) = max over x of  P(no k is present) (w - x) + Σ P(k is the worthiest present) V(k).
 *
 * The displacing prizes are numbered from 0 by falling floor. So if x is the floor of number t, just the first t of
 * them displace j. Two tables hold the two parts of the formula, and their row t is for that x. Entry n of a row counts
 * only prize number n and those that are less worthy, since no others can displace prize n in turn.
 */
export function givenBestOf({ market, height, probability }: GeneralProblem, relaxation: Relaxation): GivenBest {
  const { byFloor, place, worth, floor, uncut } = relaxation;
  const width = Math.min(MOST_DISPLACING, market.prizeCount);
  // These three say which prize has each number, the least chance that it is present, and its own V.
  const prize = new Int32Array(width);
  const chance = new Float64Array(width);
  const values = new Float64Array(width);
  // The numbers of the displacing prizes, by rising worth.
  const rising = new Int32Array(width);
  // The two tables hold P(no k is present), and Σ P(k is the worthiest present) V(k).
  const nonePresentAt = new Float64Array((width + 1) * width);
  const displacedAt = new Float64Array((width + 1) * width);

  /**
   * V for a prize on the node's own level, or 0 if that is more. Nothing displaces it there, but the ceiling limits its
   * worth.
   */
  function onLevel(j: number, level: number, ceiling: number): number {
    return Math.max(0, Math.min(worth[j], Math.max(ceiling, uncut[j])) - height[level]);
  }

  /**
   * V for a prize on the best of the lower levels, or 0 if its floor allows none. `left` is each box's probability of
   * holding a prize that is no worthier than j. Once the remaining levels could add at most `negligible`, they all
   * count as the prize's floor with nothing more to displace it. That can only overestimate V.
   */
  function underLevel(j: number, left: Float64Array, position: Position, negligible: number): number {
    if (floor[j] === position.level) return 0;
    let best = 0;
    let nonePresent = 1;
    let displaced = 0;
    let t = 0;
    let next = 0;
    for (; next < relaxation.count && t < width; next++) {
      const k = byFloor[next];
      if (floor[k] <= floor[j]) break;
      if (place[k] < place[j] || market.boxOf[k] === market.boxOf[j]) continue;
      if (floor[k] < position.level) best = Math.max(best, nonePresent * (worth[j] - height[floor[k]]) + displaced);
      if (nonePresent * (worth[j] - height[floor[j]]) + displaced <= best + negligible) break;
      add(k, t++, left[market.boxOf[k]], position);
      const worthiest = t * width + rising[t - 1];
      nonePresent = nonePresentAt[worthiest];
      displaced = displacedAt[worthiest];
    }
    spend(WORK.prize + WORK.perFloor * next + (WORK.perPair * t * (t + 5)) / 2);
    return Math.max(best, nonePresent * (worth[j] - height[floor[j]]) + displaced);
  }

  /**
   * Gives prize k the number t among the displacing prizes. This finds its V from the rows so far, and fills the next
   * row.
   */
  function add(k: number, t: number, left: number, { level, ceiling }: Position): void {
    prize[t] = k;

    // Try each level for k. Of the prizes that a row counts, `lesser` is the worthiest that is less worthy than k.
    let value = onLevel(k, level, ceiling);
    let lesser = -1;
    for (let row = 0; row <= t; row++) {
      const other = prize[row];
      if (floor[other] < level) {
        const gain = worth[k] - height[floor[other]];
        const at = row * width + lesser;
        value = Math.max(value, lesser < 0 ? gain : nonePresentAt[at] * gain + displacedAt[at]);
      }
      if (place[other] > place[k] && (lesser < 0 || place[other] < place[prize[lesser]])) lesser = row;
    }
    values[t] = value;
    chance[t] = probability[k] / left;

    // Insert k by its worth, and build the next row from the least worthy prize up.
    let slot = t;
    for (; slot > 0 && place[prize[rising[slot - 1]]] < place[k]; slot--) rising[slot] = rising[slot - 1];
    rising[slot] = t;
    for (let s = 0, nonePresent = 1, displaced = 0; s <= t; s++) {
      const n = rising[s];
      nonePresent *= 1 - chance[n];
      displaced += chance[n] * (values[n] - displaced);
      nonePresentAt[(t + 1) * width + n] = nonePresent;
      displacedAt[(t + 1) * width + n] = displaced;
    }
  }

  return { onLevel, underLevel };
}
