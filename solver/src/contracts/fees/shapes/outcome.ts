import { type Box, type Contract, outcomeOf, type Prize } from "../../../model.ts";
import { compare, ONE, type Rational, ZERO } from "../../../numbers/rational.ts";
import { paymentsOf } from "../../../payments.ts";
import type { Shape } from "../shape.ts";

/** A payment for each name of a prize. */
export function outcome(prizes: Prize[], boxes: Box[]): Shape {
  const names = [...new Set(prizes.map(outcomeOf))];
  return {
    kinds: names.map(() => "payment"),
    write: (amounts) => ({
      type: "outcome",
      payments: new Map(names.flatMap((name, k) => (amounts[k].n === 0n ? [] : [[name, amounts[k]]]))),
    }),
    termsOf(contract: Contract): Rational[] | undefined {
      const paid = paymentsOf(boxes, contract).flatMap((row, i) =>
        boxes[i].prizes.flatMap((prize, j): [string, Rational][] =>
          prize.probability.n === 0n ? [] : [[outcomeOf(prize), row[j]]],
        ),
      );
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
