// A table in text: CSV, cells pasted from a spreadsheet, Markdown, or what R writes.
import Papa from "papaparse";
import { inputError } from "../../base/errors.ts";
import { LAYOUTS } from "../fields/table.ts";
import type { Reading } from "../options/reading.ts";
import { HEAD_ROWS, type HeadedSheet, type Row } from "./cells.ts";
import { COMPLETE, findHeader, gridOf } from "./header-row.ts";
import { checkText, checkWidth, payForSplitting, tableLimits, tooLarge } from "./size.ts";

const DELIMITERS: string[] = [",", "\t", ";", "|"];
/** The header is looked for in this many characters. */
const HEAD_CHARACTERS = 50_000;
const NO_HEADER = `This is neither JSON nor a table. A table has a header row with the columns ${LAYOUTS.prizes.required.join(", ")}.`;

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
function rowsOf(text: string, delimiter: string, most: number, quoting = true): { rows: Row[]; badQuote?: number } {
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
      payForSplitting(data.length, 0);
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
  // Pasted cells and Markdown do not quote what they hold, so there a quote that fails to close is just a quote.
  return quoting && found.badQuote && "\t|".includes(delimiter) ? rowsOf(text, delimiter, most, false) : found;
}

/** R writes a name before each row, and no heading for it. An unquoted 1,200 must not be taken for that. */
function hasRowNames(text: string, { header, rows, delimiter }: HeadedSheet): boolean {
  const names = new Set(rows.map(({ cells }) => cells[0]));
  if (names.size < rows.length || !rows.every(({ cells }) => cells.length === header.cells.length + 1)) return false;
  if (!rows.some(({ cells }) => cells.at(-1)?.trim())) return false;
  return text.trimStart().startsWith(`"${header.cells[0]}"${delimiter}"`)
    ? text.includes(`\n"${rows[0].cells[0]}"${delimiter}"`) || text.includes(`\n"1"${delimiter}`)
    : delimiter !== "," && [...names].every((name) => /^\d+$/.test(name));
}

/** Splits a table into rows of cells, finding its delimiter and its header on the way. */
export function readGrid(source: string, options: Reading): HeadedSheet {
  payForSplitting(0, source.length);
  const declared = /^"?sep=([,;\t|])"?[,;\t]*(\r\n|\r|\n)/i.exec(source);
  const text = declared ? source.slice(declared[0].length) : source;
  const start = text.slice(0, HEAD_CHARACTERS);
  let best: { delimiter: string; header: Row; score: number } | undefined;
  for (const delimiter of declared ? [declared[1]] : /^\s*"[^"]*" "/.test(start) ? [" ", ...DELIMITERS] : DELIMITERS) {
    const head = rowsOf(start, delimiter, (options.headerRow ?? 0) + HEAD_ROWS).rows;
    const found = findHeader(head, options);
    if (found && found.score > (best?.score ?? 0)) best = { delimiter, ...found };
    if (best?.score === COMPLETE) break;
  }
  if (!best) throw inputError("no-table", NO_HEADER);

  const { delimiter } = best;
  const limits = tableLimits();
  checkText(text, delimiter);
  const { rows, badQuote } = rowsOf(text, delimiter, limits.rows + 1);
  if (badQuote)
    throw inputError("unclosed-quote", "A quote opens a cell here, and no quote ends it.", { row: badQuote });
  if (rows.length > limits.rows) throw tooLarge({ row: rows[limits.rows].number });
  rows.forEach(checkWidth);
  const parts = gridOf({ rows }, options, best.header.number);
  if (!parts) throw inputError("no-table", NO_HEADER);
  const grid = { delimiter, ...parts };
  return hasRowNames(text, grid) ? { ...grid, header: { ...grid.header, cells: ["", ...grid.header.cells] } } : grid;
}
