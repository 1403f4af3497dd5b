import type { Market } from "../../agent/market.ts";
import { compare, divide, floor, multiply, ONE, type Rational, reduce, whole } from "../../numbers/rational.ts";
import { better, crossing, kept, type Point, pointAt } from "../../paper/theorem-2-linear/point.ts";

interface Step extends Point {
  count: bigint;
}

/** The multiple of `unit` that is the best share under adversarial ties; of equally good ones, the smallest. */
export function payableShare(market: Market, unit: Rational, optimal: Rational): Rational {
  const shareAt = (count: bigint): Rational => multiply(whole(count), unit);
  const stepAt = (count: bigint): Step => ({ count, ...pointAt(market, shareAt(count), "adversarial") });
  const stepsTo = (share: Rational): bigint => floor(divide(share, unit));

  // The first step above the optimal share usually wins, and then rules out most of the rest.
  const last = stepsTo(ONE);
  const guess = stepsTo(optimal) < last ? stepsTo(optimal) + 1n : last;
  const [low, likely, high] = [0n, guess, last].map(stepAt);
  let best = better(better(low, likely), high);
  const open = [
    [low, likely],
    [likely, high],
  ];
  for (let range = open.pop(); range; range = open.pop()) {
    const [left, right] = range;
    if (right.count - left.count < 2n || left.slope === right.slope) continue;
    if (compare(kept(shareAt(left.count + 1n), right.slope), kept(best.share, best.slope)) < 0) continue;
    const above = stepsTo(crossing([left, right])) + 1n;
    const middle = stepAt(above < right.count ? above : right.count - 1n);
    best = better(best, middle);
    open.push([left, middle], [middle, right]);
  }
  return reduce(best.share);
}
