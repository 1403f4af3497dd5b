import Papa from "papaparse";
import { type Input, instanceOf } from "../input/instance.ts";
import type { Field } from "../input/table/fields.ts";
import { escapeName, isSummary } from "../input/table/names.ts";
import type { Box } from "../model.ts";
import { type Rational, written } from "../numbers/rational.ts";
import { paymentsOf } from "../payments.ts";
import { runsOf } from "./document.ts";

/** A spreadsheet would take 1/3 for a date. Behind an apostrophe it stays text, and the reader takes it back. */
function cell(x: Rational | undefined): string {
  const text = x ? written(x) : "";
  return text.includes("/") ? `'${text}` : text;
}

/**
 * The instance as CSV that reads back to the same instance, except that a flat, tiered or outcome fee becomes its
 * payments. It starts with a byte-order mark, which Excel needs.
 */
export function toCsv(input: Input): string {
  const { boxes, contract } = instanceOf(input, {});
  const table = contract && contract.type !== "linear" ? paymentsOf(boxes, contract) : undefined;
  const payments = table?.map((row) => row.map(cell));
  const hasBases = boxes.some(({ prizes }) => prizes.some((prize) => prize.feeBase));
  const given = (["uncertainty", "trials"] as const).filter((field) => boxes.some((box) => box[field]));
  const runs = runsOf(boxes, (i, k) => String(payments?.[i]) === String(payments?.[k]));
  // Names tell the boxes apart unless one is missing or repeated, or a row could be taken for one of totals.
  const names = new Set(runs.flatMap(({ first }) => boxes[first].name?.normalize() ?? []));
  const hasPrizeNames = boxes.some(({ prizes }) => prizes.some((prize) => prize.name));
  const looksLikeTotal = ({ name = "", prizes: [{ name: prize }, second] }: Box): boolean =>
    !second && (isSummary(name) || (prize === undefined ? hasPrizeNames : isSummary(prize)));
  const needsKeys = names.size < runs.length || boxes.some(looksLikeTotal);
  const rows = runs.flatMap(({ first, count }, run) =>
    boxes[first].prizes.map(
      (prize, j): Partial<Record<Field, string>> => ({
        ...(needsKeys && { boxKey: String(run + 1) }),
        box: escapeName(boxes[first].name ?? ""),
        cost: cell(boxes[first].cost),
        ...(runs.length < boxes.length && { count: String(count) }),
        ...Object.fromEntries(given.map((field) => [field, cell(boxes[first][field])])),
        prize: escapeName(prize.name ?? ""),
        probability: cell(prize.probability),
        principalValue: cell(prize.principalValue),
        agentValue: cell(prize.agentValue),
        ...(hasBases && { feeBase: cell(prize.feeBase) }),
        ...(payments && { payment: payments[first][j] }),
        ...(contract?.type === "linear" && { commissionShare: cell(contract.share) }),
      }),
    ),
  );
  // Quoting every name that holds a semicolon or a tab keeps it in one cell where those separate cells.
  return `\uFEFF${Papa.unparse(rows, { quotes: (value: string) => /[;\t]/.test(value) })}\r\n`;
}
