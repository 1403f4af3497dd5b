import { spend } from "../../../budget.ts";
import { cappedFloor, type Problem } from "../problem.ts";
import type { Unranked } from "../unranked.ts";
import type { OtherBoxes } from "./other-boxes.ts";

const WORK = { perPrize: 5, perLevel: 4 };

/**
 * How far every ranking falls short of the surplus bound (docs: "Bounds for a few wide boxes"). With K and M the best
 * worth and the highest floor among the other boxes, a prize of worth w on level x causes two losses:
 *
 * - the agent's rent, E[(x - max(floor, M))⁺]. It is paid once however many boxes cause it, so each bears an equal share;
 * - the surplus lost when it is the best prize and cannot win, E[(w - K)⁺ if M > x].
 *
 * Each prize takes the level at which their sum is least. The result is ∞ if some prize has no level left.
 */
export function sharedRentLoss(problem: Problem, others: OtherBoxes, unranked: Unranked, level: number): number {
  const { market, floor, height, probability } = problem;
  const { slices, passed } = others;
  let loss = 0;
  for (let box = 0; box < market.boxCount; box++) {
    for (let j = market.start[box + 1] - 1, highest = level; j >= market.start[box]; j--) {
      // By rule 3, a prize that a less worthy one has passed ends under that one's floor.
      if (!unranked.has(j)) {
        highest = Math.min(highest, floor[j] - 1);
        continue;
      }
      const from = unranked.isOpen(box) ? floor[j] : cappedFloor(problem, j);
      const to = Math.min(highest, level - passed[j]);
      spend(WORK.perPrize + WORK.perLevel * Math.max(0, to - from));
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
