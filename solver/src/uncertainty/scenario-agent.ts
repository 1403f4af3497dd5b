import { DoubleAgent } from "../agent/double-agent.ts";
import { cutsOf, type Layout, perBox, perCopy, prizesOf, type Split, splitAt } from "../agent/layout.ts";
import { generalOffer } from "../agent/offer.ts";
import { fairCapOf, rank } from "../agent/ranking.ts";
import { spend } from "../base/budget.ts";
import type { Box, Payments, Prize, Ties } from "../model/boxes.ts";
import { toDouble } from "../numbers/double.ts";
import { add } from "../numbers/rational.ts";
import { type Scenario, type Uncertain, uncertaintyOf } from "./scenarios.ts";

const WORK = { setup: 2000, setupPerPrize: 100, contract: 900, contractPerPrize: 25, splitPerPrize: 2 };

/** What stays the same for all contracts that pay the same copies alike. */
interface Setup {
  cuts: number[];
  layout: Layout;
  /** If there are cuts: the origin of each box and prize, and room for a scenario in the split layout. */
  split?: Split & { scenario: Scenario };
  agent: DoubleAgent;
  boxes: Box[];
  prizes: Prize[];
  principalValue: Float64Array;
  /** 0 for a prize whose agent value is the same in every scenario, and otherwise 1. */
  varies: Float64Array;
  /** The part of each prize's value to the agent that does not vary. */
  fixed: Float64Array;
}

function setUp(instance: Uncertain, ties: Ties, cuts: number[]): Setup {
  const split = cuts.length > 0 ? splitAt(instance.market, cuts) : undefined;
  const layout = split?.layout ?? instance.market;
  spend(WORK.setup + WORK.setupPerPrize * layout.prizeCount);
  const boxes = perBox(instance.boxes, layout);
  const prizes = prizesOf(instance.boxes, layout);
  const column = (): Float64Array => new Float64Array(layout.prizeCount);
  return {
    cuts,
    layout,
    split: split && {
      ...split,
      scenario: { probability: column(), agentValue: column(), cost: new Float64Array(layout.boxCount) },
    },
    agent: new DoubleAgent(layout, ties),
    boxes,
    prizes,
    principalValue: Float64Array.from(prizes, (prize) => toDouble(prize.principalValue)),
    varies: Float64Array.from(prizes, (_, j) => Number(uncertaintyOf(boxes[layout.boxOf[j]], instance).n > 0n)),
    fixed: column(),
  };
}

function inSplitLayout({ prizeFrom, boxFrom, scenario }: NonNullable<Setup["split"]>, given: Scenario): Scenario {
  spend(WORK.splitPerPrize * prizeFrom.length);
  for (let j = 0; j < prizeFrom.length; j++) {
    scenario.probability[j] = given.probability[prizeFrom[j]];
    scenario.agentValue[j] = given.agentValue[prizeFrom[j]];
  }
  for (let box = 0; box < boxFrom.length; box++) scenario.cost[box] = given.cost[boxFrom[box]];
  return scenario;
}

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
  #setup: Setup;

  constructor(instance: Uncertain, ties: Ties) {
    this.#instance = instance;
    this.#ties = ties;
    this.#setup = setUp(instance, ties, []);
  }

  /** The table has a row for each copy, or one for each box of the market. */
  offer(payments: Payments): void {
    const { market } = this.#instance;
    const cuts = payments.length === market.boxCount ? [] : cutsOf(market, payments);
    if (cuts.length + this.#setup.cuts.length > 0 && String(cuts) !== String(this.#setup.cuts))
      this.#setup = setUp(this.#instance, this.#ties, cuts);
    const { layout, agent, boxes, prizes, principalValue, varies, fixed } = this.#setup;
    const { start, boxOf, position, prizeCount } = layout;
    const rows = perBox(payments, layout);
    spend(WORK.contract + WORK.contractPerPrize * prizeCount);
    for (let j = 0; j < prizeCount; j++) {
      const payment = rows[boxOf[j]][position[j]];
      const amount = toDouble(payment);
      agent.kept[j] = principalValue[j] - amount;
      fixed[j] = varies[j] ? amount : toDouble(add(prizes[j].agentValue, payment));
    }

    // Even with `trials`, the cap is certain if the probabilities make no difference to the agent.
    const hasKnownCap = (box: number): boolean =>
      !varies[start[box]] &&
      (!boxes[box].trials || fixed.subarray(start[box], start[box + 1]).every((value) => value === fixed[start[box]]));
    agent.knownCap.fill(Number.NaN);
    if (!varies.includes(0)) return;
    const known = [...boxes.keys()].filter(hasKnownCap);
    if (known.length === 0) return;
    const ranking = rank(generalOffer(market, perCopy(rows, layout)), this.#ties);
    for (const box of known) {
      agent.knownCap[box] = toDouble(fairCapOf(ranking, box));
      agent.inCap.set(ranking.inCap.subarray(start[box], start[box + 1]), start[box]);
    }
  }

  /** In the scenario that `utilityIn` was last given. */
  get agentUtility(): number {
    return this.#setup.agent.agentUtility;
  }

  /** Likewise. */
  get expectedPayment(): number {
    const { agent, principalValue } = this.#setup;
    return agent.expectation(principalValue) - agent.principalUtility;
  }

  /** The scenario is in the order of the instance's market. */
  utilityIn(scenario: Scenario): number {
    const { agent, split, fixed, varies } = this.#setup;
    const { probability, agentValue, cost } = split ? inSplitLayout(split, scenario) : scenario;
    const { value } = agent;
    for (let j = 0; j < fixed.length; j++) value[j] = fixed[j] + varies[j] * agentValue[j];
    agent.respond(probability, cost);
    return agent.principalUtility;
  }
}
