import "./state/no-eval.ts";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button } from "./controls.tsx";
import { ImportPreview } from "./import/ImportPreview.tsx";
import { type Pending, useImport } from "./import/use-import.ts";
import { Improve } from "./improve/Improve.tsx";
import type { RecordDraft } from "./improve/record.ts";
import { SolveSearch } from "./SolveSearch.tsx";
import { Start } from "./Start.tsx";
import { AgentPage } from "./sheet/AgentPage.tsx";
import { Replied } from "./sheet/Replied.tsx";
import { type Store, useWorkspace } from "./state/use-workspace.ts";
import { isRecord } from "./state/work.ts";
import { Toolbar } from "./Toolbar.tsx";
import { WhereSolved } from "./WhereSolved.tsx";
import "./playground.css";

function Tasks(): JSX.Element {
  const [pending, setPending] = useState<Pending>();
  const store = useWorkspace(pending !== undefined);
  const openFile = useImport(store, setPending);
  const { notice, proposal, open, isAtStart } = store;

  const page = (): JSX.Element => {
    if (proposal) return <AgentPage key={JSON.stringify(proposal)} store={store} proposal={proposal} />;
    if (pending)
      return <ImportPreview key={pending} pending={pending} onClose={() => setPending(undefined)} store={store} />;
    if (isAtStart) return <Start store={store} onFile={openFile} />;
    return (
      <>
        <Toolbar store={store} />
        {isRecord(store.draft) ? (
          <Improve key={open.slot} store={store as Store<RecordDraft>} onFile={openFile} />
        ) : (
          <SolveSearch key={open.slot} store={store as Store} />
        )}
      </>
    );
  };
  return (
    <div class="playground not-content">
      {!proposal && <WhereSolved store={store} />}
      {!proposal && !pending && <Replied store={store} />}
      {page()}
      <div class="notices" role="status">
        {notice && (
          <div class="notice">
            <span>{notice.text}</span>
            {notice.canUndo && <Button label="Undo that" onClick={store.undo} />}
            <Button class="remove" label="×" aria-label="Dismiss" onClick={() => store.notify(undefined)} />
          </div>
        )}
      </div>
    </div>
  );
}

export default function Playground(): JSX.Element {
  // Of all that the page needs, browsers got this last.
  if ("groupBy" in Map) return <Tasks />;
  return (
    <p role="alert">This browser is too old. The playground needs Chrome 117, Firefox 119, Safari 17.4 or later.</p>
  );
}
