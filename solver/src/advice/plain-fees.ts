// The plain fee of each shape with the best mean across scenarios.

import { workLimit } from "../base/budget.ts";
import { partOf } from "../base/progress.ts";
import type { ShapeName } from "../design/fees/shapes/index.ts";
import type { Payments } from "../model/boxes.ts";
import { scaleContract } from "../model/contracts/index.ts";
import { toDouble } from "../numbers/double.ts";
import { divide, type Rational, reduce } from "../numbers/rational.ts";
import { paymentFaults } from "../pipeline/plain/plainness.ts";
import { designRobust } from "../uncertainty/robust/design.ts";
import type { PlainFee } from "./candidates.ts";
import { meetsFloors } from "./floor.ts";
import { plainGrid } from "./forms.ts";
import { inStandardForm } from "./standard-form.ts";
import { plainStrategy } from "./strategy.ts";
import type { Advising } from "./task.ts";

/** The effort of each round of searches. Rounds are added until one has the effort that was asked for. */
const ROUNDS = [1, 4, 16, 64];
/** An effort below this asks for one quick search, in place of the usual first round. */
const QUICK_EFFORT = 0.1;

/**
 * More effort adds rounds to the same first one, and each search may start from the fees that were found before it.
 * A search gives no fee if it finds none that meets the agent's minimum and the floor. `isRough` is about the first round.
 */
export function designPlainFees(given: Advising, shapes: ShapeName[]): { fees: PlainFee[]; isRough: boolean } {
  const { task, factor } = inStandardForm(given);
  const { boxes, rivals, floors } = task;
  const admits = (payments: Payments): boolean =>
    meetsFloors(floors, payments) && paymentFaults(task, payments).length === 0;
  const efforts =
    task.effort < QUICK_EFFORT ? [task.effort] : ROUNDS.filter((_, k) => k === 0 || ROUNDS[k - 1] < task.effort);
  const searches = efforts.flatMap((effort, round) => shapes.map((shape) => ({ shape, effort, round })));
  const strategy = plainStrategy(boxes, rivals[0]);
  const found: PlainFee[] = [];
  let isRough = false;
  for (const [k, { shape, effort, round }] of searches.entries()) {
    // The other half of the progress is for the estimates.
    const report = partOf(task.onProgress, k, 2 * searches.length);
    const onProgress: typeof report =
      report && ((progress) => report({ ...progress, utility: progress.utility / toDouble(factor) }));
    const grid = plainGrid(task, shape);
    const noFee = grid.contractAt(grid.spans.map(() => 0));
    const seeds = [noFee, ...rivals, ...found.map(({ fee }) => fee).reverse()];
    const design = designRobust({ ...task, effort, onProgress, admits }, grid, seeds, strategy);
    if (design.isCut) throw workLimit();
    isRough ||= round === 0 && design.isRough;
    if (design.contract) found.push({ shape, fee: design.contract, round });
  }
  const convert = (amount: Rational): Rational => reduce(divide(amount, factor));
  return { fees: found.map((each) => ({ ...each, fee: scaleContract(each.fee, convert) })), isRough };
}
