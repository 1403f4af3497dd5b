// The main table of a result, and its text as CSV.
import Papa from "papaparse";
import { emit, spend } from "../base/budget.ts";
import type { Notice } from "../base/errors.ts";
import { escapeName } from "../input/table/names.ts";
import type { Noticed } from "../results/notices.ts";
import type { Quantity } from "../results/schemas.ts";

const WORK = { perCell: 350, perCharacter: 12 };

/** A column is named by the path of a field in JSON, such as `risk.mean`. */
export interface Table {
  /** A large table makes its rows one at a time, so they can be gone through only once. */
  rows: Iterable<object>;
  /** Fields of a row. */
  columns: string[];
  /** Fields of the whole result, which are the same for every row. */
  overall: string[];
  /** Those of `overall` that are long texts, which CSV gives in its first row alone. */
  once?: string[];
  /** Those of the `columns` that only let a program read the table back. */
  forReadingBack?: string[];
  /** What LaTeX prints in its place, where the whole would be too long. */
  inPrint?: Table;
  /** What is true of the table in doubles, but not of the result. */
  notices?: Notice[];
}

export type Cell = string | number | boolean | undefined;

export type ResultField = Cell | Quantity;

export function fieldAt(record: object, path: string): ResultField {
  const field = path.split(".").reduce<unknown>((parent, key) => parent && Reflect.get(parent as object, key), record);
  return (field ?? undefined) as ResultField;
}

/** The field at a path. Of an exact quantity, it is the nearest double. */
export function cellAt(record: object, path: string): Cell {
  const field = fieldAt(record, path);
  return typeof field === "object" ? field.value : field;
}

/** The figure at a path to four digits, if it is an estimate, which does not deserve more. */
export function roundedEstimate(path: string, figure: number): number | undefined {
  return /(^|\.)risk\./.test(path) ? Number(figure.toPrecision(4)) : undefined;
}

/** Pays for writing the cells of a table, and counts them towards the size of the result. */
export function countCells(cells: number, characters: number): void {
  spend(WORK.perCell * cells + WORK.perCharacter * characters);
  emit(characters);
}

/** The shortest digits that give the double back, with no exponent. */
function plainDecimal(value: number): string {
  const text = String(value);
  if (!text.includes("e")) return text;
  const [mantissa, power] = text.split("e");
  const sign = value < 0 ? "-" : "";
  const digits = mantissa.replace(/\D/g, "");
  const exponent = Number(power);
  return sign + (exponent < 0 ? `0.${"0".repeat(-exponent - 1)}${digits}` : digits.padEnd(exponent + 1, "0"));
}

/** Quoting every text that holds a semicolon or a tab keeps it in one cell where those separate cells. */
export function needsQuotes(text: string): boolean {
  return /[;\t]/.test(text);
}

/**
 * The last column has the warnings, in the first row: a program that reads CSV sees no headers of HTTP.
 * @param shown Changes each text before it is written, as a terminal needs.
 */
export function csvOf(table: Table, result: Noticed, shown = (text: string): string => text): string {
  const textOf = (cell: Cell): string => {
    if (typeof cell === "string") return escapeName(shown(cell));
    return typeof cell === "number" ? plainDecimal(cell) : String(cell ?? "");
  };
  const lines: string[] = [];
  const add = (cells: string[]): void => {
    // Joining makes one flat string. V8 would otherwise keep each piece that the line was added up from.
    const line = [Papa.unparse([cells], { quotes: needsQuotes }), "\r\n"].join("");
    countCells(cells.length, line.length);
    lines.push(line);
  };
  const overall = table.overall.map((path) => textOf(cellAt(result, path)));
  const warnings = textOf([...result.notices, ...(table.notices ?? [])].map(({ detail }) => detail).join(" "));
  const repeated = overall.map((text, k) => (table.once?.includes(table.overall[k]) ? "" : text));
  const addRow = (row: object): void => {
    const own = table.columns.map((path) => textOf(cellAt(row, path)));
    add(lines.length === 1 ? [...own, ...overall, warnings] : [...own, ...repeated, ""]);
  };

  add([...table.columns, ...table.overall, "warnings"]);
  for (const row of table.rows) addRow(row);
  if (lines.length === 1) addRow({});
  // Excel needs a byte-order mark to read anything but ASCII, and simpler readers do better without one.
  if (lines.some((line) => /\P{ASCII}/u.test(line))) lines.unshift("\uFEFF");
  return lines.join("");
}
