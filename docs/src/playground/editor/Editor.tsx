import type { Issue } from "exploration-contracts";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { newBox } from "../state/draft.ts";
import type { Source } from "../state/use-text.ts";
import type { Store } from "../state/use-workspace.ts";
import { useSome } from "../use-some.tsx";
import { BoxTable, focusCell } from "./BoxTable.tsx";
import { TextView } from "./TextView.tsx";

export function Editor({ store, source, issues }: { store: Store; source: Source; issues: Issue[] }): JSX.Element {
  const { draft } = store.workspace;
  const [wantsText, setWantsText] = useState(false);
  const asText = wantsText || source.input !== undefined;
  const [boxes, more, showAll] = useSome(draft.boxes, 12, "boxes");
  const addBox = (): void => {
    store.change({ draft: { ...draft, boxes: [...draft.boxes, newBox()] } });
    showAll();
    focusCell(`/boxes/${draft.boxes.length}/name`);
  };
  const choose = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    if (input.files?.[0]) void source.open(input.files[0]);
    input.value = "";
  };
  return (
    <section class="panel editor" aria-labelledby="editor-title">
      <header>
        <h2 id="editor-title">Where the agent can look</h2>
        <div class="segments">
          <button
            type="button"
            aria-pressed={!asText}
            disabled={source.faults.length > 0}
            onClick={() => setWantsText(false)}
          >
            Table
          </button>
          <button type="button" aria-pressed={asText} onClick={() => setWantsText(true)}>
            JSON
          </button>
        </div>
      </header>
      <p class="hint">
        The agent pays to open a box and finds one of its prizes. Type numbers like 0.25, 25% or 1/3, paste cells from a
        spreadsheet, or drop a CSV or .xlsx file here. The <a href="/tutorial/">tutorial</a> takes five minutes.
      </p>
      {asText ? (
        <div onFocusIn={() => setWantsText(true)}>
          <TextView draft={draft} source={source} />
        </div>
      ) : (
        boxes.map((_, index) => <BoxTable key={index} store={store} index={index} issues={issues} />)
      )}
      <div class="row">
        {!asText && (
          <>
            <button type="button" onClick={addBox}>
              + Add box
            </button>
            {more}
          </>
        )}
        <label class="button">
          Open a file
          <input class="sr-only" type="file" onChange={choose} />
        </label>
      </div>
    </section>
  );
}
