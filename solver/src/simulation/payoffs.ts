import type { Box, Payments } from "../model/boxes.ts";
import { accumulate, add, type Rational, subtract, ZERO } from "../numbers/rational.ts";
import type { Pick } from "./schema.ts";

/** What a prize, or a whole search, brings each side, before the agent's costs. */
export type Payoffs<Amount = Rational> = Record<"payment" | "toAgent" | "toPrincipal", Amount>;

export function payoffsOf(boxes: Box[], payments: Payments, { box, prize }: Pick): Payoffs {
  const { agentValue, principalValue } = boxes[box].prizes[prize];
  const payment = payments[box][prize];
  return { payment, toAgent: add(agentValue, payment), toPrincipal: subtract(principalValue, payment) };
}

/** What a search brings if nothing is selected. */
export function ofRetainer(retainer: Rational = ZERO): Payoffs {
  return { payment: retainer, toAgent: retainer, toPrincipal: subtract(ZERO, retainer) };
}

export function together(first: Payoffs, second: Payoffs): Payoffs {
  return {
    payment: accumulate(first.payment, second.payment),
    toAgent: accumulate(first.toAgent, second.toAgent),
    toPrincipal: accumulate(first.toPrincipal, second.toPrincipal),
  };
}
