import { spend } from "../../../base/budget.ts";
import type { GeneralProblem, LevelPlan } from "../problem/problem.ts";
import { type Item, walk } from "./ranked-list.ts";

const WORK = { setup: 500, perPlace: 25, perPrizeAtPlace: 5 };

/** Places that are reached more rarely than this count as one place, the bottom. */
const RARE = 1e-9;

/** The places between the items of the other boxes, from the top down. */
interface Gaps {
  /** The chance that the items higher up leave a pick vacant. */
  reach: number[];
  /** What the principal earns from the item that fills the last pick, in the cases where it is higher up. */
  above: number[];
  /** The level of the item just under the place. */
  under: number[];
  /** What the box earns her where it stands, on the same scale. */
  current: number;
}

function placesFor(problem: GeneralProblem, list: Item[], box: number): Gaps {
  const { height } = problem;
  const places: Gaps = { reach: [1], above: [0], under: [], current: 0 };
  let earned = 0;
  let unplaced = 1;
  walk(problem, list, box, (item, wins, searching, isAside) => {
    const gain = wins * item.mass * (item.index - height[item.level]);
    if (isAside) {
      places.current += gain + item.mass * earned;
      unplaced = item.below;
      return true;
    }
    earned += gain;
    places.under.push(item.level);
    places.reach.push(searching);
    places.above.push(earned);
    return searching > RARE;
  });
  places.current += unplaced * earned;
  places.under.push(0);
  return places;
}

/**
 * Moves the prizes of one box, or of one copy of it, to their best levels, if that gains more than `enough`. The other
 * boxes stay as they are.
 *
 * Given that the box holds a prize, putting it just above one of the others' items earns what the items higher up
 * earn, plus the prize's own gain if they leave a pick vacant. So each prize has its own best place, and one pass up
 * the places finds the best cap. Under a maximum, that cap item may still have to take in prizes to cover its cost.
 */
export function improveBox(
  problem: GeneralProblem,
  plan: LevelPlan,
  list: Item[],
  box: number,
  enough: number,
): boolean {
  const { market, floor, height, probability, worth, cost, maximum } = problem;
  const { reach, above, under, current } = placesFor(problem, list, box);
  const from = market.start[box];
  const count = market.start[box + 1] - from;
  spend(WORK.setup + reach.length * (WORK.perPlace + WORK.perPrizeAtPlace * count));
  const capItem = market.prizeCount + box;
  const highestLevel = maximum?.highestLevel;
  // For each prize: the most that it earns on its own at the places so far, that level, and whether it joins the cap.
  const best = new Float64Array(count).fill(Number.NEGATIVE_INFINITY);
  const bestLevel = new Int32Array(count);
  const joins = new Uint8Array(count);
  let record = current + enough;
  for (let place = reach.length - 1; place >= 0; place--) {
    const highest = place === 0 ? height.length : under[place - 1];
    const capLevel = Math.max(floor[capItem], under[place]);
    if (highestLevel && capLevel > highestLevel[capItem]) break;
    const atCap = above[place] - reach[place] * height[capLevel];
    let total = -reach[place] * cost[box];
    for (let k = 0; k < count; k++) {
      const j = from + k;
      const level = Math.max(floor[j], under[place]);
      const alone = above[place] + reach[place] * (worth[j] - height[level]);
      if (level <= highest && alone > best[k] && !(highestLevel && level > highestLevel[j])) {
        best[k] = alone;
        bestLevel[k] = level;
      }
      const joined = atCap + reach[place] * worth[j];
      const canJoin = !(highestLevel && capLevel > highestLevel[j]);
      joins[k] = Number(canJoin && (bestLevel[k] > capLevel || joined > best[k]));
      total += probability[j] * (joins[k] ? joined : best[k]);
    }
    if (capLevel > highest || !(total > record)) continue;
    record = total;
    for (let k = 0; k < count; k++) plan[from + k] = joins[k] ? capLevel : bestLevel[k];
  }
  return record > current + enough;
}
