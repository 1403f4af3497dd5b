import { cappedFloor, type GeneralProblem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";
import type { Bound } from "./bound.ts";
import { oneBoxBound } from "./one-box.ts";
import { OtherBoxes } from "./other-boxes.ts";
import { roughSurplusBound } from "./surplus.ts";

/**
 * The least by which every ranking falls short of the surplus bound (docs: "Bounds for a few wide boxes"). Let K be the
 * best worth and M the highest floor among the other boxes. A prize of worth w on level x causes two losses:
 *
 * - The agent gets a rent of E[(x - max(floor, M))⁺] above what it would get unpaid. It collects only the largest of
 *   the boxes' rents, which is at least their mean, so each box is charged an equal share.
 * - Surplus is lost when the prize is the worthiest and still cannot win. That loss is E[(w - K)⁺ if M > x].
 *
 * Each prize takes the level at which their sum is least. The result is ∞ if some prize has no level left.
 */
function sharedRentLoss(problem: GeneralProblem, others: OtherBoxes, unranked: Unranked, level: number): number {
  const { market, floor, height, probability } = problem;
  const { slices, passed } = others;
  let loss = 0;
  for (let box = 0; box < market.boxCount; box++) {
    for (let j = market.start[box + 1] - 1, highest = level; j >= market.start[box]; j--) {
      // By rule 3, a prize that is outranked by a less worthy one must stand below that one's floor.
      if (!unranked.has(j)) {
        highest = Math.min(highest, floor[j] - 1);
        continue;
      }
      const from = unranked.isOpen(box) ? floor[j] : cappedFloor(problem, j);
      const to = Math.min(highest, level - passed[j]);
      let least = Number.POSITIVE_INFINITY;
      for (let x = from, rent = 0; x <= to; x++) {
        if (x > from) rent += slices[x - 1].mass[box] * (height[x] - height[x - 1]);
        least = Math.min(least, rent / market.boxCount + slices[level].toCounted[j] - slices[x].toCounted[j]);
      }
      loss += probability[j] * least;
    }
  }
  return loss;
}

/** The lower of the shared-rent bound and the one-box bound, which are built on the same slices. */
export function wideBoxBound(problem: GeneralProblem): Bound | undefined {
  if (!OtherBoxes.suits(problem)) return undefined;
  const others = new OtherBoxes(problem);
  const oneBox = oneBoxBound(problem, others);
  const surplus = roughSurplusBound(problem);
  return (position) => {
    const { unranked, level, ceiling, needed } = position;
    others.update(unranked, level, ceiling);
    const ahead = surplus(position).ahead - sharedRentLoss(problem, others, unranked, level);
    if (ahead < needed) return { ahead };
    const verdict = oneBox(position);
    return { ...verdict, ahead: Math.min(ahead, verdict.ahead) };
  };
}
