import type * as z from "zod";
import { evaluate, optimalContract, optimalLinearContract, type Settings, simulate } from "../../solver/src/index.ts";
import { optionSchemas } from "../../solver/src/input/options.ts";
import { evaluationSchema, linearResultSchema, optimalResultSchema, simulationSchema } from "./schemas.ts";

/** A route that takes an instance. The same entry serves it and describes it in the OpenAPI document. */
export interface Operation {
  path: string;
  operationId: string;
  summary: string;
  description: string;
  options: z.ZodObject;
  result: z.ZodType;
  /** Checks its options against `options` itself. */
  run(body: Uint8Array, options: Record<string, string>, settings: Settings): unknown;
}

export const operations: Operation[] = [
  {
    path: "/v1/evaluate",
    operationId: "evaluate",
    summary: "Evaluate a contract",
    description: "The agent's best response to the instance's `contract`, or to no payments if it has none.",
    options: optionSchemas.evaluate,
    result: evaluationSchema,
    run: evaluate,
  },
  {
    path: "/v1/contracts/linear",
    operationId: "linear",
    summary: "Find the best commission",
    description: "The share of the selected prize's value that leaves the principal most; of several, the smallest.",
    options: optionSchemas.linear,
    result: linearResultSchema,
    run: optimalLinearContract,
  },
  {
    path: "/v1/contracts/optimal",
    operationId: "optimal",
    summary: "Find the best contract",
    description: "A payment for each prize. `optimality` says whether it is proven best, and bounds every other.",
    options: optionSchemas.optimal,
    result: optimalResultSchema,
    run: optimalContract,
  },
  {
    path: "/v1/simulate",
    operationId: "simulate",
    summary: "Simulate searches",
    description: "Seeded runs of the agent's policy under the instance's `contract`. The first five are traced.",
    options: optionSchemas.simulate,
    result: simulationSchema,
    run: simulate,
  },
];
