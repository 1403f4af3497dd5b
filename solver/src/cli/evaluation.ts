// The reports on one contract at the stated numbers.
import type { EvaluateResult } from "../operations/evaluate.ts";
import type { FeeResult } from "../operations/fee.ts";
import { type LinearResult, linearOperation } from "../operations/linear.ts";
import type { OptimalResult } from "../operations/optimal.ts";
import { inert } from "../output/inert.ts";
import type { Table } from "../output/table.ts";
import { asDecimal, type Figures, type Headings, percent } from "./figures.ts";

const OF_A_PRIZE: Headings = {
  prize: "Prize",
  refused: "Refused",
  payment: "Payment",
  "payable.payment": "Payable",
  selectProbability: "Selected",
};
const OF_THE_SEARCH: Headings = { order: "Order", openProbability: "Opened", fairCap: "Fair cap" };

const OVERALL: Headings = {
  principalUtility: "Principal's utility",
  agentUtility: "Agent's utility",
  expectedPayment: "Expected payment",
  expectedCost: "Expected cost",
};

const BENCHMARKS: Headings = {
  "benchmarks.noContract": "With no contract",
  "benchmarks.current": "With the current contract",
  "benchmarks.linear": "With the best share of the value",
  "payable.guaranteedUtility": "With the payable contract, however ties break",
  "benchmarks.firstBest": "First-best surplus",
};

const ROUNDED_PAYMENTS =
  "A payment that starts with ~ is rounded, and may earn far less if paid so. The option --exact prints it in full.";

/** What may narrow the gap, by the status that the search ended with. */
const NEXT_STEP: Record<string, string | undefined> = {
  effort: "A longer search (--effort) may narrow that.",
  gap: "A smaller --gap may narrow that.",
  memory: "The search ran out of memory.",
};
const STALLED = "The search had stopped narrowing that.";

/** The fields of a box stand on its first row alone. */
function shown(row: object): object {
  const {
    position,
    box,
    copy,
    count,
    order = "never",
    openProbability,
    fairCap,
    ...ofPrize
  } = row as Record<string, unknown>;
  return position === 0 ? { ...row, order } : ofPrize;
}

export function evaluation(result: EvaluateResult, figures: Figures, table: () => Table): string[] {
  const { agentMinimum, accepted, refuseBelow, boxes } = result;
  const { retainer } = result.contract;
  const { rows, columns } = table();
  const hasCopies = columns.includes("count");
  const ofBox = { box: "Box", copy: hasCopies ? "From copy" : "Copy", ...(hasCopies && { count: "Copies" }) };
  const benchmarks = figures.list(result, BENCHMARKS);
  const isRounded = boxes.some(({ prizes }) => prizes.some(({ payment }) => figures.roundsPayment(payment)));
  return [
    ...figures.table(Array.from(rows, shown), { ...ofBox, ...OF_A_PRIZE, ...OF_THE_SEARCH }),
    "",
    ...figures.list(result, OVERALL),
    ...(refuseBelow
      ? [`The principal does best to refuse any result that is worth less than ${figures.inFull(refuseBelow)}.`]
      : []),
    ...(retainer ? [`These count a retainer of ${asDecimal(retainer)}, paid whatever is found.`] : []),
    ...(agentMinimum
      ? [`The agent's minimum is ${figures.amount(agentMinimum)}, so it ${accepted ? "signs" : "does not sign"}.`]
      : []),
    ...(hasCopies ? ["Where a row stands for several copies, the chances are those of an average one."] : []),
    ...(isRounded ? ["", ROUNDED_PAYMENTS] : []),
    ...(benchmarks.length > 0 ? ["", ...benchmarks] : []),
  ];
}

/** Refusing some results can beat every contract that accepts them all, so a claim to be best names its terms. */
function claim(
  { boxes, agentMinimum, optimality }: OptimalResult | FeeResult,
  among: string,
  figures: Figures,
): string {
  const refuses = boxes.some(({ prizes }) => prizes.some(({ refused }) => refused));
  const results = refuses ? "the results marked below refused" : "every result accepted";
  const terms = `with ${results}${agentMinimum ? " and the agent left its minimum" : ""}`;
  if (optimality.proven) return `It is proven best ${among}, ${terms}.`;
  if (optimality.status === "rounded")
    return `It is the best ${among}, ${terms}, but for the rounding of a term that has hundreds of digits.`;
  const bound = `None earns more than ${figures.amount(optimality.upperBound)}, ${terms}.`;
  return `It is the best found ${among}. ${bound} ${NEXT_STEP[optimality.status] ?? STALLED}`;
}

export function optimal(result: OptimalResult, figures: Figures, table: () => Table): string[] {
  const lead = `This contract is from the method ${result.optimality.method}.`;
  return [`${lead} ${claim(result, "of all contracts", figures)}`, "", ...evaluation(result, figures, table)];
}

export function fee(result: FeeResult, figures: Figures, table: () => Table): string[] {
  return [
    `The fee: ${inert(result.description)}.`,
    claim(result, `of the shape ${result.optimality.method}`, figures),
    ...(result.payable ? [`The payable contract, in round terms: ${inert(result.payable.description)}.`] : []),
    "",
    ...evaluation(result, figures, table),
  ];
}

export function linear({ curve, ...result }: LinearResult, figures: Figures): string[] {
  const { share, contract, payable } = result;
  const exactShare = figures.inFull(share);
  const most = contract.maximum ? `, with at most ${asDecimal(contract.maximum)} for a result` : "";
  const pieces = { share: "From share", expectedValue: "Expected value", principalUtility: "Principal's utility" };
  return [
    `The best share of the value is ${exactShare}${exactShare.includes("/") ? `, about ${percent(share.value)}` : ""}${most}.`,
    ...(payable ? [`The payable contract, in round terms: a share of ${asDecimal(payable.contract.share)}.`] : []),
    "",
    ...evaluation(result, figures, () => linearOperation.table(result)),
    ...(curve ? ["", ...figures.table(curve, pieces)] : []),
  ];
}
