// Numbers of rows or of columns, written like 4,7-9.

export type Range = [first: number, last: number];

export function rangeOf(text: string): Range | undefined {
  const [, first, last = first] = /^([1-9]\d{0,8})(?:-(\d{1,9}))?$/.exec(text) ?? [];
  return first && Number(first) <= Number(last) ? [Number(first), Number(last)] : undefined;
}

/** The same numbers, in rising ranges that do not touch. */
function merged(ranges: Range[]): Range[] {
  const result: Range[] = [];
  for (const [first, last] of ranges.toSorted(([x], [y]) => x - y)) {
    const before = result.at(-1);
    if (before && first <= before[1] + 1) before[1] = Math.max(before[1], last);
    else result.push([first, last]);
  }
  return result;
}

export function writtenRanges(ranges: Range[]): string {
  return merged(ranges)
    .map(([first, last]) => (first === last ? first : `${first}-${last}`))
    .join(",");
}

/** A test of whether a number lies in the ranges, by bisection. */
export function inRanges(ranges: Range[] = []): (number: number) => boolean {
  const sorted = merged(ranges);
  return (number) => {
    let low = 0;
    let high = sorted.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle][1] < number) low = middle + 1;
      else high = middle;
    }
    return low < sorted.length && sorted[low][0] <= number;
  };
}
