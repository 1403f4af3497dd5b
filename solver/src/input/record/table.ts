// A record as people keep one: a row for each past result, or a row for each kind with a count or a percentage.

import { quote, quotedList } from "../../base/errors.ts";
import { MAX_PARAMETERS } from "../../base/limits.ts";
import { areIndividuals } from "../../model/record/track-record.ts";
import { ONE } from "../../numbers/rational.ts";
import type { Layout } from "../fields/table.ts";
import { LAST_RESORT, LAYOUTS } from "../fields/table.ts";
import type { Choice, Findings } from "../findings/findings.ts";
import { amountIn } from "../layouts/amounts.ts";
import type { Reading } from "../options/reading.ts";
import { labelsOf, tableOf } from "../read-table.ts";
import type { Grid } from "../table/cells.ts";
import type { Heading } from "../table/column-candidates.ts";
import { headingsOf } from "../table/column-candidates.ts";
import { leaveOut, noteIgnored } from "../table/columns.ts";
import { rowsByBox } from "../table/group.ts";
import type { Table, TableRecord } from "../table/records.ts";
import { placeOf, unreadAmong } from "../table/records.ts";
import { leaveOutRows } from "../table/rows.ts";
import { checkSpellings } from "../table/spellings.ts";
import { useAs } from "../table/suggestions.ts";
import type { WrittenRecord, WrittenResult } from "./document.ts";

/** A column with more different texts than this holds no kinds of result. */
const MOST_KINDS = MAX_PARAMETERS;
const YES_OR_NO = /^(y(es)?|no?|true|false|[01])$/i;

/** Whether the headings are those of an instance, or of a funnel, and not those of a record. */
export function describesSearch(grid: Grid, options: Reading): boolean {
  const fields = new Set(headingsOf(grid, { ...options, layout: undefined }).map(({ match }) => match?.field));
  const hasAll = (layout: Layout): boolean => LAYOUTS[layout].required.every((field) => fields.has(field));
  return (
    hasAll("prizes") || hasAll("estimates") || hasAll("funnel") || (fields.has("cost") && fields.has("probability"))
  );
}

/**
 * Where no column names the results, one with a few words that come again and again may well do so. The same holds
 * beside a column "Name" that has another name in each row, since those are probably people's.
 */
function queryKinds({ grid, columns, findings }: Table, ignored: Heading[]): void {
  const cellsOf = ({ index }: Heading): string[] => grid.rows.flatMap(({ cells }) => cells[index]?.trim() || []);
  const names = columns.get("prize");
  if (names && names.match?.rank !== LAST_RESORT) return;
  const people = names ? cellsOf(names) : [];
  if (new Set(people).size < people.length) return;
  const likely = ignored.filter((column) => {
    const cells = cellsOf(column);
    const kinds = new Set(cells);
    const areWords = [...kinds].every((cell) => YES_OR_NO.test(cell) || /^\P{N}+$/u.test(cell));
    return areWords && kinds.size > 1 && kinds.size <= MOST_KINDS && kinds.size < cells.length;
  });
  if (likely.length === 0) return;
  findings.doubt({
    code: "kinds-of-result",
    place: { row: grid.header.number, column: likely[0].heading },
    finding: `No column is plainly the kind of each result, but ${quotedList(likely.map(({ heading }) => heading))} may be.`,
    readings: [
      ...likely.map((column): Choice => [`${quote(column.heading)} is the kind of result`, useAs("prize", column)[1]]),
      [
        names ? `Go by ${quote(names.heading)} alone` : "The results are all of one kind",
        { accept: ["kinds-of-result"] },
      ],
    ],
  });
}

/** The records in their order, each with the name of its result. "Yes" says little in a fee, so its heading goes before it. */
function named(records: TableRecord[], table: Table): TableRecord[] {
  const column = table.columns.get("prize");
  if (!column) return records;
  for (const { row, box } of records)
    if (box === undefined)
      table.findings.fail(
        "empty-cell",
        placeOf(table, row, "prize"),
        "This cell is empty. Every result needs its name.",
      );
  table.findings.finish();
  const kinds = rowsByBox(records, table);
  checkSpellings(kinds, table);
  const isFlag = kinds.every(([{ box = "" }]) => YES_OR_NO.test(box));
  const all = kinds.flat().sort((x, y) => x.row - y.row);
  const question = /[?:]$/.test(column.heading) ? column.heading : `${column.heading}:`;
  return isFlag ? all.map((record) => ({ ...record, box: `${question} ${record.box}` })) : all;
}

/** Where a row has no fee base, its value stands in. That would make a salary of what a hire is worth. */
function checkSalaries(rows: WrittenResult[], table: Table): void {
  const column = table.columns.get("feeBase");
  const lacking = rows.filter(({ feeBase }) => !feeBase);
  if (!column || lacking.length === 0) return;
  const numbers = lacking.map(({ place }) => place.row ?? 0);
  table.findings.fail(
    "empty-cell",
    placeOf(table, numbers[0], "feeBase"),
    "This result has no salary. Give one for every result, since a fee may be a percentage of it.",
    [leaveOutRows(numbers), leaveOut(column)],
  );
  table.findings.finish();
}

export function readRecordTable(grid: Grid, findings: Findings): WrittenRecord {
  const { table, records, ignored, notation } = tableOf(grid, findings);
  const { columns } = table;
  noteIgnored(unreadAmong(ignored, table), grid, findings);
  queryKinds(table, ignored);
  const counted = (["occurrences", "probability"] as const).find((field) => columns.has(field));
  const rows = named(records, table).map((record): WrittenResult => {
    const [principalValue, feeBase, payment] = (["principalValue", "feeBase", "payment"] as const).map((field) =>
      amountIn(record, field, table),
    );
    const count =
      counted && amountIn(record, counted, table, "This cell is empty. If the result has not happened, write 0.");
    return { name: record.box, count: count ?? ONE, principalValue, feeBase, payment, place: { row: record.row } };
  });
  findings.finish();
  const labels = labelsOf(table, notation.currency);
  const isSalary = /salar/.test(labels.feeBase ?? "");
  if (isSalary) checkSalaries(rows, table);
  const hasIndividuals = areIndividuals(rows.map(({ name, count }) => ({ name, probability: count })));
  return { rows, labels, decimal: notation.decimal, hasShares: counted === "probability", hasIndividuals };
}
