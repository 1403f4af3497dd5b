import Papa from "papaparse";
import { limitsInForce, spend } from "../../budget.ts";
import { grouped, inputError } from "../../errors.ts";
import { fieldOf, REQUIRED, type Row } from "./columns.ts";

export interface Grid {
  delimiter: string;
  /** Rows that are not blank: above the header, the header, and below it. */
  title: Row[];
  header: Row;
  rows: Row[];
}

const DELIMITERS: string[] = [",", "\t", ";", "|"];
/** The header is looked for in this many characters and rows. */
const HEAD = { characters: 50_000, rows: 50 };
const MAX_COLUMNS = 500;
const NO_HEADER = `This is neither JSON nor a table. A table has a header row with the columns ${REQUIRED.join(", ")}.`;

function occurrences(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++;
  return count;
}

/** Calls `visit` with each row that is not blank, until it returns false. */
function eachRow(text: string, delimiter: string, visit: (row: Row, wellQuoted: boolean) => boolean): void {
  // The first line decides. Where "\n" ends rows, a "\r" before it is dropped, so those two kinds may be mixed.
  const newline = /^[^\r\n]*\r+[^\r\n]/.test(text) ? "\r" : "\n";
  // People type a space after the delimiter, and then a quote no longer opens the cell.
  const spaced = new RegExp(`(^|[${delimiter}]) *("[^"]*(?:""[^"]*){0,500}")`, "gm");
  const tight = text.includes(`${delimiter} `) && text.includes(' "') ? text.replace(spaced, "$1$2") : text;
  let number = 0;
  Papa.parse<string[]>(tight, {
    delimiter,
    newline,
    fastMode: false,
    step({ data: cells, errors }, parser) {
      number++;
      spend(300 + 40 * cells.length);
      cells[cells.length - 1] = cells[cells.length - 1].replace(/\r$/, "");
      if (cells.some((cell) => /\S/.test(cell)) && !visit({ number, cells }, errors.length === 0)) parser.abort();
    },
  });
}

/** The delimiter and row that give the most known headings. */
function findHeader(text: string, delimiters: string[]): { delimiter: string; number: number } {
  let best = { delimiter: "", number: 0, known: 1 };
  for (const delimiter of delimiters) {
    let seen = 0;
    eachRow(text.slice(0, HEAD.characters), delimiter, ({ number, cells }) => {
      spend(500 * Math.min(cells.length, MAX_COLUMNS));
      const known = new Set(cells.slice(0, MAX_COLUMNS).flatMap((cell) => fieldOf(cell) ?? [])).size;
      if (known > best.known) best = { delimiter, number, known };
      return known < REQUIRED.length && ++seen < HEAD.rows;
    });
    if (best.known >= REQUIRED.length) break;
  }
  if (best.number === 0) throw inputError("unreadable", NO_HEADER);
  return best;
}

/** Splits a table into rows of cells, finding its delimiter and its header on the way. */
export function readGrid(source: string): Grid {
  spend(15 * source.length);
  const declared = /^"?sep=([,;\t|])"?[,;\t]*(\r\n|\r|\n)/i.exec(source);
  const text = declared ? source.slice(declared[0].length) : source;
  const { delimiter, number } = findHeader(text, declared ? [declared[1]] : DELIMITERS);

  const { boxes, prizes } = limitsInForce();
  const tooLarge = `The table holds more than the limits of ${grouped(boxes)} boxes and ${grouped(prizes)} prizes allow.`;
  const cells = occurrences(text, delimiter) + Math.max(occurrences(text, "\n"), occurrences(text, "\r"));
  if (cells > 25 * (boxes + prizes)) throw inputError("limit", `${tooLarge} Remove unused rows and columns.`);

  const rows: Row[] = [];
  eachRow(text, delimiter, (row, wellQuoted) => {
    const place = { row: row.number };
    if (!wellQuoted) throw inputError("unreadable", "A quote opens a cell here, and no quote ends it.", place);
    if (row.cells.length > MAX_COLUMNS) throw inputError("limit", `A row has at most ${MAX_COLUMNS} cells.`, place);
    if (rows.push(row) > boxes + prizes + HEAD.rows) throw inputError("limit", tooLarge, place);
    return true;
  });
  const at = rows.findIndex((row) => row.number === number);
  if (at < 0) throw inputError("unreadable", NO_HEADER);
  return { delimiter, title: rows.slice(0, at), header: rows[at], rows: rows.slice(at + 1) };
}
