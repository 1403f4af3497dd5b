import type { Market } from "../../agent/market.ts";
import type { Offer } from "../../agent/offer.ts";
import { contenders, type Ranking, rank, withCaps } from "../../agent/ranking.ts";
import { sweep } from "../../agent/sweep.ts";
import { needMemory, spend } from "../../base/budget.ts";
import { approximate } from "../../numbers/double.ts";
import { lcm } from "../../numbers/gcd.ts";
import { sign, ZERO } from "../../numbers/rational.ts";
import { productWork, words } from "../../numbers/size.ts";
import { sortBy } from "../../numbers/sort.ts";
import type { HalfSpace } from "./polytope.ts";
import type { UnitFamily } from "./problem.ts";

const WORK = { offer: 1000 };

/**
 * One policy of the agent, in integers over the family's `denominator`. At the coordinates y it gives the agent
 * `intercept` + `slopes` · y, which is a tangent of the agent's utility, and the principal `value` - `slopes` · y.
 */
export interface FeeTangent {
  intercept: bigint;
  value: bigint;
  slopes: bigint[];
}

/** Exact best responses within one family. The coordinates may be long fractions: only the ranking sees them. */
export class Tangents {
  readonly denominator: bigint;
  readonly #market: Market;
  /** The factor by which the market's unit is widened, to make every rate whole. */
  readonly #widening: bigint;
  /** For each coordinate and prize: the rate per unit of probability in the widened unit, and times the mass. */
  readonly #rates: bigint[][];
  readonly #weighted: bigint[][];
  /** In the widened unit. */
  readonly #maximum: bigint | undefined;
  /** Under a maximum: one prize for each fee base, the highest base first, and each prize's place in that list. */
  readonly #byBase: number[] = [];
  readonly #places: number[] = [];
  readonly #length: number;
  /** No payment is ever cut off, neither at 0 nor at a maximum. */
  readonly #isLinear: boolean;

