// A search from the playground as a level.
import { readInstance, toDocument } from "exploration-contracts";
import { typed } from "../format.ts";
import { attempt } from "../playground/state/attempt.ts";
import { decodeLink } from "../playground/state/link.ts";
import { searchOf } from "../playground/state/search.ts";
import { isRecord } from "../playground/state/work.ts";
import { type GameLevel, TASKS } from "./levels.ts";
import { isPlayable, MOST } from "./size.ts";

/** The level, or a sentence that says why the link cannot be played. */
export function exerciseIn(link: string): GameLevel | string {
  const work = decodeLink(link);
  if (typeof work === "string") return work;
  const { draft } = work;
  if (isRecord(draft)) return "It holds a record of results, and no boxes.";
  if (!isPlayable(draft))
    return `An exercise has at most ${MOST.boxes} boxes and ${MOST.prizes} prizes, copies included.`;
  const search = searchOf(draft);
  const issue = search.issues.find(({ pointer }) => /^\/(boxes|contract|picks|baseline|refuseBelow)/.test(pointer));
  if (issue) return issue.detail;
  const baseline = search.baseline || undefined;
  const document = { ...search.document, agentMinimum: undefined };
  const read = attempt(() => toDocument(readInstance(document, { baseline })));
  if ("faults" in read) return read.faults[0];
  const hasTerms = [draft.agentMinimum, draft.retainer, draft.maximum, draft.fee.retainer].some((text) => text.trim());
  const rules = [
    Number(read.value.picks) > 1 && `The agent may bring back ${read.value.picks} prizes, each from another box.`,
    baseline &&
      `The principal has ${typed(baseline)} without any prize. That is taken off each value, and a prize worth no more is refused.`,
    search.refuseBelow && `A prize worth less than ${typed(search.refuseBelow)} to the principal is refused.`,
    (baseline || search.refuseBelow) && "A refused prize brings neither side anything.",
    hasTerms && "The game leaves out this search's minimum, maximum and retainer.",
  ];
  return {
    id: link,
    title: draft.title,
    role: "principal",
    instance: read.value,
    task: TASKS.principal,
    rules: rules.filter(Boolean).join(" "),
    hasTies: true,
  };
}
