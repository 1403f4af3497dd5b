// The cells of each row by field, with every number in plain form.

import type { Code } from "../../base/codes/index.ts";
import { type Place, quote } from "../../base/errors.ts";
import { MAX_NAME_LENGTH } from "../../base/limits.ts";
import { toDouble } from "../../numbers/double.ts";
import { parseNumber } from "../../numbers/parse.ts";
import { multiply, type Rational, reduce, written } from "../../numbers/rational.ts";
import { PRIZE_FIELDS } from "../fields/instance.ts";
import { FIELDS, type Field, isFraction, isMoney, isName, LAYOUTS, TABLE_FIELDS } from "../fields/table.ts";
import type { Choice, Findings } from "../findings/findings.ts";
import type { HeadedSheet, Row } from "./cells.ts";
import { type Heading, isChosen } from "./column-candidates.ts";
import { leaveOut } from "./columns.ts";
import { isSameCurrency } from "./currency.ts";
import { unescapeName } from "./names.ts";
import {
  type DecimalMark,
  decimalMarkOf,
  faultOfCell,
  type HeadedNumeral,
  type Numeral,
  numeralOf,
  plainNumber,
} from "./numbers.ts";
import { keepRows, leaveOutRows } from "./rows.ts";
import { payForCell } from "./size.ts";
import type { Column, ColumnsByField } from "./units.ts";

/** One row's cells by field. Blank cells are left out. */
export type TableRecord = { row: number; cells?: string[] } & Partial<Record<Field, string>>;

/** What the steps that work on records need. */
export interface TableReading {
  /** The columns that hold no field and were read all the same, such as a status, by their index. */
  consulted: Set<number>;
  grid: HeadedSheet;
  columns: ColumnsByField;
  findings: Findings;
}

/** The text in a column that holds no field. */
export function cellIn({ cells }: Partial<TableRecord>, { index }: Heading): string {
  return cells?.[index]?.trim().slice(0, MAX_NAME_LENGTH) ?? "";
}

export function placeOf({ columns }: TableReading, row: number, field: Field): Place {
  const column = columns.get(field)?.heading;
  return { row, ...(column && { column }) };
}

/**
 * An error in a cell. Leaving out the row is offered only where that is a real reading: where the row may be a note, or
 * where it stands for one source or one trial and has a cell that cannot be read.
 */
export function failCell(table: TableReading, row: number, field: Field, code: Code, detail: string): void {
  const { grid, columns, findings } = table;
  const { cells = [] } = grid.rows.find(({ number }) => number === row) ?? {};
  const numbers = [...columns].filter(([each, { index }]) => !isName(each) && /\d/.test(cells[index] ?? ""));
  const isLacking = ["empty-cell", "box-without-prizes", "row-without-box"].includes(code);
  const standsAlone = findings.layout !== "prizes" && !columns.has("occurrences") && !columns.has("probability");
  const canGo = isLacking ? numbers.length <= 1 : standsAlone && !["wrong-layout", "conflicting-cells"].includes(code);
  findings.fail(code, placeOf(table, row, field), detail, canGo ? [leaveOutRows([row])] : []);
}

/** A record's number as a double, or NaN. */
export function roughly(plain: string | undefined): number {
  if (plain === undefined || !/[%/]/.test(plain)) return Number(plain);
  const value = parseNumber(plain);
  return typeof value === "string" ? Number.NaN : toDouble(value);
}

