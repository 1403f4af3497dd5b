import { DoubleCountAbove, errorOfPicks } from "./double-count-above.ts";
import { type Layout, prizesInAllCopies } from "./layout.ts";
import { contenders, type Preferences, type Ranking } from "./ranking.ts";

export interface Chances {
  /** For each box, the probability that it is opened, summed over its copies. */
  open: Float64Array;
  /** For each prize, the probability that it is selected, summed likewise. */
  select: Float64Array;
  /** For each box, the probability that the first of its copies is opened. */
  reach: Float64Array;
}

/**
 * The sweep in doubles, for an exact ranking. With one pick it never subtracts, so each result has a relative error of
 * at most `chanceError`, apart from underflow. Several picks add `errorOfPicks`.
 */
export function chances(preferences: Preferences, probability: Float64Array): Chances {
  const { layout, order, inCap } = preferences;
  const { boxCount, prizeCount, boxOf } = layout;
  const left = new Float64Array(boxCount);
  const capMass = new Float64Array(boxCount);
  const below = new Float64Array(order.length);
  for (let k = order.length - 1; k >= 0; k--) {
    const item = order[k];
    below[item] = left[boxOf[item]];
    if (item < prizeCount) (inCap[item] ? capMass : left)[boxOf[item]] += probability[item];
  }

  const open = new Float64Array(boxCount);
  const select = new Float64Array(prizeCount);
  const reach = new Float64Array(boxCount);
  const countAbove = new DoubleCountAbove(layout);
  countAbove.reset();
  for (const item of contenders(preferences)) {
    if (countAbove.vacant === 0) break;
    const box = boxOf[item];
    if (item >= prizeCount) reach[box] = countAbove.fewerThanPicks;
    if (item < prizeCount) select[item] = countAbove.pass(box, probability[item], below[item]) * probability[item];
    else open[box] = countAbove.pass(box, capMass[box], below[item]);
  }
  for (let j = 0; j < prizeCount; j++) if (inCap[j]) select[j] = open[boxOf[j]] * probability[j];
  return { open, select, reach };
}

/** Both utilities in doubles under a table of payments, with its ties broken exactly. `error` is NaN for extreme numbers. */
export function roughUtilities(ranking: Ranking): Record<"agent" | "principal" | "error", number> {
  const { market, value, restValue, restSize } = ranking.offer;
  const { probability, cost } = market.approximate;
  const { open, select } = chances(ranking, probability);
  let agent = 0;
  let principal = 0;
  let largest = 0;
  for (let j = 0; j < select.length; j++) {
    agent += select[j] * value[j];
    principal += select[j] * restValue[j];
    largest = Math.max(largest, Number.isNaN(probability[j]) ? Number.NaN : value[j]);
  }
  for (let box = 0; box < open.length; box++) agent -= open[box] * cost[box];
  const error = (4 * market.picks * chanceError(market) + 2 * errorOfPicks(market)) * (largest + restSize);
  return { agent, principal, error };
}

export function chanceError(layout: Layout): number {
  return (4 * prizesInAllCopies(layout) + 16) * Number.EPSILON;
}
