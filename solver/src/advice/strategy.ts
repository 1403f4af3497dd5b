// How the search for a recommended fee differs from that for a robust contract: it is quicker, and ends on
// terms that are short and near today's.

import type { Counts } from "../design/rounding/grid.ts";
import type { Box } from "../model/boxes.ts";
import { type Contract, paymentsOf } from "../model/contracts/index.ts";
import { toDouble } from "../numbers/double.ts";
import { DEFAULT_SCENARIOS } from "../uncertainty/risk.ts";
import type { Strategy } from "../uncertainty/robust/design.ts";
import type { Tidying } from "../uncertainty/robust/tidy.ts";
import { stakeOf } from "./choice.ts";

/** Shortening the terms may cost this part of what is at stake in the fee. */
const TOLERANCE = 0.006;
/** Nearness to today's fee is worth at least and at most these parts of the stake. */
const PULL = { least: 1e-6, most: 0.02 };

/**
 * Of fees that the estimates cannot tell apart, the nearest to today's is wanted. So a fee is charged for its distance
 * from that. The leader is charged the difference that two estimates can just show, so no more than that is given up.
 */
function distancePenalty(boxes: Box[], today: Contract): NonNullable<Strategy["penalty"]> {
  const paidToday = paymentsOf(boxes, today).flat().map(toDouble);
  return (atStated, sample, leader) => {
    const distanceOf = (counts: Counts): number =>
      Math.sqrt(
        atStated
          .paymentsAt(counts)
          .flat()
          .reduce((sum, paid, k) => sum + (toDouble(paid) - paidToday[k]) ** 2, 0),
      );
    const stake = stakeOf(sample.mean, atStated.respondTo(leader).expectedPayment);
    const error = 2 * Math.SQRT2 * (sample.deviation / Math.sqrt(DEFAULT_SCENARIOS));
    const charge = Math.max(PULL.least * stake, Math.min(error, PULL.most * stake));
    const rate = charge / (distanceOf(leader) || Number.POSITIVE_INFINITY);
    return (counts) => rate * distanceOf(counts);
  };
}

/**
 * Tries each term with two digits, and then with one. A threshold goes first, and the other terms are scaled to make up
 * for its change. Higher terms go before lower ones, since rounding them costs more.
 */
function shortenTerms(tidying: Tidying): void {
  const { grid } = tidying.atStated;
  const accepts = (next: Counts): boolean => tidying.offer(grid.usual(next), tidying.room);
  const isThreshold = (k: number): boolean => grid.form.kinds[k] === "threshold";
  const order = [...tidying.counts.keys()].sort(
    (i, j) => Number(isThreshold(j)) - Number(isThreshold(i)) || tidying.counts[j] - tidying.counts[i],
  );
  for (const digits of [2, 1]) {
    for (const k of order) {
      const { counts } = tidying;
      // Names that are paid alike stay so.
      const isTied = (count: number, i: number): boolean =>
        count === counts[k] && grid.form.kinds[i] === grid.form.kinds[k];
      const ways = [Math.round, Math.ceil, Math.floor].map((round) => grid.clamp(k, counts[k], round, digits));
      for (const way of new Set(ways)) {
        const rounded = counts.map((count, i) => (isTied(count, i) ? way : count));
        if (way === counts[k] || accepts(rounded)) break;
        if (!isThreshold(k) || digits === 1) continue;
        if (accepts(grid.usual(tidying.atStated.level(counts, rounded)))) break;
      }
    }
  }
}

export function plainStrategy(boxes: Box[], today: Contract | undefined): Strategy {
  return {
    // A fee of fewer terms has fewer local optima.
    wanted: (terms) => ({
      small: 32,
      large: 192,
      climbs: Math.min(3, terms),
    }),

    penalty: today && distancePenalty(boxes, today),

    tidy(tidying): void {
      const { sample, atStated } = tidying;
      const { expectedPayment } = atStated.respondTo(tidying.counts);
      tidying.leastMean = sample.mean - TOLERANCE * stakeOf(sample.mean, expectedPayment);
      if (!today) tidying.simplify();
      tidying.counts = atStated.grid.usual(tidying.counts);
      shortenTerms(tidying);
    },
  };
}
