import { spend } from "../../../base/budget.ts";
import type { LevelRanges, Restrictions } from "../bounds/bound.ts";
import type { Problem } from "../problem/problem.ts";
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
export type Visit = (move: Move, allowed: boolean) => boolean;

const WORK = { node: 300, perBox: 20, perPrize: 2, perRangedPrize: 16, move: 60, perPrizeOfBox: 4 };

/**
 * Lists the moves that are worth trying from a node. Some optimal ranking obeys all of these rules at once, so a move
 * that breaks one is left out (docs: "Branch and bound"):
 *
 * 1. On one level, items go by falling index.
 * 2. No item has a negative gain, so its index is at least its level.
 * 3. A prize does not outrank a worthier prize of its box that stands at or above its floor.
 * 4. Of two identical boxes with the same prizes left, the earlier moves first.
 * 5. An item stands above its floor only if an item of another box follows on its level.
 */
export class Branching {
  readonly #problem: Problem;
  readonly #moves: Moves;
  readonly #unranked: Unranked;
  readonly #floors: BindingFloors;
  readonly #mustWait: (box: number) => boolean;
  readonly #worthierFirst: boolean;

  /** `worthierFirst` applies rule 3, which does not hold under a minimum or a maximum. */
  constructor(problem: Problem, moves: Moves, unranked: Unranked, floors: BindingFloors, worthierFirst: boolean) {
    this.#worthierFirst = worthierFirst;
    this.#problem = problem;
    this.#moves = moves;
    this.#unranked = unranked;
    this.#floors = floors;
    this.#mustWait = symmetryOf(problem, unranked);
  }

  /** Visits the node's moves that keep to the restrictions. */
  forEach(node: Node, { cutoff = Number.NEGATIVE_INFINITY, ranges }: Restrictions, visit: Visit): void {
    const { market, floor, height, firstBestCap, maximum } = this.#problem;
    const moves = this.#moves;
    const unranked = this.#unranked;
    const level = node.level;
    const ceiling = ceilingOf(node);
    const lowest = ranges?.lowest ?? floor;
    const last = this.#latestAllowed(level, ranges);
    const followers = ranges && this.#weakestFollowers(level, ranges);
    const perPrize = ranges ? WORK.perRangedPrize : WORK.perPrize;
    spend(WORK.node + WORK.perBox * market.boxCount + perPrize * market.prizeCount);

    // Tries each unranked prize of a box from the one numbered `from`: alone if the box is open, and otherwise as an
    // addition to `cap`. A box lists its prizes by falling worth, so a rule that fails on the index fails for all later
    // ones. Each worthier prize that is left out has a lowest possible level, and `skipped` is the highest of those.
    const tryPrizes = (box: number, cap: Move | undefined, from: number, skipped: number): void => {
      // Under a maximum, a cap item that cannot cover its cost yet may take in any prize, however poor.
      const needsMore = cap !== undefined && !this.#coversCost(cap, level);
      let highestSkipped = skipped;
      for (let j = from; j < market.start[box + 1]; j++) {
        if (!unranked.has(j)) continue;
        const before = highestSkipped;
        highestSkipped = Math.max(highestSkipped, lowest[j]);
        if (this.#worthierFirst && floor[j] <= before) continue; // Rule 3.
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
          this.#floors.itemsOn[level].length,
      );
      const isPayable = !move.opens || this.#coversCost(move, level);
      if (isPayable && ceiling && !precedes(ceiling, move)) return;
      const inOrder = !last || (move.opens && last.opens && move.box === last.box) || !precedes(last, move);
      const allowed = isPayable && inOrder && move.index >= height[level] && move.index > cutoff;
      if (visit(move, allowed) && move.opens) tryPrizes(move.box, move, from, skipped);
    };

    for (let box = 0; box < market.boxCount; box++) {
      if ((!unranked.isOpen(box) && firstBestCap[box] <= cutoff) || this.#mustWait(box)) continue;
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
  #coversCost({ box, prizes }: Move, level: number): boolean {
    return this.#problem.maximum?.coversCost(box, prizes, level) ?? true;
  }

  /**
   * Whether rule 5 allows this move to be the last on its level. No item of another box would follow it, nor the moves
   * of its box just before it. So all of those must stand on their floors.
   */
  mayEndLevel(node: Node, move: Move): boolean {
    const { floor, market } = this.#problem;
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
   * The next move may not come after the move returned, in the order of rule 1.
   *
   * An item that cannot go any lower must be ranked on this level, so the next move may not pass over it. If there is
   * no such item, rule 5 still needs some floor to bind here, so the next move may not pass over all items that could.
   */
  #latestAllowed(level: number, ranges: LevelRanges | undefined): Move | undefined {
    const { prizeCount, boxOf } = this.#problem.market;
    const moves = this.#moves;
    const unranked = this.#unranked;
    let firstCertain: Move | undefined;
    let lastPossible: Move | undefined;
    let isCertain = false;
    for (const item of this.#floors.itemsOn[level]) {
      const open = unranked.isOpen(boxOf[item]);
      if (item >= prizeCount ? open : !unranked.has(item)) continue;
      const move = item < prizeCount ? moves.simple[item] : moves.smallestCap(boxOf[item], level);
      if (item < prizeCount && !open) {
        if (!lastPossible || precedes(lastPossible, move)) lastPossible = move;
        continue;
      }
      isCertain = true;
      if (move.opens && !this.#coversCost(move, level)) continue;
      if (move.prizes.length > 0 && (!firstCertain || precedes(move, firstCertain))) firstCertain = move;
    }
    let latest = isCertain ? firstCertain : lastPossible;
    for (let j = 0; ranges && j < prizeCount; j++) {
      if (ranges.lowest[j] !== level || !unranked.isOpen(boxOf[j]) || !unranked.has(j)) continue;
      if (!latest || precedes(moves.simple[j], latest)) latest = moves.simple[j];
    }
    return latest;
  }

  /**
   * For each box, the lowest index of any item of another box that could still be ranked on this level. By rules 1 and
   * 5, a prize with a lower index than that cannot be lifted to this level, since nothing could follow it there.
   */
  #weakestFollowers(level: number, { canJoin }: LevelRanges): number[] {
    const { market, height, floor, boxes } = this.#problem;
    const moves = this.#moves;
    const unranked = this.#unranked;
    // The level's last item has this level as its floor, and by rule 2 no item has an index below the level.
    let lowest = Number.POSITIVE_INFINITY;
    for (const item of this.#floors.itemsOn[level]) lowest = Math.min(lowest, moves.simple[item].index);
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
}
