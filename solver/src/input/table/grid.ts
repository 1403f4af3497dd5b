// A table in text: CSV, cells pasted from a spreadsheet, Markdown, or what R writes.
import Papa from "papaparse";
import { limitsInForce, needMemory, spend } from "../../base/budget.ts";
import { grouped, type InputError, inputError } from "../../base/errors.ts";
import { DEFAULT_LIMITS } from "../../base/limits.ts";
import { LAYOUTS } from "../fields/table.ts";
import type { Reading } from "../options/reading.ts";
import { type Grid, MAX_COLUMNS, type Row } from "./cells.ts";
import { COMPLETE, findHeader, gridOf, HEAD_ROWS } from "./header-row.ts";

const WORK = { perRow: 300, perCell: 40, perCharacter: 15, perQuote: 250 };

const DELIMITERS: string[] = [",", "\t", ";", "|"];
/** The header is looked for in this many characters. */
const HEAD_CHARACTERS = 50_000;
const BYTES_PER_QUOTE = 64;
const NO_HEADER = `This is neither JSON nor a table. A table has a header row with the columns ${LAYOUTS.prizes.required.join(", ")}.`;

export function tooLarge(place?: { row: number }): InputError {
  const { boxes, prizes } = limitsInForce();
  const limits = `the limits of ${grouped(boxes)} boxes and ${grouped(prizes)} prizes`;
  return inputError(
    "instance-too-large",
    `The table holds more than ${limits} allow. Remove unused rows and columns.`,
    place,
  );
}

/** The most rows, and the most cells, that a table within the limits can need. */
export function tableLimits(): { rows: number; cells: number } {
  const { boxes, prizes } = limitsInForce();
  // A box may have a row of its own, but the largest tables get no room for that.
  const rows = Math.min(boxes + prizes, Math.max(prizes, DEFAULT_LIMITS.prizes));
  return { rows: rows + HEAD_ROWS, cells: 25 * (boxes + prizes) };
}

export function checkWidth({ number, cells }: Row): void {
  if (cells.length > MAX_COLUMNS)
    throw inputError("row-too-wide", `A row has at most ${MAX_COLUMNS} cells.`, { row: number });
}

function occurrences(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++;
  return count;
}

/** The lines that plainly hold a row, which are counted without building any. One that ends in a quote is missed. */
function filledLines(text: string): number {
  const ends = /"[^"]*"|(\w)[^\w"\r\n]*[\r\n]/g;
  let count = 0;
  for (let found = ends.exec(text); found; found = ends.exec(text)) if (found[1]) count++;
  return count;
}

/** The parser keeps an error for every stray quote of a row. Any quote that more text follows at once could be one. */
function payForQuotes(text: string): void {
  const quote = /"(?![",;\t|\r\n])/g;
  let count = 0;
  while (quote.test(text)) count++;
  spend(WORK.perQuote * count);
  needMemory(BYTES_PER_QUOTE * count);
}

