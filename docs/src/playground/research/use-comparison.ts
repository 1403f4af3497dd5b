// Asks for the comparison in two stages: exact figures first, and then round fees with their estimates.
import type { Comparison, Evaluation, FeeResult, LinearResult, OptimalResult, Quantity } from "exploration-contracts";
import { useMemo, useState } from "preact/hooks";
import { counted, term, ungrouped } from "../../format.ts";
import { isUncertain, pauseFor, tiersOf } from "../answer/requests.ts";
import { pathWith, type Request } from "../state/api.ts";
import { type Draft, documentOf, optionsOf } from "../state/draft.ts";
import { type Answers, useAnswers } from "../state/use-answers.ts";
import { type Choice, choicesOf, OPTIMUM, type Stated } from "./choices.ts";

/** Seconds of work for each row. */
export const EFFORT = 0.3;
const LONGER_EFFORT = 5;

type Options = Record<string, string | undefined>;

interface Found {
  rows: Stated[];
  warnings: string[];
  firstBest?: Quantity;
  omitted?: Comparison["omitted"];
  /** What did not fit the server's budget. */
  missing?: string;
}

export interface Compared extends Omit<Found, "rows"> {
  draft: Draft;
  choices: Choice[];
  /** The instance as it was sent, and the options that every design is held to. */
  instance: string;
  deal: Options;
}

export interface Comparing {
  compared: Compared | undefined;
  exact: Answers<unknown, unknown>;
  round: Answers<unknown, unknown>;
  longer: Answers<unknown, unknown> & { shape?: Stated["shape"] };
  searchLonger(shape: Stated["shape"]): void;
  /** The request for all that is shown. */
  path: string;
}

function optimumOf(result: OptimalResult): Stated {
  const { payments, counts } = result.contract;
  const paid = payments.reduce(
    (sum, row, i) => sum + (counts?.[i] ?? 1) * row.filter((payment) => payment !== "0").length,
    0,
  );
  return { ...result, shape: "general", title: OPTIMUM, description: `${counted(paid, "payment")}, by prize and box` };
}

function linearOf(result: LinearResult): Stated {
  const description = `${term(result.share.exact, "%")} of the result's value`;
  return { ...result, shape: "linear", title: "Share of the value", description };
}

interface Smaller {
  route?: string;
  options?: Options;
  found(result: never): Omit<Found, "warnings">;
}

/** Where the comparison does not fit the server's budget, the first of these that does is shown beside today's fee. */
const SMALLER: Smaller[] = [
  {
    route: "/v1/contracts/optimal",
    options: { effort: String(EFFORT) },
    found: (result: OptimalResult) => ({
      rows: [optimumOf(result)],
      firstBest: result.benchmarks.firstBest,
      missing: "the usual shapes of fee",
    }),
  },
  {
    route: "/v1/contracts/linear",
    found: (result: LinearResult) => ({
      rows: [linearOf(result)],
      missing: "the other shapes of fee, or for the exact optimum",
    }),
  },
  { found: () => ({ rows: [], missing: "designing a fee" }) },
];

function withToday(found: Omit<Found, "warnings">, today: Evaluation): Found {
  const row: Stated = { ...today, shape: "current", title: "Today's fee", description: "As you entered it" };
  return { ...found, rows: [row, ...found.rows], warnings: today.warnings };
}

/** Without a body nothing is asked. */
function useExact(
  draft: Draft,
  body: string | undefined,
  deal: Options,
): [Answers<unknown, undefined>, Found | undefined] {
  const posted = (paths: string[]): Request[] => (body ? paths.map((path) => [path, body]) : []);
  const path = pathWith("/v1/compare", { effort: EFFORT, tiers: tiersOf(draft), ...deal });
  const whole = useAnswers<[Comparison]>(posted([path]), undefined);
  let answers: Answers<unknown, undefined> = whole;
  let found: Found | undefined = whole.shown?.results[0];
  for (const { route, options, found: foundIn } of SMALLER) {
    const isNeeded: boolean = answers.failure?.kind === "budget";
    const paths = [pathWith("/v1/evaluate", optionsOf(draft, "examine"))];
    if (route) paths.push(pathWith(route, { ...options, ...deal }));
    // The list is constant, so the hooks keep their order.
    const own = useAnswers<[Evaluation, never]>(isNeeded ? posted(paths) : [], undefined);
    if (!isNeeded) continue;
    answers = own;
    found = own.shown && withToday(foundIn(own.shown.results[1]), own.shown.results[0]);
  }
  return [answers, found];
}

/** Whether there is a choice to hold the rows to today's fee. A minimum that she typed holds them anyway. */
export function canMatchToday({ fee, agentMinimum }: Draft): boolean {
  return fee.kind !== "none" && agentMinimum.trim() === "";
}

/** Nothing is asked until the comparison is wanted. */
export function useComparison(draft: Draft, isWanted: boolean): Comparing {
  const body = useMemo(() => JSON.stringify(documentOf(draft)), [draft]);
  const agentMinimum = draft.matchesToday && canMatchToday(draft) ? "current" : undefined;
  const deal: Options = { agentMinimum, ...optionsOf(draft, "design") };
  const [exact, found] = useExact(draft, isWanted ? body : undefined, deal);

  const tiers = tiersOf(draft);
  const path = pathWith("/v1/compare", {
    effort: EFFORT,
    tiers,
    ...deal,
    uncertainty: isUncertain(draft) ? draft.uncertainty.trim() || "0" : undefined,
    unit: ungrouped(draft.unit).trim() || "auto",
  });
  const isReady = exact.fresh !== undefined && !found?.missing;
  const round = useAnswers<[Comparison]>(isReady ? [[path, body]] : [], undefined, pauseFor(body) / 2);

  const question = JSON.stringify([body, deal]);
  const [asked, setAsked] = useState<{ shape: Stated["shape"]; question: string }>();
  const shape = asked?.question === question ? asked.shape : undefined;
  const longerOptions = { effort: LONGER_EFFORT, ...deal };
  const search =
    shape === "general"
      ? pathWith("/v1/contracts/optimal", longerOptions)
      : pathWith("/v1/contracts/fee", { ...longerOptions, shape, tiers: shape === "tiered" ? tiers : "" });
  const longer = useAnswers<[OptimalResult | FeeResult]>(shape ? [[search, body]] : [], undefined, 0);

  // While newer exact figures are awaited, or cannot be had, the last comparison stays as it was.
  const last = useMemo((): { compared?: Compared } => ({}), []);
  const rounded = round.fresh?.[0];
  const better = longer.fresh?.[0];
  const compared = useMemo((): Compared | undefined => {
    if (!found || !exact.fresh) return last.compared;
    const improved = (row: Stated): Stated =>
      better && row.shape === shape
        ? { ...("description" in better ? better : optimumOf(better)), shape, title: row.title }
        : row;
    const choices = choicesOf(found.rows.map(improved), rounded?.rows);
    const warnings = [...new Set([...found.warnings, ...(rounded?.warnings ?? []), ...(better?.warnings ?? [])])];
    return { ...found, draft, instance: body, deal, warnings, choices };
  }, [exact.fresh, rounded, better]);
  last.compared = compared;
  return {
    compared,
    exact,
    round,
    longer: { ...longer, shape },
    path,
    searchLonger: (shape) => setAsked({ shape, question }),
  };
}
