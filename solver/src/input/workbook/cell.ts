// What one cell of a sheet holds, by its type (ECMA-376, part 1, 18.18.11).
import type { Row, Style } from "../table/cells.ts";
import { damaged, type Kept } from "./faults.ts";
import { PLAIN } from "./formats.ts";
import { type StoredText, unescaped } from "./strings.ts";
import type { CellStyle } from "./styles.ts";
import { shown } from "./values.ts";
import { detached, isTrue } from "./xml.ts";

/** What the sheets of a workbook share. */
export interface Shared {
  kept: Kept;
  strings: StoredText[];
  styleOf(index: number): CellStyle;
  isFrom1904: boolean;
  /** The workbook asks to be calculated when it is opened, as those written by a script do. */
  isUncalculated: boolean;
}

/** A cell as its XML gives it. */
export interface StoredCell {
  type: string;
  style: number;
  isFormula: boolean;
  /** The text of its `v`, and that of its `is`. */
  value?: string;
  inline?: StoredText;
}

export interface SheetCell {
  text: string;
  kind?: NonNullable<Row["kinds"]>[number];
  style?: Style;
}

export const NOT_CALCULATED: SheetCell = { text: "=", kind: "formula" };

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Only what is set is kept, so that a plain cell has no style. */
function styled(text: string, kind: SheetCell["kind"], style: Style): SheetCell {
  const { unit, exponent, isStruck, leftOut } = style;
  if (!(unit || exponent || isStruck || leftOut)) return { text, kind };
  return { text, kind, style: { unit, exponent, isStruck: isStruck || undefined, leftOut } };
}

function textCell(stored: StoredText | undefined, isStruck: boolean): SheetCell | undefined {
  if (stored === undefined) throw damaged();
  const { text, ...style } = typeof stored === "string" ? { text: stored, isStruck } : stored[Number(isStruck)];
  return text === "" ? undefined : styled(text, undefined, style);
}

/** Nothing for a blank cell. */
export function cellOf(stored: StoredCell, shared: Shared): SheetCell | undefined {
  const { type, inline, isFormula } = stored;
  const value = stored.value?.trim();
  if (inline === undefined && !value) {
    // A formula whose result is the empty text has been calculated, and says so with an empty `v`.
    return isFormula && !(type === "str" && value === "") ? NOT_CALCULATED : undefined;
  }
  const { sections, isStruck } = shared.styleOf(stored.style);
  // Some programs write an inline text into `v` as well.
  if (!value || (type === "inlineStr" && inline !== undefined)) return textCell(inline, isStruck);
  if (type === "s") return textCell(shared.strings[Number(value)], isStruck);
  if (type === "b") return textCell(isTrue(value) ? "TRUE" : "FALSE", isStruck);
  if (type === "d") return textCell(detached(value.replace(/(?<=\d)T.*/, "")), isStruck);
  if (type === "e") return styled(detached(value), "error", { isStruck });
  const number = type === "n" && DECIMAL.test(value) ? Number(value) : Number.NaN;
  if (!Number.isFinite(number)) return textCell(detached(unescaped(stored.value ?? "")), isStruck);
  const format = sections.find(({ takes }) => takes?.(number) ?? true) ?? PLAIN;
  const { kind, unit, exponent } = format;
  const text = shown(number, format, shared.isFrom1904);
  return styled(text, kind === "duration" ? kind : "number", { unit, exponent, isStruck });
}
