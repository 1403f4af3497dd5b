// The fee that passes a share of every gain or loss to the agent, on top of today's (docs: "A fee from a record").

import type { Fee } from "../../model/contracts/index.ts";
import { type PastResult, paymentsTo } from "../../model/record/track-record.ts";
import { roundedDown, roundedUpTo } from "../../numbers/digits.ts";
import {
  add,
  compare,
  divide,
  max,
  min,
  multiply,
  ONE,
  type Rational,
  reduce,
  sign,
  subtract,
  ZERO,
} from "../../numbers/rational.ts";
import { PLAIN_DIGITS } from "../../pipeline/plain/plainness.ts";
import { type JudgedFee, judge } from "./judge.ts";
import {
  type AmountOf,
  baseIn,
  type GroupedRecord,
  onceEach,
  paidFor,
  UNITS,
  valueIn,
  weightedTotal,
} from "./kinds.ts";

/** No percentage is above this, unless today's is. More would invite the agent to push a salary or a price up. */
const LARGEST_PERCENTAGE: Rational = { n: 1n, d: 2n };

interface RecordTerms {
  share: Rational;
  floor: Rational;
  maximum?: Rational;
}

/** Why today's fee is kept. */
export type CauseToKeep = "alike" | "floor" | "maximum" | "share" | "form" | "unpaid" | "scatter";

/** A payment or a percentage of the new fee, as it depends on the share that is passed on. */
interface Sliding {
  start: Rational;
  slope: Rational;
}

/** An amount that must stay on one side of a bound, 1 for below it and -1 for above, and what is said if it cannot. */
type Limit = [amount: Sliding, side: 1 | -1, bound: Rational, obstacle: CauseToKeep];

/** A form of fee for one record. */
interface SlidingFee {
  limits(): Iterable<Limit>;
  /** Whether the share makes any difference to it. */
  moves: boolean;
  /** The ways to write it in round terms, the plainest first. */
  write(share: Rational): Fee[];
}

function at({ start, slope }: Sliding, share: Rational): Rational {
  return add(start, multiply(share, slope));
}

function times({ start, slope }: Sliding, factor: Rational): Sliding {
  return { start: multiply(start, factor), slope: multiply(slope, factor) };
}

/** Rounding goes the agent's way, so that the record still pays it what it was paid. */
function percentageAt(term: Rational): Rational {
  return min(ONE, roundedUpTo(max(ZERO, term), PLAIN_DIGITS));
}

function* percentageLimits(rate: Sliding): Iterable<Limit> {
  yield [rate, -1, ZERO, "form"];
  yield [rate, 1, min(ONE, max(LARGEST_PERCENTAGE, rate.start)), "form"];
}

function* paymentLimits(payment: Sliding, { paid }: PastResult, { floor, maximum }: RecordTerms): Iterable<Limit> {
  yield [payment, -1, multiply(floor, paid), "floor"];
  if (maximum) yield [payment, 1, maximum, "maximum"];
}

function byResult({ kinds, unit, unitsPerResult, today }: GroupedRecord, terms: RecordTerms): SlidingFee {
  const { maximum } = terms;
  const kept = divide(today.kept, unitsPerResult);
  const rates = kinds.map(({ value, paid }) => ({ start: paid, slope: reduce(subtract(subtract(value, paid), kept)) }));
  function* limits(): Iterable<Limit> {
    for (const [k, { results }] of kinds.entries()) {
      for (const result of results) yield* paymentLimits(times(rates[k], UNITS[unit](result)), result, terms);
      if (unit === "base") yield* percentageLimits(rates[k]);
    }
  }
  const write = (share: Rational): Fee[] => {
    const amounts = new Map<string, Rational>();
    for (const [k, { name, results }] of kinds.entries()) {
      const most = maximum && divide(maximum, results.map(UNITS[unit]).reduce(max));
      amounts.set(name, roundedWithin(reduce(at(rates[k], share)), most));
    }
    if (unit !== "base") return [{ type: "outcome", payments: amounts }];
    // A larger base than any on the record must not be paid more than the maximum either.
    return [{ type: "outcome", payments: new Map(kinds.map(({ name }) => [name, ZERO])), shares: amounts, maximum }];
  };
  return { limits, moves: rates.some(({ slope }) => slope.n !== 0n), write };
}

/** A term that the maximum holds down gets as many more digits as it needs to stay within that, or else is left as it is. */
function roundedWithin(term: Rational, most: Rational | undefined): Rational {
  const ways = [0, 1, 2, 3].map((more) => roundedUpTo(term, PLAIN_DIGITS + more));
  return ways.find((way) => !most || compare(way, most) <= 0) ?? term;
}

/**
 * The least-squares lines of today's payment and of what she keeps against the fee base, all for each unit: their
 * slopes, and the point of means that the first passes through. Where only one base has come, the slopes count each row once.
 */
