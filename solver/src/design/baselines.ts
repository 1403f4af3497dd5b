import type { Market } from "../agent/market.ts";
import { linearOffer } from "../agent/offer.ts";
import { agentUtility, type Response, reduced, respond } from "../agent/response.ts";
import { ONE, type Rational, reduceOver, ZERO } from "../numbers/rational.ts";
import { bestShare } from "../paper/theorem-2-linear/best-share.ts";

/** What every design starts from, and is compared with. */
export interface Baselines {
  unpaid: Response;
  /** The share of the best linear contract, and the response to it. */
  share: Rational;
  linear: Response;
  /** The most that both sides can gain together. */
  firstBest: Rational;
  /** No contract earns more than the first-best surplus less what the agent gets unpaid. */
  upperBound: Rational;
}

export function baselinesOf(market: Market): Baselines {
  const share = bestShare(market);
  const [unpaid, linear, whole] = [ZERO, share, ONE].map((rate) => respond(linearOffer(market, rate)));
  const n = whole.fixed + whole.rest - unpaid.fixed;
  const upperBound = reduceOver({ n, d: market.denominator }, market.primes);
  return { unpaid, share, linear, firstBest: reduced(whole, agentUtility(whole)), upperBound };
}
