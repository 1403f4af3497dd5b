import type { Payments } from "../../model.ts";
import { toDouble } from "../../numbers/double.ts";
import { compare, type Rational } from "../../numbers/rational.ts";
import { score, withoutIdlePayments } from "../scored.ts";
import { payPlan } from "./payments.ts";
import type { Plan, Problem } from "./problem.ts";

/** The best contract known. */
export class Incumbent {
  utility: Rational = { n: -1n, d: 1n };
  roughUtility = -1;
  payments: Payments = [];
  readonly #problem: Problem;

  constructor(problem: Problem) {
    this.#problem = problem;
  }

  /** Pays for a plan, and keeps the contract if it earns more, exactly. */
  offer(plan: Plan): void {
    const scored = score(this.#problem.market, payPlan(this.#problem, plan));
    if (compare(scored.utility, this.utility) <= 0) return;
    // Work can run out inside any of these calls, so nothing is assigned until all are done.
    [this.utility, this.roughUtility, this.payments] = [
      scored.utility,
      toDouble(scored.utility),
      withoutIdlePayments(scored),
    ];
  }
}
