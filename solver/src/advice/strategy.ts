// How the search for a recommended fee differs from that for a robust contract: it is quicker, and ends on shorter terms.

import type { Counts } from "../design/rounding/grid.ts";
import { FIRST_CLIMBS, type Strategy } from "../uncertainty/robust/design.ts";
import type { Tidying } from "../uncertainty/robust/tidy.ts";
import { stakeOf } from "./choice.ts";

/** Shortening the terms may cost this part of what is at stake in the fee. */
const TOLERANCE = 0.006;

/**
 * Tries each term with two digits, and then with one. A threshold goes first, and the other terms are scaled to make up
 * for its change. Higher terms go before lower ones, since rounding them costs more.
 */
function shortenTerms(tidying: Tidying): void {
  const { grid, level } = tidying.search;
  const accepts = (next: Counts): boolean => tidying.accepts(next, tidying.room);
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
        if (accepts(level(counts, rounded))) break;
      }
    }
  }
}

export const PLAIN_STRATEGY: Strategy = {
  // A fee of fewer terms has fewer local optima.
  climbs: (terms, effort) => Math.ceil(Math.min(FIRST_CLIMBS, terms) * Math.sqrt(effort)),

  tidy(tidying): void {
    const { sample, expectedPayment } = tidying.search;
    tidying.leastMean = sample.mean - TOLERANCE * stakeOf(sample.mean, expectedPayment(tidying.counts));
    tidying.dropIdleTerms();
    shortenTerms(tidying);
  },
};
