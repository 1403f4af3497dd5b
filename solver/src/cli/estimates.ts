// The reports that have estimates across scenarios.
import type { RobustResult } from "../operations/robust.ts";
import type { StressResult } from "../operations/stress.ts";
import { inert } from "../output/inert.ts";
import type { Table } from "../output/table.ts";
import { evaluation } from "./evaluation.ts";
import { type Figures, percent } from "./figures.ts";

/** The command shows this many of the numbers that matter. `--json` has them all. */
const MOST_SHOWN = 15;

function riskLines(result: StressResult | RobustResult, figures: Figures): string[] {
  const { risk, uncertainty, agentMinimum } = result;
  return [
    `Estimates of the principal's utility, from ${risk.scenarios} scenarios at ${percent(uncertainty.value)} uncertainty:`,
    ...figures.list(result, {
      "risk.mean": "Mean",
      "risk.standardError": "Its standard error",
      "risk.p5": "Bad case, 5th percentile",
      "risk.p50": "Median",
      "risk.p95": "Good case, 95th percentile",
      ...(agentMinimum && { "risk.acceptance": "The agent signs in" }),
    }),
  ];
}

function idleLine(idle: number, all: number): string {
  if (idle === all) return "No cost or agent value changes the principal's utility when it is moved alone.";
  return `${idle} of the ${all} numbers ${idle === 1 ? "changes" : "change"} nothing.`;
}

export function stressed(result: StressResult, figures: Figures, table: () => Table): string[] {
  const all = [...table().rows];
  const matter = all.filter((row) => "utilityBelow" in row || "utilityAbove" in row);
  const first = matter
    .slice(0, MOST_SHOWN)
    .map((row) => ({ ...row, number: "prize" in row && row.prize ? `agent value of ${row.prize}` : "cost" }));
  const shown = figures.table(first, {
    box: "Box",
    number: "Number",
    stated: "Stated",
    "stable.from": "No change from",
    "stable.to": "to",
    least: "Least utility",
    leastAt: "At",
  });
  return [
    ...figures.list(result, { principalUtility: "Principal's utility at the stated numbers" }),
    "",
    ...riskLines(result, figures),
    "",
    ...(matter.length > 0 ? ["Each number moved alone across its range, worst first:", ...shown] : []),
    ...(matter.length > MOST_SHOWN ? [`${matter.length - MOST_SHOWN} more matter less. --json lists them.`] : []),
    ...(matter.length < all.length ? [idleLine(all.length - matter.length, all.length)] : []),
  ];
}

export function robust(result: RobustResult, figures: Figures, table: () => Table): string[] {
  const { benchmarks, ...own } = result;
  const others = [
    { name: "The best for the stated numbers", ...benchmarks.asStated },
    ...(benchmarks.current ? [{ name: "The current contract", ...benchmarks.current }] : []),
  ];
  return [
    `The contract: ${inert(result.description)}.`,
    "",
    ...riskLines(result, figures),
    "",
    ...figures.table(others, { name: "Estimates for comparison", "risk.mean": "Mean", "risk.p5": "Bad case" }),
    "",
    "At the stated numbers:",
    ...evaluation(own, figures, table),
  ];
}
