// Which rows of a table hold its data, as far as their place and their formatting show.
import { grouped, quote } from "../../base/errors.ts";
import { isName } from "../fields/table.ts";
import type { Choice, Findings } from "../findings/findings.ts";
import { inRanges } from "../options/ranges.ts";
import type { HeadedSheet, Row } from "./cells.ts";
import type { ChosenColumns } from "./columns.ts";

const MOST_NAMED = 5;

/** "Row 4", "Rows 4 and 7" or "Rows 4, 7, 8, 9, 12 and 30 more". */
export function namedRows(numbers: number[]): string {
  const names = numbers.slice(0, MOST_NAMED).map(String);
  if (numbers.length > MOST_NAMED) names.push(`${grouped(numbers.length - MOST_NAMED)} more`);
  return names.length === 1 ? `Row ${names[0]}` : `Rows ${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

export function leaveOutRows(numbers: number[]): Choice {
  return [`Leave out ${namedRows(numbers).toLowerCase()}`, { skipRows: numbers }];
}

export function keepRows(numbers: number[]): Choice {
  return [`Read ${namedRows(numbers).toLowerCase()} as data`, { keepRows: numbers }];
}

/** A doubt about whether some rows are data. `predicate` follows "Row 4 is" or "Rows 4 and 7 are". */
export function doubtRows(
  findings: Findings,
  code: "hidden-rows" | "struck-rows" | "possible-total",
  numbers: number[],
  predicate: string,
  isLeftOut: boolean,
): void {
  if (numbers.length === 0) return;
  const readings = [keepRows(numbers), leaveOutRows(numbers)];
  const finding = `${namedRows(numbers)} ${numbers.length === 1 ? "is" : "are"} ${predicate}.`;
  findings.doubt(code, { row: numbers[0] }, finding, isLeftOut ? readings.reverse() : readings);
}

/** Whether a row has more cells than it should, as when an unquoted 1,200 is cut at its comma. */
function isOverfull({ cells }: Row, { header, rows, delimiter }: HeadedSheet, numeric: number[]): boolean {
  if (cells.slice(header.cells.length).some((cell) => /\S/.test(cell))) return true;
  if (delimiter !== ",") return false;
  // Some programs end every row but the header with a comma.
  const usual = rows.length > 1 ? Math.min(rows[0].cells.length, rows[rows.length - 1].cells.length) : 0;
  const longer = cells.length > Math.max(header.cells.length, usual);
  const group = longer ? /^\d{3}(\.\d+)?$/ : /^0\d\d(\.\d+)?$/;
  return numeric.some((index) => /^\D?[1-9]\d{0,2}$/.test(cells[index] ?? "") && group.test(cells[index + 1] ?? ""));
}

/** A row above the header with more than three cells is no mere title. */
function checkTitle(title: Row[], findings: Findings): void {
  for (const { number, cells } of title) {
    const filled = cells.filter((cell) => cell.trim());
    if (filled.length <= 3) continue;
    const finding = `Row ${number} stands above the header.`;
    if (findings.options.headerRow || !filled.some((cell) => /^\W{0,3}\d/.test(cell)))
      findings.note("row-ignored", { row: number }, `${finding} It was left out.`);
    else {
      findings.doubt(
        "row-above-header",
        { row: number },
        `${finding} It holds numbers, and may belong to another table.`,
        [leaveOutRows([number]), [`The headings are in row ${title[0].number}`, { headerRow: title[0].number }]],
      );
    }
  }
}

/**
 * A header that comes again starts another table. Only between two rows of one box is it that of a new page, and only
 * where the box's probabilities would show if that were wrong.
 */
function checkRepeats(rows: Row[], repeats: Set<Row>, chosen: ChosenColumns, findings: Findings): void {
  const box = chosen.get("box")?.index ?? 0;
  const starts = rows.flatMap((row, k) => {
    if (!repeats.has(row) || k === 0 || k === rows.length - 1 || findings.isKept(row.number)) return [];
    const isInsideBox = chosen.has("probability") && [rows[k - 1].cells[box], ""].includes(rows[k + 1].cells[box]);
    return isInsideBox && rows[k + 1].number === rows[k - 1].number + 2 ? [] : row.number;
  });
  if (starts.length === 0) return;
  const [row] = starts;
  // The second table may have a title: a row of one cell.
  const before = rows.findLast(({ number, cells }) => number < row && cells.filter((cell) => cell.trim()).length > 1);
  const start = before ? before.number + 1 : row;
  const finding = `Row ${row} repeats the header, so a second table may start there.`;
  findings.doubt("second-table", { row }, finding, [
    ["Read all the rows as one table", { keepRows: starts }],
    [`Read only the rows above row ${row}`, { skipRows: [[start, rows[rows.length - 1].number]] }],
    [`Read only the rows below row ${row}`, { skipRows: [[rows[0].number, row]] }],
  ]);
}

/** Lines of text in one cell each, at the end and below a blank row, are the footer of a report. */
function withoutFooter(rows: Row[], findings: Findings): Row[] {
  const isLine = ({ cells }: Row): boolean => {
    const filled = cells.filter((cell) => cell.trim());
    return filled.length === 1 && /\p{L}{2}/u.test(filled[0]);
  };
  const end = rows.findLastIndex((row) => !isLine(row));
  const start = rows.findIndex((row, k) => end >= 0 && k > end && row.number > rows[k - 1].number + 1);
  const footer = start < 0 ? [] : rows.slice(start).map(({ number }) => number);
  if (footer.length === 0 || footer.some(findings.isKept)) return rows;
  const detail = `${namedRows(footer)} below the table made a footer, which was left out.`;
  findings.note("row-ignored", { row: footer[0] }, detail, [keepRows(footer)]);
  return rows.slice(0, start);
}

/** The grid with only those rows that are to be read. */
export function selectRows(grid: HeadedSheet, chosen: ChosenColumns, findings: Findings): HeadedSheet {
  const isSkipped = inRanges(findings.options.skipRows);
  const { isKept } = findings;
  const { header, delimiter } = grid;
  const used = [...chosen.values()].map(({ index }) => index);
  const numeric = [...chosen].flatMap(([field, { index }]) => (isName(field) ? [] : index));
  const title = grid.title.filter(({ number }) => !isSkipped(number));
  checkTitle(title, findings);
  if (grid.hasTwoRows) {
    const detail = `Row ${header.number + 1} was read as a second row of headings, or of their units.`;
    findings.note("header-of-two-rows", { row: header.number + 1 }, detail);
  }

  const body = withoutFooter(grid.rows, findings);
  const footer = grid.rows.slice(body.length).filter(({ number }) => !isSkipped(number));
  const given = body.filter(({ number }) => !isSkipped(number));
  const headings = header.cells.map((cell) => cell.trim().toLowerCase());
  const isHeading = (cell: string | undefined, index: number): boolean =>
    (cell ?? "").trim().toLowerCase() === headings[index];
  const repeats = new Set(given.filter(({ cells }) => used.every((index) => isHeading(cells[index], index))));
  checkRepeats(given, repeats, chosen, findings);

  const rows: Row[] = [];
  const hidden: number[] = [];
  const struck: number[] = [];
  const partlyStruck: number[] = [];
  for (const row of given) {
    const { number, cells, styles } = row;
    if (repeats.has(row)) continue;
    if (delimiter && isOverfull(row, grid, numeric)) {
      const detail = `This row has more cells than the header. If a number or name holds ${quote(delimiter)}, put it in quotes.`;
      findings.fail("too-many-cells", { row: number }, detail);
      continue;
    }
    const filled = used.filter((index) => cells[index]?.trim());
    // In a record, a row whose cells are all in other columns may still be a result.
    if (filled.length === 0 && findings.layout !== "record") continue;
    const struckCells = isKept(number) ? 0 : filled.filter((index) => styles?.[index]?.isStruck).length;
    if (struckCells > 0) (struckCells === filled.length ? struck : partlyStruck).push(number);
    if (struckCells > 0 && struckCells === filled.length) continue;
    if (row.isHidden && !isKept(number)) hidden.push(number);
    rows.push(row);
  }
  doubtRows(findings, "struck-rows", struck, "struck out", true);
  doubtRows(findings, "struck-rows", partlyStruck, "struck out in part", false);
  doubtRows(findings, "hidden-rows", hidden, "hidden", false);
  // A footer may give a scale, as a title may.
  return { ...grid, title: [...footer, ...title], rows };
}
