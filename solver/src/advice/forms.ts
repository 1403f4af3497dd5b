// The form in which the plain fees of each shape are searched. In its usual terms, a fee of a form meets the floor.

import { SHAPES, type ShapeName } from "../design/fees/shapes/index.ts";
import { plainTiers } from "../design/fees/shapes/tiered.ts";
import type { Form, Terms } from "../design/form.ts";
import { Grid } from "../design/rounding/grid.ts";
import { type Box, baseOf, outcomeOf } from "../model/boxes.ts";
import { type Contract, type Fee, paymentsOf } from "../model/contracts/index.ts";
import type { TieredFee } from "../model/contracts/tiered.ts";
import { atMost } from "../model/payments.ts";
import { roundedUpTo } from "../numbers/digits.ts";
import {
  add,
  compare,
  divide,
  floor,
  max,
  multiply,
  ONE,
  type Rational,
  reduce,
  subtract,
  whole,
  ZERO,
} from "../numbers/rational.ts";
import { type Group, payableNames } from "../pipeline/plain/names.ts";
import { PLAIN_DIGITS } from "../pipeline/plain/plainness.ts";
import type { Least } from "./floor.ts";
import { sizeOf } from "./standard-form.ts";
import type { Advising } from "./task.ts";

/** Steps are this fine a part of the largest amount, or of a whole share, so that only the digits limit a term. */
const FINEST: Rational = whole(10n ** 10n);
/**
 * A salary or a price is something that the agent helps to settle, which the model does not know. A share of nearly all
 * of it above a threshold would invite the agent to push it up. So where the fee base is not the value itself, a fee
 * with a threshold or tiers hands over at most this much of each further unit.
 */
const LARGEST_MARGINAL_SHARE: Rational = { n: 1n, d: 2n };

/** The least short amount that meets all the floors, or those of one name. */
function leastAmount(floors: Least[], group?: Group): Rational {
  const own = floors.filter(({ prize }) => !group || outcomeOf(prize) === group.name);
  return roundedUpTo(own.map(({ amount }) => amount).reduce(max, ZERO), PLAIN_DIGITS);
}

/** The most that a contract pays for each name. Any contract is thus a start for a search in these forms. */
function amountsIn(contract: Contract, boxes: Box[], groups: Group[]): Rational[] {
  const payments = paymentsOf(boxes, contract);
  return groups.map(({ places }) => places.map(([i, j]) => payments[i][j]).reduce(max));
}

/**
 * One fee for the names from some grade up. Its second term says which grade that is: the range from 0 to the highest
 * value is cut into one part for each name. The term is not written into the fee.
 */
function flatByName({ names, boxes, floors, payOn }: Advising): Form<Fee> {
  const valuable = names.groups.filter(({ most }) => most.n > 0n);
  const payable = payableNames(names);
  const feeIn = (contract: Contract): Rational => amountsIn(contract, boxes, valuable).reduce(max, ZERO);
  const isForAny = valuable.every(({ name, least }) => name === "" || least.n > 0n);
  const forAny = (fee: Rational): Fee => ({ type: "flat", fee: isForAny ? fee : ZERO });
  const least = leastAmount(floors);
  if (payOn === "base" || payable.length === 0 || (payable.length === 1 && valuable.length === 1))
    return {
      kinds: ["payment"],
      usual: ([fee]) => [max(fee, least)],
      write: ([fee]) => forAny(fee),
      termsOf: (contract) => [feeIn(contract)],
    };

  const part = divide(valuable.map(({ most }) => most).reduce(max), whole(BigInt(payable.length)));
  const thresholdOf = (grade: number): Rational =>
    grade <= 0 ? ZERO : multiply(part, { n: BigInt(2 * grade + 1), d: 2n });
  const lowestWithFloor = payable.findIndex((group) => leastAmount(floors, group).n > 0n);
  const highestGrade = lowestWithFloor < 0 ? payable.length - 1 : lowestWithFloor;
  const gradeAt = (threshold: Rational): number => Math.min(Number(floor(divide(threshold, part))), highestGrade);
  return {
    kinds: ["payment", "threshold"],
    usual: ([fee, threshold]) => [max(fee, least), thresholdOf(gradeAt(threshold))],
    write([fee, threshold]: Terms): Fee {
      const paid = payable.slice(gradeAt(threshold));
      if (fee.n === 0n || (isForAny && paid.length === valuable.length)) return forAny(fee);
      return { type: "outcome", payments: new Map(paid.map(({ name }) => [name, fee])) };
    },
    termsOf: (contract) => [
      feeIn(contract),
      thresholdOf(amountsIn(contract, boxes, payable).findIndex(({ n }) => n > 0n)),
    ],
  };
}

/** A payment in a recommended fee is 0, or at least this part of the highest. The agent would not take a smaller one seriously. */
const LEAST_PART: Rational = { n: 1n, d: 10n };

