import type { Market } from "../../agent/market.ts";
import {
  compare,
  divide,
  floor,
  multiply,
  ONE,
  type Rational,
  reduce,
  subtract,
  whole,
} from "../../numbers/rational.ts";
import { better, kept, tangentAt } from "../../paper/theorem-2-linear/tangent.ts";

/**
 * The multiple of `step` that is the best share under adversarial ties; of equally good ones, the smallest. A lower
 * share never selects more value, so each share that is tried rules out those below it that keep too little of its value.
 */
export function payableShare(market: Market, step: Rational, optimal: Rational): Rational {
  const shareAt = (count: bigint): Rational => multiply(whole(count), step);
  const stepsTo = (share: Rational): bigint => floor(divide(share, step));
  // The first step above the optimal share usually wins.
  let count = stepsTo(ONE);
  let best = tangentAt(market, shareAt(stepsTo(optimal) < count ? stepsTo(optimal) + 1n : count), "adversarial");
  while (count >= 0n) {
    const tangent = tangentAt(market, shareAt(count), "adversarial");
    best = better(best, tangent);
    const utility = kept(best.share, best.slope);
    if (compare(whole(tangent.slope), utility) < 0) break;
    const next = tangent.slope === 0n ? 0n : stepsTo(subtract(ONE, divide(utility, whole(tangent.slope))));
    count = next < count ? next : count - 1n;
  }
  return reduce(best.share);
}
