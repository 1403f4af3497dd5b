import type { Evaluation } from "exploration-contracts";
import { useMemo } from "preact/hooks";
import { examining, useAsking } from "../answer/requests.ts";
import type { Draft } from "../state/draft.ts";
import { type Run, runsOf } from "../state/runs.ts";
import type { Search } from "../state/search.ts";
import type { Answers } from "../state/use-answers.ts";
import type { View } from "../state/work.ts";
import type { Choice } from "./choices.ts";
import { type Compared, type Comparing, useComparison } from "./use-comparison.ts";

interface Asked extends Compared {
  choice: Choice;
}

/** The agent's response to the chosen fee, which the tabs and the exports all draw from. */
export interface Solved extends Asked {
  result: Evaluation;
  runs: Run[];
  /** The same when the agent breaks every tie against her. */
  hostile: Evaluation;
}

export interface Researching {
  comparing: Comparing;
  chosen: Choice | undefined;
  /** The latest, which is for `chosen` only if `isCurrent`. */
  solved: Solved | undefined;
  solving: Answers;
  isCurrent: boolean;
  /** It is out of date, and nothing newer is on its way. */
  hasFailed: boolean;
}

/** The comparison, and the response to its chosen row. That is the last, unless another was chosen. */
export function useResearch(draft: Search, view: View, isWanted: boolean): Researching {
  const comparing = useComparison(draft, view, isWanted);
  const { compared, exact, round } = comparing;
  const choices = compared?.choices ?? [];
  const picked = choices.find(({ id }) => id === view.chosen);
  // The row `general` exists only once it has been rounded.
  const isAwaited = view.chosen === "general" && round.waiting;
  const chosen = picked ?? (isAwaited ? undefined : choices.at(-1));
  // Today's fee and the optimum are known at once. A shape's fee is not, until it has been rounded.
  const isKnown = exact.fresh !== undefined && (!round.waiting || chosen?.id === "today" || chosen?.id === "optimum");
  const solving = useAsking<[Evaluation, Evaluation], Asked>(
    isKnown && compared && chosen && { ...compared, choice: chosen },
    ({ draft, choice }) =>
      [choice.ties, "adversarial"].map((ties) => examining("/v1/evaluate", draft, choice.contract, { ties })),
    0,
  );
  const solved = useMemo(() => {
    if (!solving.shown) return undefined;
    const { context, results } = solving.shown;
    return { ...context, result: results[0], hostile: results[1], runs: runsOf(context.draft, results[0]) };
  }, [solving.shown]);
  // Where the budget allows no round fees, the exact ones are the whole answer, and the page says so.
  const isPartial = round.failure !== undefined && round.failure.kind !== "budget";
  const hasFailed = exact.failure !== undefined || solving.failure !== undefined || isPartial;
  return { comparing, chosen, solved, solving, isCurrent: solving.fresh !== undefined && !hasFailed, hasFailed };
}

/** All boxes: first those that the agent may open, in its order. */
export function inOpeningOrder({ boxes, policy }: Evaluation): number[] {
  const opened = new Set(policy.order);
  return [...policy.order, ...[...boxes.keys()].filter((box) => !opened.has(box))];
}

/** "A, then B, then C", cut short for a long search. */
export function orderInWords(result: Evaluation, draft: Draft): string {
  const runs = runsOf(draft, result);
  const opened = result.policy.order.map((box) => runs[box]);
  const more = opened.slice(4).reduce((sum, { count }) => sum + count, 0);
  const names = opened.slice(0, 4).map(({ label }) => label);
  return (names.join(", then ") || "nothing") + (more > 0 ? `, and up to ${more} more` : "");
}
