// The view "The fee to offer": the card, the term sheet, and what stands behind them.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Button } from "../controls.tsx";
import { focusCell } from "../editor/Cell.tsx";
import { Fold } from "../Fold.tsx";
import { Printed, usePrinting } from "../print/Printed.tsx";
import { Summary } from "../print/Summary.tsx";
import { searchTerms } from "../sheet/from-search.ts";
import { proposalOf } from "../sheet/proposal.ts";
import { SheetPanel } from "../sheet/SheetPanel.tsx";
import { TermSheet } from "../sheet/TermSheet.tsx";
import type { Store } from "../state/use-workspace.ts";
import { OFFER } from "../state/work.ts";
import { AnswerHeader, Latest, SolvedAt, Trouble } from "../status.tsx";
import { Alternatives } from "./Alternatives.tsx";
import { Cautions, Remedies } from "./Cautions.tsx";
import { Frontier, type Offering } from "./Frontier.tsx";
import { SearchChange } from "./SearchChange.tsx";
import { type AdvisedFee, cautionsOf } from "./use-advice.ts";
import { Verdict } from "./Verdict.tsx";
import { WhatCouldBreak } from "./WhatCouldBreak.tsx";

type Props = Omit<Offering, "offer">;

function Card({ store, advising: { answers, offer, details } }: Props): JSX.Element {
  const { failure } = answers;
  const isOther = offer && offer.fee !== offer.recommendation.recommended;
  const back = (text: string, action: string, view: Parameters<Store["setView"]>[0]): JSX.Element => (
    <p class="hint">
      {text} <Button class="quiet" label={action} onClick={() => store.setView(view)} />
    </p>
  );
  return (
    <section class="panel answer" aria-labelledby="answer-title">
      <AnswerHeader title="Which fee to offer" waiting={answers.waiting && "Working it out…"}>
        <Button class="quiet to-answer" label="Your numbers ↓" onClick={() => focusCell("editor-title")} />
      </AnswerHeader>
      <Trouble answers={answers} draft={store.draft} />
      {failure?.kind === "invalid" && <Remedies store={store} remedies={failure.issues[0].remedies} />}
      {store.view.minimum &&
        back(`This is for the minimum of ${store.view.minimum} that you dragged.`, "Drop that minimum", {
          minimum: "",
        })}
      {offer && (
        <Latest isCurrent={answers.fresh !== undefined} hasFailed={failure !== undefined}>
          {isOther && back("This is not the recommended fee.", "Back to the recommended fee", { chosen: "" })}
          <Verdict offer={offer} />
          <Cautions store={store} notices={cautionsOf(offer)} />
        </Latest>
      )}
      <Trouble answers={details} />
      <SolvedAt of={[answers, details]} />
    </section>
  );
}

function Background({ store, advising, offer }: Offering): JSX.Element {
  const { answers, details, detailed, current } = advising;
  const latest = { isCurrent: answers.fresh !== undefined, hasFailed: answers.failure !== undefined };
  const choose = (fee: AdvisedFee): void =>
    store.setView({ chosen: fee === offer.recommendation.recommended ? "" : OFFER + fee.shape });
  return (
    <>
      <Fold title="Other fees" class="alternatives">
        <Latest {...latest}>
          <Alternatives offer={offer} onChoose={choose} />
        </Latest>
      </Fold>
      <Fold title={`Between you and ${offer.words.agent}`} class="frontier">
        <Frontier store={store} advising={advising} offer={offer} />
      </Fold>
      <Fold title="What could break it" class="breaking">
        <Latest {...latest}>
          <WhatCouldBreak {...offer} known={offer.recommendation.warnings} />
        </Latest>
      </Fold>
      <Fold title="How the search changes" class="search-change">
        {detailed && (
          <Latest isCurrent={current !== undefined} hasFailed={latest.hasFailed || details.failure !== undefined}>
            <SearchChange detailed={detailed} />
          </Latest>
        )}
      </Fold>
    </>
  );
}

export function Answer({ store, advising }: Props): JSX.Element {
  const { offer, current } = advising;
  const [page, print] = usePrinting();
  const terms = useMemo(() => current && searchTerms(current), [current]);
  return (
    <>
      <Card store={store} advising={advising} />
      <SheetPanel store={store} terms={terms} fee={current?.fee} onPrint={() => print("terms")}>
        <Button label="Print my own summary" onClick={current && (() => print("summary"))} />
      </SheetPanel>
      {offer && <Background store={store} advising={advising} offer={offer} />}
      <Printed>
        {page === "terms"
          ? terms && <TermSheet proposal={proposalOf(terms, store.sheet)} />
          : current && <Summary detailed={current} />}
      </Printed>
    </>
  );
}
