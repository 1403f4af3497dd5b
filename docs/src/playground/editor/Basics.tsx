// What a sheet seldom says about a search, and what changes the advice most.

import type { Issue } from "exploration-contracts";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Button } from "../controls.tsx";
import { prizeNames } from "../state/draft.ts";
import { TITLES } from "../state/field-names.ts";
import type { Store } from "../state/use-workspace.ts";
import { Faults, focusCell } from "./Cell.tsx";
import { FeeEditor } from "./FeeEditor.tsx";
import { Payments, prizePaymentFields } from "./Payments.tsx";
import { LabelField, TermField } from "./Terms.tsx";

const LEVELS = { 0: "Exactly", "10%": "Within 10%", "25%": "Within 25%" };

/** What the parts of a search's editor are given. */
export interface Editing {
  store: Store;
  issues: Issue[];
}

/** Today's fee, the number of results and the currency. */
export function Basics({ store, issues }: Editing): JSX.Element {
  const { draft, change } = store;
  const byPrize = useMemo(() => (draft.fee.kind === "general" ? prizePaymentFields(store) : []), [draft]);
  return (
    <>
      <FeeEditor
        label={TITLES.contract}
        at="/contract"
        fee={draft.fee}
        none="None"
        names={prizeNames(draft)}
        issues={issues}
        onChange={(fee, edit) => change({ ...draft, fee }, edit)}
        byPrize={<Payments issues={issues} all={byPrize} />}
      />
      <div class="row fields">
        <TermField store={store} issues={issues} name="picks" blank="1" />
        <LabelField store={store} issues={issues} name="currency" />
      </div>
      <Faults issues={issues} at="/picks" />
    </>
  );
}

/** How sure the numbers are. */
export function Uncertainty({ store, issues }: Editing): JSX.Element {
  const { draft, change } = store;
  const [wantsOther, setWantsOther] = useState(false);
  const isOther = wantsOther || !Object.hasOwn(LEVELS, draft.uncertainty);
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
          {Object.entries(LEVELS).map(([level, words]) => (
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
      {isOther && <TermField store={store} issues={issues} name="uncertainty" blank="15%" />}
      <Faults issues={issues} at="/uncertainty" />
    </>
  );
}
