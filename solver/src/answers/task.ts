// From an instance and its checked options to the task of a design.

import { remaining, spent, UNITS_PER_MS } from "../base/budget.ts";
import type { Limits } from "../base/limits.ts";
import { PLAN, type SearchPlan } from "../base/plan.ts";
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
}

export interface WantedDesign extends WantedDeal, WantedRounding {
  effort?: number;
  gap?: Rational;
  tiers?: Rational[];
}

export interface WantedEstimates {
  uncertainty?: Rational;
  scenarios?: number;
  seed?: number;
}

export interface PlannedTask extends Task, Listing {
  /** The budget allows less work than the effort asks for. */
  isCut: boolean;
  /** The work that is kept for writing the result. */
  reserve: number;
  labels: Labels;
}

/** What it takes to describe a contract, and to say whether it is plain. */
export interface Describing extends Listing, Wording, Pick<Deal, "outsideOption"> {
  names: Names;
}

export type ComparingTask = PlannedTask & Describing;

/** A task with the work that `effort` asks for, or with the part of the budget that the plan gives each of its searches. */
export function taskFor(
  instance: Instance,
  options: WantedDesign,
  { search, results }: SearchPlan,
  { onProgress }: Settings,
): PlannedTask {
  const { boxes, market, contract, labels, isGrouped } = instance;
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
    isGrouped,
    isCut: allowance === affordable,
  };
}
