import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { WhatCouldBreak } from "../answer/WhatCouldBreak.tsx";
import { wordsOf } from "../answer/words.ts";
import { Button } from "../controls.tsx";
import type { Solved } from "../research/use-research.ts";
import { Latest } from "../status.tsx";
import { Caps } from "./Caps.tsx";
import { SearchDiagram } from "./SearchDiagram.tsx";
import { Share } from "./Share.tsx";
import { Surplus } from "./Surplus.tsx";
import { Vary } from "./Vary.tsx";

function Risk({ solved: { draft, choice, warnings } }: { solved: Solved }): JSX.Element {
  return <WhatCouldBreak draft={draft} words={wordsOf({})} fee={choice} known={warnings} />;
}

const TABS: [string, (props: { solved: Solved }) => JSX.Element][] = [
  ["The search", SearchDiagram],
  ["Fair caps", Caps],
  ["Share of the value", Share],
  ["Who gains", Surplus],
  ["What could break", Risk],
  ["Vary a number", Vary],
];

/** Only the open tab makes requests. */
export function Tabs({ solved, isCurrent }: { solved: Solved; isCurrent: boolean }): JSX.Element {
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
    <section class="part" aria-label={`More on: ${solved.choice.title}`}>
      <div role="tablist" onKeyDown={move}>
        {TABS.map(([title], k) => (
          <Button
            key={title}
            label={title}
            role="tab"
            id={`tab-${k}`}
            aria-selected={k === open}
            aria-controls="tab"
            tabIndex={k === open ? 0 : -1}
            onClick={() => setOpen(k)}
          />
        ))}
      </div>
      <div role="tabpanel" id="tab" aria-labelledby={`tab-${open}`}>
        <Latest isCurrent={isCurrent}>
          <Content solved={solved} />
        </Latest>
      </div>
    </section>
  );
}
