import { spent, UNITS_PER_MS } from "./budget.ts";

/** Where a long search stands. */
export interface Progress {
  /** The part of the effort used, from 0 to 1. */
  fraction: number;
  utility: number;
  /** Infinity while the work is on scenarios. `utility` is then an estimate of a mean. */
  upperBound: number;
}

const REPORT_EVERY = 50 * UNITS_PER_MS;

/** A function to call as often as is convenient. It passes on what it is told about twenty times a second. */
export function reporter(
  allowance: number,
  onProgress: ((progress: Progress) => void) | undefined,
): (utility: number, upperBound: number, fraction?: number) => void {
  const began = spent();
  let reported = began;
  return (utility, upperBound, fraction = 0) => {
    if (spent() - reported < REPORT_EVERY) return;
    reported = spent();
    onProgress?.({
      fraction: Math.min(1, Math.max(fraction, (reported - began) / allowance)),
      utility,
      upperBound: Math.max(utility, upperBound),
    });
  };
}

/** For one of several searches in a row, so that the fraction rises once over all of them. */
export function partOf(
  onProgress: ((progress: Progress) => void) | undefined,
  index: number,
  count: number,
): ((progress: Progress) => void) | undefined {
  return onProgress && ((progress) => onProgress({ ...progress, fraction: (index + progress.fraction) / count }));
}
