import type { Policy } from "../agent/policy.ts";
import { spend } from "../budget.ts";
import type { Box } from "../model.ts";
import { toDouble } from "../numbers/double.ts";
import { type Random, randomFrom } from "../numbers/random.ts";

const WORK = { run: 30, perBoxOpened: 18 };

/** Follows a policy through randomly filled boxes. After `run`, the fields describe that one search. */
export class Searcher {
  /** The prize found at each step, and how many steps were taken. */
  readonly found: Int32Array;
  steps = 0;
  /** The step whose prize is selected, or -1. */
  selected = -1;
  readonly #policy: Policy;
  /** For each step, the running totals of its box's probabilities. */
  readonly #thresholds: Float64Array[];
  readonly #random: Random;

  constructor(boxes: Box[], policy: Policy, seed: number) {
    this.#policy = policy;
    this.found = new Int32Array(policy.order.length);
    this.#thresholds = policy.order.map((box) => {
      const { prizes } = boxes[box];
      let total = 0;
      const thresholds = new Float64Array(prizes.map((prize) => (total += toDouble(prize.probability))));
      return thresholds.fill(
        Number.POSITIVE_INFINITY,
        prizes.findLastIndex((prize) => prize.probability.n !== 0n),
      );
    });
    this.#random = randomFrom(seed);
  }

  run(): void {
    const { order, stopAbove, prizeRanks } = this.#policy;
    let [step, rank] = [0, 0];
    this.selected = -1;
    for (; step < order.length && rank <= stopAbove[step]; step++) {
      const thresholds = this.#thresholds[step];
      const draw = this.#random();
      let prize = 0;
      for (let end = thresholds.length - 1; prize < end; ) {
        const middle = (prize + end) >> 1;
        if (draw < thresholds[middle]) end = middle;
        else prize = middle + 1;
      }
      this.found[step] = prize;
      if (prizeRanks[order[step]][prize] <= rank) continue;
      rank = prizeRanks[order[step]][prize];
      this.selected = step;
    }
    this.steps = step;
    spend(WORK.run + WORK.perBoxOpened * step);
  }
}
