// The plateaus for any box, at the price of whole evaluations. The agent's utility is convex and piecewise linear in one
// number, and within a piece the same policies are best, so the principal's utility is constant there.
import { scaleMarket } from "../../agent/market.ts";
import { generalOffer } from "../../agent/offer.ts";
import { withCaps } from "../../agent/ranking.ts";
import { agentUtility, principalUtility, respond } from "../../agent/response.ts";
import { sweep } from "../../agent/sweep.ts";
import type { Box, Payments, Ties } from "../../model/boxes.ts";
import {
  compare,
  divide,
  lengthOf,
  midpoint,
  multiply,
  type Rational,
  reduce,
  subtract,
} from "../../numbers/rational.ts";
import type { Parameter, Plateau, Plateaus } from "./plateaus.ts";

interface Probe {
  value: Rational;
  utility: Rational;
  /** The agent's tangent. */
  intercept: Rational;
  slope: Rational;
  /** No end of a piece has more words than this. */
  longestEnd: number;
}

export function byTangents(boxes: Box[], picks: number, payments: Payments, ties: Ties): Plateaus {
  function probeAt({ box: index, prize }: Parameter, value: Rational): Probe {
    const box = boxes[index];
    const changed =
      prize === undefined
        ? { ...box, cost: value }
        : { ...box, prizes: box.prizes.with(prize, { ...box.prizes[prize], agentValue: value }) };
    const response = respond(
      generalOffer(
        scaleMarket(
          boxes.map((other) => (other === box ? changed : other)),
          picks,
        ),
        payments,
      ),
      ties,
    );
    const { ranking, items } = response;
    const { market } = ranking.offer;
    const { mass, total, unit, boxOf, position, first } = market;
    const rates = withCaps(
      ranking,
      mass.map((own, j) => (boxes[first[boxOf[j]]] === box && position[j] === prize ? own * unit : 0n)),
      total.map((own, i) => (boxes[first[i]] === box && prize === undefined ? -own * unit : 0n)),
    );
    const slope = { n: sweep(market, items, ranking.mass, [rates])[0], d: market.denominator };
    const intercept = subtract(agentUtility(response), multiply(slope, value));
    return { value, utility: principalUtility(response), intercept, slope, longestEnd: 4 * market.amountLength + 4 };
  }

  /** A value strictly between two probes at which to look next, unless one piece holds them both. */
  function between(left: Probe, right: Probe, longestEnd: number): Rational | undefined {
    const rise = subtract(right.slope, left.slope);
    if (rise.n === 0n) return undefined;
    const crossing = reduce(divide(subtract(left.intercept, right.intercept), rise));
    if (compare(crossing, left.value) === 0 || compare(crossing, right.value) === 0) return undefined;
    // A long fraction would lengthen every copy's numbers, and is no end of a piece anyway.
    return lengthOf(crossing) <= longestEnd ? crossing : reduce(midpoint(left.value, right.value));
  }

  return (parameter, from, to) => {
    const isRising = compare(from, to) <= 0;
    const [first, last] = (isRising ? [from, to] : [to, from]).map((value) => probeAt(parameter, reduce(value)));
    const longestEnd = Math.max(first.longestEnd, last.longestEnd);
    const plateauAt = ({ value, utility }: Probe): Plateau => ({ ends: () => [value, value], utility });
    const plateaus = [plateauAt(first)];
    const ahead = [last];
    for (let left = first, right = ahead.pop(); right; right = ahead.pop()) {
      const next = between(left, right, longestEnd);
      if (next) {
        ahead.push(right, probeAt(parameter, next));
        continue;
      }
      const ends: [Rational, Rational] = [left.value, right.value];
      plateaus.push(
        { ends: () => ends, utility: probeAt(parameter, reduce(midpoint(...ends))).utility },
        plateauAt(right),
      );
      left = right;
    }
    return isRising ? plateaus : plateaus.reverse();
  };
}
