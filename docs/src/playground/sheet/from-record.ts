// The terms of a fee from a record.
import type { Improvement } from "exploration-contracts";
import { wordsOf } from "../answer/words.ts";
import type { RecordReading } from "../improve/reading.ts";
import { isPercentage, type WrittenContract } from "../state/fee.ts";
import { isCheckable, isRelative, type ListedResult, type SheetTerms } from "./proposal.ts";

/** What both sides can see of each kind. No value gets further than this. A base or a reference is shown only if a fee needs it. */
export function linesOf({ kinds, fee, current }: Improvement): ListedResult[] {
  const contracts = [fee, current].map(({ contract }) => contract as WrittenContract | undefined);
  const [hasBase, hasReference] = [isPercentage, isRelative].map((test) => contracts.some(test));
  return kinds.map(({ name = "", feeBase, reference, count, currentPayment, payment }) => ({
    name,
    base: (hasBase && feeBase?.exact) || "",
    reference: (hasReference && reference?.exact) || "",
    count: count.exact,
    today: currentPayment.exact,
    payment: payment.exact,
  }));
}

function basisOf({ answered, table }: RecordReading, isGrouped: boolean): string {
  const { base, results } = wordsOf(table.labels);
  if (answered?.trade.isForecast)
    return `The ${base} that is marked as expected is an estimate, and the other two are examples.`;
  if (table.assumed.includes("count")) return "";
  return `The mix of ${results} is as the client gave it.${isGrouped ? ` Similar ${results} are listed together, by their averages.` : ""}`;
}

/** Nothing, if the agent could not work the fee out. */
export function recordTerms(read: RecordReading, improvement: Improvement): SheetTerms | undefined {
  const { table, options, texts } = read;
  const [fee, today] = [improvement.fee, improvement.current].map(
    ({ contract }) => contract as WrittenContract | undefined,
  );
  if (!fee || !isCheckable(fee)) return undefined;
  const isDesigned = table.proposed.kind === "none" && !improvement.fee.isKept;
  const lines = linesOf(improvement);
  const rows = improvement.results.map(({ name, feeBase }) => `${lines[0].name && name} ${feeBase?.exact}`);
  return {
    labels: table.labels,
    fee,
    today: today && isCheckable(today) ? today : undefined,
    lines,
    assumed: table.assumed,
    clauses: [],
    texts,
    maximum: isDesigned ? options.maximum : undefined,
    basis: basisOf(read, lines.length < new Set(rows).size),
  };
}
