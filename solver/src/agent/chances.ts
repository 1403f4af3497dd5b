import { spend } from "../budget.ts";
import type { Ranking } from "./ranking.ts";

const WORK = { setup: 600, perItem: 14 };

export interface Chances {
  /** For each box, the probability that it is opened. */
  open: Float64Array;
  /** For each prize, the probability that it is selected. */
  select: Float64Array;
}

/**
 * The sweep in doubles. It never subtracts, so each result has a relative error of at most
 * `chanceError`, apart from underflow.
 */
export function chances(ranking: Ranking, items: number[], probability: Float64Array): Chances {
  const { offer, order, inCap } = ranking;
  const { boxCount, prizeCount, boxOf } = offer.market;
  spend(WORK.setup + WORK.perItem * order.length);
  const left = new Float64Array(boxCount);
  const below = new Float64Array(order.length);
  for (let k = order.length - 1; k >= 0; k--) {
    const item = order[k];
    below[item] = left[boxOf[item]];
    if (item < prizeCount && !inCap[item]) left[boxOf[item]] += probability[item];
  }

  const open = new Float64Array(boxCount);
  const select = new Float64Array(prizeCount);
  let searching = 1;
  left.fill(1);
  for (const item of items) {
    if (searching === 0) break;
    const box = boxOf[item];
    const wins = searching / left[box];
    if (item < prizeCount) select[item] = wins * probability[item];
    else open[box] = wins;
    left[box] = below[item];
    searching = wins * left[box];
  }
  for (let j = 0; j < prizeCount; j++) if (inCap[j]) select[j] = open[boxOf[j]] * probability[j];
  return { open, select };
}

export function chanceError(prizeCount: number): number {
  return (4 * prizeCount + 16) * Number.EPSILON;
}
