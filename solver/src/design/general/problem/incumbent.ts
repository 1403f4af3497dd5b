import type { Payments } from "../../../model/boxes.ts";
import { toDouble } from "../../../numbers/double.ts";
import { compare, type Rational, ZERO } from "../../../numbers/rational.ts";
import { score, withoutIdlePayments } from "../../scored.ts";
import { type HeldInstance, keptAfterMinimum, raisedToMinimum } from "./minimum.ts";
import { payPlan } from "./payments.ts";
import type { GeneralProblem, LevelPlan } from "./problem.ts";

/** The best contract known. A contract at which the principal loses money never counts. */
export class Incumbent {
  /** What the principal keeps once the agent has its minimum. It is -1 until a contract is known. */
  utility: Rational = { n: -1n, d: 1n };
  roughUtility = -1;
  /** Without a maximum they can always be raised to meet the minimum, so that is left until the search is over. */
  payments: Payments | undefined;
  readonly agentMinimum: Rational;
  readonly #problem: GeneralProblem;
  readonly #setting: HeldInstance;

  constructor(problem: GeneralProblem, agentMinimum: Rational = ZERO) {
    const { boxes, market, maximum } = problem;
    this.agentMinimum = agentMinimum;
    this.#problem = problem;
    this.#setting = { boxes, market, agentMinimum, maximum: maximum?.amount };
  }

  /** Pays for a plan, and keeps the contract if it earns more, exactly. `inCap` is as for `payPlan`. */
  offer(plan: LevelPlan, inCap?: Uint8Array): void {
    this.offerPayments(payPlan(this.#problem, plan, inCap));
  }

  offerPayments(payments: Payments): void {
    const setting = this.#setting;
    const isBetter = (utility: Rational): boolean => utility.n >= 0n && compare(utility, this.utility) > 0;
    const paid = score(setting.market, payments);
    const promised = keptAfterMinimum(setting, paid);
    if (!isBetter(promised)) return;
    const scored = setting.maximum ? raisedToMinimum(setting, paid) : paid;
    if (!scored || (scored !== paid && !isBetter(scored.utility))) return;

    // Work can run out inside any call, so nothing is assigned until all are done.
    const utility = scored === paid ? promised : scored.utility;
    const roughUtility = toDouble(utility);
    this.payments = withoutIdlePayments(scored);
    this.utility = utility;
    this.roughUtility = roughUtility;
  }
}
