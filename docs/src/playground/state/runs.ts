// A source may have hundreds of copies. An answer lists them together wherever they are paid alike.
import type { Evaluation } from "exploration-contracts";
import { boxLabel, type Copy, copiesOf, type Draft } from "./draft.ts";

/** A box of an answer: the first of the copies that it stands for, that copy's place among all, and their number. */
export interface ListedBox extends Copy {
  first: number;
  count: number;
}

/** For consecutive copies of one box, such as "Applicants #3 to #40". */
export function labelOfRun({ box, index, copy, label }: Copy, count: number): string {
  return count === 1 ? label : `${boxLabel(box, index)} #${copy + 1} to #${copy + count}`;
}

/** One for each of the answer's boxes. */
export function listedBoxes(draft: Draft, { boxes }: Evaluation): ListedBox[] {
  const copies = copiesOf(draft);
  let next = 0;
  return boxes.map(({ count = 1 }) => {
    const first = next;
    next += count;
    return { ...copies[first], first, count, label: labelOfRun(copies[first], count) };
  });
}

/** The place among the answer's boxes of the one that holds a copy. */
export function runHolding({ boxes }: Evaluation, copy: number): number {
  let end = 0;
  return boxes.findIndex(({ count = 1 }) => {
    end += count;
    return copy < end;
  });
}

/** All boxes: first those that the agent may open, in its order. */
export function inOpeningOrder({ boxes, policy }: Evaluation): number[] {
  const opened = new Set(policy.order);
  return [...policy.order, ...[...boxes.keys()].filter((box) => !opened.has(box))];
}

/** "A, then B, then C", cut short for a long search. */
export function orderInWords(result: Evaluation, draft: Draft): string {
  const runs = listedBoxes(draft, result);
  const opened = result.policy.order.map((box) => runs[box]);
  const more = opened.slice(4).reduce((sum, { count }) => sum + count, 0);
  const names = opened.slice(0, 4).map(({ label }) => label);
  return (names.join(", then ") || "nothing") + (more > 0 ? `, and up to ${more} more` : "");
}
