import { fairCap } from "../../../agent/fair-cap.ts";
import { perBox, perCopy } from "../../../agent/layout.ts";
import type { Response } from "../../../agent/response.ts";
import { type Box, type Payments, type Prize, worthOf } from "../../../model/boxes.ts";
import { partBetween } from "../../../model/contracts/tiered.ts";
import {
  accumulate,
  add,
  compare,
  divide,
  max,
  min,
  multiply,
  type Rational,
  reduce,
  subtract,
  ZERO,
} from "../../../numbers/rational.ts";
import { sortBy } from "../../../numbers/sort.ts";
import { highestValue } from "./maximum.ts";
import type { GeneralProblem, LevelPlan } from "./problem.ts";

/** A box whose prizes are all possible, and whose expected worth exceeds its cost. */
interface PaidBox {
  cost: Rational;
  prizes: (Prize & { worth: Rational })[];
}

/** What a prize of a cap item can add towards its box's cost. */
interface Funder {
  probability: Rational;
  /** What the principal keeps of the prize once it is lifted to the cap. */
  value: Rational;
  /** Under a maximum, the most that can be paid on top of that. */
  room: Rational | undefined;
}

/** Under a maximum: its amount, and for each prize whether it is meant to be in the cap item. */
interface Limited {
  maximum: Rational;
  inCap?: ArrayLike<number>;
}

/** The highest cap, no higher than the top level, whose cost is covered with no prize valued above its `limit`. */
function affordableCap({ prizes, cost }: PaidBox, levels: Rational[], limits: Rational[]): Rational {
  const falling = sortBy([...levels.keys()], (j, k) => compare(levels[k], levels[j]));
  let mass = ZERO;
  let net: Rational = subtract(ZERO, cost);
  let cap = ZERO;
  for (const [k, j] of falling.entries()) {
    if (k > 0 && compare(levels[j], cap) < 0) break;
    mass = accumulate(mass, prizes[j].probability);
    net = accumulate(net, multiply(prizes[j].probability, limits[j]));
    cap = min(levels[j], divide(net, mass));
  }
  return reduce(cap);
}

/**
 * The amount above which the principal must give up what she keeps of the funders, for that to average `cost`. A funder
 * that runs out of room leaves the rest to the others. There is no such amount if all of them run out.
 */
function keptAtMost(funders: Funder[], cost: Rational): Rational | undefined {
  let open = funders;
  for (let left = cost; open.length > 0; ) {
    const keeps = fairCap(open, left);
    const stillOpen: Funder[] = [];
    for (const funder of open) {
      const { probability, value, room } = funder;
      if (room && compare(subtract(value, keeps), room) > 0) left = subtract(left, multiply(probability, room));
      else stillOpen.push(funder);
    }
    if (stillOpen.length === open.length) return keeps;
    open = stillOpen;
  }
  return undefined;
}

/**
 * Payments that put a box's prizes on the levels wanted, never paying more than a prize's value. A level that would
 * need more is lowered, which cannot lose the principal anything (docs: "Payments above value never help").
 * Within the cap item, the cost is covered from the prizes that leave the principal most.
 *
 * Under a maximum, that amount is the limit in place of the value: a poor prize may have to cover what a good one
 * cannot.
 */
