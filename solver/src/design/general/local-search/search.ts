import { randomFrom } from "../../../numbers/random.ts";
import type { GeneralProblem, LevelPlan } from "../problem/problem.ts";
import { descend, exceeds, type LocalOptimum } from "./descent.ts";
import { arrange, utilityOfList } from "./ranked-list.ts";

/** The search for the best flat plan divides its range of levels into this many parts at a time. */
const FLAT_LEVELS = 4;
/** Turns without a gain after which the search ends. */
const PATIENCE = { steps: 200, perLevel: 4 };
/** The bisection for the weight of the agent's utility starts again once its interval is this short. */
const FINEST_WEIGHT: number = 2 ** -8;

/** Lowers a plan to its cheapest levels, and tells whether it then seems to earn more than `utility`. */
export function seemsBetter(problem: GeneralProblem, plan: LevelPlan, utility: number): boolean {
  return exceeds(utilityOfList(problem, arrange(problem, plan)), utility);
}

/** A flat plan has every prize on one level. */
function flatPlan({ market }: GeneralProblem, level: number): LevelPlan {
  return new Int32Array(market.prizeCount).fill(level);
}

/** The best flat plan that is met by trying a few levels, and then ever nearer ones around the best of those. */
function bestFlatPlan(problem: GeneralProblem): LevelPlan {
  const top = problem.levels.length - 1;
  let best = { level: top, utility: Number.NEGATIVE_INFINITY };
  for (let step = top, reach = top; step > 1; reach = step) {
    step = Math.ceil(step / FLAT_LEVELS);
    const lowest = Math.max(0, best.level - reach);
    for (let level = Math.min(top, best.level + reach); level >= lowest; level -= step) {
      const utility = utilityOfList(problem, arrange(problem, flatPlan(problem, level)));
      if (utility > best.utility) best = { level, utility };
    }
  }
  return flatPlan(problem, best.level);
}

/**
 * A descent for an agent with a minimum. A ranking with the surplus S that leaves the agent A is then worth
 * S - max(A, minimum), which is no sum over items. So each descent raises S - qA instead, for a weight q from 0 to 1,
 * which is the usual utility with every level multiplied by q. Bisection looks for the q at which A meets the minimum.
 */
function weighedDescent(minimum: number): typeof descend {
  let low = 0;
  let high = 1;
  return (problem, plan) => {
    const weight = (low + high) / 2;
    const found = descend({ ...problem, height: problem.height.map((height) => weight * height) }, plan);
    const kept = utilityOfList({ ...problem, copies: found.copies }, found.list);
    const toAgent = (found.utility - kept) / (1 - weight);
    if (toAgent > minimum) low = weight;
    else high = weight;
    if (high - low < FINEST_WEIGHT) {
      low = 0;
      high = 1;
    }
    return { ...found, utility: kept - Math.max(0, minimum - toAgent) };
  };
}

/**
 * Good plans, quickly. Each step is one descent, and yields its result if that is the best so far. The first is from
 * `start`. Later ones are from the last of the `suggested` plans, to which the caller may add between steps, or else from
 * a random flat plan. The steps do not depend on how many will be taken, so more effort only extends the sequence. It
 * ends when it stops improving.
 */
export function* localSearch(
  problem: GeneralProblem,
  minimum: number,
  start: LevelPlan,
  suggested: LevelPlan[],
): Generator<LocalOptimum | undefined, void> {
  const random = randomFrom(1);
  const improve = minimum > 0 ? weighedDescent(minimum) : descend;
  // The high levels are drawn more often, since the best flat plan is usually on one of them.
  const randomLevel = (): number => problem.levels.length - 1 - Math.floor(random() * random() * problem.levels.length);
  const patience = PATIENCE.steps + PATIENCE.perLevel * problem.levels.length;
  let best = improve(problem, start);
  yield best;
  // With one pick and no deal, the level-path bound suggests good flat plans.
  if (problem.market.picks > 1 || minimum > 0 || problem.maximum) suggested.push(bestFlatPlan(problem));
  for (let idle = 0; idle < patience; idle++) {
    const candidate = improve(problem, suggested.pop() ?? flatPlan(problem, randomLevel()));
    const improved = exceeds(candidate.utility, best.utility);
    if (improved) {
      best = candidate;
      idle = 0;
    }
    yield improved ? candidate : undefined;
  }
}
