import type { InstanceDocument, Issue, Remedy } from "exploration-contracts";
import { instanceSchema } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { Button, HelpLink, RemedyButtons } from "../controls.tsx";
import { focusCell } from "../editor/Cell.tsx";
import { openRecord } from "../improve/open.ts";
import { draftOf } from "../state/draft.ts";
import type { AnyStore } from "../state/use-workspace.ts";
import { Controls } from "./Controls.tsx";
import { Doubts } from "./Doubts.tsx";
import { LeaveOut, leavingOut } from "./LeaveOut.tsx";
import { Understood, UnderstoodRecord } from "./Understood.tsx";
import { type Pending, textOf } from "./use-import.ts";
import { useReading } from "./use-reading.ts";

interface ImportPreviewProps {
  pending: Pending;
  store: AnyStore;
  onClose(): void;
}

/** JSON that has the shape of an instance fits the table whatever its cells hold, as a download of unfinished work does. */
function unfinishedIn({ input }: Pending): InstanceDocument | undefined {
  try {
    const document = instanceSchema.parse(JSON.parse(textOf(input)));
    // This throws if a table of payments does not match the boxes.
    draftOf(document);
    return document;
  } catch {
    return undefined;
  }
}

/** A file before it is taken over. It cannot be until every question about it is answered. */
export function ImportPreview({ pending, store, onClose }: ImportPreviewProps): JSX.Element {
  const { title } = pending;
  const reading = useReading(pending);
  const { choices, choose, options, table, outcome } = reading;
  const read = "notices" in outcome ? outcome : undefined;
  // The columns show which of them are not used.
  const notices = read?.notices.filter(({ code }) => code !== "columns-ignored") ?? [];
  const unfinished = useMemo(() => (read ? undefined : unfinishedIn(pending)), [read]);
  useEffect(() => document.getElementById("preview-title")?.focus(), []);
  // The button that was pressed goes away, so the keyboard moves to what comes next.
  const decide = (next: typeof choices): void => {
    choose(next);
    document.getElementById("preview-result")?.focus();
  };
  const answer = (remedy: Remedy): void => decide([...choices, remedy]);
  // Any row of the table that has a fault can be left out, whether or not the reader offers that.
  const withLeavingOut = (issue: Issue): Issue =>
    table && issue.row && issue.row > table.headerRow && !issue.remedies
      ? { ...issue, remedies: [leavingOut(String(issue.row), options)] }
      : issue;
  const acceptLabel = unfinished ? "Open it, and mend it in the table" : "Use these numbers";
  const accept = (): void => {
    if (read && "record" in read) openRecord(store, read.record, title);
    else if (read) store.add(draftOf(read.document, { title, isUnconfirmed: true }));
    else if (unfinished) store.add(draftOf(unfinished, { title }));
    onClose();
    focusCell("answer-title");
  };
  return (
    <section class="panel preview" aria-labelledby="preview-title">
      <h2 id="preview-title" tabIndex={-1}>
        Is this how to read “{title}”?
      </h2>
      {options.layout === "record" ? (
        <p class="hint">
          Each row is a past result, or a kind of result with a count.{" "}
          <HelpLink href="/how-to/improve-a-fee/#your-record">Records that can be read</HelpLink>
        </p>
      ) : (
        <p class="hint">
          A box is one place where the agent can look, at a cost to the agent. A prize is what it may find there.{" "}
          <HelpLink href="/reference/input-formats/#which-sheet-do-you-have">Sheets that can be read</HelpLink>
        </p>
      )}
      <Controls reading={reading} />
      {table && <LeaveOut table={table} onRows={(rows) => answer(leavingOut(rows, options))} />}
      {choices.map(
        ({ label }, k) =>
          label && (
            <p class="answered" key={k}>
              {label}.{" "}
              <Button
                class="quiet"
                label="Change"
                aria-label={`Change: ${label}`}
                onClick={() => decide(choices.slice(0, k))}
              />
            </p>
          ),
      )}
      <div role="status" class="result" tabIndex={-1} id="preview-result">
        {"issues" in outcome && <Doubts issues={outcome.issues.map(withLeavingOut)} onAnswer={answer} />}
        {read && ("record" in read ? <UnderstoodRecord {...read.record} /> : <Understood {...read.document} />)}
        {notices.map(({ detail, remedies }, k) => (
          <div class="caution" key={k}>
            <p>{detail}</p>
            <RemedyButtons remedies={remedies} onChoose={answer} />
          </div>
        ))}
      </div>
      <div class="row">
        <Button class="primary" label={acceptLabel} onClick={(read || unfinished) && accept} />
        <Button label="Cancel" onClick={onClose} />
      </div>
    </section>
  );
}
