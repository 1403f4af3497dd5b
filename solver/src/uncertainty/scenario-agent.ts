import { DoubleAgent } from "../agent/double-agent.ts";
import { prizesOf } from "../agent/market.ts";
import { generalOffer } from "../agent/offer.ts";
import { fairCapOf, rank } from "../agent/ranking.ts";
import { spend } from "../budget.ts";
import type { Payments, Prize, Ties } from "../model.ts";
import { toDouble } from "../numbers/double.ts";
import { add } from "../numbers/rational.ts";
import { type Scenario, type Uncertain, uncertaintyOf } from "./scenarios.ts";

const WORK = { setup: 2000, setupPerPrize: 100, contract: 100, contractPerPrize: 25 };

/**
 * What the principal expects from one contract in any scenario, in doubles.
 *
 * Some ties survive the draw: equal payments where the agent has no value, copies of a box, and anything in a box
 * with no uncertainty. The first two give equal doubles by themselves. For the last, values and caps are worked out
 * exactly and rounded once, so that equal ones stay equal.
 */
export class ScenarioAgent {
  readonly #instance: Uncertain;
  readonly #ties: Ties;
  readonly #agent: DoubleAgent;
  readonly #prizes: Prize[];
  readonly #principalValue: Float64Array;
  /** 0 for a prize whose agent value is the same in every scenario, and otherwise 1. */
  readonly #varies: Float64Array;
  /** The part of each prize's value to the agent that does not vary. */
  readonly #fixed: Float64Array;

  constructor(instance: Uncertain, ties: Ties) {
    const { boxes, market } = instance;
    spend(WORK.setup + WORK.setupPerPrize * market.prizeCount);
    this.#instance = instance;
    this.#ties = ties;
    this.#agent = new DoubleAgent(market, ties);
    this.#prizes = prizesOf(boxes, market);
    this.#principalValue = Float64Array.from(this.#prizes, (prize) => toDouble(prize.principalValue));
    this.#varies = Float64Array.from(this.#prizes, (_, j) =>
      Number(uncertaintyOf(boxes[market.boxOf[j]], instance).n > 0n),
    );
    this.#fixed = new Float64Array(market.prizeCount);
  }

  offer(payments: Payments): void {
    const { boxes, market } = this.#instance;
    const { start, boxOf, position, prizeCount } = market;
    const agent = this.#agent;
    spend(WORK.contract + WORK.contractPerPrize * prizeCount);
    for (let j = 0; j < prizeCount; j++) {
      const payment = payments[boxOf[j]][position[j]];
      const amount = toDouble(payment);
      agent.kept[j] = this.#principalValue[j] - amount;
      this.#fixed[j] = this.#varies[j] ? amount : toDouble(add(this.#prizes[j].agentValue, payment));
    }

    // Even with `trials`, the cap is certain if the probabilities make no difference to the agent.
    const hasKnownCap = (box: number): boolean =>
      !this.#varies[start[box]] &&
      (!boxes[box].trials ||
        this.#fixed.subarray(start[box], start[box + 1]).every((value) => value === this.#fixed[start[box]]));
    const known = [...boxes.keys()].filter(hasKnownCap);
    agent.knownCap.fill(Number.NaN);
    if (known.length === 0) return;
    const ranking = rank(generalOffer(market, payments), this.#ties);
    for (const box of known) {
      agent.knownCap[box] = toDouble(fairCapOf(ranking, box));
      agent.inCap.set(ranking.inCap.subarray(start[box], start[box + 1]), start[box]);
    }
  }

  utilityIn({ probability, agentValue, cost }: Scenario): number {
    const agent = this.#agent;
    const { value } = agent;
    const fixed = this.#fixed;
    const varies = this.#varies;
    for (let j = 0; j < fixed.length; j++) value[j] = fixed[j] + varies[j] * agentValue[j];
    agent.respond(probability, cost);
    return agent.principalUtility;
  }
}
