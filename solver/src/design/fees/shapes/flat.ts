import { qualifies } from "../../../model/contracts/flat.ts";
import { compare, ONE, type Rational, ZERO } from "../../../numbers/rational.ts";
import { distinct } from "../../../numbers/sort.ts";
import type { Shape, ShapeKind, ShapeSetting } from "./shape.ts";

/** One fee for every prize of at least some value. Each value that occurs is the minimum of one family. */
function build({ prizes }: ShapeSetting): Shape {
  const values = distinct(prizes.map((prize) => prize.principalValue).filter(({ n }) => n > 0n));
  return {
    kinds: ["payment", "threshold"],
    write: ([fee, minimumValue]) => ({ type: "flat", fee, ...(minimumValue.n > 0n && { minimumValue }) }),
    termsOf: (contract) => (contract.type === "flat" ? [contract.fee, contract.minimumValue ?? ZERO] : undefined),
    usual([fee, minimum]: Rational[]): Rational[] {
      const k = values.findIndex((value) => compare(value, minimum) >= 0);
      return k < 0 ? [ZERO, ZERO] : [fee, k > 0 ? values[k] : ZERO];
    },
    families: values.map((minimum, k) => ({
      rates: (prize) => [qualifies(prize, minimum) ? ONE : ZERO],
      isPercentage: false,
      termsAt: ([fee]) => [fee, k > 0 ? minimum : ZERO],
    })),
  };
}

export const flat: ShapeKind = { title: "Flat fee", noun: "flat fee", build };
