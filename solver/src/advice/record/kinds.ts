// The kinds of result between which a fee can tell (docs: "A fee from a record").

import { grouped, inputError } from "../../base/errors.ts";
import { MAX_PARAMETERS } from "../../base/limits.ts";
import { outcomeOf } from "../../model/boxes.ts";
import { isShareOfBase } from "../../model/contracts/index.ts";
import { byName, commonShare, type PastResult, type TrackRecord } from "../../model/record/track-record.ts";
import { accumulate, divide, multiply, ONE, type Rational, reduce, subtract, ZERO } from "../../numbers/rational.ts";
import type { PayOn } from "../task.ts";

/** What amounts are measured for: one result, or one unit of its fee base or of its reference. */
type Measure = "result" | "base" | "reference";

export type AmountOf = (result: PastResult) => Rational;

export const valueIn: AmountOf = ({ principalValue }) => principalValue;
export const baseIn: AmountOf = ({ feeBase = ZERO }) => feeBase;
export const paidFor: AmountOf = ({ paid }) => paid;

export const UNITS: Record<Measure, AmountOf> = {
  result: () => ONE,
  base: baseIn,
  reference: ({ reference = ONE }) => reference,
};

/** Results that a fee treats as one. Its amounts are for each unit. */
export interface Kind {
  name: string;
  results: PastResult[];
  value: Rational;
  base: Rational;
  paid: Rational;
}

export interface GroupedRecord extends TrackRecord {
  payOn: PayOn;
  unit: Measure;
  kinds: Kind[];
  /** The total count of the results. */
  count: Rational;
  /** The units in an average result. */
  unitsPerResult: Rational;
  /** The values say only how much more one result is worth than another. */
  areDifferences: boolean;
  /** For an average result. */
  today: { payment: Rational; kept: Rational };
}

export function weightedTotal(results: PastResult[], amountOf: AmountOf): Rational {
  return results.reduce((sum, result) => accumulate(sum, multiply(result.probability, amountOf(result))), ZERO);
}

export function countOf(results: PastResult[]): Rational {
  return reduce(weightedTotal(results, UNITS.result));
}

export function onceEach(results: PastResult[]): PastResult[] {
  return results.map((result) => ({ ...result, probability: ONE }));
}

/** Gives amounts for each unit of some results, by their totals. Where none has happened, each row counts once. */
export function meansOf(results: PastResult[], unit: Measure = "result"): (amountOf: AmountOf) => Rational {
  if (results.length === 1 && unit === "result") return (amountOf) => amountOf(results[0]);
  const counted = results.some(({ probability }) => probability.n > 0n) ? results : onceEach(results);
  const units = weightedTotal(counted, UNITS[unit]);
  return (amountOf) => reduce(divide(weightedTotal(counted, amountOf), units));
}

function checkNames(names: Map<string, PastResult[]>): void {
  const place = { parameter: "payOn", remedies: [{ label: "Pay on the salary or price", options: { payOn: "base" } }] };
  if (names.has("") && names.size > 1)
    throw inputError("unnamed-prize", "A fee by result pays by name, and some result has none. Name them all.", place);
  if (names.size <= MAX_PARAMETERS) return;
  const detail = `A fee by result takes at most ${MAX_PARAMETERS} names, and there are ${grouped(names.size)}. Give one name to results that are to be paid alike.`;
  throw inputError("too-many-names", detail, place);
}

/** A percentage by name needs a fee base for every result, and some base in every kind. */
function unitOf({ results, contract }: TrackRecord, groups: PastResult[][], payOn: PayOn): Measure {
  if (payOn === "base") return results[0].reference ? "reference" : "result";
  const isPercentage = contract && results.every(({ feeBase }) => feeBase) && isShareOfBase(contract, results);
  return isPercentage && groups.every((group) => meansOf(group)(baseIn).n > 0n) ? "base" : "result";
}

export function inKinds(record: TrackRecord, wanted: PayOn | undefined, areDifferences: boolean): GroupedRecord {
  const { results, hasIndividuals } = record;
  const count = countOf(results);
  if (count.n === 0n)
    throw inputError("no-results", "Today's fee has brought no result to go by.", { pointer: "/results" });
  const names = byName(results);
  // Where each result is worth the same part of its price, only the references tell a good one from a large one.
  const isMeasured = results[0].reference && commonShare(results, valueIn);
  const payOn = wanted ?? (names.size > 1 && !hasIndividuals && !isMeasured ? "result" : "base");
  if (payOn === "result") checkNames(names);
  const groups = payOn === "result" ? [...names.values()] : results.map((result) => [result]);
  const unit = unitOf(record, groups, payOn);
  const kinds = groups.map((group) => {
    const mean = meansOf(group, unit);
    return { name: outcomeOf(group[0]), results: group, value: mean(valueIn), base: mean(baseIn), paid: mean(paidFor) };
  });
  const [value, payment, unitsPerResult] = [valueIn, paidFor, UNITS[unit]].map(meansOf(results));
  const today = { payment, kept: reduce(subtract(value, payment)) };
  return { ...record, payOn, unit, kinds, count, unitsPerResult, areDifferences, today };
}
