// The agent's best responses to the fees of a family, in doubles. They steer and bound the search, and decide nothing.
import { DoubleAgent } from "../../agent/double-agent.ts";
import { spend } from "../../base/budget.ts";
import { approximate } from "../../numbers/double.ts";
import type { Problem, UnitFamily } from "./problem.ts";

const WORK = { perRate: 12, pay: 60, payPerPrize: 2, payPerRate: 1, limitPerPrize: 1.5 };

/** A family in doubles. A number that is too extreme for an error bound is NaN. */
export interface RoughFamily {
  /** For each coordinate, what it pays for each prize. */
  rates: Float64Array[];
  hasThreshold: boolean;
  /** Infinite if there is none. */
  maximum: number;
  /** Whether no payment is ever cut off, neither at 0 nor at the maximum. */
  isLinear: boolean;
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

export function roughFamily({ rates, scales, hasThreshold, maximum }: UnitFamily): RoughFamily {
  spend(WORK.perRate * rates.length * rates[0].length);
  const columns = rates.map((column, k) => {
    const rough = new Float64Array(column.length);
    const scale = approximate(scales[k]);
    for (let j = 0; j < rough.length; j++) if (column[j].n !== 0n) rough[j] = scale * approximate(column[j]);
    return rough;
  });
  const most = maximum ? approximate(maximum) : Number.POSITIVE_INFINITY;
  return { rates: columns, hasThreshold, maximum: most, isLinear: !hasThreshold && !maximum };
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
  readonly #rough: Problem["market"]["approximate"];
  readonly #agent: DoubleAgent;
  /** The most that a prize is worth to both sides. NaN if any number of the instance is extreme. */
  readonly #largestWorth: number;
  /** For the last response: each prize's amount before it is cut off, and what it is paid. */
  readonly #amounts: Float64Array;
  readonly #payments: Float64Array;
  readonly #column: Float64Array;

  constructor({ market, firstBest, agentMinimum }: Problem) {
    const { probability, agentValue, principalValue, cost } = market.approximate;
    this.#rough = market.approximate;
    this.#agent = new DoubleAgent(market);
    const largest = agentValue.reduce((most, value, j) => Math.max(most, value + principalValue[j]), 0);
    const numbers = [...probability, ...cost, approximate(firstBest), agentMinimum ? approximate(agentMinimum) : 0];
    this.#largestWorth = numbers.some(Number.isNaN) ? Number.NaN : largest;
    this.#amounts = new Float64Array(agentValue.length);
    this.#payments = new Float64Array(agentValue.length);
    this.#column = new Float64Array(agentValue.length);
  }

  /** The most that any utility or tangent is off in the unit cube. NaN if doubles cannot be used. */
  errorOf({ rates, maximum }: RoughFamily): number {
    spend(WORK.pay + rates[0].length * (WORK.payPerPrize + WORK.payPerRate * rates.length));
    let largest = Number.isNaN(maximum) ? Number.NaN : 0;
    for (let j = 0; j < rates[0].length; j++) {
      let size = this.#rough.agentValue[j];
      for (const column of rates) size += Math.abs(column[j]);
      largest = Math.max(largest, size);
    }
    return this.#agent.error * (this.#largestWorth + largest);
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
      spend(WORK.limitPerPrize * moving.length);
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
    spend(WORK.pay + amounts.length * (WORK.payPerPrize + WORK.payPerRate * rates.length));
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
    spend(WORK.limitPerPrize * amounts.length);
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
