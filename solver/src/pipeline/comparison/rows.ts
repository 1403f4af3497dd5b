import { differenceForPrincipal, principalUtility, type Response, respond } from "../../agent/response.ts";
import { remaining, spent, UNITS_PER_MS, withAllowance } from "../../base/budget.ts";
import type { Notice } from "../../base/errors.ts";
import { designAll, type Outline, outdoneBy, outlineOf } from "../../design/fees/comparison.ts";
import type { DesignedFee } from "../../design/fees/design.ts";
import { frontierOf } from "../../design/fees/frontier.ts";
import { SHAPES, type ShapeName } from "../../design/fees/shapes/index.ts";
import { type ShapeKind, shapeOf } from "../../design/fees/shapes/shape.ts";
import type { Optimum } from "../../design/general/optimum.ts";
import type { WantedRounding } from "../../design/rounding/unit.ts";
import type { Instance } from "../../input/instance.ts";
import { type Contract, NO_CONTRACT } from "../../model/contracts/index.ts";
import { toDouble } from "../../numbers/double.ts";
import { compare as compareNumbers, divide, lessShort } from "../../numbers/rational.ts";
import { quantity } from "../../results/quantity.ts";
import { outsideOptionOf } from "../deal.ts";
import { asOffered, designNotices, optimalityOf, summaryOf } from "../design-fields.ts";
import { whyUnacceptable } from "../no-acceptable-fee.ts";
import { NO_PAYABLE, payableOf, payableRounding, roundedOf } from "../payable.ts";
import type { ComparingTask } from "../task.ts";
import { type Comparison, type ComparisonRow, type Omission, omission, titleOf } from "./schema.ts";

type Shaped = ShapeName | "general";

function kindOf(shape: Shaped): ShapeKind | undefined {
  return shape === "general" ? undefined : SHAPES[shape];
}

function methodOf(shape: Shaped, design: object): NonNullable<ComparisonRow["optimality"]>["method"] {
  return shape === "general" ? (design as Optimum).method : shape;
}

type Design = DesignedFee | Optimum;

/** The rows for the numbers as stated: the given contracts, and then one for each of the `shapes`. */
function rowsOf(instance: Instance, task: ComparingTask, shapes: Shaped[], designs: Design[]): ComparisonRow[] {
  const given: [ComparisonRow["shape"], Contract, Response][] = [["none", NO_CONTRACT, task.baselines.unpaid]];
  if (instance.contract) given.push(["current", instance.contract, respond(instance.offer)]);
  const optimum = designs[shapes.indexOf("general")];
  const best = optimum
    ? asOffered<Contract>(task, optimum).response
    : given
        .map(([, , response]) => response)
        .reduce((x, y) => (compareNumbers(principalUtility(x), principalUtility(y)) >= 0 ? x : y));
  const most = principalUtility(best);
  const rowOf = (shape: ComparisonRow["shape"], contract: Contract, response: Response): ComparisonRow => {
    const utility = principalUtility(response);
    return {
      shape,
      title: titleOf(shape),
      ...summaryOf(task, contract, response),
      loss: quantity(differenceForPrincipal(best, response)),
      partKept: most.n > 0n ? toDouble(divide(utility, most)) : Number(compareNumbers(utility, most) >= 0),
    };
  };
  const designed = designs.map((design, k): ComparisonRow => {
    const { contract, response } = asOffered<Contract>(task, design);
    const row = rowOf(shapes[k], contract, response);
    return { ...row, optimality: optimalityOf(design, row.principalUtility, methodOf(shapes[k], design), task) };
  });
  return [...given.map((each) => rowOf(...each)), ...designed];
}

/** The comparison at the stated numbers. The designed rows come last, in the order of `shapes` and `outlines`. */
export interface Stated {
  rows: ComparisonRow[];
  shapes: Shaped[];
  outlines: Outline<Design>[];
  payables: Contract[];
  omitted: Omission[];
  notices: Notice[];
}

export function compareAsStated(
  instance: Instance,
  task: ComparingTask,
  wanted: ShapeName[],
  options: WantedRounding & { effort?: number },
): Stated {
  const kinds = wanted.map((name) => SHAPES[name]);
  const { fees, optimum } = designAll(task, kinds, (options.effort ?? 1) * 1000 * UNITS_PER_MS);
  const omitted: Omission[] = [];
  const shapes: Shaped[] = [];
  const designs: Design[] = [];
  for (const [k, design] of [...fees, optimum].entries()) {
    const shape = wanted[k] ?? "general";
    const error = whyUnacceptable(task, design, kindOf(shape));
    if (error) {
      omitted.push(omission(shape, error));
      continue;
    }
    shapes.push(shape);
    designs.push(design);
  }

  const rows = rowsOf(instance, task, shapes, designs);
  const notices = designNotices(task, designs);
  const payables: Contract[] = [];
  const rounding = payableRounding(task, options);
  if (rounding) {
    const end = spent() + task.plan.next();
    for (const [k, design] of designs.entries()) {
      const rounded = roundedOf(task, design, rounding, Math.max(0, end - spent()) / (designs.length - k));
      if (!rounded) continue;
      rows[rows.length - designs.length + k].payable = payableOf(task, rounded, rounding);
      payables.push(rounded.contract);
    }
    if (payables.length < designs.length) notices.push(NO_PAYABLE);
  }
  return { rows, shapes, outlines: designs.map(outlineOf), payables, omitted, notices };
}

/** The same comparison, in which no row is worse than one of the `later` contracts that has its shape. */
export function withLater(instance: Instance, task: ComparingTask, stated: Stated, later: Contract[]): Stated {
  let improved = stated;
  // This writes the rows again, so it may draw on the work that is kept for writing. Half stays for the estimates.
  withAllowance(remaining() / 2, () => {
    const designs = later.length > 0 && outdoneBy(task, stated.outlines, later);
    if (!designs) return;
    const rows = rowsOf(instance, task, stated.shapes, designs).map((row, k) => ({ ...stated.rows[k], ...row }));
    improved = { ...stated, rows, outlines: designs.map(outlineOf) };
  });
  return improved;
}

/** The task's own minimum and what the agent nets today are among the amounts that are sampled. Each point is added to `found`. */
export function frontierFor(
  instance: Instance,
  task: ComparingTask,
  shape: Shaped,
  effort: number,
  found: Contract[],
): Comparison["frontier"] {
  const kind = kindOf(shape);
  const today = instance.contract && outsideOptionOf(instance, "current");
  const marked = [task.outsideOption, today].flatMap((each) => (each ? [lessShort(each.amount, task.retainer)] : []));
  const affordable = task.plan.next();
  const allowance = Math.min(effort * 1000 * UNITS_PER_MS, affordable);
  const planned = { ...task, allowance, isCut: allowance === affordable };
  const points = frontierOf(planned, kind && shapeOf(kind, task), marked, (design, held) => {
    found.push(design.contract);
    const { contract, response } = asOffered(task, design);
    const summary = summaryOf(task, contract, response);
    return { ...summary, optimality: optimalityOf(design, summary.principalUtility, methodOf(shape, design), held) };
  });
  return { shape, points };
}
