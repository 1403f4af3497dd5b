import { needMemory, spend } from "../base/budget.ts";
import type { Box, Prize } from "../model/boxes.ts";
import { approximate } from "../numbers/double.ts";
import { gcd, lcm } from "../numbers/gcd.ts";
import { integerPower, type Rational } from "../numbers/rational.ts";
import { productWork, words } from "../numbers/size.ts";
import { type Layout, layOut, perBox, splitAt } from "./layout.ts";

const WORK = { perPrize: 250 };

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
  /** The product of the totals of all copies. */
  certainty: bigint;
  denominator: bigint;
  /** A multiple of every prime in the denominator, which is short when the totals repeat. */
  primes: bigint;
  /** Unequal amounts, or averages of them, differ by at least this. It is 0 where that is too small for a double. */
  grain: number;
  /** Lengths in words, for counting work: of the longest amount, and of the average box's part of `certainty`. */
  amountLength: number;
  massLength: number;
  approximate: Record<"probability" | "agentValue" | "principalValue" | "cost", Float64Array>;
}

/** A shared unit stays below this. Further denominators lengthen only the box that has them. */
const SHORT_UNIT: bigint = 2n ** 100n;

/**
 * A long denominator that many copies have in common, or 1. A fee that gives the agent exactly its minimum has one.
 * In the boxes' totals it would lengthen every expectation once for each copy.
 */
function sharedDenominator({ count, boxCount }: Layout, amounts: Rational[][]): bigint {
  const long: bigint[] = [];
  let copies = 0;
  for (let box = 0; box < boxCount; box++) {
    const amount = amounts[box].find(({ d }) => d >= SHORT_UNIT);
    if (!amount) continue;
    long.push(amount.d);
    copies += count[box];
  }
  return copies >= Math.max(2, boxCount / 2) ? gcd(long[0], long[long.length - 1]) : 1n;
}

/** Widens `unit` for the amounts of all boxes, and gives the factor that each box still needs. */
export function commonScale(layout: Layout, start: bigint, amounts: Rational[][]): { unit: bigint; factors: bigint[] } {
  const shared = sharedDenominator(layout, amounts);
  let unit = shared < SHORT_UNIT ? start : lcm(start, shared);
  const limit = unit < SHORT_UNIT ? SHORT_UNIT : unit * SHORT_UNIT;
  const factors = amounts.map((row) => {
    let factor = 1n;
    for (const { d } of row) {
      if (d === 1n || unit % d === 0n) continue;
      const missing = d / gcd(d, unit);
      if (unit * missing < limit) unit *= missing;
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
  { start, count, boxCount }: Layout,
  total: bigint[],
  unit: bigint,
  amounts: Rational[][],
): Pick<Market, "certainty" | "denominator" | "primes" | "grain" | "amountLength" | "massLength"> {
  let bytes = 0;
  let amountLength = 1;
  let certainty = 1n;
  let primes = unit;
  let largest = 1n;
  for (let box = 0; box < boxCount; box++) {
    let longest = 0n;
    for (const { n, d } of amounts[box]) if (n > longest) longest = d === 1n ? n : n / d + longest;
    const length = words(total[box] * unit * (longest + 1n));
    const prizes = start[box + 1] - start[box];
    amountLength = Math.max(amountLength, length);
    bytes += prizes * 4 * (16 + 6 * length);
    const ofAllCopies = integerPower(total[box], count[box]);
    spend(prizes * (WORK.perPrize + 6 * productWork(length, length)));
    spend(2 * productWork(words(certainty), Math.max(length, words(ofAllCopies))));
    needMemory(bytes);
    certainty *= ofAllCopies;
    if (total[box] > largest) largest = total[box];
  }
  for (const distinct of new Set(total)) primes *= distinct;
  const massLength = words(certainty) / Math.max(1, boxCount);
  const grain = 1 / (Number(largest) ** 2 * Number(unit));
  return { certainty, denominator: certainty * unit, primes, grain, amountLength, massLength };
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

/** The same market with some runs of copies cut into shorter ones: a new one begins at each of `cuts`, which rise. */
export function splitMarket(base: Market, cuts: number[]): Market {
  if (cuts.length === 0) return base;
  const { layout, boxFrom, prizeFrom } = splitAt(base, cuts);
  const gather = (column: bigint[], from: number[]): bigint[] => from.map((k) => column[k]);
  const gatherRough = (column: Float64Array, from: number[]): Float64Array =>
    new Float64Array(from.map((k) => column[k]));
  const { probability, agentValue, principalValue, cost } = base.approximate;
  return {
    ...base,
    ...layout,
    massLength: (base.massLength * base.boxCount) / layout.boxCount,
    total: gather(base.total, boxFrom),
    cost: gather(base.cost, boxFrom),
    mass: gather(base.mass, prizeFrom),
    agent: gather(base.agent, prizeFrom),
    principal: gather(base.principal, prizeFrom),
    approximate: {
      probability: gatherRough(probability, prizeFrom),
      agentValue: gatherRough(agentValue, prizeFrom),
      principalValue: gatherRough(principalValue, prizeFrom),
      cost: gatherRough(cost, boxFrom),
    },
  };
}

/**
 * The same market with no more than `picks` + 1 copies of any box. The agent's utility has its kinks at the same
 * contracts in both: it bends where two items compete for the last pick, and that takes two copies to show them and
 * `picks` - 1 more to fill the other picks.
 */
export function withFewCopies(market: Market): Market {
  const { picks, boxCount, total, unit } = market;
  const count = market.count.map((copies) => Math.min(copies, picks + 1));
  const first = new Int32Array(boxCount + 1);
  let certainty = 1n;
  for (let box = 0; box < boxCount; box++) {
    const ofAllCopies = integerPower(total[box], count[box]);
    spend(productWork(words(certainty), words(ofAllCopies)));
    first[box + 1] = first[box] + count[box];
    certainty *= ofAllCopies;
  }
  return { ...market, count, first, certainty, denominator: certainty * unit, massLength: words(certainty) / boxCount };
}

/** `copies` lists every copy. Those that are one object, in a row, become one box of the market. */
export function scaleMarket(copies: Box[], picks: number): Market {
  const layout = layOut(copies, picks);
  const boxes = perBox(copies, layout);
  const { prizeCount, start, position } = layout;
  const amounts = boxes.map(amountsOf);
  const { unit, factors } = commonScale(layout, 1n, amounts);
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
