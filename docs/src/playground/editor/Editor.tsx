import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../controls.tsx";
import { prizeNames } from "../state/draft.ts";
import { Basics, Uncertainty } from "./Basics.tsx";
import { Boxes, type BoxesProps } from "./Boxes.tsx";
import { Downloads } from "./Downloads.tsx";
import { PastAnswers } from "./PastAnswers.tsx";
import { Terms } from "./Terms.tsx";
import { TextView } from "./TextView.tsx";

interface EditorProps extends BoxesProps {
  /** The basics are being asked for beside it. */
  isConfirming: boolean;
}

export function Editor({ store, search, issues, opened, isConfirming }: EditorProps): JSX.Element {
  const { draft } = store;
  const [wantsText, setWantsText] = useState(false);
  const asText = wantsText || draft.text !== "";
  const toAnswer = (): void => document.getElementById("answer-title")?.focus();
  return (
    <section class="panel editor" aria-labelledby="editor-title">
      <header>
        <h2 id="editor-title" tabIndex={-1}>
          Your numbers
        </h2>
        <Button class="quiet to-answer" label="To the answer ↑" onClick={toAnswer} />
        <div class="segments">
          <Button label="Table" aria-pressed={!asText} onClick={!draft.text && (() => setWantsText(false))} />
          <Button label="JSON" aria-pressed={asText} onClick={() => setWantsText(true)} />
        </div>
      </header>
      <PastAnswers draft={draft} />
      {asText ? (
        <div onFocusIn={() => setWantsText(true)}>
          <TextView store={store} search={search} />
        </div>
      ) : (
        <>
          {!isConfirming && <Basics store={store} issues={issues} />}
          <Uncertainty store={store} issues={issues} />
          <Terms store={store} issues={issues} names={prizeNames(draft)} />
          <h3>Where the agent can look</h3>
          <p class="hint">
            Each box is a place to look. The agent bears its cost, and finds one of its prizes. Type numbers like 1,200,
            25% or 1/3, or paste cells from a spreadsheet.
          </p>
          <Boxes store={store} search={search} issues={issues} opened={opened} />
        </>
      )}
      {!draft.text && <Downloads store={store} search={search} />}
    </section>
  );
}
