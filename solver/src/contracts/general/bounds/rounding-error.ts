import type { Problem } from "../problem.ts";

/** Bounds on the error of the exact search's doubles. They are NaN, and settle nothing, if the numbers are extreme. */
export interface Margins {
  /** For a state's earnings or bound. */
  whole: number;
  /** For what lies ahead of a state, per unit of the probability of getting there. */
  ahead: number;
}

/** More than all the underflow in one bound. */
export const UNDERFLOW = 1e-150;

/**
 * Each double is a sum of terms that total at most the boxes' expected worths, rounded a few times for each item.
 * An surplus repeats that error at most once for each prize of a box.
 */
export function marginsOf({ market, probability, worth, widest }: Problem): Margins {
  const total = probability.reduce((sum, p, j) => sum + p * worth[j], 0);
  const highest = worth.reduce((most, w) => Math.max(most, w), 0);
  const tame = probability.every((p) => p > 1e-60) && highest < 1e60;
  const error = tame ? 32 * (market.prizeCount + 8) * (widest + 1) * Number.EPSILON : Number.NaN;
  return { whole: error * total + UNDERFLOW, ahead: error * highest };
}
