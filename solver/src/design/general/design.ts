import { endOf, limitsInForce, spend, spent, UNITS_PER_MS } from "../../base/budget.ts";
import { reporter } from "../../base/progress.ts";
import type { Payments } from "../../model/boxes.ts";
import { toDouble } from "../../numbers/double.ts";
import type { Rational } from "../../numbers/rational.ts";
import type { EssentialBox } from "../../paper/essential-boxes.ts";
import { isHeld } from "../deal.ts";
import { boundAfter, mayStop, NO_SEARCH, type Searched, type Task } from "../designed.ts";
import { rootPaths } from "./bounds/root-paths.ts";
import { roundingErrorOf } from "./bounds/rounding-error.ts";
import { ParetoSearch } from "./branch-and-bound/pareto-search.ts";
import { BranchAndBound, type ExactSearch, type Heuristic } from "./branch-and-bound/search.ts";
import { searchRankings } from "./local-search/by-ranking.ts";
import { capItemsOf } from "./local-search/ranked-list.ts";
import { localSearch, seemsBetter } from "./local-search/search.ts";
import { Incumbent } from "./problem/incumbent.ts";
import { type Plan, type Problem, problemOf } from "./problem/problem.ts";
import { firstStarts, startFrom } from "./problem/starts.ts";

/** Branch and bound's memory: this much at first, and at most this much for each second of work. */
const BYTES_PER_SECOND = 26e6;
/** What is held for each prize comes out of that. A few megabytes stay for the nodes, if the limit in force allows. */
const BYTES = { perPrize: 2100, leastForNodes: 4e6 };
/** The local search gets one part in this many of the work. */
const LOCAL_PARTS = 4;
/** With more prizes than this, the Pareto search would never get far enough to lower its first bound. */
const MOST_PARETO_PRIZES = 300;

export interface GeneralTask extends Task {
  /** No contract within the deal earns more. */
  knownBound: Rational;
  /** A contract for the search's boxes that is worth starting from. It need not be within the deal. */
  start?: Payments;
  /** The start is as good as a local search could make it, so all the work goes to branch and bound. */
  isStartSettled?: boolean;
  /** Asked after each turn, with the best contract so far. The search ends when it says so. */
  givesUp?: (best: Incumbent) => boolean;
}

interface Outcome {
  /**
   * They may still have to be raised to the agent's minimum. There are none if no contract was found within the deal.
   */
  payments: Payments | undefined;
  upperBound: Rational;
  searched: Searched;
}

function needsParetoSearch(task: Task): boolean {
  return task.market.picks > 1 || isHeld(task);
}

/** Whether an exact search is tried on this many prizes. */
export function hasExactSearch(task: Task, prizes: number): boolean {
  return !needsParetoSearch(task) || prizes <= MOST_PARETO_PRIZES;
}

function exactSearchOf(problem: Problem, task: Task, best: Incumbent, heuristic: Heuristic): ExactSearch | undefined {
  if (!hasExactSearch(task, problem.market.prizeCount)) return undefined;
  return needsParetoSearch(task)
    ? new ParetoSearch(problem, task.agentMinimum, best, heuristic)
    : new BranchAndBound(problem, best, heuristic);
}

/** Offers the incumbent what the local searches find, and yields after each of their steps. */
function* improve(
  problem: Problem,
  task: Task,
  plans: Plan[],
  suggested: Plan[],
  best: Incumbent,
): Generator<void, void> {
  const { market, maximum } = problem;
  const minimum = toDouble(task.agentMinimum);
  const byLevels = localSearch(problem, {
    minimum,
    start: plans[0],
    suggested,
    triesFlatPlans: needsParetoSearch(task),
  });
  const needsRankings = maximum && minimum > 0 && market.prizeCount <= MOST_PARETO_PRIZES;
  const byRankings = needsRankings ? searchRankings(problem, maximum, minimum, plans) : undefined;
  for (;;) {
    const levels = byLevels.next();
    if (levels.value) best.offer(levels.value.plan, capItemsOf(problem, levels.value.plan));
    const rankings = byRankings?.next();
    if (rankings?.value) best.offerPayments(rankings.value);
    if (levels.done && (!rankings || rankings.done)) return;
    yield;
  }
}

