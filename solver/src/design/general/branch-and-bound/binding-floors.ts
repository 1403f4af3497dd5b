import type { GeneralProblem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";

/**
 * A floor binds if its item stands right on it. By rule 5, every level in use has a binding floor. Given the prizes
 * that are still unranked, a level is in one of three conditions:
 *
 * - `certain`: it is the floor of a prize in an open box, or of an unopened box's cap item. That item cannot go any
 *   lower, so the search may not leave the level before it is ranked.
 * - `possible`: it is the floor only of prizes in unopened boxes. Such a floor binds only if its box opens on this
 *   level. Otherwise the prize becomes part of a lower cap item.
 * - `none`: it is the floor of nothing that is left, so no further item belongs on it.
 */
export type Binding = "none" | "possible" | "certain";

/** Tells which levels can still be used, for whichever prizes are unranked at the moment. */
export class BindingFloors {
  /** For each level, the items that have it as their floor. */
  readonly itemsOn: number[][];
  readonly #problem: GeneralProblem;
  readonly #unranked: Unranked;

  constructor(problem: GeneralProblem, unranked: Unranked) {
    this.#problem = problem;
    this.#unranked = unranked;
    this.itemsOn = problem.levels.map(() => []);
    for (const [item, level] of problem.floor.entries()) this.itemsOn[level].push(item);
  }

  /** Whether an item is still to come and cannot go below its floor: a prize of an open box, or a cap item. */
  isCertain(item: number): boolean {
    const { prizeCount, boxOf } = this.#problem.market;
    const isOpen = this.#unranked.isOpen(boxOf[item]);
    return item >= prizeCount ? !isOpen : isOpen && this.#unranked.has(item);
  }

  at(level: number): Binding {
    const items = this.itemsOn[level];
    if (items.some((item) => this.isCertain(item))) return "certain";
    return items.some((item) => this.#unranked.has(item)) ? "possible" : "none";
  }

  /**
   * Where the binding is `possible`, the unopened boxes that could make it so. One copy stands for all of its source.
   */
  boxesOn(level: number): number[] {
    const { boxes, market } = this.#problem;
    const unopened = this.itemsOn[level].map((item) => market.boxOf[item]).filter((box) => !this.#unranked.isOpen(box));
    return [...new Map(unopened.map((box) => [boxes[box].prizes, box])).values()];
  }

  /** The highest level under this one on which the next item could stand. */
  levelUnder(level: number): number {
    let next = level - 1;
    while (this.at(next) === "none") next--;
    return next;
  }
}
