// From the options of a recommendation to the task of its searches.

import type { WantedDeal } from "../answers/deal.ts";
import { PLAIN_DIGITS } from "../answers/plain/faults.ts";
import { namesOf } from "../answers/plain/names.ts";
import {
  type ComparingTask,
  type Settings,
  taskFor,
  type WantedDesign,
  type WantedEstimates,
} from "../answers/task.ts";
import { UNITS_PER_MS } from "../base/budget.ts";
import { PLAN } from "../base/plan.ts";
import type { Instance } from "../input/instance.ts";
import { roundedDown } from "../numbers/digits.ts";
import type { RobustTask } from "../uncertainty/robust/task.ts";
import { DEFAULT_UNCERTAINTY } from "../uncertainty/scenarios.ts";

/**
 * At effort 1, each shape's samples are sized for `sampled` work, but a large instance gets enough for so many passes
 * over its prizes. The search may take `slack` times that, and usually needs less.
 */
const SEARCH = { sampled: 14 * UNITS_PER_MS, perPrize: 4e5, most: 250 * UNITS_PER_MS, slack: 4 };

export type WantedAdvice = WantedDesign & WantedEstimates;

export type Advising = ComparingTask & RobustTask;

export function advisingTask(instance: Instance, options: WantedAdvice, shapes: number, settings: Settings): Advising {
  const { boxes, market, contract, agentMinimum } = instance;
  const { uncertainty = DEFAULT_UNCERTAINTY, effort = 1, seed = 1 } = options;
  const deal: WantedDeal = {
    agentMinimum: options.agentMinimum ?? (contract && !agentMinimum ? "current" : undefined),
    // A percentage carries the maximum as one of its terms, so that must be short too.
    maximum: options.maximum && roundedDown(options.maximum, PLAIN_DIGITS),
  };
  const sampledFor = effort * Math.min(SEARCH.most, Math.max(SEARCH.sampled, SEARCH.perPrize * market.prizeCount));
  const seconds = (SEARCH.slack * sampledFor) / UNITS_PER_MS / 1000;
  const plan = { ...PLAN.recommend, search: PLAN.recommend.search / shapes };
  const task = taskFor(instance, { ...options, ...deal, effort: seconds }, plan, settings);
  return {
    ...task,
    names: namesOf(boxes),
    uncertain: { boxes, market, uncertainty },
    ties: "principal",
    seed,
    effort,
    sampledFor,
  };
}
