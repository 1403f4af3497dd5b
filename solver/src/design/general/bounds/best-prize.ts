import type { GeneralProblem } from "../problem/problem.ts";
import type { Bound, Position } from "./bound.ts";
import { givenBestOf } from "./given-best.ts";
import { Relaxation } from "./relaxation.ts";
import { roundingErrorOf } from "./rounding-error.ts";

/** To save work, a term of the bound may be overestimated by up to this part of the best prize's worth. */
const NEGLIGIBLE = 1e-6;
/** At most this many ceilings are tried at a node, since the work grows with their square. */
const MOST_CEILINGS = 64;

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
 * worthiest, times a bound V on the utility in that case. `givenBestOf` works out V.
 */
export function bestPrizeBound(problem: GeneralProblem): Bound {
  const { market, probability, height } = problem;
  const relaxation = new Relaxation(problem);
  const givenBest = givenBestOf(problem, relaxation);
  const errorAt = roundingErrorOf(problem);

  /**
   * Whether a ceiling has passed over the worthiest prize, although its box is open and it would earn more by being
   * ranked right now than it can later. Moving it up would then improve any ranking from here, so none is optimal.
   */
  function isMisplaced({ prize, chance, underLevel }: Term, position: Position, ceiling: number): boolean {
    const later = Math.max(givenBest.onLevel(prize, position.level, ceiling), underLevel);
    const loss = chance * (problem.worth[prize] - height[position.level] - later);
    return position.unranked.isOpen(market.boxOf[prize]) && loss > errorAt(position.reach);
  }

  /** Fills in the terms by falling worth, and returns their sum. */
  function sum(position: Position, terms: Term[]): number {
    const { byWorth, worth, below, mass: left } = relaxation;
    const negligible = NEGLIGIBLE * position.reach * worth[byWorth[0]];
    // `noBetter` is the chance that no box holds one of the prizes so far. It reaches 0 when some box runs out of
    // prizes. Once it is negligible, all the rest counts at the worth of the next prize.
    let noBetter = position.reach;
    let total = 0;
    let prize = byWorth[0];
    while (noBetter * worth[prize] > negligible) {
      const box = market.boxOf[prize];
      const chance = (noBetter / left[box]) * probability[prize];
      const onLevel = givenBest.onLevel(prize, position.level, position.ceiling);
      const underLevel = givenBest.underLevel(prize, left, position, negligible / chance);
      terms.push({ prize, chance, onLevel, underLevel });
      if (terms.length === 1 && isMisplaced(terms[0], position, position.ceiling)) return Number.NEGATIVE_INFINITY;
      total += chance * Math.max(onLevel, underLevel);
      noBetter *= below[prize] / left[box];
      left[box] = below[prize];
      if (noBetter > 0) prize = byWorth[terms.length];
    }
    return total + noBetter * worth[prize];
  }

  /** The next item's index becomes the ceiling of its level. So this tries ever lower ceilings, until the bound fails. */
  function cutoffOf(position: Position, terms: Term[], total: number): number {
    for (let k = 1; k < Math.min(terms.length, MOST_CEILINGS); k++) {
      const ceiling = relaxation.worth[terms[k].prize];
      let bound = total;
      for (let passed = 0; passed < k; passed++) {
        const { prize, chance, onLevel, underLevel } = terms[passed];
        const lowered = Math.min(onLevel, givenBest.onLevel(prize, position.level, ceiling));
        bound -= chance * (Math.max(onLevel, underLevel) - Math.max(lowered, underLevel));
      }
      if (bound < position.needed || isMisplaced(terms[0], position, ceiling)) return ceiling;
    }
    return Number.NEGATIVE_INFINITY;
  }

  return (position) => {
    const verdict = { ahead: Number.NEGATIVE_INFINITY, cutoff: Number.POSITIVE_INFINITY };
    for (const opening of position.openings ?? [-1]) {
      relaxation.update(position.unranked, position.level, opening);
      const terms: Term[] = [];
      const total = sum(position, terms);
      verdict.ahead = Math.max(verdict.ahead, total);
      if (total >= position.needed) verdict.cutoff = Math.min(verdict.cutoff, cutoffOf(position, terms, total));
    }
    return verdict;
  };
}
