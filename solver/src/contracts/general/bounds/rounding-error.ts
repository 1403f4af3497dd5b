import type { Problem } from "../problem.ts";

/** More than all the underflow in one bound. */
const UNDERFLOW = 1e-150;

/**
 * Bounds the error of any gain or bound in doubles at a node, given the chance that the search reaches it. Deep in
 * a ranking everything is small, and so is this. It is NaN, and settles nothing, if the numbers are extreme.
 *
 * Each such double is a sum of terms that total at most the boxes' expected worths, and at most the highest worth
 * times that chance. A term is rounded a few times for each item, and that is repeated for each prize of one box.
 */
export function roundingErrorOf({ market, probability, worth, widest }: Problem): (reach: number) => number {
  const total = probability.reduce((sum, p, j) => sum + p * worth[j], 0);
  const highest = worth.reduce((most, w) => Math.max(most, w), 0);
  const tame = probability.every((p) => p > 1e-60) && highest < 1e60;
  const relative = tame ? 32 * (market.prizeCount + 8) * (widest + 1) * Number.EPSILON : Number.NaN;
  return (reach) => relative * Math.min(total, highest * reach) + UNDERFLOW;
}
