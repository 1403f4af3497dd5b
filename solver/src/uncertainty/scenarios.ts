// A scenario is the instance with its costs, agent values and probabilities a little off. The agent knows it.

import { randomGamma } from "d3-random";
import { perBox, prizesOf } from "../agent/layout.ts";
import type { Market } from "../agent/market.ts";
import { spend } from "../base/budget.ts";
import type { Box } from "../model/boxes.ts";
import { toDouble } from "../numbers/double.ts";
import type { Random } from "../numbers/random.ts";
import type { Rational } from "../numbers/rational.ts";
import { standardOrder } from "./order.ts";

/** In the market's order. */
export type Scenario = Record<"probability" | "agentValue" | "cost", Float64Array>;

/** An instance, and how far off the numbers may be in each box that has no `uncertainty` of its own. */
export interface Uncertain {
  boxes: Box[];
  market: Market;
  uncertainty: Rational;
}

export const DEFAULT_UNCERTAINTY: Rational = { n: 1n, d: 10n };

/** Units of work for each number copied, each uniform draw and each gamma draw. A scenario pays for being tallied too. */
const WORK = { scenario: 70, number: 3, uniform: 13, gamma: 70, setupPerPrize: 250, perBlank: 120 };

export function uncertaintyOf(box: Box, { uncertainty }: Uncertain): Rational {
  return box.uncertainty ?? uncertainty;
}

/** Whether every scenario has the box just as it is stated. */
export function isCertain(box: Box, instance: Uncertain): boolean {
  return uncertaintyOf(box, instance).n === 0n && !box.trials;
}

function inStandardOrder({ boxes, market }: Uncertain): { box: number; prizes: number[] }[] {
  const { first, start, position } = market;
  const boxAt = new Map(Array.from(first, (copy, box) => [copy, box]));
  return standardOrder(boxes).flatMap((placed) => {
    const ranks: number[] = [];
    for (const [rank, at] of placed.prizes.entries()) ranks[at] = rank;
    // The market may have cut the copies into several boxes.
    const own: { box: number; prizes: number[] }[] = [];
    for (let box = boxAt.get(placed.first) ?? 0; first[box] < placed.first + placed.count; box++) {
      const prizes = Array.from({ length: start[box + 1] - start[box] }, (_, k) => start[box] + k);
      own.push({ box, prizes: prizes.sort((i, j) => ranks[position[i]] - ranks[position[j]]) });
    }
    return own;
  });
}

export class Scenarios {
  readonly stated: Scenario;
  /** The most uniform draws that one scenario takes. */
  readonly #draws: number;
  readonly #market: Market;
  /** One for each box of the market. */
  readonly #boxes: Box[];
  /** The boxes of the market in the standard order, each with its prizes in that order. */
  readonly #order: { box: number; prizes: number[] }[];
  readonly #spreads: number[];
  readonly #random: Random;
  /** For each prize of a box with `trials`, its part of the Dirichlet distribution. */
  readonly #gammas: ((() => number) | undefined)[];

  constructor(instance: Uncertain, random: Random) {
    const { market } = instance;
    const boxes = perBox(instance.boxes, market);
    const prizes = prizesOf(instance.boxes, market);
    spend(WORK.setupPerPrize * prizes.length);
    this.stated = {
      probability: Float64Array.from(prizes, (prize) => toDouble(prize.probability)),
      agentValue: Float64Array.from(prizes, (prize) => toDouble(prize.agentValue)),
      cost: Float64Array.from(boxes, (box) => toDouble(box.cost)),
    };
    this.#market = market;
    this.#boxes = boxes;
    this.#order = inStandardOrder(instance);
    this.#random = random;
    this.#draws = 2 * prizes.length + boxes.length;
    this.#spreads = boxes.map((box) => toDouble(uncertaintyOf(box, instance)));
    const gamma = randomGamma.source(random);
    this.#gammas = prizes.map((_, j) => {
      const { trials } = boxes[market.boxOf[j]];
      if (!trials) return undefined;
      const [count, draw] = [toDouble(trials), gamma(this.stated.probability[j] * toDouble(trials))];
      // Engines differ in the last bit of a logarithm. Single precision hides that, so every machine draws alike.
      return () => Math.fround(draw() / count);
    });
  }

  /** Room for scenarios, in one buffer. */
  blanks(count: number): Scenario[] {
    const [prizes, size] = [this.stated.probability.length, this.#draws];
    const buffer = new Float64Array(count * size);
    spend(count * WORK.perBlank);
    return Array.from({ length: count }, (_, k) => ({
      probability: buffer.subarray(k * size, k * size + prizes),
      agentValue: buffer.subarray(k * size + prizes, k * size + 2 * prizes),
      cost: buffer.subarray(k * size + 2 * prizes, (k + 1) * size),
    }));
  }

  /** Fills in the next scenario. It is independent of the others, unless `uniform` says otherwise. */
  draw({ probability, agentValue, cost }: Scenario, uniform: Random = this.#random): void {
    const boxes = this.#boxes;
    const market = this.#market;
    const { stated } = this;
    let work = WORK.scenario + WORK.number * this.#draws;
    for (const { box, prizes } of this.#order) {
      const first = market.start[box];
      const end = market.start[box + 1];
      // Copies are off in the same way, even if they are paid differently.
      if (box > 0 && boxes[box] === boxes[box - 1]) {
        cost[box] = cost[box - 1];
        probability.copyWithin(first, 2 * first - end, first);
        agentValue.copyWithin(first, 2 * first - end, first);
        continue;
      }
      const spread = this.#spreads[box];
      cost[box] = stated.cost[box] * (1 + spread * (2 * uniform() - 1));
      let sum = 0;
      for (const j of prizes) {
        const gamma = this.#gammas[j];
        agentValue[j] = stated.agentValue[j] && stated.agentValue[j] * (1 + spread * (2 * uniform() - 1));
        probability[j] = gamma ? gamma() : stated.probability[j] * (1 - spread * (2 * uniform() - 1));
        sum += probability[j];
        work += (gamma ? WORK.gamma : WORK.uniform) + (agentValue[j] > 0 ? WORK.uniform : 0);
      }
      for (let j = first; j < end; j++) probability[j] /= sum;
    }
    spend(work);
  }

  /** A Latin hypercube: each uniform factor falls once in each of `count` equal parts of its range. */
  stratified(count: number): Scenario[] {
    const random = this.#random;
    const orders: Uint16Array[] = [];
    return this.blanks(count).map((scenario, k) => {
      let factor = 0;
      spend(WORK.uniform * this.#draws);
      this.draw(scenario, () => {
        // One step of a shuffle.
        orders[factor] ??= new Uint16Array(count).map((_, part) => part);
        const order = orders[factor++];
        const other = k + Math.floor(random() * (count - k));
        const part = order[other];
        order[other] = order[k];
        return (part + random()) / count;
      });
      return scenario;
    });
  }
}
