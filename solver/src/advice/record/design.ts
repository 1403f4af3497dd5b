// The fee that passes a share of every gain or loss to the agent, on top of today's (docs: "A fee from a record").

import type { Fee } from "../../model/contracts/index.ts";
import type { PastResult, TrackRecord } from "../../model/record/track-record.ts";
import { paymentsTo } from "../../model/record/track-record.ts";
import { roundedDown, roundedUpTo } from "../../numbers/digits.ts";
import type { Rational } from "../../numbers/rational.ts";
import { add, compare, divide, max, min, multiply, ONE, reduce, subtract, ZERO } from "../../numbers/rational.ts";
import { PLAIN_DIGITS } from "../../pipeline/plain/plainness.ts";
import type { Kind, Kinds } from "./kinds.ts";
import { baseIn, meanOver, sumOf, unitsIn } from "./kinds.ts";

/** No percentage is above this, unless today's is. More would invite the agent to push a salary or a price up. */
const LARGEST_PERCENTAGE: Rational = { n: 1n, d: 2n };

export interface RecordTerms {
  share: Rational;
  floor: Rational;
  maximum?: Rational;
}

/** A payment or a percentage of the new fee, as it depends on the share that is passed on. */
interface Line {
  start: Rational;
  slope: Rational;
}

/** What must hold of a line, and the option that asks for it. */
interface Limit {
  line: Line;
  least?: Rational;
  most?: Rational;
  option?: "floor" | "maximum";
}

/** A form of fee for one record. */
interface Draft {
  limits: Limit[];
  /** Whether the share makes any difference to it. */
  moves: boolean;
  /** The ways to write it in round terms, the plainest first. */
  write(share: Rational): Fee[];
}

function at({ start, slope }: Line, share: Rational): Rational {
  return add(start, multiply(share, slope));
}

function times({ start, slope }: Line, factor: Rational): Line {
  return { start: multiply(start, factor), slope: multiply(slope, factor) };
}

/** Rounding goes the agent's way, so that the record still pays it what it was paid. */
function percentageAt(term: Rational): Rational {
  return min(ONE, roundedUpTo(max(ZERO, term), PLAIN_DIGITS));
}

function percentageLimit(line: Line): Limit {
  return { line, least: ZERO, most: min(ONE, max(LARGEST_PERCENTAGE, line.start)) };
}

function paymentLimits(line: Line, { paid }: PastResult, { floor, maximum }: RecordTerms): Limit[] {
  const limits: Limit[] = [{ line, least: multiply(floor, paid), option: "floor" }];
  return maximum ? [...limits, { line, most: maximum, option: "maximum" }] : limits;
}

function keptOf({ value, paid }: Kind): Rational {
  return subtract(value, paid);
}

function byResult({ kinds, unit }: Kinds, terms: RecordTerms): Draft {
  const isPerBase = unit === "base";
  const kept = meanOver(kinds, keptOf);
  const lines = kinds.map((kind) => ({ start: kind.paid, slope: reduce(subtract(keptOf(kind), kept)) }));
  const highest = kinds.map(({ results }) => {
    const units = results.map((result) => unitsIn(result, unit)).reduce(max);
    return terms.maximum && divide(terms.maximum, units);
  });
  const limits = kinds.flatMap(({ results }, k) => [
    ...results.flatMap((result) => paymentLimits(times(lines[k], unitsIn(result, unit)), result, terms)),
    ...(isPerBase ? [percentageLimit(lines[k])] : []),
  ]);
  const write = (share: Rational): Fee[] => {
    const exact = lines.map((line) => reduce(at(line, share)));
    const amounts = new Map(kinds.map(({ name }, k) => [name, roundedWithin(exact[k], highest[k])]));
    if (!isPerBase) return [{ type: "outcome", payments: amounts }];
    // A larger base than any on the record must not be paid more than the maximum either.
    const payments = new Map(kinds.map(({ name }) => [name, ZERO]));
    return [{ type: "outcome", payments, shares: amounts, maximum: terms.maximum }];
  };
  return { limits, moves: lines.some(({ slope }) => slope.n !== 0n), write };
}

/** A term that the maximum holds down gets as many more digits as it needs to stay within that, or else is left as it is. */
function roundedWithin(term: Rational, most: Rational | undefined): Rational {
  const ways = [0, 1, 2, 3].map((more) => roundedUpTo(term, PLAIN_DIGITS + more));
  return ways.find((way) => !most || compare(way, most) <= 0) ?? term;
}

type Amount = (result: PastResult) => Rational;

/**
 * The least-squares lines of today's payment and of what she keeps against the fee base, all for each unit: their
 * slopes, and the point of means that the first passes through. Where only one base has come, the slopes count each row once.
 */
