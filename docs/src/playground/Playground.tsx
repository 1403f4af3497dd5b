import type { Example } from "exploration-contracts";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { ShowExact } from "./Amount.tsx";
import { Answer } from "./answer/Answer.tsx";
import { Chosen } from "./answer/Chosen.tsx";
import { Summary } from "./answer/Summary.tsx";
import { useSolved } from "./answer/solved.ts";
import { useComparison } from "./answer/use-comparison.ts";
import { Editor } from "./editor/Editor.tsx";
import { ImportPreview } from "./import/ImportPreview.tsx";
import { useImport } from "./import/use-import.ts";
import { exampleDraft } from "./state/draft.ts";
import { type Source, useText } from "./state/use-text.ts";
import { type Store, useWorkspace } from "./state/use-workspace.ts";
import { Toolbar } from "./Toolbar.tsx";
import { Trouble } from "./Trouble.tsx";
import { Tabs } from "./tabs/Tabs.tsx";
import "./playground.css";

/** One instance and its answer. Another instance starts afresh, so no answer is ever shown beside the wrong one. */
function Decision({ store, source }: { store: Store; source: Source }): JSX.Element {
  const { draft } = store;
  const comparing = useComparison(draft);
  const { compared, exact, round } = comparing;
  const choices = compared?.choices ?? [];
  const [picked, recommended] = [draft.chosen, compared?.recommendation?.id].map((id) =>
    choices.find((choice) => choice.id === id),
  );
  const chosen = picked ?? recommended ?? (exact.fresh && !round.waiting ? choices.at(-1) : undefined);
  // Today's fee and the optimum are known at once. A shape's fee is not, until it has been rounded.
  const isSettled = exact.fresh !== undefined && (!round.waiting || chosen?.id === "today" || chosen?.id === "optimum");
  const [solved, solving] = useSolved(compared, isSettled ? chosen : undefined);
  const isCurrent = isSettled && solving.fresh !== undefined && round.failure?.kind !== "invalid";

  const issues = [exact, round]
    .flatMap(({ failure }) => (failure?.kind === "invalid" ? failure.issues : []))
    .map((issue) => (issue.parameter ? { ...issue, pointer: `/${issue.parameter}` } : issue));
  const opened = solved && [...new Set(solved.result.policy.order.map((box) => solved.copies[box].index))];
  const isUnread = source.faults.length > 0;
  return (
    <ShowExact.Provider value={draft.exact}>
      <div class="decision">
        <Editor store={store} source={source} issues={issues} opened={opened} />
        {isUnread ? (
          <p class="panel">There is no answer until the text can be read. Mend it, or discard it.</p>
        ) : (
          <div
            class="answers"
            data-state={exact.failure ? "outdated" : isCurrent && !round.waiting ? "current" : "waiting"}
          >
            <Answer store={store} comparing={comparing} chosen={chosen} />
            <Trouble answers={solving} />
            {solved && <Chosen store={store} solved={solved} comparing={comparing} isCurrent={isCurrent} />}
            {solved && <Tabs solved={solved} draft={draft} isCurrent={isCurrent} />}
          </div>
        )}
      </div>
      {solved && isCurrent && !isUnread && <Summary solved={solved} draft={draft} />}
    </ShowExact.Provider>
  );
}

export default function Playground({ examples }: { examples: readonly Example[] }): JSX.Element {
  const store = useWorkspace(useMemo(() => exampleDraft(examples[0]), []));
  const source = useText(store);
  const { pending, ...importing } = useImport();
  const { notice } = store;
  return (
    <div class="playground not-content">
      <Toolbar
        store={store}
        examples={examples}
        isImporting={pending !== undefined}
        hasUnreadText={source.faults.length > 0}
        onFile={importing.open}
        onLeave={importing.close}
      />
      {pending ? (
        <ImportPreview source={{ ...importing, pending }} store={store} />
      ) : (
        <Decision key={store.open.slot} store={store} source={source} />
      )}
      <div class="notices" role="status">
        {notice && (
          <div class="notice">
            <span>{notice.text}</span>
            {notice.canUndo && (
              <button type="button" onClick={store.undo}>
                Undo that
              </button>
            )}
            <button type="button" class="remove" aria-label="Dismiss" onClick={() => store.notify(undefined)}>
              ×
            </button>
          </div>
        )}
      </div>
    </div>
  );
}
