// The terms of a fee from a model of the search. Her table is her own estimate, so the sheet shows only round figures from it.
import type { Evaluation } from "exploration-contracts";
import { format, parseNumber, toDouble, withArticle } from "exploration-contracts/internal/editor";
import { cellValue } from "../../format.ts";
import type { Detailed } from "../answer/use-advice.ts";
import { isNothing } from "../answer/words.ts";
import { isPercentage, nameKey, retainerOf, type WrittenContract } from "../state/fee.ts";
import { listedBoxes } from "../state/runs.ts";
import { isCheckable, type SheetTerms } from "./proposal.ts";
import { paymentsUnder } from "./worked.ts";

/** A kind of result as both sides see it, with how many are expected. Its `base` is NaN if she gave it none. */
interface Expected {
  name: string;
  base: number;
  count: number;
}

/** Each prize that she accepts and that is worth something or is paid for. No value gets further than this. */
function resultsIn(response: Evaluation, { draft }: Detailed): Expected[] {
  return listedBoxes(draft, response).flatMap(({ box, count }, i) =>
    box.prizes.flatMap(({ name, feeBase, principalValue }, j) => {
      const { payment, selectProbability, refused } = response.boxes[i].prizes[j];
      if (refused || (cellValue(principalValue) === 0 && payment.exact === "0")) return [];
      return {
        name: nameKey(name),
        base: feeBase ? cellValue(feeBase) : Number.NaN,
        count: count * selectProbability,
      };
    }),
  );
}

function countOf(results: Expected[]): number {
  return results.reduce((sum, { count }) => sum + count, 0);
}

function meanBase(results: Expected[]): number {
  const total = countOf(results);
  return results.reduce((sum, { base, count }) => sum + base * (total > 0 ? count / total : 1 / results.length), 0);
}

/** It is blank for NaN. */
function rounded(value: number): string {
  const number = parseNumber(value.toPrecision(3));
  return typeof number === "string" ? "" : format(number);
}

/** One example at each usual base, at each threshold, and above the last. */
function byBase(fee: WrittenContract, usual: number[]): Expected[] {
  const thresholds =
    fee.type === "tiered" ? fee.tiers.map(({ above }) => cellValue(String(above))).filter(Boolean) : [];
  const highest = Math.max(0, ...thresholds);
  const amounts = [...usual, ...thresholds, ...(Math.max(...usual) > highest ? [] : [1.1 * highest])];
  const bases = new Set(amounts.toSorted((x, y) => x - y).map((amount) => Number(amount.toPrecision(3))));
  return [...bases].map((base) => ({ name: "", base, count: Number.NaN }));
}

/** The first of the bases for which the fee pays so much, if there is one. */
function reaching(payment: number, bases: number[], fee: WrittenContract): number | undefined {
  const name = fee.type === "outcome" ? (fee.payments.at(-1)?.prize ?? "") : "";
  const results = bases.map((base) => ({ name, base: rounded(base), reference: "" }));
  return bases[paymentsUnder(fee, results).findIndex((paid) => toDouble(paid) >= payment)];
}

/** The bases around which a percentage is worked out. They go as far as what she expects to pay for one result. */
function usualBases(fee: WrittenContract, results: Expected[], expected: number): number[] {
  const usual = Number(meanBase(results).toPrecision(2));
  if (Number.isNaN(usual)) {
    // Without fee bases, the examples are round amounts that follow from the fee alone.
    const top =
      reaching(
        expected,
        Array.from({ length: 12 }, (_, k) => 10 ** (k + 1)),
        fee,
      ) ?? 1e5;
    return [top / 10, top / 2, top];
  }
  const higher = [1.1, 1.4, 1.7, 2, 3, 5].map((times) => times * usual);
  return [0.9 * usual, usual, higher[0], reaching(expected, higher, fee) ?? usual];
}

function byName(fee: WrittenContract, results: Expected[], hasMix: boolean): Expected[] {
  const paid = fee.type === "outcome" ? fee.payments.map(({ prize }) => nameKey(prize)) : [];
  const all = countOf(results);
  return [...Map.groupBy(results, ({ name }) => name)]
    .toSorted(([x], [y]) => paid.indexOf(x) - paid.indexOf(y))
    .map(([name, alike]) => ({
      name,
      base: meanBase(alike),
      count: hasMix ? Math.round((1000 * countOf(alike)) / all) / 1000 : Number.NaN,
    }));
}

/** Nothing, if there is no fee or the agent could not work it out. */
export function searchTerms(detailed: Detailed): SheetTerms | undefined {
  const { draft, words, response } = detailed;
  const maximum = ["proposed", "current"].includes(detailed.fee.shape) ? "" : draft.maximum;
  const designed = detailed.fee.contract as WrittenContract;
  // A percentage that keeps to her maximum for every listed result could still pass it for another.
  const fee = maximum && isPercentage(designed) ? { maximum, ...designed } : designed;
  const results = [
    ...resultsIn(detailed.today ?? response, detailed),
    ...resultsIn(response, detailed).map((result) => ({ ...result, count: 0 })),
  ];
  if (!isCheckable(fee) || isNothing(detailed.fee) || results.length === 0) return undefined;
  const hasBases = results.every(({ base }) => base >= 0);
  const isOfValue = isPercentage(fee) && !hasBases;
  const before = detailed.today && detailed.recommendation.current;
  const current = before?.contract as WrittenContract | undefined;
  // Today's fee is worked out for the same lines, so it must need nothing that they do not show.
  const fitsLines =
    (current?.type !== "outcome" || fee.type === "outcome") && (hasBases || isOfValue || !isPercentage(current));
  const today = current && isCheckable(current) && fitsLines ? current : undefined;
  const hasBase = isPercentage(fee) || isPercentage(today);

  const picks = cellValue(draft.picks) || 1;
  const expected = detailed.fee.expectedPayment.value;
  const usual = usualBases(fee, results, (expected - retainerOf(fee)) / picks);
  const examples = fee.type === "outcome" ? byName(fee, results, before !== undefined) : byBase(fee, usual);
  const shown = examples.slice(0, hasBase || fee.type === "outcome" ? undefined : 1).map(({ name, base, count }) => ({
    name,
    base: hasBase ? rounded(Number.isNaN(base) ? usual[2] : base) : "",
    reference: "",
    count: rounded(count),
  }));
  const [paid, paidToday] = [fee, today].map((contract) => contract && paymentsUnder(contract, shown).map(format));
  const averages =
    ` With the search that suits this fee, the client expects to pay about ${words.about(expected)} in all` +
    `${today && before ? `, against ${words.about(before.expectedPayment.value)} today` : ""}. That is no promise.`;
  return {
    labels: { feeBase: `${words.result}'s value`, ...words.labels },
    fee,
    today,
    maximum,
    isOfValue,
    lines: shown.map((line, k) => ({ ...line, payment: paid?.[k] ?? "", today: paidToday?.[k] ?? "" })),
    assumed: [],
    basis:
      (shown[0].count ? "The mix is the client's estimate of what today's fee brings." : "These are examples.") +
      (isOfValue ? "" : averages),
    clauses: [
      picks > 1
        ? `The fee is worked out for each ${words.result} alone, and is paid for ${picks} at most.`
        : `The fee is paid for one ${words.result} at most.`,
      ...(response.boxes.some(({ prizes }) => prizes.some(({ refused }) => refused))
        ? [
            `The client refuses ${withArticle(words.result)} below a limit, which it names before the search. That earns no fee.`,
          ]
        : []),
    ],
  };
}
