// Which searches the general method runs on an instance, and how they share the work (docs: "When the effort runs out").
import { endOf, limitsInForce, spent, UNITS_PER_MS } from "../../base/budget.ts";
import { reporter } from "../../base/progress.ts";
import type { Payments } from "../../model/boxes.ts";
import { toDouble } from "../../numbers/double.ts";
import { min, type Rational, ZERO } from "../../numbers/rational.ts";
import { type EssentialBox, essentialPayments, sourcesOf, spread } from "../../paper/essential-boxes.ts";
import { isHeld } from "../deal.ts";
import { boundAfter, type Designed, Headway, isWithin, mayStop, NO_SEARCH, type Task } from "../designed.ts";
import { rootPaths } from "./bounds/level-path.ts";
import { branchAndBound } from "./branch-and-bound/search.ts";
import { designGroups } from "./groups.ts";
import { searchRankings } from "./local-search/by-ranking.ts";
import { capItemsOf } from "./local-search/ranked-list.ts";
import { localSearch, seemsBetter } from "./local-search/search.ts";
import { Incumbent } from "./problem/incumbent.ts";
import { type GeneralProblem, generalProblemOf, type LevelPlan } from "./problem/problem.ts";
import { firstStarts, startFrom } from "./problem/starts.ts";
import { Selection, unpaid } from "./selection.ts";
import { type Turns, type TurnTaker, takeTurns } from "./turns.ts";

const SHARES = { local: 1, paths: 2, exact: 3 };
/**
 * Branch and bound may use `perSecond` bytes for each second of work. The instance takes `perPrize` of them for each
 * prize, and the nodes get the rest, or `leastForNodes` if that is more.
 */
const BYTES = { perSecond: 26e6, perPrize: 2100, leastForNodes: 4e6 };
/** With more prizes than this, a search of rankings under a deal or with picks would get nowhere. */
const MOST_PARETO_PRIZES = 300;
/**
 * Copies are searched in groups if a source has `copiesPerSource` on average, and there are either more than `boxes` in
 * all or too many for branch and bound. The groups get `workPerSource`. Starting branch and bound takes `workPerPrize`.
 */
const MANY = { copiesPerSource: 8, boxes: 200, workPerSource: 10 * UNITS_PER_MS, workPerPrize: 5000 };

export interface GeneralTask extends Task {
  /** No contract within the deal earns more. */
  knownBound: Rational;
  /** A contract for the boxes as given that is worth starting from. It need not be within the deal. */
  start?: Payments;
  /** Asked after each turn, with the best contract so far. The search ends when it says so. */
  givesUp?: (best: Incumbent) => boolean;
}

export type GeneralDesign = Omit<Designed, "contract">;
type Bounded = Omit<GeneralDesign, "best">;

/** What the searches of one run share. */
interface Searches {
  problem: GeneralProblem;
  best: Incumbent;
  /** Plans for the local search to start from, of which it takes the last first. */
  suggested: LevelPlan[];
  bound: number;
  isProven: boolean;
  nodes: number;
  isOutOfMemory: boolean;
}

function hasExactSearch(task: Task, prizes: number): boolean {
  return prizes <= MOST_PARETO_PRIZES || (task.market.picks === 1 && !isHeld(task));
}

function suggest({ problem, best, suggested }: Searches, plan: LevelPlan, isBetter = false): void {
  if (seemsBetter(problem, plan, best.roughUtility) || isBetter) best.offer(plan, capItemsOf(problem, plan));
  suggested.push(plan);
}

function* eachOf<Result>(results: Iterable<Result | undefined>, use: (result: Result) => void): Turns {
  for (const result of results) {
    if (result) use(result);
    yield undefined;
  }
}

/** When branch and bound fills its memory it rests, until the run is long enough to be granted twice as much. */
function* exactSteps(run: Searches): Turns {
  const { memory: limit } = limitsInForce();
  const held = BYTES.perPrize * run.problem.market.prizeCount;
  const search =
    held < limit ? branchAndBound(run.problem, run.best, (plan, isBetter) => suggest(run, plan, isBetter)) : undefined;
  for (let seconds = 1; search; ) {
    const memory = Math.min(Math.max(seconds * BYTES.perSecond, held + BYTES.leastForNodes), limit);
    run.nodes++;
    const standing = search.step(memory - held);
    run.bound = Math.min(run.bound, search.bound());
    run.isProven = standing === "proven";
    if (run.isProven || standing === "exhausted") return;
    if (standing === "full" && memory === limit) break;
    if (standing === "full") seconds *= 2;
    yield standing === "full" ? seconds * 1000 * UNITS_PER_MS : undefined;
  }
  run.isOutOfMemory = true;
}

