import { spent } from "../../base/budget.ts";
import { partOf } from "../../base/progress.ts";
import type { Payments } from "../../model/boxes.ts";
import type { GeneralContract } from "../../model/contracts/general.ts";
import { toDouble } from "../../numbers/double.ts";
import { compare, min, type Rational, ZERO } from "../../numbers/rational.ts";
import { type EssentialBox, essentialBoxes, spread } from "../../paper/essential-boxes.ts";
import { isHeld, meetsMinimum } from "../deal.ts";
import { type Designed, NO_SEARCH, surplusBound, type Task } from "../designed.ts";
import { type Scored, score } from "../scored.ts";
import { CLASSES, chooseMethod, type GeneralMethod } from "./method.ts";
import { isWithinMaximum, openableUnder } from "./problem/maximum.ts";
import { keptAfterMinimum, paidInFull } from "./problem/minimum.ts";
import { type GeneralDesign, type GeneralTask, searchGeneral } from "./schedule.ts";
import { Selection, unpaid } from "./selection.ts";

export interface Optimum extends Designed<GeneralContract> {
  method: GeneralMethod;
}

/** A bound which says that no contract is acceptable. */
const NONE: Rational = { n: -1n, d: 1n };

function written(found: GeneralDesign, method: GeneralMethod): Optimum {
  return { contract: { type: "general", payments: found.best.payments }, ...found, method };
}

function isWithinDeal(task: Task, { payments, response }: Scored): boolean {
  return meetsMinimum(task, response) && isWithinMaximum(task, payments);
}

/**
 * Says when the search that ignores the deal should give up. That is when its best contract breaks the deal, and either
 * half of the work is spent or the contract earns more than any within the deal can.
 */
function givingUp(task: Task, essential: EssentialBox[]): GeneralTask["givesUp"] {
  const deadline = spent() + task.allowance / 2;
  const most = toDouble(surplusBound(task));
  let checked: Payments | undefined;
  return ({ payments, roughUtility }) => {
    if (!payments || payments === checked || (roughUtility <= most && spent() < deadline)) return false;
    checked = payments;
    return !isWithinDeal(task, score(task.market, spread(task.boxes, essential, payments)));
  };
}

/** The best contract if there were no minimum and no maximum. */
function designFree(task: Task, essential: EssentialBox[], method: GeneralMethod): GeneralDesign {
  if (method === "general" && essential.length > 0) {
    const free = { ...task, agentMinimum: ZERO, maximum: undefined, knownBound: task.baselines.upperBound };
    if (!isHeld(task)) return searchGeneral(essential, free);
    return searchGeneral(essential, {
      ...free,
      givesUp: givingUp(task, essential),
      onProgress: partOf(task.onProgress, 0, 2),
    });
  }
  const payments = method === "general" ? [] : CLASSES[method].solve(essential);
  const best = score(task.market, spread(task.boxes, essential, payments));
  return { best, upperBound: best.utility, searched: NO_SEARCH };
}

/**
 * The general method under a deal that the free optimum breaks. `knownBound` holds for all contracts within the deal.
 */
function designHeld(task: Task, free: GeneralDesign, knownBound: Rational): GeneralDesign {
  const { boxes, market, maximum } = task;
  const isOutOfReach = maximum && !meetsMinimum(task, score(market, paidInFull(boxes, maximum)).response);
  if (isOutOfReach || knownBound.n < 0n) return { ...free, best: unpaid(task), upperBound: NONE };

  const essential = essentialBoxes(boxes, "apart");
  const held = searchGeneral(maximum ? openableUnder(maximum, essential) : essential, {
    ...task,
    knownBound,
    start: free.best.payments,
    rivals: [{ type: "general", payments: free.best.payments }, ...task.rivals],
    onProgress: partOf(task.onProgress, 1, 2),
  });
  // A longer search without the deal could still lower the bound, if its contract is under it.
  const mayFall = !free.searched.isStalled && compare(free.best.utility, held.upperBound) < 0;
  const isStalled = held.searched.isStalled && !mayFall;
  return { ...held, searched: { ...held.searched, isStalled, nodes: free.searched.nodes + held.searched.nodes } };
}

/**
 * The best contract with a payment for each prize, by the first method that applies or by the one wanted. That method
 * ignores the deal. Where its contract breaks the deal, and raising it to the minimum is not provably best, the general
 * method takes over.
 */
export function designOptimum(task: Task, wanted: GeneralMethod | "auto" = "auto"): Optimum {
  const essential = essentialBoxes(task.boxes);
  const method = chooseMethod(essential, task.market.picks, wanted);
  const began = spent();
  const free = designFree(task, essential, method);
  if (!isHeld(task)) return written(free, method);

  const upperBound = min(free.upperBound, surplusBound(task));
  if (isWithinDeal(task, free.best)) return written({ ...free, upperBound }, method);
  if (isWithinMaximum(task, free.best.payments) && compare(keptAfterMinimum(task, free.best), upperBound) >= 0) {
    const selection = new Selection(task);
    selection.consider(free.best.payments, upperBound);
    selection.considerRivals(essential, upperBound);
    const { best } = selection;
    if (best && (!task.maximum || compare(best.utility, upperBound) >= 0))
      return written({ best, upperBound, searched: { ...free.searched, hasWorkLeft: true } }, method);
  }
  const allowance = Math.max(0, task.allowance - (spent() - began));
  return written(designHeld({ ...task, allowance }, free, upperBound), "general");
}
