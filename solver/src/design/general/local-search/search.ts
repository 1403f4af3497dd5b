import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { spend } from "../../../base/budget.ts";
import type { Plan, Problem } from "../problem/problem.ts";
import { startAtShare } from "../problem/starts.ts";
import { type Candidate, descend, exceeds } from "./descent.ts";
import { arrange, utilityOfList, walk } from "./ranked-list.ts";

const WORK = { perturb: 1500, perturbPerItem: 15, weighPerLevel: 12 };

/** The shares, in percent, of the linear contracts whose rankings are starting points. */
const SHARES: bigint[] = [30n, 100n, 10n, 60n, 0n];
/** Where flat plans are tried, one step in this many starts from one. */
const FLAT_STARTS = 4;
const FLAT_LEVELS = 4;
/** Steps without a gain after which the search ends. */
const PATIENCE = { steps: 200, perPrize: 50 };
/** The bisection for the weight of the agent's utility starts again once its interval is this short. */
const FINEST_WEIGHT: number = 2 ** -8;

/** A change to many boxes at once, which single-box steps cannot make: lift a stretch of the list, or let one fall. */
function perturb(problem: Problem, { plan, list }: Candidate, random: (count: number) => number): Plan {
  spend(WORK.perturb + WORK.perturbPerItem * list.length);
  const placeAt = (): number => {
    const reach = ((1 + random(1000)) / 1000) ** 2;
    let place = -1;
    walk(problem, list, -1, (_, wins) => ++place >= 0 && wins > reach);
    return Math.max(0, place);
  };
  const changed = plan.slice();
  const first = placeAt();
  const second = random(4) === 0 ? random(list.length) : placeAt();
  const upper = list[Math.min(first, second)];
  const lower = list[Math.max(first, second)];
  const kind = random(4);
  for (const item of list) {
    if (item.level > upper.level || item.level < lower.level) continue;
    let level = item.level;
    if (kind <= 1 && item.index >= lower.index) level = kind === 0 ? upper.level : Math.max(upper.floor, level);
    if (kind === 2 && item.index <= upper.index) level = Math.max(item.floor, lower.level);
    if (kind === 3 && random(2) === 0) level = Math.max(item.floor, lower.floor);
    for (const j of item.prizes) changed[j] = level;
  }
  return changed;
}

/** Lowers a plan to its cheapest levels, and tells whether it then seems to earn more than `utility`. */
export function seemsBetter(problem: Problem, plan: Plan, utility: number): boolean {
  return exceeds(utilityOfList(problem, arrange(problem, plan)), utility);
}

/** A flat plan has every prize on one level. */
function flatPlan({ market }: Problem, level: number): Plan {
  return new Int32Array(market.prizeCount).fill(level);
}

/** The best flat plan that is met by trying a few levels, and then ever nearer ones around the best of those. */
function bestFlatPlan(problem: Problem): Plan {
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
    spend(WORK.weighPerLevel * problem.height.length);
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

export interface LocalTask {
  /** The agent's minimum, or 0. */
  minimum: number;
  start: Plan;
  /** Further plans to start from. The caller may add to them between steps. */
  suggested: Plan[];
  /** Whether to start from flat plans too. That is needless beside a search that suggests such plans often enough. */
  triesFlatPlans: boolean;
}

/**
 * Good plans, quickly. Each step is one descent, and yields its result if that is the best so far. Later ones start
 * from a suggested plan, or else from a linear contract or by perturbing the best plan. The steps do not depend on how
 * many will be taken, so more effort only extends the sequence. It ends when it stops improving.
 */
export function* localSearch(
  problem: Problem,
  { minimum, start, suggested, triesFlatPlans }: LocalTask,
): Generator<Candidate | undefined, void> {
  const generator = xoroshiro128plus(1);
  const random = (count: number): number => uniformInt(generator, 0, count - 1);
  const improve = minimum > 0 ? weighedDescent(minimum) : descend;
  const shares = SHARES.map((n) => ({ n, d: 100n }));
  const top = problem.levels.length - 1;
  const next = (best: Candidate): Candidate => {
    const plan = suggested.pop();
    if (plan) return improve(problem, plan);
    const share = shares.shift();
    if (share) return improve(problem, startAtShare(problem, share).plan);
    if (triesFlatPlans && random(FLAT_STARTS) === 0)
      return improve(problem, flatPlan(problem, top - random(1 + random(top + 1))));
    const grouped = best.copies ? { ...problem, copies: best.copies } : problem;
    return improve(grouped, perturb(grouped, best, random));
  };
  const patience = PATIENCE.steps + PATIENCE.perPrize * problem.market.prizeCount;
  let best = improve(problem, start);
  yield best;
  if (triesFlatPlans) suggested.push(bestFlatPlan(problem));
  for (let idle = 0; idle < patience; idle++) {
    const candidate = next(best);
    const improved = exceeds(candidate.utility, best.utility);
    if (improved) {
      best = candidate;
      idle = 0;
    }
    yield improved ? candidate : undefined;
  }
}
