import { spend } from "../../../budget.ts";
import { mergeSort } from "../../../numbers/merge-sort.ts";
import { compareBoxes } from "../../essential.ts";
import type { Problem } from "../problem.ts";
import type { Unranked } from "../unranked.ts";
import type { Move, Moves } from "./moves.ts";

/** `certain`: an item that must come next has this level as its floor. `possible`: a prize of an unopened box has. */
export type Binding = "none" | "possible" | "certain";

/** What the one-box bound has proven about a state. */
export interface LevelRanges {
  /** The lowest level that each prize can still take. */
  floor: Int32Array;
  /** Whether a ranking with this prize on the current level could beat the incumbent. */
  canJoin(prize: number): boolean;
}

/** Called with the move applied to the unranked. Returning false rules out every larger cap item as well. */
export type Visit = (move: Move, complete: boolean) => boolean;

/**
 * The moves worth trying from a state. Some optimal ranking obeys all of these rules at once (docs: "Any instance"):
 * 1. On one level, items go by falling index.
 * 2. No item loses the principal money.
 * 3. A prize never goes before one of its own box that has at least its worth and cannot sink under its floor.
 * 4. Of two identical boxes in the same condition, the earlier moves first.
 * 5. An item is lifted above its floor only to pass an item of another box on the same level.
 */
export class Branching {
  readonly #problem: Problem;
  readonly #moves: Moves;
  readonly #unranked: Unranked;
  /** The items whose floor is each level. */
  readonly #standing: number[][];
  /** The nearest earlier box that is identical, or -1. */
  readonly #twin: Int32Array;

  constructor(problem: Problem, moves: Moves, unranked: Unranked) {
    const { boxes, levels, floor } = problem;
    this.#problem = problem;
    this.#moves = moves;
    this.#unranked = unranked;
    this.#standing = levels.map(() => []);
    for (const [item, level] of floor.entries()) this.#standing[level].push(item);
    this.#twin = new Int32Array(boxes.length).fill(-1);
    const sorted = mergeSort([...boxes.keys()], (x, y) => compareBoxes(boxes[x], boxes[y]));
    for (let k = 1; k < sorted.length; k++) {
      if (compareBoxes(boxes[sorted[k - 1]], boxes[sorted[k]]) === 0) this.#twin[sorted[k]] = sorted[k - 1];
    }
  }

