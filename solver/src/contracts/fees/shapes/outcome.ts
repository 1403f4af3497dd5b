import { type Box, type Contract, outcomeOf, type Prize } from "../../../model.ts";
import { add, compare, ONE, type Rational, ZERO } from "../../../numbers/rational.ts";
import { paymentsOf } from "../../../payments.ts";
import { type Family, FEW_PRIZES, type Shape } from "../shape.ts";

function byName(names: string[]): Family {
  return {
    rates: (prize) => names.map((name) => (name === outcomeOf(prize) ? ONE : ZERO)),
    isFraction: names.map(() => false),
    termsAt: (amounts) => amounts,
  };
}

/**
 * What every prize gets, and what the others get on top. Paying more for everything hardly changes the search, and
 * regions can be long in that direction only if it is a parameter of its own.
 */
function aboveLowest(names: string[], lowest: number): Family {
  return {
    rates: (prize) => byName(names).rates(prize).with(lowest, ONE),
    isFraction: names.map(() => false),
    termsAt: (amounts) => amounts.map((amount, k) => (k === lowest ? amount : add(amount, amounts[lowest]))),
  };
}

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
      const amounts = new Map(paid);
      const isByName = paid.every(([name, payment]) => compare(payment, amounts.get(name) ?? ZERO) === 0);
      return isByName ? [...amounts.values()] : undefined;
    },
    families: prizes.length > FEW_PRIZES ? names.map((_, lowest) => aboveLowest(names, lowest)) : [byName(names)],
  };
}
