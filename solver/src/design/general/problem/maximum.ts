// What a maximum fee means for a ranking. A prize can be lifted only as far as its agent value plus the maximum, and a
// cap item must be able to cover its box's cost with no payment above the maximum.

import { fairCap } from "../../../agent/fair-cap.ts";
import type { Market } from "../../../agent/market.ts";
import type { Box, Payments, Prize } from "../../../model/boxes.ts";
import { mostFor } from "../../../model/payments.ts";
import { toDouble } from "../../../numbers/double.ts";
import { add, compare, multiply, type Rational, subtract, whole } from "../../../numbers/rational.ts";
import { type EssentialBox, sourcesOf } from "../../../paper/essential-boxes.ts";
import type { Deal } from "../../deal.ts";

/** In doubles, a cost counts as covered if it is missed by no more than this part. */
const ROUNDING = 1e-12;

export function isWithinMaximum({ maximum }: Pick<Deal, "maximum">, payments: Payments): boolean {
  if (!maximum) return true;
  return payments.every((row, i) => row === payments[i - 1] || row.every((payment) => compare(payment, maximum) <= 0));
}

/** The most that a prize can be worth to the agent. */
export function highestValue(prize: Prize, maximum: Rational): Rational {
  return add(prize.agentValue, mostFor(prize, maximum));
}

/** The fair cap of a box in which every prize is paid the maximum. No contract gives it a higher one. */
function highestCap({ prizes, cost }: Box, maximum: Rational): Rational {
  const outcomes = prizes.map((prize) => ({ probability: prize.probability, value: highestValue(prize, maximum) }));
  return fairCap(outcomes, cost);
}

/** The boxes that the agent can be paid to open. */
export function openableUnder(maximum: Rational, boxes: EssentialBox[]): EssentialBox[] {
  const sources = sourcesOf(boxes).filter(({ box }) => highestCap(box, maximum).n >= 0n);
  const openable = new Set(sources.map(({ box }) => box.prizes));
  return boxes.filter((box) => openable.has(box.prizes));
}

/** The index of the highest of the rising levels that is at most `value`, which is not negative. */
function levelAtMost(levels: Rational[], value: Rational): number {
  let low = 0;
  for (let high = levels.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (compare(levels[middle], value) <= 0) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A maximum fee, for boxes that the agent can still be paid to open. */
export class Maximum {
  readonly amount: Rational;
  /** The highest level that each item can be lifted to: prizes, then caps. */
  readonly highestLevel: Int32Array;
  readonly #prizes: Prize[];
  readonly #market: Market;
  readonly #levels: Rational[];
  readonly #height: Float64Array;
  readonly #probability: Float64Array;
  readonly #valueAtMost: Float64Array;
  readonly #cost: Float64Array;

  constructor(amount: Rational, boxes: Box[], market: Market, levels: Rational[]) {
    const prizes = boxes.flatMap((box) => box.prizes);
    const values = prizes.map((prize) => highestValue(prize, amount));
    const caps = boxes.map((box) => highestCap(box, amount));
    this.amount = amount;
    this.highestLevel = Int32Array.from([...values, ...caps], (value) => levelAtMost(levels, value));
    this.#prizes = prizes;
    this.#market = market;
    this.#levels = levels;
    this.#height = Float64Array.from(levels, toDouble);
    this.#probability = Float64Array.from(prizes, (prize) => toDouble(prize.probability));
    this.#valueAtMost = Float64Array.from(values, toDouble);
    this.#cost = Float64Array.from(boxes, (box) => toDouble(box.cost));
  }

  /** Whether these prizes of a box, each paid the maximum, exceed a level by at least the box's cost on average. */
  coversCost(box: number, prizes: number[], level: number): boolean {
    const { agent, mass, cost, unit } = this.#market;
    let uncovered = cost[box];
    let chance = 0n;
    for (const j of prizes) {
      // A refused prize is in a cap item only on the level 0, where it covers nothing.
      if (this.#prizes[j].isRefused) continue;
      uncovered -= agent[j];
      chance += mass[j];
    }
    const excess = multiply(whole(chance * unit), subtract(this.amount, this.#levels[level]));
    return compare(excess, whole(uncovered)) >= 0;
  }

  /** In doubles, the highest level of an item with these prizes. For a cap item give its box, and otherwise -1. */
  roughHighest(prizes: number[], box: number): number {
    let lowest = Number.POSITIVE_INFINITY;
    let mass = 0;
    let net = box < 0 ? 0 : -this.roughCost(box);
    for (const j of prizes) {
      lowest = Math.min(lowest, this.#valueAtMost[j]);
      mass += this.#probability[j];
      net += this.#probability[j] * this.#valueAtMost[j];
    }
    return Math.min(lowest, net / mass);
  }

  /** For `coversCost` in doubles: what one prize can cover of its box's cost. */
  roughCover(prize: number, level: number): number {
    return this.#probability[prize] * (this.#valueAtMost[prize] - this.#height[level]);
  }

  /** For `coversCost` in doubles: what the prizes of a cap item must cover together. */
  roughCost(box: number): number {
    return this.#cost[box] * (1 - ROUNDING);
  }
}
