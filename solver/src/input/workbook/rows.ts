// The rows of a sheet, as its cells arrive. Every cell is counted here, however little XML it took to make it.
import { MAX_COLUMNS, type Row } from "../table/cells.ts";
import { checkWidth, payForSplitting, tableLimits, tooLarge } from "../table/size.ts";
import type { SheetCell } from "./cell.ts";
import { Kept } from "./faults.ts";

const BYTES = { perRow: 450, perSlot: 24, perCell: 16, perStyle: 80 };

/** Columns count from 0, and rows from 1. */
export interface CellPosition {
  column: number;
  row: number;
}

export class Rows {
  readonly #rows = new Map<number, Row>();
  readonly #kept: Kept;
  readonly #limits = tableLimits();
  readonly #isHead: boolean;
  #cells = 0;
  #lastRow = 0;

  /** The beginning of a sheet may hold anything, so only memory and work limit it. */
  constructor(workbook: Kept, isHead: boolean) {
    this.#kept = new Kept(workbook);
    this.#isHead = isHead;
  }

  get({ column, row: number }: CellPosition): SheetCell | undefined {
    const row = this.#rows.get(number);
    const text = row?.cells[column];
    return text ? { text, kind: row.kinds?.[column], style: row.styles?.[column] } : undefined;
  }

  put(position: CellPosition, { text, kind, style }: SheetCell): Row {
    const row = this.#rows.get(position.row) ?? { number: position.row, cells: [], kinds: [] };
    if (row.cells.length === 0) this.#kept.add(BYTES.perRow);
    this.#rows.set(row.number, row);
    this.#lastRow = Math.max(this.#lastRow, row.number);
    // One cell past the limit is enough to show that the row is too wide.
    const column = Math.min(position.column, MAX_COLUMNS);
    const added = Math.max(0, column + 1 - row.cells.length);
    payForSplitting(added, text.length);
    this.#kept.add(BYTES.perCell + BYTES.perSlot * added + (style ? BYTES.perStyle : 0), text);
    this.#cells += added;
    while (row.cells.length < column) row.cells.push("");
    row.cells[column] = text;
    if (row.kinds && (kind || row.kinds[column])) row.kinds[column] = kind;
    if (style) row.styles ??= [];
    if (row.styles) row.styles[column] = style;
    if (this.#isHead) return row;
    checkWidth(row);
    if (this.#rows.size > this.#limits.rows || this.#cells > this.#limits.cells) throw tooLarge({ row: row.number });
    return row;
  }

  /** A cell that is merged down over several rows stands for each of them. */
  merge(first: CellPosition, last: CellPosition): void {
    const cell = this.get(first);
    if (!cell) return;
    const end = Math.min(last.row, this.#lastRow);
    payForSplitting(Math.max(0, end - first.row), 0);
    for (let row = first.row + 1; row <= end; row++)
      if (this.#rows.has(row)) this.put({ column: first.column, row }, cell);
  }

  /** In the order of their numbers, which a file need not keep. */
  list(): Row[] {
    return [...this.#rows.values()].sort((first, second) => first.number - second.number);
  }
}
