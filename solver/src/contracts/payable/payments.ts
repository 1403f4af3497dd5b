import type { Market } from "../../agent/market.ts";
import { remaining, spend, UNITS_PER_MS, withAllowance } from "../../budget.ts";
import type { Box, Payments } from "../../model.ts";
import {
  add,
  ceiling,
  compare,
  divide,
  floor,
  max,
  min,
  multiply,
  ONE,
  type Rational,
  reduce,
  subtract,
  whole,
  ZERO,
} from "../../numbers/rational.ts";
import { type Scored, score, stronger, withoutIdlePayments } from "../scored.ts";

const WORK = { perPayment: 60 };

const HALF: Rational = { n: 1n, d: 2n };
const ROUNDINGS: ((x: Rational) => bigint)[] = [(x) => floor(add(x, HALF)), ceiling];
const ROUNDING_WORK = 800 * UNITS_PER_MS;
const NUDGING_WORK = 100 * UNITS_PER_MS;
/** Single payments are nudged only while the guarantee is below this part of the optimum. */
const CLOSE_ENOUGH: Rational = { n: 999n, d: 1000n };

/**
 * Payments in whole units, none above its prize's value, that do well under adversarial ties.
 *
 * Paying t + d(b - t) turns the principal's gain into the agent's, so it earns (1 - d) of the optimum however ties
 * break. Rounding disturbs that, so each d from the finest that matters upwards is rounded and scored. Each of the two
 * stages may take `part` of the remaining budget.
 */
export function payablePayments(boxes: Box[], market: Market, optimum: Scored, unit: Rational, part = 0.5): Scored {
  const inUnits = boxes.map(({ prizes }, i) =>
    prizes.map(({ principalValue, probability }, j) => {
      const value = probability.n === 0n ? ZERO : divide(principalValue, unit);
      const payment = divide(optimum.payments[i][j], unit);
      return { payment, left: subtract(value, payment), most: floor(value) };
    }),
  );
  const amount = (count: bigint): Rational => (count === 0n ? ZERO : reduce(multiply(whole(count), unit)));
  const guarantee = (payments: Payments): Scored => score(market, payments, "adversarial");
  let best = guarantee(inUnits.map((row) => row.map(() => ZERO)));
  const fallsShortOf = (part: Rational): boolean => compare(best.utility, multiply(part, optimum.utility)) < 0;

  const tryBonus = (bonus: Rational): void => {
    const wanted = inUnits.map((row) => row.map(({ payment, left }) => add(payment, multiply(bonus, left))));
    for (const round of ROUNDINGS) {
      const rounded = inUnits.map((row, i) =>
        row.map(({ most }, j) => {
          spend(WORK.perPayment);
          return amount(round(min(wanted[i][j], whole(most))));
        }),
      );
      best = stronger(best, guarantee(rounded));
    }
  };
  withAllowance(Math.min(ROUNDING_WORK, part * remaining()), () => {
    const widest = inUnits.flat().reduce((largest, { left }) => max(largest, left), ONE);
    for (let parts = ceiling(widest); parts > 1n && fallsShortOf({ n: parts - 1n, d: parts }); parts /= 2n) {
      tryBonus({ n: 1n, d: parts });
    }
    tryBonus(ZERO);
  });

  // A coarse unit leaves room that no common bonus reaches.
  withAllowance(Math.min(NUDGING_WORK, part * remaining()), () => {
    for (let before: Scored | undefined; before !== best && fallsShortOf(CLOSE_ENOUGH); ) {
      before = best;
      for (const [i, row] of inUnits.entries()) {
        for (const [j, { most }] of row.entries()) {
          const count = floor(divide(best.payments[i][j], unit));
          for (const next of [count - 1n, count + 1n]) {
            if (next < 0n || next > most) continue;
            best = stronger(best, guarantee(best.payments.with(i, best.payments[i].with(j, amount(next)))));
          }
        }
      }
    }
  });
  return { ...best, payments: withoutIdlePayments(best) };
}
