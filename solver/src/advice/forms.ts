// The form in which the plain fees of each shape are searched. In its usual terms, a fee of a form meets the floor.

import type { ShapeName } from "../design/fees/shapes/index.ts";
import { SHAPES } from "../design/fees/shapes/index.ts";
import type { Setting } from "../design/fees/shapes/shape.ts";
import { plainTiers } from "../design/fees/shapes/tiered.ts";
import type { Form, Terms } from "../design/form.ts";
import type { Box } from "../model/boxes.ts";
import { baseOf, outcomeOf } from "../model/boxes.ts";
import { type Contract, type Fee, paymentsOf } from "../model/contracts/index.ts";
import type { TieredFee } from "../model/contracts/tiered.ts";
import { atMost } from "../model/payments.ts";
import { roundedUpTo } from "../numbers/digits.ts";
import {
  add,
  compare,
  divide,
  floor,
  format,
  max,
  multiply,
  type Rational,
  reduce,
  subtract,
  whole,
  ZERO,
} from "../numbers/rational.ts";
import { PLAIN_DIGITS } from "../pipeline/plain/faults.ts";
import { type Group, type Names, payableNames } from "../pipeline/plain/names.ts";
import type { Least } from "./floor.ts";
import { highestFloors } from "./floor.ts";

/** What both sides can check: the name of a result, or its salary or price. */
export type PayOn = "result" | "base";

/** What a form is built for. */
export interface FormSetting extends Setting {
  names: Names;
  floors: Least[];
  payOn?: PayOn;
}

/** The least short amount that each name must be paid. */
function leastAmounts(floors: Least[], groups: Group[]): Rational[] {
  const byName = highestFloors(floors, outcomeOf);
  return groups.map(({ name }) => roundedUpTo(byName.get(name)?.amount ?? ZERO, PLAIN_DIGITS));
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
function flatByName({ names, boxes, floors, payOn }: FormSetting): Form<Fee> {
  const valuable = names.groups.filter(({ most }) => most.n > 0n);
  const payable = payableNames(names);
  const feeIn = (contract: Contract): Rational => amountsIn(contract, boxes, valuable).reduce(max, ZERO);
  const isForAny = valuable.every(({ name, least }) => name === "" || least.n > 0n);
  const forAny = (fee: Rational): Fee => ({ type: "flat", fee: isForAny ? fee : ZERO });
  const least = leastAmounts(floors, valuable).reduce(max, ZERO);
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
  const lowestWithFloor = leastAmounts(floors, payable).findIndex(({ n }) => n > 0n);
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
function risingByName({ names, boxes, floors }: FormSetting): Form<Fee> {
  const payable = payableNames(names);
  const lowest = leastAmounts(floors, payable);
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
function twoRates(setting: FormSetting): Form<Fee> {
  const { prizes, maximum } = setting;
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
      const tiers = plainTiers(contract, setting);
      const [first, second = first, third] =
        !tiers || tiers[0].above.n === 0n ? (tiers ?? []) : [{ above: ZERO, share: ZERO }, ...tiers];
      return first && !third ? [first.share, second.share, second.above] : undefined;
    },
  };
}

/** A percentage whose first share is raised as far as the floor needs. */
function withFloor(form: Form<Fee>, { floors }: FormSetting): Form<Fee> {
  const byBase = [...highestFloors(floors, (prize) => format(baseOf(prize))).values()];
  const box = [{ cost: ZERO, prizes: byBase.map(({ prize }) => prize) }];
  const usual = form.usual ?? ((terms: Terms): Terms => terms);
  return {
    ...form,
    usual(given: Terms): Terms {
      const terms = usual(given);
      const fee = form.write(terms) as TieredFee;
      const [paid] = paymentsOf(box, fee);
      const firstBand = form.kinds.at(-1) === "threshold" ? terms.at(-1) : fee.tiers[1]?.above;
      let more = ZERO;
      for (const [k, { prize, amount }] of byBase.entries()) {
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
export function plainForm(shape: ShapeName, setting: FormSetting): Form<Fee> {
  if (shape === "flat") return flatByName(setting);
  if (shape === "outcome") return risingByName(setting);
  return withFloor(shape === "excess" ? twoRates(setting) : SHAPES[shape].build(setting), setting);
}
