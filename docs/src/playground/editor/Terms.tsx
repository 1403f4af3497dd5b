// What a new fee is held to, and the words in which it is described. Both tasks have these.

import type { Issue, Labels } from "exploration-contracts";
import type { JSX } from "preact";
import { Select } from "../controls.tsx";
import type { DraftFee } from "../state/fee.ts";
import { TITLES } from "../state/field-names.ts";
import type { AnyStore } from "../state/use-workspace.ts";
import { isExactView, OFFER } from "../state/work.ts";
import type { Edit } from "../state/workspace.ts";
import { Faults, Field, issuesWithin } from "./Cell.tsx";
import { FeeEditor } from "./FeeEditor.tsx";
import { More } from "./More.tsx";

/** A draft has some of these. */
const TERMS = [
  { key: "share", blank: "1/3", meaning: "At most. The same part of each loss is passed on too." },
  { key: "baseline", blank: "0", meaning: "Such as the unsold house. It is taken off each value." },
  { key: "refuseBelow", blank: "accept any", meaning: "A refused result earns no fee." },
  { key: "agentMinimum", blank: "as much as today", meaning: "On average and after its costs, or it does not sign." },
  { key: "retainer", blank: "none", meaning: "Paid whatever is found." },
  { key: "maximum", blank: "no maximum", meaning: "No new fee pays more." },
  { key: "floor", blank: "50%", meaning: "No result is paid less than this part of what it earns today." },
  { key: "tiers", blank: "such as 5,000; 10,000", meaning: "Amounts at which a percentage may change." },
  { key: "unit", blank: "automatic", meaning: "For the exact optimum only." },
] as const;

const PAY_ON = { "": "either", result: "the name of the result", base: "its salary or price" };

const LABELS: Record<keyof Labels, [title: string, example: string]> = {
  currency: ["Currency", "such as $"],
  agent: ["The agent is a", "such as recruiter"],
  result: ["A result is a", "such as hire"],
  feeBase: ["The fee base is a", "such as salary"],
};

interface Props {
  store: AnyStore;
  issues: Issue[];
}

type TermProps = Props & { name: keyof typeof TITLES; blank: string };

/** The field for a term that the draft holds under this name. An issue about it has that name as its pointer. */
export function TermField({ store, issues, name, blank }: TermProps): JSX.Element {
  return (
    <Field
      title={TITLES[name]}
      pointer={`/${name}`}
      value={Reflect.get(store.draft, name)}
      placeholder={blank}
      issues={issues}
      onInput={(value, edit) => store.change({ ...store.draft, [name]: value }, edit)}
    />
  );
}

export function LabelField({ store: { draft, change }, issues, name }: Props & { name: keyof Labels }): JSX.Element {
  return (
    <Field
      title={LABELS[name][0]}
      pointer={`/labels/${name}`}
      column={`${name}-name`}
      value={draft.labels[name]}
      placeholder={LABELS[name][1]}
      issues={issues}
      onInput={(label, edit) => change({ ...draft, labels: { ...draft.labels, [name]: label } }, edit)}
    />
  );
}

/** `names` are those that a fee can pay by. */
export function Terms({ store, issues, names }: Props & { names: string[] }): JSX.Element {
  const { draft, change } = store;
  const terms = TERMS.filter(({ key }) => key in draft);
  const isUsed = (key: string): boolean => hasFault(key) || Reflect.get(draft, key).trim() !== "";
  const blankOf = (key: string, usual: string): string =>
    key === "agentMinimum" && draft.fee.kind === "none" ? "no minimum" : usual;
  const hasFault = (key: string): boolean => issuesWithin(issues, `/${key}`).length > 0;
  const propose = (proposed: DraftFee, edit?: Edit): void => {
    change({ ...draft, proposed }, edit);
    if (!isExactView(store.view)) store.setView({ chosen: `${OFFER}proposed` });
  };
  return (
    <>
      <More title="Terms and limits" isNeeded={draft.payOn !== "" || terms.some(({ key }) => isUsed(key))}>
        <div class="settings">
          {terms.map(({ key, blank, meaning }) => (
            <div key={key}>
              <TermField store={store} issues={issues} name={key} blank={blankOf(key, blank)} />
              <p class="hint">{meaning}</p>
              <Faults issues={issues} at={`/${key}`} />
            </div>
          ))}
          <div>
            <Select
              label={TITLES.payOn}
              value={draft.payOn as keyof typeof PAY_ON}
              options={PAY_ON}
              onChange={(payOn) => change({ ...draft, payOn })}
            />
            <p class="hint">The new fee depends on nothing else.</p>
          </div>
        </div>
      </More>
      <More title="Judge other terms" isNeeded={draft.proposed.kind !== "none"}>
        <FeeEditor
          label={TITLES.proposed}
          at="/proposed"
          fee={draft.proposed}
          none="None"
          names={names}
          issues={issues}
          onChange={propose}
        />
      </More>
      <More title={TITLES.labels} isNeeded={hasFault("labels")}>
        <div class="settings">
          {(["agent", "result", "feeBase"] as const).map((name) => (
            <LabelField key={name} store={store} issues={issues} name={name} />
          ))}
        </div>
        <Faults issues={issues} at="/labels" />
      </More>
    </>
  );
}
