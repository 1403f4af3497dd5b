// The headings of a table, each with the field that it names.

import { shorten } from "../../base/errors.ts";
import { type Field, LAST_RESORT, type Layout, TABLE_FIELDS, uses } from "../fields/table.ts";
import { within } from "../options/ranges.ts";
import type { Reading } from "../options/reading.ts";
import type { Grid } from "./cells.ts";
import { type Match, matcherFor } from "./header-row.ts";

export interface Heading {
  /** Counted from 0. */
  index: number;
  /** Short enough for a message. */
  heading: string;
  /** How the option `columns` can name it: by its text where that is safe, or else by its number. */
  reference: string;
  match: Match | undefined;
}

export function isChosen({ match }: Heading): boolean {
  return match !== undefined && match.rank < 0;
}

/** Those that the option `skipColumns` leaves. */
export function headingsOf({ header, rows }: Grid, options: Reading): Heading[] {
  const match = matcherFor(options);
  const isSkipped = within(options.skipColumns);
  const texts = header.cells.map((cell) => cell.trim());
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  // A column of remarks in words may well be headed "Uncertainty".
  const holdsRemarks = ({ field, rank }: Match, index: number): boolean => {
    if (rank < 0 || !TABLE_FIELDS[field].isRare) return false;
    return (
      rows.some(({ cells }) => cells[index]?.trim()) && !rows.some(({ cells }) => /[\d０-９]/.test(cells[index] ?? ""))
    );
  };
  const isOtherWord = ({ field, rank }: Match, text: string, index: number): boolean => {
    if (rank < 0 || !TABLE_FIELDS[field].isStrict) return false;
    const [first = "", other] = new Set(rows.flatMap(({ cells }) => cells[index]?.trim() || []));
    if (text !== field || (field === "maximum" && options.layout === "estimates")) return true;
    return (other !== undefined && field !== "exactly") || (field === "contract" && !/^(\{|\w+:|$)/.test(first));
  };
  return texts.flatMap((text, index) => {
    if (isSkipped(index + 1)) return [];
    const found = match(text, index);
    const heading = shorten(text.slice(0, 1000).replace(/\s+/g, " "));
    const isSafe = text === heading && /^[^#,][^,]*$/.test(text) && counts.get(text) === 1;
    const reference = isSafe ? text : `#${index + 1}`;
    return {
      index,
      heading,
      reference,
      match: found && (holdsRemarks(found, index) || isOtherWord(found, text, index)) ? undefined : found,
    };
  });
}

/** For each field that the layout uses, the headings that name it, the best first. */
export function candidatesOf(headings: Heading[], layout: Layout): Map<Field, Heading[]> {
  const candidates = new Map<Field, Heading[]>();
  for (const heading of headings) {
    const field = heading.match?.field;
    if (!field || !uses(layout, field)) continue;
    const list = candidates.get(field) ?? [];
    list.push(heading);
    candidates.set(field, list);
  }
  for (const list of candidates.values()) list.sort((x, y) => (x.match?.rank ?? 0) - (y.match?.rank ?? 0));
  const names = candidates.get("prize") ?? [];
  if (names.length > 1)
    candidates.set(
      "prize",
      names.filter(({ match }, k) => k === 0 || match?.rank !== LAST_RESORT),
    );
  return candidates;
}
