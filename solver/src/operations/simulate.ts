import type { Input } from "../input/instance.ts";
import { optionSchemas, type SimulateOptions } from "../input/options.ts";
import { exactContract } from "../results/quantity.ts";
import type { Simulation } from "../results/types.ts";
import { runSimulation } from "../simulation/run.ts";
import { call, type Settings } from "./call.ts";
import { respondTo } from "./evaluate.ts";

/** Below this, the normal approximation behind the intervals is poor. */
const FEW_RUNS = 30;

/**
 * Seeded runs of the agent's search under the instance's contract, with the first few traced step by step.
 * @example simulate(text, { runs: 1000, seed: 7 }).traces[0].stopReason
 */
export function simulate(input: Input, options: SimulateOptions = {}, settings: Settings = {}): Simulation {
  return call(optionSchemas.simulate, input, options, settings, (instance, checked) => {
    const { share, ties = "principal", runs = 10_000, seed = 1 } = checked;
    const { contract, response, warnings } = respondTo(instance, share, ties);
    if (runs < FEW_RUNS) warnings.push(`With fewer than ${FEW_RUNS} runs the confidence intervals mean little.`);
    const simulation = runSimulation(instance.boxes, contract, response, { ties, runs, seed });
    return { contract: exactContract(contract), ...simulation, warnings };
  });
}
