// Asks for the comparison in two stages: exact figures first, and then round fees with their estimates.
// Then asks for the agent's response to the row that is chosen.
import type { Comparison, EvaluateResult, Evaluation, FeeResult, OptimalResult } from "exploration-contracts";
import { useMemo, useRef, useState } from "preact/hooks";
import { counted } from "../../format.ts";
import { designing, examining, useAsking } from "../answer/requests.ts";
import type { Request } from "../state/request.ts";
import { type ListedBox, listedBoxes } from "../state/runs.ts";
import { isUncertain, type ReadSearch, tiersOf } from "../state/search.ts";
import type { Answers } from "../state/use-answers.ts";
import type { View } from "../state/work.ts";
import { type ComparedFee, choicesOf, OPTIMUM, type StatedFee } from "./choices.ts";

/** Seconds of work for each row. */
export const EFFORT = 0.3;
const LONGER_EFFORT = 5;

interface ResearchQuestion {
  draft: ReadSearch;
  /** The option that holds every design to what the agent nets today, if she wants that. */
  agentMinimum: "current" | undefined;
}

export interface Compared extends Pick<Comparison, "warnings" | "firstBest" | "omitted">, ResearchQuestion {
  choices: ComparedFee[];
  /** The best that she can do with no payments, by refusing results. */
  delegation: EvaluateResult;
}

/** The agent's response to the chosen fee, which the tabs and the exports all draw from. */
export interface Solved extends Compared {
  choice: ComparedFee;
  result: Evaluation;
  runs: ListedBox[];
  /** The same when the agent breaks every tie against her. */
  hostile: Evaluation;
}

export interface ResearchState {
  draft: ReadSearch;
  compared: Compared | undefined;
  exact: Answers;
  round: Answers;
  longer: Answers & { shape?: StatedFee["shape"] };
  searchLonger(shape: StatedFee["shape"]): void;
  /** The request for all that is shown. */
  request(): Request;
  /** The last row, unless another was chosen. */
  chosen: ComparedFee | undefined;
  solving: Answers;
  /** The last response that arrived. It may be to an earlier fee, unless `isCurrent`. */
  solved: Solved | undefined;
  isCurrent: boolean;
  /** A request has failed, so what is shown is out of date and will stay so. */
  hasFailed: boolean;
}

function optimumOf(result: OptimalResult): StatedFee {
  const { payments, counts } = result.contract;
  const paid = payments.reduce(
    (sum, row, i) => sum + (counts?.[i] ?? 1) * row.filter((payment) => payment !== "0").length,
    0,
  );
  return { ...result, shape: "general", title: OPTIMUM, description: `${counted(paid, "payment")}, by prize and box` };
}

/** Whether there is a choice to hold the rows to today's fee. A minimum that she typed holds them anyway. */
export function canMatchToday({ fee, agentMinimum }: ReadSearch): boolean {
  return fee.kind !== "none" && agentMinimum === "";
}

/** Nothing is asked until the comparison is wanted. */
export function useResearch(draft: ReadSearch, view: View, isWanted: boolean): ResearchState {
  const question: ResearchQuestion = {
    draft,
    agentMinimum: view.matchesToday && canMatchToday(draft) ? "current" : undefined,
  };
  const { agentMinimum } = question;
  const options = { effort: EFFORT, tiers: tiersOf(draft), agentMinimum };
  const exact = useAsking<[Comparison, EvaluateResult], ResearchQuestion>(isWanted && question, () => [
    designing("/v1/compare", draft, options),
    examining("/v1/evaluate", draft, undefined, { refuseBelow: "best" }),
  ]);

  const rounding = { uncertainty: isUncertain(draft) ? draft.uncertainty : undefined, unit: draft.unit || "auto" };
  const request = (): Request => designing("/v1/compare", draft, { ...options, ...rounding });
  const round = useAsking<[Comparison], ResearchQuestion>(exact.fresh && question, () => [request()], 0.5);

  // A longer search holds for as long as the exact figures that it improves on.
  const [asked, setAsked] = useState<{ shape: StatedFee["shape"]; on: Comparison | undefined }>();
  const shape = exact.fresh && asked?.on === exact.fresh[0] ? asked.shape : undefined;
  const searching = { effort: LONGER_EFFORT, agentMinimum };
  const [route, ofShape] =
    shape === "general"
      ? ["/v1/contracts/optimal", {}]
      : ["/v1/contracts/fee", { shape, tiers: shape === "tiered" ? options.tiers : "" }];
  const longer = useAsking<[OptimalResult | FeeResult], ResearchQuestion & { shape: string }>(
    shape && { ...question, shape },
    () => [designing(route, draft, { ...searching, ...ofShape })],
    0,
  );

  // While newer exact figures are awaited, or cannot be had, the last comparison stays as it was.
  const last = useRef<Compared>();
  const rounded = round.fresh?.[0];
  const better = longer.fresh?.[0];
  const compared = useMemo((): Compared | undefined => {
    if (!exact.fresh) return last.current;
    const [found, delegation] = exact.fresh;
    const improved = (row: StatedFee): StatedFee =>
      better && row.shape === shape
        ? { ...("description" in better ? better : optimumOf(better)), shape, title: row.title }
        : row;
    const choices = choicesOf(found.rows.map(improved), rounded?.rows);
    const warnings = [...new Set([...found.warnings, ...(rounded?.warnings ?? []), ...(better?.warnings ?? [])])];
    return { ...found, delegation, ...question, warnings, choices };
  }, [exact.fresh, rounded, better, draft]);
  last.current = compared;

  const choices = compared?.choices ?? [];
  const picked = choices.find(({ id }) => id === view.chosen);
  // The row `general` exists only once it has been rounded.
  const isAwaited = view.chosen === "general" && round.waiting;
  const chosen = picked ?? (isAwaited ? undefined : choices.at(-1));
  // Today's fee and the optimum are known at once. A shape's fee is not, until it has been rounded.
  const isKnown = exact.fresh !== undefined && (!round.waiting || chosen?.id === "today" || chosen?.id === "optimum");
  const solving = useAsking<[Evaluation, Evaluation], Compared & { choice: ComparedFee }>(
    isKnown && compared && chosen && { ...compared, choice: chosen },
    ({ draft, choice }) =>
      [choice.ties, "adversarial"].map((ties) => examining("/v1/evaluate", draft, choice.contract, { ties })),
    0,
  );
  const solved = useMemo(() => {
    if (!solving.shown) return undefined;
    const { context, results } = solving.shown;
    return { ...context, result: results[0], hostile: results[1], runs: listedBoxes(context.draft, results[0]) };
  }, [solving.shown]);
  // Where the budget allows no round fees, the exact ones are the whole answer, and the page says so.
  const isPartial = round.failure !== undefined && round.failure.kind !== "budget";
  const hasFailed = exact.failure !== undefined || solving.failure !== undefined || isPartial;
  return {
    draft,
    compared,
    exact,
    round,
    longer: { ...longer, shape },
    searchLonger: (shape) => setAsked({ shape, on: exact.fresh?.[0] }),
    request,
    chosen,
    solving,
    solved,
    isCurrent: solving.fresh !== undefined && !hasFailed,
    hasFailed,
  };
}
