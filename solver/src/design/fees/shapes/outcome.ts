import { grouped, type InputError, inputError } from "../../../base/errors.ts";
import { MAX_PARAMETERS } from "../../../base/limits.ts";
import { baseOf, canBePaid, listed, outcomeOf, type Prize } from "../../../model/boxes.ts";
import { type Contract, paymentsOf } from "../../../model/contracts/index.ts";
import { runsOf } from "../../../model/payments.ts";
import { add, compare, max, ONE, type Rational, ZERO } from "../../../numbers/rational.ts";
import { flat } from "./flat.ts";
import { FEW_PRIZES, type FeeFamily, type Shape, type ShapeKind, type ShapeSetting } from "./shape.ts";
import { excess } from "./tiered.ts";

function byName(names: string[]): FeeFamily {
  return {
    rates(prize: Prize): Rational[] {
      const own = outcomeOf(prize);
      return names.map((name) => (name === own ? ONE : ZERO));
    },
    isPercentage: false,
    termsAt: (amounts) => amounts,
  };
}

/**
 * The fees in which one name is paid least. Its payment is one parameter, and the others are what each name gets on
 * top of that. Raising all payments together hardly changes the search, so that parameter seldom needs splitting.
 */
function aboveLowest(names: string[], lowest: number): FeeFamily {
  return {
    rates: (prize) => byName(names).rates(prize).with(lowest, ONE),
    isPercentage: false,
    termsAt: (amounts) => amounts.map((amount, k) => (k === lowest ? amount : add(amount, amounts[lowest]))),
  };
}

/** A payment for each name of a prize. */
function build({ prizes, boxes, maximum }: ShapeSetting): Shape {
  const names = [...new Set(prizes.map(outcomeOf))];
  // The search can hold a parameter to a maximum, but not a payment that is the sum of two parameters.
  const isByLowest = prizes.length > FEW_PRIZES && !maximum;
  const valued = new Set(prizes.filter(({ principalValue }) => principalValue.n > 0n).map(outcomeOf));
  const paidByName = (contract: Contract): [string, Rational][] => {
    const table = paymentsOf(boxes, contract);
    return runsOf(boxes, table).flatMap(({ first }) =>
      boxes[first].prizes.flatMap((prize, j): [string, Rational][] =>
        canBePaid(prize) ? [[outcomeOf(prize), table[first][j]]] : [],
      ),
    );
  };
  return {
    kinds: names.map(() => "payment"),
    write: (amounts) => ({
      type: "outcome",
      payments: new Map(names.flatMap((name, k) => (amounts[k].n === 0n ? [] : [[name, amounts[k]]]))),
    }),
    termsOf(contract: Contract): Rational[] | undefined {
      const paid = paidByName(contract);
      const amounts = new Map(paid);
      const isByName = paid.every(([name, payment]) => compare(payment, amounts.get(name) ?? ZERO) === 0);
      return isByName ? [...amounts.values()] : undefined;
    },
    nearestTo(contract: Contract): Rational[] {
      const highest = new Map(names.map((name) => [name, ZERO]));
      for (const [name, payment] of paidByName(contract))
        if (valued.has(name)) highest.set(name, max(highest.get(name) ?? ZERO, payment));
      return [...highest.values()];
    },
    families: isByLowest || names.length === 0 ? names.map((_, lowest) => aboveLowest(names, lowest)) : [byName(names)],
  };
}

function obstacle({ boxes, prizes: possible }: ShapeSetting): InputError | undefined {
  for (const [i, { prizes }] of listed(boxes).entries()) {
    const j = prizes.findIndex((prize) => canBePaid(prize) && prize.name === undefined);
    if (j < 0) continue;
    const detail =
      `Prize ${j + 1} of box ${i + 1} has no name, and a fee by outcome pays by name. ` +
      'Name every prize (in a table, in the column "prize"), giving one name to results that are to be paid alike.';
    return inputError("unnamed-prize", detail, { pointer: `/boxes/${i}/prizes/${j}/name` });
  }
  const names = new Set(possible.map(outcomeOf)).size;
  if (names <= MAX_PARAMETERS) return undefined;
  const detail =
    `A fee by outcome takes at most ${MAX_PARAMETERS} prize names, and there are ${grouped(names)}. ` +
    "Give one name to results that are to be paid alike, or ask for the optimal contract, which pays each prize its own amount.";
  return inputError("too-many-names", detail, { parameter: "shape" });
}

/** A fee that depends on the value, or on the fee base, is a fee by outcome if the name settles that amount. */
function contained({ prizes }: ShapeSetting): ShapeKind[] {
  const named = new Map(prizes.map((prize) => [outcomeOf(prize), prize]));
  const followsName = (amountOf: (prize: Prize) => Rational): boolean =>
    prizes.every((prize) => compare(amountOf(prize), amountOf(named.get(outcomeOf(prize)) ?? prize)) === 0);
  return [...(followsName((prize) => prize.principalValue) ? [flat] : []), ...(followsName(baseOf) ? [excess] : [])];
}

export const outcome: ShapeKind = {
  title: "By result",
  noun: "fee by result",
  mayBeOptimum: true,
  obstacle,
  contained,
  build,
};
