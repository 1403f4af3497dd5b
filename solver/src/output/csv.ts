import Papa from "papaparse";
import { InputError } from "../base/errors.ts";
import { BOX_FIELDS, byField, PRIZE_FIELDS } from "../input/fields/instance.ts";
import { FIELDS, type Field, isName, TABLE_FIELDS } from "../input/fields/table.ts";
import { type Input, type Instance, instanceOf } from "../input/instance.ts";
import { escapeName } from "../input/table/names.ts";
import { basisOf, paymentsOf } from "../model/contracts/index.ts";
import { runsOf } from "../model/payments.ts";
import { type Rational, written } from "../numbers/rational.ts";
import { termsOf } from "./document.ts";
import { needsQuotes } from "./table.ts";

type Cells = Partial<Record<Field, string>>;

/** A spreadsheet would take 1/3 for a date. Behind an apostrophe it stays text, and the reader takes it back. */
function guarded(number: string): string {
  return number.includes("/") ? `'${number}` : number;
}

function cell(x: Rational | undefined): string | undefined {
  return x && guarded(written(x));
}

/** What the instance has only once, and every row repeats. */
function commonCells(instance: Instance, hasPayments: boolean): Cells {
  const { contract, ...others } = termsOf(instance);
  // A fee that is written as its payments has no other term left but its retainer.
  const terms = { ...others, contract: hasPayments ? { retainer: contract?.retainer } : contract };
  const entries = FIELDS.flatMap((field) => {
    const path = TABLE_FIELDS[field].pointer?.split("/").slice(1);
    const value = path?.reduce<unknown>((parent, key) => parent && Reflect.get(parent as object, key), terms);
    return value === undefined ? [] : [[field, (isName(field) ? escapeName : guarded)(String(value))]];
  });
  return Object.fromEntries(entries);
}

function textOf(rows: Cells[]): string {
  const all = Object.keys(
    Object.assign(
      { boxKey: "", box: "", ...byField(BOX_FIELDS, () => ""), prize: "", ...byField(PRIZE_FIELDS, () => "") },
      rows[0],
    ),
  );
  const columns = (all as Field[]).filter((field) => rows.some((row) => row[field] !== undefined));
  return `\uFEFF${Papa.unparse(rows, { columns, quotes: needsQuotes })}\r\n`;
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

/**
 * The instance as CSV that reads back to the same instance, except that a flat, tiered or outcome fee becomes its
 * payments. It starts with a byte-order mark, which Excel needs.
 */
export function toCsv(input: Input): string {
  const instance = instanceOf(input, {});
  const { unrefused: boxes, contract } = instance;
  const table = contract && basisOf(contract) !== "value" ? paymentsOf(boxes, contract) : undefined;
  const runs = runsOf(boxes, table);
  const common = commonCells(instance, table !== undefined);
  const byRun = runs.map(({ first, count }) => {
    const box = boxes[first];
    const copies = runs.length < boxes.length ? String(count) : undefined;
    const ofBox = byField(BOX_FIELDS, (field) => (field === "count" ? copies : cell(box[field])));
    return box.prizes.map(
      (prize, j): Cells => ({
        box: escapeName(box.name ?? ""),
        ...ofBox,
        prize: escapeName(prize.name ?? ""),
        ...byField(PRIZE_FIELDS, (field) => cell(prize[field])),
        payment: cell(table?.[first][j]),
        ...common,
      }),
    );
  });
  // Names tell the boxes apart unless one is missing or repeated, or the reader would have a doubt. Keys settle all that.
  const names = new Set(runs.flatMap(({ first }) => boxes[first].name?.normalize() ?? []));
  const plain = names.size === runs.length && textOf(byRun.flat());
  if (plain && readsPlainly(plain)) return plain;
  return textOf(byRun.flatMap((rows, run) => rows.map((row) => ({ boxKey: String(run + 1), ...row }))));
}
