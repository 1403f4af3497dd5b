import type { Evaluation, Example, Issue, LinearResult, OptimalResult } from "exploration-contracts";
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { ShowExact } from "./Amount.tsx";
import { inOurWords } from "./editor/Cell.tsx";
import { Editor } from "./editor/Editor.tsx";
import { Answer } from "./panels/Answer.tsx";
import { Caps } from "./panels/Caps.tsx";
import { Chances } from "./panels/Chances.tsx";
import { Commission } from "./panels/Commission.tsx";
import { OwnContract } from "./panels/OwnContract.tsx";
import { StepThrough } from "./panels/StepThrough.tsx";
import { Surplus } from "./panels/Surplus.tsx";
import type { Solved } from "./solved.ts";
import { boxLabel, copiesOf, type Draft, documentOf, draftOf } from "./state/draft.ts";
import { useAnswers } from "./state/use-answers.ts";
import { type Source, useText } from "./state/use-text.ts";
import { useWorkspace } from "./state/use-workspace.ts";
import { Gallery, Sharing } from "./Toolbar.tsx";
import { Trouble } from "./Trouble.tsx";
import "./playground.css";

function placed({ pointer, detail }: Issue, draft: Draft): string {
  const [, top, index, , prize] = pointer.split("/");
  const box = top === "boxes" ? draft.boxes[Number(index)] : undefined;
  if (top === "contract") return `Your own contract: ${detail}`;
  return `${box ? `${boxLabel(box, Number(index))}${prize ? `, prize ${Number(prize) + 1}` : ""}: ` : ""}${inOurWords(detail)}`;
}

/** A dropped file, or several lines pasted anywhere but into the text view, replaces the instance. */
function useImports(source: Source): void {
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const paste = (event: ClipboardEvent): void => {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      if (event.target instanceof HTMLTextAreaElement || !/[\r\n]|^\{\s*"/.test(text.trim())) return;
      event.preventDefault();
      void source.read(text, "what you pasted");
    };
    const drop = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type === "drop" && event.dataTransfer.files[0]) void source.open(event.dataTransfer.files[0]);
    };
    document.addEventListener("paste", paste, options);
    document.addEventListener("dragover", drop, options);
    document.addEventListener("drop", drop, options);
    return () => listening.abort();
  }, []);
}

export default function Playground({ examples }: { examples: readonly Example[] }): JSX.Element {
  const store = useWorkspace(useMemo(() => draftOf(examples[0].instance), []));
  const source = useText(store);
  useImports(source);
  const { draft, exact, payable } = store.workspace;
  const path = `/v1/contracts/optimal${payable ? "?unit=0.01" : ""}`;
  const answers = useAnswers<[OptimalResult, LinearResult, Evaluation], Draft>(
    [path, "/v1/contracts/linear", "/v1/evaluate?share=0"],
    useMemo(() => documentOf(draft), [draft]),
    draft,
  );
  const solved = useMemo((): Solved | undefined => {
    if (!answers.shown) return undefined;
    const { results, context } = answers.shown;
    return { draft: context, copies: copiesOf(context), optimal: results[0], linear: results[1], unpaid: results[2] };
  }, [answers.shown]);
  const issues = answers.failure?.kind === "invalid" ? answers.failure.issues : [];
  const { notice } = store;

  return (
    <ShowExact.Provider value={exact}>
      <div class="playground not-content" data-state={answers.failure && "outdated"}>
        <Gallery store={store} examples={examples} />
        <div class="top">
          <section class="panel answer" aria-labelledby="answer-title">
            <header>
              <h2 id="answer-title">What to pay</h2>
              <span class="waiting" role="status">
                {answers.waiting && "Solving…"}
              </span>
              <div class="switches">
                <label class="switch">
                  <input type="checkbox" checked={payable} onChange={() => store.change({ payable: !payable })} />{" "}
                  Payable in cents
                </label>
                <label class="switch">
                  <input type="checkbox" checked={exact} onChange={() => store.change({ exact: !exact })} /> Exact
                  fractions
                </label>
              </div>
            </header>
            <Trouble answers={answers} describe={(issue) => placed(issue, draft)} />
            {solved && answers.failure && <p class="hint">Below is the answer from before your last change.</p>}
            {solved && <Answer solved={solved} />}
            <Sharing store={store} path={path} />
          </section>
          <Editor store={store} source={source} issues={issues} />
        </div>
        <div class="panels">
          {solved && (
            <>
              <Commission solved={solved} />
              <Surplus solved={solved} />
              <Caps solved={solved} />
              <Chances solved={solved} />
            </>
          )}
          <OwnContract store={store} solved={solved} issues={issues} />
          {solved && <StepThrough solved={solved} />}
        </div>
        <div class="notices" role="status">
          {notice && (
            <div class="notice">
              <span>{notice.text}</span>
              {notice.undo && (
                <button type="button" onClick={() => notice.undo && store.change(notice.undo)}>
                  Undo
                </button>
              )}
              <button type="button" class="remove" aria-label="Dismiss" onClick={() => store.notify(undefined)}>
                ×
              </button>
            </div>
          )}
        </div>
      </div>
    </ShowExact.Provider>
  );
}
