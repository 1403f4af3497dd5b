// One fee to propose, with the reason for it and the fees that it was chosen from.

import * as z from "zod";
import { candidateFees, termAgainst, withRisks } from "../advice/candidates.ts";
import { currentCautions, instanceCautions, newFeeCautions, termCaution } from "../advice/cautions.ts";
import { simplestNearBest } from "../advice/choice.ts";
import { refuseContradiction } from "../advice/contradiction.ts";
import { DEFAULT_FLOOR } from "../advice/floor.ts";
import { whyNoPlainFee } from "../advice/no-plain-fee.ts";
import { designPlainFees } from "../advice/plain-fees.ts";
import { adviceOn, assess, reasonToKeep } from "../advice/reason.ts";
import { reversalOf } from "../advice/reversal.ts";
import { type Recommendation, recommendationSchema } from "../advice/schema.ts";
import { type Advising, completed, type PayOn } from "../advice/task.ts";
import { type InputError, inputError } from "../base/errors.ts";
import { MAX_EFFORT } from "../base/limits.ts";
import { SHAPE_NAMES, SHAPES, type ShapeName } from "../design/fees/shapes/index.ts";
import type { Instance } from "../input/instance.ts";
import { bounded } from "../input/options/kinds.ts";
import { reading } from "../input/options/reading.ts";
import { dealOptions, floorOption, payOnOption, tiersOption, uncertaintyOption } from "../input/options/terms.ts";
import { roundedDown } from "../numbers/digits.ts";
import { RISK, UTILITIES } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { omission } from "../pipeline/comparison/schema.ts";
import { dealOf } from "../pipeline/deal.ts";
import { LOSS } from "../pipeline/design-fields.ts";
import { PLAIN_DIGITS } from "../pipeline/plain/plainness.ts";
import { ROUGH_SEARCH } from "../pipeline/robust-contracts.ts";
import type { Settings } from "../pipeline/task.ts";
import { noticed } from "../results/notices.ts";
import { quantity } from "../results/quantity.ts";
import { DEFAULT_SCENARIOS, sampleNotices } from "../uncertainty/risk.ts";
import { DEFAULT_UNCERTAINTY } from "../uncertainty/scenarios.ts";
import { type Operation, running } from "./call.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { scenariosOption, seedOption } from "./options.ts";

const optionsSchema = z.strictObject({
  uncertainty: uncertaintyOption("That is the default."),
  ...dealOptions,
  agentMinimum: dealOptions.agentMinimum.meta({
    description: `${dealOptions.agentMinimum.description} That is the default where there is one.`,
  }),
  floor: floorOption("By default 1/2."),
  payOn: payOnOption("By default either."),
  tiers: tiersOption,
  effort: bounded(
    "number",
    0,
    MAX_EFFORT,
    "Above 1, the default, longer searches follow the first. They take over only if better. Below 0.1 the search is quick and rough.",
  ),
  scenarios: scenariosOption,
  seed: seedOption.meta({
    description: "Which scenarios the estimates come from (default 1). It does not change the fee.",
  }),
  ...reading,
});

export type RecommendOptions = z.input<typeof optionsSchema>;
type Wanted = z.output<typeof optionsSchema>;

const SHAPES_ON: Record<PayOn, ShapeName[]> = {
  result: ["flat", "outcome"],
  base: ["flat", "commission", "excess", "tiered"],
};

function obstacleTo(shape: ShapeName, task: Advising): InputError | undefined {
  if (!task.payOn || SHAPES_ON[task.payOn].includes(shape)) return SHAPES[shape].obstacle?.(task);
  const basis = task.payOn === "base" ? "the name of the result" : "the fee base";
  return inputError("cannot-be-checked", `A ${SHAPES[shape].noun} depends on ${basis}, which payOn rules out.`, {
    parameter: "payOn",
  });
}

export function advisingTask(instance: Instance, wanted: Wanted, { onProgress }: Settings): Advising {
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
    // The searches and the choice always draw on this seed, so that the option `seed` changes only the estimates.
    seed: 1,
    effort,
    // Advice must not depend on the budget. So no stage is fitted to it, and where it runs out the call is refused.
    allowance: Number.POSITIVE_INFINITY,
    tiers,
    floor,
    payOn,
    onProgress,
  });
}

