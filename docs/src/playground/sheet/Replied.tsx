// The terms that came back, beside those that she offered. The link alone says what both pay, and her work adds what they are worth to her.
import type { Evaluation, Improvement } from "exploration-contracts";
import { format, paidMoney, rationalOf } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { cellValue } from "../../format.ts";
import { examining, useAsking } from "../answer/requests.ts";
import { capitalised, resultName, wordsOf } from "../answer/words.ts";
import { FigureTable } from "../FigureTable.tsx";
import { Promises } from "../improve/Promises.tsx";
import { readRecord, requestsFor } from "../improve/reading.ts";
import type { RecordDraft } from "../improve/record.ts";
import type { Draft } from "../state/draft.ts";
import type { Contract } from "../state/fee.ts";
import { withCounterOffer } from "../state/fragment.ts";
import { searchOf } from "../state/search.ts";
import { useAnswers } from "../state/use-answers.ts";
import type { AnyStore } from "../state/use-workspace.ts";
import { isRecord, OFFER } from "../state/work.ts";
import { Trouble } from "../Trouble.tsx";
import { type CounterOffer, counterOfferIn } from "./links.ts";
import { totalOf } from "./PaymentTable.tsx";
import { headingsOf } from "./proposal.ts";
import { inWords, paymentsUnder, storedContract } from "./worked.ts";

/** Her offer, if the reply quotes it, and then the terms that came back. */
type Sides = { title: string; fee: Contract }[];

function OnTheSheet({ offer: { lines, labels, assumed }, sides }: { offer: CounterOffer; sides: Sides }): JSX.Element {
  const words = wordsOf(labels);
  const headings = headingsOf({ labels, assumed });
  const amount = (exact: string): string => paidMoney(rationalOf(exact), words.labels);
  const columns = [
    ...(lines[0].today ? [{ title: headings.today, paid: lines.map(({ today }) => today) }] : []),
    ...sides.map(({ title, fee }) => ({ title, paid: paymentsUnder(fee, lines).map(format) })),
  ];
  const rows = lines.map(({ name, base }, k) => ({
    title: name || !base ? resultName(name, false, words) : `${headings.base} ${amount(base)}`,
    figures: columns.map(({ paid }) => amount(paid[k])),
  }));
  const total = lines.reduce((sum, { count }) => sum + cellValue(count), 0);
  const figures = columns.map(({ paid }) => words.whole(totalOf(lines, paid) / total));
  return (
    <FigureTable
      class="payment-table"
      caption="What you would pay apart from any retainer, for the lines of your sheet as the reply quotes them:"
      columns={columns.map(({ title }) => title)}
      rows={
        total > 0
          ? [
              ...rows,
              { title: `For an average ${words.result}${assumed.includes("count") ? " (assumed mix)" : ""}`, figures },
            ]
          : rows
      }
    />
  );
}

function OnRecord({ draft, fee }: { draft: RecordDraft; fee: Contract }): JSX.Element {
  const read = useMemo(() => readRecord(draft), [draft]);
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
  const describe = (fee: Contract): string => (offer.lines.length > 0 ? inWords(fee, offer.labels) : offer.description);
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
            <dt>{title}</dt>
            <dd>{describe(fee)}</dd>
          </div>
        ))}
      </dl>
      {offer.lines.length > 0 && <OnTheSheet offer={offer} sides={sides} />}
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
          <button
            type="button"
            disabled={isAtStart}
            onClick={() => store.update((now) => withCounterOffer(now, offer))}
          >
            Judge them on the open work
          </button>
        ) : (
          <button type="button" onClick={takeUp}>
            Take up these terms
          </button>
        )}
        <button type="button" onClick={close}>
          Close
        </button>
      </div>
    </section>
  );
}
