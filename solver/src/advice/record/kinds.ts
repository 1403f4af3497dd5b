// The kinds of result between which a fee can tell (docs: "A fee from a record").

import { grouped, inputError } from "../../base/errors.ts";
import { MAX_PARAMETERS } from "../../base/limits.ts";
import { baseOf, outcomeOf } from "../../model/boxes.ts";
import { isShareOfBase } from "../../model/contracts/index.ts";
import type { PastResult, TrackRecord } from "../../model/record/track-record.ts";
import { areIndividuals, isResult } from "../../model/record/track-record.ts";
import type { Rational } from "../../numbers/rational.ts";
import { accumulate, compare, divide, multiply, ONE, reduce, ZERO } from "../../numbers/rational.ts";
import type { PayOn } from "../forms.ts";

/** Results that a fee treats as one. Its amounts are for each unit: a result, or else a unit of the fee base. */
export interface Kind {
  name: string;
  results: PastResult[];
  /** How many units of it the record has. */
  weight: Rational;
  value: Rational;
  paid: Rational;
}

export interface Kinds {
  payOn: PayOn;
  /** The unit is one of the fee base, so a payment is a percentage. */
  isPerBase: boolean;
  kinds: Kind[];
  /** The rows that are results, and their total count. */
  results: PastResult[];
  count: Rational;
  /** The units in an average result. */
  unitsPerResult: Rational;
}

export function sumOf<Item>(items: Item[], amountOf: (item: Item) => Rational): Rational {
  return items.reduce((sum, item) => accumulate(sum, amountOf(item)), ZERO);
}

export function unitsIn(result: PastResult, isPerBase: boolean): Rational {
  return isPerBase ? baseOf(result) : ONE;
}

/** An amount for each unit of some results, by their totals. Where none has happened, each row counts once. */
export function perUnit(
  results: PastResult[],
  isPerBase: boolean,
  amountOf: (result: PastResult) => Rational,
): Rational {
  if (results.length === 1 && !isPerBase) return amountOf(results[0]);
  const hasHappened = results.some(({ probability }) => probability.n > 0n);
  const total = (of: (result: PastResult) => Rational): Rational =>
    sumOf(results, (result) => (hasHappened ? multiply(result.probability, of(result)) : of(result)));
  return reduce(
    divide(
      total(amountOf),
      total((result) => unitsIn(result, isPerBase)),
    ),
  );
}

/** The mean of an amount over the units of the record. */
export function meanOver(kinds: Kind[], amountOf: (kind: Kind) => Rational): Rational {
  const total = sumOf(kinds, (kind) => multiply(kind.weight, amountOf(kind)));
  return reduce(
    divide(
      total,
      sumOf(kinds, ({ weight }) => weight),
    ),
  );
}

/** Whether the fee is a percentage of the fee base. Without a contract, the payments must show that. */
function isPercentage({ contract }: TrackRecord, results: PastResult[]): boolean {
  if (results.some((result) => baseOf(result).n === 0n)) return false;
  if (!contract)
    return (
      results.every(({ feeBase }) => feeBase) &&
      commonOf(results, (result) => divide(result.paid, baseOf(result))) !== undefined &&
      !commonOf(results, ({ paid }) => paid)
    );
  return isShareOfBase(contract, results);
}

/** What all the results have alike, if they do. */
export function commonOf(results: PastResult[], amountOf: (result: PastResult) => Rational): Rational | undefined {
  const first = amountOf(results[0]);
  return results.every((result) => compare(amountOf(result), first) === 0) ? reduce(first) : undefined;
}

function byName(results: PastResult[]): Map<string, PastResult[]> {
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

export function kindsOf(record: TrackRecord, wanted: PayOn | undefined): Kinds {
  const results = record.results.filter(isResult);
  const names = byName(results);
  const payOn = wanted ?? (names.size > 1 && !areIndividuals(record.results) ? "result" : "base");
  if (!results.some(({ probability }) => probability.n > 0n)) {
    const detail =
      results.length > 0
        ? "Every count is 0, so today's fee has brought nothing to go by."
        : "No row has a value or a payment, so there are no results to go by.";
    throw inputError("no-results", detail, { pointer: "/results" });
  }
  if (payOn === "result") checkNames(names);
  const isPerBase = payOn === "result" && isPercentage(record, results);
  const groups = payOn === "result" ? [...names.values()] : results.map((result) => [result]);
  const kinds = groups.map((group) => ({
    name: outcomeOf(group[0]),
    results: group,
    weight:
      group.length === 1 && !isPerBase
        ? group[0].probability
        : sumOf(group, (result) => multiply(result.probability, unitsIn(result, isPerBase))),
    value: perUnit(group, isPerBase, ({ principalValue }) => principalValue),
    paid: perUnit(group, isPerBase, ({ paid }) => paid),
  }));
  const count = sumOf(results, ({ probability }) => probability);
  return {
    payOn,
    isPerBase,
    kinds,
    results,
    count,
    unitsPerResult: reduce(
      divide(
        sumOf(kinds, ({ weight }) => weight),
        count,
      ),
    ),
  };
}