  constructor(market: Market, { rates, scales, maximum, hasThreshold }: UnitFamily) {
    let common = maximum?.d ?? 1n;
    for (const [k, column] of rates.entries())
      for (const { d } of column) if (d !== 1n || common % scales[k].d !== 0n) common = lcm(common, d * scales[k].d);
    this.#length = market.amountLength + words(common);
    needMemory(market.prizeCount * rates.length * 2 * (24 + 8 * this.#length));
    spend(market.prizeCount * rates.length * 4 * productWork(this.#length, this.#length));
    this.#market = market;
    this.#widening = common;
    this.denominator = market.denominator * common;
    this.#rates = rates.map((column, k) => column.map(({ n, d }) => (n * scales[k].n * common) / (d * scales[k].d)));
    this.#weighted = this.#rates.map((column) => column.map((rate, j) => rate * market.mass[j] * market.unit));
    this.#maximum = maximum && (maximum.n * common) / maximum.d;
    this.#isLinear = !maximum && !hasThreshold;
    if (maximum) this.#sortByBase();
  }

  /** For each fee base from the highest down, the half-space of the polytope in which it reaches the maximum. */
  walls(): HalfSpace[] {
    spend(this.#byBase.length * (this.#rates.length + 2) * 3 * productWork(this.#length, this.#length));
    return this.#byBase.map((j) => [...this.#rates.map((column) => column[j]), 0n, -(this.#maximum ?? 0n)]);
  }

  /**
   * The best response, with ties for the principal, to the coordinates of a vertex. With `capped`, that
   * many of the highest fee bases are paid the maximum, and the others are not cut off at it.
   */
  at(point: bigint[], capped?: number): FeeTangent {
    const market = this.#market;
    const maximum = this.#maximum;
    const { amounts, isCapped, ranking } = this.paying(point, capped);

    // A payment that is cut off, at 0 or at the maximum, does not move with the coordinates.
    const moving = this.#isLinear
      ? this.#weighted
      : this.#weighted.map((column) => column.map((rate, j) => (isCapped(j) || amounts[j] < 0n ? 0n : rate)));
    const cappedMass = maximum === undefined ? [] : [market.mass.map((mass, j) => (isCapped(j) ? mass : 0n))];
    const noCost = market.cost.map(() => 0n);
    const costs = market.cost.map((cost) => -cost);
    const columns = [
      withCaps(ranking, market.agent, costs),
      ...[market.principal, ...moving, ...cappedMass].map((column) => withCaps(ranking, column, noCost)),
    ];
    const sums = sweep(market, contenders(ranking), ranking.mass, columns);
    const constant = maximum === undefined ? 0n : sums[2 + moving.length] * maximum * market.unit;
    return {
      intercept: sums[0] * this.#widening + constant,
      value: sums[1] * this.#widening - constant,
      slopes: sums.slice(2, 2 + moving.length),
    };
  }

  /** The order of preference behind that response. `amounts` are the payments before they are cut off. */
  paying(point: bigint[], capped?: number): { amounts: bigint[]; isCapped(j: number): boolean; ranking: Ranking } {
    const market = this.#market;
    const maximum = this.#maximum;
    const [numerators, divisor] = [point.slice(0, -2), point[point.length - 1]];
    spend(market.prizeCount * numerators.length * productWork(this.#length, words(divisor)));
    const amounts = market.mass.map((_, j) => {
      let amount = 0n;
      for (let k = 0; k < numerators.length; k++)
        if (this.#rates[k][j] !== 0n) amount += this.#rates[k][j] * numerators[k];
      return amount;
    });
    const most = (maximum ?? 0n) * divisor;
    const isCapped = (j: number): boolean =>
      maximum !== undefined && (capped === undefined ? amounts[j] > most : this.#places[j] < capped);
    const payments = this.#isLinear
      ? amounts
      : amounts.map((amount, j) => (isCapped(j) ? most : amount < 0n ? 0n : amount));
    return { amounts, isCapped, ranking: rank(this.#offer(payments, divisor), "principal") };
  }

  /** In a percentage the sum of a prize's rates rises with its fee base. */
  #sortByBase(): void {
    const sizes = this.#rates[0].map((_, j) => this.#rates.reduce((sum, column) => sum + column[j], 0n));
    for (const j of sortBy([...sizes.keys()], (x, y) => sign(sizes[y] - sizes[x]))) {
      if (sizes[j] !== sizes[this.#byBase.at(-1) ?? -1]) this.#byBase.push(j);
      this.#places[j] = this.#byBase.length - 1;
    }
  }

  /** Only as much of an offer as `rank` reads: the market's `agent` and `principal` keep their old unit. */
  #offer(payments: bigint[], divisor: bigint): Offer {
    const base = this.#market;
    const factor = this.#widening * divisor;
    const amountLength = this.#length + words(divisor);
    const { prizeCount, mass, unit, agent, principal, approximate: rough } = base;
    needMemory(prizeCount * 4 * (16 + 8 * amountLength));
    spend(WORK.offer + prizeCount * 4 * productWork(this.#length, words(divisor)));
    const market: Market = {
      ...base,
      unit: unit * factor,
      cost: base.cost.map((cost) => cost * factor),
      grain: base.grain / Number(factor),
      amountLength,
    };
    const [value, restValue] = [rough.agentValue.slice(), rough.principalValue.slice()];
    const [fixed, rest]: bigint[][] = [[], []];
    const known = new Map<bigint, number>();
    let restSize = 0;
    for (let j = 0; j < prizeCount; j++) {
      const payment = payments[j];
      const paid = payment * mass[j] * unit;
      fixed.push(agent[j] * factor + paid);
      rest.push(principal[j] * factor - paid);
      const amount = known.get(payment) ?? approximate({ n: payment, d: factor });
      known.set(payment, amount);
      restSize = Math.max(restSize, restValue[j] + amount);
      value[j] += amount;
      restValue[j] -= amount;
    }
    return { market, share: ZERO, fixed, rest, value, restValue, restSize };
  }
}
