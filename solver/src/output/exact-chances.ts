// A result has its chances as doubles, since most callers need no more. Its policy gives them back exactly.

import { type Market, splitMarket } from "../agent/market.ts";
import { downTheRanking } from "../agent/sweep.ts";
import { type Rational, reduceOver, ZERO } from "../numbers/rational.ts";
import { quantity } from "../results/quantity.ts";
import type { Evaluation } from "../results/schemas.ts";

/** The market with one box for each that the result lists. */
function asListed(market: Market, { boxes }: Evaluation): Market {
  let copies = 0;
  const cuts = boxes.slice(0, -1).map(({ count = 1 }) => (copies += count));
  return splitMarket(market, cuts);
}

/** The result with a quantity in place of each `openProbability` and `selectProbability`. */
export function withExactChances(result: Evaluation, ofInstance: Market): object {
  const market = asListed(ofInstance, result);
  const { boxOf, position, start, mass, total, count, certainty, primes } = market;
  const { order, stopAbove, prizeRanks } = result.policy;
  const rankOf = (j: number): number => prizeRanks[boxOf[j]][position[j]];
  const items = order.flatMap((box, step) => {
    const prizes = Array.from({ length: start[box + 1] - start[box] }, (_, k) => start[box] + k);
    const below = prizes.filter((j) => rankOf(j) > 0 && rankOf(j) < stopAbove[step]);
    return [
      { box, rank: stopAbove[step], isCap: true, prizes: prizes.filter((j) => rankOf(j) > stopAbove[step]) },
      ...below.map((j) => ({ box, rank: rankOf(j), isCap: false, prizes: [j] })),
    ];
  });

  const open = result.boxes.map(() => ZERO);
  const select = result.boxes.map(({ prizes }) => prizes.map(() => ZERO));
  const ranked = items
    .map((item) => ({ ...item, mass: item.prizes.reduce((sum, j) => sum + mass[j], 0n) }))
    .sort((x, y) => y.rank - x.rank);
  for (const { item, wins, vacant } of downTheRanking(market, ranked)) {
    const { box, isCap, prizes } = item;
    const copies = BigInt(count[box]);
    const chanceOf = (own: bigint): Rational => reduceOver({ n: wins * own, d: certainty * copies }, primes * copies);
    if (isCap) open[box] = chanceOf(total[box]);
    for (const j of prizes) select[box][position[j]] = chanceOf(mass[j]);
    if (vacant === 0n) break;
  }
  const boxes = result.boxes.map((box, i) => ({
    ...box,
    openProbability: quantity(open[i]),
    prizes: box.prizes.map((prize, j) => ({ ...prize, selectProbability: quantity(select[i][j]) })),
  }));
  return { ...result, boxes };
}
