// All that the agent is shown, on the term sheet and by its link. No type here has a place for what a result is worth to her.
import { cellValue, typed } from "../../format.ts";
import { capitalised, wordsOf } from "../answer/words.ts";
import { BLANK_RECORD, type RecordDraft, type RecordLabels } from "../improve/record.ts";
import { type DraftFee, feeOf, isPercentage, namesAmong, type WrittenContract } from "../state/fee.ts";
import type { SheetEntries, SheetTexts } from "../state/work.ts";
import { asRefund, feeInWords, type Visible } from "./worked.ts";

/** A result with how often it comes, and what it is paid today and under the new fee. */
export type ListedResult = Visible & Record<"count" | "today" | "payment", string>;

/** What a trade usually writes: what counts as one result, when the fee is due, and how its base is checked. */
export type TradeTexts = Partial<Record<"unit" | "due" | "check", string>>;

/** The results that a sheet lists, and the words for them. */
export interface SheetListing {
  labels: RecordLabels;
  lines: ListedResult[];
  /** The parts of the lines that rest on a published figure, and not on one of hers. */
  assumed: string[];
}

/** What a task gives for the sheet. */
export interface SheetTerms extends SheetListing {
  fee: WrittenContract;
  today?: WrittenContract;
  /** Sentences about where the lines come from, and further clauses. */
  basis: string;
  clauses: string[];
  texts?: TradeTexts;
  /** Her maximum, if the fee was designed under one. */
  maximum?: string;
  /** The fee is a percentage of what a result is worth to her, since she gave it nothing else to be taken of. */
  isOfValue?: boolean;
}

export interface Proposal extends SheetTexts, SheetListing, Pick<SheetTerms, "basis" | "clauses"> {
  labels: RecordDraft["labels"];
  description: string;
  fee: DraftFee;
  today: DraftFee;
}

/** Whether the agent can work the fee out from what it sees. */
export function isCheckable(contract: WrittenContract): boolean {
  return contract.type === "flat"
    ? [undefined, "0"].includes(contract.minimumValue as string)
    : contract.type === "tiered" || contract.type === "outcome";
}

/** The heading of each column of the lines. */
export function sheetHeadings({ labels, assumed }: Omit<SheetListing, "lines">, count = "How many"): ListedResult {
  const { result, base } = wordsOf(labels);
  const reference = labels.reference || "reference";
  const plain: ListedResult = { name: result, reference, base, count, today: "Today's fee", payment: "This fee" };
  const marked = Object.entries(plain).map(([key, text]) => [
    key,
    capitalised(text) + (assumed.includes(key) ? " (assumed)" : ""),
  ]);
  return Object.fromEntries(marked);
}

export function isRelative(contract: WrittenContract | undefined): boolean {
  return contract?.type === "tiered" && contract.relativeTo !== undefined;
}

/** A percentage keeps to her maximum only by stating it. An amount shows it by being just that much. */
export function showsMaximum({ fee, lines, maximum }: SheetTerms): boolean {
  if (!maximum) return false;
  return isPercentage(fee) || lines.some(({ payment }) => cellValue(payment) === cellValue(maximum));
}

/** The texts that stand on the sheet unless she writes her own. */
export function usualEntries({
  fee,
  lines,
  labels,
  texts = {},
}: SheetTerms): Pick<SheetTexts, "unit" | "due" | "checks"> {
  const { result } = wordsOf(labels);
  const isByName =
    fee.type === "outcome" && new Set(fee.payments.map(({ payment, share }) => `${payment} ${share}`)).size > 1;
  const isRefund = asRefund(fee, labels) !== undefined;
  let due = texts.due ?? `The fee is due when the client accepts the ${result}.`;
  if (isByName)
    due =
      isRefund || result === "hire"
        ? `The ${isRefund ? "whole" : "highest"} fee is due when the hire starts. Any part that comes back is due within 30 days of the client's written notice.`
        : `The lowest of these fees is due when the client accepts the ${result}. Any more is due once its kind has been checked.`;
  const kinds = isByName ? namesAmong(lines) : [];
  const checks = kinds.map((name) => ({ name, text: isRefund ? "By the dates in the client's payroll." : "" }));
  if (isPercentage(fee) || !isByName) checks.push({ name: "", text: (isPercentage(fee) && texts.check) || "" });
  if (isRelative(fee))
    checks.push({
      name: sheetHeadings({ labels, assumed: [] }).reference,
      text: "Both sides agree on it in writing before the search.",
    });
  const retainer = fee.retainer && fee.retainer !== "0" ? " The retainer is due on signing." : "";
  return { unit: texts.unit ?? "", due: due + retainer, checks };
}

/** Nothing, while the sheet would disclose something that she has not agreed to. */
export function proposalOf(terms: SheetTerms, sheet: SheetEntries): Proposal | undefined {
  if ((terms.isOfValue && !sheet.showsValues) || (showsMaximum(terms) && !sheet.showsMaximum)) return undefined;
  const { labels, lines, assumed, basis, clauses } = terms;
  const { client, agent, period, more, reference } = sheet;
  const usual = usualEntries(terms);
  return {
    client,
    agent,
    period,
    more,
    reference,
    unit: sheet.unit.trim() || usual.unit,
    due: sheet.due.trim() || usual.due,
    checks: usual.checks.map(({ name, text }) => ({
      name,
      text: sheet.checks.find((check) => check.name === name)?.text.trim() || text,
    })),
    labels: { ...BLANK_RECORD.labels, ...labels },
    description: feeInWords(terms.fee, labels),
    fee: feeOf(terms.fee, typed),
    today: feeOf(terms.today, typed),
    lines,
    assumed,
    basis,
    clauses,
  };
}
