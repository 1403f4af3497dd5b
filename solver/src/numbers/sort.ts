import { spend, spent, uncounted } from "../base/budget.ts";
import { compare, type Rational } from "./rational.ts";

const WORK = { perItem: 15, perComparison: 5, perExactComparison: 12 };

/** Below this many keys a plain sort is quicker than setting up the packed one. */
const FEW = 24;

/**
 * Sorts in place, and keeps equal items in their order. How often the built-in sort compares varies from run to run in
 * workerd, so its comparisons are not counted. One counted pass over the list prices them, and the sort is charged once.
 */
export function sortBy<Item>(items: Item[], order: (x: Item, y: Item) => number): Item[] {
  const before = spent();
  let isSorted = true;
  for (let k = 1; k < items.length; k++) if (order(items[k], items[k - 1]) < 0) isSorted = false;
  if (isSorted) return items;
  spend((spent() - before) * (Math.log2(items.length) - 1));
  return uncounted(() => items.sort(order));
}

/**
 * The indices from `first` up to `end`, by falling value, and equal ones by rising index.
 * `keys` are within `error` of the true values. A native sort of the keys settles most of the order, and `compare`,
 * which must be exact, settles each run of keys that lie too close to tell apart.
 */
export function sortFalling(
  first: number,
  end: number,
  keys: Float64Array,
  error: number,
  compare: (x: number, y: number) => number,
): number[] {
  const count = end - first;
  spend(count * (WORK.perItem + WORK.perComparison * Math.log2(count + 1)));
  const exactly = (x: number, y: number): number => compare(y, x) || x - y;
  const order: number[] = [];
  let high = Number.NEGATIVE_INFINITY;
  let low = Number.POSITIVE_INFINITY;
  for (let i = first; i < end; i++) {
    order.push(i);
    high = Math.max(high, keys[i]);
    low = Math.min(low, keys[i]);
  }
  if (count < FEW || !(high - low > error)) return sortBy(order, exactly);

  // Each key becomes a whole number of steps below the top, with its index in the low bits.
  const slots = 2 ** Math.ceil(Math.log2(count));
  const stepsPerUnit = 2 ** 50 / slots / (high - low);
  const packed = new Float64Array(count);
  for (let i = 0; i < count; i++) packed[i] = Math.floor((high - keys[first + i]) * stepsPerUnit) * slots + i;
  packed.sort();

  const apart = (3 + 2 * error * stepsPerUnit) * slots;
  for (let i = 0, runStart = 0; i < count; i++) {
    order[i] = first + packed[i] - Math.floor(packed[i] / slots) * slots;
    if (i + 1 < count && packed[i + 1] - packed[i] <= apart) continue;
    if (i > runStart) {
      spend(WORK.perExactComparison * (i - runStart) * Math.log2(i - runStart + 1));
      const run = sortBy(order.slice(runStart, i + 1), exactly);
      for (let k = 0; k < run.length; k++) order[runStart + k] = run[k];
    }
    runStart = i + 1;
  }
  return order;
}

/** Different amounts, rising. */
export function distinct(amounts: Rational[]): Rational[] {
  return sortBy([...amounts], compare).filter((amount, k, all) => k === 0 || compare(amount, all[k - 1]) !== 0);
}
