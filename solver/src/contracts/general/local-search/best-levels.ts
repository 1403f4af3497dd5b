import { spend } from "../../../budget.ts";
import type { Plan, Problem } from "../problem.ts";
import { type Item, walk } from "./ranked-list.ts";

const WORK = { setup: 700, perBox: 1, perPlace: 35, perPrizeAtPlace: 5 };

/** Places that are reached more rarely than this count as one place, the bottom. */
const RARE = 1e-9;

/**
 * Moves one box's prizes to their best levels, with the other boxes fixed, if that gains more than `enough`.
 *
 * Given that the box holds a prize, putting it just above one of the others' items earns what the items higher up
 * earn, plus the prize's own gain if none of them is found. So each prize has its own best place, and one pass up
 * the places finds the best cap.
 */
export function improveBox(problem: Problem, plan: Plan, list: Item[], box: number, enough: number): boolean {
  const { market, floor, height, probability, worth, cost } = problem;
  const reach: number[] = [];
  const above: number[] = [];
  const under: number[] = [];
  let [searching, earned, current, unplaced] = [1, 0, 0, 1];
  walk(market.boxCount, list, box, (item, wins) => {
    const gain = wins * item.mass * (item.index - height[item.level]);
    if (item.box === box) {
      current += gain + item.mass * earned;
      unplaced = item.below;
      return true;
    }
    reach.push(searching);
    above.push(earned);
    under.push(item.level);
    earned += gain;
    searching = wins * item.below;
    return searching > RARE;
  });
  current += unplaced * earned;
  reach.push(searching);
  above.push(earned);
  under.push(0);

  const from = market.start[box];
  const count = market.start[box + 1] - from;
  spend(WORK.setup + WORK.perBox * market.boxCount + reach.length * (WORK.perPlace + WORK.perPrizeAtPlace * count));
  const capFloor = floor[market.prizeCount + box];
  const best = new Float64Array(count).fill(Number.NEGATIVE_INFINITY);
  const bestLevel = new Int32Array(count);
  let record = current + enough;
  for (let place = reach.length - 1; place >= 0; place--) {
    const highest = place === 0 ? height.length : under[place - 1];
    const capLevel = Math.max(capFloor, under[place]);
    const atCap = above[place] - reach[place] * height[capLevel];
    let total = -reach[place] * cost[box];
    for (let k = 0; k < count; k++) {
      const j = from + k;
      const level = Math.max(floor[j], under[place]);
      const alone = above[place] + reach[place] * (worth[j] - height[level]);
      if (level <= highest && alone > best[k]) {
        best[k] = alone;
        bestLevel[k] = level;
      }
      const joined = atCap + reach[place] * worth[j];
      total += probability[j] * (bestLevel[k] > capLevel ? joined : Math.max(joined, best[k]));
    }
    if (capLevel > highest || !(total > record)) continue;
    record = total;
    for (let k = 0; k < count; k++) {
      const joins = bestLevel[k] > capLevel || atCap + reach[place] * worth[from + k] > best[k];
      plan[from + k] = joins ? capLevel : bestLevel[k];
    }
  }
  return record > current + enough;
}
