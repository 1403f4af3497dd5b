// Files and pasted text are read on this device, by the solver package's own reader.
import type { Issue } from "exploration-contracts";
import { type Preview, previewOf } from "exploration-contracts/internal/editor";
import { limits } from "./attempt.ts";

type Read = Extract<Preview["outcome"], { document: unknown }>;

export function preview(input: string | Uint8Array, options: Record<string, string>): Preview {
  return previewOf(input, options, limits);
}

export function readSearch(text: string, options: Record<string, string>): Read | { issues: Issue[] } {
  const { outcome } = preview(text, options);
  if (!("record" in outcome)) return outcome;
  const detail = "These are past results, and no search. Paste them outside this field to improve a fee.";
  return { issues: [{ code: "missing-column", pointer: "", detail }] };
}

/** The options of all the remedies that a preview offers. */
function suggestionsIn({ outcome }: Preview): Record<string, string>[] {
  return "issues" in outcome
    ? outcome.issues.flatMap(({ remedies = [] }) => remedies.map(({ options }) => options))
    : [];
}

/** Whether a column holds the field, or is suggested for it. */
function mayHave(shown: Preview, name: string): boolean {
  const isSuggested = suggestionsIn(shown).some(({ columns = "" }) => `,${columns}`.includes(`,${name}:`));
  return isSuggested || Boolean(shown.table?.columns.some(({ field }) => field === name));
}

/** A search says what a look costs. A table of other numbers is a list of past results. */
export function seemsRecord(input: string | Uint8Array): boolean {
  const search = preview(input, {});
  const isPlaced = mayHave(search, "probability") || search.table?.columns.some(({ field }) => field === "box");
  const isOfOtherLayout = suggestionsIn(search).some(({ layout }) => layout && layout !== "trials");
  if (!("issues" in search.outcome) || isOfOtherLayout || (isPlaced && mayHave(search, "cost"))) return false;
  const record = preview(input, { layout: "record" });
  return ["occurrences", "principalValue", "feeBase", "payment", "startDate"].some((name) => mayHave(record, name));
}
