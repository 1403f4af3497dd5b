import { DoubleCountAbove } from "../../../agent/double-count-above.ts";
import { type Market, scaleMarket } from "../../../agent/market.ts";
import { linearOffer } from "../../../agent/offer.ts";
import { fairCapOf, type Ranking, rank } from "../../../agent/ranking.ts";
import { toDouble } from "../../../numbers/double.ts";
import { compare, ONE, type Rational, ZERO } from "../../../numbers/rational.ts";
import type { EssentialBox } from "../../../paper/essential-boxes.ts";
import { type Maximum, maximumOf } from "./maximum.ts";

/**
 * An instance as the general method sees it (docs: "Finitely many contracts matter").
 *
 * An item is a single prize, or a box's cap item. Its level is what it is worth to the agent once it is paid, and its
 * floor is the lowest level that it can have: a prize's agent value, or a box's basic cap but at least 0. The cheapest
 * contract for a ranking gives every item the level of some floor, so those are the only levels that are searched.
 */
export interface GeneralProblem {
  boxes: EssentialBox[];
  market: Market;
  /** The most prizes in one box, and the highest worth of any. */
  widest: number;
  highestWorth: number;
  /** The agent's ranking when it is paid nothing, and when it is paid the whole value of every prize. */
  unpaid: Ranking;
  firstBest: Ranking;
  /** The distinct floors, rising from 0. Everywhere else a level is an index into this list. */
  levels: Rational[];
  /** The floor of each item. The prizes come first, and then each box's cap item. */
  floor: Int32Array;
  /** The amount of each level. This and the next four arrays hold the nearest doubles to exact numbers. */
  height: Float64Array;
  probability: Float64Array;
  worth: Float64Array;
  cost: Float64Array;
  firstBestCap: Float64Array;
  maximum: Maximum | undefined;
  /** How many copies each box stands for, in a search that pays copies in groups. Otherwise each stands for one. */
  copies: Int32Array | undefined;
  /**
   * Working space for going down a ranked list, which the local search does once for each box. Typed arrays lie outside
   * the heap, so new ones for each pass would pile up by tens of megabytes before a collection. `countAbove` reads `count`.
   */
  scratch: { count: Int32Array; countAbove: DoubleCountAbove };
}

/** A level for every prize. A box's cap is on the highest level of its prizes. */
export type LevelPlan = Int32Array;

/** Under a maximum, leave out the boxes that no payment can make the agent open. */
export function generalProblemOf(
  boxes: EssentialBox[],
  picks = 1,
  maximum?: Rational,
  copies?: Int32Array,
): GeneralProblem {
  const market = scaleMarket(boxes, picks);
  const prizes = boxes.flatMap((box) => box.prizes);
  const unpaid = rank(linearOffer(market, ZERO), "principal");
  const levels = [ZERO];
  const floor = new Int32Array(unpaid.order.length);
  for (const item of unpaid.order.toReversed()) {
    const value = item < prizes.length ? prizes[item].agentValue : fairCapOf(unpaid, market.boxOf[item]);
    if (compare(value, levels[levels.length - 1]) > 0) levels.push(value);
    floor[item] = levels.length - 1;
  }
  const firstBest = rank(linearOffer(market, ONE), "principal");
  // A group may grow, and one with as many copies as there are picks takes all the room that any can.
  const count = market.count.map((own) => (copies ? picks : own));
  return {
    boxes,
    market,
    widest: boxes.reduce((most, box) => Math.max(most, box.prizes.length), 0),
    highestWorth: boxes.reduce((most, box) => Math.max(most, toDouble(box.prizes[0].worth)), 0),
    unpaid,
    firstBest,
    levels,
    floor,
    height: new Float64Array(levels.map(toDouble)),
    probability: new Float64Array(prizes.map((prize) => toDouble(prize.probability))),
    worth: new Float64Array(prizes.map((prize) => toDouble(prize.worth))),
    cost: new Float64Array(boxes.map((box) => toDouble(box.cost))),
    firstBestCap: new Float64Array(boxes.map((_, box) => toDouble(fairCapOf(firstBest, box)))),
    maximum: maximum && maximumOf(maximum, boxes, market, levels),
    copies,
    scratch: { count, countAbove: new DoubleCountAbove({ ...market, count }) },
  };
}

/** The floor that a prize counts for while its box is unopened, which is at most the floor of the box's cap item. */
export function cappedFloor({ market, floor }: GeneralProblem, prize: number): number {
  return Math.min(floor[prize], floor[market.prizeCount + market.boxOf[prize]]);
}

/** The cheapest plan that keeps a ranking. It puts each item on the highest floor at or below it in the ranking. */
export function planOf({ market, floor }: GeneralProblem, { order, inCap }: Ranking): LevelPlan {
  const plan = new Int32Array(market.prizeCount);
  const capLevel = new Int32Array(market.boxCount);
  let level = 0;
  for (const item of order.toReversed()) {
    if (!inCap[item]) level = Math.max(level, floor[item]);
    if (item < market.prizeCount) plan[item] = inCap[item] ? capLevel[market.boxOf[item]] : level;
    else capLevel[market.boxOf[item]] = level;
  }
  return plan;
}
