// What any fee does on the record.

import type { Contract } from "../../model/contracts/index.ts";
import { paymentsTo } from "../../model/record/track-record.ts";
import { toDouble } from "../../numbers/double.ts";
import { compare, divide, multiply, type Rational, reduce, subtract, ZERO } from "../../numbers/rational.ts";
import { quantity } from "../../results/quantity.ts";
import { type JudgedKind, leastKept } from "./guarantee.ts";
import { type AmountOf, countOf, type GroupedRecord, meansOf } from "./kinds.ts";
import type { Improvement } from "./schema.ts";

/** A guarantee is weak if it is below what she keeps today by more than this part of today's payment. */
const WEAK_PART: Rational = { n: 1n, d: 10n };
/** 95% of a normal distribution lies within so many deviations of its mean. */
const DEVIATIONS = 1.96;

/** A fee beside today's, on one record. All amounts are for one average result. */
export interface JudgedFee extends GroupedRecord {
  fee: {
    contract: Contract;
    paymentFor: AmountOf;
    payment: Rational;
    kept: Rational;
    guaranteed: Rational;
    /** Of each gain or loss. Only a designed fee has one. */
    share?: Rational;
  };
  points: JudgedKind[];
  /** The most and the least valuable kind. */
  best: JudgedKind;
  worst: JudgedKind;
  retainerRise: Rational;
}

export function judge(
  record: GroupedRecord,
  contract: Contract,
  payments: Rational[] = paymentsTo(record.results, contract),
): JudgedFee {
  const { results, kinds, unit, unitsPerResult, today } = record;
  const paymentFor: AmountOf = ({ index }) => payments[index];
  const points = kinds.map((kind) => {
    const paid = meansOf(kind.results, unit)(paymentFor);
    const rise = multiply(subtract(paid, kind.paid), unitsPerResult);
    return { kind, rise, kept: multiply(subtract(kind.value, paid), unitsPerResult) };
  });
  const [worst, best] = [-1, 1].map((sign) =>
    points.reduce((held, next) => (sign * compare(next.kind.value, held.kind.value) > 0 ? next : held)),
  );
  const payment = meansOf(results)(paymentFor);
  const rise = subtract(payment, today.payment);
  const [kept, guaranteed] = [subtract(today.kept, rise), leastKept(points, rise)].map(reduce);
  const retainerRise = subtract(contract.retainer ?? ZERO, record.contract?.retainer ?? ZERO);
  return { ...record, fee: { contract, paymentFor, payment, kept, guaranteed }, points, best, worst, retainerRise };
}

/** Whether the fee adds more to today's for some better kind than for the worst. */
export function rewards({ points, worst }: JudgedFee): boolean {
  return points.some(({ kind, rise }) => compare(rise, worst.rise) > 0 && compare(kind.value, worst.kind.value) > 0);
}

/** Whether it adds the same for every kind, so that the agent has no reason to bring other kinds than today. */
export function isEven({ points, worst }: JudgedFee): boolean {
  return points.every(({ rise }) => compare(rise, worst.rise) === 0);
}

export function isWeak({ today, fee }: JudgedFee): boolean {
  return compare(subtract(today.kept, fee.guaranteed), multiply(WEAK_PART, today.payment)) > 0;
}

/** Wilson's interval for a part that was seen in a sample. */
function rangeAround(part: number, count: number): { low: number; high: number } {
  const pull = DEVIATIONS ** 2 / count;
  const spread = Math.sqrt(pull * part * (1 - part) + pull ** 2 / 4);
  const [low, high] = [-spread, spread].map((side) => (part + pull / 2 + side) / (1 + pull));
  return { low: Math.max(0, low), high: Math.min(1, high) };
}

/**
 * Sorts the results into those that the fee pays more for than today's, and the others. Within each sort, the mix is
 * taken to stay as it is. Nothing, unless the mix of the two decides whether the agent gains.
 */
export function breakEvenOf({ points, payOn, count, isCounted, fee }: JudgedFee): Improvement["fee"]["breakEven"] {
  const isAnyRaised = points.some(({ rise }) => rise.n > 0n);
  // A kind that is paid as today sides with the better ones, unless there are some.
  const isBetter = ({ rise }: JudgedKind): boolean => (isAnyRaised ? rise.n > 0n : rise.n === 0n);
  const [better, others] = [true, false].map((sort) => points.filter((point) => isBetter(point) === sort));
  const sorts = [better, others].map((sort) => sort.flatMap(({ kind }) => kind.results));
  const isNamed = payOn === "result";
  if (sorts.some((results) => (isNamed ? results.length === 0 : countOf(results).n === 0n))) return undefined;
  const [gain, loss] = sorts.map((results) => meansOf(results)((each) => subtract(fee.paymentFor(each), each.paid)));
  if (loss.n >= 0n) return undefined;
  const recorded = quantity(reduce(divide(countOf(sorts[0]), count)));
  return {
    ...(isNamed && { names: better.map(({ kind }) => kind.name) }),
    share: quantity(reduce(divide(subtract(ZERO, loss), subtract(gain, loss)))),
    recorded,
    ...(isCounted && { range: rangeAround(recorded.value, toDouble(count)) }),
  };
}