/** How R, pandas, databases and people mark a missing value. */
export const MISSING = /^(#?n\/?a|n\.a\.|nan|null|none|<na>)$/i;
const DITTO = /^(["”“„〃]|''|-"-|ditto|do\.|idem|(same )?as above)$/i;
const SPREADSHEET_ERROR = /^#(N\/A|NAME\?|(REF|VALUE|DIV\/0|NULL|NUM|SPILL|CALC)!)$/;
const PARTS_LEFT_OUT = { struck: "struck out", superscript: "a superscript, as of a footnote," };

/** A faulty number is left for `validate` to report. */
function scaled(plain: string, factor: Rational | undefined): string {
  const value = factor && !plain.endsWith("%") ? parseNumber(plain) : "";
  return !factor || typeof value === "string" || value.n === 0n ? plain : written(reduce(multiply(value, factor)));
}

/** Reads the numbers of a table. Most wait for its decimal mark, which only all of them together can settle. */
class NumberReader {
  readonly #table: TableReading;
  readonly #waiting: (HeadedNumeral & { record: TableRecord; field: Field })[] = [];
  /** The currencies of the cells so far, which are all the same one. */
  readonly #seen = new Set<string>();
  readonly #headed: string | undefined;
  /** The columns of which a notice about a missing value, or a doubt about a percentage, has been given. */
  readonly #told = { missing: new Set<Field>(), percentage: new Set<Field>() };

  constructor(table: TableReading) {
    this.#table = table;
    this.#headed = [...table.columns.values()].find(({ currency }) => currency)?.currency;
  }

  get currency(): string | undefined {
    return this.#headed ?? [...this.#seen][0];
  }

  /** Why a cell's currency does not belong in its column, if it does not. */
  #misfit({ text, currency }: Numeral, field: Field): string | undefined {
    if (!currency) return undefined;
    if (!isMoney(field)) return `${quote(text)} is money, but this column is not.`;
    if (this.#seen.has(currency)) return undefined;
    const [first] = this.#seen;
    if (first && !isSameCurrency(first, currency, false))
      return `${quote(text)} is not in ${first}, as earlier amounts are. Use one currency.`;
    if (this.#headed && !isSameCurrency(this.#headed, currency, true))
      return `${quote(text)} is not in ${this.#headed}, as a heading says. Use one currency.`;
    this.#seen.add(currency);
    return undefined;
  }

  #checkPercentage({ text }: Numeral, row: number, field: Field, column: Column): void {
    const { kind, title, isRequired } = TABLE_FIELDS[field];
    if (kind !== "amount") {
      const detail = `${quote(text)} is a percentage, but "${title}" is ${kind === "money" ? "an amount" : "a count"}.`;
      failCell(this.#table, row, field, "percentage-not-allowed", detail);
    } else if (!this.#told.percentage.has(field)) {
      this.#told.percentage.add(field);
      const other: Choice = isRequired || isChosen(column) ? leaveOutRows([row]) : leaveOut(column);
      const finding = `${quote(column.heading)} is a column of money, but holds the percentage ${quote(text)} in row ${row}. If it is a part of another amount, enter the result.`;
      this.#table.findings.doubt("percentage-as-money", placeOf(this.#table, row, field), finding, [
        "Read percentages as hundredths",
        other,
      ]);
    }
  }

  /** `isStored` says that the file holds the cell as a number, whose decimal mark is then a point. */
  read(record: TableRecord, field: Field, column: Column, text: string, isStored: boolean): void {
    const table = this.#table;
    const { row } = record;
    // A cost is needed on only one row of a box, so it may be missing too.
    if (MISSING.test(text) && (field === "cost" || !LAYOUTS[table.findings.layout].required.includes(field))) {
      const detail = `${quote(text)} under ${quote(column.heading)} was read as an empty cell, first in row ${row}.`;
      if (!this.#told.missing.has(field)) table.findings.note("missing-value", placeOf(table, row, field), detail);
      this.#told.missing.add(field);
      return;
    }
    record[field] = text;
    const numeral = numeralOf(field === "uncertainty" ? text.replace(/^(±|\+\/?-) ?/, "") : text, isFraction(field));
    const misfit = numeral && this.#misfit(numeral, field);
    if (!numeral || misfit) {
      const { code, detail } = misfit ? { code: "mixed-currencies" as const, detail: misfit } : faultOfCell(text);
      failCell(table, row, field, code, detail);
      return;
    }
    if (numeral.percent && !isFraction(field)) this.#checkPercentage(numeral, row, field, column);
    const { factor, currency } = column;
    if (isStored) record[field] = scaled(plainNumber(numeral, "point") ?? text, factor);
    else this.#waiting.push({ record, field, numeral, currency, isScaled: factor !== undefined });
  }

  /** Writes the waiting numbers into their records, and gives the decimal mark, if the table shows one. */
  settle(delimiter: string | undefined): DecimalMark | undefined {
    const table = this.#table;
    const { decimal } = table.findings.options;
    const { mark = decimal, doubtful, isShown } = decimal ? {} : decimalMarkOf(this.#waiting, delimiter);
    const marks: DecimalMark[] =
      (mark ?? (delimiter === ";" ? "comma" : "point")) === "point" ? ["point", "comma"] : ["comma", "point"];
    let taken = mark;
    for (const { record, field, numeral } of this.#waiting) {
      const isOpen = !taken && plainNumber(numeral, undefined) === undefined;
      if (isOpen) taken = marks[0];
      const plain = plainNumber(numeral, taken);
      record[field] = plain && scaled(plain, table.columns.get(field)?.factor);
      if (decimal && !numeral.marks.includes(decimal)) {
        const detail = `${quote(numeral.text)} does not have a decimal ${decimal}, as was asked for.`;
        failCell(table, record.row, field, "wrong-decimal-mark", detail);
      } else if (numeral === doubtful || isOpen) {
        const [first, second] = marks.map((each) => Number.parseFloat(plainNumber(numeral, each) ?? ""));
        const readings = marks.map(
          (each, k): Choice => [`It is ${[first, second][k]}: the decimal mark is a ${each}`, { decimal: each }],
        );
        const why = isShown
          ? `looks like thousands, but other numbers of the table have a decimal ${mark}. If thousands are meant, write such numbers without the ${mark}.`
          : `is ambiguous: it could be ${first} or ${second}. Nothing in the table settles whether its mark is a decimal one or separates thousands.`;
        const finding = `${quote(numeral.text)} in row ${record.row} ${why}`;
        // The numbers that show one mark could not be read with the other.
        const offered = isShown ? readings.slice(0, 1) : readings;
        table.findings.doubt("unclear-decimal-mark", placeOf(table, record.row, field), finding, offered);
      }
    }
    return taken;
  }
}

/** A source without a success needs no value, and a spreadsheet shows #DIV/0! for the mean of none. */
function hasNoSuccess({ cells }: Row, { columns }: TableReading): boolean {
  const successes = columns.get("successes");
  return successes !== undefined && /^(0([.,]0+)?|[-–—]{1,3})$/.test(cells[successes.index]?.trim() ?? "");
}

/** A table in plain decimals gives in one more cell what those could not hold. A cell that was edited since then stands. */
function restoreExact(record: TableRecord): void {
  for (const [, key, exact] of record.exactly?.matchAll(/(\w+)=(\S*)/g) ?? []) {
    const field = FIELDS.find((each) => each === key);
    if (!field) continue;
    const isDefaultName = /^(Box|Prize) \d+$/.test(record[field] ?? "");
    const isUnedited = isName(field) ? isDefaultName : Math.abs(roughly(record[field]) / roughly(exact) - 1) < 1e-14;
    if (isUnedited) record[field] = exact || undefined;
  }
}

export function readRecords(table: TableReading): { records: TableRecord[]; decimal?: DecimalMark; currency?: string } {
  const { grid, columns, findings } = table;
  const { isKept } = findings;
  const numbers = new NumberReader(table);
  const records: TableRecord[] = [];
  /** For each field, the last row above whose cell is neither blank nor a ditto mark. */
  const lastFilled = new Map<Field, Row>();
  const dittos: { row: number; field: Field; text: string }[] = [];

  /** In a record, a payment such as "20%" is a share of the fee base, and goes before a rate in another column. */
  function paysRate(cells: string[]): boolean {
    const payment = findings.layout === "record" ? cells[columns.get("payment")?.index ?? -1] : undefined;
    return Boolean(payment?.includes("%") && numeralOf(payment.trim(), true));
  }

  function readCell(record: TableRecord, field: Field, column: Column, { cells, kinds, styles }: Row): void {
    const { row } = record;
    const { index, heading, factor } = column;
    const kind = kinds?.[index];
    const text = isName(field) ? unescapeName(cells[index]) : cells[index].trim();
    const leftOut = styles?.[index]?.leftOut;
    if (leftOut) {
      const detail = `A part of the cell in row ${row} under ${quote(heading)} is ${PARTS_LEFT_OUT[leftOut]} and was left out.`;
      findings.note("cell-part-left-out", placeOf(table, row, field), detail);
    }
    if (styles?.[index]?.mayBeUncalculated) {
      const finding =
        `The formula in row ${row} under ${quote(heading)} stores 0, and may never have been calculated. ` +
        "To have it calculated, open the workbook in a spreadsheet program and save it.";
      findings.doubt("formula-stores-zero", placeOf(table, row, field), finding, ["Each such formula is 0"]);
    }
    if (kind === "formula") {
      const detail = "This formula has no stored value. Open the workbook in a spreadsheet program, and save it.";
      findings.fail("formula-not-calculated", placeOf(table, row, field), detail);
    } else if (isName(field)) {
      record[field] = text;
      if ((kind !== "error" && !SPREADSHEET_ERROR.test(text)) || isKept(row) || isKeyed) return;
      const finding = `The name ${quote(text)} in row ${row} is a spreadsheet's error.`;
      findings.doubt("error-as-name", placeOf(table, row, field), finding, [keepRows([row]), leaveOutRows([row])]);
    } else if (kind === "duration")
      failCell(table, row, field, "date-as-number", `${quote(text)} is a duration of time. Convert it to money.`);
    else if ((!factor && /^\d+$/.test(text)) || (field === "agentMinimum" && text === "current")) record[field] = text;
    else
      numbers.read(record, field === "payment" && paysRate(cells) ? "feeRate" : field, column, text, kind === "number");
  }

  // With keys, a program wrote the table, and its names are as they were meant.
  const isKeyed = columns.has("boxKey");
  for (const row of grid.rows) {
    const record: TableRecord = { row: row.number, cells: row.cells };
    const isBarren = hasNoSuccess(row, table);
    for (const [field, column] of columns) {
      const text = row.cells[column.index]?.trim();
      if (!text || (isBarren && field in PRIZE_FIELDS) || (field === "feeRate" && paysRate(row.cells))) continue;
      const above = DITTO.test(text) && !isKeyed && !isKept(row.number) ? lastFilled.get(field) : undefined;
      if (above) payForCell(above.cells[column.index]);
      if (above) dittos.push({ row: row.number, field, text });
      else lastFilled.set(field, row);
      readCell(record, field, column, above ?? row);
    }
    if (Object.keys(record).length > 2 || findings.layout === "record") records.push(record);
  }
  if (dittos.length > 0) {
    const [{ row, field, text }] = dittos;
    const finding = `${quote(text)} in row ${row} may be a ditto mark, which stands for the cell above it.`;
    findings.doubt("ditto-marks", placeOf(table, row, field), finding, [
      "Each such mark stands for the cell above",
      ["Read the marks as they are written", { keepRows: dittos.map((ditto) => ditto.row) }],
    ]);
  }
  const decimal = numbers.settle(grid.delimiter);
  findings.finish();
  for (const record of records) restoreExact(record);
  return { records, decimal, currency: numbers.currency };
}
