// The agent's best responses to the fees of a family, in doubles. They steer and bound the search, and decide nothing.
import { DoubleAgent } from "../../agent/double-agent.ts";
import { spend } from "../../base/budget.ts";
import { approximate } from "../../numbers/double.ts";
import type { FeeProblem, UnitFamily } from "./problem.ts";

const WORK = { perRate: 40, pay: 60, payPerPrize: 2, payPerRate: 1, cutOffPerRate: 2 };

/** A family in doubles. A number that is too extreme for an error bound is NaN. */
export interface RoughFamily {
  /** For each coordinate, what it pays for each prize. */
  rates: Float64Array[];
  hasThreshold: boolean;
  /** Infinite if there is none. */
  maximum: number;
  /** Whether no payment is ever cut off, neither at 0 nor at the maximum. */
  isLinear: boolean;
  /** The most that any utility or tangent is off in the unit cube. NaN if doubles cannot be used. */
  error: number;
}

/** The best response to the fee at a point. */
export interface RoughTangent {
  point: number[];
  agentUtility: number;
  principalUtility: number;
  /** How the agent's utility rises with each coordinate. */
  slopes: number[];
  /** The prizes that are paid the maximum are those whose rates add up to at least this. */
  cappedFrom: number;
}

/** Coordinate k of a point. It is the parameter itself, except that a threshold is multiplied by the share. */
function coordinate({ hasThreshold }: RoughFamily, point: number[], k: number): number {
  return hasThreshold && k === 1 ? point[0] * point[1] : point[k];
}

/** The change along a tangent from no fee to the fee at a point. */
export function riseTo(family: RoughFamily, slopes: number[], point: number[]): number {
  let rise = 0;
  for (let k = 0; k < point.length; k++) rise += slopes[k] * coordinate(family, point, k);
  return rise;
}

export class RoughResponses {
  readonly #rough: FeeProblem["market"]["approximate"];
  readonly #agent: DoubleAgent;
  /** The most that a prize is worth to both sides. NaN if any number of the instance is extreme. */
  readonly #largestWorth: number;
  /** For the last response: each prize's amount before it is cut off, and what it is paid. */
  readonly #amounts: Float64Array;
  readonly #payments: Float64Array;
  readonly #column: Float64Array;

  constructor({ market, roughFirstBest, roughMinimum }: FeeProblem) {
    const { probability, agentValue, principalValue, cost } = market.approximate;
    this.#rough = market.approximate;
    this.#agent = new DoubleAgent(market);
    const largest = agentValue.reduce((most, value, j) => Math.max(most, value + principalValue[j]), 0);
    const numbers = [...probability, ...cost, roughFirstBest, roughMinimum];
    this.#largestWorth = numbers.some(Number.isNaN) ? Number.NaN : largest;
    this.#amounts = new Float64Array(agentValue.length);
    this.#payments = new Float64Array(agentValue.length);
    this.#column = new Float64Array(agentValue.length);
  }

  inDoubles({ rates: exact, scales, hasThreshold, maximum: most }: UnitFamily): RoughFamily {
    spend(WORK.perRate * exact.length * exact[0].length);
    const rates = exact.map((column, k) => {
      const scale = approximate(scales[k]);
      return new Float64Array(column.map((rate) => (rate.n === 0n ? 0 : scale * approximate(rate))));
    });
    const maximum = most ? approximate(most) : Number.POSITIVE_INFINITY;
    let largest = Number.isNaN(maximum) ? Number.NaN : 0;
    for (let j = 0; j < rates[0].length; j++) {
      let size = this.#rough.agentValue[j];
      for (const column of rates) size += Math.abs(column[j]);
      largest = Math.max(largest, size);
    }
    const error = this.#agent.error * (this.#largestWorth + largest);
    return { rates, hasThreshold, maximum, isLinear: !hasThreshold && !most, error };
  }

