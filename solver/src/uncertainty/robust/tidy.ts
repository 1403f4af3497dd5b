// A climb can end on terms that have almost no effect, and on needless digits. Tidying removes both.

import type { Counts, Grid } from "../../design/rounding/grid.ts";
import type { Payments } from "../../model/boxes.ts";
import type { Sample } from "../sample.ts";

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

/** What tidying needs of a search. */
export interface Searching {
  grid: Grid;
  sample: Sample;
  paymentsAt(counts: Counts): Payments;
  isAllowed(counts: Counts): boolean;
  expectedPayment(counts: Counts): number;
  /** The second contract, scaled to be worth as much to the agent as the first where that matters. */
  level(before: Counts, after: Counts): Counts;
}

/** A contract that is being tidied. It takes each change that keeps its mean above a limit. */
export class Tidying {
  counts: Counts;
  /** The mean may fall to this. */
  leastMean: number = Number.POSITIVE_INFINITY;
  readonly search: Searching;

  #triesLeft: number;

  constructor(search: Searching, start: Counts, tries: number) {
    this.#triesLeft = tries;
    this.search = search;
    this.counts = start;
  }

  /** How much of the mean may still be given up. */
  get room(): number {
    return Math.max(0, this.search.sample.mean - this.leastMean);
  }

  /** Takes a change if it costs at most `tolerance`. By default one change may use a third of the room. */
  accepts(next: Counts, tolerance: number = this.room / 3): boolean {
    const { sample, isAllowed, paymentsAt } = this.search;
    const slack = tolerance + 2e-12 * Math.abs(sample.mean) + Number.MIN_VALUE;
    const isAsGood = this.#triesLeft-- > 0 && isAllowed(next) && sample.challenge(paymentsAt(next), slack);
    if (isAsGood) this.counts = next;
    return isAsGood;
  }

  /** Leaves out the terms that do next to nothing. A tiny payment that does matter is raised. */
  dropIdleTerms(): void {
    const { grid } = this.search;
    this.counts = grid.simplified(this.counts, (next) => this.accepts(next));
    const [before, raised] = [this.counts, withoutTinyPayments(grid, this.counts)];
    this.accepts(raised, Number.POSITIVE_INFINITY);
    for (const k of raised.keys()) if (raised[k] > before[k]) this.accepts(this.counts.with(k, 0));
  }
}

/** Tidies a robust contract, but never so far that it falls behind one of the `rivals`. */
export function tidyRobust(tidying: Tidying, rivals: Counts[]): void {
  const { grid, sample, paymentsAt } = tidying.search;
  const means = rivals.map((rival) => sample.meanOf(paymentsAt(rival)));
  tidying.leastMean = Math.max(sample.mean - TOLERANCE * Math.abs(sample.mean), ...means);
  tidying.dropIdleTerms();
  // Each amount and share is rounded up to two digits, if that costs little.
  for (const [k, count] of tidying.counts.entries()) {
    const coarse = Number(`1e${String(count).length - 2}`);
    if (!(coarse > 1) || count % coarse === 0 || grid.form.kinds[k] === "threshold") continue;
    tidying.accepts(tidying.counts.with(k, grid.clamp(k, coarse * Math.ceil(count / coarse))));
  }
}
