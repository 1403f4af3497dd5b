// Round contracts at the stated numbers, in doubles. A robust contract must meet the agent's minimum there, and the
// best ones usually give the agent little more. So the search scales contracts to keep the agent's utility level.

import type { Counts, Grid } from "../../design/rounding/grid.ts";
import type { Payments } from "../../model/boxes.ts";
import { paymentsOf } from "../../model/contracts/index.ts";
import { toDouble } from "../../numbers/double.ts";
import { ScenarioAgent } from "../scenario-agent.ts";
import type { Scenario } from "../scenarios.ts";
import { signs } from "../signing.ts";
import type { RobustTask } from "./task.ts";

/** Scaling takes steps of the secant method, and ends with one that changes the factor by only a small part. */
const SCALING = { steps: 6, largestChange: 8, smallChange: 0.03 };
/** A start is scaled to the agent's minimum and then by this, since at the minimum the agent declines half the time. */
const START_MARKUP = 1.04;

export class AtStated {
  readonly grid: Grid;
  readonly #task: RobustTask;
  readonly #scenario: Scenario;
  readonly #agent: ScenarioAgent;
  /** What the agent must net apart from the retainer, and what it nets unpaid. */
  readonly #minimum: number;
  readonly #unpaid: number;
  #levelWith: { counts: Counts; utility: number } | undefined;
  #last: { counts: Counts; payments: Payments } | undefined;

  constructor(task: RobustTask, grid: Grid, stated: Scenario) {
    [this.#task, this.grid, this.#scenario] = [task, grid, stated];
    this.#agent = new ScenarioAgent(task.uncertain, task.ties);
    this.#minimum = toDouble(task.agentMinimum);
    this.#unpaid = this.respondTo(grid.spans.map(() => 0)).agentUtility;
  }

  /** A contract is tested and then scored, so the last one's payments are kept. */
  paymentsAt(counts: Counts): Payments {
    if (this.#last?.counts !== counts)
      this.#last = { counts, payments: paymentsOf(this.#task.boxes, this.grid.contractAt(counts)) };
    return this.#last.payments;
  }

  respondTo(counts: Counts): Pick<ScenarioAgent, "agentUtility" | "expectedPayment"> {
    this.#agent.offer(this.paymentsAt(counts));
    this.#agent.utilityIn(this.#scenario);
    return this.#agent;
  }

  /** Whether the task admits the contract, and the agent would sign it. */
  isAllowed(counts: Counts): boolean {
    if (this.#task.admits?.(this.paymentsAt(counts)) === false) return false;
    const fallback = { agent: this.#minimum, principal: 0 };
    return !this.#task.outsideOption || signs(this.respondTo(counts).agentUtility, 0, fallback);
  }

  /** Where the agent may decline, the contract `after` is scaled so that it nets about what it does from `before`. */
  level(before: Counts, after: Counts): Counts {
    if (!this.#task.outsideOption) return after;
    if (this.#levelWith?.counts !== before)
      this.#levelWith = { counts: before, utility: this.respondTo(before).agentUtility };
    return this.#scaledTo(after, this.#levelWith.utility);
  }

  /** Under a minimum, few contracts that are made up at random are worth a look until they are scaled to it. */
  nearMinimum(counts: Counts): Counts {
    return this.#minimum > 0 ? this.grid.scaled(this.#scaledTo(counts, this.#minimum), START_MARKUP) : counts;
  }

  /** The contract with all its payments or shares times one factor, such that the agent nets about `target`. */
  #scaledTo(counts: Counts, target: number): Counts {
    let before = { factor: 0, utility: this.#unpaid };
    let factor = 1;
    let scaled = counts;
    for (let step = 0; step < SCALING.steps; step++) {
      const utility = this.respondTo(scaled).agentUtility;
      const slope = (utility - before.utility) / (factor - before.factor);
      const next = slope > 0 ? factor + (target - utility) / slope : utility < target ? Number.POSITIVE_INFINITY : 0;
      before = { factor, utility };
      factor = Math.max(factor / SCALING.largestChange, Math.min(next, factor * SCALING.largestChange));
      scaled = this.grid.scaled(counts, factor);
      if (Math.abs(factor / before.factor - 1) < SCALING.smallChange) break;
    }
    return scaled;
  }
}
