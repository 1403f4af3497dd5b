import { prizesOf } from "../../agent/layout.ts";
import type { Prize } from "../../model/boxes.ts";
import { atMost } from "../../model/payments.ts";
import { approximate } from "../../numbers/double.ts";
import { add, divide, multiply, ONE, powerOfTenAbove, type Rational, reduce, ZERO } from "../../numbers/rational.ts";
import { meetsMinimum } from "../deal.ts";
import type { Task } from "../designed.ts";
import type { Terms } from "../form.ts";
import type { FeeFamily } from "./shapes/shape.ts";

/** What the search for a fee needs to know of an instance. */
export interface FeeProblem extends Pick<Task, "boxes" | "market" | "maximum"> {
  /** The prizes in the market's order. */
  prizes: Prize[];
  /** The most that both sides can gain together. */
  firstBest: Rational;
  /** What the agent must net. It is left out if the agent gets that much unpaid. */
  agentMinimum?: Rational;
  /** The first-best surplus and the minimum in doubles. A minimum that is left out is minus infinity. */
  roughFirstBest: number;
  roughMinimum: number;
}

export function feeProblem(task: Task): FeeProblem {
  const { boxes, market, baselines, maximum } = task;
  const agentMinimum = meetsMinimum(task, baselines.unpaid) ? undefined : task.agentMinimum;
  const roughMinimum = agentMinimum ? approximate(agentMinimum) : Number.NEGATIVE_INFINITY;
  const [prizes, { firstBest }] = [prizesOf(boxes, market), baselines];
  return {
    boxes,
    market,
    prizes,
    firstBest,
    agentMinimum,
    roughFirstBest: approximate(firstBest),
    roughMinimum,
    maximum,
  };
}

/** A family whose parameters are rescaled so that every fee worth offering lies in the unit cube. */
export interface UnitFamily {
  /** For each coordinate, what it pays for each prize, times `scales`. */
  rates: Rational[][];
  scales: Rational[];
  hasThreshold: boolean;
  /** The amount at which the payments of a percentage are cut off. */
  maximum?: Rational;
  /** The fee at a vertex of the cutting planes. */
  termsAt(point: bigint[]): Terms;
}

/**
 * An amount that a parameter need not pass. Beyond it, one prize would give an agent who opens its box more than the
 * first-best surplus, and so the principal less than nothing. Any paid prize will do, so doubles may choose the likeliest.
 */
function limitOf({ boxes, market, prizes, firstBest }: FeeProblem, rates: Rational[]): Rational {
  const { probability } = market.approximate;
  let j = -1;
  for (let k = 0; k < rates.length; k++) if (rates[k].n > 0n && (j < 0 || probability[k] > probability[j])) j = k;
  if (j < 0) return ZERO;
  const limit = divide(
    add(firstBest, boxes[market.first[market.boxOf[j]]].cost),
    multiply(prizes[j].probability, rates[j]),
  );
  return limit.n === 0n ? ZERO : powerOfTenAbove(limit);
}

export function unitFamily(problem: FeeProblem, family: FeeFamily): UnitFamily {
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
