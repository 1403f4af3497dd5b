import { InputError, type Issue, type Limits } from "exploration-contracts";
import { limitsFor } from "../../../../functions/src/limits.ts";

/** `issues` are the faults as the reader gave them, if it did. */
export type Attempted<Value> = { value: Value } | { faults: string[]; issues?: Issue[] };

/** The API's own limits: the playground could not solve more. */
export const limits: Partial<Limits> = limitsFor(undefined);

export function attempt<Value>(task: () => Value): Attempted<Value> {
  try {
    return { value: task() };
  } catch (error) {
    if (error instanceof InputError) return { faults: error.message.split("\n"), issues: error.issues };
    throw error;
  }
}
