// A better fee from what today's has brought. It needs no model of the search.

import type { Improvement } from "exploration-contracts";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Cautions, Remedies } from "../answer/Cautions.tsx";
import { Button, OpenFile } from "../controls.tsx";
import { issuesOf } from "../editor/Cell.tsx";
import { LabelField, Terms } from "../editor/Terms.tsx";
import { Printed, usePrinting } from "../print/Printed.tsx";
import { recordTerms } from "../sheet/from-record.ts";
import { proposalOf } from "../sheet/proposal.ts";
import { SheetPanel } from "../sheet/SheetPanel.tsx";
import { TermSheet } from "../sheet/TermSheet.tsx";
import { NO_FEE, namesAmong } from "../state/fee.ts";
import { exampleLink } from "../state/fragment.ts";
import { useAnswers } from "../state/use-answers.ts";
import type { Store } from "../state/use-workspace.ts";
import { AnswerHeader, Latest, SolvedAt, Trouble } from "../status.tsx";
import { ImprovedFee } from "./ImprovedFee.tsx";
import { RecordTable } from "./RecordTable.tsx";
import { type RecordReading, readRecordDraft, requestsFor } from "./reading.ts";
import type { RecordDraft } from "./record.ts";
import { TradeQuestions } from "./TradeQuestions.tsx";
import { TRADES } from "./trades.ts";

const LIST = new Intl.ListFormat("en-GB");

export function Improve({ store, onFile }: { store: Store<RecordDraft>; onFile(file: File): void }): JSX.Element {
  const { draft, sheet, change } = store;
  const read = useMemo(() => readRecordDraft(draft), [draft]);
  const { answered, table, missing } = read;
  const requests = useMemo(() => requestsFor(read, read.proposed), [read]);
  const answers = useAnswers<[Improvement], RecordReading>(
    read.issues.length > 0 ? { issues: read.issues } : requests,
    read,
  );
  const { shown, fresh, failure } = answers;
  const answer = shown && missing.length === 0 && { read: shown.context, improvement: shown.results[0] };
  const terms = useMemo(() => fresh && recordTerms(read, fresh[0]), [fresh, read]);
  const [, print] = usePrinting();
  const issues = issuesOf(failure);

  return (
    <>
      <div class="decision improving">
        <section class="panel editor" aria-labelledby="editor-title">
          <header>
            <h2 id="editor-title" tabIndex={-1}>
              {answered?.trade.title ?? "What today's fee has brought"}
            </h2>
            <LabelField store={store} issues={issues} name="currency" />
          </header>
          {answered ? (
            <TradeQuestions store={store} answered={answered} />
          ) : (
            <RecordTable store={store} results={read.document.results} issues={issues} />
          )}
          <div class="row">
            <OpenFile onFile={onFile}>Open my past results</OpenFile>
            {answered && (
              <Button
                label="Edit as a table"
                disabled={table.rows.length === 0}
                onClick={() => change(table, { text: "Your answers are now a table." })}
              />
            )}
            <span class="hint">Or paste their cells here, with headings.</span>
          </div>
          <Terms store={store} issues={issues} names={namesAmong(table.rows)} />
        </section>
        <div class="answers" data-state={failure ? "outdated" : fresh ? "current" : "waiting"}>
          <section class="panel answer" aria-labelledby="answer-title">
            <AnswerHeader title="Which fee to offer" waiting={answers.waiting && "Working it out…"} />
            {missing.length > 0 && <p>The fee appears here once you have given {LIST.format(missing)}.</p>}
            {read.issues.length > 0 ? (
              <p class="hint">One of your answers cannot be used yet.</p>
            ) : (
              <Trouble answers={answers} />
            )}
            {failure?.kind === "invalid" && <Remedies store={store} remedies={failure.issues[0].remedies} />}
            {draft.proposed.kind !== "none" && (
              <p class="hint">
                These are terms that you asked to have judged.{" "}
                <Button
                  class="quiet"
                  label="Back to our fee"
                  onClick={() => change({ ...draft, proposed: NO_FEE }, { text: "Removed those terms." })}
                />
              </p>
            )}
            {answer && (
              <Latest isCurrent={fresh !== undefined} hasFailed={failure !== undefined}>
                <ImprovedFee {...answer} />
                <Cautions
                  store={store}
                  notices={answer.improvement.notices.filter(
                    ({ code }) => code !== "short-record" || !answer.read.answered?.trade.isForecast,
                  )}
                />
                <SolvedAt of={[answers]} />
              </Latest>
            )}
          </section>
          {answer && answer.improvement.fee.contract.type !== "general" && (
            <SheetPanel store={store} terms={terms} fee={fresh?.[0].fee} onPrint={() => print("terms")} />
          )}
          <p class="hint">
            Do you know where the agent looks, and what each try costs it? Then{" "}
            <a href={exampleLink({ id: TRADES.get(draft.trade)?.example ?? "recruiter" })}>a model of the search</a> can
            estimate your gain too.
          </p>
        </div>
      </div>
      <Printed>{terms && <TermSheet proposal={proposalOf(terms, sheet)} />}</Printed>
    </>
  );
}
