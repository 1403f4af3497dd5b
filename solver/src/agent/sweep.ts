import { spend } from "../base/budget.ts";
import { productWork, words } from "../numbers/size.ts";
import { CountAbove } from "./count-above.ts";
import type { Market } from "./market.ts";

const WORK = { perItem: 90 };

/** Boxes per block. Within a block the numbers stay a few words long. */
const BLOCK = 24;

/**
 * Expectations over the selected items, as integers over the market's denominator: for each column, the sum of an
 * item's entry times the mass with which fewer than `picks` other copies show a higher item. `items` are in falling
 * order. To start partway down the ranking, give each box's mass that is still to come in `masses`, and in `product`
 * the product of those over all copies.
 *
 * Items are gathered in blocks that involve only their own boxes, so the long product is touched once a block.
 */
export function sweep(
  market: Market,
  items: number[],
  mass: bigint[],
  columns: bigint[][],
  masses: bigint[] = market.total,
  product: bigint = market.certainty,
): bigint[] {
  const { picks, boxOf, boxCount, massLength, amountLength } = market;
  const width = columns.length;
  const countAbove = new CountAbove(market, masses);
  const { weight } = countAbove;
  let running = picks === 1 ? product : weight.reduce((all, own) => all * own, 1n);
  const blockLength = Math.min(BLOCK, boxCount) * massLength;
  const blocks = boxCount > BLOCK ? items.length / BLOCK + 1 : 1;
  const perWeight = productWork(blockLength / 2, (massLength + amountLength) / 2);
  const perEntry = productWork(blockLength / 2, (Math.min(massLength, amountLength) + amountLength) / 2);
  spend(items.length * (WORK.perItem + 2 * perWeight + 2 * width * perEntry));
  spend(blocks * (3 + width) * productWork(words(running), blockLength + amountLength / 2));

  const blockOf = new Int32Array(boxCount);
  const sums = columns.map(() => 0n);
  for (let k = 0, block = 1; k < items.length; block++) {
    // The products of the weights of the block's boxes on entering and on leaving it, and its sums over those alone.
    let entering = 1n;
    let leaving = 1n;
    const parts = columns.map(() => 0n);
    for (let boxes = 0; k < items.length && boxes <= BLOCK; k++) {
      const item = items[k];
      const box = boxOf[item];
      const before = weight[box];
      if (blockOf[box] === block) {
        leaving /= before;
      } else {
        blockOf[box] = block;
        boxes++;
        entering *= before;
        for (let c = 0; c < width; c++) parts[c] *= before;
      }
      const own = countAbove.pass(box, mass[item]);
      const unbeaten = own === 1n ? leaving : leaving * own;
      for (let c = 0; c < width; c++) parts[c] += unbeaten * columns[c][item];
      leaving *= weight[box];
    }
    const others = running / entering;
    for (let c = 0; c < width; c++) sums[c] += others * parts[c];
    running = others * leaving;
  }
  return sums;
}

/**
 * The same walk one item at a time, for a caller that needs more than the sums. `wins` is the mass with which fewer than
 * `picks` other copies show a higher item, summed over the item's own copies. `vacant` is the mass with which a pick is
 * still vacant after it.
 */
export function* downTheRanking<Item extends { box: number; mass: bigint }>(
  market: Market,
  items: Item[],
): Iterable<{ item: Item; wins: bigint; vacant: bigint }> {
  const countAbove = new CountAbove(market, market.total);
  const { weight } = countAbove;
  const work = 5 * productWork(words(market.certainty), market.amountLength + market.massLength);
  let running = market.certainty / countAbove.fewerThanPicks;
  for (const item of items) {
    spend(work);
    const { box, mass } = item;
    const others = running === 0n ? 0n : running / weight[box];
    const wins = others * countAbove.pass(box, mass);
    running = others * weight[box];
    yield { item, wins, vacant: running * countAbove.fewerThanPicks };
  }
}