function payBox(box: PaidBox, wanted: Rational[], limited?: Limited): Rational[] {
  const { prizes } = box;
  const limits = prizes.map((prize) => (limited ? highestValue(prize, limited.maximum) : prize.worth));
  const levels = wanted.map((level, j) => min(level, limits[j]));
  const cap = affordableCap(box, levels, limits);
  const atCap = [...prizes.keys()].filter((j) => compare(levels[j], cap) >= 0);
  const values = levels.slice();
  let covered = ZERO;
  for (const j of atCap) {
    values[j] = max(prizes[j].agentValue, cap);
    covered = accumulate(covered, multiply(prizes[j].probability, subtract(values[j], cap)));
  }

  const uncovered = subtract(box.cost, covered);
  const payments = prizes.map((prize, j) => subtract(values[j], prize.agentValue));
  const funders = prizes.map(({ probability, worth }, j) => ({
    probability,
    value: subtract(worth, values[j]),
    room: limited && subtract(limits[j], values[j]),
  }));
  // If the prizes that were meant for the cap item cannot cover the cost, all those on its level do.
  for (const chosen of [atCap.filter((j) => limited?.inCap?.[j]), atCap]) {
    const keeps = keptAtMost(
      chosen.map((j) => funders[j]),
      uncovered,
    );
    if (!keeps) continue;
    for (const j of chosen)
      payments[j] = add(payments[j], partBetween(subtract(funders[j].value, keeps), ZERO, funders[j].room));
    break;
  }
  return payments.map(reduce);
}

/**
 * `inCap` marks the prizes of the plan's cap items. It matters only under a maximum. `lifts` are added to the levels.
 */
export function payPlan(
  { boxes, market, levels, maximum }: GeneralProblem,
  plan: LevelPlan,
  inCap?: Uint8Array,
  lifts?: Rational[],
): Payments {
  const levelOf = (j: number): Rational => add(levels[plan[j]], lifts?.[j] ?? ZERO);
  return boxes.map((box, i) =>
    payBox(
      box,
      box.prizes.map((_, j) => levelOf(market.start[i] + j)),
      maximum && { maximum: maximum.amount, inCap: inCap?.subarray(market.start[i]) },
    ),
  );
}

function possibleIn(box: Box): number[] {
  return [...box.prizes.keys()].filter((j) => box.prizes[j].probability.n !== 0n);
}

/** The same for a box as it was given, with a level for each of its possible prizes. The others are paid nothing. */
function payLevels(box: Box, wanted: Rational[], limited?: Limited): Rational[] {
  const possible = possibleIn(box);
  const prizes = possible.map((j) => ({ ...box.prizes[j], worth: worthOf(box.prizes[j]) }));
  const payments = box.prizes.map(() => ZERO);
  for (const [k, payment] of payBox({ cost: box.cost, prizes }, wanted, limited).entries())
    payments[possible[k]] = payment;
  return payments;
}

/**
 * Payments under a maximum that put the items of a response's ranking on new levels. `levelOf` is asked for each item
 * of the boxes that the agent may open, from the top down, with the prizes that the item stands for.
 */
export function payRanking(
  boxes: Box[],
  { ranking, items }: Response,
  maximum: Rational,
  levelOf: (item: number, prizes: number[]) => Rational,
): Payments {
  const { layout, order, inCap } = ranking;
  const { prizeCount, boxOf, start } = layout;
  const isOpened = new Set(items.map((item) => boxOf[item]));
  const levels: Rational[] = [];
  for (const item of order) {
    const box = boxOf[item];
    if (inCap[item] || !isOpened.has(box)) continue;
    const prizes = item < prizeCount ? [item] : [];
    for (let j = start[box]; item >= prizeCount && j < start[box + 1]; j++) if (inCap[j]) prizes.push(j);
    const level = levelOf(item, prizes);
    for (const j of prizes) levels[j] = level;
  }
  const rows = perBox(boxes, layout).map((box, i) =>
    isOpened.has(i)
      ? payLevels(box, levels.slice(start[i], start[i + 1]), { maximum, inCap: inCap.subarray(start[i]) })
      : box.prizes.map(() => ZERO),
  );
  return perCopy(rows, layout);
}

/** A box's payments made no higher than the prizes' values, at no loss to the principal. */
export function withinValue(box: Box, payments: Rational[]): Rational[] {
  const outcomes = possibleIn(box).map((j) => ({
    probability: box.prizes[j].probability,
    value: add(box.prizes[j].agentValue, payments[j]),
  }));
  const cap = fairCap(outcomes, box.cost);
  if (cap.n < 0n) return payments.map(() => ZERO);
  return payLevels(
    box,
    outcomes.map(({ value }) => min(value, cap)),
  );
}
