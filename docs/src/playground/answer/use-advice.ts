// Asks for the recommendation, and then for the agent's response to the fee that is shown and to today's.

import type { Evaluation, Labels, Notice, Recommendation, StressResult } from "exploration-contracts";
import { paymentsFor } from "exploration-contracts/internal/editor";
import { useMemo } from "preact/hooks";
import { prizeNames } from "../state/draft.ts";
import type { Request } from "../state/request.ts";
import { isUncertain, type ReadSearch, tiersOf } from "../state/search.ts";
import type { Answers } from "../state/use-answers.ts";
import { OFFER } from "../state/work.ts";
import { designing, examining, useAsking } from "./requests.ts";
import { hasFeeBases, type Words, wordsOf } from "./words.ts";

/** A fee of the recommendation, or the terms that she asked to have judged. */
export type AdvisedFee = Pick<
  Recommendation["recommended"],
  | "title"
  | "description"
  | "contract"
  | "principalUtility"
  | "agentUtility"
  | "expectedPayment"
  | "accepted"
  | "risk"
  | "effect"
> & { shape: Recommendation["recommended"]["shape"] | "proposed" };

/** One fee of a recommendation, with the numbers that it answers. */
export interface FeeOffer {
  draft: ReadSearch;
  words: Words;
  recommendation: Recommendation;
  /** All that she can choose from, of which no two are alike. */
  fees: AdvisedFee[];
  /** The recommended fee, unless she chose another. */
  fee: AdvisedFee;
}

export interface Detailed extends FeeOffer {
  response: Evaluation;
  /** The response to today's fee, if that is another fee. */
  today?: Evaluation;
}

export interface AdviceState {
  draft: ReadSearch;
  answers: Answers;
  /** The last offer that arrived. It may be for earlier numbers, unless `answers` is fresh. */
  offer: FeeOffer | undefined;
  details: Answers;
  /** The last details that arrived. They may be for an earlier offer, unless `details` is fresh. */
  detailed: Detailed | undefined;
  /** The details if they are for the numbers on the page. Only these may be printed, copied or downloaded. */
  current: Detailed | undefined;
}

/** Where she has not said what her percentages are taken of, the API would use the model's term for it. */
const UNNAMED_BASE = "base amount";

function labelsOf(draft: ReadSearch): Labels {
  return { ...(hasFeeBases(draft) && { feeBase: UNNAMED_BASE }), ...draft.document.labels };
}

/** Today's fee, if there is one and it is not the fee that is shown. */
export function todayBeside({ recommendation, fee }: FeeOffer): AdvisedFee | undefined {
  return fee.shape === "current" ? undefined : recommendation.current;
}

/**
 * What she keeps, as one figure for each fee. It is the estimate by which the fees were chosen. That counts the cases
 * in which the agent does not sign, so where it might leave even today's fee, the figure at her numbers is used.
 */
export function keptOf(fee: AdvisedFee, offer: FeeOffer): number {
  return isEstimated(offer) ? fee.risk.mean : fee.principalUtility.value;
}

export function isEstimated({ draft, recommendation: { current } }: FeeOffer): boolean {
  return isUncertain(draft) && (current?.risk.acceptance ?? 1) === 1;
}

const ABOUT_THE_RECOMMENDED: Notice["code"][] = [
  "pays-by-grade",
  "no-fee-base",
  "advice-is-sensitive",
  "gain-within-error",
  "mostly-declined",
  "worse-than-current",
];

/** The recommendation's notices that hold for the fee which is shown. */
export function cautionsOf({ recommendation: { notices, recommended }, fee }: FeeOffer): Notice[] {
  return notices.filter(({ code }) => fee === recommended || !ABOUT_THE_RECOMMENDED.includes(code));
}

/** Of fees that read the same, or that do the same for both sides, only the first is listed. */
function distinct(fees: AdvisedFee[], chosen: AdvisedFee): AdvisedFee[] {
  const figuresOf = ({ principalUtility, agentUtility, risk }: AdvisedFee): string =>
    `${principalUtility.exact} ${agentUtility.exact} ${risk.mean.toPrecision(9)}`;
  const isAlike = (one: AdvisedFee, other: AdvisedFee): boolean =>
    one.description === other.description || figuresOf(one) === figuresOf(other);
  return fees.filter(
    (fee, k) =>
      fee === chosen ||
      fee.shape === "current" ||
      fee.shape === "proposed" ||
      !fees.slice(0, k).some((other) => isAlike(fee, other)),
  );
}

/** The recommendation, and the figures of any terms that she asked to have judged. */
function requestsFor({ draft }: { draft: ReadSearch }): Request[] {
  const { uncertainty, floor, payOn, toJudge } = draft;
  const terms = { uncertainty, tiers: tiersOf(draft), floor, payOn };
  const requests = [designing("/v1/recommend", draft, terms, { labels: labelsOf(draft) })];
  if (toJudge)
    requests.push(examining("/v1/stress", draft, undefined, { contract: JSON.stringify(toJudge), uncertainty }));
  return requests;
}

function judged({ contract, ...figures }: StressResult, draft: ReadSearch, { labels }: Words): AdvisedFee {
  const results = ["", ...prizeNames(draft)].map((name) => ({ name }));
  const { description } = paymentsFor(contract, results, {
    feeBase: `${labels.result ?? "result"}'s value`,
    ...labels,
  });
  return { ...figures, contract, description, shape: "proposed", title: "The terms to judge", effect: "" };
}

/** Nothing is asked until the advice is wanted. */
export function useAdvice(draft: ReadSearch, chosen: string, isWanted: boolean): AdviceState {
  const answers = useAsking<[Recommendation, StressResult?]>(isWanted && { draft }, requestsFor);
  const { shown } = answers;
  const offer = useMemo((): FeeOffer | undefined => {
    if (!shown) return undefined;
    const [recommendation, stress] = shown.results;
    const { recommended, current, alternatives } = recommendation;
    const { draft } = shown.context;
    const words = wordsOf(labelsOf(draft));
    const all = [
      recommended,
      recommended.shape !== "current" && current,
      stress && judged(stress, draft, words),
      ...alternatives,
    ].flatMap((fee) => fee || []);
    const fee = all.find(({ shape }) => OFFER + shape === chosen) ?? recommended;
    return { draft, words, recommendation, fees: distinct(all, fee), fee };
  }, [shown, chosen]);

  const details = useAsking<[Evaluation, Evaluation?], FeeOffer>(
    answers.fresh && offer,
    (offer) =>
      [offer.fee, todayBeside(offer)].flatMap((fee) =>
        fee ? [examining("/v1/evaluate", offer.draft, fee.contract)] : [],
      ),
    0,
  );
  const detailed = useMemo(() => {
    const { context, results = [] } = details.shown ?? {};
    return context && results[0] && { ...context, response: results[0], today: results[1] };
  }, [details.shown]);
  return { draft, answers, offer, details, detailed, current: details.fresh && detailed };
}
