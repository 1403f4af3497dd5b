// The solver package's reader and writer. They are loaded on first use, so most visits never fetch them.
import "./no-eval.ts";
import { InputError, type ReadOptions, readInstance, toCsv, toDocument } from "exploration-contracts";
import { decode, isArchive, sheetNames } from "exploration-contracts/internal/editor";
import { limitsFor } from "../../../../functions/src/limits.ts";
import { type Draft, documentOf, draftOf } from "./draft.ts";

export type Outcome<Value> = { value: Value } | { faults: string[] };

/** The API's own limits: the playground could not solve more. */
const limits = limitsFor(undefined);

function attempt<Value>(task: () => Value): Outcome<Value> {
  try {
    return { value: task() };
  } catch (error) {
    if (error instanceof InputError) return { faults: error.message.split("\n") };
    throw error;
  }
}

/** A workbook stays as it is. Anything else becomes text, which can be shown and mended. */
export function readFile(
  bytes: Uint8Array,
): Outcome<{ input: string | Uint8Array; sheets: string[]; warnings: string[] }> {
  const warnings: string[] = [];
  return attempt(() =>
    isArchive(bytes)
      ? { input: bytes, sheets: sheetNames(bytes), warnings }
      : { input: decode(bytes, warnings), sheets: [], warnings },
  );
}

export function readDraft(
  input: string | Uint8Array,
  options: ReadOptions,
): Outcome<{ draft: Draft; warnings: readonly string[] }> {
  return attempt(() => {
    const instance = readInstance(input, options, { limits });
    const document = toDocument(instance);
    const warnings = [...instance.warnings];
    if (document.contract && !["linear", "general"].includes(document.contract.type)) {
      // A table holds any fee as its payments.
      const paid = readInstance(toCsv(instance), {}, { limits });
      document.contract = toDocument(paid).contract;
      warnings.push("The fee was entered as a payment for each prize.");
    }
    const given = new Set(document.boxes.flatMap((box) => [box, ...box.prizes].flatMap(Object.keys)));
    const unused = ["feeBase", "uncertainty", "trials"].filter((key) => given.has(key));
    if (unused.length > 0) warnings.push(`The playground does not use ${unused.join(" or ")}, and left that out.`);
    return { draft: draftOf(document), warnings };
  });
}

export function writeCsv(draft: Draft): Outcome<string> {
  return attempt(() => toCsv(readInstance(documentOf(draft), {}, { limits })));
}
