// One box whose name is written in two ways would be read as two, each with a part of its rows.
import { quote } from "../../base/errors.ts";
import { MAX_NAME_LENGTH } from "../../base/limits.ts";
import type { Choice } from "../findings/findings.ts";
import { type RowPair, rowsByBox } from "./group.ts";
import { folded } from "./names.ts";
import { placeOf, roughly, type TableReading, type TableRecord } from "./records.ts";

const SLACK = 1e-6;
/** Two shorter names often differ by one letter on purpose, and longer ones are not compared letter by letter. */
const SHORTEST = 4;
const LONGEST = 60;

interface SpeltName {
  row: number;
  box: string;
  name: string;
  rows: number;
  /** The sum of its probabilities. */
  sum: number;
}

/**
 * Finds an earlier name that one wrong, missing, extra or swapped letter would make of a name. Two such names are equal
 * once each has lost at most one letter, at about the same place. "Site A" and "Site B" are no slip, nor are two numbers.
 */
class Slips {
  readonly #variants = new Map<string, { named: SpeltName; at: number | undefined }>();

  add(named: SpeltName): SpeltName | undefined {
    const { box, name } = named;
    if (name.length < SHORTEST - 1 || name.length > LONGEST) return undefined;
    const marks = String(box.match(/\d+|(?<!\S)\S(?!\S)|\b[IVX]+\b|(?<=[a-z_-])[A-Z]\b/g));
    let found: SpeltName | undefined;
    for (const at of [undefined, ...new Array(name.length < SHORTEST ? 0 : name.length).keys()]) {
      const key = `${marks}\0${at === undefined ? name : name.slice(0, at) + name.slice(at + 1)}`;
      const other = this.#variants.get(key);
      if (!other) this.#variants.set(key, { named, at });
      else if (other.named !== named && Math.abs((other.at ?? at ?? 0) - (at ?? other.at ?? 0)) <= 1)
        found ??= other.named;
    }
    return found;
  }
}

/** Asks whether two names are one, and gives the pair of their rows if the first remedy joins them. */
function query(named: SpeltName, other: SpeltName, areJoined: boolean, table: TableReading): RowPair[] {
  const [first, second] = [named, other].map(({ box }) => box.replace(/[\s\p{Cf}]/gu, ""));
  const unseen = first === second ? " They differ in a space or a character that does not show." : "";
  const [rare, usual] = named.rows > other.rows ? [other, named] : [named, other];
  const [noun, nouns] = table.findings.layout === "record" ? ["result", "results"] : ["box", "boxes"];
  const one: Choice = [`They are one ${noun}, ${quote(usual.box)}`, { joinRows: [[rare.row, usual.row]] }];
  const two: Choice = [`They are two ${nouns}`, { keepRows: [named.row] }];
  const finding = `${quote(named.box)} in row ${named.row} and ${quote(other.box)} in row ${other.row} look like two spellings of one ${noun}.${unseen}`;
  table.findings.doubt("similar-names", placeOf(table, named.row, "box"), finding, areJoined ? [one, two] : [two, one]);
  return areJoined ? [[rare.row, usual.row]] : [];
}

/** The rows of each box, after asking about names that are nearly the same. */
export function checkSpellings(boxes: TableRecord[][], table: TableReading): TableRecord[][] {
  const { layout, isKept } = table.findings;
  const { remainder, normalize } = table.findings.options;
  const isLog = layout === "trials" || layout === "record";
  const byName = new Map<string, SpeltName>();
  const joins: RowPair[] = [];
  const slips = new Slips();
  const isWhole = ({ sum }: SpeltName): boolean => Math.abs(sum - 1) < SLACK;
  for (const rows of boxes) {
    const [{ row, box, boxKey }] = rows;
    if (box === undefined || boxKey !== undefined || box.length > MAX_NAME_LENGTH) continue;
    const sum = rows.reduce((total, { probability }) => total + (roughly(probability) || 0), 0);
    const named = { row, box, name: folded(box), rows: rows.length, sum };
    const same = byName.get(named.name);
    byName.set(named.name, same ?? named);
    if (same) {
      if (!isKept(row) && !(isWhole(named) && isWhole(same))) joins.push(...query(named, same, true, table));
    } else if (isLog || (layout === "prizes" && !isWhole(named))) {
      // A box whose probabilities sum to 1 lacks no row, and nor does one that has a single row by its layout.
      const near = slips.add(named);
      if (near && !isKept(row) && (normalize || near.sum + sum < 1 + SLACK))
        joins.push(...query(named, near, !(isLog || remainder || normalize), table));
    }
  }
  table.findings.finish();
  if (joins.length === 0) return boxes;
  return rowsByBox(
    boxes.flat().sort((x, y) => x.row - y.row),
    table,
    joins,
  );
}
