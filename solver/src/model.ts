// The paper's symbols: cost c, probability p, agentValue a, principalValue b, payment t, share α, fair cap φ.
// The worth of a prize is w = a + b. A box's basic cap is its fair cap when nothing is paid.
import { add, type Rational } from "./numbers/rational.ts";

export interface Prize {
  name?: string;
  probability: Rational;
  agentValue: Rational;
  principalValue: Rational;
}

/** The copies that `count` makes of a box are one object, listed several times in a row. */
export interface Box {
  name?: string;
  cost: Rational;
  prizes: Prize[];
}

/** One row per box, one entry per prize. */
export type Payments = Rational[][];

export type Contract = { type: "linear"; share: Rational } | { type: "general"; payments: Payments };

/** Whom the agent favours when it is indifferent. */
export type Ties = "principal" | "adversarial";

export function worthOf(prize: Prize): Rational {
  return add(prize.agentValue, prize.principalValue);
}
