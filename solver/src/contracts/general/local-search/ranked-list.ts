// A plan as a ranked list in doubles, for the local search. Nothing here is trusted: its plans are scored exactly.

import { spend } from "../../../budget.ts";
import { mergeSort } from "../../../numbers/merge-sort.ts";
import type { Plan, Problem } from "../problem.ts";

const WORK = { perBox: 100, perPrize: 70, sortPerItem: 20, perComparison: 16, utility: 200, utilityPerItem: 12 };

export interface Item {
  box: number;
  prizes: number[];
  level: number;
  floor: number;
  mass: number;
  /** Worth per unit of mass, less the cost for a cap item. Within a level, a higher index goes first. */
  index: number;
  /** The mass of the box's items below this one. */
  below: number;
}

export function byRank(x: Item, y: Item): number {
  return y.level - x.level || y.index - x.index;
}

/** The items of one box, best first. Levels in the plan are raised to their floors, or to the cap, on the way. */
export function itemsOf({ market, floor, probability, worth, cost }: Problem, plan: Plan, box: number): Item[] {
  const [from, to] = [market.start[box], market.start[box + 1]];
  spend(WORK.perBox + WORK.perPrize * (to - from));
  const capFloor = floor[market.prizeCount + box];
  const cap: Item = { box, prizes: [], level: capFloor, floor: capFloor, mass: 0, index: 0, below: 0 };
  let net = -cost[box];
  const absorb = (j: number): void => {
    cap.prizes.push(j);
    cap.mass += probability[j];
    net += probability[j] * worth[j];
    cap.index = net / cap.mass;
  };
  for (let j = from; j < to; j++) cap.level = Math.max(cap.level, plan[j]);
  for (let j = from; j < to; j++) {
    plan[j] = Math.min(cap.level, Math.max(plan[j], floor[j]));
    if (floor[j] > cap.level) absorb(j);
  }
  const items = [cap];
  for (let j = from; j < to; j++) {
    if (floor[j] > cap.level) continue;
    if (plan[j] === cap.level && (cap.mass === 0 || worth[j] >= cap.index)) absorb(j);
    else
      items.push({
        box,
        prizes: [j],
        level: plan[j],
        floor: floor[j],
        mass: probability[j],
        index: worth[j],
        below: 0,
      });
  }
  mergeSort(items, byRank);
  for (let k = items.length - 1; k > 0; k--) items[k - 1].below = items[k].below + items[k].mass;
  return items;
}

/** Ranks all items, and lowers the plan to the cheapest levels for that ranking. */
export function arrange(problem: Problem, plan: Plan): Item[] {
  for (let before = Number.POSITIVE_INFINITY; ; ) {
    const list: Item[] = [];
    for (let box = 0; box < problem.market.boxCount; box++)
      for (const item of itemsOf(problem, plan, box)) list.push(item);
    spend(list.length * (WORK.sortPerItem + WORK.perComparison * Math.log2(list.length)));
    mergeSort(list, byRank);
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

/** Calls `visit` with each item's chance of winning once found, best first, until it returns false. */
export function walk(boxCount: number, list: Item[], skip: number, visit: (item: Item, wins: number) => boolean): void {
  const left = new Float64Array(boxCount).fill(1);
  let searching = 1;
  for (const item of list) {
    const wins = searching / left[item.box];
    if (!visit(item, wins)) return;
    if (item.box === skip) continue;
    left[item.box] = item.below;
    searching = wins * item.below;
    if (searching === 0) return;
  }
}

export function utilityOfList({ market, height }: Problem, list: Item[]): number {
  spend(WORK.utility + WORK.utilityPerItem * list.length);
  let utility = 0;
  walk(market.boxCount, list, -1, (item, wins) => {
    utility += wins * item.mass * (item.index - height[item.level]);
    return true;
  });
  return utility;
}
