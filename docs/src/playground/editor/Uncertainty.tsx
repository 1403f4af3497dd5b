import type { Issue } from "exploration-contracts";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Button } from "../controls.tsx";
import { TITLES } from "../state/field-names.ts";
import type { Store } from "../state/use-workspace.ts";
import { Faults, Field, focusCell } from "./Cell.tsx";

const LEVELS = [
  ["0", "Exactly"],
  ["10%", "Within 10%"],
  ["25%", "Within 25%"],
];

/** How sure the numbers are. */
export function Uncertainty({ store: { draft, change }, issues }: { store: Store; issues: Issue[] }): JSX.Element {
  const [wantsOther, setWantsOther] = useState(false);
  const isOther = wantsOther || !LEVELS.some(([level]) => level === draft.uncertainty);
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
            <Button
              key={level}
              label={words}
              aria-pressed={!isOther && level === draft.uncertainty}
              onClick={() => choose(level)}
            />
          ))}
          <Button label="Other" aria-pressed={isOther} onClick={() => choose(undefined)} />
        </div>
      </fieldset>
      {isOther && (
        <Field
          title={TITLES.uncertainty}
          pointer="/uncertainty"
          value={draft.uncertainty}
          placeholder="15%"
          issues={issues}
          onInput={(uncertainty, edit) => change({ ...draft, uncertainty }, edit)}
        />
      )}
      <Faults issues={issues} test={(pointer) => pointer === "/uncertainty"} />
    </>
  );
}
