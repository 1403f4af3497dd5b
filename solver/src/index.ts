// The whole public API. Everything here is a promise to users, so add with care.
export { InputError, type Issue } from "./errors.ts";
export { type Example, examples } from "./examples/index.ts";
export type { Input, Instance } from "./input/instance.ts";
export type { EvaluateOptions, LinearOptions, OptimalOptions, ReadOptions, SimulateOptions } from "./input/options.ts";
export type { InstanceDocument } from "./input/schema.ts";
export type { Limits } from "./limits.ts";
export { readInstance, type Settings } from "./operations/call.ts";
export { evaluate } from "./operations/evaluate.ts";
export { optimalLinearContract } from "./operations/linear.ts";
export { optimalContract } from "./operations/optimal.ts";
export { simulate } from "./operations/simulate.ts";
export { toCsv } from "./output/csv.ts";
export { toDocument } from "./output/document.ts";
export type { Evaluation, LinearResult, OptimalResult, Progress, Quantity, Simulation } from "./results/types.ts";
