import { spend } from "../../../budget.ts";
import type { Problem } from "../problem.ts";
import type { Unranked } from "../unranked.ts";
import type { OtherBoxes, Slice } from "./other-boxes.ts";

/** What the bound proves about the levels that a prize can take. */
export interface LevelRanges {
  /** Anywhere lower, a prize would earn less than by being ranked right now. */
  lowest: Int32Array;
  /** Whether a ranking with this prize on the node's level could beat the incumbent. */
  canJoin(prize: number): boolean;
}

const WORK = { perPrizeSummed: 4, perPrize: 12, perLevel: 5 };

/**
 * A bound for a few boxes with many prizes, where the others are loosest. The surplus bound lets a prize's payment
 * depend on what the other boxes hold. Here each prize of one box takes one level x for all cases. With w its worth,
 * K the best worth and M the highest floor among the other boxes, the principal then expects at most
 *
 *     E[K - M] + ∫₀ʷ P(K ≤ y, M ≤ x) dy - ∫₀ˣ P(M ≤ z) dz.
 *
 * A prize that the current level has passed over cannot win on that level, so there it does not count towards K.
 */
export class OneBoxBound {
  readonly #lowest: Int32Array;
  /** A bound on what lies ahead if a prize is ranked on the current level. */
  readonly #ifOnLevel: Float64Array;
  readonly #problem: Problem;
  readonly #others: OtherBoxes;
  /** Slices without the prizes passed over, on the current level and under it. */
  readonly #onLevel: Slice;
  readonly #underLevel: Slice;
  /** For one box and each level, the terms of the bound that do not depend on the prize. */
  readonly #base: Float64Array;
  /** For each level and prize, the prize's part of the bound if it ends no higher. */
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

  /** The bound at the node for which the other boxes were last updated. */
  update(unranked: Unranked, level: number): number {
    const { market } = this.#problem;
    this.#others.integrate(level, this.#onLevel, this.#others.passed);
    this.#others.integrate(level - 1, this.#underLevel, this.#others.passed);
    let bound = Number.POSITIVE_INFINITY;
    for (let box = 0; box < market.boxCount; box++) {
      this.#boundPrizes(box, unranked, level);
      if (unranked.isOpen(box)) bound = Math.min(bound, this.byBox(box, unranked, level));
    }
    return bound;
  }

  /** For rankings in which what lies ahead earns at least `needed`. */
  ranges(needed: number): LevelRanges {
    return { lowest: this.#lowest, canJoin: (prize) => !(this.#ifOnLevel[prize] < needed) };
  }

  /**
   * The bound as the sum of one box's parts. After `update`, prizes of that box alone may have been ranked.
   * A prize that a less worthy one has passed must end under that one's floor, and if it cannot, the bound is -∞.
   */
  byBox(box: number, unranked: Unranked, level: number): number {
    const { market, floor } = this.#problem;
    spend(WORK.perPrizeSummed * (market.start[box + 1] - market.start[box]));
    let [bound, highest] = [0, level];
    for (let j = market.start[box + 1] - 1; j >= market.start[box]; j--) {
      if (!unranked.has(j)) highest = Math.min(highest, floor[j] - 1);
      else if (highest < floor[j]) return Number.NEGATIVE_INFINITY;
      else bound += this.#partUpTo[highest * market.prizeCount + j];
    }
    return bound;
  }

  #boundPrizes(box: number, unranked: Unranked, level: number): void {
    const { market, height, floor, worth, probability } = this.#problem;
    const [onLevel, base, partUpTo] = [this.#onLevel, this.#base, this.#partUpTo];
    const { top, slices, passed } = this.#others;
    const wins = onLevel.mass[box];
    const rounding =
      32 * (market.prizeCount + market.boxCount + 8) * Number.EPSILON * (top + height[level]) * wins + 1e-200;
    const here = wins * (top - height[level]) - onLevel.area[box] + rounding;
    // Under the current level, the prizes passed over count again wherever no other box holds that level.
    let lower = level === 0 ? here : here + this.#underLevel.area[box] - slices[level - 1].area[box];
    for (let x = level - 1; x >= 0; x--) {
      lower += (height[x + 1] - height[x]) * slices[x].mass[box];
      base[x] = lower;
    }

    let total = 0;
    for (let j = market.start[box]; j < market.start[box + 1]; j++) {
      if (!unranked.has(j)) continue;
      spend(WORK.perPrize + WORK.perLevel * Math.max(0, level - floor[j]));
      const now = wins * (worth[j] - height[level]);
      let [best, bestCounted, lowest] = [Number.NEGATIVE_INFINITY, Number.NEGATIVE_INFINITY, Math.max(level, floor[j])];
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
