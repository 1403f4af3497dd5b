import { baseOf, type Contract, type Prize, type TieredFee } from "../../../model.ts";
import { compare, type Rational, ZERO } from "../../../numbers/rational.ts";
import { partBetween } from "../../../payments.ts";
import type { Shape } from "../shape.ts";

/** The tiers of a contract that has no minimum or maximum. A commission on value has one if no base differs. */
export function plainTiers(contract: Contract, prizes: Prize[]): TieredFee["tiers"] | undefined {
  if (contract.type === "tiered") return contract.minimum || contract.maximum ? undefined : contract.tiers;
  const onValue =
    contract.type === "linear" && prizes.every((prize) => compare(baseOf(prize), prize.principalValue) === 0);
  return onValue ? [{ above: ZERO, share: contract.share }] : undefined;
}

/** A share for each band of the fee base. With no boundaries it is a commission. */
export function tiered(prizes: Prize[], boundaries: Rational[]): Shape {
  const starts = [ZERO, ...boundaries];
  return {
    kinds: starts.map(() => "share"),
    write: (shares) => ({ type: "tiered", tiers: starts.map((above, k) => ({ above, share: shares[k] })) }),
    termsOf(contract: Contract): Rational[] | undefined {
      const tiers = plainTiers(contract, prizes);
      if (!tiers?.every(({ above }) => starts.some((start) => compare(start, above) === 0))) return undefined;
      return starts.map((start) => tiers.findLast(({ above }) => compare(above, start) <= 0)?.share ?? ZERO);
    },
    families: [
      {
        rates: (prize) => starts.map((start, k) => partBetween(baseOf(prize), start, starts[k + 1])),
        isFraction: starts.map(() => true),
        termsAt: (shares) => shares,
      },
    ],
  };
}
