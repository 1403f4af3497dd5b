import { inert } from "../output/inert.ts";
import type { Comparison, ComparisonRow } from "../pipeline/comparison/schema.ts";
import { type Figures, type Headings, percent } from "./figures.ts";
import { flagOf } from "./remedies.ts";

const UTILITIES: Headings = { principalUtility: "You keep", agentUtility: "Agent nets" };
const PROOF: Headings = { proof: "Best of shape", description: "Fee" };

function withProof(rows: Pick<ComparisonRow, "optimality">[], figures: Figures): object[] {
  return rows.map(({ optimality, ...row }) => ({
    ...row,
    proof: optimality && (optimality.proven ? "proven" : `at most ${figures.amount(optimality.upperBound)}`),
  }));
}

/** Each shape both ways: designed for the stated numbers, and for the scenarios. */
function estimates({ rows, agentMinimum }: Comparison, figures: Figures): string[] {
  const bothWays = rows.flatMap((row) => [
    { ...row, description: "as above" },
    ...(row.robust ? [{ ...row.robust, shape: `${row.shape}, robust` }] : []),
  ]);
  const risk = { "risk.mean": "Mean", "risk.p5": "Bad case", ...(agentMinimum && { "risk.acceptance": "Signs" }) };
  return figures.table(bothWays, {
    shape: "Shape",
    ...UTILITIES,
    principalUtility: "As stated",
    ...risk,
    description: "Fee",
  });
}

/** Each reason once, with the rows that it holds for. */
function notPlain(rows: ComparisonRow[]): string[] {
  const reasons = rows.flatMap(({ shape, whyNotPlain = [], robust }) => [
    ...whyNotPlain.map(({ detail }) => ({ detail, label: shape })),
    ...(robust?.whyNotPlain ?? []).map(({ detail }) => ({ detail, label: `robust ${shape}` })),
  ]);
  return [...new Set(reasons.map(({ detail }) => detail))].map((detail) => {
    const labels = reasons.filter((reason) => reason.detail === detail).map(({ label }) => label);
    return inert(`  ${labels.join(", ")}: ${detail}`);
  });
}

function section(heading: string, lines: string[]): string[] {
  return lines.length > 0 ? ["", heading, ...lines] : [];
}

export function comparison(result: Comparison, figures: Figures): string[] {
  const { rows, omitted, uncertainty, agentMinimum, frontier } = result;
  const payable = rows.filter((row) => row.payable);
  const stated = { shape: "Shape", ...UTILITIES, accepted: "Signs", partKept: "Of the best", ...PROOF };
  const round = { shape: "Shape", "payable.guaranteedUtility": "You keep", "payable.description": "Fee" };
  return [
    ...(agentMinimum ? [`The agent must net at least ${figures.amount(agentMinimum)}.`, ""] : []),
    ...figures.table(withProof(rows, figures), stated),
    ...section("In round terms, however ties break:", figures.table(payable, round)),
    ...section(
      `The most that you can keep with the shape ${frontier?.shape}, for each amount left to the agent:`,
      figures.table(withProof(frontier?.points ?? [], figures), { agentUtility: "Agent nets", ...UTILITIES, ...PROOF }),
    ),
    ...(uncertainty
      ? section(
          `If the numbers are up to ${percent(uncertainty.value)} off. The mean and the bad case (5th percentile) are estimates from ${rows[0].risk?.scenarios} scenarios:`,
          estimates(result, figures),
        )
      : []),
    ...section("Not plain enough for an agreement (the command recommend gives a fee that is):", notPlain(rows)),
    ...(omitted.length > 0 ? [""] : []),
    ...omitted.map(
      ({ shape, reason, parameter }) =>
        `No row for ${shape}. ${inert(reason)}${parameter ? ` See ${flagOf(parameter)}.` : ""}`,
    ),
  ];
}
