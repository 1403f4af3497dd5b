// A climb leaves terms that do next to nothing, and last digits that mean nothing. Nobody would sign those.

import { stakeOf } from "../../advice/choice.ts";
import { withAllowance } from "../../base/budget.ts";
import type { Counts, Grid } from "../../design/rounding/grid.ts";
import type { Payments } from "../../model/boxes.ts";
import type { Sample } from "../sample.ts";

/** All the tidying together may cost about this part of the mean. */
const TOLERANCE = 1e-3;
/** For terms of few digits it may cost this part of what is at stake in the fee, and more ways to round are tried. */
const PLAIN_TOLERANCE = 0.006;
/** A payment is a token if it is under this part of the largest one. */
const TOKEN = 0.01;

/** Each token payment raised to the least that is none. */
export function withoutTokens({ form }: Grid, counts: Counts): Counts {
  const isPaid = (k: number): boolean => form.kinds[k] === "payment" && counts[k] > 0;
  const least = Math.ceil(
    TOKEN * counts.reduce((largest, count, k) => (isPaid(k) ? Math.max(largest, count) : largest), 0),
  );
  return counts.map((count, k) => (isPaid(k) ? Math.max(count, least) : count));
}

export interface Tidying {
  grid: Grid;
  sample: Sample;
  paymentsAt(counts: Counts): Payments;
  isAllowed(counts: Counts): boolean;
  expectedPayment(counts: Counts): number;
  /** The second contract, scaled to be worth as much to the agent as the first where that matters. */
  level(before: Counts, after: Counts): Counts;
}

/**
 * Offers `accepts` each term with two digits, and then with one. A threshold goes first, and the other terms are
 * scaled to make up for its change. Higher terms go before lower ones, since rounding them costs more.
 */
function shorten(grid: Grid, held: () => Counts, accepts: (counts: Counts) => boolean, level: Tidying["level"]): void {
  const isThreshold = (k: number): boolean => grid.form.kinds[k] === "threshold";
  const order = [...held().keys()].sort(
    (i, j) => Number(isThreshold(j)) - Number(isThreshold(i)) || held()[j] - held()[i],
  );
  for (const digits of [2, 1]) {
    for (const k of order) {
      const counts = held();
      // Names that are paid alike stay so.
      const isTied = (count: number, i: number): boolean =>
        count === counts[k] && grid.form.kinds[i] === grid.form.kinds[k];
      const ways = [Math.round, Math.ceil, Math.floor].map((round) => grid.clamp(k, counts[k], round, digits));
      for (const way of new Set(ways)) {
        const rounded = counts.map((count, i) => (isTied(count, i) ? way : count));
        if (way === counts[k] || accepts(rounded)) break;
        if (!isThreshold(k) || digits === 1) continue;
        if (accepts(level(counts, rounded))) break;
      }
    }
  }
}

/** Unless the terms are to have few digits, it gives up no more than would leave the contract below one of `rivals`. */
export function tidy(
  { grid, sample, paymentsAt, isAllowed, expectedPayment, level }: Tidying,
  start: Counts,
  rivals: Counts[],
  allowance: number,
): Counts {
  let counts = start;
  withAllowance(allowance, () => {
    sample.hold(paymentsAt(counts));
    const floor = grid.digits
      ? sample.mean - PLAIN_TOLERANCE * stakeOf(sample.mean, expectedPayment(counts))
      : Math.max(
          sample.mean - TOLERANCE * Math.abs(sample.mean),
          ...rivals.map((rival) => sample.meanOf(paymentsAt(rival))),
        );
    const accepts = (next: Counts, tolerance = Math.max(0, sample.mean - floor) / 3): boolean => {
      const slack = tolerance + 2e-12 * Math.abs(sample.mean) + Number.MIN_VALUE;
      const isAsGood = isAllowed(next) && sample.challenge(paymentsAt(next), slack);
      if (isAsGood) counts = next;
      return isAsGood;
    };
    counts = grid.simplified(counts, accepts);
    const [tokens, raised] = [counts, withoutTokens(grid, counts)];
    accepts(raised, Number.POSITIVE_INFINITY);
    for (const k of raised.keys()) if (raised[k] > tokens[k]) accepts(counts.with(k, 0));
    if (grid.digits)
      return shorten(
        grid,
        () => counts,
        (next) => accepts(next, Math.max(0, sample.mean - floor)),
        level,
      );
    // Two digits are rounder than three.
    for (const k of counts.keys()) {
      const coarse = Number(`1e${String(counts[k]).length - 2}`);
      if (!(coarse > 1) || counts[k] % coarse === 0 || grid.form.kinds[k] === "threshold") continue;
      accepts(counts.with(k, grid.clamp(k, coarse * Math.ceil(counts[k] / coarse))));
    }
  });
  return counts;
}
