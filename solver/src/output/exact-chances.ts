// A result has its chances as doubles, since most callers need no more. Its policy gives them back exactly.
import { CountAbove } from "../agent/count-above.ts";
import { type Market, splitMarket } from "../agent/market.ts";
import { divide, multiply, type Rational, reduceOver, whole, ZERO } from "../numbers/rational.ts";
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
  const countAbove = new CountAbove(market, total);
  const { weight } = countAbove;
  let all = weight.reduce((product, own) => multiply(product, whole(own)), whole(1n));
  for (const { box, isCap, prizes } of items.sort((x, y) => y.rank - x.rank)) {
    if (all.n === 0n || countAbove.fewerThanPicks === 0n) break;
    const others = whole(all.n / weight[box]);
    const own = countAbove.pass(
      box,
      prizes.reduce((sum, j) => sum + mass[j], 0n),
    );
    all = multiply(others, whole(weight[box]));
    // The chance that an average copy's item wins if it shows, for each unit of mass.
    const wins = divide(multiply(others, whole(own)), whole(certainty * BigInt(count[box])));
    const chanceOf = (shown: bigint): Rational => reduceOver(multiply(wins, whole(shown)), primes * BigInt(count[box]));
    if (isCap) open[box] = chanceOf(total[box]);
    for (const j of prizes) select[box][position[j]] = chanceOf(mass[j]);
  }
  const boxes = result.boxes.map((box, i) => ({
    ...box,
    openProbability: quantity(open[i]),
    prizes: box.prizes.map((prize, j) => ({ ...prize, selectProbability: quantity(select[i][j]) })),
  }));
  return { ...result, boxes };
}
