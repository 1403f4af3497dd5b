// The headings of a table, each with the field that it names.

import { type Place, shorten } from "../../base/errors.ts";
import { type Field, LAST_RESORT, TABLE_FIELDS, type TableLayout, uses } from "../fields/table.ts";
import { inRanges } from "../options/ranges.ts";
import type { Reading } from "../options/reading.ts";
import { filledCells, type HeadedSheet } from "./cells.ts";
import { type Match, matcherFor } from "./header-row.ts";

export interface Heading {
  /** Counted from 0. */
  index: number;
  /** Short enough for a message. */
  heading: string;
  /** How the option `columns` can name it: by its text where that is safe, or else by its number. */
  reference: string;
  place: Place;
  match: Match | undefined;
}

export function isChosen({ match }: Heading): boolean {
  return match !== undefined && match.rank < 0;
}

/** Whether the cells fit a heading that is also an ordinary word, as "Uncertainty" is over a column of remarks. */
function isMeant(field: Field, text: string, index: number, { rows }: HeadedSheet, { layout }: Reading): boolean {
  const { isRare, isStrict } = TABLE_FIELDS[field];
  const cells = isRare || isStrict ? filledCells(rows, index) : [];
  if (!isStrict) return cells.length === 0 || cells.some((cell) => /[\d０-９]/.test(cell));
  if (text !== field || (field === "maximum" && layout === "estimates")) return false;
  const [first = "", other] = new Set(cells);
  return (other === undefined || field === "exactly") && (field !== "contract" || /^(\{|\w+:|$)/.test(first));
}

/** Those that the option `skipColumns` leaves. */
export function headingsOf(grid: HeadedSheet, options: Reading): Heading[] {
  const matchOf = matcherFor(options);
  const isSkipped = inRanges(options.skipColumns);
  const texts = grid.header.cells.map((cell) => cell.trim());
  return texts.flatMap((text, index) => {
    if (isSkipped(index + 1)) return [];
    const found = matchOf(text, index);
    const match = found && (found.rank < 0 || isMeant(found.field, text, index, grid, options)) ? found : undefined;
    const heading = shorten(text.slice(0, 1000).replace(/\s+/g, " "));
    const isSafe = text === heading && /^[^#,][^,]*$/.test(text) && texts.indexOf(text) === texts.lastIndexOf(text);
    const place = { row: grid.header.number, column: heading };
    return { index, heading, reference: isSafe ? text : `#${index + 1}`, place, match };
  });
}

/** For each field that the layout uses, the headings that name it, the best first. */
export function candidatesOf(headings: Heading[], layout: TableLayout): Map<Field, Heading[]> {
  const candidates = new Map<Field, Heading[]>();
  for (const heading of headings) {
    const field = heading.match?.field;
    if (field && uses(layout, field)) candidates.set(field, [...(candidates.get(field) ?? []), heading]);
  }
  for (const [field, rivals] of candidates) {
    const [best, ...others] = rivals.sort((x, y) => (x.match?.rank ?? 0) - (y.match?.rank ?? 0));
    candidates.set(field, [best, ...others.filter(({ match }) => match?.rank !== LAST_RESORT)]);
  }
  return candidates;
}
