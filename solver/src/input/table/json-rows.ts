// JSON as a list of rows, which is how pandas, R and most databases write a table.
import { inputError } from "../../base/errors.ts";
import type { HeadedSheet, Row } from "./cells.ts";
import { checkWidth, payForSplitting, tableLimits, tooLarge } from "./size.ts";

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** A list of boxes is no list of rows: it is an instance that lacks its outer object. */
export function isListOfRows(value: unknown): value is object[] {
  return Array.isArray(value) && value.length > 0 && value.every((row) => isObject(row) && !("prizes" in row));
}

function rowOf(values: unknown[], number: number): Row {
  const cells = values.map((value) => {
    if (isObject(value))
      throw inputError("nested-cell", "A cell holds a list or an object. Give it one number or text.", { row: number });
    return value === null || value === undefined || Number.isNaN(value) ? "" : String(value);
  });
  const row: Row = { number, cells, kinds: values.map((value) => (typeof value === "number" ? "number" : undefined)) };
  checkWidth(row);
  payForSplitting(cells.length, 0);
  return row;
}

/** Rows are objects, whose keys are the headings, or lists, of which the first holds the headings. */
export function gridOfRows(list: object[]): HeadedSheet {
  if (list.length > tableLimits().rows) throw tooLarge();
  if (list.every((row) => Array.isArray(row))) {
    const [header, ...rows] = list.map((row, k) => rowOf(row, k + 1));
    return { title: [], header, rows };
  }
  const header = rowOf([...new Set(list.flatMap((row) => Object.keys(row)))], 1);
  if (header.cells.length * list.length > tableLimits().cells) throw tooLarge();
  const valuesOf = (row: object): unknown[] =>
    header.cells.map((key) => Object.getOwnPropertyDescriptor(row, key)?.value);
  return { title: [], header, rows: list.map((row, k) => rowOf(valuesOf(row), k + 1)) };
}
