// A table of payments in whole units that does well under adversarial ties.

import { prizesOf } from "../../agent/layout.ts";
import { spent, UNITS_PER_MS, withAllowance } from "../../base/budget.ts";
import { onTheSide } from "../../base/plan.ts";
import type { GeneralContract } from "../../model/contracts/general.ts";
import { randomFrom } from "../../numbers/random.ts";
import {
  add,
  compare,
  divide,
  max,
  multiply,
  type Rational,
  reduce,
  subtract,
  whole,
  ZERO,
} from "../../numbers/rational.ts";
import { isAcceptable, meetsMinimum } from "../deal.ts";
import type { Task } from "../designed.ts";
import type { Terms } from "../form.ts";
import type { Optimum } from "../general/optimum.ts";
import { payRanking } from "../general/problem/payments.ts";
import { type Scored, withoutIdlePayments } from "../scored.ts";
import { ExactScore } from "./exact.ts";
import { generalForm, groupsOf, marketToPay, withBonus } from "./general-form.ts";
import { type Counts, Grid, type Rounding } from "./grid.ts";
import { searchGrid } from "./search.ts";

/** The most work for the search, and the work after which it takes no more steps. */
const WORK = { most: 900 * UNITS_PER_MS, forSteps: 50 * UNITS_PER_MS };
const TRIALS_PER_TERM = 30;
/** Steps are taken only while the guarantee is below this part of the optimum. */
const CLOSE_ENOUGH: Rational = { n: 999n, d: 1000n };

/**
 * A maximum can stop a prize from taking its bonus, and the agent's ranking then suffers. This lifts each item by the
 * bonus that it would have had, and lets the other prizes of a cap item make up for the one that is stopped.
 */
function liftedByBonus({ boxes }: Task, { response }: Scored, maximum: Rational, bonus: Rational): GeneralContract {
  const { offer, fixed, rest, mass } = response.ranking;
  const payments = payRanking(boxes, response, maximum, (item) => {
    const lifted = add(whole(fixed[item]), multiply(bonus, whole(rest[item] > 0n ? rest[item] : 0n)));
    return reduce(divide(lifted, whole(mass[item] * offer.market.unit)));
  });
  return { type: "general", payments };
}

/**
 * Paying t + d(b - t) turns the principal's gain into the agent's, so it earns (1 - d) of the optimum however ties
 * break. Rounding disturbs that, so the search starts from each bonus d, from the finest that matters upwards.
 * Nothing is returned if no table is found that both sides would sign.
 */
export function roundPayments(task: Task, optimum: Optimum, rounding: Rounding, allowance: number): Scored | undefined {
  const { boxes, maximum, agentMinimum } = task;
  const market = marketToPay(task, optimum.contract);
  const form = generalForm({ boxes, market });
  const paid = form.termsOf(optimum.contract);
  const prizes = prizesOf(boxes, market);
  const values = prizes.map(({ principalValue }) => principalValue);
  // A prize is paid more than its value only where the deal calls for that.
  const margin = agentMinimum.n > 0n ? rounding.unit : ZERO;
  const highest = maximum
    ? undefined
    : values.map((value, j) => max(value, add(paid[j], paid[j].n > 0n ? margin : ZERO)));
  const grid = new Grid({ ...form, highest }, task, rounding);
  const score = new ExactScore(task, grid, paid, "adversarial");
  const keeps = (part: Rational): boolean =>
    meetsMinimum(task, score.best.response) && compare(score.best.utility, multiply(part, optimum.best.utility)) >= 0;

  const halfUnit = divide(rounding.unit, whole(2n));
  function* atEachBonus(termsWith: (bonus: Rational) => Terms): Iterable<Counts> {
    const widest = divide(values.reduce(max, ZERO), rounding.unit);
    for (let parts = widest.n / widest.d + 1n; ; parts /= 2n) {
      const isLast = parts <= 1n || keeps({ n: parts - 1n, d: parts });
      const terms = termsWith(isLast ? ZERO : { n: 1n, d: parts });
      // To the nearest unit, and upwards.
      yield grid.countsOf(terms.map((term) => subtract(term, halfUnit)));
      yield grid.countsOf(terms);
      if (isLast) return;
    }
  }
  const free = [...paid.keys()].filter((j) => grid.spans[j] > 0);
  const lastStep = spent() + Math.min(WORK.forSteps, onTheSide());
  const isDone = (): boolean => spent() > lastStep || keeps(CLOSE_ENOUGH);
  function* starts(): Iterable<Counts> {
    yield* atEachBonus((bonus) => withBonus(paid, prizes, bonus));
    if (maximum && !keeps(CLOSE_ENOUGH)) {
      const [roundMaximum] = grid.termsAt(grid.countsOf([maximum]));
      yield* atEachBonus((bonus) => form.termsOf(liftedByBonus(task, optimum.best, roundMaximum, bonus)));
    }
    // A coarse unit leaves room that no common bonus reaches, so each payment is also moved by one unit.
    for (const j of [...free, ...free])
      for (const change of [-1, 1]) if (!isDone()) yield score.counts.with(j, grid.clamp(j, score.counts[j] + change));
  }

  const trials = TRIALS_PER_TERM * free.length;
  const groups = groupsOf(boxes, market, free);
  withAllowance(Math.min(WORK.most, allowance), () =>
    searchGrid(grid, starts(), score, { trials, reach: [-3, 0], random: randomFrom(1), free, groups, isDone }),
  );
  const { best } = score;
  const isWithinDeal = meetsMinimum(task, best.response) && isAcceptable(task, best.response);
  return isWithinDeal ? { ...best, payments: withoutIdlePayments(best) } : undefined;
}
