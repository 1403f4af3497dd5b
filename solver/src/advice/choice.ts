// Which of several fees to recommend.
import type { Risk } from "../uncertainty/risk.ts";

interface Earning {
  risk: Pick<Risk, "mean">;
  expectedPayment: { value: number };
}

/** A mean is near the best if it is short by at most this part of what is at stake in the fee. */
const NEAR = 0.1;

/**
 * What is at stake in a fee: what it pays, or what it earns if that is less. The mean alone would not do, since it can
 * hold the whole price of a house, beside which any commission looks small.
 */
export function stakeOf(mean: number, expectedPayment: number): number {
  return Math.max(0, Math.min(mean, expectedPayment));
}

/** Given candidates from the simplest on: the one with the best mean, how far short is near, and the first that is. */
export function simplestNearBest<Given extends Earning>(
  candidates: Given[],
): { best: Given; margin: number; chosen: Given } {
  const best = candidates.reduce((holder, next) => (next.risk.mean > holder.risk.mean ? next : holder));
  const margin = NEAR * stakeOf(best.risk.mean, best.expectedPayment.value);
  return { best, margin, chosen: candidates.find(({ risk }) => risk.mean >= best.risk.mean - margin) ?? best };
}
