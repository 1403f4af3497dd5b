import type * as z from "zod";
import { evaluate, optimalContract, optimalLinearContract, type Settings, simulate } from "../index.ts";
import { optionSchemas } from "../input/options.ts";
import type { Report } from "./report.ts";

export interface Command {
  summary: string;
  options: z.ZodObject;
  run(
    input: Uint8Array,
    options: Record<string, string>,
    settings: Settings,
  ): { result: { warnings: string[] }; lines(report: Report): string[] };
}

function command<Result extends { warnings: string[] }>(
  summary: string,
  options: z.ZodObject,
  operation: (input: Uint8Array, options: Record<string, string>, settings: Settings) => Result,
  describe: (report: Report, result: Result) => string[],
): Command {
  return {
    summary,
    options,
    run(...call: Parameters<Command["run"]>): ReturnType<Command["run"]> {
      const result = operation(...call);
      return { result, lines: (report) => describe(report, result) };
    },
  };
}

export const COMMANDS: ReadonlyMap<string, Command> = new Map([
  [
    "evaluate",
    command(
      "The agent's best response to the instance's contract",
      optionSchemas.evaluate,
      evaluate,
      (report, result) => report.evaluation(result),
    ),
  ],
  [
    "linear",
    command("The best commission", optionSchemas.linear, optimalLinearContract, (report, result) =>
      report.linear(result),
    ),
  ],
  [
    "optimal",
    command("The best contract", optionSchemas.optimal, optimalContract, (report, result) => report.optimal(result)),
  ],
  [
    "simulate",
    command("Seeded runs of the agent's search", optionSchemas.simulate, simulate, (report, result) =>
      report.simulation(result),
    ),
  ],
]);
