// Which row of a table is its header, and which field each heading names.

import { type Field, HEADINGS, LAYOUTS, RECORD_HEADINGS, TABLE_FIELDS } from "../fields/table.ts";
import type { Reading } from "../options/reading.ts";
import { HEAD_ROWS, type HeadedSheet, MAX_COLUMNS, type Row, type Sheet } from "./cells.ts";
import { bare, isUnit, namesIn, unitsOf } from "./name-and-units.ts";

/** The score of a header that has all that is required. */
export const COMPLETE = 100;
/** The ranks of a column that the option `columns` names: by its number or its very heading, or loosely. */
const EXACTLY = -2;
const LOOSELY = -1;

export interface Match {
  field: Field;
  /** Of two columns for one field, the lower wins. It is below 0 if the option `columns` names the column. */
  rank: number;
  /** The known name in the heading. */
  name?: string;
}

type Matcher = (heading: string, index: number) => Match | undefined;

function knownMatch(names: string[], headings: typeof HEADINGS = HEADINGS): Match | undefined {
  const name = names.find((candidate) => headings.has(candidate));
  const known = name === undefined ? undefined : headings.get(name);
  return known && { ...known, name };
}

export function matcherFor({ columns = {}, layout }: Reading): Matcher {
  const pairs = Object.entries(columns) as [Field, string][];
  const exact = new Map(pairs.map(([field, heading]) => [heading, field]));
  const loose = new Map(pairs.flatMap(([field, heading]) => (/^#\d+$/.test(heading) ? [] : [[bare(heading), field]])));
  loose.delete("");
  return (heading, index) => {
    const names = namesIn(heading);
    const known = knownMatch(names, layout === "record" ? RECORD_HEADINGS : HEADINGS);
    const exactly = exact.get(heading.trim()) ?? exact.get(`#${index + 1}`);
    const loosely = loose.size > 0 && [bare(heading), ...names].find((name) => loose.has(name));
    const field = exactly ?? (loosely ? loose.get(loosely) : undefined);
    return field ? { field, rank: exactly ? EXACTLY : LOOSELY, name: known?.name } : known;
  };
}

function isFilled(cell: string | undefined): cell is string {
  return cell !== undefined && cell.trim() !== "";
}

/** The field that each cell would name as a heading. */
function fieldsOf(cells: string[], match: Matcher): (Field | undefined)[] {
  return cells.slice(0, MAX_COLUMNS).map((cell, k) => (isFilled(cell) ? match(cell, k)?.field : undefined));
}

function fieldsIn(cells: string[], match: Matcher): Set<Field> {
  return new Set(fieldsOf(cells, match).flatMap((field) => (field && !TABLE_FIELDS[field].isStrict ? field : [])));
}

/**
 * The likeliest header among the first rows. Its score is `COMPLETE`, or else the number of known headings. Failing
 * two of those, a row of at least three cells with numbers below it scores 1.
 */
export function findHeader(rows: Row[], options: Reading): { header: Row; score: number } | undefined {
  const match = matcherFor(options);
  const head = rows.filter(({ number }) => number >= (options.headerRow ?? 0)).slice(0, HEAD_ROWS + 2);
  let best: { header: Row; score: number } | undefined;
  for (const [k, row] of head.slice(0, HEAD_ROWS).entries()) {
    if (options.headerRow !== undefined && row.number !== options.headerRow) continue;
    const known = fieldsIn(row.cells, match);
    const { required } = LAYOUTS[options.layout ?? "prizes"];
    if (required.length > 0 && required.every((field) => known.has(field))) return { header: row, score: COMPLETE };
    const hasNumbers = ({ cells }: Row): boolean => cells.length >= 3 && cells.some((cell) => /\d/.test(cell));
    const isTabular = row.cells.filter(isFilled).length >= 3 && head.slice(k + 1, k + 3).some(hasNumbers);
    // A record may be a single column, such as one of prices.
    const score =
      known.size >= 2 || options.layout === "record" ? Math.max(known.size, Number(isTabular)) : Number(isTabular);
    if (score > (best?.score ?? 0)) best = { header: row, score };
  }
  if (best || options.layout !== "record" || head.length === 0) return best;
  // A record may have no known heading at all. Of two delimiters, the one that gives more cells then scores higher.
  return { header: head[0], score: 0.5 - 1 / (2 + head[0].cells.length) };
}

/** One heading from two. The upper may span several columns, as "Value" does over "to you" and "to agent". */
function joinedCells(upper: string[], lower: string[]): string[] {
  const isKnown = (heading: string): boolean => knownMatch(namesIn(heading)) !== undefined;
  let spanning = "";
  return Array.from({ length: Math.min(MAX_COLUMNS, Math.max(upper.length, lower.length)) }, (_, k) => {
    const own = upper[k]?.trim() ?? "";
    const below = lower[k]?.trim() ?? "";
    const isSpanning = below !== "" && below !== own && !isUnit(below);
    spanning = isSpanning ? own || spanning : "";
    if (!isSpanning) return below === "" || below === own ? own : `${own} (${below})`;
    if (spanning === "") return below;
    if (isKnown(`${spanning} ${below}`)) return `${spanning} ${below}`;
    if (isKnown(below)) return `${below} (${spanning})`;
    return own !== "" && isKnown(own) ? `${own} (${below})` : `${spanning} ${below}`;
  });
}

/** A scale such as '000 and a percentile such as P10 are no numbers. */
function isNumber(cell: string): boolean {
  const text = cell.trim().slice(0, 60);
  return /^\D{0,4}\d[\d\s.,'/]*\D{0,4}$/.test(text) && !/^\D*(x ?1,?)?000\D*$|^p\d0$/i.test(text);
}

/** Whether a row below a header is no row of a box: it has a currency, a scale or a percent sign, or names no box. */
function isSubheader({ cells }: Row, header: Row, match: Matcher): boolean {
  const known = fieldsOf(header.cells, match).indexOf("box");
  const box = known >= 0 ? known : header.cells.findIndex(isFilled);
  if (!isFilled(cells[box]) || cells[box] === header.cells[box]) return true;
  return cells.slice(box + 1, MAX_COLUMNS).some((cell) => {
    const { currencies, isPercent, scales } = unitsOf(isUnit(cell) ? cell : "");
    return currencies.length > 0 || isPercent || scales.some(({ isCertain }) => isCertain);
  });
}

/**
 * The header that two rows make, if they make one. The lower must hold no number. It must also be a subheader, or else
 * the two must name more fields than the header `found` does alone.
 */
function joined(upper: Row | undefined, lower: Row | undefined, found: Row): Row | undefined {
  if (!upper || !lower || lower.number !== upper.number + 1) return undefined;
  if (lower.cells.some(isNumber) || lower.cells.every((cell, k) => cell === upper.cells[k])) return undefined;
  const cells = joinedCells(upper.cells, lower.cells);
  const match = matcherFor({});
  const gain = fieldsIn(cells, match).size - fieldsIn(found.cells, match).size;
  return gain > 0 || (gain === 0 && found === upper && isSubheader(lower, upper, match))
    ? { ...upper, cells }
    : undefined;
}

/** The rows around the header, which is found unless its number is given. */
export function gridOf(sheet: Sheet, options: Reading, number?: number): HeadedSheet | undefined {
  const { rows } = sheet;
  const wanted = options.headerRow ?? number ?? findHeader(rows, options)?.header.number;
  const at = rows.findIndex((row) => row.number === wanted);
  if (at < 0) return undefined;
  for (const first of options.headerRow ? [at] : [at, at - 1]) {
    const header = joined(rows[first], rows[first + 1], rows[at]);
    if (header) return { ...sheet, title: rows.slice(0, first), header, hasTwoRows: true, rows: rows.slice(first + 2) };
  }
  return { ...sheet, title: rows.slice(0, at), header: rows[at], rows: rows.slice(at + 1) };
}
