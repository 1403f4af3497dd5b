import type { Example } from "exploration-contracts";
import type { JSX } from "preact";
import { Decision } from "./Decision.tsx";
import { ImportPreview } from "./import/ImportPreview.tsx";
import { useImport } from "./import/use-import.ts";
import { Start } from "./start/Start.tsx";
import { useText } from "./state/use-text.ts";
import { useWorkspace } from "./state/use-workspace.ts";
import { Toolbar } from "./Toolbar.tsx";
import "./playground.css";

export default function Playground({ examples }: { examples: readonly Example[] }): JSX.Element {
  const { pending, ...importing } = useImport();
  const store = useWorkspace(examples, pending !== undefined);
  const source = useText(store);
  const { notice } = store;
  const hasUnreadText = source.faults.length > 0;
  const isAtStart = store.start !== undefined && !hasUnreadText;
  return (
    <div class="playground not-content">
      {pending && <ImportPreview source={{ ...importing, pending }} store={store} />}
      {!pending && isAtStart && <Start store={store} examples={examples} onFile={importing.open} />}
      {!pending && !isAtStart && (
        <>
          <Toolbar store={store} examples={examples} hasUnreadText={hasUnreadText} onFile={importing.open} />
          <Decision key={store.open.slot} store={store} source={source} />
        </>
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
