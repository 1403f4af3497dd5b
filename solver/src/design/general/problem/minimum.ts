// Raises a contract's payments until the agent gets its minimum (docs: "A minimum for the agent").

import { prizesOf } from "../../../agent/layout.ts";
import { scaleMarket } from "../../../agent/market.ts";
import { agentUtility } from "../../../agent/response.ts";
import { limitsInForce, withAllowance } from "../../../base/budget.ts";
import { onTheSide } from "../../../base/plan.ts";
import type { Box, Payments } from "../../../model/boxes.ts";
import { atMost, mapRows, paymentsByPrize } from "../../../model/payments.ts";
import {
  add,
  ceiling,
  compare,
  divide,
  floor,
  lengthOf,
  max,
  min,
  multiply,
  ONE,
  type Rational,
  reduce,
  subtract,
  whole,
  ZERO,
} from "../../../numbers/rational.ts";
import { tangentAt } from "../../../paper/theorem-2-linear/tangent.ts";
import { meetsMinimum } from "../../deal.ts";
import type { Task } from "../../designed.ts";
import { type Scored, score, stronger, withoutIdlePayments } from "../../scored.ts";
import { payRanking } from "./payments.ts";

/** An instance, and the deal that its contracts are held to. */
export type HeldInstance = Pick<Task, "boxes" | "market" | "agentMinimum" | "maximum">;

/** A step whose denominator is longer would lengthen every payment, so it is rounded to `DECIMALS`. */
const SHORT: bigint = 2n ** 200n;
const DECIMALS: bigint = 10n ** 12n;
const DIGITS_PER_WORD = 20;

/**
 * What the principal keeps of a contract's surplus once the agent has its minimum. Without a maximum, raising the
 * payments leaves her at least this much. Under one, no contract with the same ranking leaves her more.
 */
export function keptAfterMinimum({ agentMinimum }: HeldInstance, { response, utility }: Scored): Rational {
  if (agentMinimum.n <= 0n) return utility;
  return subtract(utility, max(ZERO, subtract(agentMinimum, agentUtility(response))));
}

/** Maps the entries of two lists, which have one for each copy. Copies that share both entries share the result. */
function mapCopies<First, Second, Result>(
  firsts: First[],
  seconds: Second[],
  map: (first: First, second: Second) => Result,
): Result[] {
  const results: Result[] = [];
  for (const [i, first] of firsts.entries()) {
    const isRepeat = i > 0 && first === firsts[i - 1] && seconds[i] === seconds[i - 1];
    results.push(isRepeat ? results[i - 1] : map(first, seconds[i]));
  }
  return results;
}

/** The payments that lie the part `step` of the way from one table to another. */
function between(from: Payments, to: Payments, step: Rational): Payments {
  return mapCopies(from, to, (row, target) =>
    row === target ? row : row.map((payment, j) => reduce(add(payment, multiply(step, subtract(target[j], payment))))),
  );
}

function onDecimals(step: Rational, round: (x: Rational) => bigint): Rational {
  return { n: round(multiply(step, whole(DECIMALS))), d: DECIMALS };
}

function shortened(step: Rational): Rational {
  return step.d < SHORT ? step : onDecimals(step, ceiling);
}

/**
 * The least step towards a table of higher payments at which the agent gets its minimum, if there is one. The step is
 * the share of a linear contract, in an instance where the agent's values include `from` and the principal's are the
 * rest of the way. The agent's utility is convex in it, so Newton's method overshoots once, and then ends on it
 * exactly.
 */
function leastStep({ boxes, market, agentMinimum }: HeldInstance, from: Payments, to: Payments): Rational | undefined {
  const paid = mapCopies(boxes, from, (box, row) => ({ box, row }));
  const shifted = mapCopies(paid, to, ({ box, row }, target): Box => {
    const prizes = box.prizes.map(({ probability, agentValue }, j) => ({
      probability,
      agentValue: add(agentValue, row[j]),
      principalValue: subtract(target[j], row[j]),
    }));
    return { cost: box.cost, prizes };
  });
  const along = scaleMarket(shifted, market.picks);
  const wanted = multiply(agentMinimum, whole(along.denominator));
  for (let step = ZERO; ; ) {
    const { intercept, slope } = tangentAt(along, step);
    const missing = subtract(wanted, whole(intercept));
    const order = compare(multiply(step, whole(slope)), missing);
    if (order === 0) return reduce(step);
    if (order < 0 && step.n > 0n) return undefined;
    step = slope > 0n ? min(ONE, divide(missing, whole(slope))) : ONE;
  }
}

/** Each prize paid its value, or the maximum if that is less. No payment falls. */
function wholeValues({ boxes, maximum }: HeldInstance, from: Payments): Payments {
  return mapRows(boxes, from, (row, { prizes }) =>
    prizes.map(({ probability, principalValue }, j) =>
      probability.n === 0n ? ZERO : max(row[j], atMost(principalValue, maximum)),
    ),
  );
}

