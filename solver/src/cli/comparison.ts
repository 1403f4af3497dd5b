import { inert } from "../output/inert.ts";
import type { Comparison, Row } from "../pipeline/comparison/schema.ts";
import { estimate } from "./estimates.ts";
import { type Figures, percent } from "./figures.ts";
import { flagOf } from "./remedies.ts";
import { columns } from "./terminal.ts";

/** A table whose last cell, a fee in words, is left as long as it is. */
function withWords(rows: string[][]): string[] {
  const lines = columns(
    rows.map((row) => row.slice(0, -1)),
    1,
  );
  return lines.map((line, k) => `${line.padEnd(lines[0].length)}  ${inert(rows[k].at(-1) ?? "")}`);
}

/** Each shape both ways: designed for the stated numbers, and for the scenarios. */
function estimates({ rows, agentMinimum }: Comparison, uncertainty: number, figures: Figures): string[] {
  const ifMinimum = (cell: string): string[] => (agentMinimum ? [cell] : []);
  const lines = rows.flatMap((row) =>
    [row, row.robust].flatMap((entry) => {
      if (!entry?.risk) return [];
      const { principalUtility, agentUtility, risk, description } = entry;
      const [label, fee] = entry === row ? [row.shape, "as above"] : [`${row.shape}, robust`, description];
      const stated = [principalUtility, agentUtility].map((utility) => figures.amount(utility));
      return [[label, ...stated, estimate(risk.mean), estimate(risk.p5), ...ifMinimum(percent(risk.acceptance)), fee]];
    }),
  );
  return [
    "",
    `If the numbers are up to ${percent(uncertainty)} off. The mean and the bad case (5th percentile) are estimates from ${rows[0].risk?.scenarios} scenarios:`,
    ...withWords([["Shape", "As stated", "Agent nets", "Mean", "Bad case", ...ifMinimum("Signs"), "Fee"], ...lines]),
  ];
}

function proofOf(optimality: Row["optimality"], figures: Figures): string {
  if (!optimality) return "";
  return optimality.proven ? "proven" : `at most ${figures.amount(optimality.upperBound)}`;
}

function frontierLines({ shape, points }: NonNullable<Comparison["frontier"]>, figures: Figures): string[] {
  const lines = points.map(({ agentUtility, principalUtility, optimality, description }) => [
    figures.amount(agentUtility),
    figures.amount(principalUtility),
    proofOf(optimality, figures),
    description,
  ]);
  return [
    "",
    `The most that you can keep with the shape ${shape}, for each amount left to the agent:`,
    ...withWords([["Agent nets", "You keep", "Best of shape", "Fee"], ...lines]),
  ];
}

/** Each reason once, with the rows that it holds for. */
function notPlain(rows: Row[]): string[] {
  const byReason = new Map<string, string[]>();
  for (const row of rows) {
    for (const [label, entry] of [
      [row.shape, row],
      [`robust ${row.shape}`, row.robust],
    ] as const)
      for (const { detail } of entry?.whyNotPlain ?? []) byReason.set(detail, [...(byReason.get(detail) ?? []), label]);
  }
  const lines = [...byReason].map(([detail, labels]) => inert(`  ${labels.join(", ")}: ${detail}`));
  return lines.length > 0
    ? ["", "Not plain enough for an agreement (the command recommend gives a fee that is):", ...lines]
    : [];
}

export function comparison(result: Comparison, figures: Figures): string[] {
  const { rows, omitted, uncertainty, agentMinimum, frontier } = result;
  const exact = rows.map(({ shape, principalUtility, agentUtility, accepted, partKept, optimality, description }) => [
    shape,
    figures.amount(principalUtility),
    `${figures.amount(agentUtility)}${accepted === false ? " (too little)" : ""}`,
    percent(partKept),
    proofOf(optimality, figures),
    description,
  ]);
  const payable = rows.flatMap(({ shape, payable }) =>
    payable ? [[shape, figures.amount(payable.guaranteedUtility), payable.description]] : [],
  );
  return [
    ...(agentMinimum ? [`The agent must net at least ${figures.amount(agentMinimum)}.`, ""] : []),
    ...withWords([["Shape", "You keep", "Agent nets", "Of the best", "Best of shape", "Fee"], ...exact]),
    ...(payable.length > 0
      ? ["", "In round terms, however ties break:", ...withWords([["Shape", "You keep", "Fee"], ...payable])]
      : []),
    ...(frontier ? frontierLines(frontier, figures) : []),
    ...(uncertainty ? estimates(result, uncertainty.value, figures) : []),
    ...notPlain(rows),
    ...(omitted.length > 0
      ? [
          "",
          ...omitted.map(
            ({ shape, reason, parameter }) =>
              `No row for ${shape}. ${inert(reason)}${parameter ? ` See ${flagOf(parameter)}.` : ""}`,
          ),
        ]
      : []),
  ];
}