/** Without the marks of emphasis and code, and with nothing for the line under the header. */
function fromMarkdown(cells: string[]): string[] {
  if (cells.every((cell) => /^(:?-+:?)?$/.test(cell.trim()))) return [];
  return cells.map((cell) => {
    const text = cell.replaceAll("\0", "|");
    return /^(\*\*|__|`)(.+)\1$/.exec(text.trim())?.[2] ?? text;
  });
}

/** Whether a cell holds a line break between two tabs. */
function spansRows(cell: string): boolean {
  const lineBreak = cell.includes("\t") ? cell.indexOf("\n", cell.indexOf("\t")) : -1;
  return lineBreak >= 0 && cell.includes("\t", lineBreak);
}

/** The first rows that are not blank, and the number of one in which a quote went wrong, if the rows end there. */
function rowsOf(text: string, delimiter: string, most: number, quoting: boolean): { rows: Row[]; badQuote?: number } {
  // The first line decides. Where "\n" ends rows, a "\r" before it is dropped, so those two kinds may be mixed.
  const newline = /^[^\r\n]*\r+[^\r\n]/.test(text.slice(0, HEAD_CHARACTERS).replace(/"[^"]{0,200}"/g, ""))
    ? "\r"
    : "\n";
  // People type a space after the delimiter, and then a quote no longer opens the cell.
  const spaced = new RegExp(`(^|[${delimiter}]) *("[^"]*(?:""[^"]*){0,500}")`, "gm");
  const isSpaced = quoting && delimiter !== " " && text.includes(`${delimiter} `) && text.includes(' "');
  const tight = isSpaced ? text.replace(spaced, "$1$2") : text;
  const found: { rows: Row[]; badQuote?: number } = { rows: [] };
  let number = 0;
  Papa.parse<string[]>(delimiter === "|" ? tight.replaceAll("\\|", "\0") : tight, {
    delimiter,
    newline,
    quoteChar: quoting ? '"' : "\uFFFF",
    fastMode: false,
    step({ data, errors }, parser) {
      number++;
      spend(WORK.perRow + WORK.perCell * data.length);
      data[data.length - 1] = data[data.length - 1].replace(/\r$/, "");
      // Two stray quotes in pasted cells would make one cell of all the rows between them.
      const swallows = delimiter === "\t" && data.some(spansRows);
      const plain = quoting ? data : data.map((cell) => cell.replace(/^"([^"]*)"$/, "$1"));
      const cells = delimiter === "|" ? fromMarkdown(plain) : plain;
      if (errors.length > 0 || swallows) found.badQuote = number;
      else if (cells.some((cell) => /\S/.test(cell))) found.rows.push({ number, cells });
      if (found.badQuote || found.rows.length >= most) parser.abort();
    },
  });
  return found;
}

/** Pasted cells and Markdown do not quote what they hold, so there a quote that fails to close is just a quote. */
function forgivingRowsOf(text: string, delimiter: string, most: number): ReturnType<typeof rowsOf> {
  const found = rowsOf(text, delimiter, most, true);
  return found.badQuote && "\t|".includes(delimiter) ? rowsOf(text, delimiter, most, false) : found;
}

/** R writes a name before each row, and no heading for it. An unquoted 1,200 must not be taken for that. */
function hasRowNames(text: string, { header, rows, delimiter }: Grid): boolean {
  const names = new Set(rows.map(({ cells }) => cells[0]));
  if (names.size < rows.length || !rows.every(({ cells }) => cells.length === header.cells.length + 1)) return false;
  if (!rows.some(({ cells }) => cells.at(-1)?.trim())) return false;
  return text.trimStart().startsWith(`"${header.cells[0]}"${delimiter}"`)
    ? text.includes(`\n"${rows[0].cells[0]}"${delimiter}"`) || text.includes(`\n"1"${delimiter}`)
    : delimiter !== "," && [...names].every((name) => /^\d+$/.test(name));
}

/** Splits a table into rows of cells, finding its delimiter and its header on the way. */
export function readGrid(source: string, options: Reading): Grid {
  spend(WORK.perCharacter * source.length);
  const declared = /^"?sep=([,;\t|])"?[,;\t]*(\r\n|\r|\n)/i.exec(source);
  const text = declared ? source.slice(declared[0].length) : source;
  const start = text.slice(0, HEAD_CHARACTERS);
  let best: { delimiter: string; header: Row; score: number } | undefined;
  for (const delimiter of declared ? [declared[1]] : /^\s*"[^"]*" "/.test(start) ? [" ", ...DELIMITERS] : DELIMITERS) {
    const head = forgivingRowsOf(start, delimiter, (options.headerRow ?? 0) + HEAD_ROWS).rows;
    const found = findHeader(
      head.filter(({ number }) => number >= (options.headerRow ?? 0)),
      options,
    );
    if (found && found.score > (best?.score ?? 0)) best = { delimiter, ...found };
    if (best?.score === COMPLETE) break;
  }
  if (!best) throw inputError("no-table", NO_HEADER);

  const { delimiter } = best;
  const limits = tableLimits();
  const lines = Math.max(occurrences(text, "\n"), occurrences(text, "\r"));
  if (occurrences(text, delimiter) + lines > limits.cells) throw tooLarge();
  if (lines > limits.rows && filledLines(text) > limits.rows) throw tooLarge();
  payForQuotes(text);
  const { rows, badQuote } = forgivingRowsOf(text, delimiter, limits.rows + 1);
  if (badQuote)
    throw inputError("unclosed-quote", "A quote opens a cell here, and no quote ends it.", { row: badQuote });
  if (rows.length > limits.rows) throw tooLarge({ row: rows[limits.rows].number });
  rows.forEach(checkWidth);
  const parts = gridOf({ rows }, options, best.header.number);
  if (!parts) throw inputError("no-table", NO_HEADER);
  const grid = { delimiter, ...parts };
  return hasRowNames(text, grid) ? { ...grid, header: { ...grid.header, cells: ["", ...grid.header.cells] } } : grid;
}
