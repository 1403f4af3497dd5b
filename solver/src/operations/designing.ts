// What the operations that design a contract share.

import { type Response, respond, withRetainer } from "../agent/response.ts";
import type { Names } from "../answers/plain/names.ts";
import { plainnessOf } from "../answers/plain/plainness.ts";
import { remaining, spent, UNITS_PER_MS } from "../base/budget.ts";
import type { Notice } from "../base/errors.ts";
import { PLAN, type SearchPlan } from "../base/plan.ts";
import { baselinesOf } from "../design/baselines.ts";
import { offered } from "../design/deal.ts";
import { type Designed, isProven, isWithin, type Task } from "../design/designed.ts";
import type { Scored } from "../design/scored.ts";
import type { Instance } from "../input/instance.ts";
import type { Labels, Ties } from "../model/boxes.ts";
import { type Contract, inWords } from "../model/contracts/index.ts";
import { toDouble } from "../numbers/double.ts";
import { compare, divide, type Rational, reduce, subtract, ZERO } from "../numbers/rational.ts";
import { describeResponse, expectationsOf, utilityOf } from "../results/evaluation.ts";
import type { Noticed } from "../results/notices.ts";
import { exactContract, quantity } from "../results/quantity.ts";
import type { Benchmarks, Evaluation, Optimality, Quantity, Summary } from "../results/schemas.ts";
import type { Settings } from "./call.ts";
import { acceptanceOf, dealOf, type WantedDeal } from "./deal.ts";

const CUT_BY_BUDGET: Notice = {
  code: "search-cut-by-budget",
  detail: "The work budget ended the search before the effort was used up. The command line has no such budget.",
};

export const LOSS: Notice = {
  code: "retainer-makes-a-loss",
  detail: "The retainer is more than the best contract earns, so the principal makes a loss.",
  parameter: "retainer",
};

export interface PlannedTask extends Task {
  /** The budget allows less work than the effort asks for. */
  isCut: boolean;
  /** The work that is kept for writing the result. */
  reserve: number;
  labels: Labels;
}

/** For an operation that says of each contract whether it is plain. */
export interface ComparingTask extends PlannedTask {
  names: Names;
}

/** A task with the work that `effort` asks for, or with the part of the budget that the plan gives each of its searches. */
export function taskFor(
  instance: Instance,
  options: WantedDeal & { effort?: number; gap?: Rational; tiers?: Rational[] },
  { search, results }: SearchPlan,
  { onProgress }: Settings,
): PlannedTask {
  const { boxes, market, contract, labels } = instance;
  const { effort = 1, gap = ZERO, tiers } = options;
  const deal = dealOf(instance, options);
  const baselines = baselinesOf(market);
  const reserve = PLAN.reservePerResult * results * spent();
  const affordable = Math.max(0, (remaining() - reserve) * search);
  const allowance = Math.min(effort * 1000 * UNITS_PER_MS, affordable);
  return {
    ...deal,
    boxes,
    market,
    baselines,
    allowance,
    gap,
    tiers,
    rivals: contract ? [contract] : [],
    onProgress,
    reserve,
    labels,
    isCut: allowance === affordable,
  };
}

/** A design as it is offered, which is with the retainer, and the agent's response to that. */
export function asOffered<Written extends Contract>(
  task: Task,
  { contract, best }: { contract: Written; best: Scored },
): { contract: Written; response: Response } {
  return { contract: offered(contract, task), response: withRetainer(best.response, task.retainer) };
}

/** The fields that describe the response to a contract as it is offered. */
export function evaluationOf(
  { boxes, outsideOption }: Pick<Task, "boxes" | "outsideOption">,
  { contract, response }: { contract: Contract; response: Response },
  ties: Ties = "principal",
): Omit<Evaluation, "contract" | keyof Noticed> {
  return { ...describeResponse(boxes, contract, response, ties), ...acceptanceOf(outsideOption, response) };
}

export function summaryOf(task: ComparingTask, contract: Contract, response: Response): Summary {
  const { accepted } = acceptanceOf(task.outsideOption, response);
  return {
    description: inWords(contract, task),
    contract: exactContract(contract),
    ...expectationsOf(response),
    ...(task.outsideOption && { accepted }),
    ...plainnessOf(contract, task),
  };
}

function statusOf(design: Designed, task: PlannedTask): Optimality<never>["status"] {
  if (isProven(design)) return "optimal";
  if (isWithin(task, design.best.utility, design.upperBound)) return "gap";
  if (design.searched.isOutOfMemory) return "memory";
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
  const isReduced = upperBound === task.baselines.upperBound && task.retainer.n === 0n;
  const bound = isReduced ? upperBound : reduce(subtract(upperBound, task.retainer));
  // A retainer can push the bound to 0 or below, where a part of it means nothing.
  const gap = bound.n > 0n ? toDouble(divide(subtract(upperBound, best.utility), bound)) : 1;
  return { proven: false, upperBound: quantity(bound), method, status, gap, nodes };
}
