import { spend } from "../budget.ts";
import { productWork, words } from "../numbers/size.ts";
import type { Market } from "./market.ts";

const WORK = { perItem: 90 };

/** Boxes per block. Within a block the numbers stay a few words long. */
const BLOCK = 24;

/**
 * Expectations over the winning item, as integers over the market's denominator: for each of two columns, the sum
 * of an item's entry times the mass that every other box has below it. `items` are in falling order. Each box
 * starts with its mass in `masses`, whose product is `product`.
 *
 * Items are gathered in blocks that involve only their own boxes, so the long product is touched once a block.
 */
export function sweep(
  market: Market,
  items: number[],
  mass: bigint[],
  [first, second]: [bigint[], bigint[]],
  masses: bigint[] = market.total,
  product: bigint = market.certainty,
): [bigint, bigint] {
  const { boxOf, boxCount, massLength, amountLength } = market;
  const blockLength = Math.min(BLOCK, boxCount) * massLength;
  const blocks = boxCount > BLOCK ? items.length / BLOCK + 1 : 1;
  spend(items.length * (WORK.perItem + 6 * productWork(blockLength / 2, (massLength + amountLength) / 2)));
  spend(blocks * 5 * productWork(words(product), blockLength + amountLength / 2));

  const below = masses.slice();
  const blockOf = new Int32Array(boxCount);
  let [running, firstSum, secondSum] = [product, 0n, 0n];
  for (let k = 0, block = 1; k < items.length; block++) {
    // Products of the block's boxes on entering and on leaving it, and its sums over those boxes alone.
    let [entering, leaving, firstPart, secondPart] = [1n, 1n, 0n, 0n];
    for (let boxes = 0; k < items.length && boxes <= BLOCK; k++) {
      const item = items[k];
      const box = boxOf[item];
      const before = below[box];
      if (blockOf[box] === block) {
        leaving /= before;
      } else {
        blockOf[box] = block;
        boxes++;
        entering *= before;
        firstPart *= before;
        secondPart *= before;
      }
      firstPart += leaving * first[item];
      secondPart += leaving * second[item];
      below[box] = before - mass[item];
      leaving *= below[box];
    }
    const others = running / entering;
    firstSum += others * firstPart;
    secondSum += others * secondPart;
    running = others * leaving;
  }
  return [firstSum, secondSum];
}
