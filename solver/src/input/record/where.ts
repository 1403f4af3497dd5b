// The option `where`: only the rows with some values in some columns are read.

import { grouped, quote, quotedList } from "../../base/errors.ts";
import type { Choice, Findings } from "../findings/findings.ts";
import type { HeadedSheet } from "../table/cells.ts";
import type { Heading } from "../table/column-candidates.ts";
import { type Condition, conditionOf, stateOf, writtenCondition } from "../table/conditions.ts";
import { cellIn } from "../table/records.ts";

/** A value may hold a comma, so only one before a heading and a colon starts the next condition. */
const BETWEEN_CONDITIONS = /[,;](?=[^,;:|]+:)/;

const MOST_NAMED = 8;

export function filtered(whole: HeadedSheet, findings: Findings): { grid: HeadedSheet; conditions: Condition[] } {
  const { where } = findings.options;
  const conditions = (where ? where.split(BETWEEN_CONDITIONS) : []).map((text) =>
    conditionOf(text, "where", whole, findings),
  );
  let { rows } = whole;
  for (const { column, values } of conditions) {
    const wanted = new Set(values.map(stateOf));
    const texts = rows.map(({ number, cells }) => cellIn({ row: number, cells }, column));
    const others = new Set([...new Set(texts)].filter((text) => !wanted.has(stateOf(text))));
    rows = rows.filter((_, k) => !others.has(texts[k]));
    // Naming them shows up another spelling of a wanted value.
    const detail = `${grouped(texts.length - rows.length)} of ${grouped(texts.length)} rows were left out, with ${quotedList([...others], MOST_NAMED)} under ${quote(column.heading)}.`;
    if (others.size > 0) findings.note("row-ignored", { parameter: "where" }, detail);
  }
  if (rows.length === 0 && where)
    throw findings.refusal("no-rows", { parameter: "where" }, "No row meets all of these conditions.");
  return { grid: { ...whole, rows }, conditions };
}

/** The remedy that adds a condition to those in force. */
export function onlyRowsWith(column: Heading, values: string[], { options }: Findings, label?: string): Choice {
  const which = values[0] === "" && values.length === 1 ? "nothing" : quotedList(values);
  const where = [options.where, writtenCondition({ column, values })].filter(Boolean).join(",");
  return [label ?? `Read only the rows with ${which} under ${quote(column.heading)}`, { where }];
}
