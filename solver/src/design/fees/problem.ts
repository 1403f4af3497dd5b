import type { Market } from "../../agent/market.ts";
import type { Box, Prize } from "../../model/boxes.ts";
import { atMost } from "../../model/payments.ts";
import {
  accumulate,
  add,
  divide,
  multiply,
  ONE,
  powerOfTenAbove,
  type Rational,
  reduce,
  ZERO,
} from "../../numbers/rational.ts";
import type { Terms } from "../form.ts";
import type { Family } from "./shapes/shape.ts";

/** What the search for a fee needs to know of an instance. */
export interface Problem {
  boxes: Box[];
  market: Market;
  /** The prizes in the market's order. */
  prizes: Prize[];
  /** The most that both sides can gain together. */
  firstBest: Rational;
  /** It is left out if the agent gets that much unpaid. */
  agentMinimum?: Rational;
  /** Those two in doubles. A minimum that is left out is minus infinity. */
  roughFirstBest: number;
  roughMinimum: number;
  maximum?: Rational;
}

/** A family whose parameters are rescaled so that every fee worth offering lies in the unit cube. */
export interface UnitFamily {
  /** For each coordinate, what it pays for each prize, times `scales`. */
  rates: Rational[][];
  scales: Rational[];
  hasThreshold: boolean;
  /** At which the payments of a percentage are cut off. */
  maximum?: Rational;
  /** For a vertex of the cutting planes. */
  termsAt(point: bigint[]): Terms;
}

/**
 * An amount that a parameter need not pass. Beyond it, opening a single box would give the agent more than the
 * first-best surplus, and so the principal less than nothing. Any box will do, so doubles may choose it.
 */
function limitOf({ boxes, market, prizes, firstBest, roughFirstBest }: Problem, rates: Rational[]): Rational {
  const { start, boxCount, approximate: rough } = market;
  let [chosen, lowest] = [-1, Number.POSITIVE_INFINITY];
  for (let box = 0; box < boxCount; box++) {
    let [chance, isPaid] = [0, false];
    for (let j = start[box]; j < start[box + 1]; j++) {
      if (rates[j].n === 0n) continue;
      chance += rough.probability[j];
      isPaid = true;
    }
    const limit = (roughFirstBest + rough.cost[box]) / chance;
    if (isPaid && (chosen < 0 || limit < lowest)) [chosen, lowest] = [box, limit];
  }
  if (chosen < 0) return ZERO;
  let paid = ZERO;
  for (let j = start[chosen]; j < start[chosen + 1]; j++)
    paid = accumulate(paid, multiply(prizes[j].probability, rates[j]));
  const limit = divide(add(firstBest, boxes[market.first[chosen]].cost), paid);
  return limit.n === 0n ? ZERO : powerOfTenAbove(limit);
}

export function unitFamily(problem: Problem, family: Family): UnitFamily {
  const { isPercentage, hasThreshold = false } = family;
  // A refused prize has no fee base, so only an amount could reach it.
  const rows = problem.prizes.map((prize) =>
    prize.isRefused && !isPercentage ? family.rates(prize).map(() => ZERO) : family.rates(prize),
  );
  const rates = rows[0].map((_, k) => rows.map((row) => row[k]));
  const scales = rates.map((column) => (isPercentage ? ONE : atMost(limitOf(problem, column), problem.maximum)));
  return {
    rates,
    scales,
    hasThreshold,
    maximum: isPercentage ? problem.maximum : undefined,
    termsAt: (point) =>
      family
        .termsAt(scales.map((scale, k) => multiply({ n: point[k], d: point[point.length - 1] }, scale)))
        .map(reduce),
  };
}
