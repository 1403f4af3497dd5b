import * as z from "zod";
import { answerSimulate } from "../answers/simulation.ts";
import { MAX_RUNS } from "../base/limits.ts";
import { bounded } from "../input/options/kinds.ts";
import { reading } from "../input/options/reading.ts";
import { within } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { type Simulation, simulationSchema } from "../simulation/schema.ts";
import { type Operation, running } from "./call.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { responding, seedOption } from "./options.ts";

const optionsSchema = z.strictObject({
  runs: bounded("whole number", 1, MAX_RUNS, "How many searches to run (default 10,000)."),
  seed: seedOption,
  ...responding,
  ...reading,
});

export type SimulateOptions = z.input<typeof optionsSchema>;

function tableOf({ distribution }: Simulation): Table {
  const estimates = ["principalUtility", "agentUtility"].flatMap((side) =>
    within(side, ["mean", "standardError", "expected"]),
  );
  return { rows: distribution, columns: ["payoff", "count", "frequency"], overall: ["runs", "seed", ...estimates] };
}

export const simulateOperation: Operation<Simulation> = {
  name: "simulate",
  designs: false,
  summary: "Simulate searches",
  description: "Seeded runs of the agent's policy under the instance's `contract`. The first five are traced.",
  options: optionsSchema,
  example: { contract: "flat:3800@9000", runs: "1000" },
  result: simulationSchema,
  table: tableOf,
  run: running(optionsSchema, answerSimulate),
};

/**
 * Seeded runs of the agent's search under the instance's contract, with the first few traced step by step.
 * @example simulate(text, { runs: 1000, seed: 7 }).traces[0].stopReason
 */
export const simulate: WithFormat<SimulateOptions, Simulation> = withFormat(simulateOperation);
