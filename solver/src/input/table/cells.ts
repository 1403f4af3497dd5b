// The cells of a table, as a text or a workbook gives them. Nothing here says what they mean.

/** What a workbook's formatting says about a cell, beyond its text. */
export interface Style {
  /** The words that its number format shows beside the number, such as "k" or "h". */
  unit?: string;
  /** Its number format shows the stored number divided by this power of ten. */
  exponent?: number;
  isStruck?: boolean;
  /** A part of the cell was written like this, and is left out of its text. */
  leftOut?: "struck" | "superscript";
  /** The cell is a formula that stores 0, which may be its result or may only stand in for it. */
  mayBeUncalculated?: boolean;
}

export interface Row {
  /** Counted from 1, blank rows included, as a spreadsheet shows it. */
  number: number;
  cells: string[];
  /** What a cell is, where the file says so. A number has a decimal point, and a formula was never calculated. */
  kinds?: ("number" | "formula" | "error" | "duration" | undefined)[];
  styles?: (Style | undefined)[];
  isHidden?: boolean;
}

/** The rows that are not blank. */
export interface Sheet {
  rows: Row[];
  /** Counted from 0. */
  hiddenColumns?: number[];
}

/** A sheet whose header has been found. */
export interface HeadedSheet extends Sheet {
  /** Of a table in text. */
  delimiter?: string;
  /** The rows above the header. `rows` has those below it. */
  title: Row[];
  header: Row;
  /** The header is made of its own row and the next. */
  hasTwoRows?: boolean;
}

export const MAX_COLUMNS = 500;
/** The header is looked for in this many rows. */
export const HEAD_ROWS = 50;

/** The texts of a column that are not blank. */
export function filledCells(rows: Row[], index: number): string[] {
  return rows.flatMap(({ cells }) => cells[index]?.trim() || []);
}
