import { spend } from "../../budget.ts";
import { InputError, type Issue, MAX_ISSUES, quote } from "../../errors.ts";
import type { Column, Columns, Field, Row } from "./columns.ts";
import type { Grid } from "./grid.ts";
import { unescapeName } from "./names.ts";
import { type DecimalMark, decimalMarkOf, type Numeral, numeralOf, plainNumber } from "./numbers.ts";

/** One row's cells by field, numbers in plain form. Blank cells are left out. */
export type TableRecord = { row: number } & Partial<Record<Field, string>>;

/** Collects a table's faults, each with its row and column. */
export class Faults {
  readonly #issues: Issue[] = [];
  readonly #columns: Columns;

  constructor(columns: Columns) {
    this.#columns = columns;
  }

  add(row: number, field: Field | undefined, detail: string): void {
    const column = field && this.#columns[field]?.heading;
    this.#issues.push({ pointer: "", row, ...(column && { column }), detail });
    if (this.#issues.length >= MAX_ISSUES) this.finish();
  }

  finish(): void {
    if (this.#issues.length > 0) throw new InputError("invalid", this.#issues);
  }
}

const NAMES: Field[] = ["box", "boxKey", "prize"];

/** Whether a row has more cells than it should, as when an unquoted 1,200 is cut at its comma. */
function isOverfull({ cells }: Row, { header, rows, delimiter }: Grid, numeric: number[]): boolean {
  if (cells.slice(header.cells.length).some((cell) => /\S/.test(cell))) return true;
  if (delimiter !== ",") return false;
  // Some programs end every row but the header with a comma.
  const usual = rows.length > 1 ? Math.min(rows[0].cells.length, rows[rows.length - 1].cells.length) : 0;
  const longer = cells.length > Math.max(header.cells.length, usual);
  const group = longer ? /^\d{3}(\.\d+)?$/ : /^0\d\d(\.\d+)?$/;
  return numeric.some((index) => /^\D?[1-9]\d{0,2}$/.test(cells[index] ?? "") && group.test(cells[index + 1] ?? ""));
}

/** Why a numeral does not belong in its column, if it does not. */
function misfit(numeral: Numeral, field: Field, currencies: string[]): string | undefined {
  const { text, currency, percent } = numeral;
  if (percent && field === "payment")
    return `${quote(text)} is a percentage, but a payment is an amount. For a commission use the option share.`;
  if (percent && field === "feeBase")
    return `${quote(text)} is a percentage, but a fee base is the amount that one is taken of.`;
  if (percent && field === "trials") return `${quote(text)} is a percentage, but trials are counted.`;
  if (!currency) return undefined;
  if (["probability", "count", "uncertainty", "trials"].includes(field))
    return `${quote(text)} is money, but this column is not.`;
  const symbol = ({ USD: "$", US$: "$", EUR: "€", GBP: "£" } as Record<string, string>)[currency] ?? currency;
  currencies[0] ??= symbol;
  return symbol === currencies[0]
    ? undefined
    : `${quote(text)} is not in ${currencies[0]}, as earlier amounts are. Use one currency.`;
}

export function readRecords(
  grid: Grid,
  columns: Columns,
  decimal: DecimalMark | undefined,
  faults: Faults,
): TableRecord[] {
  const fields = Object.entries(columns) as [Field, Column][];
  const numeric = fields.flatMap(([field, { index }]) => (NAMES.includes(field) ? [] : [index]));
  const records: TableRecord[] = [];
  const currencies: string[] = [];
  // Plain whole numbers are ready at once. The rest wait here until the decimal mark is known.
  const waiting: { record: TableRecord; field: Field; numeral: Numeral }[] = [];
  for (const row of grid.rows) {
    spend(1500);
    if (fields.every(([, { index }]) => row.cells[index] === grid.header.cells[index])) continue;
    if (isOverfull(row, grid, numeric)) {
      faults.add(
        row.number,
        undefined,
        `This row has more cells than the header. If a number or name holds ${quote(grid.delimiter)}, put it in quotes.`,
      );
      continue;
    }
    const record: TableRecord = { row: row.number };
    for (const [field, { index, percent }] of fields) {
      const cell = row.cells[index] ?? "";
      const text = NAMES.includes(field) ? unescapeName(cell) : cell.trim();
      if (text === "") continue;
      record[field] = text;
      if (NAMES.includes(field) || (!percent && /^\d+$/.test(text))) continue;
      spend(2500);
      const typed = field === "uncertainty" ? text.replace(/^(±|\+\/?-) ?/, "") : text;
      const numeral = numeralOf(
        percent && !typed.endsWith("%") ? `${typed}%` : typed,
        field === "probability" || field === "uncertainty",
      );
      const fault = typeof numeral === "string" ? numeral : misfit(numeral, field, currencies);
      if (fault) faults.add(row.number, field, fault);
      else if (typeof numeral !== "string") waiting.push({ record, field, numeral });
    }
    if (Object.keys(record).length > 1) records.push(record);
  }

  const mark =
    decimal ??
    decimalMarkOf(
      waiting.map(({ numeral }) => numeral),
      grid.delimiter,
    );
  for (const { record, field, numeral } of waiting) {
    record[field] = plainNumber(numeral, mark);
    if (decimal && !numeral.marks.includes(decimal)) {
      faults.add(
        record.row,
        field,
        `${quote(numeral.text)} does not have a decimal ${decimal}, which the option decimal asks for.`,
      );
    } else if (record[field] === undefined) {
      const [large, small] = [numeral.digits.replace(/\D/, ""), numeral.digits.replace(/\D/, ".")];
      faults.add(
        record.row,
        field,
        `${quote(numeral.text)} is ambiguous: it could be ${large} or the decimal ${small}, and no other number settles it. ` +
          "Write it without a thousands separator, or set the option decimal to point or comma.",
      );
    }
  }
  faults.finish();
  return records;
}
