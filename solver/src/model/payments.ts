// What each type of contract pays.
import { needMemory, spend } from "../base/budget.ts";
import {
  accumulate,
  compare,
  lengthOf,
  max,
  min,
  multiply,
  type Rational,
  reduce,
  subtract,
  ZERO,
} from "../numbers/rational.ts";
import {
  type Box,
  baseOf,
  type Contract,
  type FlatFee,
  outcomeOf,
  type Payments,
  type Prize,
  type TieredFee,
} from "./boxes.ts";

const WORK = { lookUpName: 60, perCopy: 2 };

export function atMost(amount: Rational, maximum: Rational | undefined): Rational {
  return maximum ? min(amount, maximum) : amount;
}

/** The part of an amount that lies above `from`, and up to `to` if there is one. */
export function partBetween(amount: Rational, from: Rational, to: Rational | undefined): Rational {
  return max(ZERO, subtract(atMost(amount, to), from));
}

export function qualifies({ principalValue }: Prize, minimumValue: FlatFee["minimumValue"] = ZERO): boolean {
  return principalValue.n > 0n && compare(principalValue, minimumValue) >= 0;
}

function tieredPayment({ tiers, minimum = ZERO, maximum }: TieredFee, base: Rational): Rational {
  let fee = ZERO;
  for (const [k, { above, share }] of tiers.entries())
    fee = accumulate(fee, multiply(share, partBetween(base, above, tiers[k + 1]?.above)));
  return fee.n === 0n ? ZERO : reduce(max(minimum, atMost(fee, maximum)));
}

function feeFor(contract: Exclude<Contract, { type: "general" }>, prize: Prize): Rational {
  switch (contract.type) {
    case "linear":
      return reduce(atMost(multiply(contract.share, prize.principalValue), contract.maximum));
    case "flat":
      return qualifies(prize, contract.minimumValue) ? contract.fee : ZERO;
    case "tiered":
      return tieredPayment(contract, baseOf(prize));
    case "outcome":
      spend(WORK.lookUpName);
      return contract.payments.get(outcomeOf(prize)) ?? ZERO;
  }
}

/** A fee pays the copies of a box alike, so they share one row. */
export function paymentsOf(boxes: Box[], contract: Contract): Payments {
  if (contract.type === "general") return contract.payments;
  const payments: Payments = new Array(boxes.length);
  let bytes = 0;
  for (let copy = 0; copy < boxes.length; ) {
    const box = boxes[copy];
    const row = box.prizes.map((prize) => {
      const payment = feeFor(contract, prize);
      bytes += 16 * lengthOf(payment);
      needMemory(bytes);
      return payment;
    });
    const first = copy;
    do payments[copy++] = row;
    while (copy < boxes.length && boxes[copy] === box);
    if (copy > first + 1) spend(WORK.perCopy * (copy - first));
  }
  return payments;
}

export function arePaidAlike(first: Rational[], second: Rational[]): boolean {
  return first === second || first.every((payment, j) => payment === second[j] || compare(payment, second[j]) === 0);
}

/** The runs of consecutive copies of a box. With a table of payments, a run also ends where its row changes. */
export function runsOf(boxes: Box[], payments?: Payments): { first: number; count: number }[] {
  spend(WORK.perCopy * boxes.length);
  const runs = [{ first: 0, count: 1 }];
  for (let i = 1; i < boxes.length; i++) {
    const continues = boxes[i] === boxes[i - 1] && (!payments || arePaidAlike(payments[i], payments[i - 1]));
    if (continues) runs[runs.length - 1].count++;
    else runs.push({ first: i, count: 1 });
  }
  return runs;
}

/** A table that is made from another one row by row. Copies that are paid alike share their new row. */
export function mapRows(boxes: Box[], payments: Payments, change: (row: Rational[], box: Box) => Rational[]): Payments {
  const changed: Payments = new Array(boxes.length);
  for (const { first, count } of runsOf(boxes, payments))
    changed.fill(change(payments[first], boxes[first]), first, first + count);
  return changed;
}
