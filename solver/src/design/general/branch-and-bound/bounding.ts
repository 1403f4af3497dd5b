import { BestPrizeBound } from "../bounds/best-prize.ts";
import { type LevelRanges, OneBoxBound } from "../bounds/one-box.ts";
import { OtherBoxes } from "../bounds/other-boxes.ts";
import { roundingErrorOf } from "../bounds/rounding-error.ts";
import { sharedRentLoss } from "../bounds/shared-rent.ts";
import { SurplusBound } from "../bounds/surplus.ts";
import type { Problem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";
import { ceilingOf, type Node } from "./node.ts";

const ceilingIndex = (node: Node): number => ceilingOf(node)?.index ?? Number.POSITIVE_INFINITY;

/**
 * Applies the bounds that suit the instance to the node that is being expanded. If the instance's numbers are too large
 * or too small for doubles, only the surplus bound is used, since that one can also be worked out in integers.
 */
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
   * Lowers the node's `ahead` to the best-prize bound. It returns a cutoff: a ranking can beat the incumbent only if
   * its next item has a higher index than that.
   *
   * If `openings` are given, the bound covers only the rankings in which one of those boxes opens on the node's level.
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

  /**
   * Whether the bounds for a few wide boxes allow the unranked prizes to earn `needed`. Call it after the surplus bound
   * has been updated for the node, and before the next two methods, which read what it works out.
   */
  allows(node: Node, needed: number): boolean {
    if (!this.#fewBoxes) return true;
    const { others, oneBox } = this.#fewBoxes;
    others.update(this.#unranked, node.level, ceilingIndex(node));
    const bySharedRent = this.surplus.total - sharedRentLoss(this.#problem, others, this.#unranked, node.level);
    return !(bySharedRent < needed || oneBox.update(this.#unranked, node.level) < needed);
  }

  /** The levels that each prize can take in a ranking that earns `needed`, if the one-box bound is in use. */
  ranges(needed: number): LevelRanges | undefined {
    return this.#fewBoxes?.oneBox.ranges(needed);
  }

  /**
   * The one-box bound for a child of the node, whose move has ranked prizes of this box. It is ∞ if that is not in use.
   */
  byBox(box: number, level: number): number {
    return this.#fewBoxes?.oneBox.byBox(box, this.#unranked, level) ?? Number.POSITIVE_INFINITY;
  }
}
