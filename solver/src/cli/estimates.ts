import type { StressResult } from "../operations/stress.ts";
import { type Figures, percent } from "./figures.ts";
import { columns } from "./terminal.ts";

/** The command shows this many of the numbers that matter. `--json` has them all. */
const MOST_SHOWN = 15;

/** An estimate does not deserve more digits. */
export function estimate(value: number): string {
  return `~${Number(value.toPrecision(4))}`;
}

export function riskLines({
  risk,
  uncertainty,
  agentMinimum,
}: Pick<StressResult, "risk" | "uncertainty" | "agentMinimum">): string[] {
  const { mean, standardError, p5, p50, p95, scenarios, acceptance } = risk;
  return [
    `Estimates of the principal's utility, from ${scenarios} scenarios at ${percent(uncertainty.value)} uncertainty:`,
    ...columns(
      [
        ["Mean", estimate(mean), `(standard error ${Number(standardError.toPrecision(2))})`],
        ["Bad case, 5th percentile", estimate(p5)],
        ["Median", estimate(p50)],
        ["Good case, 95th percentile", estimate(p95)],
        ...(agentMinimum ? [["The agent signs in", percent(acceptance)]] : []),
      ],
      3,
    ),
  ];
}

function idleLine(idle: number, all: number): string {
  if (idle === all) return "No cost or agent value changes the principal's utility when it is moved alone.";
  return `${idle} of the ${all} numbers ${idle === 1 ? "changes" : "change"} nothing.`;
}

export function stressed(result: StressResult, figures: Figures): string[] {
  const { principalUtility, sensitivity, boxes } = result;
  const matter = sensitivity.filter(({ utilityBelow, utilityAbove }) => utilityBelow || utilityAbove);
  const rows = matter
    .slice(0, MOST_SHOWN)
    .map(({ box, prize, stated, stable, least, leastAt }) => [
      boxes[box].name,
      prize === undefined ? "cost" : `agent value of ${boxes[box].prizes[prize].name}`,
      figures.amount(stated),
      `${figures.amount(stable.from)} to ${figures.amount(stable.to)}`,
      figures.amount(least),
      figures.amount(leastAt),
    ]);
  const header = ["Box", "Number", "Stated", "No change between", "Least utility", "At"];
  const hidden = matter.length - rows.length;
  const idle = sensitivity.length - matter.length;
  return [
    ...figures.list({ "Principal's utility at the stated numbers": principalUtility }),
    "",
    ...riskLines(result),
    "",
    ...(rows.length > 0
      ? ["Each number moved alone across its range, worst first:", ...columns([header, ...rows], 2)]
      : []),
    ...(hidden > 0 ? [`${hidden} more matter less. --json lists them.`] : []),
    ...(idle > 0 ? [idleLine(idle, sensitivity.length)] : []),
  ];
}
