import type { Problem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";
import type { Position, Verdict } from "./bound.ts";
import type { OtherBoxes, Slice } from "./other-boxes.ts";

/**
 * This bound is for a few boxes with many prizes each, where the other bounds are loosest (docs: "Bounds for a few wide
 * boxes"). The surplus bound in effect lets a prize's payment depend on what the other boxes hold. Here each prize of
 * one box must take a single level x. Let w be its worth, K the best worth among the other boxes, and M their highest
 * floor. Given that prize, the principal expects at most
 *
 *     E[K - M] + ∫₀ʷ P(K ≤ y, M ≤ x) dy - ∫₀ˣ P(M ≤ z) dz.
 *
 * A prize is passed over if its worth is above the ceiling. It cannot be ranked on the node's level any more, so on
 * that level it does not count towards K.
 */
export class OneBoxBound {
  readonly #lowest: Int32Array;
  /** For each prize, a bound on what the unranked prizes can earn if that one is ranked on the node's level. */
  readonly #ifOnLevel: Float64Array;
  readonly #problem: Problem;
  readonly #others: OtherBoxes;
  /** The slices for the node's level and for the next one down, without the prizes that are passed over. */
  readonly #onLevel: Slice;
  readonly #underLevel: Slice;
  /** For one box and each level, the terms of the bound that do not depend on the prize. */
  readonly #base: Float64Array;
  /** For each level and prize, the prize's part of the bound if its own level is no higher than that one. */
  readonly #partUpTo: Float64Array;

  constructor(problem: Problem, others: OtherBoxes) {
    const { market, levels } = problem;
    this.#problem = problem;
    this.#others = others;
    this.#onLevel = others.newSlice();
    this.#underLevel = others.newSlice();
    this.#lowest = new Int32Array(market.prizeCount);
    this.#ifOnLevel = new Float64Array(market.prizeCount);
    this.#base = new Float64Array(levels.length);
    this.#partUpTo = new Float64Array(levels.length * market.prizeCount);
  }

  /** Works out the bound for each box, and takes the lowest of an open box. It reads the other boxes' slices. */
  at({ unranked, level, needed }: Position): Verdict {
    const afterMove = (box: number): number => this.#byBox(box, unranked, level);
    this.#others.integrate(level, this.#onLevel, this.#others.passed);
    this.#others.integrate(level - 1, this.#underLevel, this.#others.passed);
    let ahead = Number.POSITIVE_INFINITY;
    for (let box = 0; box < this.#problem.market.boxCount; box++) {
      this.#boundPrizes(box, unranked, level);
      if (unranked.isOpen(box)) ahead = Math.min(ahead, afterMove(box));
    }
    return { ahead, afterMove, ranges: { lowest: this.#lowest, canJoin: (j) => !(this.#ifOnLevel[j] < needed) } };
  }

  /**
   * Adds up the parts of one box's unranked prizes. By rule 3, a prize that is outranked by a less worthy one must stand
   * below that one's floor. If it cannot, the bound is -∞.
   */
  #byBox(box: number, unranked: Unranked, level: number): number {
    const { market, floor } = this.#problem;
    let bound = 0;
    let highest = level;
    for (let j = market.start[box + 1] - 1; j >= market.start[box]; j--) {
      if (!unranked.has(j)) highest = Math.min(highest, floor[j] - 1);
      else if (highest < floor[j]) return Number.NEGATIVE_INFINITY;
      else bound += this.#partUpTo[highest * market.prizeCount + j];
    }
    return bound;
  }

  /** Fills in the parts, the lowest levels and `ifOnLevel` for the unranked prizes of one box. */
  #boundPrizes(box: number, unranked: Unranked, level: number): void {
    const { market, height, floor, worth, probability } = this.#problem;
    const onLevel = this.#onLevel;
    const base = this.#base;
    const partUpTo = this.#partUpTo;
    const { top, slices, passed } = this.#others;
    const wins = onLevel.mass[box];
    const rounding =
      32 * (market.prizeCount + market.boxCount + 8) * Number.EPSILON * (top + height[level]) * wins + 1e-200;
    const here = wins * (top - height[level]) - onLevel.area[box] + rounding;
    // Below the node's level, the prizes that are passed over count again, in the cases where no other box has a floor
    // on it.
    let lower = level === 0 ? here : here + this.#underLevel.area[box] - slices[level - 1].area[box];
    for (let x = level - 1; x >= 0; x--) {
      lower += (height[x + 1] - height[x]) * slices[x].mass[box];
      base[x] = lower;
    }

    let total = 0;
    for (let j = market.start[box]; j < market.start[box + 1]; j++) {
      if (!unranked.has(j)) continue;
      // This is what the prize would earn by being ranked right now. Each lower level is then compared with it.
      const now = wins * (worth[j] - height[level]);
      let best = Number.NEGATIVE_INFINITY;
      let bestCounted = Number.NEGATIVE_INFINITY;
      let lowest = Math.max(level, floor[j]);
      for (let x = floor[j]; x < level; x++) {
        const bound = base[x] + slices[x].toWorth[j];
        if (bound >= now && x < lowest) lowest = x;
        best = Math.max(best, bound);
        bestCounted = Math.max(bestCounted, base[x] + slices[x].toCounted[j]);
        partUpTo[x * market.prizeCount + j] = probability[j] * best;
      }
      const counted = passed[j] ? Number.NEGATIVE_INFINITY : here + onLevel.toCounted[j];
      if (!passed[j]) best = Math.max(best, here + onLevel.toWorth[j]);
      partUpTo[level * market.prizeCount + j] = probability[j] * best;
      this.#lowest[j] = lowest;
      total += probability[j] * Math.max(counted, bestCounted);
      this.#ifOnLevel[j] = counted < bestCounted ? probability[j] * (counted - bestCounted) : 0;
    }
    for (let j = market.start[box]; j < market.start[box + 1]; j++) this.#ifOnLevel[j] += total;
  }
}
