// The search for sources with many copies (docs: "Many copies"). Its work does not grow with their number.
import { spent, withAllowance } from "../../base/budget.ts";
import type { Payments } from "../../model/boxes.ts";
import { toDouble } from "../../numbers/double.ts";
import { forEachCopy, type Source } from "../../paper/essential-boxes.ts";
import { isHeld } from "../deal.ts";
import type { Task } from "../designed.ts";
import { rootPaths } from "./bounds/level-path.ts";
import { searchRankings } from "./local-search/by-ranking.ts";
import { capItemsOf } from "./local-search/ranked-list.ts";
import { localSearch } from "./local-search/search.ts";
import { payPlan } from "./problem/payments.ts";
import { generalProblemOf } from "./problem/problem.ts";
import { firstStarts } from "./problem/starts.ts";

/** The copies of a source are divided into at most this many groups, each with payments of its own. */
const GROUPS = 3;

/** Runs a search within an allowance, and returns the last result that it yields, which is its best. */
function lastWithin<Result>(allowance: number, steps: Iterable<Result | undefined>): Result | undefined {
  let last: Result | undefined;
  withAllowance(allowance, () => {
    for (const result of steps) last = result ?? last;
  });
  return last;
}

/**
 * Good contracts for all copies, in which those of a group are paid alike, and a bound on all contracts. The caller
 * scores them exactly.
 */
export function designGroups(sources: Source[], task: Task): { contracts: Payments[]; bound: number } {
  // Each group is one box of the search. At first, one group of each source holds all of its copies.
  const groups = sources.flatMap(({ box, count }) =>
    Array.from({ length: Math.min(GROUPS, count) }, (_, k) => ({ box: { ...box }, count: k === 0 ? count : 0 })),
  );
  const boxes = groups.map(({ box }) => box);
  const copies = Int32Array.from(groups, ({ count }) => count);
  const problem = generalProblemOf(boxes, task.market.picks, task.maximum, copies);
  const inGroups = (rows: Payments, sizes: Int32Array): Payments =>
    forEachCopy(
      Array.from(sizes, (count) => ({ count })),
      rows,
    );
  const starts = firstStarts(problem, task);
  const contracts = starts.map(({ plan, inCap }) => inGroups(payPlan(problem, plan, inCap), copies));
  const plans = starts.map(({ plan }) => plan);
  const minimum = toDouble(task.agentMinimum);
  const maximum = minimum > 0 ? problem.maximum : undefined;
  const began = spent();
  const path = isHeld(task) ? undefined : lastWithin(task.allowance / 4, rootPaths(problem));
  const allowance = (task.allowance - (spent() - began)) / (maximum ? 2 : 1);

  const suggested = [...plans.slice(1), ...(path?.plans ?? [])];
  const best = lastWithin(allowance, localSearch(problem, minimum, plans[0], suggested));
  if (best?.copies) {
    const inCap = capItemsOf({ ...problem, copies: best.copies }, best.plan);
    contracts.push(inGroups(payPlan(problem, best.plan, inCap), best.copies));
  }
  if (maximum) {
    const rows = lastWithin(allowance, searchRankings(problem, maximum, minimum, plans));
    if (rows) contracts.push(inGroups(rows, copies));
  }
  return { contracts, bound: path?.bound ?? Number.POSITIVE_INFINITY };
}
