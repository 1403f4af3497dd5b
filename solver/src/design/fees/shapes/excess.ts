import { baseOf } from "../../../model/boxes.ts";
import type { Contract } from "../../../model/contracts/index.ts";
import { compare, divide, max, multiply, type Rational, subtract, ZERO } from "../../../numbers/rational.ts";
import type { Family, Setting, Shape, ShapeKind } from "./shape.ts";
import { commission, plainTiers } from "./tiered.ts";

/** The threshold is taken as a part of the highest base, so that it runs from 0 to 1 as the share does. */
function upTo(highest: Rational): Family {
  const negated = subtract(ZERO, highest);
  return {
    rates: (prize) => [baseOf(prize), negated],
    isPercentage: true,
    hasThreshold: true,
    termsAt: ([share, product]) => [share, share.n === 0n ? ZERO : multiply(highest, divide(product, share))],
  };
}

/** A share of the fee base above a threshold. */
function build(setting: Setting): Shape {
  const { prizes, maximum } = setting;
  const highest = prizes.map(baseOf).reduce(max, ZERO);
  return {
    kinds: ["share", "threshold"],
    write: ([share, above]) => ({ type: "tiered", tiers: [{ above, share }], ...(maximum && { maximum }) }),
    termsOf(contract: Contract): Rational[] | undefined {
      const tiers = plainTiers(contract, setting);
      const first = tiers?.find(({ share }) => share.n > 0n) ?? { above: ZERO, share: ZERO };
      const fits = tiers?.every(
        ({ above, share }) => compare(above, first.above) < 0 || compare(share, first.share) === 0,
      );
      return fits ? [first.share, first.above] : undefined;
    },
    families: highest.n === 0n ? [] : [upTo(highest)],
  };
}

export const excess: ShapeKind = {
  title: "Percentage above a threshold",
  noun: "percentage above a threshold",
  contained: () => [commission],
  build,
};
