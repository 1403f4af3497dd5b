import { spend } from "../../../base/budget.ts";
import type { LevelRanges, Restrictions } from "../bounds/bound.ts";
import type { GeneralProblem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";
import type { BindingFloors } from "./binding-floors.ts";
import { symmetryOf } from "./identical-boxes.ts";
import { type Move, type Moves, precedes } from "./moves.ts";
import { ceilingOf, type Node } from "./node.ts";

/**
 * Is called for each move, with the move's prizes marked as ranked for the time of the call. Cap items are built up one
 * prize at a time, so it is also called for a cap item that is not `allowed` as it is, but might be with more prizes.
 * Returning false skips all cap items that would be built from this one.
 */
export type VisitMove = (move: Move, allowed: boolean) => boolean;

const WORK = { node: 300, perBox: 20, perPrize: 2, perRangedPrize: 16, move: 60, perPrizeOfBox: 4 };

export interface Branching {
  forEach(node: Node, restrictions: Restrictions, visit: VisitMove): void;
  mayEndLevel(node: Node, move: Move): boolean;
}

/**
 * Lists the moves that are worth trying from a node. Some optimal ranking obeys all of these rules at once, so a move
 * that breaks one is left out (docs: "Branch and bound"):
 *
 * 1. On one level, items go by falling index.
 * 2. No item has a negative gain, so its index is at least its level.
 * 3. A prize does not outrank a worthier prize of its box that stands at or above its floor. This fails under a deal.
 * 4. Of two identical boxes with the same prizes left, the earlier moves first.
 * 5. An item stands above its floor only if an item of another box follows on its level.
 */
export function branchingOf(
  problem: GeneralProblem,
  moves: Moves,
  unranked: Unranked,
  floors: BindingFloors,
  hasDeal: boolean,
): Branching {
  const { market, boxes, floor, height, firstBestCap, maximum } = problem;
  const { prizeCount, boxOf } = market;
  const mustWait = symmetryOf(problem, unranked);

  /** Visits the node's moves that keep to the restrictions. */
  function forEach(node: Node, { cutoff = Number.NEGATIVE_INFINITY, ranges }: Restrictions, visit: VisitMove): void {
    const level = node.level;
    const ceiling = ceilingOf(node);
    const lowest = ranges?.lowest ?? floor;
    const last = latestAllowed(level);
    const followers = ranges && weakestFollowers(level, ranges);
    const perPrize = ranges ? WORK.perRangedPrize : WORK.perPrize;
    spend(WORK.node + WORK.perBox * market.boxCount + perPrize * market.prizeCount);

    // Tries each unranked prize of a box from the one numbered `from`: alone if the box is open, and otherwise as an
    // addition to `cap`. A box lists its prizes by falling worth, so a rule that fails on the index fails for all later
    // ones. Each worthier prize that is left out has a lowest possible level, and `skipped` is the highest of those.
    const tryPrizes = (box: number, cap: Move | undefined, from: number, skipped: number): void => {
      // Under a maximum, a cap item that cannot cover its cost yet may take in any prize, however poor.
      const needsMore = cap !== undefined && !coversCost(cap, level);
      let highestSkipped = skipped;
      for (let j = from; j < market.start[box + 1]; j++) {
        if (!unranked.has(j)) continue;
        const before = highestSkipped;
        highestSkipped = Math.max(highestSkipped, lowest[j]);
        if (!hasDeal && floor[j] <= before) continue; // Rule 3.
        if (maximum && maximum.highestLevel[j] < level) continue;
        const prize = moves.simple[j];
        if (prize.index <= cutoff) break;
        if (!needsMore) {
          if (prize.index < height[level] || (last && prize.index < last.index)) break; // Rules 2 and 1.
          if (followers && floor[j] < level && prize.index < followers[box]) continue; // Rule 5.
          if (cap && cap.prizes.length > 0 && !precedes(prize, cap)) break; // Rule 1.
        }
        unranked.toggle(j);
        tryMove(cap ? moves.extend(cap, j) : prize, j + 1, before);
        unranked.toggle(j);
      }
    };
    // Visits a move, and then the larger cap items that can be built from it.
    const tryMove = (move: Move, from: number, skipped: number): void => {
      spend(
        WORK.move +
          WORK.perPrizeOfBox * (market.start[move.box + 1] - market.start[move.box]) +
          floors.itemsOn[level].length,
      );
      const isPayable = !move.opens || coversCost(move, level);
      if (isPayable && ceiling && !precedes(ceiling, move)) return;
      const inOrder = !last || (move.opens && last.opens && move.box === last.box) || !precedes(last, move);
      const allowed = isPayable && inOrder && move.index >= height[level] && move.index > cutoff;
      if (visit(move, allowed) && move.opens) tryPrizes(move.box, move, from, skipped);
    };

    for (let box = 0; box < market.boxCount; box++) {
      if ((!unranked.isOpen(box) && firstBestCap[box] <= cutoff) || mustWait(box)) continue;
      if (maximum && !unranked.isOpen(box) && maximum.highestLevel[market.prizeCount + box] < level) continue;
      const first = market.start[box];
      const cap = unranked.isOpen(box) ? undefined : moves.smallestCap(box, level);
      if (!cap || cap.prizes.length === 0) {
        tryPrizes(box, cap, first, -1);
        continue;
      }
      for (const j of cap.prizes) unranked.toggle(j);
      tryMove(cap, first, -1);
      for (const j of cap.prizes) unranked.toggle(j);
    }
  }

  /** Without a maximum, any cap item can be paid enough. */
  function coversCost({ box, prizes }: Move, level: number): boolean {
    return maximum?.coversCost(box, prizes, level) ?? true;
  }

  /**
   * Whether rule 5 allows this move to be the last on its level. No item of another box would follow it, nor the moves
   * of its box just before it. So all of those must stand on their floors.
   */
  function mayEndLevel(node: Node, move: Move): boolean {
    let at: Node | undefined = node;
    let latest: Move | undefined = move;
    while (latest?.box === move.box) {
      if (latest.opens && floor[market.prizeCount + latest.box] < node.level) return false;
      if (latest.prizes.some((j) => floor[j] < node.level)) return false;
      latest = at && ceilingOf(at);
      at = at?.parent;
    }
    return true;
  }

  /**
   * An item that cannot go any lower must be ranked on this level, so the next move may not pass over it. This returns
   * the first such item in the order of rule 1.
   */
  function latestAllowed(level: number): Move | undefined {
    let first: Move | undefined;
    for (const item of floors.itemsOn[level]) {
      if (!floors.isCertain(item)) continue;
      const move = item < prizeCount ? moves.simple[item] : moves.smallestCap(boxOf[item], level);
      if (move.opens && !coversCost(move, level)) continue;
      if (move.prizes.length > 0 && (!first || precedes(move, first))) first = move;
    }
    return first;
  }

  /**
   * For each box, the lowest index of any item of another box that could still be ranked on this level. By rules 1 and
   * 5, a prize with a lower index than that cannot be lifted to this level, since nothing could follow it there.
   */
  function weakestFollowers(level: number, { canJoin }: LevelRanges): number[] {
    // The level's last item has this level as its floor, and by rule 2 no item has an index below the level.
    let lowest = Number.POSITIVE_INFINITY;
    for (const item of floors.itemsOn[level]) lowest = Math.min(lowest, moves.simple[item].index);
    lowest = Math.max(lowest, height[level]);
    const weakest = boxes.map((_, box) => {
      const cap = unranked.isOpen(box) ? undefined : moves.smallestCap(box, level);
      let index = cap && cap.prizes.length > 0 && canJoin(cap.prizes[0]) ? cap.index : Number.POSITIVE_INFINITY;
      for (let j = market.start[box]; j < market.start[box + 1] && moves.simple[j].index >= lowest; j++) {
        if (!unranked.has(j) || floor[j] > level || !canJoin(j)) continue;
        index = Math.min(index, (cap?.prizes.length === 0 ? moves.extend(cap, j) : moves.simple[j]).index);
      }
      return Math.max(index, lowest);
    });
    return weakest.map((_, box) => Math.min(...weakest.toSpliced(box, 1)));
  }

  return { forEach, mayEndLevel };
}
