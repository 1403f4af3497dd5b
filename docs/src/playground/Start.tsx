import { type Example, examples } from "exploration-contracts";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { Button, HelpLink, OpenFile } from "./controls.tsx";
import { focusCell } from "./editor/Cell.tsx";
import type { OpenFileAs } from "./import/use-import.ts";
import { BLANK_RECORD, BLANK_ROW, type RecordDraft } from "./improve/record.ts";
import { TRADES } from "./improve/trades.ts";
import { type Draft, newDraft } from "./state/draft.ts";
import { isTheoretical } from "./state/examples.ts";
import { exampleLink, startLink } from "./state/fragment.ts";
import { namedWork } from "./state/titles.ts";
import type { AnyStore } from "./state/use-workspace.ts";

function ExampleLinks({ title, examples }: { title: string; examples: Example[] }): JSX.Element {
  return (
    <div>
      <h3>{title}</h3>
      <ul>
        {examples.map((example) => (
          <li key={example.id}>
            <a href={exampleLink(example)}>{example.name}</a>
          </li>
        ))}
      </ul>
    </div>
  );
}

function focusToolbar(): void {
  if (document.activeElement === document.body) document.getElementById("toolbar")?.focus();
}

/** The two tasks, and her saved work. */
export function Start({ store, onFile }: { store: AnyStore; onFile: OpenFileAs }): JSX.Element {
  useLayoutEffect(() => {
    // The link that led here is gone from the page, so the keyboard starts again at the top.
    if (location.hash) document.getElementById("start-title")?.focus();
    // The same holds once the start is left, unless the keyboard has been sent elsewhere.
    return () => void requestAnimationFrame(focusToolbar);
  }, []);
  const begin = (draft: Draft | RecordDraft): void => {
    store.add(draft);
    focusCell("/title");
  };
  return (
    <>
      <p id="start-title" tabIndex={-1}>
        Someone searches for you, and you pay for what they find. See which fee to offer them.
      </p>
      <div class="doors">
        <section class="panel" aria-labelledby="door-improve">
          <h2 id="door-improve">Improve my fee</h2>
          <p class="hint">
            You know what you pay today, and what that has brought. A few questions give a better fee, with a promise to
            both sides.
          </p>
          {[...TRADES].map(([name, { title, teaser }]) => (
            <a key={name} class="button trade" href={startLink(name)}>
              <strong>{title}</strong>
              <span>“{teaser}”</span>
            </a>
          ))}
          <div class="row">
            <OpenFile onFile={(file) => onFile(file, true)}>Open my past results</OpenFile>
            <Button label="Type them in" onClick={() => begin({ ...BLANK_RECORD, rows: [BLANK_ROW, BLANK_ROW] })} />
          </div>
        </section>
        <section class="panel" aria-labelledby="door-search">
          <h2 id="door-search">Solve a search</h2>
          <p class="hint">
            You know where they can look, what a try costs, and how it turns out. Open an Excel or CSV file, drop it
            here, or paste its cells.{" "}
            <HelpLink href="/reference/input-formats/#which-sheet-do-you-have">Which sheets can be read</HelpLink>, and{" "}
            <a href="/examples/hiring.csv">one to start from</a>.
          </p>
          <div class="row">
            <OpenFile onFile={(file) => onFile(file, false)}>Open a spreadsheet</OpenFile>
            <Button label="Start my own table" onClick={() => begin(newDraft())} />
          </div>
          <div class="settings">
            <ExampleLinks title="Examples" examples={examples.filter((example) => !isTheoretical(example))} />
            <ExampleLinks title="From the paper" examples={examples.filter(isTheoretical)} />
          </div>
        </section>
      </div>
      {store.saved.size > 0 && (
        <section class="panel" aria-labelledby="own-work">
          <h2 id="own-work">Or go back to your work</h2>
          <div class="row">
            {namedWork(store.saved).map(({ slot, work, name }) => (
              <Button key={slot} label={name} onClick={() => store.show(work, slot)} />
            ))}
          </div>
        </section>
      )}
    </>
  );
}
