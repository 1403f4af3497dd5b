// All that the agent is shown, on the term sheet and by its link. No type here has a place for what a result is worth to her.
import { format, parseNumber } from "exploration-contracts/internal/editor";
import { cellValue, typed } from "../../format.ts";
import { wordsOf } from "../answer/words.ts";
import { BLANK_RECORD, type RecordDraft, type RecordLabels } from "../improve/record.ts";
import { type Contract, type DraftFee, feeOf, isPercentage, namesAmong } from "../state/fee.ts";
import type { SheetEntries, SheetTexts } from "../state/work.ts";
import { asRefund, inWords, paymentsUnder, type Visible } from "./worked.ts";

/** A result with how often it comes, and what it is paid today and under the new fee. */
export type Line = Visible & Record<"count" | "today" | "payment", string>;

/** What a trade usually writes: what counts as one result, when the fee is due, and how its base is checked. */
export type TradeTexts = Partial<Record<"unit" | "due" | "check", string>>;

/** What a task gives for the sheet. */
export interface Terms {
  labels: RecordLabels;
  fee: Contract;
  today?: Contract;
  lines: Line[];
  /** The parts of the lines that rest on a published figure, and not on one of hers. */
  assumed: string[];
  /** Sentences about where the lines come from, and further clauses. */
  basis: string;
  clauses: string[];
  texts?: TradeTexts;
  /** Her maximum, if the fee was designed under one. */
  maximum?: string;
  /** The fee is a percentage of what a result is worth to her, since she gave it nothing else to be taken of. */
  isOfValue?: boolean;
}

export interface Proposal extends SheetTexts, Pick<Terms, "lines" | "assumed" | "basis" | "clauses"> {
  labels: RecordDraft["labels"];
  description: string;
  fee: DraftFee;
  today: DraftFee;
}

/** Whether the agent can work the fee out from what it sees. */
export function isCheckable(contract: Contract): boolean {
  return contract.type === "flat"
    ? [undefined, "0"].includes(contract.minimumValue as string)
    : contract.type === "tiered" || contract.type === "outcome";
}

/** Lines for results that only show how the fees work, and so have their payments worked out here. */
export function exampleLines(results: Partial<Line>[], { fee, today }: Pick<Terms, "fee" | "today">): Line[] {
  const lines = results.map((result) => ({ name: "", base: "", reference: "", count: "", ...result }));
  const [paid, paidToday] = [fee, today].map((contract) => contract && paymentsUnder(contract, lines).map(format));
  return lines.map((line, k) => ({ ...line, payment: paid?.[k] ?? "", today: paidToday?.[k] ?? "" }));
}

export function rounded(value: number, digits: number): string {
  const number = parseNumber(value.toPrecision(digits));
  return typeof number === "string" ? "" : format(number);
}

/** Round amounts at which to work out a percentage: those given, each threshold, and one above the last. */
export function exampleBases(fee: Contract, usual: number[]): string[] {
  const thresholds =
    fee.type === "tiered" ? fee.tiers.map(({ above }) => cellValue(String(above))).filter(Boolean) : [];
  const highest = Math.max(0, ...thresholds);
  const amounts = [...usual, ...thresholds, ...(Math.max(...usual) > highest ? [] : [1.1 * highest])];
  return [...new Set(amounts.toSorted((x, y) => x - y).map((amount) => rounded(amount, 3)))];
}

/** A percentage of her values is worked out for amounts that have nothing to do with them. */
export function ofValue(fee: Contract): Pick<Terms, "today" | "lines" | "assumed" | "basis" | "isOfValue"> {
  const results =
    fee.type === "outcome"
      ? fee.payments.map(({ prize }) => ({ name: prize, base: "10000" }))
      : exampleBases(fee, [1e3, 1e4, 1e5]).map((base) => ({ base }));
  const lines = exampleLines(results, { fee });
  return { today: undefined, lines, assumed: [], basis: "These are examples.", isOfValue: true };
}

/** A percentage keeps to her maximum only by stating it. An amount shows it by being just that much. */
export function showsMaximum({ fee, lines, maximum }: Terms): boolean {
  if (!maximum) return false;
  return isPercentage(fee) || lines.some(({ payment }) => cellValue(payment) === cellValue(maximum));
}

/** The texts that stand on the sheet unless she writes her own. */
export function usualEntries({ fee, lines, labels, texts = {} }: Terms): Pick<SheetTexts, "unit" | "due" | "checks"> {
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
  const retainer = fee.retainer && fee.retainer !== "0" ? " The retainer is due on signing." : "";
  return { unit: texts.unit ?? "", due: due + retainer, checks };
}

/** Nothing, while the sheet would disclose something that she has not agreed to. */
export function proposalOf(terms: Terms, sheet: SheetEntries): Proposal | undefined {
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
    description: inWords(terms.fee, labels),
    fee: feeOf(terms.fee, typed),
    today: feeOf(terms.today, typed),
    lines,
    assumed,
    basis,
    clauses,
  };
}
