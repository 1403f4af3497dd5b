// The terms of a fee from a model of the search. Her table is her own estimate, so the sheet shows only round figures from it.
import type { Evaluation } from "exploration-contracts";
import { withArticle } from "exploration-contracts/internal/editor";
import { cellValue } from "../../format.ts";
import type { Detailed } from "../answer/use-advice.ts";
import { isNothing } from "../answer/words.ts";
import { type Contract, isPercentage, nameKey, retainerOf } from "../state/fee.ts";
import { runsOf } from "../state/runs.ts";
import { exampleBases, exampleLines, isCheckable, type Line, ofValue, rounded, type Terms } from "./proposal.ts";

/** A kind of result as both sides see it, with how many are expected. Its `base` is NaN if she gave it none. */
interface Expected {
  name: string;
  base: number;
  count: number;
}

/** Each prize that she accepts and that is worth something or is paid for. No value gets further than this. */
function resultsIn(response: Evaluation, { draft }: Detailed): Expected[] {
  return runsOf(draft, response).flatMap(({ box, count }, i) =>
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

/** The bases, and a higher one if the fee would pay less for all of them than the sheet says that she expects to. */
function reaching(expected: number, bases: string[], fee: Contract): string[] {
  const highest = bases[bases.length - 1];
  const higher = [1.25, 1.5, 2, 3, 5].map((times) => rounded(times * cellValue(highest), 2));
  const reached = exampleLines(
    [highest, ...higher].map((base) => ({ base })),
    { fee },
  ).find(({ payment }) => cellValue(payment) >= expected);
  return [...new Set([...bases, reached?.base ?? highest])];
}

function byName(fee: Contract, results: Expected[], hasBase: boolean, hasMix: boolean): Partial<Line>[] {
  const paid = fee.type === "outcome" ? fee.payments.map(({ prize }) => nameKey(prize)) : [];
  const all = countOf(results);
  return [...Map.groupBy(results, ({ name }) => name)]
    .toSorted(([x], [y]) => paid.indexOf(x) - paid.indexOf(y))
    .map(([name, alike]) => ({
      name,
      base: hasBase ? rounded(meanBase(alike), 3) : "",
      count: hasMix && all > 0 ? rounded(Math.round((1000 * countOf(alike)) / all) / 1000, 3) : "",
    }));
}

/** Nothing, if there is no fee or the agent could not work it out. */
export function searchTerms(detailed: Detailed): Terms | undefined {
  const { draft, words, response } = detailed;
  const maximum = ["proposed", "current"].includes(detailed.fee.shape) ? "" : draft.maximum;
  const designed = detailed.fee.contract as Contract;
  // A percentage that keeps to her maximum for every listed result could still pass it for another.
  const fee = maximum && isPercentage(designed) ? { maximum, ...designed } : designed;
  const results = [
    ...resultsIn(detailed.today ?? response, detailed),
    ...resultsIn(response, detailed).map((result) => ({ ...result, count: 0 })),
  ];
  if (!isCheckable(fee) || isNothing(detailed.fee) || results.length === 0) return undefined;
  const hasBases = results.every(({ base }) => base >= 0);
  const picks = cellValue(draft.picks) || 1;
  const terms = {
    fee,
    labels: { feeBase: `${words.result}'s value`, ...words.labels },
    maximum,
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
  if (isPercentage(fee) && !hasBases) return { ...terms, ...ofValue(fee) };

  const before = detailed.today && detailed.recommendation.current;
  const current = before?.contract as Contract | undefined;
  // Today's fee is worked out for the same lines, so it must need nothing that they do not show.
  const fitsLines = (current?.type !== "outcome" || fee.type === "outcome") && (hasBases || !isPercentage(current));
  const today = current && isCheckable(current) && fitsLines ? current : undefined;
  const hasBase = isPercentage(fee) || isPercentage(today);
  const paid = detailed.fee.expectedPayment.value;
  const around = [0.9, 1, 1.1].map((part) => part * Number(meanBase(results).toPrecision(2)));
  let bases = hasBase ? exampleBases(fee, around) : [""];
  if (fee.type === "tiered") bases = reaching((paid - retainerOf(fee)) / picks, bases, fee);
  const lines = exampleLines(
    fee.type === "outcome" ? byName(fee, results, hasBase, before !== undefined) : bases.map((base) => ({ base })),
    { fee, today },
  );
  const basis =
    `${lines[0].count ? "The mix is the client's estimate of what today's fee brings." : "These are examples."} ` +
    `With the search that suits this fee, the client expects to pay about ${words.about(paid)} in all` +
    `${today && before ? `, against ${words.about(before.expectedPayment.value)} today` : ""}. That is no promise.`;
  return { ...terms, today, lines, assumed: [], basis };
}
