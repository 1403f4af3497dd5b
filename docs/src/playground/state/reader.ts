// The solver package's reader and writer. They are loaded on first use, so most visits never fetch them.
import "./no-eval.ts";
import { DEFAULT_BUDGET_MS, INPUT_LIMITS } from "../../../../functions/src/limits.ts";
import { withLimits } from "../../../../solver/src/budget.ts";
import { InputError } from "../../../../solver/src/errors.ts";
import { decode } from "../../../../solver/src/input/decode.ts";
import type { ReadOptions } from "../../../../solver/src/input/options.ts";
import { readInstance } from "../../../../solver/src/operations/call.ts";
import { toCsv } from "../../../../solver/src/output/csv.ts";
import { toDocument } from "../../../../solver/src/output/document.ts";
import { type Draft, documentOf, draftOf } from "./draft.ts";

export type Outcome<Value> = { value: Value } | { faults: string[] };

/** The API's own limits: the playground could not solve more. */
const limits = { ...INPUT_LIMITS, work: DEFAULT_BUDGET_MS };

function attempt<Value>(task: () => Value): Outcome<Value> {
  try {
    return { value: withLimits(limits, task) };
  } catch (error) {
    if (error instanceof InputError) return { faults: error.message.split("\n") };
    throw error;
  }
}

export function readFile(bytes: Uint8Array): Outcome<{ text: string; warnings: string[] }> {
  const warnings: string[] = [];
  return attempt(() => ({ text: decode(bytes, warnings), warnings }));
}

export function readDraft(text: string, options: ReadOptions): Outcome<{ draft: Draft; warnings: readonly string[] }> {
  return attempt(() => {
    const instance = readInstance(text, options, { limits });
    return { draft: draftOf(toDocument(instance)), warnings: instance.warnings };
  });
}

export function writeCsv(draft: Draft): Outcome<string> {
  return attempt(() => toCsv(documentOf(draft)));
}
