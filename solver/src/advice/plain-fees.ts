// The plain fee of a shape with the best mean across scenarios.

import { PLAIN_DIGITS, paymentFaults } from "../answers/plain/faults.ts";
import { type Names, namesOf } from "../answers/plain/names.ts";
import { UNITS_PER_MS, withAllowance } from "../base/budget.ts";
import { partOf } from "../base/progress.ts";
import { searchShape } from "../design/fees/design.ts";
import { SHAPES } from "../design/fees/shapes/index.ts";
import { type ShapeKind, settingOf, shapeOf } from "../design/fees/shapes/shape.ts";
import type { Form } from "../design/form.ts";
import { Grid } from "../design/rounding/grid.ts";
import { type Box, baseOf, listed } from "../model/boxes.ts";
import { type Contract, type Fee, paymentsOf, scaleContract } from "../model/contracts/index.ts";
import { arePaidAlike } from "../model/payments.ts";
import { toDouble } from "../numbers/double.ts";
import { compare, divide, max, ONE, powerOfTenAbove, type Rational, reduce, whole, ZERO } from "../numbers/rational.ts";
import { designRobust } from "../uncertainty/robust/design.ts";
import type { RobustTask } from "../uncertainty/robust/task.ts";
import { flatByName, risingByName } from "./forms.ts";
import { taskTimes, times } from "./money-scale.ts";
import { PLAIN_STRATEGY } from "./strategy.ts";

/** Steps are this fine a part of the largest amount, or of a whole share, so that only the digits limit a term. */
const FINEST: Rational = whole(10n ** 10n);
/** The search runs in the unit of money in which the largest amount is at most this, and more than a tenth of it. */
const SEARCHED_SIZE: Rational = whole(10n ** 6n);
/** The best fee for the stated numbers is a start if it can be proven with this much work. */
const STATED_WORK = 2.5 * UNITS_PER_MS;
/**
 * A salary or a price is something that the agent helps to settle, which the model does not know. A share of nearly all
 * of it above a threshold would invite the agent to push it up. So where the fee base is not the value itself, a fee
 * with a threshold or tiers hands over at most this much of each further unit.
 */
const LARGEST_MARGINAL_SHARE: Rational = { n: 1n, d: 2n };
/** Factors that make a fee much lower and much higher. */
const MUCH: number[] = [0.75, 4 / 3];

/** The shapes in amounts are plain only if they pay by name, so they are searched in forms of their own. */
const BY_NAME: ReadonlyMap<ShapeKind, (names: Names, boxes: Box[]) => Form<Fee>> = new Map([
  [SHAPES.flat, flatByName],
  [SHAPES.outcome, risingByName],
]);

/** The power of ten above the largest value or fee base. */
function sizeOf(task: RobustTask): Rational {
  const largest = settingOf(task)
    .prizes.map((prize) => max(prize.principalValue, baseOf(prize)))
    .reduce(max, ZERO);
  return largest.n === 0n ? ONE : powerOfTenAbove(largest);
}

export function plainGrid(task: RobustTask, names: Names, kind: ShapeKind): Grid<Fee> {
  const { prizes } = settingOf(task);
  const unit = divide(sizeOf(task), FINEST);
  const form = BY_NAME.get(kind)?.(names, task.boxes) ?? shapeOf(kind, task);
  const hasOwnBase = prizes.some((prize) => compare(baseOf(prize), prize.principalValue) !== 0);
  const largestShare = hasOwnBase && form.kinds.length > 1 ? LARGEST_MARGINAL_SHARE : ONE;
  const likelyThresholds = form.kinds[0] === "share" ? listed(task.boxes).flatMap((box) => box.prizes.map(baseOf)) : [];
  return new Grid(form, task, {
    unit,
    step: divide(ONE, FINEST),
    digits: PLAIN_DIGITS,
    largestShare,
    likelyThresholds,
  });
}

/** Nothing, if no plain fee of the shape is found that meets the agent's minimum. */
function designPlain(task: RobustTask, names: Names, kind: ShapeKind): Fee | undefined {
  const grid = plainGrid(task, names, kind);
  const stated: Contract[] = [];
  withAllowance(Math.min(STATED_WORK, task.allowance / 8), () => {
    const { contract, isFinished } = searchShape({ ...task, onProgress: undefined }, shapeOf(kind, task));
    if (isFinished) stated.push(contract);
  });
  const noFee = grid.contractAt(grid.spans.map(() => 0));
  const seeds: Contract[] = [noFee, ...stated, ...task.rivals, { type: "linear", share: task.baselines.share }];
  return designRobust(
    { ...task, admits: (payments) => paymentFaults(names, task.boxes, payments).length === 0 },
    grid,
    seeds,
    PLAIN_STRATEGY,
  ).contract;
}

/** A fee for each of the `kinds`, where one is found. Each search has the task's allowance, and may start from the fees before it. */
export function designPlainFees(given: RobustTask, kinds: ShapeKind[]): (Fee | undefined)[] {
  const factor = reduce(divide(SEARCHED_SIZE, sizeOf(given)));
  const task = taskTimes(given, factor);
  const names = namesOf(task.boxes);
  const fees: (Fee | undefined)[] = [];
  for (const [k, kind] of kinds.entries()) {
    const rivals = [...task.rivals, ...fees.filter((fee) => fee !== undefined)];
    const report = partOf(task.onProgress, k, kinds.length);
    const onProgress: typeof report =
      report && ((progress) => report({ ...progress, utility: progress.utility / toDouble(factor) }));
    fees.push(designPlain({ ...task, rivals, onProgress }, names, kind));
  }
  return fees.map((fee) => fee && scaleContract(fee, times(divide(ONE, factor)), given.boxes));
}

/** A fee of the grid's form, much lower and much higher. */
export function rescaled(grid: Grid<Fee>, fee: Contract): Fee[] {
  const terms = grid.form.termsOf(fee);
  return terms ? MUCH.map((factor) => grid.contractAt(grid.scaled(grid.countsOf(terms), factor))) : [];
}

/** A fee in the grid's form that pays just the same, if there is one. */
export function rewritten(grid: Grid<Fee>, boxes: Box[], fee: Contract): Fee | undefined {
  const terms = grid.form.termsOf(fee);
  if (!terms) return undefined;
  const other = grid.contractAt(grid.countsOf(terms));
  const [first, second] = [fee, other].map((contract) => paymentsOf(listed(boxes), contract));
  return first.every((row, i) => arePaidAlike(row, second[i])) ? other : undefined;
}
