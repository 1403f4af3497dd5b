import type { Policy } from "../agent/policy.ts";
import { spend } from "../base/budget.ts";
import type { Box } from "../model/boxes.ts";
import { toDouble } from "../numbers/double.ts";
import { type Random, randomFrom } from "../numbers/random.ts";

const WORK = { run: 30, perBoxOpened: 18 };

/** The prizes that the agent holds, best first: for each, the step at which it was found and its rank. */
export class Hand {
  readonly steps: Int32Array;
  size = 0;
  /** The rank that a prize must exceed to be held. It is 0 while a pick is vacant. */
  rankToBeat = 0;
  readonly #ranks: Int32Array;

  constructor({ picks = 1 }: Policy) {
    this.steps = new Int32Array(picks);
    this.#ranks = new Int32Array(picks);
  }

  empty(): void {
    this.size = 0;
    this.rankToBeat = 0;
  }

  /** Takes a prize if it ranks high enough. If no pick is vacant, the lowest prize makes way. */
  consider(step: number, rank: number): void {
    if (rank <= this.rankToBeat) return;
    const ranks = this.#ranks;
    if (this.size < ranks.length) this.size++;
    let at = this.size - 1;
    for (; at > 0 && ranks[at - 1] < rank; at--) {
      ranks[at] = ranks[at - 1];
      this.steps[at] = this.steps[at - 1];
    }
    ranks[at] = rank;
    this.steps[at] = step;
    if (this.size === ranks.length) this.rankToBeat = ranks[this.size - 1];
  }
}

/** The running totals of a box's probabilities. The last possible prize takes whatever rounding leaves over. */
function thresholdsOf({ prizes }: Box): Float64Array {
  let total = 0;
  const thresholds = new Float64Array(prizes.map((prize) => (total += toDouble(prize.probability))));
  return thresholds.fill(
    Number.POSITIVE_INFINITY,
    prizes.findLastIndex((prize) => prize.probability.n !== 0n),
  );
}

/** Follows a policy through randomly filled boxes. After `run`, the fields describe that one search. */
export class Searcher {
  /** The prize found at each step, and how many steps were taken. */
  readonly found: Int32Array;
  steps = 0;
  /** The prizes that are selected. */
  readonly hand: Hand;
  readonly #policy: Policy;
  /** Those of each step's box. */
  readonly #thresholds: Float64Array[] = [];
  readonly #random: Random;

  constructor(boxes: Box[], policy: Policy, seed: number) {
    const { order } = policy;
    this.#policy = policy;
    this.found = new Int32Array(order.length);
    this.hand = new Hand(policy);
    for (const [step, box] of order.entries()) {
      const isCopy = step > 0 && boxes[box] === boxes[order[step - 1]];
      this.#thresholds.push(isCopy ? this.#thresholds[step - 1] : thresholdsOf(boxes[box]));
    }
    this.#random = randomFrom(seed);
  }

  run(): void {
    const { order, stopAbove, prizeRanks } = this.#policy;
    const { hand } = this;
    hand.empty();
    let step = 0;
    for (; step < order.length && hand.rankToBeat <= stopAbove[step]; step++) {
      const thresholds = this.#thresholds[step];
      const draw = this.#random();
      let prize = 0;
      for (let end = thresholds.length - 1; prize < end; ) {
        const middle = (prize + end) >> 1;
        if (draw < thresholds[middle]) end = middle;
        else prize = middle + 1;
      }
      this.found[step] = prize;
      hand.consider(step, prizeRanks[order[step]][prize]);
    }
    this.steps = step;
    spend(WORK.run + WORK.perBoxOpened * step);
  }
}
