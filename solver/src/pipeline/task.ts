// From an instance and its checked options to the task of a design.

import { UNITS_PER_MS } from "../base/budget.ts";
import type { Limits } from "../base/limits.ts";
import type { Plan } from "../base/plan.ts";
import type { Progress } from "../base/progress.ts";
import { baselinesOf } from "../design/baselines.ts";
import type { Deal } from "../design/deal.ts";
import type { Task } from "../design/designed.ts";
import type { WantedRounding } from "../design/rounding/unit.ts";
import type { Instance } from "../input/instance.ts";
import type { Labels } from "../model/boxes.ts";
import type { Wording } from "../model/words.ts";
import { type Rational, ZERO } from "../numbers/rational.ts";
import type { Listing } from "../results/quantity.ts";
import { dealOf, type WantedDeal } from "./deal.ts";
import type { Names } from "./plain/names.ts";

/** What the calling program sets, as opposed to options, which may come from its users. */
export interface Settings {
  limits?: Partial<Limits>;
  /** Called during a long search, and while scenarios are drawn. */
  onProgress?: (progress: Progress) => void;
  /** @internal Called with the instance, once it has been read. */
  onRead?: (instance: Instance) => void;
}

export interface WantedDesign extends WantedDeal, WantedRounding {
  effort?: number;
  gap?: Rational;
  tiers?: Rational[];
}

export interface PlannedTask extends Task, Listing {
  /** The budget allows less work than the effort asks for. */
  isCut: boolean;
  /** It gives the work for each stage after the searches. */
  plan: Plan;
  labels: Labels;
}

/** What it takes to describe a contract, and to say whether it is plain. */
export interface Describing extends Listing, Wording, Pick<Deal, "outsideOption"> {
  names: Names;
}

export type ComparingTask = PlannedTask & Describing;

/** A task with the work that `effort` asks for, or less if the plan's first stage, which is `searches` searches, has less. */
export function taskFor(
  instance: Instance,
  options: WantedDesign,
  { onProgress }: Settings,
  plan: Plan,
  searches = 1,
): PlannedTask {
  const { boxes, market, contract, labels, isGrouped } = instance;
  const { effort = 1, gap = ZERO, tiers } = options;
  const deal = dealOf(instance, options);
  const baselines = baselinesOf(market);
  const affordable = plan.next() / searches;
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
    plan,
    labels,
    isGrouped,
    isCut: allowance === affordable,
  };
}
