// The XML of a worksheet (ECMA-376, part 1, 18.3).
import { MAX_COLUMNS, type Sheet } from "../table/cells.ts";
import type { Archive } from "./archive.ts";
import { cellOf, NOT_CALCULATED, type Shared, type SheetCell, type StoredCell } from "./cell.ts";
import { damaged } from "./faults.ts";
import { type CellPosition, Rows } from "./rows.ts";
import { checkTextLength, TextReader } from "./strings.ts";
import { type Attribute, isTrue, type Listener, parsePart } from "./xml.ts";

/** A sheet's header is looked for in this much of its XML, so a large sheet of other things costs little. */
const HEAD_BYTES = 100_000;

/** "B7" as column 1 and row 7. Some programs leave out the number, which is then that of the row in hand. */
function positionOf(reference: string, row: number): CellPosition {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?(\d{0,7})$/i.exec(reference) ?? [];
  if (!letters) throw damaged();
  let column = 0;
  for (const letter of letters.toUpperCase()) column = 26 * column + letter.charCodeAt(0) - 64;
  return { column: column - 1, row: Number(digits) || row };
}

/** A row or a column is hidden by a flag, or by having no size. */
function isHidden(attribute: Attribute, size: string): boolean {
  return isTrue(attribute("hidden")) || Number.parseFloat(attribute(size) ?? "") === 0;
}

class SheetReader implements Listener {
  readonly #shared: Shared;
  readonly #rows: Rows;
  readonly #text = new TextReader();
  readonly #hiddenColumns = new Uint8Array(MAX_COLUMNS);
  /** The formulas that store 0, and whether any stores something else. */
  readonly #zeros: { position: CellPosition; cell: SheetCell }[] = [];
  #hasResults = false;
  #isUncalculated: boolean;
  #isRowHidden = false;
  #position: CellPosition = { column: -1, row: 0 };
  #cell: StoredCell | undefined;

  constructor(shared: Shared, isHead: boolean) {
    this.#shared = shared;
    this.#rows = new Rows(shared.kept, isHead);
    this.#isUncalculated = shared.isUncalculated;
  }

  open(tag: string, attribute: Attribute, parent: string | undefined): void {
    const cell = this.#cell;
    if (cell) {
      if (tag === "f") cell.isFormula = true;
      else if (tag === "v") cell.value = "";
      else this.#text.open(tag, attribute, parent);
    } else if (tag === "c" && parent === "row") {
      const { column, row } = this.#position;
      const reference = attribute("r");
      this.#position = reference ? positionOf(reference, row) : { column: column + 1, row };
      this.#cell = { type: attribute("t") || "n", style: Number(attribute("s") ?? 0), isFormula: false };
    } else if (tag === "row") {
      const number = attribute("r") ?? "";
      this.#position = { column: -1, row: /^[1-9]\d{0,6}$/.test(number) ? Number(number) : this.#position.row + 1 };
      this.#isRowHidden = isHidden(attribute, "ht");
    } else if (tag === "col" && isHidden(attribute, "width")) {
      this.#hiddenColumns.fill(1, Math.max(0, Number(attribute("min")) - 1), Number(attribute("max")));
    } else if (tag === "mergeCell") {
      const [first, last = first] = (attribute("ref") ?? "").split(":", 2).map((corner) => positionOf(corner, 0));
      this.#settleFormulas();
      this.#rows.merge(first, last);
    } else if (tag === "sheetCalcPr") {
      this.#isUncalculated ||= isTrue(attribute("fullCalcOnLoad"));
    }
  }

  text(text: string, parent: string | undefined): void {
    if (!this.#cell) return;
    if (parent === "t") this.#text.add(text);
    if (parent !== "v") return;
    this.#cell.value += text;
    checkTextLength(this.#cell.value?.length ?? 0);
  }

  close(tag: string): void {
    const stored = this.#cell;
    if (tag !== "c" || !stored) return;
    this.#cell = undefined;
    stored.inline = this.#text.take();
    const cell = cellOf(stored, this.#shared);
    if (!cell) return;
    // A file that gives one cell twice has no one meaning.
    if (this.#position.column < MAX_COLUMNS && this.#rows.get(this.#position)) throw damaged();
    const row = this.#rows.put(this.#position, cell);
    if (this.#isRowHidden) row.isHidden = true;
    if (!stored.isFormula || cell === NOT_CALCULATED) return;
    if (stored.type !== "s" && stored.type !== "b" && Number(stored.value) === 0)
      this.#zeros.push({ position: this.#position, cell });
    else this.#hasResults = true;
  }

  /** A script stores 0 for each formula whose result it was not told, and asks that all be calculated on opening. */
  #settleFormulas(): void {
    const zeros = this.#zeros.splice(0);
    if (!this.#isUncalculated) return;
    for (const { position, cell } of zeros) {
      const doubtful = { ...cell, style: { ...cell.style, mayBeUncalculated: true } };
      this.#rows.put(position, this.#hasResults ? doubtful : NOT_CALCULATED);
    }
  }

  sheet(): Sheet {
    this.#settleFormulas();
    const hiddenColumns = [...this.#hiddenColumns.keys()].filter((column) => this.#hiddenColumns[column]);
    return { rows: this.#rows.list(), hiddenColumns };
  }
}

/** With `isHead`, only the beginning of the sheet is read. */
export function sheetOf(archive: Archive, part: string, shared: Shared, isHead: boolean): Sheet {
  const reader = new SheetReader(shared, isHead);
  parsePart(archive, part, reader, isHead ? HEAD_BYTES : undefined);
  return reader.sheet();
}
