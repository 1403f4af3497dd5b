import type { GeneralProblem } from "../problem/problem.ts";

/** This is more than all that one bound can lose to underflow. */
const UNDERFLOW = 1e-150;

/**
 * Returns a function that bounds the rounding error of any gain or bound at a node. Its argument is the chance that no
 * box shows a ranked item. Deep in a ranking that chance is small, and the error shrinks with it. If the instance's
 * numbers are too large or too small for doubles, the error is NaN, and then no test in doubles decides anything.
 *
 * Each gain or bound is a sum of terms. Their total is at most the sum of the boxes' expected worths, and also at most
 * the highest worth times that chance. A term is rounded a few times for each item, and at worst for each prize of one
 * box too.
 */
export function roundingErrorOf({
  market,
  probability,
  worth,
  widest,
  highestWorth: highest,
}: GeneralProblem): (reach: number) => number {
  const total = probability.reduce((sum, p, j) => sum + p * worth[j], 0);
  const tame = probability.every((p) => p > 1e-60) && highest < 1e60;
  const relative = tame ? 32 * (market.prizeCount + 8) * (widest + 1) * Number.EPSILON : Number.NaN;
  return (reach) => relative * Math.min(total, highest * reach) + UNDERFLOW;
}