  /**
   * The agent's utility if it is also handed the part `part` of what the principal keeps. With `cappedFrom`, just
   * those prizes get the maximum, and the others are not cut off at it. That never pays less than the true fee, and it
   * is convex in the coordinates, which the true fee is not.
   */
  agentUtility(family: RoughFamily, point: number[], part = 0, cappedFrom?: number): number {
    const { agentValue, principalValue, probability, cost } = this.#rough;
    const { value, kept } = this.#agent;
    this.#addUp(family, point, this.#amounts);
    const payments = family.isLinear ? this.#amounts : this.#cutOff(family, cappedFrom);
    for (let j = 0; j < payments.length; j++) {
      value[j] = agentValue[j] + (1 - part) * payments[j] + part * principalValue[j];
      kept[j] = principalValue[j] - payments[j];
    }
    this.#agent.respond(probability, cost);
    return this.#agent.agentUtility;
  }

  tangentAt(family: RoughFamily, point: number[]): RoughTangent {
    const agentUtility = this.agentUtility(family, point);
    let cappedFrom = Number.POSITIVE_INFINITY;
    if (Number.isFinite(family.maximum))
      for (const [j, amount] of this.#amounts.entries())
        if (amount >= family.maximum) cappedFrom = Math.min(cappedFrom, sizeOf(family, j));
    const { principalUtility } = this.#agent;
    return { point, agentUtility, principalUtility, slopes: this.slopes(family), cappedFrom };
  }

  /** The slopes of the last response. A payment that is cut off does not move. */
  slopes({ rates, isLinear }: RoughFamily): number[] {
    if (isLinear) return rates.map((column) => this.#agent.expectation(column));
    const moving = this.#column;
    return rates.map((column) => {
      for (let j = 0; j < moving.length; j++) moving[j] = this.#payments[j] === this.#amounts[j] ? column[j] : 0;
      return this.#agent.expectation(moving);
    });
  }

  /**
   * At least what the agent gets at another point by searching as it did for `tangent`, which must be the last
   * response. As a function of the coordinates this is linear, or concave under a maximum.
   */
  along(family: RoughFamily, { agentUtility, slopes, point }: RoughTangent, other: number[]): number {
    if (!Number.isFinite(family.maximum))
      return agentUtility + riseTo(family, slopes, other) - riseTo(family, slopes, point);
    const change = this.#column;
    this.#addUp(family, other, change);
    for (let j = 0; j < change.length; j++)
      change[j] = this.#amounts[j] < 0 ? 0 : Math.min(family.maximum, change[j]) - this.#payments[j];
    return agentUtility + this.#agent.expectation(change);
  }

  #addUp(family: RoughFamily, point: number[], amounts: Float64Array): void {
    const { rates } = family;
    const perRate = family.isLinear ? WORK.payPerRate : WORK.cutOffPerRate;
    spend(WORK.pay + amounts.length * (WORK.payPerPrize + perRate * rates.length));
    amounts.fill(0);
    for (let k = 0; k < rates.length; k++) {
      const column = rates[k];
      const factor = coordinate(family, point, k);
      for (let j = 0; j < amounts.length; j++) amounts[j] += factor * column[j];
    }
  }

  #cutOff(family: RoughFamily, cappedFrom: number | undefined): Float64Array {
    const amounts = this.#amounts;
    const payments = this.#payments;
    const most = cappedFrom === undefined ? family.maximum : Number.POSITIVE_INFINITY;
    for (let j = 0; j < amounts.length; j++) payments[j] = Math.max(0, Math.min(amounts[j], most));
    if (cappedFrom !== undefined && Number.isFinite(cappedFrom))
      for (let j = 0; j < amounts.length; j++) if (sizeOf(family, j) >= cappedFrom) payments[j] = family.maximum;
    return payments;
  }
}

/** The sum of a prize's rates. In a percentage it rises with the fee base. */
function sizeOf({ rates }: RoughFamily, j: number): number {
  let size = 0;
  for (const column of rates) size += column[j];
  return size;
}
