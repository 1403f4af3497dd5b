// The best contract of every shape, side by side.

import * as z from "zod";
import { offerOf } from "../agent/offer.ts";
import { respond } from "../agent/response.ts";
import type { Notice } from "../base/errors.ts";
import { Plan } from "../base/plan.ts";
import { partOf } from "../base/progress.ts";
import { offered } from "../design/deal.ts";
import { SHAPE_NAMES, SHAPES } from "../design/fees/shapes/index.ts";
import { settingOf } from "../design/fees/shapes/shape.ts";
import type { Instance } from "../input/instance.ts";
import { choice } from "../input/options/kinds.ts";
import { reading } from "../input/options/reading.ts";
import { dealOptions, tiersOption, uncertaintyOption } from "../input/options/terms.ts";
import { NO_CONTRACT } from "../model/contracts/index.ts";
import { OPTIMALITY, PAYABLE, RISK, UTILITIES, within } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { compareAsStated, frontierFor, type Stated, withLater } from "../pipeline/comparison/rows.ts";
import { type Comparison, comparisonSchema, omission } from "../pipeline/comparison/schema.ts";
import { summaryOf } from "../pipeline/design-fields.ts";
import { namesOf } from "../pipeline/plain/names.ts";
import { estimate, type RobustContracts, robustContracts } from "../pipeline/robust-contracts.ts";
import { type ComparingTask, type Settings, taskFor } from "../pipeline/task.ts";
import { noticed } from "../results/notices.ts";
import { quantity } from "../results/quantity.ts";
import { roundingFor } from "../uncertainty/robust/index.ts";
import type { RobustTask } from "../uncertainty/robust/task.ts";
import { type Operation, running } from "./call.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { effortOption, gapOption, payableOptions, seedOption } from "./options.ts";

const optionsSchema = z.strictObject({
  uncertainty: uncertaintyOption("With it, each row gets its risk, and each shape a robust contract."),
  tiers: tiersOption,
  ...dealOptions,
  frontier: choice(
    [...SHAPE_NAMES, "general"],
    "Add the frontier of this shape: the most that the principal can keep for each amount left to the agent.",
  ),
  effort: effortOption("each row"),
  gap: gapOption,
  ...payableOptions,
  seed: seedOption,
  ...reading,
});

export type CompareOptions = z.input<typeof optionsSchema>;
type Wanted = z.output<typeof optionsSchema>;

/** Gives each row its risk, and each designed row its robust contract. */
function addEstimates({ rows, outlines }: Stated, task: RobustTask & ComparingTask, found: RobustContracts): Notice[] {
  const { boxes, market } = task;
  const { robust, risks, notices } = estimate(
    task,
    found,
    [NO_CONTRACT, ...task.rivals, ...outlines.map(({ contract }) => offered(contract, task))],
    (contract) => summaryOf(task, contract, respond(offerOf(boxes, market, contract))),
  );
  for (const [k, row] of rows.entries()) row.risk = risks[k];
  for (const [k, contract] of robust.entries()) rows[rows.length - robust.length + k].robust = contract;
  return notices;
}

function answer(instance: Instance, wanted: Wanted, settings: Settings): Comparison {
  const { boxes, market } = instance;
  const { tiers, effort = 1, uncertainty, seed = 1 } = wanted;
  const setting = settingOf({ boxes, tiers });
  const inapplicable = SHAPE_NAMES.flatMap((shape) => {
    const obstacle = SHAPES[shape].obstacle?.(setting);
    if (obstacle && shape === wanted.frontier) throw obstacle;
    return obstacle ? [omission(shape, obstacle)] : [];
  });
  const shapes = SHAPE_NAMES.filter((name) => !inapplicable.some(({ shape }) => shape === name));
  // The stages are the searches, then rounding and the frontier, and then the robust searches and their estimates.
  const stages = [true, wanted.unit ?? wanted.step, wanted.frontier, uncertainty, uncertainty].filter(Boolean);
  const plan = new Plan(stages.length, uncertainty ? 5 : 3);
  const task = { ...taskFor(instance, wanted, settings, plan, shapes.length + 1), names: namesOf(boxes) };
  const stage = (k: number): Settings["onProgress"] => partOf(settings.onProgress, k, uncertainty ? 2 : 1);
  const first = compareAsStated(instance, { ...task, onProgress: stage(0) }, shapes, wanted);
  const later = [...first.payables];
  const frontier = wanted.frontier && frontierFor(instance, task, wanted.frontier, effort, later);
  const robustTask = uncertainty && {
    ...task,
    uncertain: { boxes, market, uncertainty },
    ties: "principal" as const,
    seed,
    effort,
    allowance: plan.next(),
    onProgress: stage(1),
  };
  const found =
    robustTask &&
    robustContracts(robustTask, first.outlines, roundingFor(task, robustTask.uncertain, "principal", wanted));
  const stated = withLater(instance, task, first, [...later, ...(found?.contracts ?? [])]);
  const notices = [...instance.notices, ...stated.notices];
  if (robustTask && found) notices.push(...addEstimates(stated, robustTask, found));
  return {
    rows: stated.rows,
    omitted: [...inapplicable, ...stated.omitted],
    firstBest: quantity(task.baselines.firstBest),
    ...(task.outsideOption && { agentMinimum: quantity(task.outsideOption.amount) }),
    ...(frontier && { frontier }),
    ...(uncertainty && { uncertainty: quantity(uncertainty) }),
    ...noticed(...notices),
  };
}

function tableOf({ rows, frontier }: Comparison): Table {
  const summary = ["description", ...UTILITIES, "accepted", "plain", ...OPTIMALITY];
  if (frontier) return { rows: frontier.points, columns: summary, overall: ["frontier.shape"] };
  const robust = within("robust", ["description", "principalUtility", "agentUtility", ...RISK]);
  return { rows, columns: ["shape", ...summary, "loss", "partKept", ...PAYABLE, ...RISK, ...robust], overall: [] };
}

export const compareOperation: Operation<Comparison> = {
  name: "compare",
  designs: false,
  summary: "Compare the best fee of every shape",
  description: "No contract, the instance's own, the best fee of each shape and the best contract, side by side.",
  options: optionsSchema,
  example: { agentMinimum: "current", unit: "50" },
  result: comparisonSchema,
  table: tableOf,
  run: running(optionsSchema, answer),
};

/**
 * The best contract of every shape side by side, with what each simplification costs.
 * @example compare(text, { tiers: [5000, 10000] }).rows.map((row) => row.description)
 */
export const compare: WithFormat<CompareOptions, Comparison> = withFormat(compareOperation);