function answer(instance: Instance, wanted: Wanted, settings: Settings): Recommendation {
  refuseContradiction(instance);
  const task = advisingTask(instance, wanted, settings);
  const { scenarios = DEFAULT_SCENARIOS, seed = task.seed } = wanted;
  const obstacles = new Map(SHAPE_NAMES.map((shape) => [shape, obstacleTo(shape, task)]));
  const shapes = SHAPE_NAMES.filter((shape) => !obstacles.get(shape));
  const { fees, isRough } = designPlainFees(task, shapes);
  const { given, rounds } = candidateFees(task, fees, scenarios);
  const noPlainFee = whyNoPlainFee(task);
  const term = given[0] && termAgainst(given[0], task, wanted);
  const choice = simplestNearBest(rounds.map((found) => (term ? found : [...given, ...found])));
  if (!choice) throw noPlainFee("fee");

  const last = [...given, ...rounds[rounds.length - 1]];
  const all = assess(seed === task.seed ? last : withRisks(task, last, seed, scenarios), task);
  const [chosen, best] = [choice.chosen, choice.best].map((each) => all[last.indexOf(each)]);
  const today = all.find(({ shape }) => shape === "current");
  const others = all.filter((each) => each !== chosen && !(term && each === today));
  const reversal = choice.margin > 0 && reversalOf(task, chosen, others, choice.margin);
  const recommended = adviceOn(chosen, today, task);
  if (chosen === today) {
    const whyKept = reasonToKeep(chosen, best, task.labels);
    for (const key of ["reason", "effect"] as const) recommended[key] = `${whyKept} ${recommended[key]}`;
  }
  return {
    recommended,
    ...(today && { current: adviceOn(today, today, task) }),
    alternatives: others.filter((each) => each !== today).map((each) => adviceOn(each, today, task)),
    omitted: SHAPE_NAMES.filter((shape) => !all.some((each) => each.shape === shape)).map((shape) =>
      omission(shape, obstacles.get(shape) ?? noPlainFee(SHAPES[shape].noun)),
    ),
    ...(task.outsideOption && { agentMinimum: quantity(task.outsideOption.amount) }),
    uncertainty: quantity(task.uncertain.uncertainty),
    seed,
    ...noticed(
      ...instance.notices,
      ...instanceCautions(task),
      ...(today ? currentCautions(today, chosen, task) : []),
      ...(today && term ? [termCaution(today, chosen, term, task)] : []),
      ...(chosen === today ? [] : newFeeCautions(chosen, today, task)),
      ...(chosen !== today && task.retainer.n > 0n && chosen.principalUtility.value < 0 ? [LOSS] : []),
      ...(reversal ? [reversal] : []),
      ...(isRough ? [ROUGH_SEARCH] : []),
      ...sampleNotices(chosen.risk, scenarios),
    ),
  };
}

/** The recommended fee comes first. Where that is the current one, it has one row. */
function tableOf({ recommended, current, alternatives }: Recommendation): Table {
  const fees = [recommended, ...(current && recommended.shape !== "current" ? [current] : []), ...alternatives];
  return {
    rows: fees.map((fee) => ({ ...fee, recommended: fee === recommended })),
    columns: ["shape", "recommended", "description", ...UTILITIES, ...RISK, "reason"],
    overall: [],
  };
}

export const recommendOperation: Operation<Recommendation> = {
  name: "recommend",
  designs: false,
  summary: "Recommend one fee that both sides would sign",
  description:
    "The simplest plain fee whose estimated mean is near the best, with the reason for it. " +
    "By default the agent must net as much as under the instance's `contract`.",
  options: optionsSchema,
  example: { uncertainty: "25%" },
  result: recommendationSchema,
  table: tableOf,
  run: running(optionsSchema, answer),
};

/**
 * One fee to propose: the simplest plain fee that earns nearly as much as the best, when the numbers may be a little
 * wrong and the agent may decline. By default the agent must net as much as under the current contract.
 * @example recommend(text, { contract: "commission:20%" }).recommended.description
 */
export const recommend: WithFormat<RecommendOptions, Recommendation> = withFormat(recommendOperation);