  binding(level: number): Binding {
    const { prizeCount, boxOf } = this.#problem.market;
    spend(10 + 3 * this.#standing[level].length);
    let binding: Binding = "none";
    for (const item of this.#standing[level]) {
      const open = this.#unranked.isOpen(boxOf[item]);
      if (item >= prizeCount ? !open : open && this.#unranked.has(item)) return "certain";
      if (!open) binding = "possible";
    }
    return binding;
  }

  /** The highest level under this one on which the next item could stand. */
  levelUnder(level: number): number {
    let next = level - 1;
    while (this.binding(next) === "none") next--;
    return next;
  }

  /** Whether a move, or a prize in it, could stand lower. */
  isLifted(move: Move, level: number): boolean {
    const { floor, market } = this.#problem;
    if (move.opens && floor[market.prizeCount + move.box] < level) return true;
    return move.prizes.some((j) => floor[j] < level);
  }

  forEach(level: number, ceiling: Move | undefined, ranges: LevelRanges | undefined, visit: Visit): void {
    const { market, floor, height } = this.#problem;
    const moves = this.#moves;
    const unranked = this.#unranked;
    const lowest = ranges?.floor ?? floor;
    const last = this.#latestAllowed(level, ranges);
    const weakest = this.#weakestFollower(level, ranges);
    spend(300 + 60 * market.boxCount + 16 * market.prizeCount);

    // Tries the box's remaining prizes from `from` on, alone or as additions to a cap item.
    const tryPrizes = (box: number, cap: Move | undefined, from: number, skipped: number): void => {
      let highestSkipped = skipped;
      for (let j = from; j < market.start[box + 1]; j++) {
        if (!unranked.has(j)) continue;
        const before = highestSkipped;
        highestSkipped = Math.max(highestSkipped, lowest[j]);
        if (floor[j] <= before) continue;
        const prize = moves.all[j];
        if (prize.index < height[level] || (last && prize.index < last.index)) break;
        if (floor[j] < level && prize.index < (box === weakest.box ? weakest.elsewhere : weakest.index)) continue;
        if (cap && cap.prizes.length > 0 && !moves.precedes(prize, cap)) break;
        unranked.toggle(j);
        tryMove(cap ? moves.extend(cap, j) : prize, j + 1, before);
        unranked.toggle(j);
      }
    };
    const tryMove = (move: Move, from: number, skipped: number): void => {
      spend(40);
      if (ceiling && !moves.precedes(ceiling, move)) return;
      const inOrder = !last || (move.opens && last.opens && move.box === last.box) || !moves.precedes(last, move);
      if (visit(move, inOrder && move.index >= height[level]) && move.opens) tryPrizes(move.box, move, from, skipped);
    };

    for (let box = 0; box < market.boxCount; box++) {
      if (this.#waitsForTwin(box)) continue;
      const first = market.start[box];
      const cap = unranked.isOpen(box) ? undefined : this.#smallestCap(box, level);
      if (!cap || cap.prizes.length === 0) {
        tryPrizes(box, cap, first, -1);
        continue;
      }
      for (const j of cap.prizes) unranked.toggle(j);
      tryMove(cap, first, -1);
      for (const j of cap.prizes) unranked.toggle(j);
    }
  }

  /** The prizes that the agent values above the level are in the cap item whatever is paid. */
  #smallestCap(box: number, level: number): Move {
    const { market, floor } = this.#problem;
    let cap = this.#moves.all[market.prizeCount + box];
    for (let j = market.start[box]; j < market.start[box + 1]; j++)
      if (floor[j] > level) cap = this.#moves.extend(cap, j);
    return cap;
  }

  /** By rules 1 and 5, the next move cannot come after any item that holds the level, nor after all that might. */
  #latestAllowed(level: number, ranges: LevelRanges | undefined): Move | undefined {
    const { prizeCount, boxOf } = this.#problem.market;
    const moves = this.#moves;
    let firstHeld: Move | undefined;
    let lastPossible: Move | undefined;
    let held = false;
    for (const item of this.#standing[level]) {
      const open = this.#unranked.isOpen(boxOf[item]);
      if (item >= prizeCount ? open : !this.#unranked.has(item)) continue;
      const move = item < prizeCount ? moves.all[item] : this.#smallestCap(boxOf[item], level);
      if (item < prizeCount && !open) {
        if (!lastPossible || moves.precedes(lastPossible, move)) lastPossible = move;
        continue;
      }
      held = true;
      if (move.prizes.length > 0 && (!firstHeld || moves.precedes(move, firstHeld))) firstHeld = move;
    }
    let latest = held ? firstHeld : lastPossible;
    for (let j = 0; ranges && j < prizeCount; j++) {
      if (ranges.floor[j] !== level || !this.#unranked.isOpen(boxOf[j]) || !this.#unranked.has(j)) continue;
      if (!latest || moves.precedes(moves.all[j], latest)) latest = moves.all[j];
    }
    return latest;
  }

  /** The lowest index that a later item on this level can have, its box, and the lowest in any other box. */
  #weakestFollower(level: number, ranges: LevelRanges | undefined): { index: number; box: number; elsewhere: number } {
    const { market, height } = this.#problem;
    const canJoin = (prize: number): boolean => ranges?.canJoin(prize) ?? true;
    // The level ends with an item that stands on it, and no item has an index below the level.
    let lowest = Number.POSITIVE_INFINITY;
    for (const item of this.#standing[level]) lowest = Math.min(lowest, this.#moves.all[item].index);
    lowest = Math.max(lowest, height[level]);
    const weakest = { index: Number.POSITIVE_INFINITY, box: -1, elsewhere: Number.POSITIVE_INFINITY };
    for (let box = 0; box < market.boxCount; box++) {
      const cap = this.#unranked.isOpen(box) ? undefined : this.#smallestCap(box, level);
      let index =
        cap && cap.prizes.length > 0 && canJoin(cap.prizes[0]) ? Math.max(cap.index, lowest) : Number.POSITIVE_INFINITY;
      for (let j = market.start[box]; j < market.start[box + 1] && this.#moves.all[j].index >= lowest; j++) {
        if (!this.#unranked.has(j) || this.#problem.floor[j] > level || !canJoin(j)) continue;
        const item = cap && cap.prizes.length === 0 ? this.#moves.extend(cap, j) : this.#moves.all[j];
        index = Math.min(index, Math.max(item.index, lowest));
      }
      weakest.elsewhere = Math.min(weakest.elsewhere, Math.max(index, weakest.index));
      if (index < weakest.index) [weakest.index, weakest.box] = [index, box];
    }
    return weakest;
  }

  #waitsForTwin(box: number): boolean {
    const { start } = this.#problem.market;
    const unranked = this.#unranked;
    for (let twin = this.#twin[box]; twin >= 0; twin = this.#twin[twin]) {
      spend(5);
      let same = unranked.ranked[twin] === unranked.ranked[box];
      for (let j = start[box]; same && j < start[box + 1]; j++) {
        same = unranked.has(j) === unranked.has(j - start[box] + start[twin]);
      }
      if (same) return true;
    }
    return false;
  }
}
