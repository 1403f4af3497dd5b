// What the layouts share.
import { parseAmount } from "../../model/checker.ts";
import type { Rational } from "../../numbers/rational.ts";
import type { Field } from "../fields/table.ts";
import { failCell, type TableReading, type TableRecord } from "../table/records.ts";

/** A cell's number, if it has one. A faulty cell is an error, and so is an empty one if `whenEmpty` says why. */
export function amountIn(
  record: TableRecord,
  field: Field,
  table: TableReading,
  whenEmpty?: string,
): Rational | undefined {
  const text = record[field];
  if (text === undefined) {
    if (whenEmpty) failCell(table, record.row, field, "empty-cell", whenEmpty);
    return undefined;
  }
  const value = parseAmount(text);
  if (!("code" in value)) return value;
  failCell(table, record.row, field, value.code, value.detail);
  return undefined;
}

/** The same for a whole number that is `least` or more. */
export function countIn(
  record: TableRecord,
  field: Field,
  least: bigint,
  table: TableReading,
  whenEmpty?: string,
): bigint | undefined {
  const value = amountIn(record, field, table, whenEmpty);
  if (!value || (value.d === 1n && value.n >= least)) return value?.n;
  failCell(table, record.row, field, "not-whole", `This must be a whole number, ${least} or more.`);
  return undefined;
}
