import type { Payments } from "../model/boxes.ts";
import type { ScenarioAgent } from "./scenario-agent.ts";
import type { Scenario } from "./scenarios.ts";
import { type Fallback, signs } from "./signing.ts";

/** One scenario in this many counts as one of the incumbent's worst. */
const WORST_PARTS = 16;
/** A challenger is first judged after this many of the other scenarios, and again at each doubling. */
const FIRST_LOOK = 8;
/** It is dropped when it trails by this many standard errors. */
const CONFIDENCE = 1.5;

/**
 * Contracts compete on one fixed set of scenarios, and the best so far is the incumbent. Most challengers are clearly
 * worse after a few scenarios. But a useful one may cost a little everywhere and rescue a rare bad case, so the
 * scenarios in which the incumbent falls furthest short are always looked at.
 */
export class Sample {
  /** The incumbent's mean utility. */
  mean: number = Number.NEGATIVE_INFINITY;
  readonly #scenarios: Scenario[];
  readonly #agent: ScenarioAgent;
  readonly #fallbacks: Fallback[];
  readonly #retainer: number;
  /** In each scenario: the incumbent's utility, a challenger's, and the most that any contract has earned there. */
  #held: Float64Array;
  #challenged: Float64Array;
  readonly #most: Float64Array;
  #order: number[];

  /** Every contract is offered with the `retainer`, and where the agent declines it, both get the scenario's fallback. */
  constructor(scenarios: Scenario[], agent: ScenarioAgent, fallbacks: Fallback[], retainer: number) {
    this.#scenarios = scenarios;
    this.#agent = agent;
    this.#fallbacks = fallbacks;
    this.#retainer = retainer;
    this.#held = new Float64Array(scenarios.length);
    this.#challenged = new Float64Array(scenarios.length);
    this.#most = new Float64Array(scenarios.length).fill(Number.NEGATIVE_INFINITY);
    this.#order = [...scenarios.keys()];
  }

  /** The standard deviation of the incumbent's utility. */
  get deviation(): number {
    return Math.sqrt(this.#held.reduce((sum, utility) => sum + (utility - this.mean) ** 2, 0) / this.#held.length);
  }

  meanOf(payments: Payments): number {
    this.#agent.offer(payments);
    let sum = 0;
    for (let k = 0; k < this.#scenarios.length; k++) sum += this.#score(k) / this.#scenarios.length;
    return sum;
  }

  hold(payments: Payments): void {
    this.#accept(this.meanOf(payments));
  }

  /** Makes a contract the incumbent if its mean is higher, or lower by less than `tolerance`. */
  challenge(payments: Payments, tolerance = 0): boolean {
    this.#agent.offer(payments);
    const count = this.#order.length;
    const worst = Math.ceil(count / WORST_PARTS);
    let inWorst = 0;
    let sum = 0;
    let squares = 0;
    let largest = 0;
    for (let rank = 0, look = FIRST_LOOK; rank < count; rank++) {
      const k = this.#order[rank];
      const gain = this.#score(k) - this.#held[k];
      largest = Math.max(largest, gain);
      if (rank < worst) {
        inWorst += gain;
        continue;
      }
      sum += gain;
      squares += gain * gain;
      if (rank + 1 - worst < look) continue;
      // The scenarios not yet scored may hold another gain as large as the largest so far, so that counts towards the error.
      const error = Math.sqrt(Math.max(0, squares - (sum * sum) / look) + largest * largest) / look;
      if (inWorst + (count - worst) * (sum / look + CONFIDENCE * error) < -tolerance * count) return false;
      if (inWorst === 0 && squares === 0 && tolerance === 0 && look >= 4 * FIRST_LOOK) return false;
      look *= 2;
    }
    const gain = (inWorst + sum) / count;
    // A gain of the size of rounding errors would let terms drift for no reason.
    if (!(gain + tolerance > 1e-12 * Math.abs(this.mean))) return false;
    this.#accept(this.mean + gain);
    return true;
  }

  #score(k: number): number {
    const fallback = this.#fallbacks[k];
    const signed = this.#agent.utilityIn(this.#scenarios[k]) - this.#retainer;
    const utility = signs(this.#agent.agentUtility + this.#retainer, signed, fallback) ? signed : fallback.principal;
    this.#challenged[k] = utility;
    if (utility > this.#most[k]) this.#most[k] = utility;
    return utility;
  }

  /** The last contract scored becomes the incumbent. */
  #accept(mean: number): void {
    const count = this.#order.length;
    [this.#held, this.#challenged, this.mean] = [this.#challenged, this.#held, mean];
    const shortfall = this.#most.map((most, k) => most - this.#held[k]);
    const cut = shortfall.toSorted()[count - Math.ceil(count / WORST_PARTS)];
    const all = [...shortfall.keys()];
    this.#order = [...all.filter((k) => shortfall[k] > cut), ...all.filter((k) => !(shortfall[k] > cut))];
  }
}
