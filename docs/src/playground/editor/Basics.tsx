import type { Issue } from "exploration-contracts";
import type { JSX } from "preact";
import { prizeNames } from "../state/draft.ts";
import { TITLES } from "../state/field-names.ts";
import type { Store } from "../state/use-workspace.ts";
import { Faults, Field } from "./Cell.tsx";
import { FeeEditor } from "./FeeEditor.tsx";
import { PaymentsByPrize } from "./Payments.tsx";
import { LabelField } from "./Terms.tsx";

/** What a sheet seldom says, and what changes the advice most: today's fee, the number of results and the currency. */
export function Basics({ store, issues }: { store: Store; issues: Issue[] }): JSX.Element {
  const { draft, change } = store;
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
        byPrize={<PaymentsByPrize store={store} issues={issues} />}
      />
      <div class="row fields">
        <Field
          title={TITLES.picks}
          pointer="/picks"
          value={draft.picks}
          placeholder="1"
          issues={issues}
          onInput={(picks, edit) => change({ ...draft, picks }, edit)}
        />
        <LabelField store={store} issues={issues} name="currency" />
      </div>
      <Faults issues={issues} test={(pointer) => pointer === "/picks"} />
    </>
  );
}