function fitted(results: PastResult[], units: AmountOf): { rate: Sliding; meanBase: Rational; meanPaid: Rational } {
  const total = (first: AmountOf, second: AmountOf): Rational =>
    weightedTotal(results, (each) => multiply(first(each), second(each)));
  const [allUnits, unitsSquared, unitsByBase] = [
    weightedTotal(results, units),
    total(units, units),
    total(units, baseIn),
  ];
  const [meanBase, meanPaid, meanValue] = [baseIn, paidFor, valueIn].map((amount) =>
    reduce(divide(weightedTotal(results, amount), allUnits)),
  );
  // The sum of (base - meanBase × units) × (amount - mean × units), multiplied out so that each row's terms stay short.
  const withBase = (amount: AmountOf, mean: Rational): Rational =>
    subtract(
      subtract(total(baseIn, amount), multiply(meanBase, total(units, amount))),
      multiply(mean, subtract(unitsByBase, multiply(meanBase, unitsSquared))),
    );
  const variance = withBase(baseIn, meanBase);
  if (variance.n > 0n) {
    const start = reduce(divide(withBase(paidFor, meanPaid), variance));
    const slope = reduce(subtract(divide(withBase(valueIn, meanValue), variance), start));
    return { rate: { start, slope }, meanBase, meanPaid };
  }
  const areAllCounted = results.every(({ probability }) => probability.n > 0n);
  const rate = areAllCounted ? { start: ZERO, slope: ZERO } : fitted(onceEach(results), units).rate;
  return { rate, meanBase, meanPaid };
}

/**
 * A straight line in the fee base, written as two tiers that meet at the lowest base. It pays today's mean at the mean
 * base. With references, every amount is a part of its result's reference.
 */
function byBase({ results, labels, kinds, unit }: GroupedRecord, terms: RecordTerms): SlidingFee {
  const { rate, meanBase, meanPaid } = fitted(results, UNITS[unit]);
  const paymentAt = (base: Rational): Sliding => {
    const { start, slope } = times(rate, subtract(base, meanBase));
    return { start: add(meanPaid, start), slope };
  };
  const lowest = kinds.map(({ base }) => base).reduce(min);
  function* limits(): Iterable<Limit> {
    for (const [k, result] of results.entries())
      yield* paymentLimits(times(paymentAt(kinds[k].base), UNITS[unit](result)), result, terms);
    yield* percentageLimits(rate);
    // Tiers pay nothing on a base of 0.
    if (lowest.n === 0n) yield [paymentAt(lowest), 1, ZERO, "form"];
    else yield* percentageLimits(times(paymentAt(lowest), divide(ONE, lowest)));
  }
  const relativeTo = unit === "reference" ? (labels.reference ?? "reference") : undefined;
  const write = (share: Rational): Fee[] =>
    [roundedDown(lowest, PLAIN_DIGITS), lowest].flatMap((above) => {
      const payment = at(paymentAt(above), share);
      const upper = { above, share: percentageAt(at(rate, share)) };
      const lower = above.n > 0n ? [{ above: ZERO, share: percentageAt(divide(payment, above)) }] : [];
      const tiers = lower.length > 0 && compare(lower[0].share, upper.share) === 0 ? lower : [...lower, upper];
      // No listed result reaches the maximum but by rounding.
      return payment.n < 0n ? [] : { type: "tiered", tiers, relativeTo, maximum: terms.maximum };
    });
  return { limits, moves: rate.slope.n !== 0n, write };
}

/** The largest share up to the one that is wanted which keeps to every limit, if one above 0 does. */
function largestShare(limits: Iterable<Limit>, wanted: Rational): Rational | CauseToKeep {
  let [lowest, highest] = [ZERO, wanted];
  let raisedBy: CauseToKeep = "share";
  let heldBy: CauseToKeep | undefined;
  for (const [{ start, slope }, side, bound, obstacle] of limits) {
    const direction = sign(slope.n);
    if (direction === 0 && compare(start, bound) === side) return obstacle;
    if (direction === 0) continue;
    const reached =
      direction > 0 ? divide(subtract(bound, start), slope) : divide(subtract(start, bound), subtract(ZERO, slope));
    if (direction === side && compare(reached, highest) < 0) [highest, heldBy] = [reached, obstacle];
    if (direction !== side && compare(reached, lowest) > 0) [lowest, raisedBy] = [reached, obstacle];
  }
  return highest.n > 0n && compare(highest, lowest) >= 0 ? reduce(highest) : (heldBy ?? raisedBy);
}

/** Whether a fee as it is written pays each result within the limits, and the record as much as it was paid. */
function keepsTo({ results, today, fee }: JudgedFee, { floor, maximum }: RecordTerms): boolean {
  const isWithin = (result: PastResult): boolean =>
    compare(fee.paymentFor(result), multiply(floor, result.paid)) >= 0 &&
    (!maximum || compare(fee.paymentFor(result), maximum) <= 0);
  return results.every(isWithin) && compare(fee.payment, today.payment) >= 0;
}

export function designFromRecord(record: GroupedRecord, terms: RecordTerms): JudgedFee | CauseToKeep {
  const { limits, moves, write } = (record.payOn === "result" ? byResult : byBase)(record, terms);
  const share = moves ? largestShare(limits(), terms.share) : "alike";
  if (typeof share === "string") return share;
  for (const fee of write(share)) {
    const verdict = judge(record, { ...fee, retainer: record.contract?.retainer });
    if (!keepsTo(verdict, terms)) continue;
    // The promise leaves out the searches that find nothing, so it holds only if they stay unpaid.
    if (paymentsTo(record.failures ?? [], fee).some(({ n }) => n > 0n)) return "unpaid";
    return { ...verdict, fee: { ...verdict.fee, share } };
  }
  return "form";
}