function fitted(results: PastResult[], units: Amount): { rate: Line; meanBase: Rational; meanPaid: Rational } {
  const total = (first: Amount, second?: Amount): Rational =>
    sumOf(results, (each) => multiply(each.probability, second ? multiply(first(each), second(each)) : first(each)));
  const [allUnits, unitsSquared, unitsByBase] = [total(units), total(units, units), total(units, baseIn)];
  const meanOf = (amount: Amount): Rational => reduce(divide(total(amount), allUnits));
  const paid: Amount = (result) => result.paid;
  const [meanBase, meanPaid] = [baseIn, paid].map(meanOf);
  // The sum of (base - meanBase × units) × (amount - mean × units), multiplied out so that each row's terms stay short.
  const withBase = (amount: Amount): Rational =>
    subtract(
      subtract(total(baseIn, amount), multiply(meanBase, total(units, amount))),
      multiply(meanOf(amount), subtract(unitsByBase, multiply(meanBase, unitsSquared))),
    );
  const variance = withBase(baseIn);
  if (variance.n > 0n) {
    const [start, ofValue] = [paid, (result: PastResult) => result.principalValue].map((amount) =>
      reduce(divide(withBase(amount), variance)),
    );
    return { rate: { start, slope: reduce(subtract(ofValue, start)) }, meanBase, meanPaid };
  }
  const once = results.map((result) => ({ ...result, probability: ONE }));
  const areAllCounted = results.every(({ probability }) => probability.n > 0n);
  return { rate: areAllCounted ? { start: ZERO, slope: ZERO } : fitted(once, units).rate, meanBase, meanPaid };
}

/**
 * A straight line in the fee base, written as two tiers that meet at the lowest base. It pays today's mean at the mean
 * base. With references, every amount is a part of its result's reference.
 */
function byBase({ kinds, unit }: Kinds, terms: RecordTerms, { results, labels }: TrackRecord): Draft {
  const { rate, meanBase, meanPaid } = fitted(results, (result) => unitsIn(result, unit));
  const paymentAt = (base: Rational): Line => {
    const { start, slope } = times(rate, subtract(base, meanBase));
    return { start: add(meanPaid, start), slope };
  };
  const lowest = kinds.map(({ base }) => base).reduce(min);
  const limits = [
    ...kinds.flatMap(({ base, results: [result] }) =>
      paymentLimits(times(paymentAt(base), unitsIn(result, unit)), result, terms),
    ),
    percentageLimit(rate),
    // Tiers pay nothing on a base of 0.
    lowest.n > 0n
      ? percentageLimit(times(paymentAt(lowest), divide(ONE, lowest)))
      : { line: paymentAt(lowest), most: ZERO },
  ];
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

/** The largest share up to the one that is wanted which keeps to every limit. It is 0 if none above 0 does. */
function largestShare(limits: Limit[], wanted: Rational): { share: Rational; heldBy?: Limit } {
  let [lowest, share] = [ZERO, wanted];
  let heldBy: Limit | undefined;
  let raisedBy: Limit | undefined;
  for (const limit of limits) {
    const { line, least, most } = limit;
    for (const [bound, sign] of [
      [least, -1n],
      [most, 1n],
    ] as const) {
      if (!bound) continue;
      const room = subtract(bound, line.start);
      if (line.slope.n === 0n) {
        if (sign * room.n < 0n) return { share: ZERO, heldBy: limit };
        continue;
      }
      const reached =
        line.slope.n > 0n ? divide(room, line.slope) : divide(subtract(ZERO, room), subtract(ZERO, line.slope));
      if (sign * line.slope.n > 0n && compare(reached, share) < 0) [share, heldBy] = [reached, limit];
      if (sign * line.slope.n < 0n && compare(reached, lowest) > 0) [lowest, raisedBy] = [reached, limit];
    }
  }
  return compare(share, lowest) >= 0 ? { share: reduce(share), heldBy } : { share: ZERO, heldBy: heldBy ?? raisedBy };
}

/** Whether a fee as it is written pays each result within the limits, and the record as much as it was paid. */
function keepsTo(fee: Fee, results: PastResult[], { floor, maximum }: RecordTerms): boolean {
  const payments = paymentsTo(results, fee);
  const isWithin = ({ index, paid }: PastResult): boolean =>
    compare(payments[index], multiply(floor, paid)) >= 0 && (!maximum || compare(payments[index], maximum) <= 0);
  const rise = sumOf(results, ({ index, paid, probability }) => multiply(probability, subtract(payments[index], paid)));
  return results.every(isWithin) && rise.n >= 0n;
}

/** Why today's fee is kept. */
export type Obstacle = "alike" | "floor" | "maximum" | "share" | "form" | "unpaid" | "scatter";

export interface Improved {
  fee: Fee;
  share: Rational;
}

export function designFromRecord(record: TrackRecord, kinds: Kinds, terms: RecordTerms): Improved | Obstacle {
  const { limits, moves, write } = kinds.payOn === "result" ? byResult(kinds, terms) : byBase(kinds, terms, record);
  if (!moves) return "alike";
  const { share, heldBy } = largestShare(limits, terms.share);
  if (share.n === 0n) return heldBy ? (heldBy.option ?? "form") : "share";
  const fee = write(share).find((way) => keepsTo(way, record.results, terms));
  if (!fee) return "form";
  // The promise leaves out the searches that find nothing, so it holds only if they stay unpaid.
  return paymentsTo(record.failures ?? [], fee).some(({ n }) => n > 0n) ? "unpaid" : { fee, share };
}
