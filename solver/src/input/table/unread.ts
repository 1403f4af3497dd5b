// The columns that hold no field. Notes and names are passed over, but numbers could change the answer.
import { FIELDS, type Field, isMoney, isName, TABLE_FIELDS, uses } from "../fields/table.ts";
import type { Choice } from "../findings/findings.ts";
import { inRanges } from "../options/ranges.ts";
import type { Heading } from "./column-candidates.ts";
import { leaveOut, namedColumns } from "./columns.ts";
import { isDate, numeralOf, plainNumber } from "./numbers.ts";
import { cellIn, MISSING, roughly, type TableReading, type TableRecord } from "./records.ts";
import { isCued, useAs } from "./suggestions.ts";

/** A column with its text in each record. */
export interface Unread extends Heading {
  cells: string[];
}

const MOST_OFFERED = 20;
/** The fields that a table can do without, and that change the answer if it has them. */
const OPTIONAL: Field[] = [
  "occurrences",
  "count",
  "principalValue",
  "agentValue",
  "feeBase",
  "payment",
  "reference",
  "rebate",
];
const IDENTIFIER = /^(row|line|index|ref\.?|unnamed: 0|)$|(\b|_)id$/i;
/** A number with a short unit, such as 5k or 12 hours. */
const QUANTITY = /^[^\p{L}\d]{0,3}\d[\d\s.,'%/–-]*(\p{L}{1,8}\.?)?$/u;
const quotient = (x: number, y: number): number => x / y;
const ARITHMETIC: ((x: number, y: number) => number)[] = [
  (x) => x,
  (x) => 1 - x,
  (x, y) => x + y,
  (x, y) => x - y,
  (x, y) => x * y,
  quotient,
];

function holdsNumbers({ cells }: Unread): boolean {
  const filled = cells.filter((cell) => /[\p{L}\d]/u.test(cell) && !MISSING.test(cell));
  const numbers = filled.filter((cell) => !isDate(cell) && (QUANTITY.test(cell) || numeralOf(cell, false)));
  return numbers.length > 0 && 2 * numbers.length >= filled.length;
}

/** Whether it has another whole number in each row, and its heading or its counting upwards says that this is all. */
function numbersTheRows({ heading, index, match, cells }: Unread, records: TableRecord[]): boolean {
  if (match || !cells.every((cell) => /^#?\d+\.?$/.test(cell)) || new Set(cells).size < cells.length) return false;
  if (IDENTIFIER.test(heading) && (heading !== "" || index === 0)) return true;
  const numbers = cells.map(Number);
  // A row that was left out may have had a number too.
  const countsUp = (k: number): boolean =>
    numbers[k] > numbers[k - 1] && numbers[k] - numbers[k - 1] <= records[k].row - records[k - 1].row;
  const isTelling = index === 0 ? numbers[0] <= 1 : cells.length > 3;
  return isTelling && numbers.every((_, k) => k === 0 || countsUp(k));
}

/** The numbers that a cell may show, each with how far its last digit may have been rounded. */
function readingsOf(text: string): { value: number; rounding: number }[] {
  const numeral = numeralOf(text, false);
  return (numeral?.marks ?? []).map((mark) => {
    const plain = (numeral && plainNumber(numeral, mark)) ?? "";
    const value = roughly(plain);
    const places = (/\.(\d+)/.exec(plain)?.[1].length ?? 0) + (plain.endsWith("%") ? 2 : 0);
    // A small whole number would often be near enough by chance.
    return { value, rounding: places > 0 ? 0.51 * 10 ** -places : Math.min(0.51, Math.abs(value) / 50) };
  });
}

/** Whether one step of arithmetic on the columns that were read gives it, as two counts give a rate of success. */
function follows({ heading, cells }: Unread, read: Map<Field, number[]>): boolean {
  const rows = cells.flatMap((cell, k) => {
    const text = heading.includes("%") && !cell.includes("%") ? `${cell}%` : cell;
    return /^[^#\d]*\d/.test(cell) ? { k, readings: readingsOf(text) } : [];
  });
  // One number beside zeros is too easily matched. So is a share of a value, by a cost that is the same in every row.
  if (new Set(cells.filter((cell) => /^[^#]*[1-9]/.test(cell))).size < 2) return false;
  const all = [...read.values()];
  const divisors = [...read].flatMap(([field, numbers]) =>
    isMoney(field) && numbers.every((value) => value === numbers[0] || Number.isNaN(value)) ? [] : [numbers],
  );
  const gives = (step: (typeof ARITHMETIC)[number], x: number[], y: number[]): boolean =>
    rows.every(({ k, readings }) => {
      const result = step(x[k], y[k]);
      // A sheet often shows 0 for what it cannot work out.
      const wanted = Number.isFinite(result) ? result : 0;
      return readings.some(({ value, rounding }) => Math.abs(value - wanted) <= rounding);
    });
  return ARITHMETIC.some((step) =>
    all.some((x) => (step === quotient ? divisors : all).some((y) => gives(step, x, y))),
  );
}

/** The fields that a column of numbers could be: those at which its heading hints, or else any that the table lacks. */
function fieldsFor(column: Unread, { columns, findings }: TableReading): { cued: Field[]; others: Field[] } {
  const { layout } = findings;
  const areWhole = column.cells.every((cell) => /^(\d{1,3}([,.' ]?\d{3})*)?$/.test(cell));
  const fits = (field: Field): boolean =>
    uses(layout, field) && !isName(field) && (TABLE_FIELDS[field].kind !== "whole" || areWhole);
  const cued = FIELDS.filter((field) => fits(field) && isCued(field, layout, column.heading));
  // Of two prices in a record, either may be the one that the fee is taken of.
  const isOpen = (field: Field): boolean => !columns.has(field) || (layout === "record" && field === "feeBase");
  return { cued, others: OPTIONAL.filter((field) => fits(field) && isOpen(field) && !cued.includes(field)) };
}

/** The columns that were not read, those past the end of the header too. */
function unreadColumns({ grid, consulted, findings }: TableReading, ignored: Heading[]): Heading[] {
  const isSkipped = inRanges(findings.options.skipColumns);
  const all = [...ignored];
  const width = grid.rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  for (let index = grid.header.cells.length; index < width; index++)
    if (!isSkipped(index + 1))
      all.push({ index, heading: "", reference: `#${index + 1}`, place: {}, match: undefined });
  return all.filter(({ index }) => !consulted.has(index));
}

/**
 * Asks one question about all the unread columns that could change the answer, and names the others in a notice.
 * `alsoAsks` gives the remedies for any further column that is to be in the question. Returns every unread column.
 */
export function accountForUnread(
  table: TableReading,
  records: TableRecord[],
  ignored: Heading[],
  alsoAsks: (column: Unread) => Choice[] | undefined = () => undefined,
): Heading[] {
  const { grid, columns, findings } = table;
  const fields = [...columns.keys()].filter((field) => !isName(field) && !TABLE_FIELDS[field].pointer);
  let read: Map<Field, number[]> | undefined;
  const [unread, asked]: Heading[][] = [[], []];
  const [likely, possible]: Choice[][] = [[], []];
  for (const heading of unreadColumns(table, ignored)) {
    const column = { ...heading, cells: records.map((record) => cellIn(record, heading)) };
    if (column.heading === "" && !column.cells.some(Boolean)) continue;
    unread.push(heading);
    const own = alsoAsks(column);
    likely.push(...(own ?? []));
    // Which of two columns gives a field has been asked already.
    const isRival = column.match && uses(findings.layout, column.match.field);
    const matters = !isRival && holdsNumbers(column) && !numbersTheRows(column, records);
    const { cued, others } = matters ? fieldsFor(column, table) : { cued: [], others: [] };
    const isLacking = cued.some((field) => OPTIONAL.includes(field) && !columns.has(field));
    if (!own && !matters) continue;
    read ??= new Map(fields.map((field) => [field, records.map((record) => roughly(record[field]))]));
    if (!own && !isLacking && follows(column, read)) continue;
    asked.push(heading);
    likely.push(...cued.map((field) => useAs(field, column)));
    possible.push(...others.map((field) => useAs(field, column)));
  }
  const row = grid.header.number;
  if (asked.length > 0) {
    const finding = `The ${namedColumns(asked)} could change the answer, but nothing says what ${asked.length > 1 ? "they hold" : "it holds"}.`;
    findings.doubt("unread-columns", { row, column: asked[0].heading || `#${asked[0].index + 1}` }, finding, [
      leaveOut(...asked),
      ...[...likely, ...possible].slice(0, MOST_OFFERED),
    ]);
  }
  // A first column without a heading holds the names of the rows.
  const passed = unread.filter(
    (column) => !asked.includes(column) && !(column.index === 0 && /^(Unnamed: 0)?$/.test(column.heading)),
  );
  if (passed.length > 0) findings.note("columns-ignored", { row }, `Ignored the ${namedColumns(passed)}.`);
  return unread;
}
