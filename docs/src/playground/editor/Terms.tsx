import type { Issue, Labels } from "exploration-contracts";
import type { JSX } from "preact";
import { Select } from "../Select.tsx";
import type { Store } from "../state/use-workspace.ts";
import { Faults, Field } from "./Cell.tsx";
import { More } from "./More.tsx";

/** An issue about one of these has its key as its pointer. */
const TERMS = [
  {
    key: "picks",
    title: "Results you want",
    blank: "1",
    meaning: "Such as the posts to fill. Each is paid on its own.",
  },
  {
    key: "baseline",
    title: "If nothing is found, you still have",
    blank: "0",
    meaning: "Such as the unsold house. It is taken off each value.",
  },
  {
    key: "refuseBelow",
    title: "Refuse a result worth less than",
    blank: "accept any",
    meaning: "A refused result earns no fee.",
  },
  {
    key: "agentMinimum",
    title: "The agent must net",
    blank: "as much as today",
    meaning: "On average and after its costs, or it does not sign.",
  },
  { key: "retainer", title: "Retainer of the new fee", blank: "none", meaning: "Paid whatever is found." },
  { key: "maximum", title: "Most for one result", blank: "no maximum", meaning: "No new fee pays more." },
  {
    key: "floor",
    title: "Least part of today's fee",
    blank: "50%",
    meaning: "No result is paid less than this part of what it earns today.",
  },
  {
    key: "tiers",
    title: "Try tiers at",
    blank: "such as 5,000; 10,000",
    meaning: "Amounts at which a percentage may change.",
  },
  { key: "unit", title: "Round fees to", blank: "automatic", meaning: "In the researchers' comparison only." },
] as const;

const PAY_ON = { "": "either", result: "the name of the result", base: "its salary or price" };

const LABELS: [key: keyof Labels, title: string, example: string][] = [
  ["currency", "Currency", "such as $"],
  ["agent", "The agent is a", "such as recruiter"],
  ["result", "A result is a", "such as hire"],
  ["feeBase", "The fee base is a", "such as salary"],
];

const isTerm = (pointer: string): boolean => TERMS.some(({ key }) => pointer === `/${key}`);
const isLabel = (pointer: string): boolean => pointer.startsWith("/labels");

/** What a new fee is held to, and the words in which it is described. */
export function Terms({ store: { draft, change }, issues }: { store: Store; issues: Issue[] }): JSX.Element {
  const hasFault = (test: (pointer: string) => boolean): boolean => issues.some(({ pointer }) => test(pointer));
  return (
    <>
      <More
        title="Terms and limits"
        isNeeded={hasFault(isTerm) || draft.payOn !== "" || TERMS.some(({ key }) => draft[key].trim() !== "")}
      >
        <div class="settings">
          {TERMS.map(({ key, title, blank, meaning }) => (
            <div key={key}>
              <Field
                title={title}
                pointer={`/${key}`}
                value={draft[key]}
                placeholder={key === "agentMinimum" && draft.fee.kind === "none" ? "no minimum" : blank}
                issues={issues}
                onInput={(value, step) => change({ ...draft, [key]: value }, step)}
              />
              <p class="hint">{meaning}</p>
              <Faults issues={issues} test={(pointer) => pointer === `/${key}`} />
            </div>
          ))}
          <div>
            <Select
              label="Both sides can check"
              value={draft.payOn as keyof typeof PAY_ON}
              options={PAY_ON}
              onChange={(payOn) => change({ ...draft, payOn })}
            />
            <p class="hint">The recommended fee depends on nothing else.</p>
          </div>
        </div>
      </More>
      <More title="Your currency and words" isNeeded={hasFault(isLabel)}>
        <div class="settings">
          {LABELS.map(([key, title, example]) => (
            <Field
              key={key}
              title={title}
              pointer={`/labels/${key}`}
              column={`${key}-name`}
              value={draft.labels[key]}
              placeholder={example}
              issues={issues}
              onInput={(label, step) => change({ ...draft, labels: { ...draft.labels, [key]: label } }, step)}
            />
          ))}
        </div>
        <Faults issues={issues} test={isLabel} />
      </More>
    </>
  );
}
