import Papa from "papaparse";
import { InputError } from "../base/errors.ts";
import { BOX_FIELDS, byField, PRIZE_FIELDS } from "../input/fields/instance.ts";
import { FIELDS, type Field, TABLE_FIELDS } from "../input/fields/table.ts";
import { type Input, type Instance, instanceOf } from "../input/instance.ts";
import { escapeCell } from "../input/table/names.ts";
import { asText, basisOf, paymentsOf } from "../model/contracts/index.ts";
import { runsOf } from "../model/payments.ts";
import { type Rational, written } from "../numbers/rational.ts";
import { termsOf } from "./document.ts";
import { needsQuotes } from "./table.ts";

type CsvRow = Partial<Record<Field, string>>;

function cell(x: Rational | undefined): string | undefined {
  return x && written(x);
}

/** Cells as CSV in which a spreadsheet runs nothing and makes no date of a fraction. Excel needs the byte-order mark. */
export function csvOfCells(rows: string[][]): string {
  const escaped = rows.map((row) => row.map(escapeCell));
  return `\uFEFF${Papa.unparse(escaped, { quotes: needsQuotes })}\r\n`;
}

/** A longer contract stands on the first row alone. */
const LONGEST_REPEATED = 200;

/** What the instance has only once, as text for each field. A table of payments is left out, but for its retainer, if `hasPayments`. */
export function commonTexts(instance: Instance, hasPayments: boolean): CsvRow {
  const { contract, ...others } = termsOf(instance);
  const terms = {
    ...others,
    ...instance.terms,
    contract: hasPayments ? { retainer: contract?.retainer } : instance.contract && asText(instance.contract),
  };
  const entries = FIELDS.flatMap((field) => {
    const path = TABLE_FIELDS[field].pointer?.split("/").slice(1);
    const value = path?.reduce<unknown>(
      (parent, key) => (typeof parent === "object" ? Reflect.get(parent as object, key) : undefined),
      terms,
    );
    return value === undefined || typeof value === "object" ? [] : [[field, String(value)]];
  });
  return Object.fromEntries(entries);
}

export function onRow(common: CsvRow, isFirst: boolean): CsvRow {
  return isFirst
    ? common
    : Object.fromEntries(Object.entries(common).filter(([, text]) => text.length <= LONGEST_REPEATED));
}

function textOf(rows: CsvRow[]): string {
  const all = Object.keys(
    Object.assign(
      { boxKey: "", box: "", ...byField(BOX_FIELDS, () => ""), prize: "", ...byField(PRIZE_FIELDS, () => "") },
      rows[0],
    ),
  );
  const columns = (all as Field[]).filter((field) => rows.some((row) => row[field] !== undefined));
  return csvOfCells([columns, ...rows.map((row) => columns.map((field) => row[field] ?? ""))]);
}

/** Whether the reader has nothing to say about a table: it takes no row for a total, and no name for a slip. */
function readsPlainly(csv: string): boolean {
  try {
    return instanceOf(csv, {}).notices.length === 0;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The instance as CSV that reads back to the same instance. */
export function toCsv(input: Input): string {
  const instance = instanceOf(input, {});
  const { contract } = instance;
  const { unrefused: boxes } = instance.written;
  const table = contract && basisOf(contract) === "source" ? paymentsOf(boxes, contract) : undefined;
  const runs = runsOf(boxes, table);
  const common = commonTexts(instance, table !== undefined);
  const byRun = runs.map(({ first, count }) => {
    const box = boxes[first];
    const copies = runs.length < boxes.length ? String(count) : undefined;
    const ofBox = byField(BOX_FIELDS, (field) => (field === "count" ? copies : cell(box[field])));
    return box.prizes.map(
      (prize, j): CsvRow => ({
        box: box.name ?? "",
        ...ofBox,
        prize: prize.name ?? "",
        ...byField(PRIZE_FIELDS, (field) => cell(prize[field])),
        payment: cell(table?.[first][j]),
        ...onRow(common, first + j === 0),
      }),
    );
  });
  // Names tell the boxes apart unless one is missing or repeated, or the reader would have a doubt. Keys settle all that.
  const names = new Set(runs.flatMap(({ first }) => boxes[first].name?.normalize() ?? []));
  const plain = names.size === runs.length && textOf(byRun.flat());
  if (plain && readsPlainly(plain)) return plain;
  return textOf(byRun.flatMap((rows, run) => rows.map((row) => ({ boxKey: String(run + 1), ...row }))));
}
