// What today's fee has brought, while it is being edited: every cell is the text that was typed, valid or not.
import type { Labels } from "exploration-contracts";
import { NO_TERMS } from "../state/draft.ts";
import { type DraftFee, NO_FEE } from "../state/fee.ts";

export type RecordLabels = Labels & { reference?: string };

export type Row = Record<"name" | "count" | "principalValue" | "feeBase" | "reference" | "payment", string>;

export interface RecordDraft {
  title: string;
  /** While there are no rows, the answers to this trade's questions stand in for them and for today's fee. */
  trade: string;
  answers: { key: string; text: string }[];
  labels: Required<Labels> & RecordLabels;
  rows: Row[];
  /** For rows without a value, by their name: an amount, or a percentage of the fee base. A blank name stands for all. */
  worth: { name: string; text: string }[];
  /** The values say only how much more one result is worth than another. */
  areDifferences: boolean;
  /** Which of "today", "count" and "base" are published figures that stand in for hers. */
  assumed: string[];
  fee: DraftFee;
  /** Terms to judge, in place of designing a fee. */
  proposed: DraftFee;
  share: string;
  floor: string;
  maximum: string;
  payOn: string;
}

export const BLANK_ROW: Row = { name: "", count: "", principalValue: "", feeBase: "", reference: "", payment: "" };

export const BLANK_RECORD: RecordDraft = {
  title: "My fee",
  trade: "",
  answers: [],
  labels: { ...NO_TERMS.labels, reference: "" },
  rows: [],
  worth: [],
  areDifferences: false,
  assumed: [],
  fee: NO_FEE,
  proposed: NO_FEE,
  share: "",
  floor: "",
  maximum: "",
  payOn: "",
};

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
