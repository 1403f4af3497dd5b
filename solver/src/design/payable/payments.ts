import { cutsOf, everyCopy, perBox, perCopy, splitAt } from "../../agent/layout.ts";
import { spend, spent, UNITS_PER_MS, withAllowance } from "../../base/budget.ts";
import type { Payments, Prize } from "../../model/boxes.ts";
import { atMost } from "../../model/payments.ts";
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
import { isAcceptable, isPreferred, meetsMinimum } from "../deal.ts";
import type { Task } from "../designed.ts";
import { payRanking } from "../general/problem/payments.ts";
import { type Scored, score, withoutIdlePayments } from "../scored.ts";

const WORK = { perPayment: 60 };

const HALF: Rational = { n: 1n, d: 2n };
const ROUNDINGS: ((x: Rational) => bigint)[] = [(x) => floor(add(x, HALF)), ceiling];
const ROUNDING_WORK = 800 * UNITS_PER_MS;
const NUDGING_WORK = 100 * UNITS_PER_MS;
/** Single payments are nudged only while the guarantee is below this part of the optimum. */
const CLOSE_ENOUGH: Rational = { n: 999n, d: 1000n };
/** With more boxes than this, copies that the optimum pays alike stay so. */
const MOST_NUDGED_COPIES = 100;

/** One payment of the optimum. All amounts are in units. */
interface Term {
  payment: Rational;
  /** What it leaves the principal. */
  left: Rational;
  /** The most that is paid where there is a choice, and the most that may be paid to meet the deal. */
  most: bigint;
  limit: bigint;
}

function termOf(
  { principalValue, probability, isRefused }: Prize,
  paid: Rational,
  unit: Rational,
  maximum?: Rational,
): Term {
  if (probability.n === 0n || isRefused) return { payment: ZERO, left: ZERO, most: 0n, limit: 0n };
  const value = divide(principalValue, unit);
  const payment = divide(paid, unit);
  const left = subtract(value, payment);
  const highest = maximum && divide(maximum, unit);
  const limit = highest ? floor(highest) : ceiling(payment);
  if (left.n < 0n) return { payment, left: ZERO, most: limit, limit };
  return { payment, left, most: floor(atMost(value, highest)), limit };
}

/**
 * A maximum can stop a prize from taking its bonus, and the agent's ranking then suffers. This lifts each item by the
 * bonus that it would have had, and lets the other prizes of a cap item make up for the one that is stopped.
 */
function liftedByBonus({ boxes }: Task, { response }: Scored, maximum: Rational, bonus: Rational): Payments {
  const { offer, fixed, rest, mass } = response.ranking;
  return payRanking(boxes, response, maximum, (item) => {
    const lifted = add(whole(fixed[item]), multiply(bonus, whole(rest[item] > 0n ? rest[item] : 0n)));
    return reduce(divide(lifted, whole(mass[item] * offer.market.unit)));
  });
}

/**
 * Payments in whole units that are within the task's deal and do well under adversarial ties, if any are found. None is
 * above its prize's value unless the deal calls for that.
 *
 * Paying t + d(b - t) turns the principal's gain into the agent's, so it earns (1 - d) of the optimum however ties
 * break. Rounding disturbs that, so each d from the finest that matters upwards is rounded and scored.
 */
export function payablePayments(task: Task, optimum: Scored, unit: Rational, allowance: number): Scored | undefined {
  const end = spent() + allowance;
  const { boxes, market, maximum } = task;
  const cuts = boxes.length > MOST_NUDGED_COPIES ? cutsOf(market, optimum.payments) : everyCopy(market);
  const { layout } = splitAt(market, cuts);
  const rows = perBox(optimum.payments, layout);
  const terms = perBox(boxes, layout).map(({ prizes }, i) =>
    prizes.map((prize, j) => termOf(prize, rows[i][j], unit, maximum)),
  );
  const amount = (count: bigint): Rational => (count === 0n ? ZERO : reduce(multiply(whole(count), unit)));
  const guarantee = (payments: Payments): Scored => score(market, perCopy(payments, layout), "adversarial");
  let best = guarantee(terms.map((row) => row.map(() => ZERO)));
  const consider = (payments: Payments): void => {
    const scored = guarantee(payments);
    if (isPreferred(task, scored, best)) best = scored;
  };
  const tryRounded = (wanted: Rational[][], highest: "most" | "limit", roundings = ROUNDINGS): void => {
    for (const round of roundings) {
      const paid = (term: Term, payment: Rational): Rational => {
        spend(WORK.perPayment);
        return amount(round(min(payment, whole(term[highest]))));
      };
      consider(terms.map((row, i) => row.map((term, j) => paid(term, wanted[i][j]))));
    }
  };
  const withBonus = (bonus: Rational): Rational[][] =>
    terms.map((row) => row.map(({ payment, left }) => add(payment, multiply(bonus, left))));
  const fallsShortOf = (part: Rational): boolean =>
    !meetsMinimum(task, best.response) || compare(best.utility, multiply(part, optimum.utility)) < 0;

  // The agent never gets less from higher payments, so rounding up keeps its minimum wherever the maximum allows that.
  if (!meetsMinimum(task, best.response)) tryRounded(withBonus(ZERO), "limit", [ceiling]);

  withAllowance(Math.min(ROUNDING_WORK, allowance), () => {
    const widest = terms.flat().reduce((largest, { left }) => max(largest, left), ONE);
    const tryBonuses = (tryBonus: (bonus: Rational) => void): void => {
      for (let parts = ceiling(widest); parts > 1n && fallsShortOf({ n: parts - 1n, d: parts }); parts /= 2n) {
        tryBonus({ n: 1n, d: parts });
      }
      tryBonus(ZERO);
    };
    tryBonuses((bonus) => tryRounded(withBonus(bonus), "most"));
    if (!maximum || !fallsShortOf(CLOSE_ENOUGH)) return;
    const roundMaximum = amount(floor(divide(maximum, unit)));
    tryBonuses((bonus) => {
      const lifted = perBox(liftedByBonus(task, optimum, roundMaximum, bonus), layout);
      tryRounded(
        lifted.map((row) => row.map((payment) => divide(payment, unit))),
        "limit",
      );
    });
  });

  // A coarse unit leaves room that no common bonus reaches.
  withAllowance(Math.min(NUDGING_WORK, Math.max(0, end - spent())), () => {
    for (let before: Scored | undefined; before !== best && fallsShortOf(CLOSE_ENOUGH); ) {
      before = best;
      for (const [i, row] of terms.entries()) {
        for (const [j, { most, limit }] of row.entries()) {
          const count = floor(divide(best.payments[layout.first[i]][j], unit));
          for (const next of [count - 1n, count + 1n]) {
            if (next < 0n || (next > count && next > (maximum ? limit : most))) continue;
            const paid = perBox(best.payments, layout);
            consider(paid.with(i, paid[i].with(j, amount(next))));
          }
        }
      }
    }
  });
  const isWithinDeal = meetsMinimum(task, best.response) && isAcceptable(task, best.response);
  return isWithinDeal ? { ...best, payments: withoutIdlePayments(best) } : undefined;
}
