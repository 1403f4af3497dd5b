// A plan as a ranked list in doubles, for the local search. The plans that it finds are scored exactly afterwards.

import { spend } from "../../../base/budget.ts";
import { sortBy } from "../../../numbers/sort.ts";
import type { GeneralProblem, LevelPlan } from "../problem/problem.ts";

const WORK = { perBox: 100, perPrize: 70, perItem: 20, perComparison: 16, walk: 600, walkPerBox: 4, walkPerItem: 15 };

/** The items that are reached more rarely than this are left out. */
const NEVER = 1e-13;
/** Under a maximum, a cost counts as covered if it is missed by no more than this part. */
const ROUNDING = 1e-12;

export interface Item {
  box: number;
  prizes: number[];
  isCap: boolean;
  level: number;
  floor: number;
  mass: number;
  /** Worth per unit of mass, less the cost for a cap item. Within a level, a higher index goes first. */
  index: number;
  /** The mass of the box's items below this one. */
  below: number;
}

function byRank(x: Item, y: Item): number {
  return y.level - x.level || y.index - x.index;
}

/**
 * The items of one box, best first. On the way, the plan's levels are raised to their floors or to the cap, and lowered
 * to what a maximum allows. Under a maximum the cap item also takes in as many prizes as it needs to cover the cost.
 */
function itemsOf(
  { market, floor, height, probability, worth, cost, maximum }: GeneralProblem,
  plan: LevelPlan,
  box: number,
): Item[] {
  const from = market.start[box];
  const to = market.start[box + 1];
  spend(WORK.perBox + WORK.perPrize * (to - from));
  const capFloor = floor[market.prizeCount + box];
  const cap: Item = { box, prizes: [], isCap: true, level: capFloor, floor: capFloor, mass: 0, index: 0, below: 0 };
  let net = -cost[box];
  let uncovered = maximum ? cost[box] * (1 - ROUNDING) : 0;
  const absorb = (j: number): void => {
    if (maximum) uncovered -= probability[j] * (maximum.valueAtMost[j] - height[cap.level]);
    plan[j] = cap.level;
    cap.prizes.push(j);
    cap.mass += probability[j];
    net += probability[j] * worth[j];
    cap.index = net / cap.mass;
  };
  for (let j = from; j < to; j++) {
    if (maximum) plan[j] = Math.min(plan[j], maximum.highestLevel[j], maximum.highestLevel[market.prizeCount + box]);
    cap.level = Math.max(cap.level, plan[j]);
  }
  for (let j = from; j < to; j++) {
    plan[j] = Math.min(cap.level, Math.max(plan[j], floor[j]));
    if (floor[j] > cap.level) absorb(j);
  }
  const outside: number[] = [];
  for (let j = from; j < to; j++) {
    if (floor[j] > cap.level) continue;
    if (plan[j] === cap.level && (cap.mass === 0 || worth[j] >= cap.index || uncovered > 0)) absorb(j);
    else outside.push(j);
  }
  const items = [cap];
  for (const j of outside) {
    if (maximum && uncovered > 0 && maximum.highestLevel[j] >= cap.level) {
      absorb(j);
      continue;
    }
    const mass = probability[j];
    items.push({ box, prizes: [j], isCap: false, level: plan[j], floor: floor[j], mass, index: worth[j], below: 0 });
  }
  sortBy(items, byRank);
  for (let k = items.length - 1; k > 0; k--) items[k - 1].below = items[k].below + items[k].mass;
  return items;
}

/** Ranks all items, and lowers the plan to the cheapest levels for that ranking. */
export function arrange(problem: GeneralProblem, plan: LevelPlan): Item[] {
  for (let before = Number.POSITIVE_INFINITY; ; ) {
    const list: Item[] = [];
    for (let box = 0; box < problem.market.boxCount; box++) {
      if (problem.copies?.[box] === 0) continue;
      for (const item of itemsOf(problem, plan, box)) list.push(item);
    }
    spend(list.length * (WORK.perItem + WORK.perComparison * Math.log2(list.length)));
    sortBy(list, byRank);
    // Rounding can rank a prize above its own cap, which then rises again each time that it is lowered.
    const total = plan.reduce((sum, level) => sum + level, 0);
    if (total >= before) return list;
    before = total;
    let lowered = false;
    for (let k = list.length - 1, level = 0; k >= 0; k--) {
      level = Math.max(level, list[k].floor);
      if (level === list[k].level) continue;
      lowered = true;
      for (const j of list[k].prizes) plan[j] = level;
    }
    if (!lowered) return list;
  }
}

/** The list with one box's items in the places that the plan now gives them. */
export function withBoxMoved(problem: GeneralProblem, plan: LevelPlan, list: Item[], box: number): Item[] {
  spend(WORK.perItem * list.length);
  const others = list.filter((item) => item.box !== box);
  return others.concat(itemsOf(problem, plan, box)).sort(byRank);
}

/** Marks the prizes of a plan's cap items, which `payPlan` needs to know under a maximum. It lowers the plan too. */
export function capItemsOf(problem: GeneralProblem, plan: LevelPlan): Uint8Array | undefined {
  if (!problem.maximum) return undefined;
  const inCap = new Uint8Array(plan.length);
  for (const item of arrange(problem, plan)) if (item.isCap) for (const j of item.prizes) inCap[j] = 1;
  return inCap;
}

/**
 * `wins` times the item's mass is how often it is selected, and `searching` is the chance that a pick is still vacant
 * after it. Returning false ends the walk.
 *
 * One copy of a box can be set aside. Its items come with `isAside`, and hinder no others. For the others, `wins` then
 * counts only the cases in which the item fills the last pick, since those are the ones that the copy could take over.
 */
type VisitItem = (item: Item, wins: number, searching: number, isAside: boolean) => boolean;

/** Visits the items, best first. `aside` is the box of which one copy is set aside, or -1. */
export function walk({ market, copies, scratch }: GeneralProblem, list: Item[], aside: number, visit: VisitItem): void {
  spend(WORK.walk + WORK.walkPerBox * market.boxCount);
  const { count, countAbove } = scratch;
  count.set(copies ?? market.count);
  if (aside >= 0) count[aside]--;
  countAbove.reset();
  let searching = 1;
  for (const item of list) {
    spend(WORK.walkPerItem);
    if (item.box === aside && !visit(item, searching, searching, true)) return;
    if (count[item.box] === 0 || item.mass === 0) continue;
    const unbeaten = countAbove.pass(item.box, item.mass, item.below);
    const before = searching;
    searching = countAbove.fewerThanPicks;
    const wins = aside < 0 ? unbeaten : (before - searching) / item.mass;
    if (!visit(item, wins, searching, false) || searching < NEVER) return;
  }
}

export function utilityOfList(problem: GeneralProblem, list: Item[]): number {
  const { height } = problem;
  let utility = 0;
  walk(problem, list, -1, (item, wins) => {
    utility += wins * item.mass * (item.index - height[item.level]);
    return true;
  });
  return utility;
}
