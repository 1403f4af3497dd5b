// Exact comparisons are counted as work, so their number must be the same on every run. The built-in sort does not
// promise that: workerd compares short lists differently once it has optimised the caller.

/** Up to this many items are sorted by binary insertion. */
const SHORT = 12;

function sortRange<Item>(items: Item[], from: number, to: number, order: (x: Item, y: Item) => number): void {
  if (to - from <= SHORT) {
    for (let next = from + 1; next < to; next++) {
      const item = items[next];
      if (!(order(item, items[next - 1]) < 0)) continue;
      let [low, high] = [from, next - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (order(item, items[middle]) < 0) high = middle;
        else low = middle + 1;
      }
      for (let k = next; k > low; k--) items[k] = items[k - 1];
      items[low] = item;
    }
    return;
  }
  const middle = (from + to) >> 1;
  sortRange(items, from, middle, order);
  sortRange(items, middle, to, order);
  if (!(order(items[middle], items[middle - 1]) < 0)) return;
  const left = items.slice(from, middle);
  for (let i = 0, j = middle, k = from; i < left.length; k++)
    items[k] = j < to && order(items[j], left[i]) < 0 ? items[j++] : left[i++];
}

/** Sorts in place, and keeps equal items in their order. */
export function mergeSort<Item>(items: Item[], order: (x: Item, y: Item) => number): Item[] {
  sortRange(items, 0, items.length, order);
  return items;
}
