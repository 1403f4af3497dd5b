import { BestPrizeBound } from "../bounds/best-prize.ts";
import { type LevelRanges, OneBoxBound } from "../bounds/one-box.ts";
import { OtherBoxes } from "../bounds/other-boxes.ts";
import { roundingErrorOf } from "../bounds/rounding-error.ts";
import { sharedRentLoss } from "../bounds/shared-rent.ts";
import { SurplusBound } from "../bounds/surplus.ts";
import type { Problem } from "../problem.ts";
import type { Unranked } from "../unranked.ts";
import { ceilingOf, type Node } from "./node.ts";

const ceilingIndex = (node: Node): number => ceilingOf(node)?.index ?? Number.POSITIVE_INFINITY;

/** Applies the bounds that suit the instance to the node in hand. With extreme numbers only the surplus bound does. */
export class Bounding {
  readonly errorAt: (reach: number) => number;
  readonly surplus: SurplusBound;
  readonly #problem: Problem;
  readonly #unranked: Unranked;
  readonly #bestPrize: BestPrizeBound | undefined;
  readonly #fewBoxes: { others: OtherBoxes; oneBox: OneBoxBound } | undefined;

  constructor(problem: Problem, unranked: Unranked) {
    this.#problem = problem;
    this.#unranked = unranked;
    this.errorAt = roundingErrorOf(problem);
    this.surplus = new SurplusBound(problem);
    if (Number.isNaN(this.errorAt(1))) return;
    this.#bestPrize = new BestPrizeBound(problem, unranked, this.errorAt);
    const others = OtherBoxes.suits(problem) && new OtherBoxes(problem);
    if (others) this.#fewBoxes = { others, oneBox: new OneBoxBound(problem, others) };
  }

  /**
   * Lowers the node's `ahead` to the best-prize bound, and returns an index that its next item must exceed.
   * If `openings` are given, the bound is for rankings in which one of those boxes opens on the node's level.
   */
  tighten(node: Node, openings: Iterable<number> = [-1]): number {
    if (!this.#bestPrize) return Number.NEGATIVE_INFINITY;
    const needed = node.needed - node.error;
    let ahead = Number.NEGATIVE_INFINITY;
    let cutoff = Number.POSITIVE_INFINITY;
    for (const opening of openings) {
      const bound = this.#bestPrize.update({ level: node.level, ceiling: ceilingIndex(node), opening });
      ahead = Math.max(ahead, bound);
      if (bound >= needed) cutoff = Math.min(cutoff, this.#bestPrize.cutoff(node.level, needed));
    }
    node.ahead = Math.min(node.ahead, ahead);
    return cutoff;
  }

  /** Once the surplus bound is updated: whether the other bounds leave room for `needed`. It prepares what follows. */
  allows(node: Node, needed: number): boolean {
    if (!this.#fewBoxes) return true;
    const { others, oneBox } = this.#fewBoxes;
    others.update(this.#unranked, node.level, ceilingIndex(node));
    const bySharedRent = this.surplus.total - sharedRentLoss(this.#problem, others, this.#unranked, node.level);
    return !(bySharedRent < needed || oneBox.update(this.#unranked, node.level) < needed);
  }

  ranges(needed: number): LevelRanges | undefined {
    return this.#fewBoxes?.oneBox.ranges(needed);
  }

  /** A bound on what lies ahead, other than the surplus bound, once prizes of one box have been ranked too. */
  byBox(box: number, level: number): number {
    return this.#fewBoxes?.oneBox.byBox(box, this.#unranked, level) ?? Number.POSITIVE_INFINITY;
  }
}
