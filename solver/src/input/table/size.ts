// How large a table may be, and the work that it counts for. Text, workbooks and lists of rows are all paid for here.
import { limitsInForce, needMemory, spend } from "../../base/budget.ts";
import { grouped, type InputError, inputError } from "../../base/errors.ts";
import { DEFAULT_LIMITS } from "../../base/limits.ts";
import type { TableLayout } from "../fields/table.ts";
import { HEAD_ROWS, type HeadedSheet, MAX_COLUMNS, type Row } from "./cells.ts";

const WORK = {
  split: { base: 600, perCell: 120, perCharacter: 15, perQuote: 250 },
  read: { perRow: 2500, perRowOfLayout: 7000, perBlank: 150, perCell: 1000, perCharacter: 25 },
  words: { base: 1500, perWord: 3200 },
};
const BYTES_PER_QUOTE = 64;

/** Pays for taking cells out of a file. */
export function payForSplitting(cells: number, characters: number): void {
  spend(WORK.split.base + WORK.split.perCell * cells + WORK.split.perCharacter * characters);
}

/** Pays for all that is done with a cell. Names are compared decomposed, and one character may then become 18. */
export function payForCell(text = ""): void {
  const { perBlank, perCell, perCharacter } = WORK.read;
  spend(text === "" ? perBlank : perCell + perCharacter * text.normalize("NFKD").length);
}

/** The steps of reading go through each row by the width of the table, however few cells the row has. */
export function payForGrid({ header, rows }: HeadedSheet, layout: TableLayout): void {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), header.cells.length);
  for (const { cells } of rows) {
    // The other layouts make their prizes from the rows.
    spend(layout === "prizes" ? WORK.read.perRow : WORK.read.perRowOfLayout);
    for (let index = 0; index < width; index++) payForCell(cells[index]);
  }
}

/** Pays for looking up the words and signs of a heading, a title or a number format. */
export function payForWords(count: number): void {
  spend(WORK.words.base + WORK.words.perWord * count);
}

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

/** Refuses a text that is past the limits before it is split. */
export function checkText(text: string, delimiter: string): void {
  const limits = tableLimits();
  const lines = Math.max(occurrences(text, "\n"), occurrences(text, "\r"));
  if (occurrences(text, delimiter) + lines > limits.cells) throw tooLarge();
  if (lines > limits.rows && filledLines(text) > limits.rows) throw tooLarge();
  // The parser keeps an error for every stray quote of a row. Any quote that more text follows at once could be one.
  const stray = /"(?![",;\t|\r\n])/g;
  let quotes = 0;
  while (stray.test(text)) quotes++;
  spend(WORK.split.perQuote * quotes);
  needMemory(BYTES_PER_QUOTE * quotes);
}
