import { spend } from "../../../budget.ts";
import type { Problem } from "../problem.ts";
import type { Unranked } from "../unranked.ts";
import { GivenBest } from "./given-best.ts";
import { type Position, Relaxation } from "./relaxation.ts";

/** A term of the bound is overestimated, to save work, if that adds at most this part of the best prize's worth. */
const NEGLIGIBLE = 1e-6;

const WORK = { perBox: 2, perTerm: 8 };

/** One prize's term: the chance that it is the best, and its V on the node's level and under it. */
interface Term {
  prize: number;
  chance: number;
  onLevel: number;
  underLevel: number;
}

/**
 * The bound that does most of the pruning. Which prize is the best that the boxes hold does not depend on the contract,
 * so the utility is at most the sum over prizes of the chance of being the best, times a bound given that.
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
    [this.#problem, this.#unranked, this.#errorAt] = [problem, unranked, errorAt];
    this.#relaxation = new Relaxation(problem);
    this.#givenBest = new GivenBest(problem, this.#relaxation);
  }

  /** The bound on what lies ahead, with its rounding error added. It is -∞ if no ranking from here is optimal. */
  update(position: Position): number {
    const { market, probability } = this.#problem;
    const [relaxation, givenBest] = [this.#relaxation, this.#givenBest];
    relaxation.update(this.#unranked, position);
    const { byWorth, worth, below, mass: left } = relaxation;
    spend(WORK.perBox * market.boxCount);
    this.#reach = left.reduce((product, mass) => product * mass, 1);
    this.#terms = [];
    const negligible = NEGLIGIBLE * this.#reach * worth[byWorth[0]];
    // `noBetter` is the chance that no box holds an earlier prize. It is 0 by the time that any box runs out.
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

  /** After `update`: an index so low that, if the next item's is no higher, less than `needed` lies ahead. */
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

  /** Whether the best prize is of an open box, is passed over, and would earn more by being ranked right now. */
  #bestIsMisplaced(level: number, ceiling: number): boolean {
    const { market, worth, height } = this.#problem;
    const { prize, chance, underLevel } = this.#terms[0];
    const later = Math.max(this.#givenBest.onLevel(prize, level, ceiling), underLevel);
    const loss = chance * (worth[prize] - height[level] - later);
    return this.#unranked.isOpen(market.boxOf[prize]) && loss > this.#errorAt(this.#reach);
  }
}
