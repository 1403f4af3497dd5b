// The whole public API. Everything here is a promise to users, so add with care.
export { InputError, type Issue } from "./errors.ts";
export { type Example, examples } from "./examples/index.ts";
export type { Input, Instance } from "./input/instance.ts";
export type { ReadOptions } from "./input/options.ts";
export type { InstanceDocument } from "./input/schema.ts";
export type { Limits } from "./limits.ts";
export { readInstance, type Settings } from "./operations/call.ts";
export { type CompareOptions, type Comparison, compare } from "./operations/compare.ts";
export { type EvaluateOptions, evaluate } from "./operations/evaluate.ts";
export { type FeeOptions, type FeeResult, optimalFee } from "./operations/fee.ts";
export { type LinearOptions, type LinearResult, optimalLinearContract } from "./operations/linear.ts";
export { type OptimalOptions, type OptimalResult, optimalContract } from "./operations/optimal.ts";
export { type SimulateOptions, simulate } from "./operations/simulate.ts";
export { toCsv } from "./output/csv.ts";
export { toDocument } from "./output/document.ts";
export type { Progress } from "./progress.ts";
export type { Evaluation, Quantity } from "./results/schemas.ts";
export type { Simulation } from "./simulation/schema.ts";
