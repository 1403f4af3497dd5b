// What each past result is worth to her: by its own cell, by the option `values`, or because it is a price or a saving.

import { type InputError, inputError, quote, quotedList } from "../../base/errors.ts";
import { nearest } from "../../base/suggest.ts";
import { outcomeOf } from "../../model/boxes.ts";
import { parseAmount } from "../../model/checker.ts";
import { splitPayment } from "../../model/contracts/outcome.ts";
import { isSalary } from "../../model/record/track-record.ts";
import { add, multiply, type Rational, reduce, ZERO } from "../../numbers/rational.ts";
import { remedyFor } from "../findings/remedies.ts";
import { typedNumber } from "../table/numbers.ts";
import { leaveOutRows } from "../table/rows.ts";
import type { WrittenRecord, WrittenResult } from "./document.ts";
import type { ReadRecord } from "./written.ts";

/** An amount, and a part of the fee base on top. That part may be several times the base. */
interface Worth {
  amount: Rational;
  share: Rational;
}

const PLACE = { parameter: "values" };
/** The comma after a value ends it, unless only digits follow, as in 54,000. */
const BETWEEN_PAIRS = /(?<==[^=,]*(?:,\d[^=,]*){0,6}),(?!\d[\d.]*\s*[^\p{L}\d=]?\s*(?:,|$))/u;

function worthIn(text: string): Worth {
  const { payment = "0", share = "0" } = splitPayment(text);
  const [amount, part] = [payment, share].map((term) => {
    const number = parseAmount(typedNumber(term, false)?.plain ?? term);
    if ("code" in number) throw inputError(number.code, number.detail, PLACE);
    return number;
  });
  return { amount, share: part };
}

function worthsByName(values: string | object, { results, otherNames = [] }: WrittenRecord): Map<string, Worth> {
  const known = new Set([...results.map(outcomeOf), ...otherNames].filter(Boolean));
  const pairs =
    typeof values === "string"
      ? values.split(BETWEEN_PAIRS).map((pair) => pair.split(/=(?=[^=]*$)/))
      : Object.entries(values);
  const worths = new Map<string, Worth>();
  for (const [typed, value = ""] of pairs) {
    const name = outcomeOf({ name: String(typed).trim() });
    if (!known.has(name)) {
      const advice =
        known.size > 0 ? `Did you mean ${quote(nearest(name, [...known]))}?` : "The results have no names.";
      throw inputError("unknown-prize", `No result is named ${quote(name)}. ${advice}`, PLACE);
    }
    if (worths.has(name)) throw inputError("prize-repeated", `${quote(name)} is listed twice. Keep one.`, PLACE);
    worths.set(name, worthIn(String(value)));
  }
  return worths;
}

function amountFor({ amount, share }: Worth, { feeBase, place }: WrittenResult): Rational {
  if (share.n > 0n && !feeBase) {
    const detail = "The value of this result is to be a percentage of its salary, price or saving, and it has none.";
    throw inputError("fee-base-missing", detail, place);
  }
  return reduce(add(amount, multiply(share, feeBase ?? ZERO)));
}

function hasKinds({ results, hasIndividuals }: WrittenRecord): boolean {
  return !hasIndividuals && new Set(results.map(outcomeOf)).size > 1;
}

/** A price or a saving is what a result is worth, but only where no row has a value and the results are of one kind. */
export function needsValues(record: WrittenRecord): boolean {
  const { results, labels } = record;
  const isPrice = /price|saving|sale|sold|^$/i.test(labels.feeBase ?? "") && !isSalary(labels);
  return !isPrice || hasKinds(record) || results.some(({ value }) => value);
}

function missingValues(rows: WrittenResult[], record: ReadRecord): InputError {
  const { feeBase = "fee base" } = record.labels;
  const names = record.hasIndividuals ? [""] : [...new Set(rows.map(outcomeOf))];
  const hasBases = rows.every((row) => row.feeBase);
  const value = hasBases ? "60%" : "50000";
  const example = names.includes("") ? [value] : names.slice(0, 2).map((name, k) => `${name}=${k === 0 ? value : 0}`);
  const what = names.includes("") ? "a result is" : `${quotedList(names)} ${names.length > 1 ? "are" : "is"}`;
  const detail =
    `Nothing says what ${what} worth to you, before any fee. Add a column for that, or give the option values, with an amount` +
    `${hasBases ? ` or a percentage of the ${feeBase}` : ""} for each, such as ${quote(example.join(","))}.`;
  const areAll = rows.length === record.results.length;
  const numbers = areAll ? [] : rows.flatMap(({ place }) => place?.row ?? []);
  // Beside kinds such as "Left" and "Stayed", a base with no name is most often a salary, which is no one's worth.
  const mayBeSalary = isSalary(record.labels) || (!record.labels.feeBase && hasKinds(record));
  const remedies = [
    ...(hasBases && !mayBeSalary && record.options.values === undefined
      ? [{ label: `${areAll ? "Each" : "Such a"} result is worth its ${feeBase}`, options: { values: "100%" } }]
      : []),
    ...(numbers.length > 0 ? [remedyFor(record.options, ...leaveOutRows(numbers))] : []),
  ];
  return inputError("values-missing", detail, { ...rows[0].place, ...PLACE, ...(remedies.length > 0 && { remedies }) });
}

/** A value by name takes the place of a row's own. One for all is only for the rows that have none. */
export function settleValues(record: ReadRecord): void {
  const { values } = record.options;
  const forAll = typeof values === "string" && !values.includes("=") ? worthIn(values) : undefined;
  const named = values === undefined || forAll ? undefined : worthsByName(values, record);
  const isBase = values === undefined && !needsValues(record);
  const unvalued: WrittenResult[] = [];
  for (const row of record.results) {
    const worth = named?.get(outcomeOf(row)) ?? (row.value ? undefined : forAll);
    const value = worth ? amountFor(worth, row) : isBase ? row.feeBase : row.value;
    if (value) row.principalValue = value;
    else unvalued.push(row);
  }
  if (unvalued.length > 0) throw missingValues(unvalued, record);
}
