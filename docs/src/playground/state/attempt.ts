import { InputError, type Limits } from "exploration-contracts";
import { limitsFor } from "../../../../functions/src/limits.ts";

export type Outcome<Value> = { value: Value } | { faults: string[] };

/** The API's own limits: the playground could not solve more. */
export const limits: Partial<Limits> = limitsFor(undefined);

export function attempt<Value>(task: () => Value): Outcome<Value> {
  try {
    return { value: task() };
  } catch (error) {
    if (error instanceof InputError) return { faults: error.message.split("\n") };
    throw error;
  }
}
