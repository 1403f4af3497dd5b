// The level-path bound makes all boxes share one level at each moment, and that level may only fall (docs: "The
// level-path bound"). It is for one pick.
import type { GeneralProblem, LevelPlan } from "../problem/problem.ts";
import { Unranked } from "../problem/unranked.ts";
import { bestPathsOf, type Path, type Stretch } from "./best-path.ts";
import type { Bound } from "./bound.ts";
import type { RunForm } from "./greedy-run.ts";
import { roundingErrorOf } from "./rounding-error.ts";

/** Each pass at the root has more cells than the one before, which guides it. Still more would gain almost nothing. */
const CELLS = { root: [64, 256, 1024, 4096], node: 192 };
/** The bound is worth its work at a node only with at least this many boxes, and this many prizes left in each on average. */
const SUITS = { boxes: 4, prizesLeft: 10 };
const FORMS: RunForm[] = ["pooled", "apart"];
/** This many of a path's stretches, the likeliest ones, each suggest a plan with all prizes on their level. */
const FLAT_PLANS = 4;

/**
 * The plans that a path suggests, with the most promising last. One follows the path: each prize is on the first level
 * whose run gets down to its worth. The others have all prizes on one of its levels.
 */
function plansAlong({ market, worth, firstBestCap }: GeneralProblem, stretches: Stretch[]): LevelPlan[] {
  const lowest = stretches.map(({ run, until }) => (run.findLast(({ time }) => time < until) ?? run[0]).index);
  const following = Int32Array.from(worth, (own, j) => {
    const index = Math.min(own, firstBestCap[market.boxOf[j]]);
    return stretches[lowest.findIndex((least) => least <= index)]?.level ?? 0;
  });
  const flat = stretches
    .map(({ level, until }, k) => ({ level, chance: Math.exp(-(stretches[k - 1]?.until ?? 0)) - Math.exp(-until) }))
    .sort((x, y) => x.chance - y.chance)
    .slice(-FLAT_PLANS);
  return [...flat.map(({ level }) => new Int32Array(market.prizeCount).fill(level)), following];
}

/**
 * A ranking that wins keeps the level until the time `earliest`, and no item there has a higher index than the next.
 * So this cuts the level's run off at ever lower indices, until it falls short even if all later time earns the most.
 */
function cutoffOf(
  { height, highestWorth }: GeneralProblem,
  { stretches, earliest }: Path,
  needed: number,
): number | undefined {
  const [{ run, level }] = stretches;
  const pieces = run.filter(({ time }) => time < earliest);
  const reachAfter = (n: number): number => Math.exp(-(pieces[n + 1]?.time ?? earliest));
  let most = Math.exp(-earliest) * highestWorth;
  for (const [n, { index }] of pieces.entries()) most += (reachAfter(n - 1) - reachAfter(n)) * (index - height[level]);
  for (let n = 1; n < pieces.length; n++) {
    most -= (1 - reachAfter(n - 1)) * (pieces[n - 1].index - pieces[n].index);
    if (most < needed) return pieces[n].index;
  }
  return undefined;
}

export function levelPathBound(problem: GeneralProblem, suits = SUITS): Bound | undefined {
  const { boxCount, prizeCount } = problem.market;
  const mostRanked = prizeCount - suits.prizesLeft * boxCount;
  if (boxCount < suits.boxes || mostRanked < 0) return undefined;
  const bestPath = bestPathsOf(problem);
  return ({ unranked, level, reach, needed }) => {
    if (unranked.ranked.reduce((sum, count) => sum + count) > mostRanked) return { ahead: Number.POSITIVE_INFINITY };
    const neededIfReached = needed / reach;
    const path = bestPath({ unranked, level, form: "pooled", cells: CELLS.node, needed: neededIfReached });
    if (path.bound < neededIfReached) return { ahead: reach * path.bound };
    return { ahead: reach * path.bound, cutoff: cutoffOf(problem, path, neededIfReached), longest: path.latest };
  };
}

/** Ever lower bounds on all contracts, each with the plans that a path suggests. With picks there are none. */
export function* rootPaths(problem: GeneralProblem): Generator<{ bound: number; plans: LevelPlan[] }, void> {
  if (problem.market.picks > 1 || Number.isNaN(roundingErrorOf(problem)(1))) return;
  const bestPath = bestPathsOf(problem);
  const root = {
    unranked: new Unranked(problem.market),
    level: problem.levels.length - 1,
    needed: Number.NEGATIVE_INFINITY,
  };
  let paths: Path[] = [];
  let lowest = Number.POSITIVE_INFINITY;
  for (const cells of CELLS.root) {
    paths = FORMS.map((form, k) => bestPath({ ...root, form, cells, guide: paths[k]?.stretches }));
    lowest = Math.min(lowest, ...paths.map(({ bound }) => bound));
    yield { bound: lowest, plans: paths.flatMap(({ stretches }) => plansAlong(problem, stretches)) };
  }
}
