import type { Market } from "../../agent/market.ts";
import { ONE, type Rational, reduce, reduceOver, subtract, ZERO } from "../../numbers/rational.ts";
import { kept, split, type Tangent, tangentAt } from "./tangent.ts";

type CurvePiece = Record<"share" | "expectedValue" | "principalUtility", Rational>;

function pieceFrom({ denominator, primes }: Market, tangent: Tangent, retainer: Rational): CurvePiece {
  const share = reduce(tangent.share);
  const { n, d } = kept(share, tangent.slope);
  return {
    share,
    expectedValue: reduceOver({ n: tangent.slope, d: denominator }, primes),
    principalUtility: reduceOver(subtract({ n, d: d * denominator }, retainer), primes * d * retainer.d),
  };
}

/** The principal's utility at every share: one piece from share 0, and one from each breakpoint. */
export function* profitCurve(market: Market, retainer: Rational): Iterable<CurvePiece> {
  let left = tangentAt(market, ZERO);
  yield pieceFrom(market, left, retainer);
  const ahead = [tangentAt(market, ONE)];
  for (let right = ahead.pop(); right; right = ahead.pop()) {
    if (left.slope === right.slope) continue;
    const middle = split(market, [left, right]);
    if (middle.slope === right.slope) {
      yield pieceFrom(market, middle, retainer);
      left = middle;
    } else {
      ahead.push(right, middle);
    }
  }
}