/** A payment for each name that may be paid. No name gets less than one that is worth less, and no payment is tiny. */
function risingByName({ names, boxes, floors }: Advising): Form<Fee> {
  const payable = payableNames(names);
  const lowest = payable.map((group) => leastAmount(floors, group));
  const atLeast = payable.map(({ name }) => {
    const below = new Set([name]);
    for (const each of below)
      for (const { lower, higher } of names.orders ?? []) if (higher.name === each) below.add(lower.name);
    return [...payable.keys()].filter((k) => below.has(payable[k].name));
  });
  const raised = (terms: Terms): Terms => {
    const amounts = atLeast.map((below) => below.map((k) => max(terms[k], lowest[k])).reduce(max));
    const least = reduce(multiply(LEAST_PART, amounts.reduce(max, ZERO)));
    const isDropped = (amount: Rational): boolean => floors.length === 0 && compare(add(amount, amount), least) < 0;
    return amounts.map((amount) => (amount.n === 0n || isDropped(amount) ? ZERO : max(amount, least)));
  };
  return {
    kinds: payable.map(() => "payment"),
    write: (terms) => ({
      type: "outcome",
      payments: new Map(terms.flatMap((amount, k) => (amount.n === 0n ? [] : [[payable[k].name, amount]]))),
    }),
    termsOf: (contract) => amountsIn(contract, boxes, payable),
    usual: raised,
  };
}

/** One share up to a threshold, and a higher one above it. Either may be 0. */
function twoRates(task: Advising): Form<Fee> {
  const { prizes, maximum } = task;
  const highestBase = prizes.map(baseOf).reduce(max, ZERO);
  return {
    kinds: ["share", "share", "threshold"],
    usual: ([low, high, above]) => [low, max(low, high), above],
    write([low, high, above]: Terms): Fee {
      const [below, beyond] = [
        { above: ZERO, share: low },
        { above, share: high },
      ];
      const isOneRate = compare(low, high) >= 0 || compare(above, highestBase) >= 0;
      const tiers = isOneRate ? [below] : low.n === 0n || above.n === 0n ? [beyond] : [below, beyond];
      return { type: "tiered", tiers, ...(maximum && { maximum }) };
    },
    termsOf(contract: Contract): Terms | undefined {
      const tiers = plainTiers(contract, task);
      const [first, second = first, third] =
        !tiers || tiers[0].above.n === 0n ? (tiers ?? []) : [{ above: ZERO, share: ZERO }, ...tiers];
      return first && !third ? [first.share, second.share, second.above] : undefined;
    },
  };
}

/** A percentage whose first share is raised as far as the floor needs. */
function withFloor(form: Form<Fee>, { floors }: Advising): Form<Fee> {
  const box = [{ cost: ZERO, prizes: floors.map(({ prize }) => prize) }];
  const usual = form.usual ?? ((terms: Terms): Terms => terms);
  return {
    ...form,
    usual(given: Terms): Terms {
      const terms = usual(given);
      const fee = form.write(terms) as TieredFee;
      const [paid] = paymentsOf(box, fee);
      const firstBand = form.kinds.at(-1) === "threshold" ? terms.at(-1) : fee.tiers[1]?.above;
      let more = ZERO;
      for (const [k, { prize, amount }] of floors.entries()) {
        if (compare(paid[k], amount) >= 0) continue;
        const part = atMost(baseOf(prize), firstBand?.n ? firstBand : undefined);
        if (part.n > 0n) more = max(more, divide(subtract(amount, paid[k]), part));
      }
      if (more.n === 0n) return terms;
      const share = firstBand?.n === 0n ? terms[1] : terms[0];
      return usual(terms.with(0, roundedUpTo(add(share, more), PLAIN_DIGITS)));
    },
  };
}

/** The shapes in amounts are plain only if they pay by name, and a threshold fee may have a rate below its threshold. */
function plainForm(task: Advising, shape: ShapeName): Form<Fee> {
  if (shape === "flat") return flatByName(task);
  if (shape === "outcome") return risingByName(task);
  return withFloor(shape === "excess" ? twoRates(task) : SHAPES[shape].build(task), task);
}

export function plainGrid(task: Advising, shape: ShapeName): Grid<Fee> {
  const form = plainForm(task, shape);
  const hasOwnBase = task.prizes.some((prize) => compare(baseOf(prize), prize.principalValue) !== 0);
  return new Grid(form, task, {
    unit: divide(sizeOf(task), FINEST),
    step: divide(ONE, FINEST),
    digits: PLAIN_DIGITS,
    largestShare: hasOwnBase && form.kinds.length > 1 ? LARGEST_MARGINAL_SHARE : ONE,
    likelyThresholds: form.kinds[0] === "share" ? task.prizes.map(baseOf) : [],
  });
}
