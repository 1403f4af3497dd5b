// One fee to propose, with the reason for it and the fees that it was chosen from.

import { type Omission, omission, titleOf } from "../answers/comparison/schema.ts";
import { LOSS } from "../answers/design-fields.ts";
import { withoutDeal } from "../answers/no-acceptable-fee.ts";
import { ROUGH_SEARCH } from "../answers/robust-contracts.ts";
import type { Settings } from "../answers/task.ts";
import { type InputError, inputError } from "../base/errors.ts";
import { SHAPE_NAMES, SHAPES } from "../design/fees/shapes/index.ts";
import { settingOf } from "../design/fees/shapes/shape.ts";
import type { Instance } from "../input/instance.ts";
import { roughMoney } from "../model/amounts.ts";
import { toDouble } from "../numbers/double.ts";
import { ZERO } from "../numbers/rational.ts";
import { noticed } from "../results/notices.ts";
import { quantity } from "../results/quantity.ts";
import { DEFAULT_SCENARIOS, sampleNotices } from "../uncertainty/risk.ts";
import { type Candidate, candidatesOf, isNoLoss, mayBeKept } from "./candidates.ts";
import { currentCautions, instanceCautions, reversalCautions } from "./cautions.ts";
import { simplestNearBest } from "./choice.ts";
import { reasonFor, reasonToKeep } from "./reason.ts";
import type { Advice, Recommendation } from "./schema.ts";
import { type Advising, advisingTask, type WantedAdvice } from "./task.ts";

/** `noun` says of which shape. */
function noPlainFee(task: Advising, noun: string): InputError {
  const { labels, outsideOption, baselines } = task;
  const agent = `the ${labels.agent ?? "agent"}`;
  const [minimum, surplus] = [outsideOption?.amount ?? ZERO, baselines.firstBest].map((x) =>
    roughMoney(toDouble(x), labels, 6),
  );
  const detail =
    `No plain ${noun} was found that leaves ${agent} ${minimum} without a loss to you. ` +
    `The two sides together can gain at most ${surplus}.`;
  return inputError("no-acceptable-fee", detail, { parameter: "agentMinimum", remedies: [withoutDeal(task)] });
}

export function answerRecommend(instance: Instance, wanted: WantedAdvice, settings: Settings): Recommendation {
  const setting = settingOf({ boxes: instance.boxes, tiers: wanted.tiers });
  const obstacles = new Map(SHAPE_NAMES.map((shape) => [shape, SHAPES[shape].obstacle?.(setting)]));
  const shapes = SHAPE_NAMES.filter((shape) => !obstacles.get(shape));
  const task = advisingTask(instance, wanted, shapes.length, settings);

  const { scenarios = DEFAULT_SCENARIOS } = wanted;
  const all = candidatesOf(task, shapes, scenarios);
  const today = all.find(({ shape }) => shape === "current");
  const candidates = all.filter((each) =>
    each === today ? mayBeKept(each, task, wanted) : isNoLoss(each, today, task),
  );
  if (candidates.length === 0) throw noPlainFee(task, "fee");
  const { best, margin, chosen } = simplestNearBest(candidates);
  const omitted = SHAPE_NAMES.filter((shape) => !candidates.some((each) => each.shape === shape)).map(
    (shape): Omission => omission(shape, obstacles.get(shape) ?? noPlainFee(task, SHAPES[shape].noun)),
  );

  const adviceOn = (candidate: Candidate): Advice => {
    const { shape, fee: _, search: __, ...figures } = candidate;
    return { shape, title: titleOf(shape), ...figures, reason: reasonFor(candidate, today, task.market.picks, task) };
  };
  const isRough = task.allowance < (task.sampledFor ?? 0);
  const recommended = adviceOn(chosen);
  if (chosen === today)
    recommended.reason = `${reasonToKeep(chosen, best, isRough, task.labels)} ${recommended.reason}`;
  return {
    recommended,
    ...(today && { current: adviceOn(today) }),
    alternatives: candidates.filter((each) => each !== chosen && each !== today).map(adviceOn),
    omitted,
    ...(task.outsideOption && { agentMinimum: quantity(task.outsideOption.amount) }),
    uncertainty: quantity(task.uncertain.uncertainty),
    seed: task.seed,
    ...noticed(
      ...instance.notices,
      ...instanceCautions(task),
      ...(today ? currentCautions(today, chosen, task) : []),
      ...(chosen !== today && task.retainer.n > 0n && chosen.principalUtility.value < 0 ? [LOSS] : []),
      ...reversalCautions(task, chosen, candidates, margin),
      ...(isRough ? [ROUGH_SEARCH] : []),
      ...sampleNotices(chosen.risk, scenarios),
    ),
  };
}
