// Whether a small change in one number would call for a much different fee.
import { perBox, prizesOf } from "../agent/layout.ts";
import { type Contract, paymentsOf } from "../model/contracts/index.ts";
import { toDouble } from "../numbers/double.ts";
import { randomFrom } from "../numbers/random.ts";
import { compare, min, ZERO } from "../numbers/rational.ts";
import type { RobustTask } from "../uncertainty/robust/task.ts";
import { Sample } from "../uncertainty/sample.ts";
import { ScenarioAgent } from "../uncertainty/scenario-agent.ts";
import { type Scenario, Scenarios, uncertaintyOf } from "../uncertainty/scenarios.ts";
import { fallbacksOf } from "../uncertainty/signing.ts";

/** A number is moved by its uncertainty, and by no more than this part. */
const LARGEST_CHANGE = 0.1;
const SCENARIOS = 24;
/** Only so many boxes are looked at, and fewer in an instance of more than `prizes` prizes. */
const MOST = { boxes: 8, prizes: 500 };

export interface Reversal {
  /** A box of the market. */
  box: number;
  /** Its cost, or the odds of finding anything but its worst prize. */
  number: "cost" | "chance";
  /** The part by which the number is moved, up or down. */
  change: number;
  /** The contract that then earns most, and the estimate of how much more than the held one. */
  better: Contract;
  gain: number;
}

/**
 * Moves each number alone, with all numbers as uncertain as before, and finds the move after which one of the `others`
 * is furthest ahead of the `held` contract. `boxes` are those of the market, the most important first.
 */
export function largestReversal(
  task: RobustTask,
  held: Contract,
  others: Contract[],
  boxes: number[],
): Reversal | undefined {
  const { uncertain, market, ties } = task;
  let largest: Reversal | undefined;
  const scenarios = new Scenarios(uncertain, randomFrom(task.seed, 2));
  const drawn = scenarios.stratified(SCENARIOS);
  const moved = scenarios.blanks(SCENARIOS);
  const fallbackIn = fallbacksOf(uncertain, ties, task.outsideOption);
  const agent = new ScenarioAgent(uncertain, ties);
  const contracts = [held, ...others];
  const tables = contracts.map((contract) => paymentsOf(task.boxes, contract));
  const values = prizesOf(task.boxes, market).map(({ principalValue }) => principalValue);

  const move = (scenario: Scenario, { box, number, change }: Pick<Reversal, "box" | "number" | "change">): void => {
    if (number === "cost") {
      scenario.cost[box] *= 1 + change;
      return;
    }
    const own = values.slice(market.start[box], market.start[box + 1]);
    const worst = own.reduce(min);
    const chances = scenario.probability.subarray(market.start[box], market.start[box + 1]);
    const weights = chances.map((chance, j) => (compare(own[j], worst) > 0 ? chance * (1 + change) : chance));
    const total = weights.reduce((sum, weight) => sum + weight);
    chances.set(weights.map((weight) => weight / total));
  };

  for (const box of boxes.slice(0, Math.ceil(MOST.boxes * Math.min(1, MOST.prizes / market.prizeCount)))) {
    const size = Math.min(LARGEST_CHANGE, toDouble(uncertaintyOf(perBox(task.boxes, market)[box], uncertain)));
    const moves = (["cost", "chance"] as const).flatMap((number) =>
      [size, -size].map((change) => ({ box, number, change })),
    );
    for (const each of size > 0 ? moves : []) {
      for (const [k, scenario] of moved.entries()) {
        for (const field of ["probability", "agentValue", "cost"] as const) scenario[field].set(drawn[k][field]);
        move(scenario, each);
      }
      const fallbacks = moved.map(fallbackIn);
      const [own, ...means] = contracts.map(({ retainer = ZERO }, k) =>
        new Sample(moved, agent, fallbacks, toDouble(retainer)).meanOf(tables[k]),
      );
      for (const [k, mean] of means.entries())
        if (mean - own > (largest?.gain ?? 0)) largest = { ...each, better: others[k], gain: mean - own };
    }
  }
  return largest;
}
