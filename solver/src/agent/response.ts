import type { Ties } from "../model/boxes.ts";
import { accumulate, add, multiply, ONE, type Rational, reduceOver, subtract, ZERO } from "../numbers/rational.ts";
import type { Offer } from "./offer.ts";
import { contenders, type Ranking, rank, withCaps } from "./ranking.ts";
import { sweep } from "./sweep.ts";

/** The agent's best response to an offer. Every method scores its contracts through this. */
export interface Response {
  ranking: Ranking;
  items: number[];
  /** The expected `fixed` less costs, and the expected `rest`, over the market's denominator. */
  fixed: bigint;
  rest: bigint;
}

export function respond(offer: Offer, ties: Ties = "principal"): Response {
  const ranking = rank(offer, ties);
  const items = contenders(ranking);
  const [fixed, rest] = sweep(offer.market, items, ranking.mass, [ranking.fixed, ranking.rest]);
  return { ranking, items, fixed, rest };
}

/** The same search, under the same offer with a retainer. */
export function withRetainer(response: Response, retainer: Rational): Response {
  const { ranking } = response;
  return retainer.n === 0n ? response : { ...response, ranking: { ...ranking, offer: { ...ranking.offer, retainer } } };
}

/** Not reduced; `reduced` does that when a number is to be shown. */
export function principalUtility({ ranking, rest }: Response): Rational {
  const { market, share, retainer = ZERO } = ranking.offer;
  return subtract(multiply(subtract(ONE, share), { n: rest, d: market.denominator }), retainer);
}

export function agentUtility({ ranking, fixed, rest }: Response): Rational {
  const { market, share, retainer = ZERO } = ranking.offer;
  const { n, d } = add({ n: fixed, d: 1n }, multiply(share, { n: rest, d: 1n }));
  return add({ n, d: d * market.denominator }, retainer);
}

function primesOf({ ranking }: Response): bigint {
  const { market, share, retainer = ZERO } = ranking.offer;
  return market.primes * share.d * retainer.d;
}

/** Reduces an expectation under this response. */
export function reduced(response: Response, expectation: Rational): Rational {
  return reduceOver(expectation, primesOf(response));
}

/** What the principal gets under one response less what she gets under another, reduced. */
export function differenceForPrincipal(first: Response, second: Response): Rational {
  // The two denominators have nearly all their factors in common, so their product would be far too long.
  const difference = accumulate(principalUtility(first), subtract(ZERO, principalUtility(second)));
  return reduceOver(difference, primesOf(first) * primesOf(second));
}

export function expectedPaymentAndCost(response: Response): [Rational, Rational] {
  const { ranking, items, rest } = response;
  const { market, share, retainer = ZERO } = ranking.offer;
  const { prizeCount, denominator } = market;
  const ofPrizes = market.principal.map((value, j) => value - ranking.rest[j]);
  const paid = withCaps(
    ranking,
    ofPrizes,
    market.cost.map(() => 0n),
  );
  const costs = new Array<bigint>(prizeCount).fill(0n).concat(market.cost);
  const [payment, cost] = sweep(market, items, ranking.mass, [paid, costs]);
  return [
    add({ n: payment * share.d + rest * share.n, d: denominator * share.d }, retainer),
    { n: cost, d: denominator },
  ];
}
