// What the searches of a recommendation work on.

import { type ShapeSetting, settingOf } from "../design/fees/shapes/shape.ts";
import type { Rational } from "../numbers/rational.ts";
import { namesOf } from "../pipeline/plain/names.ts";
import type { Describing } from "../pipeline/task.ts";
import type { RobustTask } from "../uncertainty/robust/task.ts";
import { floorsOf, type Least } from "./floor.ts";

/** What both sides can check: the name of a result, or its salary or price. */
export type PayOn = "result" | "base";

/** Its `rivals` are today's fee, if there is one. */
export interface Advising extends RobustTask, Describing, ShapeSetting {
  floor: Rational;
  floors: Least[];
  payOn?: PayOn;
}

/** Adds what follows from the boxes and from today's fee. */
export function completed(task: Omit<Advising, "prizes" | "names" | "floors">): Advising {
  const { boxes, rivals, floor, maximum } = task;
  return { ...task, ...settingOf(task), names: namesOf(boxes), floors: floorsOf(boxes, rivals[0], floor, maximum) };
}