/** Every prize paid the maximum. No contract leaves the agent more. */
export function paidInFull(boxes: Box[], maximum: Rational): Payments {
  return paymentsByPrize(boxes, ({ probability }) => (probability.n === 0n ? ZERO : maximum));
}

function towards(setting: HeldInstance, from: Payments, to: Payments): Scored | undefined {
  const step = leastStep(setting, from, to);
  return step && score(setting.market, between(from, to, shortened(step)));
}

/**
 * Gives the agent exactly its minimum where that takes a long fraction. All boxes take a short step that stops just
 * below it, and one copy of one box goes the rest of the way. It fails if that payment would have too many digits to
 * be read back.
 */
function exactlyTowards(setting: HeldInstance, from: Payments, to: Payments): Scored | undefined {
  const step = leastStep(setting, from, to);
  if (!step || step.d < SHORT) return undefined;
  const near = between(from, to, onDecimals(step, floor));
  const { response } = score(setting.market, near);
  const { layout, rest } = response.ranking;
  const item = response.items.find((item) => item >= layout.prizeCount && rest[item] > 0n);
  if (item === undefined || meetsMinimum(setting, response)) return undefined;
  const copy = layout.first[layout.boxOf[item]];
  const target = near.with(copy, to[copy]);
  const last = leastStep(setting, near, target);
  const payments = last && between(near, target, last);
  const isReadable = (payment: Rational): boolean => DIGITS_PER_WORD * lengthOf(payment) <= limitsInForce().digits;
  return payments?.[copy].every(isReadable) ? score(setting.market, payments) : undefined;
}

/** The highest payments under the maximum that keep the agent's ranking: no item is above one that it follows. */
function highestFor({ boxes }: HeldInstance, maximum: Rational, { response }: Scored): Payments {
  const { ranking } = response;
  const { agent, cost, unit, prizeCount, boxOf } = ranking.offer.market;
  const given = prizesOf(boxes, ranking.layout);
  let level: Rational | undefined;
  return payRanking(boxes, response, maximum, (item, all) => {
    // A refused prize stays at 0. It is worth nothing to either side, so its place among the last items does not matter.
    const prizes = all.filter((j) => !given[j].isRefused);
    if (prizes.length === 0) return ZERO;
    const limits = prizes.map((j) => ({ n: agent[j], d: ranking.mass[j] * unit }));
    const net = prizes.reduce((sum, j) => sum + agent[j], item < prizeCount ? 0n : -cost[boxOf[item]]);
    const mass = prizes.reduce((sum, j) => sum + ranking.mass[j], 0n);
    const highest = reduce(add(maximum, limits.reduce(min, { n: net, d: mass * unit })));
    level = min(level ?? highest, highest);
    return level;
  });
}

/** The agent's search stays the same all the way to those payments, so its utility is linear in the step. */
function withSameRanking(setting: HeldInstance, maximum: Rational, from: Scored): Scored | undefined {
  const to = score(setting.market, highestFor(setting, maximum, from));
  if (meetsMinimum(setting, from.response) || !meetsMinimum(setting, to.response)) return undefined;
  const before = agentUtility(from.response);
  const step = divide(subtract(setting.agentMinimum, before), subtract(agentUtility(to.response), before));
  const raised = score(setting.market, between(from.payments, to.payments, shortened(reduce(step))));
  return meetsMinimum(setting, raised.response) ? raised : undefined;
}

/**
 * A contract near this one that gives the agent its minimum, if one is found. Without a maximum there always is one
 * unless the minimum is above the first-best surplus: paying t + d(b - t) raises the agent's utility without a jump,
 * and never lowers the surplus. A step d with a long fraction is rounded up, unless the answer `mustBeExact`.
 *
 * A maximum cuts that path short, or bends it so that surplus is lost. Then others are tried too.
 */
export function raisedToMinimum(setting: HeldInstance, scored: Scored, mustBeExact = false): Scored | undefined {
  if (meetsMinimum(setting, scored.response)) return scored;
  const { boxes, market, maximum } = setting;
  const from = withoutIdlePayments(scored);
  const to = wholeValues(setting, from);
  const promised = keptAfterMinimum(setting, scored);
  const attempts = [(): Scored | undefined => towards(setting, from, to)];
  if (mustBeExact)
    attempts.push(() => {
      let exact: Scored | undefined;
      withAllowance(onTheSide(), () => {
        exact = exactlyTowards(setting, from, to);
      });
      return exact;
    });
  let best: Scored | undefined;
  if (maximum) {
    attempts.push(
      () => withSameRanking(setting, maximum, scored),
      () => (best ? undefined : towards(setting, to, paidInFull(boxes, maximum))),
    );
  }
  for (const attempt of attempts) {
    if (best && compare(best.utility, promised) >= 0) break;
    const raised = attempt();
    if (raised) best = stronger(best ?? raised, raised);
  }
  return best && score(market, withoutIdlePayments(best));
}
