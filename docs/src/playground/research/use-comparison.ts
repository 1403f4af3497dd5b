// Asks for the comparison in two stages: exact figures first, and then round fees with their estimates.
import type { Comparison, EvaluateResult, FeeResult, OptimalResult } from "exploration-contracts";
import { useMemo, useState } from "preact/hooks";
import { counted } from "../../format.ts";
import { designing, examining, useAsking } from "../answer/requests.ts";
import type { Request } from "../state/request.ts";
import { isUncertain, type Search, tiersOf } from "../state/search.ts";
import type { Answers } from "../state/use-answers.ts";
import type { View } from "../state/work.ts";
import { type Choice, choicesOf, OPTIMUM, type Stated } from "./choices.ts";

/** Seconds of work for each row. */
export const EFFORT = 0.3;
const LONGER_EFFORT = 5;

interface Question {
  draft: Search;
  /** The option that holds every design to what the agent nets today, if she wants that. */
  agentMinimum: "current" | undefined;
}

export interface Compared extends Pick<Comparison, "warnings" | "firstBest" | "omitted">, Question {
  choices: Choice[];
  /** The best that she can do with no payments, by refusing results. */
  delegation: EvaluateResult;
}

export interface Comparing {
  draft: Search;
  compared: Compared | undefined;
  exact: Answers;
  round: Answers;
  longer: Answers & { shape?: Stated["shape"] };
  searchLonger(shape: Stated["shape"]): void;
  /** The request for all that is shown. */
  request(): Request;
}

function optimumOf(result: OptimalResult): Stated {
  const { payments, counts } = result.contract;
  const paid = payments.reduce(
    (sum, row, i) => sum + (counts?.[i] ?? 1) * row.filter((payment) => payment !== "0").length,
    0,
  );
  return { ...result, shape: "general", title: OPTIMUM, description: `${counted(paid, "payment")}, by prize and box` };
}

/** Whether there is a choice to hold the rows to today's fee. A minimum that she typed holds them anyway. */
export function canMatchToday({ fee, agentMinimum }: Search): boolean {
  return fee.kind !== "none" && agentMinimum === "";
}

/** Nothing is asked until the comparison is wanted. */
export function useComparison(draft: Search, { matchesToday }: View, isWanted: boolean): Comparing {
  const question: Question = { draft, agentMinimum: matchesToday && canMatchToday(draft) ? "current" : undefined };
  const { agentMinimum } = question;
  const options = { effort: EFFORT, tiers: tiersOf(draft), agentMinimum };
  const exact = useAsking<[Comparison, EvaluateResult], Question>(isWanted && question, () => [
    designing("/v1/compare", draft, options),
    examining("/v1/evaluate", draft, undefined, { refuseBelow: "best" }),
  ]);

  const rounding = { uncertainty: isUncertain(draft) ? draft.uncertainty : undefined, unit: draft.unit || "auto" };
  const request = (): Request => designing("/v1/compare", draft, { ...options, ...rounding });
  const round = useAsking<[Comparison], Question>(exact.fresh && question, () => [request()], 0.5);

  // A longer search holds for as long as the exact figures that it improves on.
  const [asked, setAsked] = useState<{ shape: Stated["shape"]; on: Comparison | undefined }>();
  const shape = exact.fresh && asked?.on === exact.fresh[0] ? asked.shape : undefined;
  const searching = { effort: LONGER_EFFORT, agentMinimum };
  const longer = useAsking<[OptimalResult | FeeResult], Question & { shape: string }>(
    shape && { ...question, shape },
    () => [
      shape === "general"
        ? designing("/v1/contracts/optimal", draft, searching)
        : designing("/v1/contracts/fee", draft, {
            ...searching,
            shape,
            tiers: shape === "tiered" ? options.tiers : "",
          }),
    ],
    0,
  );

  // While newer exact figures are awaited, or cannot be had, the last comparison stays as it was.
  const last = useMemo((): { compared?: Compared } => ({}), []);
  const rounded = round.fresh?.[0];
  const better = longer.fresh?.[0];
  const compared = useMemo((): Compared | undefined => {
    if (!exact.fresh) return last.compared;
    const [found, delegation] = exact.fresh;
    const improved = (row: Stated): Stated =>
      better && row.shape === shape
        ? { ...("description" in better ? better : optimumOf(better)), shape, title: row.title }
        : row;
    const choices = choicesOf(found.rows.map(improved), rounded?.rows);
    const warnings = [...new Set([...found.warnings, ...(rounded?.warnings ?? []), ...(better?.warnings ?? [])])];
    return { ...found, delegation, ...question, warnings, choices };
  }, [exact.fresh, rounded, better, draft]);
  last.compared = compared;
  return {
    draft,
    compared,
    exact,
    round,
    longer: { ...longer, shape },
    request,
    searchLonger: (shape) => setAsked({ shape, on: exact.fresh?.[0] }),
  };
}
