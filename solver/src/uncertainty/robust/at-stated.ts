// What the agent nets from a round contract at the stated numbers, in doubles. A robust contract must meet the minimum
// there, and the best ones usually stay close above it. So the search moves along that line, by scaling.

import type { Counts, Grid } from "../../design/rounding/grid.ts";
import type { Payments } from "../../model/boxes.ts";
import { toDouble } from "../../numbers/double.ts";
import { ScenarioAgent } from "../scenario-agent.ts";
import type { Scenario } from "../scenarios.ts";
import { signs } from "../signing.ts";
import type { RobustTask } from "./task.ts";

/** Scaling takes steps of the secant method, and ends with one that changes the factor by only a small part. */
const SCALING = { steps: 6, largestChange: 8, smallChange: 0.03 };

export class AtStated {
  /** What the agent must net apart from the retainer. */
  readonly minimum: number;
  readonly #paymentsAt: (counts: Counts) => Payments;
  readonly #grid: Grid;
  readonly #scenario: Scenario;
  readonly #agent: ScenarioAgent;
  readonly #unpaid: number;
  #levelWith: { counts: Counts; utility: number } | undefined;

  constructor(task: RobustTask, grid: Grid, stated: Scenario, paymentsAt: (counts: Counts) => Payments) {
    this.minimum = toDouble(task.agentMinimum);
    this.#paymentsAt = paymentsAt;
    this.#grid = grid;
    this.#scenario = stated;
    this.#agent = new ScenarioAgent(task.uncertain, task.ties);
    this.#unpaid = this.agentUtility(grid.spans.map(() => 0));
  }

  agentUtility(counts: Counts): number {
    this.#agent.offer(this.#paymentsAt(counts));
    this.#agent.utilityIn(this.#scenario);
    return this.#agent.agentUtility;
  }

  meetsMinimum(counts: Counts): boolean {
    return signs(this.agentUtility(counts), 0, { agent: this.minimum, principal: 0 });
  }

  /** The contract `after`, scaled so that the agent nets about what it does from the contract `before`. */
  level(before: Counts, after: Counts): Counts {
    if (this.#levelWith?.counts !== before) this.#levelWith = { counts: before, utility: this.agentUtility(before) };
    return this.scaledTo(after, this.#levelWith.utility);
  }

  /** The contract with all its payments or shares times one factor, such that the agent nets about `target`. */
  scaledTo(counts: Counts, target: number): Counts {
    let before = { factor: 0, utility: this.#unpaid };
    let factor = 1;
    let scaled = counts;
    for (let step = 0; step < SCALING.steps; step++) {
      const utility = this.agentUtility(scaled);
      const slope = (utility - before.utility) / (factor - before.factor);
      const next = slope > 0 ? factor + (target - utility) / slope : utility < target ? Number.POSITIVE_INFINITY : 0;
      before = { factor, utility };
      factor = Math.max(factor / SCALING.largestChange, Math.min(next, factor * SCALING.largestChange));
      scaled = this.#grid.scaled(counts, factor);
      if (Math.abs(factor / before.factor - 1) < SCALING.smallChange) break;
    }
    return scaled;
  }
}
