// What this project's Worker needs beyond the public API. It may change in any release.
export { watchingWork } from "../budget.ts";
export { grouped, inputError, quote, shorten } from "../errors.ts";
export { instanceSchema } from "../input/schema.ts";
export { nearest } from "../input/suggest.ts";
export { MAX_EFFORT, MAX_NAME_LENGTH, MAX_RUNS } from "../limits.ts";
export type { Operation } from "../operations/call.ts";
export { operations } from "../operations/index.ts";
export { VERSION } from "../version.ts";
