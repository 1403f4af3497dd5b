import type { Plan, Problem } from "../problem/problem.ts";
import { Unranked } from "../problem/unranked.ts";
import type { Form } from "./greedy-run.ts";
import { LevelPaths, type Stretch } from "./level-path.ts";
import { roundingErrorOf } from "./rounding-error.ts";

/** The passes take ever more cells. Past the last, cells cost the bound less than a part in 10,000. */
const CELLS: number[] = [64, 256, 1024, 4096];
const FORMS: Form[] = ["pooled", "apart"];
/** So many of a path's longest stretches suggest a plan on one level. */
const FLAT_PLANS = 4;

/**
 * The plans that a path suggests, with the most promising last. One follows the path: each prize is on the first level
 * whose run gets down to its worth. The others have all prizes on one of its levels.
 */
function plansAlong({ market, worth, firstBestCap }: Problem, stretches: Stretch[]): Plan[] {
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

/** Ever lower bounds on all contracts, each with the plans that a path suggests. With picks there are none. */
export function* rootPaths(problem: Problem): Generator<{ bound: number; plans: Plan[] }, void> {
  if (problem.market.picks > 1 || Number.isNaN(roundingErrorOf(problem)(1))) return;
  const paths = new LevelPaths(problem);
  const root = { unranked: new Unranked(problem.market), level: problem.levels.length - 1, needed: 0 };
  const guides: Partial<Record<Form, Stretch[]>> = {};
  let lowest = Number.POSITIVE_INFINITY;
  for (const cells of CELLS) {
    for (const form of FORMS) {
      const { bound, stretches } = paths.best({ ...root, form, cells, guide: guides[form] });
      guides[form] = stretches;
      lowest = Math.min(lowest, bound);
      yield { bound: lowest, plans: plansAlong(problem, stretches) };
    }
  }
}
