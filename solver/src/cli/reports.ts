import type { Operation } from "../operations/call.ts";
import type { Table } from "../output/table.ts";
import type { Simulation } from "../simulation/schema.ts";
import { comparison } from "./comparison.ts";
import { robust, stressed } from "./estimates.ts";
import { evaluation, fee, linear, optimal } from "./evaluation.ts";
import { decimal, type Figures } from "./figures.ts";
import { understood } from "./reading.ts";
import { improvement, recommendation } from "./recommendation.ts";

function simulation(result: Simulation, figures: Figures, table: () => Table): string[] {
  const estimates = Object.entries({
    "Principal's utility": result.principalUtility,
    "Agent's utility": result.agentUtility,
    Payment: result.expectedPayment,
    Cost: result.expectedCost,
  }).map(([name, each]) => ({ name, ...each, interval: each.confidenceInterval.map(decimal).join(" to ") }));
  const [{ steps, stopReason }] = result.traces;
  return [
    `${result.runs} runs with seed ${result.seed}.`,
    "",
    ...figures.table(estimates, { name: "", mean: "Mean", interval: "95% interval", expected: "Expected" }),
    "",
    ...figures.table(table().rows, { payoff: "Principal's payoff", count: "Runs", frequency: "Share" }),
    "",
    "The first run:",
    ...steps.map(({ box, prize, reason }) => `  Opens box ${box + 1} and finds prize ${prize + 1}. ${reason}`),
    `  Stops. ${stopReason}`,
  ];
}

/** By the name of the operation whose result it takes. The table is made only for a report that asks for it. */
const REPORTS: Record<string, (result: never, figures: Figures, table: () => Table) => string[]> = {
  recommend: recommendation,
  improve: improvement,
  evaluate: evaluation,
  linear,
  optimal,
  fee,
  robust,
  compare: comparison,
  stress: stressed,
  read: understood,
  simulate: simulation,
};

/** A result as lines for people. */
export function reportOn<Result>(operation: Operation<Result>, result: Result, figures: Figures): string[] {
  return REPORTS[operation.name](result as never, figures, () => operation.table(result));
}
