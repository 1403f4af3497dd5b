// The kinds of result between which a fee can tell (docs: "A fee from a record").

import { grouped, inputError } from "../../base/errors.ts";
import { MAX_PARAMETERS } from "../../base/limits.ts";
import { outcomeOf } from "../../model/boxes.ts";
import { type Contract, isShareOfBase } from "../../model/contracts/index.ts";
import type { PastResult, TrackRecord } from "../../model/record/track-record.ts";
import type { Rational } from "../../numbers/rational.ts";
import { accumulate, compare, divide, multiply, ONE, reduce, ZERO } from "../../numbers/rational.ts";
import type { PayOn } from "../task.ts";

/** What amounts are measured for: one result, or one unit of its fee base or of its reference. */
export type Unit = "result" | "base" | "reference";

/** Results that a fee treats as one. Its amounts are for each unit. */
export interface Kind {
  name: string;
  results: PastResult[];
  /** How many units of it the record has. */
  weight: Rational;
  value: Rational;
  base: Rational;
  paid: Rational;
}

export interface Kinds {
  payOn: PayOn;
  unit: Unit;
  kinds: Kind[];
  /** The total count of the results. */
  count: Rational;
  /** The units in an average result. */
  unitsPerResult: Rational;
}

export function sumOf<Item>(items: Item[], amountOf: (item: Item) => Rational): Rational {
  return items.reduce((sum, item) => accumulate(sum, amountOf(item)), ZERO);
}

export function countOf(results: PastResult[]): Rational {
  return reduce(sumOf(results, ({ probability }) => probability));
}

export function baseIn({ feeBase = ZERO }: PastResult): Rational {
  return feeBase;
}

export function unitsIn(result: PastResult, unit: Unit): Rational {
  return unit === "result" ? ONE : unit === "base" ? baseIn(result) : (result.reference ?? ONE);
}

/** An amount for each unit of some results, by their totals. Where none has happened, each row counts once. */
export function perUnit(results: PastResult[], unit: Unit, amountOf: (result: PastResult) => Rational): Rational {
  if (results.length === 1 && unit === "result") return amountOf(results[0]);
  const hasHappened = results.some(({ probability }) => probability.n > 0n);
  const total = (of: (result: PastResult) => Rational): Rational =>
    sumOf(results, (result) => (hasHappened ? multiply(result.probability, of(result)) : of(result)));
  const units = total((result) => unitsIn(result, unit));
  return reduce(divide(total(amountOf), units));
}

/** The mean of an amount over the units of the record. */
export function meanOver(kinds: Kind[], amountOf: (kind: Kind) => Rational): Rational {
  const units = sumOf(kinds, ({ weight }) => weight);
  const total = sumOf(kinds, (kind) => multiply(kind.weight, amountOf(kind)));
  return reduce(divide(total, units));
}

/** What all the results have alike, if they do. */
export function commonOf(results: PastResult[], amountOf: (result: PastResult) => Rational): Rational | undefined {
  const first = amountOf(results[0]);
  return results.every((result) => compare(amountOf(result), first) === 0) ? reduce(first) : undefined;
}

/** The part of its fee base that an amount is for every result, if there is one. */
export function commonShare(results: PastResult[], amountOf: (result: PastResult) => Rational): Rational | undefined {
  const hasBases = results.every(({ feeBase }) => feeBase?.n);
  return hasBases ? commonOf(results, (result) => divide(amountOf(result), baseIn(result))) : undefined;
}

export function byName(results: PastResult[]): Map<string, PastResult[]> {
  const named = new Map<string, PastResult[]>();
  for (const result of results) if (!named.get(outcomeOf(result))?.push(result)) named.set(outcomeOf(result), [result]);
  return named;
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
function unitOf(results: PastResult[], groups: PastResult[][], payOn: PayOn, today: Contract | undefined): Unit {
  if (payOn === "base") return results[0].reference ? "reference" : "result";
  const isPercentage = today && results.every(({ feeBase }) => feeBase) && isShareOfBase(today, results);
  return isPercentage && groups.every((group) => perUnit(group, "result", baseIn).n > 0n) ? "base" : "result";
}

export function kindsOf(record: TrackRecord, wanted: PayOn | undefined, today: Contract | undefined): Kinds {
  const { results, hasIndividuals } = record;
  const count = countOf(results);
  if (count.n === 0n)
    throw inputError("no-results", "Today's fee has brought no result to go by.", { pointer: "/results" });
  const names = byName(results);
  // Where each result is worth the same part of its price, only the references tell a good one from a large one.
  const isMeasured = results[0].reference && commonShare(results, ({ principalValue }) => principalValue);
  const payOn = wanted ?? (names.size > 1 && !hasIndividuals && !isMeasured ? "result" : "base");
  if (payOn === "result") checkNames(names);
  const groups = payOn === "result" ? [...names.values()] : results.map((result) => [result]);
  const unit = unitOf(results, groups, payOn, today);
  const kinds = groups.map((group) => ({
    name: outcomeOf(group[0]),
    results: group,
    weight: sumOf(group, (result) => multiply(result.probability, unitsIn(result, unit))),
    value: perUnit(group, unit, ({ principalValue }) => principalValue),
    base: perUnit(group, unit, baseIn),
    paid: perUnit(group, unit, ({ paid }) => paid),
  }));
  const units = sumOf(kinds, ({ weight }) => weight);
  return { payOn, unit, kinds, count, unitsPerResult: reduce(divide(units, count)) };
}
