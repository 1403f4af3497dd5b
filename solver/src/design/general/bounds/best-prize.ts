import { spend } from "../../../base/budget.ts";
import type { Problem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";
import { GivenBest } from "./given-best.ts";
import { type Position, Relaxation } from "./relaxation.ts";

/** To save work, a term of the bound may be overestimated by up to this part of the best prize's worth. */
const NEGLIGIBLE = 1e-6;

const WORK = { perBox: 2, perTerm: 8 };

/**
 * One prize's term of the sum. Its V is the larger of two figures: with the prize on the node's level, and on a lower
 * one.
 */
interface Term {
  prize: number;
  /** The chance that this is the worthiest prize that the boxes hold. */
  chance: number;
  onLevel: number;
  underLevel: number;
}

/**
 * This bound does most of the pruning (docs: "The best-prize bound"). The contract has no say in which prize is the
 * worthiest that the boxes hold. So the utility is at most a sum over the prizes: the chance that this one is the
 * worthiest, times a bound V on the utility in that case. `GivenBest` works out V.
 */
export class BestPrizeBound {
  readonly #problem: Problem;
  readonly #unranked: Unranked;
  readonly #relaxation: Relaxation;
  readonly #givenBest: GivenBest;
  readonly #errorAt: (reach: number) => number;
  #terms: Term[] = [];
  #total = 0;
  /** The chance that the search reaches the node. */
  #reach = 1;

  constructor(problem: Problem, unranked: Unranked, errorAt: (reach: number) => number) {
    this.#problem = problem;
    this.#unranked = unranked;
    this.#errorAt = errorAt;
    this.#relaxation = new Relaxation(problem);
    this.#givenBest = new GivenBest(problem, this.#relaxation);
  }

  /**
   * Bounds what the unranked prizes can earn, with the rounding error added. It is -∞ if no ranking from here is
   * optimal.
   */
  update(position: Position): number {
    const { market, probability } = this.#problem;
    const relaxation = this.#relaxation;
    const givenBest = this.#givenBest;
    relaxation.update(this.#unranked, position);
    const { byWorth, worth, below, mass: left } = relaxation;
    spend(WORK.perBox * market.boxCount);
    this.#reach = left.reduce((product, mass) => product * mass, 1);
    this.#terms = [];
    const negligible = NEGLIGIBLE * this.#reach * worth[byWorth[0]];
    // Go through the prizes by falling worth. `noBetter` is the chance that no box holds one of those before. It
    // reaches 0 when some box runs out of prizes. Once it is negligible, all the rest counts at the worth of the next
    // prize.
    let noBetter = this.#reach;
    let total = 0;
    let prize = byWorth[0];
    while (noBetter * worth[prize] > negligible) {
      const box = market.boxOf[prize];
      const chance = (noBetter / left[box]) * probability[prize];
      const onLevel = givenBest.onLevel(prize, position.level, position.ceiling);
      const underLevel = givenBest.underLevel(prize, left, position, negligible / chance);
      this.#terms.push({ prize, chance, onLevel, underLevel });
      if (this.#terms.length === 1 && this.#bestIsMisplaced(position.level, position.ceiling))
        return Number.NEGATIVE_INFINITY;
      total += chance * Math.max(onLevel, underLevel);
      noBetter *= below[prize] / left[box];
      left[box] = below[prize];
      if (noBetter > 0) prize = byWorth[this.#terms.length];
    }
    this.#total = total + noBetter * worth[prize] + this.#errorAt(this.#reach);
    return this.#total;
  }

  /**
   * Finds an index that the next item must exceed, for the unranked prizes to earn `needed`. Call it after `update`.
   * The next item's index becomes the ceiling of its level. So this tries ever lower ceilings, until the bound fails.
   */
  cutoff(level: number, needed: number): number {
    const terms = this.#terms;
    for (let k = 1; k < terms.length; k++) {
      spend(WORK.perTerm * k);
      const ceiling = this.#relaxation.worth[terms[k].prize];
      let bound = this.#total;
      for (let passed = 0; passed < k; passed++) {
        const { prize, chance, onLevel, underLevel } = terms[passed];
        const lowered = Math.min(onLevel, this.#givenBest.onLevel(prize, level, ceiling));
        bound -= chance * (Math.max(onLevel, underLevel) - Math.max(lowered, underLevel));
      }
      if (bound < needed || this.#bestIsMisplaced(level, ceiling)) return ceiling;
    }
    return Number.NEGATIVE_INFINITY;
  }

  /**
   * Whether the ceiling has passed over the worthiest prize, although its box is open and it would earn more by being
   * ranked right now than it can later. Moving it up would then improve any ranking from here, so none is optimal.
   */
  #bestIsMisplaced(level: number, ceiling: number): boolean {
    const { market, worth, height } = this.#problem;
    const { prize, chance, underLevel } = this.#terms[0];
    const later = Math.max(this.#givenBest.onLevel(prize, level, ceiling), underLevel);
    const loss = chance * (worth[prize] - height[level] - later);
    return this.#unranked.isOpen(market.boxOf[prize]) && loss > this.#errorAt(this.#reach);
  }
}
