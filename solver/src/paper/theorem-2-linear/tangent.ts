import type { Market } from "../../agent/market.ts";
import { linearOffer } from "../../agent/offer.ts";
import { respond } from "../../agent/response.ts";
import type { Ties } from "../../model/boxes.ts";
import { compare, multiply, ONE, type Rational, subtract, whole } from "../../numbers/rational.ts";

/**
 * The agent's utility is convex and piecewise linear in the share. This is its tangent at one share, in integers
 * over the market's denominator. The slope is the expected value to the principal of the selected prize: the
 * slope to the right under friendly ties, and to the left under adversarial ones.
 */
export interface Tangent {
  share: Rational;
  intercept: bigint;
  slope: bigint;
}

export type Interval = [Tangent, Tangent];

export function tangentAt(market: Market, share: Rational, ties: Ties = "principal"): Tangent {
  const { fixed, rest } = respond(linearOffer(market, share), ties);
  return { share, intercept: fixed, slope: rest };
}

/** What the principal keeps of `slope` at a share, over the market's denominator. */
export function kept(share: Rational, slope: bigint): Rational {
  return multiply(subtract(ONE, share), whole(slope));
}

/** Where the tangents at an interval's ends meet. Their slopes must differ. */
export function crossing([left, right]: Interval): Rational {
  return { n: left.intercept - right.intercept, d: right.slope - left.slope };
}

/**
 * The tangent at the crossing. If it has the right end's slope, it is the interval's only breakpoint.
 * The crossing may be a long fraction, but ranking needs it only for ties and the sweep not at all.
 */
export function split(market: Market, interval: Interval): Tangent {
  const share = crossing(interval);
  return compare(share, interval[1].share) === 0 ? interval[1] : tangentAt(market, share);
}

/** The tangent that earns more, or of two that earn the same the one with the smaller share. */
export function better(x: Tangent, y: Tangent): Tangent {
  return (compare(kept(x.share, x.slope), kept(y.share, y.slope)) || compare(y.share, x.share)) >= 0 ? x : y;
}
