import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Solved } from "../answer/solved.ts";
import type { Draft } from "../state/draft.ts";
import { Caps } from "./Caps.tsx";
import { Commission } from "./Commission.tsx";
import { Risk } from "./Risk.tsx";
import { Search } from "./Search.tsx";
import { Surplus } from "./Surplus.tsx";
import { Vary } from "./Vary.tsx";

const TABS: [string, (props: { solved: Solved; draft: Draft }) => JSX.Element][] = [
  ["What could break", Risk],
  ["The search", Search],
  ["Fair caps", Caps],
  ["Commission curve", Commission],
  ["Who gains", Surplus],
  ["Vary a number", Vary],
];

/** Only the open tab makes requests. */
export function Tabs({ solved, draft, isCurrent }: { solved: Solved; draft: Draft; isCurrent: boolean }): JSX.Element {
  const [open, setOpen] = useState(0);
  const [, Content] = TABS[open];
  const move = (event: KeyboardEvent): void => {
    const to = { ArrowLeft: open + TABS.length - 1, ArrowRight: open + 1, Home: 0, End: TABS.length - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    setOpen(to % TABS.length);
    document.getElementById(`tab-${to % TABS.length}`)?.focus();
  };
  return (
    <section class="panel" aria-label={`More on: ${solved.choice.title}`} aria-busy={!isCurrent}>
      <div role="tablist" onKeyDown={move}>
        {TABS.map(([title], k) => (
          <button
            type="button"
            role="tab"
            key={title}
            id={`tab-${k}`}
            aria-selected={k === open}
            aria-controls="tab"
            tabIndex={k === open ? 0 : -1}
            onClick={() => setOpen(k)}
          >
            {title}
          </button>
        ))}
      </div>
      <div role="tabpanel" id="tab" class="result" aria-labelledby={`tab-${open}`}>
        <Content solved={solved} draft={draft} />
      </div>
    </section>
  );
}
