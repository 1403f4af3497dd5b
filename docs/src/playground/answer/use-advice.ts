// Asks for the recommendation, and then for the agent's response to the fee that is shown and to today's.

import type { Evaluation, InstanceDocument, Recommendation } from "exploration-contracts";
import { useMemo } from "preact/hooks";
import { pathWith, type Request } from "../state/api.ts";
import { type Draft, documentOf, optionsOf } from "../state/draft.ts";
import { type Answers, useAnswers } from "../state/use-answers.ts";
import { examining, pauseFor, termsOf } from "./requests.ts";
import { hasFeeBases, type Words, wordsOf } from "./words.ts";

export type Advice = Recommendation["recommended"];

/** One fee of a recommendation, with the numbers that it answers. */
export interface Offer {
  draft: Draft;
  words: Words;
  recommendation: Recommendation;
  /** The recommended fee, unless she chose another. */
  fee: Advice;
}

export interface Detailed extends Offer {
  response: Evaluation;
  /** The response to today's fee, if that is another fee. */
  today?: Evaluation;
}

export interface Advising {
  answers: Answers<unknown, unknown>;
  /** The latest, which answers the draft as it stands only if `answers` is fresh. */
  offer: Offer | undefined;
  details: Answers<unknown, unknown>;
  /** The latest, which belongs to `offer` only if `details` is fresh. */
  detailed: Detailed | undefined;
  /** The same, but only while it is whole and answers the draft as it stands. Nothing else may leave the page. */
  current: Detailed | undefined;
}

/** `Draft.chosen` names a fee of the recommendation with this before its shape, and a researcher's row without it. */
export const OFFER = "offer-";

/** Where she has not said what her percentages are taken of, the API would use the model's term for it. */
const UNNAMED_BASE = "base amount";

function inBuyersWords(draft: Draft): InstanceDocument {
  const document = documentOf(draft);
  return hasFeeBases(draft) ? { ...document, labels: { feeBase: UNNAMED_BASE, ...document.labels } } : document;
}

/** Today's fee, the recommended one and the others, each once. */
export function feesOf({ recommended, current, alternatives }: Recommendation): Advice[] {
  return [recommended, ...(current && recommended.shape !== "current" ? [current] : []), ...alternatives];
}

/** Today's fee, if there is one and it is not the fee that is shown. */
export function todayBeside({ recommendation, fee }: Offer): Advice | undefined {
  return fee.shape === "current" ? undefined : recommendation.current;
}

export function useAdvice(draft: Draft): Advising {
  const [body, words] = useMemo((): [string, Words] => {
    const document = inBuyersWords(draft);
    return [JSON.stringify(document), wordsOf(document.labels ?? {})];
  }, [draft]);
  const path = pathWith("/v1/recommend", { ...termsOf(draft), ...optionsOf(draft, "design") });
  const answers = useAnswers<[Recommendation], Pick<Offer, "draft" | "words">>(
    [[path, body]],
    { draft, words },
    pauseFor(body),
  );

  const { shown, fresh } = answers;
  const offer = useMemo((): Offer | undefined => {
    if (!shown) return undefined;
    const [recommendation] = shown.results;
    const chosen = feesOf(recommendation).find(({ shape }) => OFFER + shape === draft.chosen);
    // A change may leave the request as it was, and must still reach the card and the paper.
    const context = fresh ? { draft, words } : shown.context;
    return { ...context, recommendation, fee: chosen ?? recommendation.recommended };
  }, [shown, fresh, draft]);

  const requests = useMemo((): Request[] => {
    if (!offer) return [];
    const fees = [offer.fee, todayBeside(offer)].filter((fee) => fee !== undefined);
    return fees.map(({ contract }) => examining("/v1/evaluate", offer.draft, contract));
  }, [offer]);
  const details = useAnswers<[Evaluation, Evaluation?], Offer | undefined>(answers.fresh ? requests : [], offer, 0);
  // Two recommendations can hold the same fees, so fresh responses go with the offer at hand.
  const answered = details.fresh ? offer : details.shown?.context;
  const responses = details.shown?.results;
  const detailed = useMemo(
    () => answered && responses && { ...answered, response: responses[0], today: responses[1] },
    [answered, responses],
  );
  return { answers, offer, details, detailed, current: details.fresh && detailed };
}
