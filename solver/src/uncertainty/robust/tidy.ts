// A climb can end on terms that have almost no effect, and on needless digits. Tidying removes both.

import type { Counts, Grid } from "../../design/rounding/grid.ts";
import { dropIdleTerms, type Score } from "../../design/rounding/search.ts";
import type { Sample } from "../sample.ts";
import type { AtStated } from "./at-stated.ts";

/** All the tidying together may cost about this part of the mean. */
const TOLERANCE = 1e-3;
/** In a robust contract a payment is 0, or at least this part of the largest one. */
const SMALLEST_PAYMENT = 0.01;

/** Raises each payment that is above 0 but tiny to the smallest that is allowed. */
export function withoutTinyPayments({ form }: Grid, counts: Counts): Counts {
  const isPaid = (k: number): boolean => form.kinds[k] === "payment" && counts[k] > 0;
  const largest = counts.reduce((most, count, k) => (isPaid(k) ? Math.max(most, count) : most), 0);
  const least = Math.ceil(SMALLEST_PAYMENT * largest);
  return counts.map((count, k) => (isPaid(k) ? Math.max(count, least) : count));
}

/** A contract that is being tidied. It takes each change that keeps its mean above a limit. */
export class Tidying implements Score {
  counts: Counts;
  /** The mean may fall to this. */
  leastMean: number = Number.POSITIVE_INFINITY;
  readonly atStated: AtStated;
  readonly sample: Sample;
  #triesLeft: number;

  constructor(atStated: AtStated, sample: Sample, start: Counts, tries: number) {
    [this.atStated, this.sample, this.counts, this.#triesLeft] = [atStated, sample, start, tries];
    sample.hold(atStated.paymentsAt(start));
  }

  /** How much of the mean may still be given up. */
  get room(): number {
    return Math.max(0, this.sample.mean - this.leastMean);
  }

  /** Takes a change if it costs at most `tolerance`. By default one change may use a third of the room. */
  offer(next: Counts, tolerance: number = this.room / 3): boolean {
    const { sample, atStated } = this;
    const slack = tolerance + 2e-12 * Math.abs(sample.mean) + Number.MIN_VALUE;
    const isAsGood =
      this.#triesLeft-- > 0 && atStated.isAllowed(next) && sample.challenge(atStated.paymentsAt(next), slack);
    if (isAsGood) this.counts = next;
    return isAsGood;
  }

  /** Leaves out the terms that do next to nothing. A tiny payment that does matter is raised. */
  simplify(): void {
    const { grid } = this.atStated;
    this.counts = grid.usual(this.counts);
    dropIdleTerms(this, (next) => this.offer(next));
    const [before, raised] = [this.counts, withoutTinyPayments(grid, this.counts)];
    this.offer(raised, Number.POSITIVE_INFINITY);
    for (const k of raised.keys()) if (raised[k] > before[k]) this.offer(this.counts.with(k, 0));
  }
}

/** Tidies a robust contract, but never so far that it falls behind one of the `rivals`. */
export function tidyRobust(tidying: Tidying, rivals: Counts[]): void {
  const { atStated, sample } = tidying;
  const { grid } = atStated;
  const means = rivals.map((rival) => sample.meanOf(atStated.paymentsAt(rival)));
  tidying.leastMean = Math.max(sample.mean - TOLERANCE * Math.abs(sample.mean), ...means);
  tidying.simplify();
  // Each amount and share is rounded up to two digits, if that costs little.
  for (const [k, count] of tidying.counts.entries()) {
    const coarse = Number(`1e${String(count).length - 2}`);
    if (!(coarse > 1) || count % coarse === 0 || grid.form.kinds[k] === "threshold") continue;
    tidying.offer(tidying.counts.with(k, grid.clamp(k, coarse * Math.ceil(count / coarse))));
  }
}
