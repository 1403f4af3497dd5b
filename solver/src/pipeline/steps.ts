// The steps that every designed contract goes through: design it, hold it to the deal, round it, and evaluate it.

import type { Response } from "../agent/response.ts";
import { inputError, type Notice } from "../base/errors.ts";
import { type DesignedFee, designFee, withRivals } from "../design/fees/design.ts";
import type { ShapeKind } from "../design/fees/shapes/shape.ts";
import type { GeneralMethod } from "../design/general/method.ts";
import { designOptimum, type Optimum } from "../design/general/optimum.ts";
import type { Rounding } from "../design/rounding/grid.ts";
import type { Contract } from "../model/contracts/index.ts";
import type { Optimality } from "../results/schemas.ts";
import { asOffered, designNotices, evaluationOf, optimalityOf } from "./design-fields.ts";
import { whyUnacceptable } from "./no-acceptable-fee.ts";
import { NO_PAYABLE, type Rounded, roundedOf } from "./payable.ts";
import type { PlannedTask } from "./task.ts";

/**
 * The best fee of a kind or, with none, the best contract of all.
 * @throws InputError unless both sides would sign it.
 */
export function design(task: PlannedTask, kind: ShapeKind): DesignedFee;
export function design(task: PlannedTask, kind: undefined, method?: GeneralMethod | "auto"): Optimum;
export function design(task: PlannedTask, kind: ShapeKind | undefined): DesignedFee | Optimum;
export function design(task: PlannedTask, kind?: ShapeKind, method?: GeneralMethod | "auto"): DesignedFee | Optimum {
  if (task.tiers && !kind?.hasTiers) {
    const detail = "Only a tiered fee has tiers, and another shape was asked for.";
    const remedies = [{ label: "Design a tiered fee", options: { shape: "tiered" } }];
    throw inputError("tiers-unused", detail, { parameter: "tiers", remedies });
  }
  const designed = kind ? designFee(task, kind) : designOptimum(task, method);
  const error = whyUnacceptable(task, designed, kind);
  if (error) throw error;
  return designed;
}

export interface Finished<Written extends Contract, Method> {
  /** With the retainer. */
  offer: { contract: Written; response: Response };
  /** If round terms were asked for, and some were found that keep to the deal. */
  rounded?: Rounded<Written>;
  evaluation: ReturnType<typeof evaluationOf>;
  optimality: Optimality<Method>;
  notices: Notice[];
}

/** Rounds a design where that is asked for, and evaluates it. `method` is its name in `optimality`. */
export function finish<Design extends DesignedFee | Optimum, Method>(
  task: PlannedTask,
  designed: Design,
  method: Method,
  rounding: Rounding | undefined,
): Finished<Design["contract"], Method> {
  const rounded = rounding && roundedOf(task, designed, rounding, task.plan.next());
  // Rounding a fee searches too, and may outdo a search that was cut off.
  const best = rounded && "shape" in designed ? withRivals(task, designed, [rounded.contract]) : designed;
  const offer = asOffered<Design["contract"]>(task, best);
  const evaluation = evaluationOf(task, offer);
  const optimality = optimalityOf(best, evaluation.principalUtility, method, task);
  const notices = [...designNotices(task, [best]), ...(rounding && !rounded ? [NO_PAYABLE] : [])];
  return { offer, rounded, evaluation, optimality, notices };
}