/** The searches that suit the run. With `isSettled`, a local search has been done, and only branch and bound runs. */
function searchesOf(run: Searches, task: Task, plans: LevelPlan[], isSettled: boolean): TurnTaker[] {
  const { problem, best, suggested } = run;
  const { market, maximum } = problem;
  const minimum = toDouble(task.agentMinimum);
  const searches: TurnTaker[] = [];
  const add = (share: number, steps: Turns): void => void searches.push({ share, steps });
  if (!isSettled && !isHeld(task)) {
    const steps = eachOf(rootPaths(problem), ({ bound, plans }) => {
      run.bound = Math.min(run.bound, bound);
      for (const plan of plans) suggest(run, plan);
    });
    add(SHARES.paths, steps);
  }
  if (!isSettled) {
    const candidates = localSearch(problem, minimum, plans[0], suggested);
    const steps = eachOf(candidates, ({ plan }) => best.offer(plan, capItemsOf(problem, plan)));
    add(SHARES.local, steps);
  }
  if (!isSettled && maximum && minimum > 0 && market.prizeCount <= MOST_PARETO_PRIZES) {
    const steps = eachOf(searchRankings(problem, maximum, minimum, plans), (rows) => best.offerPayments(rows));
    add(SHARES.local, steps);
  }
  if (hasExactSearch(task, market.prizeCount)) add(SHARES.exact, exactSteps(run));
  return searches;
}

/** Runs the searches that take each copy as a box of its own. */
function searchByCopy(boxes: EssentialBox[], task: GeneralTask, selection: Selection, isSettled = false): Bounded {
  const { allowance, knownBound } = task;
  const problem = generalProblemOf(boxes, task.market.picks, task.maximum);
  const starts = firstStarts(problem, task);
  if (task.start) starts.unshift(startFrom(problem, essentialPayments(boxes, task.start)));
  const best = new Incumbent(problem, task.agentMinimum);
  for (const { plan, inCap } of starts) best.offer(plan, inCap);

  const plans = starts.map(({ plan }) => plan);
  const bound = toDouble(knownBound);
  const run = { ...NO_SEARCH, problem, best, suggested: plans.slice(1), bound, isProven: false };
  const report = reporter(allowance, task.onProgress);
  const headway = new Headway();
  let isOver = false;
  const end = endOf(allowance, () => {
    const turns = takeTurns(searchesOf(run, task, plans, isSettled));
    while (!isOver && !run.isProven && !mayStop(task, best, run.bound, knownBound) && !task.givesUp?.(best)) {
      isOver = turns.next().done === true;
      headway.note(run.bound - best.roughUtility);
      report(best.roughUtility, run.bound);
    }
  });
  const upperBound = run.isProven ? best.utility : boundAfter(best.utility, run.bound, knownBound);
  if (best.payments) selection.consider(spread(task.boxes, boxes, best.payments), upperBound);
  const isOutOfMemory = run.isOutOfMemory || end === "memory";
  const isStalled = isOver || headway.isStalled(problem.market);
  return { upperBound, searched: { nodes: run.nodes, isOutOfMemory, isStalled, hasWorkLeft: end === "finished" } };
}

/**
 * Searches the copies in groups. Branch and bound can then do little but lower the bound, and one of its nodes takes
 * work that grows with the square of the number of boxes. So its part of the allowance shrinks as fast.
 */
function searchInGroups(boxes: EssentialBox[], prizes: number, task: GeneralTask, selection: Selection): Bounded {
  const began = spent();
  const sources = sourcesOf(boxes);
  const wanted = MANY.workPerSource * sources.length;
  const { contracts, bound } = designGroups(sources, { ...task, allowance: Math.min(task.allowance, wanted) });
  for (const payments of contracts) selection.consider(spread(task.boxes, boxes, payments), task.knownBound);

  const { best } = selection;
  const knownBound = boundAfter(best?.utility ?? task.knownBound, bound, task.knownBound);
  const hasWorkLeft = task.allowance > wanted;
  const allowance = (task.allowance - (spent() - began)) * (MANY.boxes / boxes.length) ** 2;
  const isNear = best !== undefined && isWithin(task, best.utility, knownBound);
  if (isNear || !hasExactSearch(task, prizes) || allowance < MANY.workPerPrize * prizes)
    return { upperBound: knownBound, searched: { ...NO_SEARCH, hasWorkLeft, isStalled: hasWorkLeft } };
  const rest = { ...task, allowance, knownBound, start: best?.payments };
  const { upperBound, searched } = searchByCopy(boxes, rest, selection, true);
  return { upperBound, searched: { ...searched, hasWorkLeft } };
}

function search(boxes: EssentialBox[], task: GeneralTask, selection: Selection): Bounded {
  if (boxes.length === 0) return { upperBound: min(task.knownBound, ZERO), searched: NO_SEARCH };
  const prizes = boxes.reduce((sum, box) => sum + box.prizes.length, 0);
  const hasManyCopies =
    boxes.length >= MANY.copiesPerSource * sourcesOf(boxes).length &&
    (boxes.length > MANY.boxes || !hasExactSearch(task, prizes));
  return hasManyCopies ? searchInGroups(boxes, prizes, task, selection) : searchByCopy(boxes, task, selection);
}

/** The best of the contracts that the searches find and the task's rivals, held to the task's deal. */
export function searchGeneral(boxes: EssentialBox[], task: GeneralTask): GeneralDesign {
  const selection = new Selection(task);
  const { upperBound, searched } = search(boxes, task, selection);
  selection.considerRivals(boxes, upperBound);
  return { best: selection.best ?? unpaid(task), upperBound, searched };
}
