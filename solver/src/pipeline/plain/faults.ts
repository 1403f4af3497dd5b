// A plain fee is one that could go into an agreement. It depends only on what both sides can see, which is a result's
// name or its fee base. It pays nothing for a worthless result and no more for a worse one, and its terms are short.
import { spend } from "../../base/budget.ts";
import { type Box, baseOf, listed, outcomeOf, type Payments } from "../../model/boxes.ts";
import { basisOf, type Contract, paymentsOf, termsIn } from "../../model/contracts/index.ts";
import { runsOf } from "../../model/payments.ts";
import { roundedDown } from "../../numbers/digits.ts";
import { compare, max, min, type Rational } from "../../numbers/rational.ts";
import type { Group, Names, Place } from "./names.ts";

const WORK = { perPrize: 30 };

/** The most significant digits of a term. */
export const PLAIN_DIGITS = 3;

export type Fault =
  | { code: "pays-by-source" | "pays-by-private-value" | "too-many-digits" }
  | { code: "pays-for-worthless"; place: Place }
  | { code: "pays-more-for-less"; lower: string; higher: string };

function paidTo({ places }: Group, payments: Payments): Rational[] {
  return places.map(([i, j]) => payments[i][j]);
}

/**
 * Finds two names of which the one that is worth less is paid more. It goes through each box by rising value, and
 * remembers the highest payment so far for each name. Where the names are many, it remembers only the highest of all.
 */
function reversal(
  { rising, orders }: Names,
  boxes: Box[],
  payments: Payments,
): [lower: string, higher: string] | undefined {
  for (const { lower, higher, isApart } of orders ?? []) {
    const isReversed =
      isApart && compare(paidTo(lower, payments).reduce(max), paidTo(higher, payments).reduce(min)) > 0;
    if (isReversed && lower.most.n > 0n) return [lower.name, higher.name];
  }
  const isOrdered = (lower: string, higher: string): boolean =>
    orders ? orders.some((order) => order.lower.name === lower && order.higher.name === higher) : lower !== higher;
  for (const { box, prizes: order } of rising) {
    const { prizes } = boxes[box];
    const paid = payments[box];
    const bestPaid = new Map<string | undefined, number>();
    let below = 0;
    spend(WORK.perPrize * order.length);
    for (const j of order) {
      for (; compare(prizes[order[below]].principalValue, prizes[j].principalValue) < 0; below++) {
        const i = order[below];
        const key = orders && prizes[i].name;
        // A worthless result that is paid is a fault of its own.
        if (prizes[i].principalValue.n > 0n && compare(paid[i], paid[bestPaid.get(key) ?? i]) >= 0)
          bestPaid.set(key, i);
      }
      for (const i of bestPaid.values())
        if (compare(paid[i], paid[j]) > 0 && isOrdered(outcomeOf(prizes[i]), outcomeOf(prizes[j])))
          return [outcomeOf(prizes[i]), outcomeOf(prizes[j])];
    }
  }
  return undefined;
}

/** The faults that show in what is paid, however the contract is written. */
export function paymentFaults(names: Names, boxes: Box[], payments: Payments): Fault[] {
  const place = names.worthless.find(([i, j]) => payments[i][j].n > 0n);
  const [lower, higher] = reversal(names, boxes, payments) ?? [];
  const faults: Fault[] = place ? [{ code: "pays-for-worthless", place }] : [];
  return lower && higher ? [...faults, { code: "pays-more-for-less", lower, higher }] : faults;
}

function isByName({ groups }: Names, boxes: Box[], payments: Payments): boolean {
  const isAlike = (group: Group): boolean => {
    const [first, ...others] = paidTo(group, payments);
    return (group.name !== "" || first.n === 0n) && others.every((paid) => compare(paid, first) === 0);
  };
  return groups.every(isAlike) && runsOf(boxes, payments).length === listed(boxes).length;
}

/** What the contract's payments rest on that the agent cannot see, if anything. */
function hiddenBasis(names: Names, boxes: Box[], contract: Contract, payments: Payments): Fault[] {
  const basis = basisOf(contract);
  if (basis === "source") return isByName(names, boxes, payments) ? [] : [{ code: "pays-by-source" }];
  const isValueTheBase = ({ prizes }: Box): boolean =>
    prizes.every((prize) => compare(baseOf(prize), prize.principalValue) === 0);
  const isSometimesWorthless = ({ name, least, most }: Group): boolean => name !== "" && least.n === 0n && most.n > 0n;
  const isByValue =
    basis === "value-threshold" ||
    (basis === "value" && !listed(boxes).every(isValueTheBase)) ||
    (basis === "success" && names.groups.some(isSometimesWorthless));
  return isByValue ? [{ code: "pays-by-private-value" }] : [];
}

/** Why a contract is not plain. One that pays nothing is. */
export function faultsOf(names: Names, boxes: Box[], contract: Contract): Fault[] {
  const payments = paymentsOf(boxes, contract);
  if (payments.every((row, i) => row === payments[i - 1] || row.every(({ n }) => n === 0n))) return [];
  const isLong = termsIn(contract).some((term) => compare(roundedDown(term, PLAIN_DIGITS), term) !== 0);
  return [
    ...hiddenBasis(names, boxes, contract, payments),
    ...paymentFaults(names, boxes, payments),
    ...(isLong ? [{ code: "too-many-digits" } as const] : []),
  ];
}
