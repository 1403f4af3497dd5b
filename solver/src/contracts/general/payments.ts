import { fairCap } from "../../agent/fair-cap.ts";
import { spend } from "../../budget.ts";
import { type Box, type Payments, type Prize, worthOf } from "../../model.ts";
import { mergeSort } from "../../numbers/merge-sort.ts";
import {
  accumulate,
  add,
  compare,
  divide,
  max,
  min,
  multiply,
  type Rational,
  reduce,
  subtract,
  ZERO,
} from "../../numbers/rational.ts";
import type { Plan, Problem } from "./problem.ts";

const WORK = { perBox: 500, perPrize: 250 };

/** A box whose prizes are all possible, and whose expected worth exceeds its cost. */
interface PaidBox {
  cost: Rational;
  prizes: (Prize & { worth: Rational })[];
}

/** The highest cap, no higher than the top level, at which the cap item does not cost the principal money. */
function affordableCap({ prizes, cost }: PaidBox, levels: Rational[]): Rational {
  const falling = mergeSort([...levels.keys()], (j, k) => compare(levels[k], levels[j]));
  let mass = ZERO;
  let net: Rational = subtract(ZERO, cost);
  let cap = ZERO;
  for (const [k, j] of falling.entries()) {
    if (k > 0 && compare(levels[j], cap) < 0) break;
    mass = accumulate(mass, prizes[j].probability);
    net = accumulate(net, multiply(prizes[j].probability, prizes[j].worth));
    cap = min(levels[j], divide(net, mass));
  }
  return reduce(cap);
}

/**
 * Payments that put a box's prizes on the levels wanted, never paying more than a prize's value. A level that would
 * need more is lowered, which cannot lose the principal anything (docs: "Payments above value never help").
 * Within the cap item, the cost is covered from the prizes that leave the principal most.
 */
function payBox(box: PaidBox, wanted: Rational[]): Rational[] {
  const { prizes } = box;
  spend(WORK.perBox + WORK.perPrize * prizes.length);
  const levels = wanted.map((level, j) => min(level, prizes[j].worth));
  const cap = affordableCap(box, levels);
  const inCap = levels.map((level) => compare(level, cap) >= 0);
  const values = prizes.map((prize, j) => (inCap[j] ? max(prize.agentValue, cap) : levels[j]));

  let covered = ZERO;
  const room = prizes.map((prize, j) => ({ probability: prize.probability, value: subtract(prize.worth, values[j]) }));
  for (const [j, prize] of prizes.entries()) {
    if (inCap[j]) covered = accumulate(covered, multiply(prize.probability, subtract(values[j], cap)));
  }
  const keeps = fairCap(
    room.filter((_, j) => inCap[j]),
    subtract(box.cost, covered),
  );
  return prizes.map((prize, j) => {
    const lift = subtract(values[j], prize.agentValue);
    return reduce(inCap[j] ? add(lift, max(ZERO, subtract(room[j].value, keeps))) : lift);
  });
}

export function payPlan({ boxes, market, levels }: Problem, plan: Plan): Payments {
  return boxes.map((box, i) =>
    payBox(
      box,
      box.prizes.map((_, j) => levels[plan[market.start[i] + j]]),
    ),
  );
}

/** A box's payments made no higher than the prizes' values, at no loss to the principal. */
export function withinValue(box: Box, payments: Rational[]): Rational[] {
  const possible = [...box.prizes.keys()].filter((j) => box.prizes[j].probability.n !== 0n);
  const prizes = possible.map((j) => ({ ...box.prizes[j], worth: worthOf(box.prizes[j]) }));
  const outcomes = prizes.map(({ probability, agentValue }, k) => ({
    probability,
    value: add(agentValue, payments[possible[k]]),
  }));
  const cap = fairCap(outcomes, box.cost);
  const lowered = payments.map(() => ZERO);
  if (cap.n < 0n) return lowered;
  const wanted = outcomes.map(({ value }) => min(value, cap));
  for (const [k, payment] of payBox({ cost: box.cost, prizes }, wanted).entries()) lowered[possible[k]] = payment;
  return lowered;
}
