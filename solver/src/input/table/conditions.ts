// A column and some of its texts, written like Status:Hired|Started.
import { quote } from "../../base/errors.ts";
import type { Findings } from "../findings/findings.ts";
import type { HeadedSheet } from "./cells.ts";
import { type Heading, headingsOf } from "./column-candidates.ts";
import { bare } from "./name-and-units.ts";
import { folded } from "./names.ts";
import { cellIn } from "./records.ts";
import { payForCell } from "./size.ts";

export interface Condition {
  column: Heading;
  values: string[];
}

/** Equal for texts that are one value. The marks that a condition is written with make no difference. */
export function stateOf(cell: string): string {
  return folded(cell.replace(/[|:;]/g, ""));
}

export function writtenCondition({ column, values }: Condition): string {
  const name = /[:;|]/.test(column.reference) ? `#${column.index + 1}` : column.reference;
  return `${name}:${values.map((value) => value.replace(/[|:;]/g, "")).join("|")}`;
}

/** Some row must have each of its values, since one that is misspelt would leave rows out unseen. */
export function conditionOf(text: string, parameter: string, grid: HeadedSheet, findings: Findings): Condition {
  const [, name, listed] = /^([^:]*):(.*)$/s.exec(text.trim()) ?? [];
  const headings = name === undefined ? [] : headingsOf(grid, {});
  const column =
    headings.find(({ heading, index }) => name === `#${index + 1}` || name === heading) ??
    headings.find(({ heading }) => bare(name) === bare(heading));
  if (!column) {
    const detail = `${quote(text)} names no column. Write a heading and its values, like Status:Hired|Started.`;
    throw findings.refusal("column-not-found", { parameter }, detail);
  }
  const values = listed.split("|");
  const texts = grid.rows.map((row) => cellIn(row, column));
  for (const each of texts) payForCell(each);
  const present = new Set(texts.map(stateOf));
  const absent = values.find((value) => !present.has(stateOf(value)));
  if (absent === undefined) return { column, values };
  const detail = `No row has ${quote(absent)} under ${quote(column.heading)}.`;
  throw findings.refusal("invalid-option", { parameter }, detail);
}
