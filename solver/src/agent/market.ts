import { needMemory, spend } from "../budget.ts";
import type { Box, Prize } from "../model.ts";
import { approximate } from "../numbers/double.ts";
import { gcd, lcm } from "../numbers/gcd.ts";
import type { Rational } from "../numbers/rational.ts";
import { productWork, words } from "../numbers/size.ts";

const WORK = { perPrize: 250 };

/** Which box each prize belongs to. Prizes of probability 0 are left out, and the rest are numbered in one run. */
export interface Layout {
  boxCount: number;
  prizeCount: number;
  /** Box i holds the prizes from start[i] up to start[i + 1]. */
  start: Int32Array;
  /** The box of each item. Items are the prizes, followed by one cap item per box. */
  boxOf: Int32Array;
  /** Each prize's position in its box as given. */
  position: Int32Array;
}

/**
 * An instance in integers. In box i a probability p is the mass p × total[i], and an amount x that arrives with
 * probability p is p × x × total[i] × unit. An expectation is then an integer over `denominator`.
 */
export interface Market extends Layout {
  unit: bigint;
  total: bigint[];
  mass: bigint[];
  agent: bigint[];
  principal: bigint[];
  cost: bigint[];
  /** The product of all totals. */
  certainty: bigint;
  denominator: bigint;
  /** A multiple of every prime in the denominator, which is short when the totals repeat. */
  primes: bigint;
  /** Unequal amounts, or averages of them, differ by at least this. It is 0 where that is too small for a double. */
  grain: number;
  /** Lengths in words, for counting work: of the longest amount, and of the average mass. */
  amountLength: number;
  massLength: number;
  approximate: Record<"probability" | "agentValue" | "principalValue" | "cost", Float64Array>;
}

/** A shared unit stays below this. Further denominators lengthen only the box that has them. */
const SHORT_UNIT: bigint = 2n ** 100n;

/** Widens `unit` for the amounts of all boxes, and gives the factor that each box still needs. */
export function commonScale(start: bigint, amounts: Rational[][]): { unit: bigint; factors: bigint[] } {
  let unit = start;
  const factors = amounts.map((row) => {
    let factor = 1n;
    for (const { d } of row) {
      if (d === 1n || unit % d === 0n) continue;
      const missing = d / gcd(d, unit);
      if (unit * missing < SHORT_UNIT) unit *= missing;
      else factor = lcm(factor, missing);
    }
    return factor;
  });
  return { unit, factors };
}

/** An amount times a multiple of its denominator. */
export function scaled(x: Rational, scale: bigint): bigint {
  return x.d === 1n ? x.n * scale : x.n * (scale / x.d);
}

/** Pays for, and makes room for, the integers of boxes whose totals and largest amounts are given. */
export function sizeUp(
  { start, boxCount }: Layout,
  total: bigint[],
  unit: bigint,
  amounts: Rational[][],
): Pick<Market, "certainty" | "denominator" | "primes" | "grain" | "amountLength" | "massLength"> {
  let [bytes, amountLength, certainty, primes, largest] = [0, 1, 1n, unit, 1n];
  for (let box = 0; box < boxCount; box++) {
    let longest = 0n;
    for (const { n, d } of amounts[box]) if (n > longest) longest = d === 1n ? n : n / d + longest;
    const length = words(total[box] * unit * (longest + 1n));
    const prizes = start[box + 1] - start[box];
    amountLength = Math.max(amountLength, length);
    bytes += prizes * 4 * (16 + 6 * length);
    spend(prizes * (WORK.perPrize + 6 * productWork(length, length)) + 2 * productWork(words(certainty), length));
    needMemory(bytes);
    certainty *= total[box];
    if (total[box] > largest) largest = total[box];
  }
  for (const distinct of new Set(total)) primes *= distinct;
  const massLength = words(certainty) / Math.max(1, boxCount);
  const grain = 1 / (Number(largest) ** 2 * Number(unit));
  return { certainty, denominator: certainty * unit, primes, grain, amountLength, massLength };
}

function layOut(boxes: Box[]): Layout {
  const start = new Int32Array(boxes.length + 1);
  const boxOf: number[] = [];
  const position: number[] = [];
  boxes.forEach(({ prizes }, box) => {
    for (let j = 0; j < prizes.length; j++) {
      if (prizes[j].probability.n === 0n) continue;
      boxOf.push(box);
      position.push(j);
    }
    start[box + 1] = position.length;
  });
  for (let box = 0; box < boxes.length; box++) boxOf.push(box);
  return {
    boxCount: boxes.length,
    prizeCount: position.length,
    start,
    boxOf: new Int32Array(boxOf),
    position: new Int32Array(position),
  };
}

/** The prizes as given, in the layout's order. */
export function prizesOf(boxes: Box[], { position, boxOf }: Layout): Prize[] {
  return Array.from(position, (at, j) => boxes[boxOf[j]].prizes[at]);
}

function amountsOf({ cost, prizes }: Box): Rational[] {
  const amounts = [cost];
  for (const prize of prizes) if (prize.probability.n !== 0n) amounts.push(prize.agentValue, prize.principalValue);
  return amounts;
}

function oddsOf(prizes: Prize[]): bigint {
  let odds = 1n;
  for (const { probability } of prizes) if (odds !== probability.d) odds = lcm(odds, probability.d);
  return odds;
}

export function scaleMarket(boxes: Box[]): Market {
  const layout = layOut(boxes);
  const { prizeCount, start, position } = layout;
  const amounts = boxes.map(amountsOf);
  const { unit, factors } = commonScale(1n, amounts);
  const odds = boxes.map((box) => oddsOf(box.prizes));
  const total = odds.map((value, box) => value * factors[box]);
  const market: Market = {
    ...layout,
    ...sizeUp(layout, total, unit, amounts),
    unit,
    total,
    mass: [],
    agent: [],
    principal: [],
    cost: boxes.map((box, i) => scaled(box.cost, total[i] * unit)),
    approximate: {
      probability: new Float64Array(prizeCount),
      agentValue: new Float64Array(prizeCount),
      principalValue: new Float64Array(prizeCount),
      cost: Float64Array.from(boxes.map((box) => approximate(box.cost))),
    },
  };
  boxes.forEach(({ prizes }, box) => {
    const money = unit * factors[box];
    for (let j = start[box]; j < start[box + 1]; j++) {
      const { probability, agentValue, principalValue } = prizes[position[j]];
      const chances = scaled(probability, odds[box]);
      market.mass.push(factors[box] === 1n ? chances : chances * factors[box]);
      market.agent.push(chances * (money === 1n ? agentValue.n : scaled(agentValue, money)));
      market.principal.push(chances * (money === 1n ? principalValue.n : scaled(principalValue, money)));
      market.approximate.probability[j] = approximate(probability);
      market.approximate.agentValue[j] = approximate(agentValue);
      market.approximate.principalValue[j] = approximate(principalValue);
    }
  });
  return market;
}
