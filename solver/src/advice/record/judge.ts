// What any fee does on the record.

import type { PastResult } from "../../model/record/track-record.ts";
import type { Rational } from "../../numbers/rational.ts";
import { divide, multiply, reduce, subtract } from "../../numbers/rational.ts";
import type { Point } from "./guarantee.ts";
import { leastKept } from "./guarantee.ts";
import type { Kind, Kinds } from "./kinds.ts";
import { perUnit, sumOf } from "./kinds.ts";

/** All amounts are for one average result. */
export interface Judged {
  /** For each row of the record. */
  payments: Rational[];
  payment: Rational;
  kept: Rational;
  guaranteed: Rational;
  /** For each kind, for one result of average size. */
  points: (Point & { kind: Kind })[];
}

export function judge(
  { kinds, results, count, isPerBase, unitsPerResult }: Kinds,
  payments: Rational[],
): { today: Pick<Judged, "payment" | "kept">; fee: Judged } {
  const newlyPaid = ({ index }: PastResult): Rational => payments[index];
  const forResult = (amount: Rational): Rational => (isPerBase ? multiply(amount, unitsPerResult) : amount);
  const points = kinds.map((kind) => {
    const paid = perUnit(kind.results, isPerBase, newlyPaid);
    return { kind, rise: forResult(subtract(paid, kind.paid)), kept: forResult(subtract(kind.value, paid)) };
  });
  const meanOf = (amountOf: (result: PastResult) => Rational): Rational =>
    reduce(
      divide(
        sumOf(results, (result) => multiply(result.probability, amountOf(result))),
        count,
      ),
    );
  const [payment, paidToday, value] = [
    meanOf(newlyPaid),
    meanOf(({ paid }) => paid),
    meanOf(({ principalValue }) => principalValue),
  ];
  const guaranteed = reduce(leastKept(points, subtract(payment, paidToday)));
  return {
    today: { payment: paidToday, kept: reduce(subtract(value, paidToday)) },
    fee: { payments, payment, kept: reduce(subtract(value, payment)), guaranteed, points },
  };
}
