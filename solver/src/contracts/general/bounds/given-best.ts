import { spend } from "../../../budget.ts";
import type { Problem } from "../problem.ts";
import type { Position, Relaxation } from "./relaxation.ts";

/** Only this many prizes count as displacing the best one. Leaving out the rest can only raise the bound. */
const MOST_DISPLACING = 48;

const WORK = { prize: 30, perFloor: 3, perPair: 9 };

/**
 * Bounds the principal's utility given the best prize j that the boxes hold (docs: "The best-prize bound"). On level x
 * it is displaced by any lesser prize whose floor is above x. Take those as independent. The worthiest one present, k,
 * is then in the same position as j was, so with w for worth
 *
 *     V(j) = max over x of  P(no k is present) (w - x) + Σ P(k is the worthiest present) V(k).
 *
 * The displacing prizes enter by falling floor. Row t of the tables is for x at the floor of number t, where the first
 * t of them displace. Its entry n has the probability and the sum above, over number n and those less worthy.
 */
export class GivenBest {
  readonly #problem: Problem;
  readonly #relaxation: Relaxation;
  readonly #width: number;
  /** For each displacing prize: which it is, the least chance that it is present, and its V. */
  readonly #prize: Int32Array;
  readonly #chance: Float64Array;
  readonly #value: Float64Array;
  /** Their numbers, by rising worth. */
  readonly #rising: Int32Array;
  readonly #nonePresent: Float64Array;
  readonly #displaced: Float64Array;

  constructor(problem: Problem, relaxation: Relaxation) {
    const width = Math.min(MOST_DISPLACING, problem.market.prizeCount);
    [this.#problem, this.#relaxation, this.#width] = [problem, relaxation, width];
    [this.#prize, this.#rising] = [new Int32Array(width), new Int32Array(width)];
    [this.#chance, this.#value] = [new Float64Array(width), new Float64Array(width)];
    [this.#nonePresent, this.#displaced] = [0, 1].map(() => new Float64Array((width + 1) * width));
  }

  /** V on the node's own level, where nothing displaces a prize but the ceiling limits its worth. Never below 0. */
  onLevel(j: number, level: number, ceiling: number): number {
    const { worth, uncut } = this.#relaxation;
    return Math.max(0, Math.min(worth[j], Math.max(ceiling, uncut[j])) - this.#problem.height[level]);
  }

  /**
   * V over the lower levels, or 0. `left` is each box's mass of prizes that are no better than j. Levels that could
   * add at most `negligible` are not told apart, which keeps the result an upper bound.
   */
  underLevel(j: number, left: Float64Array, position: Position, negligible: number): number {
    const { market, height } = this.#problem;
    const { byFloor, count, place, worth, floor } = this.#relaxation;
    if (floor[j] === position.level) return 0;
    let best = 0;
    let nonePresent = 1;
    let displaced = 0;
    let t = 0;
    let next = 0;
    for (; next < count && t < this.#width; next++) {
      const k = byFloor[next];
      if (floor[k] <= floor[j]) break;
      if (place[k] < place[j] || market.boxOf[k] === market.boxOf[j]) continue;
      if (floor[k] < position.level) best = Math.max(best, nonePresent * (worth[j] - height[floor[k]]) + displaced);
      if (nonePresent * (worth[j] - height[floor[j]]) + displaced <= best + negligible) break;
      this.#add(k, t++, left[market.boxOf[k]], position);
      const worthiest = t * this.#width + this.#rising[t - 1];
      nonePresent = this.#nonePresent[worthiest];
      displaced = this.#displaced[worthiest];
    }
    spend(WORK.prize + WORK.perFloor * next + (WORK.perPair * t * (t + 5)) / 2);
    return Math.max(best, nonePresent * (worth[j] - height[floor[j]]) + displaced);
  }

  /** Makes k displacing prize number t: finds its V from the rows so far, and fills the next row. */
  #add(k: number, t: number, left: number, { level, ceiling }: Position): void {
    const { height, probability } = this.#problem;
    const { place, worth, floor } = this.#relaxation;
    const prize = this.#prize;
    const rising = this.#rising;
    const width = this.#width;
    prize[t] = k;

    // Its V. Of the prizes in each row, `lesser` is the worthiest that is less worthy than k.
    let value = this.onLevel(k, level, ceiling);
    let lesser = -1;
    for (let row = 0; row <= t; row++) {
      const other = prize[row];
      if (floor[other] < level) {
        const gain = worth[k] - height[floor[other]];
        const at = row * width + lesser;
        value = Math.max(value, lesser < 0 ? gain : this.#nonePresent[at] * gain + this.#displaced[at]);
      }
      if (place[other] > place[k] && (lesser < 0 || place[other] < place[prize[lesser]])) lesser = row;
    }
    this.#value[t] = value;
    this.#chance[t] = probability[k] / left;

    // The next row.
    let slot = t;
    for (; slot > 0 && place[prize[rising[slot - 1]]] < place[k]; slot--) rising[slot] = rising[slot - 1];
    rising[slot] = t;
    for (let s = 0, nonePresent = 1, displaced = 0; s <= t; s++) {
      const n = rising[s];
      nonePresent *= 1 - this.#chance[n];
      displaced += this.#chance[n] * (this.#value[n] - displaced);
      this.#nonePresent[(t + 1) * width + n] = nonePresent;
      this.#displaced[(t + 1) * width + n] = displaced;
    }
  }
}
