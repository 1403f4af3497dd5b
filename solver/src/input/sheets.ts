// Which sheet of a workbook holds the table.
import { inputError, quote, quotedList } from "../base/errors.ts";
import type { Choice, Findings } from "./findings/findings.ts";
import type { HeadedSheet } from "./table/cells.ts";
import { COMPLETE, findHeader, gridOf } from "./table/header-row.ts";
import { isArchive } from "./workbook/archive.ts";
import { type ListedSheet, openWorkbook, type Workbook } from "./workbook/read.ts";

const MOST_OFFERED = 20;
const PLACE = { parameter: "sheet" };

/** The visible sheets, if the bytes are a workbook. */
export function sheetNames(bytes: Uint8Array): string[] {
  return (isArchive(bytes) ? openWorkbook(bytes).sheets : []).flatMap(({ name, isHidden }) => (isHidden ? [] : name));
}

function listOf(sheets: { name: string }[]): string {
  return quotedList(sheets.map(({ name }) => name));
}

function choicesOf(sheets: { name: string }[]): Choice[] {
  return sheets.slice(0, MOST_OFFERED).map(({ name }) => [`Read the sheet ${quote(name)}`, { sheet: name }]);
}

function namedSheet({ sheets }: Workbook, wanted: string, findings: Findings): ListedSheet {
  const key = wanted.trim().toLowerCase();
  const sheet =
    sheets.find(({ name }) => name === wanted) ?? sheets.find(({ name }) => name.trim().toLowerCase() === key);
  if (sheet) return sheet;
  const detail = `No sheet is named ${quote(wanted)}. The sheets are ${listOf(sheets)}.`;
  throw findings.refusal("unknown-sheet", PLACE, detail, choicesOf(sheets));
}

/** The visible sheet with the best header. Any other that holds a table is a doubt. */
function likeliestSheet(workbook: Workbook, findings: Findings): ListedSheet | undefined {
  const visible = workbook.sheets.filter(({ isHidden }) => !isHidden);
  if (visible.length < 2) return visible[0];
  const tables = visible
    .map((sheet) => ({
      ...sheet,
      score: findHeader(workbook.read(sheet.index, true).rows, findings.options)?.score ?? 0,
    }))
    .filter(({ score }) => score > 0)
    .sort((x, y) => y.score - x.score);
  const [best, next] = tables;
  if (!next) return best;
  const finding = `Several sheets ${next.score === COMPLETE ? "hold" : "may hold"} a table: ${listOf(tables)}.`;
  findings.doubt("other-sheet", PLACE, finding, choicesOf(tables));
  return best;
}

/** The cells of the sheet that the option `sheet` names, or else of the one that holds a table. */
export function readWorkbook(archive: Uint8Array, findings: Findings): { grid: HeadedSheet; sheet: string } {
  const workbook = openWorkbook(archive);
  const wanted = findings.options.sheet;
  const sheet = wanted === undefined ? likeliestSheet(workbook, findings) : namedSheet(workbook, wanted, findings);
  const grid = sheet && gridOf(workbook.read(sheet.index), findings.options);
  if (grid) return { grid, sheet: sheet.name };
  const where = sheet ? quote(sheet.name) : "this workbook";
  throw inputError("no-table", `There is no table with a row of headings in ${where}.`);
}
