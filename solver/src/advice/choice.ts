// Which of several fees to recommend.
import { expectedPaymentAndCost } from "../agent/response.ts";
import { toDouble } from "../numbers/double.ts";
import type { CandidateFee } from "./candidates.ts";

/** A mean is near the best if it is short by at most this part of what is at stake in the fee. */
const NEAR = 0.1;

/**
 * What is at stake in a fee: what it pays, or what it earns if that is less. The mean alone would not do, since it can
 * hold the whole price of a house, beside which any commission looks small.
 */
export function stakeOf(mean: number, expectedPayment: number): number {
  return Math.max(0, Math.min(mean, expectedPayment));
}

export interface ChosenFee {
  /** The one with the best mean, and how far short of that is near. */
  best: CandidateFee;
  margin: number;
  chosen: CandidateFee;
}

/**
 * The simplest candidate that is near the best. Each round lists them from the simplest on. A later round has better
 * candidates, and may make a simpler one near. It is not taken if that would lower the mean.
 */
export function simplestNearBest(rounds: CandidateFee[][]): ChosenFee | undefined {
  let choice: ChosenFee | undefined;
  for (const candidates of rounds.filter(({ length }) => length > 0)) {
    const best = candidates.reduce((holder, next) => (next.risk.mean > holder.risk.mean ? next : holder));
    const margin = NEAR * stakeOf(best.risk.mean, toDouble(expectedPaymentAndCost(best.response)[0]));
    const least = Math.max(best.risk.mean - margin, choice?.chosen.risk.mean ?? Number.NEGATIVE_INFINITY);
    choice = { best, margin, chosen: candidates.find(({ risk }) => risk.mean >= least) ?? best };
  }
  return choice;
}
