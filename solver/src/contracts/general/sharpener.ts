import { spend } from "../../budget.ts";
import type { Outlook } from "./outlook.ts";
import type { Problem } from "./problem.ts";
import type { Remainder } from "./remainder.ts";

/** A point on the axis of worth: a prize's own worth, or that worth cut off at its box's first-best cap. */
interface Mark {
  prize: number;
  box: number;
  worth: number;
  floor: number;
  capped: boolean;
  /** Whether it stands for its prize in the state in hand. */
  counts: boolean;
}

/**
 * A tighter outlook for a few boxes with many prizes, where the plain one is loosest. The plain outlook lets a prize's
 * payment depend on what the other boxes hold. Here prize j must take one level x for all cases. With K the best worth
 * and M the highest floor among the other boxes, the principal then expects at most
 *
 *     E[K - M] + ∫₀ʷ P(K ≤ y, M ≤ x) dy - ∫₀ˣ P(M ≤ z) dz.
 *
 * The best x bounds the prize's part. And a level at which even this is less than ranking the prize right now would
 * earn is one that the prize never takes, which raises its floor.
 */
export class Sharpener {
  /** Each remaining prize's lowest level in any optimal ranking from this state. */
  readonly floor: Int32Array;
  readonly #problem: Problem;
  readonly #outlook: Outlook;
  /** By rising worth. A capped mark counts until its box is open, and the prize's own mark after that. */
  readonly #marks: Mark[];
  readonly #present: Mark[] = [];
  /** The first integral for each level and prize, and the second for each level and box. */
  readonly #joint: Float64Array;
  readonly #paid: Float64Array;
  /** For each level, the highest one up to it on which something stands. The first integral is stored there. */
  readonly #storedAt: Int32Array;
  readonly #mass: Float64Array;
  readonly #others: Float64Array;
  readonly #area: Float64Array;

  /** The most work that one call takes. */
  static workFor({ market, levels }: Problem): number {
    return levels.length * market.prizeCount * (6 + 2 * market.boxCount);
  }

  constructor(problem: Problem, outlook: Outlook) {
    const { market, worth, levels, floor } = problem;
    const { prizeCount, boxCount, boxOf } = market;
    this.#problem = problem;
    this.#outlook = outlook;
    this.#marks = [...worth.keys()]
      .flatMap((prize) => {
        const [box, cap] = [boxOf[prize], prizeCount + boxOf[prize]];
        const cappedWorth = Math.min(worth[prize], outlook.surplus.value[cap]);
        return [
          { prize, box, worth: worth[prize], floor: floor[prize], capped: false, counts: false },
          { prize, box, worth: cappedWorth, floor: Math.min(floor[prize], floor[cap]), capped: true, counts: false },
        ];
      })
      .sort((x, y) => x.worth - y.worth);
    this.floor = new Int32Array(prizeCount);
    this.#joint = new Float64Array(levels.length * prizeCount);
    this.#paid = new Float64Array(levels.length * boxCount);
    this.#storedAt = new Int32Array(levels.length);
    [this.#mass, this.#others, this.#area] = [0, 1, 2].map(() => new Float64Array(boxCount));
  }

  /** Lowers the outlook's parts and fills in `floor`, for a state whose next item is on `level`. */
  sharpen(remainder: Remainder, level: number): void {
    const { market, height, floor, worth, probability } = this.#problem;
    const { prizeCount, boxCount, boxOf } = market;
    const [joint, paid, storedAt, others] = [this.#joint, this.#paid, this.#storedAt, this.#others];
    const top = this.#gather(remainder);
    spend(100 + 12 * prizeCount + level * (this.#present.length + 2 * boxCount));
    this.#integrate(0);
    for (let x = 1; x <= level; x++) {
      for (let box = 0; box < boxCount; box++) {
        paid[x * boxCount + box] = paid[(x - 1) * boxCount + box] + (height[x] - height[x - 1]) * others[box];
      }
      if (storedAt[x] === x) this.#integrate(x);
      else storedAt[x] = storedAt[x - 1];
    }

    // The last pass took in every prize, so it leaves the others' whole mass, and the area under P(K ≤ y).
    const rounding = 16 * (prizeCount + boxCount + 8) * Number.EPSILON * (top + height[level]);
    for (let j = 0; j < prizeCount; j++) {
      this.floor[j] = floor[j];
      if (!remainder.has(j) || floor[j] > level) continue;
      const box = boxOf[j];
      const wins = others[box];
      const without = wins * (top - height[level] + rounding) + 1e-200 - this.#area[box] + paid[level * boxCount + box];
      const now = wins * (worth[j] - height[level]);
      let [best, lowest] = [Number.NEGATIVE_INFINITY, level];
      for (let x = level; x >= floor[j]; x--) {
        const bound = without + joint[storedAt[x] * prizeCount + j] - paid[x * boxCount + box];
        if (bound > best) best = bound;
        if (bound >= now) lowest = x;
      }
      this.floor[j] = lowest;
      this.#outlook.part[j] = Math.min(this.#outlook.part[j], probability[j] * best);
    }
  }

  /** Lists the marks of the remaining prizes, notes the levels on which they stand, and gives the highest worth. */
  #gather(remainder: Remainder): number {
    const present = this.#present;
    let count = 0;
    this.#storedAt.fill(0);
    for (const mark of this.#marks) {
      mark.counts = mark.capped !== remainder.isOpen(mark.box);
      if (!remainder.has(mark.prize) || (mark.capped && !mark.counts)) continue;
      present[count++] = mark;
      if (mark.counts) this.#storedAt[mark.floor] = mark.floor;
    }
    present.length = count;
    return present[count - 1].worth;
  }

  /** Goes up the axis of worth, taking in the prizes whose floor is at most x. */
  #integrate(x: number): void {
    const { market, probability } = this.#problem;
    const { prizeCount, boxCount } = market;
    const [mass, others, area, joint] = [this.#mass, this.#others, this.#area, this.#joint];
    spend(this.#present.length * (4 + 3 * boxCount));
    for (let box = 0; box < boxCount; box++) {
      mass[box] = 0;
      area[box] = 0;
      others[box] = boxCount === 1 ? 1 : 0;
    }
    // The areas are brought up to date only when the masses change.
    let reached = 0;
    for (const { prize, box, worth, floor, capped, counts } of this.#present) {
      if (!capped) joint[x * prizeCount + prize] = area[box] + others[box] * (worth - reached);
      if (!counts || floor > x) continue;
      mass[box] += probability[prize];
      for (let k = 0, product = 1; k < boxCount; product *= mass[k++]) {
        area[k] += others[k] * (worth - reached);
        others[k] = product;
      }
      for (let k = boxCount - 1, product = 1; k >= 0; product *= mass[k--]) others[k] *= product;
      reached = worth;
    }
    const top = this.#present[this.#present.length - 1].worth;
    for (let box = 0; box < boxCount; box++) area[box] += others[box] * (top - reached);
  }
}
