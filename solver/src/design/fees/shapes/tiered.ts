import { inputError } from "../../../base/errors.ts";
import { baseOf } from "../../../model/boxes.ts";
import type { Contract } from "../../../model/contracts/index.ts";
import { partBetween, type TieredFee } from "../../../model/contracts/tiered.ts";
import { compare, type Rational, ZERO } from "../../../numbers/rational.ts";
import type { Setting, Shape, ShapeKind } from "./shape.ts";

/**
 * The tiers of a contract that has no minimum, and no maximum unless the shape has one to put in its place. A linear
 * contract has one tier if every base is the value.
 */
export function plainTiers(contract: Contract, { prizes, maximum }: Setting): TieredFee["tiers"] | undefined {
  if ("maximum" in contract && contract.maximum && !maximum) return undefined;
  if (contract.type === "tiered") return contract.minimum ? undefined : contract.tiers;
  const onValue =
    contract.type === "linear" && prizes.every((prize) => compare(baseOf(prize), prize.principalValue) === 0);
  return onValue ? [{ above: ZERO, share: contract.share }] : undefined;
}

/** A share for each band of the fee base. */
function build(setting: Setting): Shape {
  const { tiers: boundaries = [], maximum } = setting;
  const starts = [ZERO, ...boundaries];
  return {
    kinds: starts.map(() => "share"),
    write: (shares) => ({
      type: "tiered",
      tiers: starts.map((above, k) => ({ above, share: shares[k] })),
      ...(maximum && { maximum }),
    }),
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

/** One share of the whole fee base. */
export const commission: ShapeKind = {
  title: "Percentage",
  noun: "percentage",
  build: (setting) => build({ ...setting, tiers: [] }),
};

const NO_TIERS = "A tiered fee needs the amounts at which its share changes, such as 5000,10000.";

export const tiered: ShapeKind = {
  title: "Tiered percentage",
  noun: "tiered percentage",
  hasTiers: true,
  obstacle: ({ tiers }) => (tiers ? undefined : inputError("tiers-missing", NO_TIERS, { parameter: "tiers" })),
  contained: () => [commission],
  build,
};
