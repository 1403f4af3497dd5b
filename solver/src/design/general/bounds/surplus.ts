// The two sides together cannot gain more from the unranked prizes than their first-best surplus, and the agent never
// gets less from them than it would unpaid. So the principal earns at most the difference (docs: "The surplus bound").

import type { Market } from "../../../agent/market.ts";
import type { Ranking } from "../../../agent/ranking.ts";
import { sweep } from "../../../agent/sweep.ts";
import type { GeneralProblem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";
import type { Bound, Position } from "./bound.ts";

/**
 * One half of the bound in doubles: the first-best or the unpaid ranking, with each item's value and probability in it.
 */
interface Side {
  ranking: Ranking;
  value: Float64Array;
  mass: Float64Array;
}

function sideOf({ market, probability }: GeneralProblem, ranking: Ranking, valueAt: (item: number) => number): Side {
  const mass = new Float64Array(ranking.order.length);
  mass.set(probability);
  probability.forEach((p, j) => {
    if (ranking.inCap[j]) mass[market.prizeCount + market.boxOf[j]] += p;
  });
  return { ranking, mass, value: mass.map((_, item) => valueAt(item)) };
}

/** The bound in doubles, for one pick. One pass over a node gives the bounds of all its children too. */
export function roughSurplusBound(problem: GeneralProblem): Bound {
  const { market, worth, height, floor, firstBestCap } = problem;
  const { prizeCount, boxCount, boxOf } = market;
  const firstBest = sideOf(problem, problem.firstBest, (item) =>
    item < prizeCount ? worth[item] : firstBestCap[boxOf[item]],
  );
  const unpaid = sideOf(problem, problem.unpaid, (item) => height[floor[item]]);
  // Each prize's part of the bound, for the cases in which its box is open and holds it. An open box's parts sum to the
  // bound.
  const part = new Float64Array(prizeCount);
  const below = new Float64Array(prizeCount + boxCount);
  const [left, higher, seen] = [0, 0, 0].map(() => new Float64Array(boxCount));

  /**
   * Returns the expected value of the highest item that the boxes show, in this side's ranking. It also adds to each
   * unranked prize's part: the prize's probability, times that expectation given that the prize's box is open and holds
   * it.
   */
  function addSide({ ranking, value, mass }: Side, sign: number, position: Position): number {
    const { order, inCap } = ranking;
    const { ranked, flags } = position.unranked;
    for (const perBox of [left, higher, seen]) perBox.fill(0);
    // Going up, find the chance that each item's box shows a lower one.
    for (let k = order.length - 1; k >= 0; k--) {
      const item = order[k];
      const box = boxOf[item];
      // This is `unranked.awaits` as a number, which spares a branch. An item that is not awaited is marked by -1.
      const awaited = ranked[box] > 0 ? flags[item] : 1 - inCap[item];
      below[item] = awaited ? left[box] : -1;
      left[box] += awaited * mass[item];
    }
    // Going down, sum the items. For each box, `higher` is what the other boxes' items have added so far, given that
    // this box shows a lower one. It is brought up to date only at the box's own items, and `seen` is the total as of
    // the last time.
    let { reach } = position;
    let total = 0;
    for (let k = 0; k < order.length; k++) {
      const item = order[k];
      if (flags[item] === 0 && below[item] < 0) continue;
      const box = boxOf[item];
      const scale = 1 / left[box];
      const wins = reach * scale;
      higher[box] += (total - seen[box]) * scale;
      if (item < prizeCount) part[item] += sign * mass[item] * (higher[box] + wins * value[item]);
      if (below[item] >= 0) {
        total += wins * mass[item] * value[item];
        left[box] = below[item];
        reach = wins * below[item];
      }
      seen[box] = total;
    }
    return total;
  }

  return (position) => {
    part.fill(0);
    const afterMove = (box: number): number => position.unranked.sumIn(box, part);
    return { ahead: addSide(firstBest, 1, position) - addSide(unpaid, -1, position), afterMove, isExact: true };
  };
}

/** What the unranked prizes of a node can add, over the market's denominator. */
export interface Ahead {
  /** They add at most this to the surplus. */
  firstBest: bigint;
  /** They add at least this to the agent's utility. */
  unpaid: bigint;
}

/** Each box's mass of unranked prizes. */
export function massesLeft(market: Market, unranked: Unranked): bigint[] {
  const masses = market.total.slice();
  for (let j = 0; j < market.prizeCount; j++) if (!unranked.has(j)) masses[market.boxOf[j]] -= market.mass[j];
  return masses;
}

/** The two halves of the bound in integers. Unlike the one in doubles, this holds for any number of picks. */
export function exactlyAhead({ market, firstBest, unpaid }: GeneralProblem, unranked: Unranked): Ahead {
  const masses = massesLeft(market, unranked);
  const product = masses.reduce((all, mass) => all * mass, 1n);
  const sums = ({ order, worthwhile, inCap, mass }: Ranking, columns: bigint[][]): bigint[] => {
    const items = order.filter((item, k) => k < worthwhile && unranked.awaits(item, inCap));
    return sweep(market, items, mass, columns, masses, product);
  };
  const [agent, principal] = sums(firstBest, [firstBest.fixed, firstBest.rest]);
  return { firstBest: agent + principal, unpaid: sums(unpaid, [unpaid.fixed])[0] };
}
