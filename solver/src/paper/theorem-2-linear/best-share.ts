import type { Market } from "../../agent/market.ts";
import { compare, ONE, type Rational, reduce, ZERO } from "../../numbers/rational.ts";
import { narrow } from "./narrow.ts";
import { better, type Interval, kept, split, type Tangent, tangentAt } from "./tangent.ts";

/** Up to this many words of denominator, exact sweeps are so cheap that narrowing first does not pay. */
const SHORT = 8;

/** The smallest optimal share (Theorem 2), by splitting intervals at the crossing of their tangents. */
export function bestShare(market: Market): Rational {
  const range = market.massLength * market.boxCount > SHORT ? narrow(market) : [ZERO, ONE];
  const [from, to] = range.map((share) => tangentAt(market, share));
  let best = from;
  const open: { interval: Interval; ceiling: Rational }[] = [];
  const consider = (left: Tangent, right: Tangent): void => {
    best = better(better(best, left), right);
    if (left.slope === right.slope) return;
    const ceiling = kept(left.share, right.slope);
    const place = open.findIndex((other) => compare(other.ceiling, ceiling) > 0);
    open.splice(place < 0 ? open.length : place, 0, { interval: [left, right], ceiling });
  };
  consider(from, to);

  // No share right of an interval's left end reaches its ceiling, so an equal ceiling is no rival.
  for (let top = open.pop(); top && compare(top.ceiling, kept(best.share, best.slope)) > 0; top = open.pop()) {
    const [left, right] = top.interval;
    const middle = split(market, top.interval);
    best = better(best, middle);
    if (middle.slope === right.slope) continue;
    consider(left, middle);
    consider(middle, right);
  }
  return reduce(best.share);
}
