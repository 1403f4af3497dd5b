import type { Box } from "../model.ts";
import type { Response } from "./response.ts";

/**
 * Hold the prize of highest rank found so far. Before opening box `order[k]`, stop if that rank is above
 * `stopAbove[k]`. On stopping, or after the last box, select the prize in hand unless its rank is 0.
 */
export interface Policy {
  order: number[];
  stopAbove: number[];
  prizeRanks: number[][];
}

/** The ranking as instructions that need no arithmetic to follow. */
export function policyOf(boxes: Box[], { ranking, items }: Response): Policy {
  const { prizeCount, boxOf, position } = ranking.offer.market;
  const ranks = new Int32Array(ranking.order.length);
  for (let k = 0; k < ranking.worthwhile; k++) ranks[ranking.order[k]] = ranking.worthwhile - k;
  const prizeRanks = boxes.map((box) => box.prizes.map(() => 0));
  for (let j = 0; j < prizeCount; j++) prizeRanks[boxOf[j]][position[j]] = ranks[j];
  const caps = items.filter((item) => item >= prizeCount);
  return { order: caps.map((cap) => boxOf[cap]), stopAbove: caps.map((cap) => ranks[cap]), prizeRanks };
}
