import { distance } from "fastest-levenshtein";
import { InputError, type Issue, MAX_ISSUES, quote, shorten } from "../../errors.ts";
import { SYMBOLS } from "../suggest.ts";

export const REQUIRED = ["box", "cost", "probability", "principalValue"] as const;
const USUAL = [...REQUIRED, "agentValue", "prize", "count", "payment"] as const;
/** `boxKey` tells apart boxes that share a name or have none. `commissionShare` holds a linear contract. */
const FIELDS = [...USUAL, "feeBase", "uncertainty", "trials", "boxKey", "commissionShare"] as const;

/** What belongs to a box, and may stand on any of its rows. */
export const BOX_FIELDS = ["cost", "count", "uncertainty", "trials"] as const;
/** Tables saved before these were read may use such a heading for notes in words. */
const NEWER: Field[] = ["feeBase", "uncertainty", "trials"];

export type Field = (typeof FIELDS)[number];

export interface Row {
  /** Counted from 1, blank rows included, as a spreadsheet shows it. */
  number: number;
  cells: string[];
}

export interface Column {
  index: number;
  heading: string;
  /** The heading says that the numbers are percentages. */
  percent: boolean;
}

export type Columns = Partial<Record<Field, Column>>;

const HEADINGS: ReadonlyMap<string, Field> = new Map([
  ...FIELDS.map((field): [string, Field] => [field.toLowerCase(), field]),
  ...(SYMBOLS as ReadonlyMap<string, Field>),
  ["boxname", "box"],
  ["prizename", "prize"],
  ["prob", "probability"],
]);

const BRACKETS = /[([][^()[\]]*[)\]]/g;
const SCALED = /000|thousand|million|billion|cents|pence|\b(k|m|mn|bn)\b/i;

/** A heading without its case, spacing, punctuation and anything in brackets, such as a currency. */
function bare(heading: string): string {
  const words = heading.slice(0, 200).normalize("NFKC").replace(BRACKETS, "");
  return words.toLowerCase().replace(/['’]s\b|[^\p{L}\p{N}]/gu, "");
}

export function fieldOf(heading: string): Field | undefined {
  return HEADINGS.get(bare(heading));
}

function resembles(heading: string, field: Field): boolean {
  const [typed, known] = [bare(heading), field.toLowerCase()];
  const letters = (word: string): string => [...word].sort().join("");
  if (distance(typed, known) <= (known.length > 5 ? 2 : 1) || letters(typed) === letters(known)) return true;
  // An optional amount that is ignored would change the answer, so any heading that is close to one is queried.
  if (field === "agentValue") return /agent.*val|val.*agent|^agent$/.test(typed);
  return field === "payment" && /^pay$|payment/.test(typed);
}

/** Finds each field's column. Unknown columns go to `ignored`; a doubtful heading is an error. */
export function readHeader({ number, cells }: Row, rows: Row[]): { columns: Columns; ignored: Column[] } {
  const columns: Columns = {};
  const ignored: Column[] = [];
  const issues: Issue[] = [];
  const fail = (column: string, detail: string): number => issues.push({ pointer: "", row: number, column, detail });
  for (const [index, cell] of cells.entries()) {
    const heading = shorten(cell.trim());
    const named = fieldOf(cell);
    const holds = (pattern: RegExp): boolean => rows.some((row) => pattern.test(row.cells[index] ?? ""));
    const field = named && NEWER.includes(named) && !holds(/\p{N}/u) && holds(/\S/) ? undefined : named;
    const column = { index, heading, percent: /%|percent/i.test(heading) };
    const earlier = field && columns[field];
    if (!field) ignored.push(column);
    else if (earlier) fail(heading, `This and the column ${quote(earlier.heading)} both give "${field}". Remove one.`);
    else columns[field] = column;
    if (field && SCALED.test(heading))
      fail(heading, "The heading gives a scale. Write the amounts in full, all in one unit.");
  }

  for (const field of USUAL.filter((name) => !columns[name])) {
    const near = ignored.find(({ heading }) => resembles(heading, field));
    if (near) {
      fail(near.heading, `This looks like a misspelling of "${field}". Correct it, or rename it to have it ignored.`);
    } else if (REQUIRED.some((name) => name === field)) {
      fail(field, `The column "${field}" is missing. A table needs ${REQUIRED.join(", ")}.`);
    }
  }
  if (issues.length > 0) throw new InputError("invalid", issues.slice(0, MAX_ISSUES));
  return { columns, ignored };
}
