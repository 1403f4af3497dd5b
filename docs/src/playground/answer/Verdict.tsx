// A fee in one sentence, beside today's for both sides. The page and her printed summary share this.

import { roughPercent } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { cellValue, counted } from "../../format.ts";
import { FigureTable } from "../FigureTable.tsx";
import { isUncertain } from "../state/search.ts";
import { type AdvisedFee, type FeeOffer, isEstimated, keptOf, todayBeside } from "./use-advice.ts";
import { asTerms, capitalised, DIGITS, isNothing } from "./words.ts";

function headlineOf({ fee, recommendation, words }: FeeOffer): string {
  if (fee.shape === "proposed") return `Under these terms you pay ${asTerms(fee)}.`;
  if (fee.shape !== "current")
    return isNothing(fee) ? `Offer ${words.agent} no fee.` : `Offer ${words.agent} ${asTerms(fee)}.`;
  return `${fee === recommendation.recommended ? "Keep today's fee:" : "Today's fee is"} ${asTerms(fee)}.`;
}

/** With a baseline, what she keeps is counted from that. */
function keptTitle({ draft: { baseline }, words }: FeeOffer): string {
  return cellValue(baseline) > 0
    ? `You keep, beyond the ${words.given(cellValue(baseline))} that you have with no ${words.result}`
    : "You keep";
}

function BesideToday({ offer }: { offer: FeeOffer }): JSX.Element {
  const { fee, words } = offer;
  const today = todayBeside(offer);
  const figures: [id: string, title: string, of: (fee: AdvisedFee) => number][] = [
    ["principalUtility", keptTitle(offer), (each) => keptOf(each, offer)],
    ["agentUtility", `${capitalised(words.agent)} nets`, ({ agentUtility }) => agentUtility.value],
    ["expectedPayment", "You pay in fees", ({ expectedPayment }) => expectedPayment.value],
  ];
  const change = (after: number, before: number): string => {
    // The change is that of the two figures as they are shown, unless rounding hides it.
    const [shown, shownBefore] = [after, before].map((amount) => Number(amount.toPrecision(DIGITS.average)));
    return after === before
      ? "none"
      : `${after < before ? "−" : "+"}${words.about(Math.abs(shown - shownBefore || after - before))}`;
  };
  return (
    <FigureTable
      caption={
        isEstimated(offer)
          ? "On average. What you keep is an estimate that allows for your numbers being off."
          : "On average, if your numbers are right:"
      }
      columns={today ? ["Today", "This fee", "Change"] : ["This fee"]}
      rows={figures.map(([id, title, of]) => {
        const own = <span class="kept">{words.about(of(fee))}</span>;
        return { id, title, figures: today ? [words.about(of(today)), own, change(of(fee), of(today))] : [own] };
      })}
    />
  );
}

function Signing({ draft, fee, recommendation: { agentMinimum }, words }: FeeOffer): JSX.Element | null {
  if (
    !agentMinimum ||
    fee.shape === "proposed" ||
    agentMinimum.exact === "0" ||
    (fee.shape === "current" && fee.accepted)
  )
    return null;
  const isToday = ["", "current"].includes(draft.agentMinimum);
  const needs = isToday ? "as much as today" : words.given(agentMinimum.value);
  const { acceptance, scenarios } = fee.risk;
  return (
    <p class="signing">
      {isUncertain(draft) ? (
        <>
          <strong>
            Chance that {words.agent} signs: {roughPercent(acceptance)}.
          </strong>{" "}
          That is an estimate of how often the fee leaves {words.agent} at least {needs}, from{" "}
          {counted(scenarios, "case")} in which your numbers are off.
        </>
      ) : (
        <>
          <strong>
            {capitalised(words.agent)} {fee.accepted ? "signs" : "does not sign"},
          </strong>{" "}
          since the fee leaves {fee.accepted ? "at least" : "less than"} {needs} and you said that your numbers are
          exact.
        </>
      )}
    </p>
  );
}

export function Verdict({ offer }: { offer: FeeOffer }): JSX.Element {
  const today = todayBeside(offer);
  return (
    <>
      <p class="headline" aria-live="polite">
        {headlineOf(offer)}
      </p>
      {today && <p>Today you pay {asTerms(today)}.</p>}
      <BesideToday offer={offer} />
      <Signing {...offer} />
      <p class="reason">{offer.fee.effect}</p>
    </>
  );
}
