// What today's fee has brought, while it is being edited: every cell is the text that was typed, valid or not.
import type { Labels } from "exploration-contracts";
import { BLANK_DRAFT } from "../state/draft.ts";
import { NO_FEE } from "../state/fee.ts";

export type RecordLabels = Labels & { reference?: string };

export const BLANK_ROW = { name: "", count: "", principalValue: "", feeBase: "", reference: "", payment: "" };

export type DraftResult = typeof BLANK_ROW;

export const BLANK_RECORD = {
  title: "My fee",
  /** While there are no rows, the answers to this trade's questions stand in for them and for today's fee. */
  trade: "",
  answers: [] as { key: string; text: string }[],
  labels: { ...BLANK_DRAFT.labels, reference: "" } as Required<Labels> & RecordLabels,
  rows: [] as DraftResult[],
  /** For rows without a value, by their name: an amount, or a percentage of the fee base. A blank name stands for all. */
  worth: [] as { name: string; text: string }[],
  /** The values say only how much more one result is worth than another. */
  areDifferences: false,
  /** Which of "today", "count" and "base" are published figures that stand in for hers. */
  assumed: [] as string[],
  fee: NO_FEE,
  /** Terms to judge, in place of designing a fee. */
  proposed: NO_FEE,
  share: "",
  floor: "",
  maximum: "",
  payOn: "",
};

export type RecordDraft = typeof BLANK_RECORD;

/** More names than this are those of people or houses, and one worth is asked for all. */
const MOST_KINDS = 12;

/** The names for which she is asked what a result is worth. */
export function unvaluedNames({ rows, worth }: RecordDraft): string[] {
  const unvalued = rows.filter(({ principalValue }) => principalValue.trim() === "");
  const names = [...new Set(unvalued.map(({ name }) => name))];
  const isForAll =
    names.length > MOST_KINDS || names.includes("") || worth.some(({ name, text }) => name === "" && text);
  return isForAll && names.length > 0 ? [""] : names;
}
