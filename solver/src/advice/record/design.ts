// The fee that passes a share of every gain or loss to the agent, on top of today's (docs: "A fee from a record").

import { PLAIN_DIGITS } from "../../answers/plain/faults.ts";
import { baseOf } from "../../model/boxes.ts";
import type { Fee } from "../../model/contracts/index.ts";
import { paymentsOf } from "../../model/contracts/index.ts";
import type { PastResult } from "../../model/record/track-record.ts";
import { asBoxes } from "../../model/record/track-record.ts";
import { roundedDown, roundedUpTo } from "../../numbers/digits.ts";
import type { Rational } from "../../numbers/rational.ts";
import {
  accumulate,
  add,
  compare,
  divide,
  max,
  min,
  multiply,
  ONE,
  reduce,
  subtract,
  ZERO,
} from "../../numbers/rational.ts";
import type { Kind, Kinds } from "./kinds.ts";
import { meanOver, unitsIn } from "./kinds.ts";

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
  write(share: Rational): Fee;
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

function byResult({ kinds, isPerBase }: Kinds, terms: RecordTerms): Draft {
  const kept = meanOver(kinds, keptOf);
  const lines = kinds.map((kind) => ({ start: kind.paid, slope: reduce(subtract(keptOf(kind), kept)) }));
  const highest = kinds.map(({ results }) => {
    const units = results.map((result) => unitsIn(result, isPerBase)).reduce(max);
    return terms.maximum && divide(terms.maximum, units);
  });
  const limits = kinds.flatMap(({ results }, k) => [
    ...results.flatMap((result) => paymentLimits(times(lines[k], unitsIn(result, isPerBase)), result, terms)),
    ...(isPerBase ? [percentageLimit(lines[k])] : []),
  ]);
  const write = (share: Rational): Fee => {
    const exact = lines.map((line) => reduce(at(line, share)));
    const amounts = new Map(kinds.map(({ name }, k) => [name, roundedWithin(exact[k], highest[k])]));
    if (!isPerBase) return { type: "outcome", payments: amounts };
    return { type: "outcome", payments: new Map(kinds.map(({ name }) => [name, ZERO])), shares: amounts };
  };
  return { limits, moves: lines.some(({ slope }) => slope.n !== 0n), write };
}

/** A term that the maximum holds down gets as many more digits as it needs to stay within that, or else is left as it is. */
function roundedWithin(term: Rational, most: Rational | undefined): Rational {
  const ways = [0, 1, 2, 3].map((more) => roundedUpTo(term, PLAIN_DIGITS + more));
  return ways.find((way) => !most || compare(way, most) <= 0) ?? term;
}

/**
 * The least-squares lines of today's payment and of what she keeps against the fee base: their slopes, and the point of
 * means that the first passes through. Where only one base has come, the slopes count each row once.
 */
function fitted(kinds: Kind[]): { rate: Line; meanBase: Rational; meanPaid: Rational } {
  const sums = new Array<Rational>(7).fill(ZERO);
  for (const kind of kinds) {
    const { weight, paid, results } = kind;
    const [base, kept] = [baseOf(results[0]), keptOf(kind)];
    const withBase = multiply(weight, base);
    const terms = [
      weight,
      withBase,
      multiply(weight, paid),
      multiply(weight, kept),
      multiply(withBase, base),
      multiply(withBase, paid),
      multiply(withBase, kept),
    ];
    for (const [k, term] of terms.entries()) sums[k] = accumulate(sums[k], term);
  }
  const [, meanBase, meanPaid, meanKept, ...products] = sums.map((sum) => reduce(divide(sum, sums[0])));
  const [variance, ofPaid, ofKept] = [meanBase, meanPaid, meanKept].map((mean, k) =>
    subtract(products[k], multiply(meanBase, mean)),
  );
  if (variance.n > 0n)
    return {
      rate: { start: reduce(divide(ofPaid, variance)), slope: reduce(divide(ofKept, variance)) },
      meanBase,
      meanPaid,
    };
  const areAllCounted = kinds.every(({ weight }) => weight.n > 0n);
  const rate = areAllCounted
    ? { start: ZERO, slope: ZERO }
    : fitted(kinds.map((kind) => ({ ...kind, weight: ONE }))).rate;
  return { rate, meanBase, meanPaid };
}

/** A straight line in the fee base, written as two tiers that meet at the lowest base. It pays today's mean at the mean base. */
function byBase({ kinds, results }: Kinds, terms: RecordTerms): Draft {
  const { rate, meanBase, meanPaid } = fitted(kinds);
  const paymentAt = (base: Rational): Line => {
    const { start, slope } = times(rate, subtract(base, meanBase));
    return { start: add(meanPaid, start), slope };
  };
  const lowest = results.map(baseOf).reduce(min);
  const limits = [
    ...results.flatMap((result) => paymentLimits(paymentAt(baseOf(result)), result, terms)),
    percentageLimit(rate),
    // Tiers pay nothing on a base of 0.
    lowest.n > 0n
      ? percentageLimit(times(paymentAt(lowest), divide(ONE, lowest)))
      : { line: paymentAt(lowest), most: ZERO },
  ];
  const write = (share: Rational): Fee => {
    const short = roundedDown(lowest, PLAIN_DIGITS);
    const above = at(paymentAt(short), share).n >= 0n ? short : lowest;
    const upper = { above, share: percentageAt(at(rate, share)) };
    const lower =
      above.n > 0n ? [{ above: ZERO, share: percentageAt(divide(at(paymentAt(above), share), above)) }] : [];
    const tiers = lower.length > 0 && compare(lower[0].share, upper.share) === 0 ? lower : [...lower, upper];
    // No listed result reaches the maximum but by rounding.
    return { type: "tiered", tiers, maximum: terms.maximum };
  };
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

export interface Improved {
  /** With a share of 0 it only smooths today's payments. */
  fee: Fee;
  share: Rational;
  /** Why the share is 0, if it is: the results look alike, a limit leaves no room, or the fee would pay for no result. */
  obstacle?: "alike" | "floor" | "maximum" | "share" | "form" | "unpaid";
}

/** `others` are the rows that are no result. The promise leaves them out, so it holds only if they stay unpaid. */
export function designFromRecord(kinds: Kinds, others: PastResult[], terms: RecordTerms): Improved {
  const { limits, moves, write } = (kinds.payOn === "result" ? byResult : byBase)(kinds, terms);
  const unchanged = (obstacle: Improved["obstacle"]): Improved => ({ fee: write(ZERO), share: ZERO, obstacle });
  if (!moves) return unchanged("alike");
  const { share, heldBy } = largestShare(limits, terms.share);
  if (share.n === 0n) return unchanged(heldBy ? (heldBy.option ?? "form") : "share");
  const fee = write(share);
  return paymentsOf(asBoxes(others), fee)[0].some(({ n }) => n > 0n) ? unchanged("unpaid") : { fee, share };
}
