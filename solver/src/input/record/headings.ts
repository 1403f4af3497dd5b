// A heading is believed only if its cells fit. A column that the option `columns` names is believed as it is.

import { quote, quotedList } from "../../base/errors.ts";
import { type Field, isName } from "../fields/table.ts";
import type { Choice, Findings } from "../findings/findings.ts";
import type { HeadedSheet } from "../table/cells.ts";
import { candidatesOf, type Heading, headingsOf, isChosen } from "../table/column-candidates.ts";
import { leaveOut } from "../table/columns.ts";
import { isDate, numeralOf } from "../table/numbers.ts";
import { MISSING, roughly, type TableReading, type TableRecord } from "../table/records.ts";
import { useAs } from "../table/suggestions.ts";
import { labelsIn, topicOf } from "./cues.ts";
import { onlyRowsWith } from "./where.ts";

/** So many rows show what sort of cells a column has. */
const SAMPLE_ROWS = 50;
const MOST_OFFERED = 8;

/** What is wrong with a column, as words that follow its heading, and the readings of it. */
type Misfit = [finding: string, readings: Choice[]];

function ask({ heading, place }: Heading, [finding, readings]: Misfit, findings: Findings): never {
  throw findings.refusal("heading-does-not-fit", place, `${quote(heading)} ${finding}`, readings);
}

function sampleOf({ index }: Heading, { rows }: HeadedSheet): string[] {
  const cells = rows.slice(0, SAMPLE_ROWS).map((row) => row.cells[index]?.trim().slice(0, 60) ?? "");
  return cells.filter((cell) => /[\p{L}\d]/u.test(cell) && !MISSING.test(cell));
}

function asMoney(column: Heading): Choice[] {
  return [useAs("feeBase", column), useAs("principalValue", column), leaveOut(column)];
}

/** The faults that show before any number is read. */
function misfitOfText(field: Field, column: Heading, grid: HeadedSheet, findings: Findings): Misfit | undefined {
  const cells = sampleOf(column, grid);
  const numerals = cells.flatMap((cell) => numeralOf(cell, false) ?? []);
  // A cell such as "85k" is a number that is written wrongly, and has its own message.
  const areWords = cells.every((cell) => isDate(cell) || /^\p{L}/u.test(cell));
  if (cells.length > 0 && numerals.length === 0 && areWords) {
    const filters = (labelsIn(cells) ?? []).map((label) => onlyRowsWith(column, [label], findings));
    const readings = filters.map(([label, change]): Choice => [label, { ...change, ...leaveOut(column)[1] }]);
    return [`holds texts such as ${quote(cells[0])}, and no amounts.`, [leaveOut(column), ...readings]];
  }
  if (field === "occurrences" && numerals.some(({ currency }) => currency))
    return ["holds amounts of money, so it is no count.", asMoney(column)];
  if (field === "payment" && /%|percent/i.test(column.heading) && !numerals.some(({ percent }) => percent))
    return ["is a rate by its heading, and not an amount.", [useAs("feeRate", column), leaveOut(column)]];
  return undefined;
}

export function checkHeadings(grid: HeadedSheet, findings: Findings): void {
  const headings = headingsOf(grid, findings.options);
  const candidates = candidatesOf(headings, "record");
  if (candidates.size === 0 && !findings.options.columns) {
    const amounts = headings.filter((column) => sampleOf(column, grid).some((cell) => numeralOf(cell, false)));
    const detail =
      `No heading is known among ${quotedList(headings.flatMap(({ heading }) => heading || []))}. ` +
      "Say which column is the fee base: the salary, price or saving. Or use headings such as Outcome, Salary, Price and Value.";
    const readings = amounts.slice(0, MOST_OFFERED).map((column) => useAs("feeBase", column));
    throw findings.refusal("unknown-headings", { row: grid.header.number }, detail, readings);
  }
  for (const [field, [column]] of candidates) {
    const misfit = !isName(field) && !isChosen(column) && misfitOfText(field, column, grid, findings);
    if (misfit) ask(column, misfit, findings);
  }
  const [kinds] = candidates.get("prize") ?? [];
  const topic = kinds && isChosen(kinds) && !kinds.match?.name?.endsWith("name") && topicOf(kinds);
  if (topic === "trait" || topic === "agent" || topic === "person") {
    const detail = `${quote(kinds.heading)} says who someone is, and no fee is designed on that. Use a column that says how each result turned out.`;
    throw findings.refusal("protected-trait", kinds.place, detail);
  }
}

