// The terms that came back, beside those that she offered. The link alone says what both pay, and her work adds what they are worth to her.
import type { Evaluation, Improvement } from "exploration-contracts";
import { format } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { examining, useAsking } from "../answer/requests.ts";
import { capitalised, wordsOf } from "../answer/words.ts";
import { Button } from "../controls.tsx";
import { FigureTable } from "../FigureTable.tsx";
import { Promises } from "../improve/Promises.tsx";
import { readRecordDraft, requestsFor } from "../improve/reading.ts";
import type { RecordDraft } from "../improve/record.ts";
import type { Draft } from "../state/draft.ts";
import type { WrittenContract } from "../state/fee.ts";
import { withCounterOffer } from "../state/fragment.ts";
import { searchOf } from "../state/search.ts";
import { useAnswers } from "../state/use-answers.ts";
import type { AnyStore } from "../state/use-workspace.ts";
import { isRecord, OFFER } from "../state/work.ts";
import { Trouble } from "../status.tsx";
import { counterOfferIn } from "./links.ts";
import { PaymentTable } from "./PaymentTable.tsx";
import { feeInWords, paymentsUnder, storedContract } from "./worked.ts";

/** Her offer, if the reply quotes it, and then the terms that came back. */
type Sides = { title: string; fee: WrittenContract }[];

function OnRecord({ draft, fee }: { draft: RecordDraft; fee: WrittenContract }): JSX.Element {
  const read = useMemo(() => readRecordDraft(draft), [draft]);
  const answers = useAnswers<[Improvement]>(requestsFor(read, fee), undefined);
  return answers.fresh ? (
    <Promises title="What the terms that came back promise" read={read} improvement={answers.fresh[0]} />
  ) : (
    <Trouble answers={answers} />
  );
}

function InSearch({ draft, sides }: { draft: Draft; sides: Sides }): JSX.Element {
  const search = useMemo(() => searchOf(draft), [draft]);
  const answers = useAsking<Evaluation[]>({ draft: search }, () =>
    sides.map(({ fee }) => examining("/v1/evaluate", search, fee)),
  );
  const { agent, about } = wordsOf(search.document.labels ?? {});
  if (!answers.fresh) return <Trouble answers={answers} />;
  return (
    <FigureTable
      caption="On average, if your numbers are right:"
      columns={sides.map(({ title }) => title)}
      rows={[
        { title: "You keep", figures: answers.fresh.map(({ principalUtility }) => about(principalUtility.value)) },
        {
          title: `${capitalised(agent)} nets`,
          figures: answers.fresh.map(({ agentUtility }) => about(agentUtility.value)),
        },
      ]}
    />
  );
}

export function Replied({ store }: { store: AnyStore }): JSX.Element | null {
  const { counterOffer: unattached, draft, sheet, isAtStart } = store;
  const kept = useMemo(() => counterOfferIn(sheet.reply), [sheet.reply]);
  const offer = unattached ?? (isAtStart ? "" : kept);
  // A link may be opened in a tab that is scrolled far down.
  useEffect(() => void (typeof offer === "object" && scrollTo(0, 0)), [offer]);
  if (typeof offer === "string") return null;
  const sides = [
    { title: "Your offer", fee: storedContract(offer.offered) },
    { title: "Sent back", fee: storedContract(offer.fee) },
  ].flatMap(({ title, fee }) => (fee ? { title, fee } : []));
  // The first replies quoted nothing of her sheet, and so have none of her words.
  const describe = (fee: WrittenContract): string =>
    offer.lines.length > 0 ? feeInWords(fee, offer.labels) : offer.description;
  const takeUp = (): void => {
    store.change({ ...draft, proposed: offer.fee }, { text: "The answer and the term sheet now have these terms." });
    store.setView({ chosen: `${OFFER}proposed` });
  };
  const close = (): void =>
    unattached
      ? store.update((now) => ({ ...now, counterOffer: undefined }))
      : store.changeSheet({ reply: "" }, { text: "Removed the terms that were sent back." });
  return (
    <section class="panel replied" aria-labelledby="replied-title">
      <h2 id="replied-title">Terms that were sent back</h2>
      <dl>
        {sides.map(({ title, fee }) => (
          <div key={title}>
            <dt class="kept">{title}</dt>
            <dd>{describe(fee)}</dd>
          </div>
        ))}
      </dl>
      {offer.lines.length > 0 && (
        <PaymentTable
          {...offer}
          caption="What you would pay apart from any retainer, for the lines of your sheet as the reply quotes them:"
          others={sides.map(({ title, fee }) => [title, paymentsUnder(fee, offer.lines).map(format)])}
        />
      )}
      {unattached ? (
        <p class="hint">
          The work that they answer is not saved in this browser. Open it to see what they are worth to you.
        </p>
      ) : isRecord(draft) ? (
        <OnRecord draft={draft} fee={sides[sides.length - 1].fee} />
      ) : (
        <InSearch key={sheet.reply} draft={draft} sides={sides} />
      )}
      <div class="row">
        {unattached ? (
          <Button
            label="Judge them on the open work"
            disabled={isAtStart}
            onClick={() => store.update((now) => withCounterOffer(now, offer))}
          />
        ) : (
          <Button label="Take up these terms" onClick={takeUp} />
        )}
        <Button label="Close" onClick={close} />
      </div>
    </section>
  );
}
