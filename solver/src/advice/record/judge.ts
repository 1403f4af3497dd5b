// What any fee does on the record.

import type { PastResult, TrackRecord } from "../../model/record/track-record.ts";
import { toDouble } from "../../numbers/double.ts";
import type { Rational } from "../../numbers/rational.ts";
import { compare, divide, multiply, reduce, subtract, ZERO } from "../../numbers/rational.ts";
import type { Point } from "./guarantee.ts";
import { leastKept } from "./guarantee.ts";
import type { Kind, Kinds } from "./kinds.ts";
import { countOf, perUnit } from "./kinds.ts";

/** A guarantee is weak if it is below what she keeps today by more than this part of today's payment. */
const WEAK_PART: Rational = { n: 1n, d: 10n };
/** 95% of a normal distribution lies within so many deviations of its mean. */
const DEVIATIONS = 1.96;

/** A kind under the new fee, for one result of average size. */
export type JudgedKind = Point & { kind: Kind };

/** The results are of two sorts: those that the new fee pays more for than today's, and the others. */
export interface BreakEven {
  /** The kinds of the first sort, if the fee goes by name. */
  names?: string[];
  /** The part of the results that must be of that sort for the agent to be paid as today, and the part that was. */
  share: Rational;
  recorded: Rational;
  /** What that part may really be, by a record of this length. */
  range?: { low: number; high: number };
}

/** A new fee beside today's, on one record. All amounts are for one average result. */
export interface Compared {
  record: TrackRecord;
  kinds: Kinds;
  today: { payment: Rational; kept: Rational };
  fee: {
    /** For each row of the record. */
    payments: Rational[];
    payment: Rational;
    kept: Rational;
    guaranteed: Rational;
    points: JudgedKind[];
    /** The most and the least valuable kind. */
    best: JudgedKind;
    worst: JudgedKind;
  };
}

export function judge(record: TrackRecord, kinds: Kinds, payments: Rational[]): Compared {
  const { unit, unitsPerResult } = kinds;
  const newlyPaid = ({ index }: PastResult): Rational => payments[index];
  const forResult = (amount: Rational): Rational => (unit === "result" ? amount : multiply(amount, unitsPerResult));
  const points = kinds.kinds.map((kind) => {
    const paid = perUnit(kind.results, unit, newlyPaid);
    return { kind, rise: forResult(subtract(paid, kind.paid)), kept: forResult(subtract(kind.value, paid)) };
  });
  const [worst, best] = [-1, 1].map((sign) =>
    points.reduce((held, next) => (sign * compare(next.kind.value, held.kind.value) > 0 ? next : held)),
  );
  const payment = perUnit(record.results, "result", newlyPaid);
  const paidToday = perUnit(record.results, "result", ({ paid }) => paid);
  const value = perUnit(record.results, "result", ({ principalValue }) => principalValue);
  const guaranteed = reduce(leastKept(points, subtract(payment, paidToday)));
  return {
    record,
    kinds,
    today: { payment: paidToday, kept: reduce(subtract(value, paidToday)) },
    fee: { payments, payment, kept: reduce(subtract(value, payment)), guaranteed, points, best, worst },
  };
}

/** Whether the fee adds more to today's for some better kind than for the worst. */
export function rewards({ fee: { points, worst } }: Compared): boolean {
  return points.some(({ kind, rise }) => compare(rise, worst.rise) > 0 && compare(kind.value, worst.kind.value) > 0);
}

/** Whether it adds the same for every kind, so that the agent has no reason to bring other kinds than today. */
export function isEven({ fee: { points, worst } }: Compared): boolean {
  return points.every(({ rise }) => compare(rise, worst.rise) === 0);
}

export function isWeak({ today, fee }: Compared): boolean {
  return compare(subtract(today.kept, fee.guaranteed), multiply(WEAK_PART, today.payment)) > 0;
}

/** Wilson's interval for a part that was seen in a sample. */
function rangeAround(part: number, count: number): BreakEven["range"] {
  const pull = DEVIATIONS ** 2 / count;
  const spread = Math.sqrt(pull * part * (1 - part) + pull ** 2 / 4);
  const [low, high] = [-spread, spread].map((side) => (part + pull / 2 + side) / (1 + pull));
  return { low: Math.max(0, low), high: Math.min(1, high) };
}

/** Nothing, unless the mix decides whether the agent gains. Within each sort, the mix is taken to stay as it is. */
export function breakEvenOf({ record, kinds, fee }: Compared): BreakEven | undefined {
  const raised = fee.points.filter(({ rise }) => rise.n > 0n);
  // A kind that is paid as today sides with the better ones, unless there are some.
  const isBetter = ({ rise }: JudgedKind): boolean => rise.n > 0n || (rise.n === 0n && raised.length === 0);
  const [better, others] = [true, false].map((sort) => fee.points.filter((point) => isBetter(point) === sort));
  const sorts = [better, others].map((points) => points.flatMap(({ kind }) => kind.results));
  const isNamed = kinds.payOn === "result";
  if (sorts.some((results) => (isNamed ? results.length === 0 : countOf(results).n === 0n))) return undefined;
  const [gain, loss] = sorts.map((results) =>
    perUnit(results, "result", ({ index, paid }) => subtract(fee.payments[index], paid)),
  );
  if (loss.n >= 0n) return undefined;
  const recorded = reduce(divide(countOf(sorts[0]), kinds.count));
  return {
    ...(isNamed && { names: better.map(({ kind }) => kind.name) }),
    share: reduce(divide(subtract(ZERO, loss), subtract(gain, loss))),
    recorded,
    ...(record.isCounted && { range: rangeAround(toDouble(recorded), toDouble(kinds.count)) }),
  };
}