/** The numbers of a column, and what stands beside them. */
interface Seen {
  column: Heading;
  numbers: number[];
  /** Each as a part of its row's fee base, where both are given. */
  ofBase: number[];
  /** The table has one row for each kind. */
  isSummary: boolean;
}

/** Whether they number the rows: no two are equal, and they lie far closer together than amounts do. */
function areSerial(numbers: number[], step: number): boolean {
  const sorted = Float64Array.from(numbers).sort();
  const isNext = (number: number, k: number): boolean => number > sorted[k - 1] && number - sorted[k - 1] <= step;
  return sorted.length > 2 && sorted.every((number, k) => Number.isInteger(number) && (k === 0 || isNext(number, k)));
}

function asPercentages(column: Heading): Choice {
  const [, change] = useAs("feeRate", column);
  return ["They are percentages: 2.5 is 2.5% of the fee base", { ...change, scales: { feeRate: "0.01" } }];
}

const MISFITS: Partial<Record<Field, (seen: Seen) => Misfit | undefined>> = {
  occurrences({ column, numbers, isSummary }): Misfit | undefined {
    const name = column.match?.name;
    if (name === "occurrences" || (name === "count" && isSummary)) return undefined;
    const asCount = useAs("occurrences", column);
    // "Number" and "N" head a ticket's number as often as a count.
    const areDistinct = /^n/.test(name ?? "") && !isSummary && areSerial(numbers, Number.POSITIVE_INFINITY);
    const countsUp = areSerial(numbers, 1) && numbers.every((number, k) => k === 0 || number > numbers[k - 1]);
    const isLarge = numbers.every((number) => number >= 100) || numbers.some((number) => number >= 1000);
    if (isLarge && name !== "count" && !areSerial(numbers, 100))
      return ["may hold an amount of money or a reference number, and no count.", [...asMoney(column), asCount]];
    if (countsUp || areDistinct || (isLarge && areSerial(numbers, 100)))
      return ["looks like row numbers, and not like a count of how often each came.", [leaveOut(column), asCount]];
    return undefined;
  },

  probability({ column, numbers }): Misfit | undefined {
    const sum = numbers.reduce((x, y) => x + y, 0);
    // Each share may be rounded to a whole percent, and may lack its sign.
    const slack = Math.min(0.03, 0.005 * numbers.length) + 1e-9;
    if (Math.abs(sum - 1) <= slack || Math.abs(sum / 100 - 1) <= slack) return undefined;
    return [
      "does not sum to 100%, so it may not say how often each result came.",
      [leaveOut(column), useAs("feeRate", column), useAs("probability", column, "It says how often, all the same")],
    ];
  },

  payment({ column, numbers, ofBase }): Misfit | undefined {
    const asAmounts = useAs("payment", column, "They are amounts of money");
    if (numbers.every((number) => number === 0 || number === 1))
      return [
        "holds only 0 and 1, so it may say whether a fee was paid, and not how much.",
        [leaveOut(column), asAmounts],
      ];
    if (ofBase.length === 0 || numbers.some((number) => number > 100) || ofBase.some((part) => part > 0.02))
      return undefined;
    const asFractions = useAs("feeRate", column, "They are fractions: 0.2 is 20% of the fee base");
    return [
      "is so small beside the fee base that it may be a rate, and not an amount.",
      [...(numbers.every((number) => number < 1) ? [asFractions] : []), asPercentages(column), asAmounts],
    ];
  },

  reference({ column, numbers, ofBase }): Misfit | undefined {
    if (!areSerial(numbers, 20) && ofBase.every((part) => part < 5)) return undefined;
    return [
      "does not look like what each result was expected to fetch or cost.",
      [leaveOut(column), useAs("reference", column)],
    ];
  },
};

export function checkNumbers(records: TableRecord[], { columns, findings }: TableReading, isSummary: boolean): void {
  const known = (numbers: number[]): number[] => numbers.filter((number) => Number.isFinite(number));
  const rate = columns.get("feeRate");
  if (rate && !rate.factor && records.some(({ feeRate }) => roughly(feeRate) > 1))
    ask(rate, ["has a rate above 1.", [asPercentages(rate)]], findings);
  for (const [field, column] of columns) {
    const misfitOf = MISFITS[field];
    if (!misfitOf || isChosen(column)) continue;
    const numbers = known(records.map((record) => roughly(record[field])));
    // A reference is measured by the base, and a payment against it.
    const parts = records.map((record) => roughly(record[field]) / roughly(record.feeBase));
    const ofBase = known(field === "reference" ? parts.map((part) => 1 / part) : parts);
    const misfit = numbers.length > 0 && misfitOf({ column, numbers, ofBase, isSummary });
    if (misfit) ask(column, misfit, findings);
  }
}
