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
export interface Maximum {
  amount: Rational;
  /** The highest level that each item can be lifted to: prizes, then caps. */
  highestLevel: Int32Array;
  /** In doubles, the most that each prize can be worth to the agent. */
  valueAtMost: Float64Array;
  /** Whether these prizes of a box, each paid the maximum, exceed a level by at least the box's cost on average. */
  coversCost(box: number, prizes: number[], level: number): boolean;
}

export function maximumOf(amount: Rational, boxes: Box[], market: Market, levels: Rational[]): Maximum {
  const all = boxes.flatMap((box) => box.prizes);
  const values = all.map((prize) => highestValue(prize, amount));
  const caps = boxes.map((box) => highestCap(box, amount));
  return {
    amount,
    highestLevel: Int32Array.from([...values, ...caps], (value) => levelAtMost(levels, value)),
    valueAtMost: Float64Array.from(values, toDouble),
    coversCost(box: number, prizes: number[], level: number): boolean {
      let uncovered = market.cost[box];
      let chance = 0n;
      for (const j of prizes) {
        // A refused prize is in a cap item only on the level 0, where it covers nothing.
        if (all[j].isRefused) continue;
        uncovered -= market.agent[j];
        chance += market.mass[j];
      }
      const excess = multiply(whole(chance * market.unit), subtract(amount, levels[level]));
      return compare(excess, whole(uncovered)) >= 0;
    },
  };
}
