import type { Issue } from "exploration-contracts";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Store } from "../state/use-workspace.ts";
import { Faults, Field, focusCell } from "./Cell.tsx";

const LEVELS = [
  ["0", "Exactly"],
  ["10%", "Within 10%"],
  ["25%", "Within 25%"],
];

/** How sure the numbers are, and the options of the comparison. An option's issue has its name as its pointer. */
export function Assumptions({ store: { draft, change }, issues }: { store: Store; issues: Issue[] }): JSX.Element {
  const [wantsOther, setWantsOther] = useState(false);
  const isOther = wantsOther || !LEVELS.some(([level]) => level === draft.uncertainty);
  const field = (key: "uncertainty" | "unit" | "tiers", title: string, placeholder: string): JSX.Element => (
    <Field
      title={title}
      pointer={`/${key}`}
      value={draft[key]}
      placeholder={placeholder}
      issues={issues}
      onInput={(value, step) => change({ ...draft, [key]: value }, step)}
    />
  );
  const choose = (uncertainty: string | undefined): void => {
    setWantsOther(uncertainty === undefined);
    if (uncertainty === undefined) focusCell("/uncertainty");
    else change({ ...draft, uncertainty });
  };
  return (
    <>
      <fieldset class="field">
        <legend>How sure are you of the costs, chances and values to the agent?</legend>
        <div class="segments">
          {LEVELS.map(([level, words]) => (
            <button
              type="button"
              key={level}
              aria-pressed={!isOther && level === draft.uncertainty}
              onClick={() => choose(level)}
            >
              {words}
            </button>
          ))}
          <button type="button" aria-pressed={isOther} onClick={() => choose(undefined)}>
            Other
          </button>
        </div>
      </fieldset>
      <div class="row fields">
        {isOther && field("uncertainty", "Off by up to", "15%")}
        {field("unit", "Round fees to", "automatic")}
        {field("tiers", "Try tiers at", "5,000; 10,000")}
      </div>
      <Faults issues={issues} test={(pointer) => /^\/(uncertainty|unit|tiers)$/.test(pointer)} />
    </>
  );
}
