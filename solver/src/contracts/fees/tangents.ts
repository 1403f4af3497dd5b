import type { Market } from "../../agent/market.ts";
import type { Offer } from "../../agent/offer.ts";
import { contenders, rank, withCaps } from "../../agent/ranking.ts";
import { sweep } from "../../agent/sweep.ts";
import { needMemory, spend } from "../../budget.ts";
import { approximate } from "../../numbers/double.ts";
import { lcm } from "../../numbers/gcd.ts";
import { ZERO } from "../../numbers/rational.ts";
import { productWork, words } from "../../numbers/size.ts";
import type { UnitFamily } from "./problem.ts";

const WORK = { offer: 1000 };

/**
 * One policy of the agent, in integers over the family's `denominator`. Under the parameters x it gives the agent
 * `intercept` + `slopes` · x, which is a tangent of the agent's utility, and the principal `value` - `slopes` · x.
 */
export interface Tangent {
  intercept: bigint;
  value: bigint;
  slopes: bigint[];
}

/** Exact best responses within one family. The parameters may be long fractions: only the ranking sees them. */
export class Tangents {
  readonly denominator: bigint;
  readonly #market: Market;
  /** The factor by which the market's unit is widened, to make every rate whole. */
  readonly #widening: bigint;
  /** For each parameter and prize: the rate per unit of probability in the widened unit, and times the mass. */
  readonly #rates: bigint[][];
  readonly #weighted: bigint[][];
  readonly #length: number;

  constructor(market: Market, { rates, scales }: UnitFamily) {
    let common = 1n;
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
  }

  /** The best response, with ties for the principal, to the parameters `numerators` / `divisor`. */
  at(numerators: bigint[], divisor: bigint): Tangent {
    const market = this.#market;
    const ranking = rank(this.#offer(numerators, divisor), "principal");
    const items = contenders(ranking);
    const noCost = market.cost.map(() => 0n);
    const columns = [
      withCaps(
        ranking,
        market.agent,
        market.cost.map((cost) => -cost),
      ),
      ...[market.principal, ...this.#weighted].map((column) => withCaps(ranking, column, noCost)),
    ];
    const sums: bigint[] = [];
    for (let k = 0; k < columns.length; k += 2)
      sums.push(...sweep(market, items, ranking.mass, [columns[k], columns[k + 1] ?? columns[k]]));
    return {
      intercept: sums[0] * this.#widening,
      value: sums[1] * this.#widening,
      slopes: sums.slice(2, columns.length),
    };
  }

  /** Only as much of an offer as `rank` reads: the market's `agent` and `principal` keep their old unit. */
  #offer(numerators: bigint[], divisor: bigint): Offer {
    const base = this.#market;
    const factor = this.#widening * divisor;
    const amountLength = this.#length + words(divisor);
    const { prizeCount, mass, unit, agent, principal, approximate: rough } = base;
    needMemory(prizeCount * 4 * (16 + 8 * amountLength));
    spend(WORK.offer + prizeCount * (4 + numerators.length) * productWork(this.#length, words(divisor)));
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
      let payment = 0n;
      for (let k = 0; k < numerators.length; k++)
        if (this.#rates[k][j] !== 0n) payment += this.#rates[k][j] * numerators[k];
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
