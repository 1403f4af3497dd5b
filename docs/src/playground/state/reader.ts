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
