import * as z from "zod";
import { MAX_RUNS } from "../base/limits.ts";
import type { Instance } from "../input/instance.ts";
import { bounded } from "../input/options/kinds.ts";
import { reading } from "../input/options/reading.ts";
import { within } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { respondTo } from "../pipeline/given.ts";
import { noticed } from "../results/notices.ts";
import { exactContract } from "../results/quantity.ts";
import { runSimulation } from "../simulation/run.ts";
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
type Wanted = z.output<typeof optionsSchema>;

/** Below this, the normal approximation behind the intervals is poor. */
const FEW_RUNS = 30;

function answer(instance: Instance, wanted: Wanted): Simulation {
  const { share, ties = "principal", runs = 10_000, seed = 1 } = wanted;
  const { contract, response, notices } = respondTo(instance, share, ties);
  if (runs < FEW_RUNS)
    notices.push({
      code: "small-sample",
      detail: `With fewer than ${FEW_RUNS} runs the confidence intervals mean little.`,
      parameter: "runs",
    });
  const simulation = runSimulation(instance.boxes, contract, response, { ties, runs, seed });
  return { contract: exactContract(contract, instance), ...simulation, ...noticed(...notices) };
}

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
  run: running(optionsSchema, answer),
};

/**
 * Seeded runs of the agent's search under the instance's contract, with the first few traced step by step.
 * @example simulate(text, { runs: 1000, seed: 7 }).traces[0].stopReason
 */
export const simulate: WithFormat<SimulateOptions, Simulation> = withFormat(simulateOperation);
