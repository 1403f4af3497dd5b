// From the options of a recommendation to the task of its searches.

import { type Setting, settingOf } from "../design/fees/shapes/shape.ts";
import type { Instance } from "../input/instance.ts";
import { roundedDown } from "../numbers/digits.ts";
import type { Rational } from "../numbers/rational.ts";
import type { WantedDeal } from "../pipeline/deal.ts";
import { dealOf } from "../pipeline/deal.ts";
import { namesOf } from "../pipeline/plain/names.ts";
import { PLAIN_DIGITS } from "../pipeline/plain/plainness.ts";
import type { Describing, Settings, WantedEstimates } from "../pipeline/task.ts";
import type { RobustTask } from "../uncertainty/robust/task.ts";
import { DEFAULT_UNCERTAINTY } from "../uncertainty/scenarios.ts";
import { DEFAULT_FLOOR, floorsOf, type Least } from "./floor.ts";

/** What both sides can check: the name of a result, or its salary or price. */
export type PayOn = "result" | "base";

/** The searches and the choice always draw on this seed, so that the option `seed` changes only the estimates. */
const CHOOSING_SEED = 1;

export interface WantedAdvice extends WantedDeal, WantedEstimates {
  tiers?: Rational[];
  effort?: number;
  floor?: Rational;
  payOn?: PayOn;
}

/** Its `rivals` are today's fee, if there is one. */
export interface Advising extends RobustTask, Describing, Setting {
  floor: Rational;
  floors: Least[];
  payOn?: PayOn;
}

/** Adds what follows from the boxes and from today's fee. */
export function completed(task: Omit<Advising, "prizes" | "names" | "floors">): Advising {
  const { boxes, rivals, floor, maximum } = task;
  return { ...task, ...settingOf(task), names: namesOf(boxes), floors: floorsOf(boxes, rivals[0], floor, maximum) };
}

export function advisingTask(instance: Instance, wanted: WantedAdvice, { onProgress }: Settings): Advising {
  const { boxes, market, contract, labels, isGrouped } = instance;
  const { uncertainty = DEFAULT_UNCERTAINTY, effort = 1, floor = DEFAULT_FLOOR, tiers, payOn } = wanted;
  const deal = dealOf(instance, {
    agentMinimum: wanted.agentMinimum ?? (contract && !instance.agentMinimum ? "current" : undefined),
    retainer: wanted.retainer,
    // A percentage carries the maximum as one of its terms, so that must be short too.
    maximum: wanted.maximum && roundedDown(wanted.maximum, PLAIN_DIGITS),
  });
  return completed({
    ...deal,
    boxes,
    market,
    labels,
    isGrouped,
    rivals: contract ? [contract] : [],
    uncertain: { boxes, market, uncertainty },
    ties: "principal",
    seed: CHOOSING_SEED,
    effort,
    // Advice must not depend on the budget. So no stage is fitted to it, and where it runs out the call is refused.
    allowance: Number.POSITIVE_INFINITY,
    tiers,
    floor,
    payOn,
    onProgress,
  });
}
