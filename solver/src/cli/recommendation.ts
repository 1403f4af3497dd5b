import type { Improvement } from "../advice/record/schema.ts";
import type { Recommendation } from "../advice/schema.ts";
import { grouped } from "../base/errors.ts";
import { inert } from "../output/inert.ts";
import type { Table } from "../output/table.ts";
import { type Figures, percent } from "./figures.ts";
import { wrapped } from "./terminal.ts";

const WIDTH = 80;

/** A few lines that a person reads. */
export function recommendation({ recommended, current, uncertainty }: Recommendation): string[] {
  const isNew = current && recommended.shape !== "current";
  return [
    `Recommended: ${inert(recommended.description)}.`,
    ...(isNew ? [`Today:       ${inert(current.description)}.`] : []),
    "",
    ...wrapped(recommended.reason, WIDTH),
    "",
    `What you keep is an estimate, for numbers that may be ${percent(uncertainty.value)} off.`,
    "--json adds the exact figures and the best fee of each other shape.",
  ];
}

/** A long record is cut, since the fee and its reason matter more. */
const MOST_ROWS = 20;

export function improvement({ current, fee, results }: Improvement, figures: Figures, table: () => Table): string[] {
  const paid = { currentPayment: "Paid today", payment: "This fee" };
  return [
    `Fee:   ${inert(fee.description)}.`,
    `Today: ${inert(current.description)}.`,
    "",
    ...wrapped(fee.reason, WIDTH),
    "",
    ...figures.table([...table().rows].slice(0, MOST_ROWS), {
      name: "Result",
      count: "Count",
      principalValue: "Value",
      ...paid,
    }),
    ...(results.length > MOST_ROWS ? [`--format csv prints all ${grouped(results.length)} rows.`] : []),
  ];
}
