/** Word counts, each about a third more than the last, with the numbers that bound them. Built as needed. */
const ladder: { words: number; above: bigint; below: bigint }[] = [];

/** The length of an integer in 64-bit words, overestimated by less than half, without reading its digits. */
export function words(x: bigint): number {
  for (let step = 0; ; step++) {
    if (step === ladder.length) {
      const count = step === 0 ? 1 : Math.ceil(ladder[step - 1].words * 1.3);
      const above = 1n << BigInt(64 * count);
      ladder.push({ words: count, above, below: -above });
    }
    const rung = ladder[step];
    if (x < rung.above && x > rung.below) return rung.words;
  }
}

/** The work of one multiplication or division of integers of these lengths. Long ones use Karatsuba's method. */
export function productWork(first: number, second: number): number {
  const shorter = Math.min(first, second);
  return 30 + 2 * (first + second) + 1.3 * first * second * (shorter > 34 ? (34 / shorter) ** 0.41 : 1);
}

/** The number of binary digits of a positive integer. */
export function bitLength(x: bigint): number {
  const hex = x.toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(Number.parseInt(hex[0], 16));
}
