import { limitsInForce, spent, UNITS_PER_MS, withAllowance } from "../../budget.ts";
import type { Payments } from "../../model.ts";
import { roundedUp, toDouble } from "../../numbers/double.ts";
import { compare, max, min, type Rational } from "../../numbers/rational.ts";
import type { Progress } from "../../results/types.ts";
import { linearOffer } from "../../search/offer.ts";
import { rank } from "../../search/ranking.ts";
import type { EssentialBox } from "../essential.ts";
import { score, withoutIdlePayments } from "../scored.ts";
import { ExactSearch, type Incumbent } from "./exact-search.ts";
import { localSearch } from "./local-search.ts";
import { payPlan } from "./payments.ts";
import { type Plan, type Problem, planOf, problemOf } from "./problem.ts";

export interface Brief {
  /** The best commission, which the answer must not fall below. */
  share: Rational;
  /** A bound that is already known. */
  upperBound: Rational;
  /** Work to spend on searching. */
  allowance: number;
  onProgress?: (progress: Progress) => void;
}

/** The exact search's memory: this much up to a second's allowance, and in proportion beyond. */
const BYTES_PER_SECOND = 26e6;
/** What is held for each prize comes out of that memory. If nothing is left, only the local search runs. */
const BYTES_PER_PRIZE = 2500;
const REPORT_EVERY = 50 * UNITS_PER_MS;

class Best implements Incumbent {
  utility: Rational = { n: -1n, d: 1n };
  roughUtility = -1;
  payments: Payments = [];
  readonly #problem: Problem;

  constructor(problem: Problem) {
    this.#problem = problem;
  }

  offerPlan(plan: Plan): void {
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

/**
 * The best contract that the allowance finds, and a bound that equals its utility once it is proven optimal.
 * A local search and the exact search take turns on a fixed schedule, so a larger allowance only extends the run.
 */
export function designGeneral(boxes: EssentialBox[], brief: Brief): { payments: Payments; upperBound: Rational } {
  const problem = problemOf(boxes);
  const start = planOf(problem, rank(linearOffer(problem.market, brief.share), "principal"));
  const best = new Best(problem);
  best.offerPlan(start);

  const began = spent();
  let bound = toDouble(brief.upperBound);
  let proven = false;
  withAllowance(brief.allowance, () => {
    const granted = BYTES_PER_SECOND * Math.max(1, brief.allowance / (1000 * UNITS_PER_MS));
    const memory = Math.min(granted, limitsInForce().memory) - BYTES_PER_PRIZE * problem.market.prizeCount;
    const exact = memory > 0 ? new ExactSearch(problem, best, memory) : undefined;
    const local = localSearch(problem, start);
    let [localWork, reported, improving, proving] = [0, began, true, memory > 0];
    while (!proven && (improving || proving)) {
      const before = spent();
      if (improving && (!proving || 4 * localWork <= before - began)) {
        const { done, value } = local.next();
        if (value) best.offerPlan(value);
        improving = !done;
        localWork += spent() - before;
      } else if (exact) {
        const outcome = exact.step();
        [proven, proving] = [outcome === "proven", outcome === "open"];
        bound = Math.min(bound, exact.bound);
      }
      if (spent() - reported < REPORT_EVERY) continue;
      reported = spent();
      const utility = best.roughUtility;
      brief.onProgress?.({
        fraction: (reported - began) / brief.allowance,
        utility,
        upperBound: Math.max(utility, bound),
      });
    }
  });
  if (proven) return { payments: best.payments, upperBound: best.utility };
  const improved = bound < toDouble(brief.upperBound) ? min(brief.upperBound, roundedUp(bound)) : brief.upperBound;
  return { payments: best.payments, upperBound: max(best.utility, improved) };
}
