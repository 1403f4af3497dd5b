import { type Contract, outcomeOf, type Prize } from "../../../model.ts";
import { compare, ONE, type Rational, ZERO } from "../../../numbers/rational.ts";
import { feeFor } from "../../../payments.ts";
import type { Shape } from "../shape.ts";

/** A payment for each name of a prize. */
export function outcome(prizes: Prize[]): Shape {
  const names = [...new Set(prizes.map(outcomeOf))];
  return {
    kinds: names.map(() => "payment"),
    write: (amounts) => ({
      type: "outcome",
      payments: new Map(names.flatMap((name, k) => (amounts[k].n === 0n ? [] : [[name, amounts[k]]]))),
    }),
    termsOf(contract: Contract): Rational[] | undefined {
      if (contract.type === "general") return undefined;
      const paid = prizes.map((prize): [string, Rational] => [outcomeOf(prize), feeFor(contract, prize)]);
      const byName = new Map(paid);
      const isByName = paid.every(([name, payment]) => compare(payment, byName.get(name) ?? ZERO) === 0);
      return isByName ? [...byName.values()] : undefined;
    },
    families: [
      {
        rates: (prize) => names.map((name) => (name === outcomeOf(prize) ? ONE : ZERO)),
        isFraction: names.map(() => false),
        termsAt: (amounts) => amounts,
      },
    ],
  };
}
