// The fields and notices that describe a designed contract in an answer.

import { type Response, respond, withRetainer } from "../agent/response.ts";
import type { Notice } from "../base/errors.ts";
import { offered } from "../design/deal.ts";
import { type Designed, isProven, isWithin, type Task } from "../design/designed.ts";
import type { Scored } from "../design/scored.ts";
import type { Instance } from "../input/instance.ts";
import type { Ties } from "../model/boxes.ts";
import { type Contract, inWords } from "../model/contracts/index.ts";
import { roundedUpTo } from "../numbers/digits.ts";
import { toDouble } from "../numbers/double.ts";
import { compare, divide, lengthOf, lessShort, type Rational, reduce, subtract } from "../numbers/rational.ts";
import { describeResponse, expectationsOf, utilityOf } from "../results/evaluation.ts";
import type { Noticed } from "../results/notices.ts";
import { exactContract, type Listing, quantity } from "../results/quantity.ts";
import type { Benchmarks, Evaluation, Optimality, Quantity, Summary } from "../results/schemas.ts";
import { accepts } from "./deal.ts";
import { plainnessOf } from "./plain/plainness.ts";
import type { Describing, PlannedTask } from "./task.ts";

/** In words. */
const LONG_BOUND = 300;
const BOUND_DIGITS = 30;

export const CUT_BY_BUDGET: Notice = {
  code: "search-cut-by-budget",
  detail: "The work budget ended the search before the effort was used up. The command line has no such budget.",
};

export const LOSS: Notice = {
  code: "retainer-makes-a-loss",
  detail: "The retainer is more than the best contract earns, so the principal makes a loss.",
  parameter: "retainer",
};

/** A design as it is offered, which is with the retainer, and the agent's response to that. */
export function asOffered<Written extends Contract>(
  task: Task,
  { contract, best }: { contract: Written; best: Scored },
): { contract: Written; response: Response } {
  return { contract: offered(contract, task), response: withRetainer(best.response, task.retainer) };
}

/** The fields that describe the response to a contract as it is offered. */
export function evaluationOf(
  task: Listing & Pick<Task, "outsideOption">,
  { contract, response }: { contract: Contract; response: Response },
  ties: Ties = "principal",
): Omit<Evaluation, "contract" | keyof Noticed> {
  const { outsideOption } = task;
  return {
    ...describeResponse(task, contract, response, ties),
    ...(outsideOption && { agentMinimum: quantity(outsideOption.amount), accepted: accepts(outsideOption, response) }),
  };
}

export function summaryOf(task: Describing, contract: Contract, response: Response): Summary {
  return {
    description: inWords(contract, task),
    contract: exactContract(contract, task),
    ...expectationsOf(response),
    ...(task.outsideOption && { accepted: accepts(task.outsideOption, response) }),
    ...plainnessOf(contract, task),
  };
}

function statusOf(design: Designed, task: PlannedTask): Optimality<never>["status"] {
  if (isProven(design)) return "optimal";
  if (design.searched.isRounded) return "rounded";
  if (isWithin(task, design.best.utility, design.upperBound)) return "gap";
  if (design.searched.isOutOfMemory) return "memory";
  if (design.searched.isStalled) return "stalled";
  return task.isCut && !design.searched.hasWorkLeft ? "budget" : "effort";
}

/** With no minimum nothing is refused, so a retainer may leave the principal less than nothing. */
export function retainerNotices({ retainer }: Task, designs: Designed[]): Notice[] {
  const isLoss = ({ best }: Designed): boolean => compare(best.utility, retainer) < 0;
  return retainer.n > 0n && designs.length > 0 && designs.every(isLoss) ? [LOSS] : [];
}

/** The same, and a notice if it was the budget, and not the effort or the gap, that ended a search. */
export function designNotices(task: PlannedTask, designs: Designed[]): Notice[] {
  const isCut = designs.some((design) => statusOf(design, task) === "budget");
  return [...(isCut ? [CUT_BY_BUDGET] : []), ...retainerNotices(task, designs)];
}

export function benchmarksOf({ contract, offer }: Instance, { baselines }: Task): Benchmarks {
  return {
    noContract: utilityOf(baselines.unpaid),
    linear: utilityOf(baselines.linear),
    linearShare: quantity(baselines.share),
    ...(contract && { current: utilityOf(respond(offer)) }),
    firstBest: quantity(baselines.firstBest),
  };
}

/** Reducing a long fraction is slow, and a bound that is rounded up stays a bound. */
function reducedBound(bound: Rational): Rational {
  return lengthOf(bound) > LONG_BOUND ? roundedUpTo(bound, BOUND_DIGITS) : reduce(bound);
}

/** `utility` is the design's own, already written out. */
export function optimalityOf<Method>(
  design: Designed,
  utility: Quantity,
  method: Method,
  task: PlannedTask,
): Optimality<Method> {
  const { best, upperBound, searched } = design;
  const status = statusOf(design, task);
  const { nodes } = searched;
  if (status === "optimal") return { proven: true, upperBound: utility, method, status, gap: 0, nodes };
  const isReduced = upperBound === task.baselines.upperBound;
  const bound = lessShort(isReduced ? upperBound : reducedBound(upperBound), task.retainer);
  // A retainer can push the bound to 0 or below, where a part of it means nothing.
  const gap = bound.n > 0n ? toDouble(divide(subtract(upperBound, best.utility), bound)) : 1;
  return { proven: false, upperBound: quantity(bound), method, status, gap, nodes };
}
