import type { Rational } from "../numbers/rational.ts";
import { partOf } from "../progress.ts";
import type { Task } from "./designed.ts";
import { type DesignedFee, localRivals, searchShape, withRivals } from "./fees/design.ts";
import { type ShapeName, shapeOf } from "./fees/shapes/index.ts";
import { designOptimum, type Optimum } from "./optimum.ts";

/** The best fee of each shape, and the optimum. Each search has the task's allowance, and they lend each other their results. */
export function designAll(
  task: Task,
  names: ShapeName[],
  tiers: Rational[] | undefined,
): { fees: DesignedFee[]; optimum: Optimum } {
  const stage = (k: number): Task => ({ ...task, onProgress: partOf(task.onProgress, k, names.length + 1) });
  const searched = names.map((name, k) => searchShape(stage(k), shapeOf(name, task.boxes, tiers)));
  const rivals = [...task.rivals, ...searched.flatMap((fee) => [fee.contract, ...localRivals(task, fee)])];
  const optimum = designOptimum({ ...stage(names.length), rivals });
  return {
    fees: searched.map((fee) => withRivals(task, fee, [...rivals, optimum.contract], optimum.upperBound)),
    optimum,
  };
}
