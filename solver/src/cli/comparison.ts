import type { Comparison } from "../operations/compare.ts";
import { type Figures, percent } from "./figures.ts";
import { columns, inert } from "./terminal.ts";

/** A table whose last cell, a fee in words, is left as long as it is. */
function withWords(rows: string[][]): string[] {
  const lines = columns(
    rows.map((row) => row.slice(0, -1)),
    1,
  );
  return lines.map((line, k) => `${line.padEnd(lines[0].length)}  ${inert(rows[k].at(-1) ?? "")}`);
}

export function comparison({ rows, omitted }: Comparison, figures: Figures): string[] {
  const exact = rows.map(({ shape, principalUtility, partKept, optimality, description }) => [
    shape,
    figures.amount(principalUtility),
    percent(partKept),
    !optimality ? "" : optimality.proven ? "proven" : `at most ${figures.amount(optimality.upperBound)}`,
    description,
  ]);
  const payable = rows.flatMap(({ shape, payable }) =>
    payable ? [[shape, figures.amount(payable.guaranteedUtility), payable.description]] : [],
  );
  return [
    ...withWords([["Shape", "You keep", "Of general", "Best of shape", "Fee"], ...exact]),
    ...(payable.length > 0
      ? ["", "In round terms, however ties break:", ...withWords([["Shape", "You keep", "Fee"], ...payable])]
      : []),
    ...(omitted.length > 0 ? ["", ...omitted.map(({ shape, reason }) => `No row for ${shape}. ${inert(reason)}`)] : []),
  ];
}
