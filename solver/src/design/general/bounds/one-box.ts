import type { GeneralProblem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";
import type { Bound } from "./bound.ts";
import { newSlice, type OtherBoxes } from "./other-boxes.ts";

/**
 * This bound is for a few boxes with many prizes each, where the other bounds are loosest (docs: "Bounds for a few wide
 * boxes"). The surplus bound in effect lets a prize's payment depend on what the other boxes hold. Here each prize of
 * one box must take a single level x. Let w be its worth, K the best worth among the other boxes, and M their highest
 * floor. Given that prize, the principal expects at most
 *
 *     E[K - M] + ∫₀ʷ P(K ≤ y, M ≤ x) dy - ∫₀ˣ P(M ≤ z) dz.
 *
 * A prize is passed over if its worth is above the ceiling. It cannot be ranked on the node's level any more, so on
 * that level it does not count towards K.
 */
export function oneBoxBound(
  { market, levels, height, floor, worth, probability }: GeneralProblem,
  others: OtherBoxes,
): Bound {
  const { slices, passed } = others;
  // The slices for the node's level and for the next one down, without the prizes that are passed over.
  const onLevel = newSlice(market);
  const underLevel = newSlice(market);
  const lowest = new Int32Array(market.prizeCount);
  // For each prize, a bound on what the unranked prizes can earn if that one is ranked on the node's level.
  const ifOnLevel = new Float64Array(market.prizeCount);
  // For one box and each level, the terms of the bound that do not depend on the prize.
  const base = new Float64Array(levels.length);
  // Each prize's part of the bound, on the best of its levels.
  const part = new Float64Array(market.prizeCount);

  /** Fills in the parts, the lowest levels and `ifOnLevel` for the unranked prizes of one box. */
  function boundPrizes(box: number, unranked: Unranked, level: number): void {
    const { top } = others;
    const wins = onLevel.mass[box];
    const rounding =
      32 * (market.prizeCount + market.boxCount + 8) * Number.EPSILON * (top + height[level]) * wins + 1e-200;
    const here = wins * (top - height[level]) - onLevel.area[box] + rounding;
    // Below the node's level, the prizes that are passed over count again, in the cases where no other box has a floor
    // on it.
    let lower = level === 0 ? here : here + underLevel.area[box] - slices[level - 1].area[box];
    for (let x = level - 1; x >= 0; x--) {
      lower += (height[x + 1] - height[x]) * slices[x].mass[box];
      base[x] = lower;
    }

    let total = 0;
    for (let j = market.start[box]; j < market.start[box + 1]; j++) {
      if (!unranked.has(j)) continue;
      // This is what the prize would earn by being ranked right now. Each lower level is then compared with it.
      const now = wins * (worth[j] - height[level]);
      let best = Number.NEGATIVE_INFINITY;
      let bestCounted = Number.NEGATIVE_INFINITY;
      lowest[j] = Math.max(level, floor[j]);
      for (let x = floor[j]; x < level; x++) {
        const bound = base[x] + slices[x].toWorth[j];
        if (bound >= now && x < lowest[j]) lowest[j] = x;
        best = Math.max(best, bound);
        bestCounted = Math.max(bestCounted, base[x] + slices[x].toCounted[j]);
      }
      const counted = passed[j] ? Number.NEGATIVE_INFINITY : here + onLevel.toCounted[j];
      if (!passed[j]) best = Math.max(best, here + onLevel.toWorth[j]);
      part[j] = probability[j] * best;
      total += probability[j] * Math.max(counted, bestCounted);
      ifOnLevel[j] = counted < bestCounted ? probability[j] * (counted - bestCounted) : 0;
    }
    for (let j = market.start[box]; j < market.start[box + 1]; j++) ifOnLevel[j] += total;
  }

  // The bound is worked out for each box, and the lowest of an open box counts. The slices must be those of the node.
  return ({ unranked, level, needed }) => {
    const afterMove = (box: number): number => unranked.sumIn(box, part);
    others.integrate(level, onLevel, passed);
    others.integrate(level - 1, underLevel, passed);
    let ahead = Number.POSITIVE_INFINITY;
    for (let box = 0; box < market.boxCount; box++) {
      boundPrizes(box, unranked, level);
      if (unranked.isOpen(box)) ahead = Math.min(ahead, afterMove(box));
    }
    return { ahead, afterMove, ranges: { lowest, canJoin: (j) => !(ifOnLevel[j] < needed) } };
  };
}
