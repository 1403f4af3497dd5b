// The best contract of every shape, side by side.

import { hasManyCopies } from "../../agent/layout.ts";
import type { Market } from "../../agent/market.ts";
import { offerOf } from "../../agent/offer.ts";
import { respond } from "../../agent/response.ts";
import { remaining } from "../../base/budget.ts";
import type { Notice } from "../../base/errors.ts";
import { PLAN, type SearchPlan } from "../../base/plan.ts";
import { partOf } from "../../base/progress.ts";
import { offered } from "../../design/deal.ts";
import { SHAPE_NAMES, SHAPES, type ShapeName } from "../../design/fees/shapes/index.ts";
import { settingOf } from "../../design/fees/shapes/shape.ts";
import type { WantedRounding } from "../../design/rounding/unit.ts";
import type { Instance } from "../../input/instance.ts";
import { NO_CONTRACT } from "../../model/contracts/index.ts";
import { noticed } from "../../results/notices.ts";
import { quantity } from "../../results/quantity.ts";
import { type AsStated, roundingFor } from "../../uncertainty/robust/index.ts";
import type { RobustTask } from "../../uncertainty/robust/task.ts";
import { summaryOf } from "../design-fields.ts";
import { namesOf } from "../plain/names.ts";
import { estimate, type Found, robustContracts } from "../robust-contracts.ts";
import { type ComparingTask, type Settings, taskFor, type WantedDesign, type WantedEstimates } from "../task.ts";
import { compareAsStated, frontierFor, type Stated, withLater } from "./rows.ts";
import { type Comparison, omission } from "./schema.ts";

interface WantedComparison extends WantedDesign, WantedEstimates {
  frontier?: ShapeName | "general";
}

function planFor(market: Market, { uncertainty, unit, step, frontier }: WantedComparison): SearchPlan {
  if (uncertainty) return hasManyCopies(market) ? PLAN.compareCopiesWithEstimates : PLAN.compareWithEstimates;
  return unit || step || frontier ? PLAN.compareWithPayable : PLAN.compare;
}

function robustFor(task: RobustTask & ComparingTask, starts: AsStated[], wanted: WantedRounding): Found {
  const allowance = PLAN.compareWithEstimates.robust * Math.max(0, remaining() - task.reserve);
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

export function answerCompare(instance: Instance, wanted: WantedComparison, settings: Settings): Comparison {
  const { boxes, market } = instance;
  const { tiers, effort = 1, uncertainty, seed = 1 } = wanted;
  const setting = settingOf({ boxes, tiers });
  const inapplicable = SHAPE_NAMES.flatMap((shape) => {
    const obstacle = SHAPES[shape].obstacle?.(setting);
    if (obstacle && shape === wanted.frontier) throw obstacle;
    return obstacle ? [omission(shape, obstacle)] : [];
  });
  const shapes = SHAPE_NAMES.filter((name) => !inapplicable.some(({ shape }) => shape === name));
  const plan = planFor(market, wanted);
  const share = { ...plan, search: plan.search / (shapes.length + 1) };
  const task = { ...taskFor(instance, wanted, share, settings), names: namesOf(boxes) };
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
    onProgress: stage(1),
  };
  const found = robustTask && robustFor(robustTask, first.starts, wanted);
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
