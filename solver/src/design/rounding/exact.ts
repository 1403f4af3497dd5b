// Round contracts that earn much at the stated numbers, scored exactly.

import { UNITS_PER_MS, withAllowance } from "../../base/budget.ts";
import type { Ties } from "../../model/boxes.ts";
import { type Contract, type Fee, paymentsOf } from "../../model/contracts/index.ts";
import { randomFrom } from "../../numbers/random.ts";
import { isPreferred } from "../deal.ts";
import type { Task } from "../designed.ts";
import type { Terms } from "../form.ts";
import { type Scored, score } from "../scored.ts";
import type { Counts, Grid } from "./grid.ts";
import { dropIdleTerms, type Score, searchGrid } from "./search.ts";

const FEE_WORK: number = 400 * UNITS_PER_MS;
const TRIALS_PER_TERM = 150;
/** A grid of this few fees is searched whole. That covers every share in steps of 0.1%. */
const FEW_FEES = 1100;
/** Around the exact fee: how many round ones are tried at each distance, and how far the distances go. */
const NEAR = { triesPerTerm: 6, doublings: 8 };

/** The contract that the principal prefers. It meets the agent's minimum if any that was offered does. */
export class ExactScore<Written extends Contract> implements Score {
  counts: Counts;
  best: Scored;
  readonly #task: Task;
  readonly #grid: Grid<Written>;
  readonly #ties: Ties;

  /** It begins with the better of no contract and the terms `near`, rounded in the agent's favour. */
  constructor(task: Task, grid: Grid<Written>, near: Terms, ties: Ties) {
    [this.#task, this.#grid, this.#ties] = [task, grid, ties];
    this.counts = near.map(() => 0);
    this.best = this.#scoreOf(this.counts);
    this.offer(grid.countsOf(near));
  }

  get contract(): Written {
    return this.#grid.contractAt(this.counts);
  }

  offer(next: Counts, winsTies = false): boolean {
    const scored = this.#scoreOf(next);
    const wins = winsTies ? !isPreferred(this.#task, this.best, scored) : isPreferred(this.#task, scored, this.best);
    if (wins) [this.counts, this.best] = [next, scored];
    return wins;
  }

  #scoreOf(counts: Counts): Scored {
    return score(this.#task.market, paymentsOf(this.#task.boxes, this.#grid.contractAt(counts)), this.#ties);
  }
}

/**
 * The fees that keep the agent's search as it is under `near` lie in a cone, which may be narrow. So the search starts
 * from roundings at growing distances.
 */
export function roundFee(task: Task, grid: Grid<Fee>, near: Terms, ties: Ties, allowance: number): ExactScore<Fee> {
  const score = new ExactScore(task, grid, near, ties);
  const [random, centre] = [randomFrom(1), grid.countsOf(near)];
  const tries = NEAR.triesPerTerm * near.length;
  const trials = TRIALS_PER_TERM * near.length;
  const work = Math.min(FEE_WORK, allowance);
  withAllowance(0.9 * work, () => {
    const starts = Array.from({ length: NEAR.doublings * tries }, (_, turn) => {
      const distance = 2 ** Math.floor(turn / tries);
      const shifts = grid.form.kinds.map((kind) => (kind === "threshold" ? -1 : 1) * distance * (2 * random() - 0.6));
      return grid.moved(centre, shifts);
    });
    searchGrid(grid, starts, score, {
      trials,
      wholeUpTo: FEW_FEES,
      reach: [-4, 0],
      random,
      free: [...near.keys()],
    });
  });
  withAllowance(0.1 * work, () => {
    score.offer(grid.usual(score.counts), true);
    dropIdleTerms(score, (next) => score.offer(next, true));
  });
  return score;
}
