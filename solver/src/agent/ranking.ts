import { spend } from "../base/budget.ts";
import type { Ties } from "../model/boxes.ts";
import { lengthOf, type Rational, reduce, sign } from "../numbers/rational.ts";
import { productWork } from "../numbers/size.ts";
import { sortFalling } from "../numbers/sort.ts";
import type { Layout } from "./layout.ts";
import type { Offer } from "./offer.ts";

/** This pays for a walk down the ranking in doubles too. */
const WORK = { setup: 2800, perItem: 50, perWord: 3 };

/**
 * The agent's order of preference, which is its whole policy (Theorem 1). Each item is a pair, compared first by
 * its value to the agent and then by its value to the principal. A box's cap item stands for the prizes at or above
 * its fair cap, less the cost. The agent opens boxes in the order of their cap items, until it holds as many higher
 * prizes as it has picks.
 */
export interface Preferences {
  layout: Layout;
  /** All items, best first. Item j is prize j, and item prizeCount + i is the cap item of box i. */
  order: number[];
  /** How many of them are better than selecting nothing. */
  worthwhile: number;
  /** 1 for a prize that is part of its box's cap item. */
  inCap: Uint8Array;
}

/** The order of preference under an offer, with the numbers that it rests on. */
export interface Ranking extends Preferences {
  offer: Offer;
  /** The offer's integers, extended to the cap items. */
  mass: bigint[];
  fixed: bigint[];
  rest: bigint[];
}

const ROUNDING: number = 2 ** -52;

export function rank(offer: Offer, ties: Ties): Ranking {
  const { market, share } = offer;
  const { boxCount, prizeCount, boxOf, amountLength } = market;
  const { probability, cost } = market.approximate;
  const nothing = prizeCount + boxCount;
  spend(WORK.setup + nothing * (WORK.perItem + WORK.perWord * amountLength));

  const mass = market.mass.slice();
  const fixed = offer.fixed.slice();
  const rest = offer.rest.slice();
  for (let box = 0; box <= boxCount; box++) {
    mass.push(box < boxCount ? 0n : 1n);
    fixed.push(box < boxCount ? -market.cost[box] : 0n);
    rest.push(0n);
  }
  const value = new Float64Array(nothing + 1);
  const error = new Float64Array(nothing + 1);
  value.set(offer.value);
  let largestError = 0;
  for (let j = 0; j < prizeCount; j++) {
    error[j] = 4 * ROUNDING * value[j];
    largestError = Math.max(largestError, error[j]);
  }

  const tieSign = ties === "principal" ? 1 : -1;
  const crossWork = 6 * productWork(amountLength, amountLength);
  const shareWork = 3 * productWork(2 * amountLength, lengthOf(share));
  // Where the numbers are short, values that the doubles cannot tell apart are closer than unequal ones can be.
  const restValue = new Float64Array(nothing + 1);
  restValue.set(offer.restValue);
  const restsAreCoarse = (4 * prizeCount + 16) * ROUNDING * offer.restSize < market.grain / 4;
  const sameWithin = restsAreCoarse ? market.grain / Number(share.d) / 4 : 0;
  function compare(x: number, y: number): number {
    const gap = value[x] - value[y];
    if (Math.abs(gap) > error[x] + error[y]) return gap;
    if (error[x] + error[y] < sameWithin) {
      const restGap = restValue[x] - restValue[y];
      return Math.abs(restGap) > market.grain / 2 ? tieSign * restGap : 0;
    }
    spend(crossWork);
    const byFixed = fixed[x] * mass[y] - fixed[y] * mass[x];
    if (share.n === 0n && byFixed !== 0n) return sign(byFixed);
    const byRest = rest[x] * mass[y] - rest[y] * mass[x];
    if (byRest === 0n) return sign(byFixed);
    spend(shareWork);
    return sign(byFixed * share.d + byRest * share.n) || tieSign * sign(byRest);
  }

  // Going down the prizes, each joins its box's cap item until one falls below it.
  const prizes = sortFalling(0, prizeCount, value, largestError, compare);
  const inCap = new Uint8Array(nothing);
  const joined = new Int32Array(boxCount);
  const chance = new Float64Array(boxCount);
  const gross = new Float64Array(boxCount);
  const grossRest = new Float64Array(boxCount);
  for (const j of prizes) {
    const box = boxOf[j];
    const cap = prizeCount + box;
    if (joined[box] < 0) continue;
    if (joined[box] > 0 && compare(j, cap) < 0) {
      joined[box] = -1;
      continue;
    }
    inCap[j] = 1;
    joined[box]++;
    mass[cap] += mass[j];
    fixed[cap] += fixed[j];
    rest[cap] += rest[j];
    chance[box] += probability[j];
    gross[box] += probability[j] * value[j];
    grossRest[box] += probability[j] * restValue[j];
    restValue[cap] = grossRest[box] / chance[box];
    value[cap] = (gross[box] - cost[box]) / chance[box];
    error[cap] = ((2 * joined[box] + 8) * ROUNDING * (gross[box] + cost[box])) / chance[box];
  }

  // Merge the cap items in. An equal prize goes first, so an agent with nothing to gain for anyone stops.
  largestError = 0;
  for (let cap = prizeCount; cap < nothing; cap++) largestError = Math.max(largestError, error[cap]);
  const order: number[] = [];
  let next = 0;
  for (const cap of sortFalling(prizeCount, nothing, value, largestError, compare)) {
    while (next < prizeCount && compare(prizes[next], cap) >= 0) order.push(prizes[next++]);
    order.push(cap);
  }
  while (next < prizeCount) order.push(prizes[next++]);

  let worthwhile = 0;
  for (let end = order.length; worthwhile < end; ) {
    const middle = (worthwhile + end) >> 1;
    if (compare(order[middle], nothing) > 0) worthwhile = middle + 1;
    else end = middle;
  }
  return { layout: market, offer, order, worthwhile, inCap, mass, fixed, rest };
}

/**
 * The items that can be selected, best first. A cap item stands for its prizes. The list ends when as many copies have
 * run out of items as there are picks, since each of them is sure to show one of those listed.
 */
export function contenders({ layout, order, worthwhile, inCap }: Preferences): number[] {
  const { boxCount, prizeCount, boxOf, count } = layout;
  const left = new Int32Array(boxCount);
  for (let j = 0; j < prizeCount; j++) left[boxOf[j]] += 1 - inCap[j];
  const items: number[] = [];
  for (let k = 0, vacant = layout.picks; k < worthwhile && vacant > 0; k++) {
    const item = order[k];
    if (inCap[item]) continue;
    items.push(item);
    if (left[boxOf[item]]-- === 0) vacant -= count[boxOf[item]];
  }
  return items;
}

/** A column of the prizes, extended to the cap items: each has its box's own entry, and those of its prizes. */
export function withCaps({ offer, inCap }: Ranking, ofPrizes: bigint[], ofBoxes: bigint[]): bigint[] {
  const { prizeCount, boxOf } = offer.market;
  const column = ofPrizes.concat(ofBoxes);
  for (let j = 0; j < prizeCount; j++) if (inCap[j]) column[prizeCount + boxOf[j]] += ofPrizes[j];
  return column;
}

export function fairCapOf({ offer, mass, fixed, rest }: Ranking, box: number): Rational {
  const { market, share } = offer;
  const cap = market.prizeCount + box;
  return reduce({ n: fixed[cap] * share.d + rest[cap] * share.n, d: mass[cap] * market.unit * share.d });
}
