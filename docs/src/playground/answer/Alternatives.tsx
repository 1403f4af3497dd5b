import { roughPercent } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { FeeChoice } from "../FeeChoice.tsx";
import { FigureTable } from "../FigureTable.tsx";
import { isUncertain } from "../state/search.ts";
import { type AdvisedFee, type FeeOffer, isEstimated, keptOf } from "./use-advice.ts";
import { capitalised } from "./words.ts";

interface AlternativesProps {
  offer: FeeOffer;
  /** Without it the fees cannot be chosen, as on paper. */
  onChoose?(fee: AdvisedFee): void;
}

/** What she can do to have a shape that was left out. The reasons for the others are in the API's words. */
function hintOf({ code, reason }: FeeOffer["recommendation"]["omitted"][number], { words }: FeeOffer): string {
  if (code === "tiers-missing") return "For a tiered percentage, say among your numbers where the tiers begin.";
  if (code === "unnamed-prize") return `For a fee by ${words.result}, give each ${words.result} a name.`;
  if (code === "too-many-names") return `There are too many kinds of ${words.result} to set a fee for each.`;
  return reason;
}

/** Every fee of the recommendation, side by side. */
export function Alternatives({ offer, onChoose }: AlternativesProps): JSX.Element {
  const { draft, recommendation, words } = offer;
  const hasEstimates = isUncertain(draft);
  const columns: [title: string, figure: (fee: AdvisedFee) => string][] = [
    [offer.draft.baseline ? "You gain" : "You keep", (fee) => words.about(keptOf(fee, offer))],
    [`${capitalised(words.agent)} nets`, (fee) => words.about(fee.agentUtility.value)],
  ];
  if (hasEstimates) columns.push(["You, in a bad case", ({ risk }) => words.about(risk.p5)]);
  if (hasEstimates && recommendation.agentMinimum)
    columns.push([
      "Chance of signing",
      ({ shape, risk }) => (shape === "proposed" ? "" : roughPercent(risk.acceptance)),
    ]);
  const rows = offer.fees.map((fee) => ({
    id: fee.shape,
    title: (
      <FeeChoice
        fee={fee}
        isChosen={fee === offer.fee}
        isRecommended={fee === recommendation.recommended}
        onChoose={onChoose && (() => onChoose(fee))}
      />
    ),
    figures: columns.map(([, figure]) => figure(fee)),
  }));
  return (
    <>
      <FigureTable
        look="comparison"
        label="What each fee leaves the two sides"
        heading="Fee"
        columns={columns.map(([title]) => title)}
        rows={rows}
      />
      <p class="hint">
        The simplest fee that earns you nearly the most is recommended.{" "}
        {hasEstimates &&
          `${isEstimated(offer) ? `What ${words.agent} nets holds` : "The first two figures hold"} if your numbers are right, and the rest are estimates for when they are off. One case in twenty is no better than the bad case. `}
        {onChoose && recommendation.omitted.map((omission) => hintOf(omission, offer)).join(" ")}
      </p>
    </>
  );
}
