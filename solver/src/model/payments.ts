// Tables of payments, in which copies that are paid alike share a row.

import { needMemory, spend } from "../base/budget.ts";
import { compare, lengthOf, min, type Rational, ZERO } from "../numbers/rational.ts";
import type { Box, Payments, Prize } from "./boxes.ts";

const WORK = { perCopy: 2, perPrize: 30 };

export function atMost(amount: Rational, maximum: Rational | undefined): Rational {
  return maximum ? min(amount, maximum) : amount;
}

/** The most that a prize can be paid under a maximum. */
export function mostFor({ isRefused }: Prize, maximum: Rational): Rational {
  return isRefused ? ZERO : maximum;
}

/** The table of a contract that pays by the prize alone, and so pays the copies of a box alike. */
export function paymentsByPrize(boxes: Box[], paymentFor: (prize: Prize) => Rational): Payments {
  const payments: Payments = new Array(boxes.length);
  let bytes = 0;
  for (let copy = 0; copy < boxes.length; ) {
    const box = boxes[copy];
    const row = box.prizes.map((prize) => {
      const payment = prize.isRefused ? ZERO : paymentFor(prize);
      bytes += 16 * lengthOf(payment);
      needMemory(bytes);
      return payment;
    });
    const first = copy;
    do payments[copy++] = row;
    while (copy < boxes.length && boxes[copy] === box);
    spend(WORK.perCopy * (copy - first) + WORK.perPrize * row.length);
  }
  return payments;
}

export function arePaidAlike(first: Rational[], second: Rational[]): boolean {
  return first === second || first.every((payment, j) => payment === second[j] || compare(payment, second[j]) === 0);
}

/** Consecutive copies of a box. */
export interface Run {
  first: number;
  count: number;
}

/** The runs of consecutive copies of a box. With a table of payments, a run also ends where its row changes. */
export function runsOf(boxes: Box[], payments?: Payments): Run[] {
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
