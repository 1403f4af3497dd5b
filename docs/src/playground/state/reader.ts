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

/** A search says where the agent can look and what a look costs. A table of other numbers is a list of past results. */
export function seemsRecord(input: string | Uint8Array): boolean {
  const { table, outcome } = preview(input, {});
  if (!("issues" in outcome)) return false;
  const suggested = outcome.issues.flatMap(({ remedies = [] }) => remedies.map(({ options }) => options));
  const has = (name: string): boolean => Boolean(table?.columns.some(({ field }) => field === name));
  const hasCost = has("cost") || suggested.some(({ columns = "" }) => /\bcost:/.test(columns));
  const isSearch =
    (hasCost && (has("box") || has("probability"))) || suggested.some(({ layout }) => layout && layout !== "trials");
  const columns = isSearch ? [] : (preview(input, { layout: "record" }).table?.columns ?? []);
  return columns.some(({ field }) => field && field !== "prize");
}
