// The plain fee of a shape with the best mean across scenarios.

import { workLimit } from "../base/budget.ts";
import { partOf } from "../base/progress.ts";
import type { ShapeName } from "../design/fees/shapes/index.ts";
import { settingOf } from "../design/fees/shapes/shape.ts";
import { Grid } from "../design/rounding/grid.ts";
import type { Payments } from "../model/boxes.ts";
import { type Box, baseOf, listed } from "../model/boxes.ts";
import { type Contract, type Fee, paymentsOf, scaleContract } from "../model/contracts/index.ts";
import { arePaidAlike } from "../model/payments.ts";
import { toDouble } from "../numbers/double.ts";
import { compare, divide, ONE, type Rational, reduce, whole } from "../numbers/rational.ts";
import { PLAIN_DIGITS, paymentFaults } from "../pipeline/plain/faults.ts";
import type { Robust } from "../uncertainty/robust/design.ts";
import { designRobust } from "../uncertainty/robust/design.ts";
import type { Least } from "./floor.ts";
import { floorsOf, meetsFloors } from "./floor.ts";
import { plainForm } from "./forms.ts";
import { inStandardForm, sizeOf } from "./standard-form.ts";
import { plainStrategy } from "./strategy.ts";
import type { Advising } from "./task.ts";

/** Steps are this fine a part of the largest amount, or of a whole share, so that only the digits limit a term. */
const FINEST: Rational = whole(10n ** 10n);
/**
 * A salary or a price is something that the agent helps to settle, which the model does not know. A share of nearly all
 * of it above a threshold would invite the agent to push it up. So where the fee base is not the value itself, a fee
 * with a threshold or tiers hands over at most this much of each further unit.
 */
const LARGEST_MARGINAL_SHARE: Rational = { n: 1n, d: 2n };
/** Factors that make a fee much lower and much higher. */
const MUCH: number[] = [0.75, 4 / 3];

/** Each round of searches has this many times the effort of the one before, and there are at most so many. */
const ROUNDS = { growth: 4, most: 4 };
/** An effort below this asks for one quick search, in place of the usual first round. */
const QUICK_EFFORT = 0.1;

function floorsIn({ boxes, rivals, floor, maximum }: Advising): Least[] {
  return floorsOf(boxes, rivals[0], floor, maximum);
}

export function plainGrid(task: Advising, shape: ShapeName, floors: Least[] = floorsIn(task)): Grid<Fee> {
  const setting = settingOf(task);
  const { prizes } = setting;
  const form = plainForm(shape, { ...setting, names: task.names, floors, payOn: task.payOn });
  const hasOwnBase = prizes.some((prize) => compare(baseOf(prize), prize.principalValue) !== 0);
  return new Grid(form, task, {
    unit: divide(sizeOf(task.boxes), FINEST),
    step: divide(ONE, FINEST),
    digits: PLAIN_DIGITS,
    largestShare: hasOwnBase && form.kinds.length > 1 ? LARGEST_MARGINAL_SHARE : ONE,
    likelyThresholds: form.kinds[0] === "share" ? prizes.map(baseOf) : [],
  });
}

/** It has no contract if no plain fee of the shape is found that meets the agent's minimum and the floor. */
function designPlain(task: Advising, shape: ShapeName, found: Fee[]): Robust<Fee | undefined> {
  const floors = floorsIn(task);
  const grid = plainGrid(task, shape, floors);
  const admits = (payments: Payments): boolean =>
    meetsFloors(floors, payments) && paymentFaults(task.names, task.boxes, payments).length === 0;
  const noFee = grid.contractAt(grid.spans.map(() => 0));
  const seeds = [noFee, ...task.rivals, ...found.toReversed()];
  return designRobust({ ...task, admits }, grid, seeds, plainStrategy(task.boxes, task.rivals[0]));
}

export interface PlainFees {
  /** For each round, the fees that it found. */
  rounds: { shape: ShapeName; fee: Fee }[][];
  /** About the first round. */
  isRough: boolean;
}

/**
 * More effort adds rounds to the same first one. Each search may start from the fees that
 * were found before it.
 */
export function designPlainFees(given: Advising, shapes: ShapeName[]): PlainFees {
  const { task, factor } = inStandardForm(given);
  const convert = (amount: Rational): Rational => reduce(divide(amount, factor));
  const efforts = [task.effort < QUICK_EFFORT ? task.effort : 1];
  while (efforts.length < ROUNDS.most && efforts[efforts.length - 1] < task.effort)
    efforts.push(ROUNDS.growth ** efforts.length);
  const found: Fee[] = [];
  const result: PlainFees = { rounds: [], isRough: false };
  for (const [round, effort] of efforts.entries()) {
    const fees = shapes.flatMap((shape, k) => {
      const report = partOf(task.onProgress, round * shapes.length + k, efforts.length * shapes.length);
      const onProgress: typeof report =
        report && ((progress) => report({ ...progress, utility: progress.utility / toDouble(factor) }));
      const { contract, isRough, isCut } = designPlain({ ...task, effort, onProgress }, shape, found);
      if (isCut) throw workLimit();
      result.isRough ||= round === 0 && isRough;
      if (contract) found.push(contract);
      return contract ? [{ shape, fee: scaleContract(contract, convert, given.boxes) }] : [];
    });
    result.rounds.push(fees);
  }
  return result;
}

/** A fee of the grid's form, much lower and much higher. */
export function rescaled(grid: Grid<Fee>, fee: Contract): Fee[] {
  const terms = grid.form.termsOf(fee);
  return terms ? MUCH.map((factor) => grid.contractAt(grid.usual(grid.scaled(grid.countsOf(terms), factor)))) : [];
}

/** A fee in the grid's form that pays just the same, if there is one. */
export function rewritten(grid: Grid<Fee>, boxes: Box[], fee: Contract): Fee | undefined {
  const terms = grid.form.termsOf(fee);
  if (!terms) return undefined;
  const other = grid.contractAt(grid.usual(grid.countsOf(terms)));
  const [first, second] = [fee, other].map((contract) => paymentsOf(listed(boxes), contract));
  return first.every((row, i) => arePaidAlike(row, second[i])) ? other : undefined;
}
