// A fee that gives the agent exactly its minimum has terms as long as the utilities. With hundreds of copies that is
// thousands of digits, which nobody can use, and which slow every later step.

import { paymentsOf } from "../../model/contracts/index.ts";
import { atMost } from "../../model/payments.ts";
import { roundedDown, roundedUpTo } from "../../numbers/digits.ts";
import { compare, multiply, ONE, type Rational, subtract } from "../../numbers/rational.ts";
import { isAcceptable } from "../deal.ts";
import type { Task } from "../designed.ts";
import type { Terms } from "../form.ts";
import { type Scored, score } from "../scored.ts";
import type { Shape } from "./shapes/shape.ts";

/** A term is too long if its denominator reaches this. It is then rounded to so many significant digits. */
const LONG: bigint = 10n ** 300n;
const DIGITS = 15;
/** Rounding may cost the principal this part of what she keeps. Beyond that it has changed the agent's search. */
const LARGEST_LOSS: Rational = { n: 1n, d: 10n ** 9n };

/**
 * Terms of a usable length that meet the deal, and earn all but a billionth of the `utility` of the given ones. Nothing,
 * if those are short already or no such terms are found.
 */
export function shortTerms(
  task: Task,
  shape: Shape,
  terms: Terms,
  utility: Rational,
): { terms: Terms; best: Scored } | undefined {
  const long = [...terms.keys()].filter((k) => terms[k].d >= LONG);
  if (long.length === 0) return undefined;
  const least = multiply(subtract(ONE, LARGEST_LOSS), utility);
  // First every term goes the agent's way. If that breaks a tie against her, one alone does, and the others go hers.
  for (const forAgent of [long, ...(long.length > 1 ? long.map((k) => [k]) : [])]) {
    const rounded = terms.map((term, k) => {
      if (!long.includes(k)) return term;
      if (forAgent.includes(k) === (shape.kinds[k] === "threshold")) return roundedDown(term, DIGITS);
      return atMost(roundedUpTo(term, DIGITS), shape.kinds[k] === "payment" ? task.maximum : undefined);
    });
    const best = score(task.market, paymentsOf(task.boxes, shape.write(rounded)));
    if (isAcceptable(task, best.response) && compare(best.utility, least) >= 0) return { terms: rounded, best };
  }
  return undefined;
}
