import { generalOffer, linearOffer } from "../../../agent/offer.ts";
import { rank } from "../../../agent/ranking.ts";
import type { Payments } from "../../../model/boxes.ts";
import { paymentsOf } from "../../../model/contracts/index.ts";
import { atMost } from "../../../model/payments.ts";
import { ONE, type Rational, ZERO } from "../../../numbers/rational.ts";
import { isHeld } from "../../deal.ts";
import type { Task } from "../../designed.ts";
import { paidInFull } from "./minimum.ts";
import { type GeneralProblem, type LevelPlan, planOf } from "./problem.ts";

/** A plan to start from, and the prizes of its cap items. */
export interface Start {
  plan: LevelPlan;
  inCap: Uint8Array;
}

/** The agent's ranking under these payments, once they are cut off at any maximum, on its lowest levels. */
export function startFrom(problem: GeneralProblem, payments: Payments): Start {
  const allowed = payments.map((row) => row.map((payment) => atMost(payment, problem.maximum?.amount)));
  const ranking = rank(generalOffer(problem.market, allowed), "principal");
  return { plan: planOf(problem, ranking), inCap: ranking.inCap };
}

/** The same for a linear contract. */
function startAtShare(problem: GeneralProblem, share: Rational): Start {
  if (problem.maximum) return startFrom(problem, paymentsOf(problem.boxes, { type: "linear", share }));
  const ranking = rank(linearOffer(problem.market, share), "principal");
  return { plan: planOf(problem, ranking), inCap: ranking.inCap };
}

/**
 * The starts that are scored however little work is allowed. The first is the best linear contract. Paying nothing is
 * within any maximum. If a minimum can be met at all, the first-best ranking meets it, or under a maximum the ranking
 * in which every prize is paid that much.
 */
export function firstStarts(problem: GeneralProblem, task: Task): Start[] {
  const shares = [task.baselines.share];
  if (isHeld(task)) shares.push(ONE);
  if (task.maximum) shares.push(ZERO);
  const starts = shares.map((share) => startAtShare(problem, share));
  if (task.maximum && task.agentMinimum.n > 0n)
    starts.push(startFrom(problem, paidInFull(problem.boxes, task.maximum)));
  return starts;
}
