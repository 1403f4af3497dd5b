// The fees that are a percentage of the fee base: of all of it, of each of its bands, or of its part above a threshold.

import { inputError } from "../../../base/errors.ts";
import { baseOf } from "../../../model/boxes.ts";
import type { Contract } from "../../../model/contracts/index.ts";
import { partBetween, type TieredFee } from "../../../model/contracts/tiered.ts";
import { compare, divide, max, multiply, type Rational, subtract, ZERO } from "../../../numbers/rational.ts";
import type { FeeFamily, Shape, ShapeKind, ShapeSetting } from "./shape.ts";

/**
 * The tiers of a contract that has no minimum, and no maximum unless the shape has one to put in its place. A linear
 * contract has one tier if every base is the value.
 */
export function plainTiers(contract: Contract, { prizes, maximum }: ShapeSetting): TieredFee["tiers"] | undefined {
  if ("maximum" in contract && contract.maximum && !maximum) return undefined;
  if (contract.type === "tiered") return contract.minimum ? undefined : contract.tiers;
  const onValue =
    contract.type === "linear" && prizes.every((prize) => compare(baseOf(prize), prize.principalValue) === 0);
  return onValue ? [{ above: ZERO, share: contract.share }] : undefined;
}

/** A share for each band of the fee base. */
function inBands(setting: ShapeSetting): Shape {
  const { tiers: boundaries = [], maximum } = setting;
  const starts = [ZERO, ...boundaries];
  return {
    kinds: starts.map(() => "share"),
    write: (shares) => ({ type: "tiered", tiers: starts.map((above, k) => ({ above, share: shares[k] })), maximum }),
    termsOf(contract: Contract): Rational[] | undefined {
      const tiers = plainTiers(contract, setting);
      if (!tiers?.every(({ above }) => starts.some((start) => compare(start, above) === 0))) return undefined;
      return starts.map((start) => tiers.findLast(({ above }) => compare(above, start) <= 0)?.share ?? ZERO);
    },
    families: [
      {
        rates: (prize) => starts.map((start, k) => partBetween(baseOf(prize), start, starts[k + 1])),
        isPercentage: true,
        termsAt: (shares) => shares,
      },
    ],
  };
}

/** A share of the fee base above a threshold. */
function aboveThreshold(setting: ShapeSetting): Shape {
  const { prizes, maximum } = setting;
  const highest = prizes.map(baseOf).reduce(max, ZERO);
  const negated = subtract(ZERO, highest);
  // The threshold is taken as a part of the highest base, so that it runs from 0 to 1 as the share does.
  const family: FeeFamily = {
    rates: (prize) => [baseOf(prize), negated],
    isPercentage: true,
    hasThreshold: true,
    termsAt: ([share, product]) => [share, share.n === 0n ? ZERO : multiply(highest, divide(product, share))],
  };
  return {
    kinds: ["share", "threshold"],
    write: ([share, above]) => ({ type: "tiered", tiers: [{ above, share }], maximum }),
    termsOf(contract: Contract): Rational[] | undefined {
      const tiers = plainTiers(contract, setting);
      const first = tiers?.find(({ share }) => share.n > 0n) ?? { above: ZERO, share: ZERO };
      const fits = tiers?.every(
        ({ above, share }) => compare(above, first.above) < 0 || compare(share, first.share) === 0,
      );
      return fits ? [first.share, first.above] : undefined;
    },
    families: highest.n === 0n ? [] : [family],
  };
}

/** One share of the whole fee base. */
export const commission: ShapeKind = {
  title: "Percentage",
  noun: "percentage",
  build: (setting) => inBands({ ...setting, tiers: [] }),
};

export const excess: ShapeKind = {
  title: "Percentage above a threshold",
  noun: "percentage above a threshold",
  contained: () => [commission],
  build: aboveThreshold,
};

const NO_TIERS = "A tiered fee needs the amounts at which its share changes, such as 5000,10000.";

export const tiered: ShapeKind = {
  title: "Tiered percentage",
  noun: "tiered percentage",
  hasTiers: true,
  obstacle: ({ tiers }) => (tiers ? undefined : inputError("tiers-missing", NO_TIERS, { parameter: "tiers" })),
  contained: () => [commission],
  build: inBands,
};
