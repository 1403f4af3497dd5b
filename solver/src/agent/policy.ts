import type { Box } from "../model/boxes.ts";
import { everyCopy, perBox, splitAt } from "./layout.ts";
import { contenders, type Preferences, type Ranking } from "./ranking.ts";

/**
 * Hold the prizes of highest rank found so far, up to `picks` of them and none of rank 0. Before opening box
 * `order[k]`, stop if `picks` of them rank above `stopAbove[k]`. On stopping, or after the last box, select them all.
 */
export interface Policy {
  order: number[];
  stopAbove: number[];
  prizeRanks: number[][];
  /** Left out if it is 1. */
  picks?: number;
}

/** Whether two items are prizes of one box with the same values and the same payment. */
function areAlike({ offer, mass, fixed, rest }: Ranking, x: number, y: number): boolean {
  const { prizeCount, boxOf, agent } = offer.market;
  if (x >= prizeCount || y >= prizeCount || boxOf[x] !== boxOf[y]) return false;
  return [fixed, rest, agent].every((column) => column[x] * mass[y] === column[y] * mass[x]);
}

/** The same order of preference with every copy as a box of its own. Of alike items, an earlier copy's go first. */
export function byCopy(ranking: Ranking): Preferences {
  const { layout: base, order: items } = ranking;
  if (base.boxCount === base.first[base.boxCount]) return ranking;
  const { layout, prizeFrom } = splitAt(base, everyCopy(base));
  const order: number[] = [];
  let worthwhile = 0;
  for (let from = 0, to = 1; from < items.length; from = to++) {
    while (to < items.length && areAlike(ranking, items[from], items[to])) to++;
    const box = base.boxOf[items[from]];
    for (let copy = base.first[box]; copy < base.first[box + 1]; copy++) {
      if (items[from] >= base.prizeCount) order.push(layout.prizeCount + copy);
      else for (let k = from; k < to; k++) order.push(layout.start[copy] + items[k] - base.start[box]);
    }
    if (from < ranking.worthwhile) worthwhile = order.length;
  }
  const inCap = new Uint8Array(order.length);
  for (const [j, origin] of prizeFrom.entries()) inCap[j] = ranking.inCap[origin];
  return { layout, order, worthwhile, inCap };
}

/** An order of preference as instructions that need no arithmetic to follow. They speak of the boxes of its layout. */
export function policyOf(boxes: Box[], preferences: Preferences): Policy {
  const { layout, order, worthwhile } = preferences;
  const { picks, prizeCount, boxOf, position } = layout;
  const ranks = new Int32Array(order.length);
  for (let k = 0; k < worthwhile; k++) ranks[order[k]] = worthwhile - k;
  const prizeRanks = perBox(boxes, layout).map((box) => box.prizes.map(() => 0));
  for (let j = 0; j < prizeCount; j++) prizeRanks[boxOf[j]][position[j]] = ranks[j];
  const caps = contenders(preferences).filter((item) => item >= prizeCount);
  return {
    order: caps.map((cap) => boxOf[cap]),
    stopAbove: caps.map((cap) => ranks[cap]),
    prizeRanks,
    ...(picks > 1 && { picks }),
  };
}
