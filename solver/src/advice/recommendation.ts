// One fee to propose, with the reason for it and the fees that it was chosen from.

import { type Omission, omission, titleOf } from "../answers/comparison/schema.ts";
import { LOSS } from "../answers/design-fields.ts";
import { ROUGH_SEARCH } from "../answers/robust-contracts.ts";
import type { Settings } from "../answers/task.ts";
import { type InputError, inputError } from "../base/errors.ts";
import type { ShapeName } from "../design/fees/shapes/index.ts";
import { SHAPE_NAMES, SHAPES } from "../design/fees/shapes/index.ts";
import { settingOf } from "../design/fees/shapes/shape.ts";
import type { Instance } from "../input/instance.ts";
import { noticed } from "../results/notices.ts";
import { quantity } from "../results/quantity.ts";
import { DEFAULT_SCENARIOS, sampleNotices } from "../uncertainty/risk.ts";
import { type Candidate, candidatesOf, risksFor, termAgainst } from "./candidates.ts";
import { currentCautions, instanceCautions, reversalCautions, termCautions, trustCautions } from "./cautions.ts";
import { simplestNearBest } from "./choice.ts";
import { refuseContradiction } from "./contradiction.ts";
import type { PayOn } from "./forms.ts";
import { whyNoPlainFee } from "./no-plain-fee.ts";
import { reasonFor, reasonToKeep } from "./reason.ts";
import type { Advice, Recommendation } from "./schema.ts";
import { type Advising, advisingTask, CHOOSING_SEED, type WantedAdvice } from "./task.ts";

const SHAPES_ON: Record<PayOn, ShapeName[]> = {
  result: ["flat", "outcome"],
  base: ["flat", "commission", "excess", "tiered"],
};

function obstacleTo(shape: ShapeName, task: Advising): InputError | undefined {
  if (!task.payOn || SHAPES_ON[task.payOn].includes(shape)) return SHAPES[shape].obstacle?.(settingOf(task));
  const basis = task.payOn === "base" ? "the name of the result" : "the fee base";
  return inputError("cannot-be-checked", `A ${SHAPES[shape].noun} depends on ${basis}, which payOn rules out.`, {
    parameter: "payOn",
  });
}

/** The same candidates, with estimates from the scenarios of another seed. */
function measuredAgain(task: Advising, candidates: Candidate[], seed: number, count: number): Candidate[] {
  if (seed === task.seed) return candidates;
  const risks = risksFor(
    task,
    candidates.map(({ fee }) => fee),
    seed,
    count,
  );
  return candidates.map((each, k) => ({ ...each, risk: risks[k] }));
}

export function answerRecommend(instance: Instance, wanted: WantedAdvice, settings: Settings): Recommendation {
  const { scenarios = DEFAULT_SCENARIOS, seed = CHOOSING_SEED } = wanted;
  refuseContradiction(instance);
  const task = advisingTask(instance, wanted, settings);
  const obstacles = new Map(SHAPE_NAMES.map((shape) => [shape, obstacleTo(shape, task)]));
  const found = candidatesOf(
    task,
    SHAPE_NAMES.filter((shape) => !obstacles.get(shape)),
    scenarios,
  );
  const noPlainFee = whyNoPlainFee(task);
  const given = found.today ? [found.today] : [];
  const term = found.today && termAgainst(found.today, task, wanted);
  const choice = simplestNearBest(found.rounds.map((fees) => (term ? fees : [...given, ...fees])));
  if (!choice) throw noPlainFee("fee");

  const before = [...given, ...found.rounds[found.rounds.length - 1]];
  const all = measuredAgain(task, before, seed, scenarios);
  const [chosen, best] = [choice.chosen, choice.best].map((each) => all[before.indexOf(each)]);
  const today = found.today && all[0];
  const omitted = SHAPE_NAMES.filter((shape) => !all.some((each) => each.shape === shape)).map(
    (shape): Omission => omission(shape, obstacles.get(shape) ?? noPlainFee(SHAPES[shape].noun)),
  );

  const adviceOn = (candidate: Candidate): Advice => {
    const { shape, fee: _, search: __, ...figures } = candidate;
    return { shape, title: titleOf(shape), ...figures, ...reasonFor(candidate, today, task.market.picks, task) };
  };
  const recommended = adviceOn(chosen);
  if (chosen === today) {
    const whyKept = reasonToKeep(chosen, best, task.labels);
    for (const key of ["reason", "effect"] as const) recommended[key] = `${whyKept} ${recommended[key]}`;
  }
  return {
    recommended,
    ...(today && { current: adviceOn(today) }),
    alternatives: all.filter((each) => each !== chosen && each !== today).map(adviceOn),
    omitted,
    ...(task.outsideOption && { agentMinimum: quantity(task.outsideOption.amount) }),
    uncertainty: quantity(task.uncertain.uncertainty),
    seed,
    ...noticed(
      ...instance.notices,
      ...instanceCautions(task),
      ...(today ? currentCautions(today, chosen, task) : []),
      ...(chosen === today ? [] : [...termCautions(chosen, today, term, task), ...trustCautions(chosen, today, task)]),
      ...(chosen !== today && task.retainer.n > 0n && chosen.principalUtility.value < 0 ? [LOSS] : []),
      ...reversalCautions(task, chosen, term ? all.slice(1) : all, choice.margin),
      ...(found.isRough ? [ROUGH_SEARCH] : []),
      ...sampleNotices(chosen.risk, scenarios),
    ),
  };
}
