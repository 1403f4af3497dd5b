// The forms in which the fees in amounts are plain. Both pay by a result's name.

import { type Group, type Names, payableNames } from "../answers/plain/names.ts";
import type { Form, Terms } from "../design/form.ts";
import type { Box } from "../model/boxes.ts";
import { type Contract, type Fee, paymentsOf } from "../model/contracts/index.ts";
import { add, compare, divide, floor, max, multiply, type Rational, reduce, whole, ZERO } from "../numbers/rational.ts";

/** The most that a contract pays for each name. Any contract is thus a start for a search in these forms. */
function amountsIn(contract: Contract, boxes: Box[], groups: Group[]): Rational[] {
  const payments = paymentsOf(boxes, contract);
  return groups.map(({ places }) => places.map(([i, j]) => payments[i][j]).reduce(max));
}

/**
 * One fee for the names from some grade up. Its second term says which grade that is: the range from 0 to the highest
 * value is cut into one part for each name. The term is not written into the fee.
 */
export function flatByName(names: Names, boxes: Box[]): Form<Fee> {
  const valuable = names.groups.filter(({ most }) => most.n > 0n);
  const payable = payableNames(names);
  const feeIn = (contract: Contract): Rational => amountsIn(contract, boxes, valuable).reduce(max, ZERO);
  const isForAny = valuable.every(({ name, least }) => name === "" || least.n > 0n);
  const forAny = (fee: Rational): Fee => ({ type: "flat", fee: isForAny ? fee : ZERO });
  if (payable.length === 0 || (payable.length === 1 && valuable.length === 1))
    return { kinds: ["payment"], write: ([fee]) => forAny(fee), termsOf: (contract) => [feeIn(contract)] };

  const part = divide(valuable.map(({ most }) => most).reduce(max), whole(BigInt(payable.length)));
  const thresholdOf = (grade: number): Rational =>
    grade <= 0 ? ZERO : multiply(part, { n: BigInt(2 * grade + 1), d: 2n });
  const gradeAt = (threshold: Rational): number => Math.min(Number(floor(divide(threshold, part))), payable.length - 1);
  return {
    kinds: ["payment", "threshold"],
    usual: ([fee, threshold]) => [fee, thresholdOf(gradeAt(threshold))],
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
export function risingByName(names: Names, boxes: Box[]): Form<Fee> {
  const payable = payableNames(names);
  const atLeast = payable.map(({ name }) => {
    const below = new Set([name]);
    for (const each of below)
      for (const { lower, higher } of names.orders ?? []) if (higher.name === each) below.add(lower.name);
    return [...payable.keys()].filter((k) => below.has(payable[k].name));
  });
  const raised = (terms: Terms): Terms => {
    const least = reduce(multiply(LEAST_PART, terms.reduce(max, ZERO)));
    const amounts = atLeast.map((below) => below.map((k) => terms[k]).reduce(max));
    return amounts.map((amount) => (compare(add(amount, amount), least) < 0 ? ZERO : max(amount, least)));
  };
  return {
    kinds: payable.map(() => "payment"),
    write: (terms) => ({
      type: "outcome",
      payments: new Map(raised(terms).flatMap((amount, k) => (amount.n === 0n ? [] : [[payable[k].name, amount]]))),
    }),
    termsOf: (contract) => amountsIn(contract, boxes, payable),
    usual: raised,
  };
}
