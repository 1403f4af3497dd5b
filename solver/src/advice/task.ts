// From the options of a recommendation to the task of its searches.

import type { Instance } from "../input/instance.ts";
import { roundedDown } from "../numbers/digits.ts";
import type { Rational } from "../numbers/rational.ts";
import type { WantedDeal } from "../pipeline/deal.ts";
import { dealOf } from "../pipeline/deal.ts";
import { PLAIN_DIGITS } from "../pipeline/plain/faults.ts";
import { namesOf } from "../pipeline/plain/names.ts";
import type { Describing, Settings, WantedEstimates } from "../pipeline/task.ts";
import type { RobustTask } from "../uncertainty/robust/task.ts";
import { DEFAULT_UNCERTAINTY } from "../uncertainty/scenarios.ts";
import { DEFAULT_FLOOR } from "./floor.ts";
import type { PayOn } from "./forms.ts";

/** The searches and the choice always draw on this seed, so that the option `seed` changes only the estimates. */
export const CHOOSING_SEED = 1;

export interface WantedAdvice extends WantedDeal, WantedEstimates {
  tiers?: Rational[];
  effort?: number;
  floor?: Rational;
  payOn?: PayOn;
}

/** Its `rivals` are today's fee, if there is one. */
export interface Advising extends RobustTask, Describing {
  tiers?: Rational[];
  floor: Rational;
  payOn?: PayOn;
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
  return {
    ...deal,
    boxes,
    market,
    labels,
    isGrouped,
    names: namesOf(boxes),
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
  };
}
