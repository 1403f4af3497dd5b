import type { GeneralProblem, LevelPlan } from "../problem/problem.ts";
import { improveBox } from "./best-levels.ts";
import { arrange, type Item, utilityOfList, withBoxMoved } from "./ranked-list.ts";

/** A plan with its ranked list and its utility. Where copies are paid in groups, it also has the size of each. */
export interface LocalOptimum {
  plan: LevelPlan;
  copies: Int32Array | undefined;
  list: Item[];
  utility: number;
}

/** A relative gain that is too small to chase. */
const NEGLIGIBLE = 1e-9;

/** Rounding can make a utility negative, and an equal one must not then count as a gain. */
export function exceeds(utility: number, other: number): boolean {
  return utility > other + NEGLIGIBLE * Math.abs(other);
}

/** Improves one box after another, lowering the levels after each pass, until a pass gains nothing. */
function descendByBox(problem: GeneralProblem, plan: LevelPlan): LocalOptimum {
  let best: LocalOptimum | undefined;
  for (;;) {
    let list = arrange(problem, plan);
    const utility = utilityOfList(problem, list);
    if (best && !exceeds(utility, best.utility)) return best;
    best = { plan: plan.slice(), copies: undefined, list, utility };
    for (let box = 0; box < problem.market.boxCount; box++) {
      if (improveBox(problem, plan, list, box, Math.abs(utility) * NEGLIGIBLE)) {
        list = withBoxMoved(problem, plan, list, box);
      }
    }
    if (list === best.list) return best;
  }
}

type Grouped = LocalOptimum & { copies: Int32Array };

function groupedOf(problem: GeneralProblem, plan: LevelPlan, copies: Int32Array): Grouped {
  const grouped = { ...problem, copies };
  const list = arrange(grouped, plan);
  return { plan, copies, list, utility: utilityOfList(grouped, list) };
}

/**
 * Finds the best levels for one copy of a group, and moves as many copies to them as gains most: all, half, a quarter
 * and so on. They join a group of their source that has those levels, or else fill an empty one.
 */
function regroup(problem: GeneralProblem, from: Grouped, group: number): Grouped {
  const { boxes, market } = problem;
  const { copies } = from;
  const wanted = from.plan.slice();
  const enough = (Math.abs(from.utility) * NEGLIGIBLE) / copies[group];
  if (!improveBox({ ...problem, copies }, wanted, from.list, group, enough)) return from;

  const levels = wanted.subarray(market.start[group], market.start[group + 1]);
  const hasLevels = (other: number): boolean =>
    levels.every((level, k) => from.plan[market.start[other] + k] === level);
  const others = [...boxes.keys()].filter((other) => other !== group && boxes[other].prizes === boxes[group].prizes);
  const target =
    others.find((other) => copies[other] > 0 && hasLevels(other)) ??
    others.find((other) => copies[other] === 0) ??
    group;
  let best = from;
  for (let moved = copies[group]; moved > 0; moved = target === group ? 0 : moved >> 1) {
    const plan = from.plan.slice();
    plan.set(levels, market.start[target]);
    const sizes = copies.slice();
    sizes[group] -= moved;
    sizes[target] += moved;
    const trial = groupedOf(problem, plan, sizes);
    if (exceeds(trial.utility, best.utility)) best = trial;
    else if (best !== from) break;
  }
  return best;
}

function descendByGroup(problem: GeneralProblem, plan: LevelPlan, copies: Int32Array): LocalOptimum {
  let best = groupedOf(problem, plan, copies);
  for (let before: Grouped | undefined; before !== best; ) {
    before = best;
    for (let group = 0; group < copies.length; group++)
      if (best.copies[group] > 0) best = regroup(problem, best, group);
  }
  return best;
}

/** Improves a plan until no single box, or group of copies, can be placed better. */
export function descend(problem: GeneralProblem, plan: LevelPlan): LocalOptimum {
  return problem.copies ? descendByGroup(problem, plan, problem.copies) : descendByBox(problem, plan);
}
