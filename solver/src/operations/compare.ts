import * as z from "zod";
import { hasManyCopies } from "../agent/layout.ts";
import type { Market } from "../agent/market.ts";
import { offerOf } from "../agent/offer.ts";
import { respond } from "../agent/response.ts";
import { compareAsStated, frontierFor, type Stated, withLater } from "../answers/comparison/rows.ts";
import { type Comparison, comparisonSchema, omission } from "../answers/comparison/schema.ts";
import { namesOf } from "../answers/plain/names.ts";
import { remaining, UNITS_PER_MS } from "../base/budget.ts";
import type { Notice } from "../base/errors.ts";
import { PLAN, type SearchPlan } from "../base/plan.ts";
import { partOf } from "../base/progress.ts";
import { offered } from "../design/deal.ts";
import { SHAPE_NAMES, SHAPES } from "../design/fees/shapes/index.ts";
import { settingOf } from "../design/fees/shapes/shape.ts";
import type { WantedRounding } from "../design/rounding/unit.ts";
import type { Input } from "../input/instance.ts";
import { choice } from "../input/options/kinds.ts";
import { reading } from "../input/options/reading.ts";
import { NO_CONTRACT } from "../model/contracts/index.ts";
import { OPTIMALITY, PAYABLE, RISK, UTILITIES, within } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { noticed } from "../results/notices.ts";
import { quantity } from "../results/quantity.ts";
import { type AsStated, roundingFor } from "../uncertainty/robust/index.ts";
import type { RobustTask } from "../uncertainty/robust/task.ts";
import { call, type Operation, type Settings } from "./call.ts";
import { dealOptions } from "./deal.ts";
import { type ComparingTask, summaryOf, taskFor } from "./designing.ts";
import { estimate, type Found, robustContracts } from "./estimating.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { effortOption, gapOption, seedOption, tiersOption, uncertaintyOption } from "./options.ts";
import { payableOptions } from "./payable.ts";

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

function planFor(market: Market, { uncertainty, unit, step, frontier }: z.output<typeof optionsSchema>): SearchPlan {
  if (uncertainty) return hasManyCopies(market) ? PLAN.compareCopiesWithEstimates : PLAN.compareWithEstimates;
  return unit || step || frontier ? PLAN.compareWithPayable : PLAN.compare;
}

function robustFor(task: RobustTask & ComparingTask, starts: AsStated[], wanted: WantedRounding): Found {
  const affordable = (PLAN.compareWithEstimates.robust * Math.max(0, remaining() - task.reserve)) / starts.length;
  const allowance = Math.min(task.effort * 1000 * UNITS_PER_MS, affordable);
  return robustContracts({ ...task, allowance }, starts, roundingFor(task, task.uncertain, task.ties, wanted));
}

/** Gives each row its risk, and each designed row its robust contract. */
function addEstimates({ rows, outlines }: Stated, task: RobustTask & ComparingTask, found: Found): Notice[] {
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

function run(input: Input, options: CompareOptions, settings: Settings): Comparison {
  return call(optionsSchema, input, options, settings, (instance, checked) => {
    const { boxes, market } = instance;
    const { tiers, effort = 1, uncertainty, seed = 1 } = checked;
    const setting = settingOf({ boxes, tiers });
    const inapplicable = SHAPE_NAMES.flatMap((shape) => {
      const obstacle = SHAPES[shape].obstacle?.(setting);
      if (obstacle && shape === checked.frontier) throw obstacle;
      return obstacle ? [omission(shape, obstacle)] : [];
    });
    const shapes = SHAPE_NAMES.filter((name) => !inapplicable.some(({ shape }) => shape === name));
    const plan = planFor(market, checked);
    const share = { ...plan, search: plan.search / (shapes.length + 1) };
    const task = { ...taskFor(instance, checked, share, settings), names: namesOf(boxes) };
    const stage = (k: number): Settings["onProgress"] => partOf(settings.onProgress, k, uncertainty ? 2 : 1);
    const first = compareAsStated(instance, { ...task, onProgress: stage(0) }, shapes, checked);
    const later = [...first.payables];
    const frontier = checked.frontier && frontierFor(instance, task, checked.frontier, effort, later);
    const robustTask = uncertainty && {
      ...task,
      uncertain: { boxes, market, uncertainty },
      ties: "principal" as const,
      seed,
      effort,
      onProgress: stage(1),
    };
    const found = robustTask && robustFor(robustTask, first.starts, checked);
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
  });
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
  run,
};

/**
 * The best contract of every shape side by side, with what each simplification costs.
 * @example compare(text, { tiers: [5000, 10000] }).rows.map((row) => row.description)
 */
export const compare: WithFormat<CompareOptions, Comparison> = withFormat(compareOperation);
