import type { Instance } from "../input/instance.ts";
import { noticed } from "../results/notices.ts";
import { exactContract } from "../results/quantity.ts";
import { runSimulation } from "../simulation/run.ts";
import type { Simulation } from "../simulation/schema.ts";
import { respondTo, type WantedResponse } from "./evaluation.ts";

/** Below this, the normal approximation behind the intervals is poor. */
const FEW_RUNS = 30;

export function answerSimulate(
  instance: Instance,
  wanted: WantedResponse & { runs?: number; seed?: number },
): Simulation {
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
