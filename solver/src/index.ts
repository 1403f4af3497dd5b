// The whole public API. Everything here is a promise to users, so add with care.

export type { Recommendation } from "./advice/schema.ts";
export type { Comparison } from "./answers/comparison/schema.ts";
export { InputError, type Issue, type Notice, type Remedy } from "./base/errors.ts";
export type { Limits } from "./base/limits.ts";
export type { Progress } from "./base/progress.ts";
export type { Example } from "./examples/box.ts";
export { examples } from "./examples/index.ts";
export type { InstanceDocument } from "./input/document/schema.ts";
export type { Input, Instance } from "./input/instance.ts";
export type { ReadOptions } from "./input/options/reading.ts";
export type { Labels } from "./model/boxes.ts";
export { readInstance, type Settings } from "./operations/call.ts";
export { type CompareOptions, compare } from "./operations/compare.ts";
export { type EvaluateOptions, evaluate } from "./operations/evaluate.ts";
export { type FeeOptions, type FeeResult, optimalFee } from "./operations/fee.ts";
export { type LinearOptions, type LinearResult, optimalLinearContract } from "./operations/linear.ts";
export { type OptimalOptions, type OptimalResult, optimalContract } from "./operations/optimal.ts";
export { type RecommendOptions, recommend } from "./operations/recommend.ts";
export { type RobustOptions, type RobustResult, robustContract } from "./operations/robust.ts";
export { type SimulateOptions, simulate } from "./operations/simulate.ts";
export { type StressOptions, type StressResult, stress } from "./operations/stress.ts";
export { toCsv } from "./output/csv.ts";
export { toDocument } from "./output/document.ts";
export type { Evaluation, Quantity } from "./results/schemas.ts";
export type { Simulation } from "./simulation/schema.ts";
