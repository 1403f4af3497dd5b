// A bound on the principal's utility P over a box of parameters, in doubles. Let A be the agent's utility. Handing
// the agent a part e of what the principal keeps gains it at least e × P, since it could go on searching as before:
//
//     P(t) <= (A(t + e (b - t)) - A(t)) / e
//
// The first term is convex and the second is at least any tangent, so the largest value at a corner bounds the box.
import { DoubleAgent } from "../../agent/double-agent.ts";
import { spend } from "../../budget.ts";
import { approximate } from "../../numbers/double.ts";
import type { Problem, UnitFamily } from "./problem.ts";

/** For each parameter, what it pays for each prize. NaN where a number is too extreme for an error bound. */
export type RoughRates = Float64Array[];

export interface Bounded {
  bound: number;
  /** The e that gave the bound. */
  part: number;
  /** The first term at each corner, for that e. Bit k of a corner's number says whether parameter k is high. */
  atCorners: number[];
  /** The parameter to split: the one along which the tangent is furthest off. */
  axis: number;
  /** How much the expected payment rises across the box, by the tangent. */
  swing: number;
}

/** The best response at a point. */
export interface RoughTangent {
  point: number[];
  agentUtility: number;
  principalUtility: number;
  slopes: number[];
}

/** Each e is this many times smaller than the last. */
const SHRINK = 3;
const WORK = { perRate: 12, perCorner: 90, pay: 60, payPerPrize: 2, payPerRate: 1 };

export function roughRates({ rates, scales }: UnitFamily): RoughRates {
  spend(WORK.perRate * rates.length * rates[0].length);
  return rates.map((column, k) => {
    const [rough, scale] = [new Float64Array(column.length), approximate(scales[k])];
    for (let j = 0; j < rough.length; j++) if (column[j].n !== 0n) rough[j] = scale * approximate(column[j]);
    return rough;
  });
}

export class Bounds {
  readonly #rough: Problem["market"]["approximate"];
  readonly #agent: DoubleAgent;
  readonly #firstBest: number;
  /** The most that a prize is worth to both sides. NaN if any number of the instance is extreme. */
  readonly #largestWorth: number;

  constructor({ market, firstBest }: Problem) {
    const { probability, agentValue, principalValue, cost } = market.approximate;
    this.#rough = market.approximate;
    this.#agent = new DoubleAgent(market);
    this.#firstBest = approximate(firstBest);
    const largest = agentValue.reduce((most, value, j) => Math.max(most, value + principalValue[j]), 0);
    this.#largestWorth = [...probability, ...cost, this.#firstBest].some(Number.isNaN) ? Number.NaN : largest;
  }

  /** The most that any utility or tangent is off in the unit cube. NaN if doubles cannot be used. */
  errorOf(rates: RoughRates): number {
    this.#pay(
      rates,
      rates.map(() => 1),
      0,
    );
    let largest = 0;
    for (let j = 0; j < rates[0].length; j++) largest = Math.max(largest, this.#agent.value[j]);
    return this.#agent.error * (this.#largestWorth + largest);
  }

  tangentAt(rates: RoughRates, point: number[]): RoughTangent {
    const agentUtility = this.#agentUtility(rates, point, 0);
    const slopes = rates.map((column) => this.#agent.expectation(column));
    return { point, agentUtility, principalUtility: this.#agent.principalUtility, slopes };
  }

  /** The case e = 1: what the agent does not get of the first-best surplus. It holds for all higher parameters too. */
  surplusLeft(rates: RoughRates, point: number[], error: number): number {
    return this.#firstBest - this.#agentUtility(rates, point, 0) + 2 * error;
  }

  /**
   * Starts from the e of the enclosing box, with the `atCorners` that are known already and NaN for the others, and
   * makes e smaller while that helps. It stops as soon as the bound is below `enough`.
   */
  over(
    rates: RoughRates,
    [low, high]: number[][],
    tangent: RoughTangent,
    error: number,
    start: Bounded,
    enough: number,
  ): Bounded {
    const { slopes, point } = tangent;
    spend(WORK.perCorner * start.atCorners.length);
    const below = [
      slopes.reduce((sum, slope, k) => sum + slope * (low[k] - point[k]), tangent.agentUtility - 3 * error),
    ];
    for (const [k, slope] of slopes.entries())
      for (let corner = 0; corner < 1 << k; corner++) below.push(below[corner] + slope * (high[k] - low[k]));
    const bySurplus = this.#firstBest - below[0];
    if (bySurplus < enough) return { ...start, bound: bySurplus };

    const x = low.slice();
    const raised = (corner: number, part: number): number => {
      for (let k = 0; k < x.length; k++) x[k] = (corner >> k) & 1 ? high[k] : low[k];
      return this.#agentUtility(rates, x, part);
    };
    let { part, atCorners } = start;
    let bound = Number.NEGATIVE_INFINITY;
    for (let corner = 0; corner < below.length; corner++) {
      if (Number.isNaN(atCorners[corner])) atCorners[corner] = raised(corner, part);
      bound = Math.max(bound, (atCorners[corner] - below[corner]) / part);
    }

    // The corner that is worst for one e is likely to rule out the next, so corners are tried in that order.
    let axis = 0;
    for (let helps = true; helps && bound >= enough; ) {
      const [smaller, values] = [part / SHRINK, atCorners.slice()];
      const order = [...below.keys()].sort((i, j) => atCorners[j] - below[j] - atCorners[i] + below[i]);
      let lower = Number.NEGATIVE_INFINITY;
      for (let turn = 0; turn < order.length && helps; turn++) {
        const corner = order[turn];
        values[corner] = raised(corner, smaller);
        lower = Math.max(lower, (values[corner] - below[corner]) / smaller);
        helps = lower < bound;
      }
      if (helps) [bound, part, atCorners] = [lower, smaller, values];
      else if (x.length > 1) {
        const misses = rates.map(
          (column, k) =>
            (Math.abs(this.#agent.expectation(column) - slopes[k]) + smaller * slopes[k]) * (high[k] - low[k]),
        );
        axis = misses.indexOf(Math.max(...misses));
      }
    }
    return {
      bound: Math.min(bound, bySurplus, start.bound),
      part,
      atCorners,
      axis,
      swing: below[below.length - 1] - below[0],
    };
  }

  #pay(rates: RoughRates, x: number[], part: number): void {
    const { agentValue, principalValue } = this.#rough;
    const { value, kept } = this.#agent;
    const count = agentValue.length;
    spend(WORK.pay + count * (WORK.payPerPrize + WORK.payPerRate * rates.length));
    kept.fill(0, 0, count);
    for (let k = 0; k < rates.length; k++) {
      const [column, amount] = [rates[k], x[k]];
      for (let j = 0; j < count; j++) kept[j] += amount * column[j];
    }
    for (let j = 0; j < count; j++) {
      value[j] = agentValue[j] + (1 - part) * kept[j] + part * principalValue[j];
      kept[j] = principalValue[j] - kept[j];
    }
  }

  #agentUtility(rates: RoughRates, x: number[], part: number): number {
    this.#pay(rates, x, part);
    this.#agent.respond(this.#rough.probability, this.#rough.cost);
    return this.#agent.agentUtility;
  }
}