/**
 * Lets a local search and branch and bound take turns, and yields the bound after each turn. It returns whether the
 * optimum was proven. A run with more work begins with the same turns as one with less.
 */
function* alternate(
  problem: Problem,
  task: GeneralTask,
  plans: Plan[],
  best: Incumbent,
  searched: Searched,
): Generator<number, boolean> {
  const began = spent();
  const held = BYTES.perPrize * problem.market.prizeCount;
  const suggested = plans.slice(1);
  const heuristic: Heuristic = (plan, isBetter) => {
    if (seemsBetter(problem, plan, best.roughUtility) || isBetter) best.offer(plan, capItemsOf(problem, plan));
    suggested[0] = plan;
  };
  searched.isOutOfMemory = !(held < limitsInForce().memory);
  const exact = searched.isOutOfMemory ? undefined : exactSearchOf(problem, task, best, heuristic);
  const local = improve(problem, task, plans, suggested, best);
  if (!needsParetoSearch(task) && !Number.isNaN(roundingErrorOf(problem)(1))) {
    for (const { bound, plans } of rootPaths(problem)) {
      for (const plan of plans) heuristic(plan, false);
      suggested.push(...plans);
      yield bound;
    }
  }
  let localWork = 0;
  let isImproving = !task.isStartSettled;
  // When branch and bound fills its memory it rests, until the run is long enough to be granted twice as much.
  let seconds = 1;
  let restsUntil = exact ? 0 : Number.POSITIVE_INFINITY;
  while (isImproving || Number.isFinite(restsUntil)) {
    const done = spent() - began;
    if (isImproving && (done < restsUntil || LOCAL_PARTS * localWork <= done)) {
      isImproving = !local.next().done;
      localWork += spent() - began - done;
    } else {
      spend(Math.max(0, restsUntil - done));
      const memory = Math.min(Math.max(seconds * BYTES_PER_SECOND, held + BYTES.leastForNodes), limitsInForce().memory);
      searched.nodes++;
      const outcome = exact?.step(memory - held);
      if (outcome === "proven") return true;
      if (outcome === "exhausted") restsUntil = Number.POSITIVE_INFINITY;
      if (outcome === "full") {
        seconds *= 2;
        restsUntil = memory < limitsInForce().memory ? seconds * 1000 * UNITS_PER_MS : Number.POSITIVE_INFINITY;
        searched.isOutOfMemory = !Number.isFinite(restsUntil);
      }
    }
    yield exact?.bound ?? Number.POSITIVE_INFINITY;
  }
  return false;
}

/** The best contract that the allowance finds, and a bound that equals its utility once it is proven optimal. */
export function designGeneral(boxes: EssentialBox[], task: GeneralTask): Outcome {
  const { allowance, knownBound } = task;
  const problem = problemOf(boxes, task.market.picks, task.maximum);
  const starts = firstStarts(problem, task);
  if (task.start) starts.unshift(startFrom(problem, task.start));
  const best = new Incumbent(problem, task.agentMinimum);
  for (const { plan, inCap } of starts) best.offer(plan, inCap);

  const report = reporter(allowance, task.onProgress);
  let bound = toDouble(knownBound);
  let isProven = false;
  const searched = { ...NO_SEARCH };
  const end = endOf(allowance, () => {
    const plans = starts.map(({ plan }) => plan);
    const turns = alternate(problem, task, plans, best, searched);
    while (!mayStop(task, best, bound, knownBound) && !task.givesUp?.(best)) {
      const turn = turns.next();
      if (turn.done) {
        isProven = turn.value;
        return;
      }
      if (turn.value < bound) bound = turn.value;
      report(best.roughUtility, bound);
    }
  });
  if (end === "memory") searched.isOutOfMemory = true;
  searched.hasWorkLeft = end === "finished";
  const upperBound = isProven ? best.utility : boundAfter(best.utility, bound, knownBound);
  return { payments: best.payments, upperBound, searched };
}
