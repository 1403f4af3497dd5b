import * as z from "zod";
import {
  accumulate,
  compare,
  divide,
  max,
  multiply,
  type Rational,
  reduce,
  subtract,
  written,
  ZERO,
} from "../../numbers/rational.ts";
import { money, percentage } from "../amounts.ts";
import { baseOf, type Prize } from "../boxes.ts";
import { atMost, paymentsByPrize } from "../payments.ts";
import { baseWords, type Wording } from "../words.ts";
import { AT, type ContractContext, type ContractType } from "./contract-type.ts";
import { tieredSchema, tierSchema } from "./schemas.ts";

/** A share of each band of the fee base. A fee above 0 is then held between any `minimum` and `maximum`. */
export interface TieredFee {
  type: "tiered";
  /** By rising `above`. */
  tiers: { above: Rational; share: Rational }[];
  /** The word for a result's reference, if each `above` is a part of that and no amount. */
  relativeTo?: string;
  minimum?: Rational;
  maximum?: Rational;
}

const shell = tieredSchema.extend({ tiers: z.array(z.unknown()).min(1) });

/** The part of an amount that lies above `from`, and up to `to` if there is one. */
export function partBetween(amount: Rational, from: Rational, to: Rational | undefined): Rational {
  return max(ZERO, subtract(atMost(amount, to), from));
}

function paymentAt({ tiers, relativeTo, minimum = ZERO, maximum }: TieredFee, prize: Prize): Rational {
  if (baseOf(prize).n === 0n) return ZERO;
  const reference = relativeTo ? prize.reference : undefined;
  const measured = reference ? divide(baseOf(prize), reference) : baseOf(prize);
  let fee = ZERO;
  for (const [k, { above, share }] of tiers.entries())
    fee = accumulate(fee, multiply(share, partBetween(measured, above, tiers[k + 1]?.above)));
  if (reference) fee = multiply(fee, reference);
  return fee.n === 0n ? ZERO : reduce(max(minimum, atMost(fee, maximum)));
}

function read(value: unknown, { checker, boxes }: ContractContext): TieredFee | undefined {
  const given = checker.shape(shell, value, AT);
  if (!given) return undefined;
  const { relativeTo } = given;
  if (relativeTo && boxes?.some(({ prizes }) => prizes.some(({ reference }) => !reference)))
    checker.fail(
      "reference-missing",
      `${AT}/relativeTo`,
      "These tiers are parts of a reference, so they need a record that has one for every result.",
    );
  const tiers: TieredFee["tiers"] = [];
  for (const [k, entry] of given.tiers.entries()) {
    const [pointer, faults] = [`${AT}/tiers/${k}`, checker.issues.length];
    const tier = checker.shape(tierSchema, entry, pointer);
    const above = checker[relativeTo ? "amount" : "money"](tier?.above ?? 0, pointer, "above");
    const last = tiers.at(-1);
    if (last && checker.issues.length === faults && compare(above, last.above) <= 0)
      checker.fail(
        "tiers-not-rising",
        `${pointer}/above`,
        "This tier does not start above the one before it. List the tiers in rising order.",
      );
    tiers.push({ above, share: checker.share(tier?.share ?? 0, pointer) });
  }
  const minimum = checker.optionalMoney(given.minimum, AT, "minimum");
  const maximum = checker.optionalMoney(given.maximum, AT, "maximum");
  if (minimum && maximum && compare(minimum, maximum) > 0)
    checker.fail(
      "minimum-above-maximum",
      `${AT}/minimum`,
      "The minimum is above the maximum. Lower it, or leave one of them out.",
    );
  return { type: "tiered", tiers, relativeTo, minimum, maximum };
}

/** Items such as 4%@1000000, or 17%@90% for a part of the reference. Only the first may leave out its start. */
function fromItems(items: string[]): object | undefined {
  const tiers = items.map((item) => item.split("@", 3));
  // In "1,5%@0" the comma is more likely a decimal mark than the end of a first tier.
  const mayStartAtZero = items.length === 1 || /[%./]/.test(items[0]);
  const fits = tiers.every(({ length }, k) => length === 2 || (length === 1 && k === 0 && mayStartAtZero));
  const isRelative = tiers.length > 1 && tiers.slice(1).every(([, above]) => above?.includes("%"));
  const bands = tiers.map(([share, above = "0"]) => ({ above, share }));
  return fits ? { type: "tiered", tiers: bands, ...(isRelative && { relativeTo: "reference" }) } : undefined;
}

function clauses({ tiers, relativeTo, minimum, maximum }: TieredFee, wording: Wording): string[] {
  const { labels } = wording;
  const base = baseWords(wording);
  const level = (above: Rational): string =>
    relativeTo ? `${percentage(above)} of the ${relativeTo}` : money(above, labels);
  const bands = tiers.flatMap(({ above, share }, k) => {
    const from = above.n > 0n && level(above);
    const to = tiers[k + 1] && level(tiers[k + 1].above);
    const band = from && to ? ` from ${from} to ${to}` : from ? ` above ${from}` : to ? ` up to ${to}` : "";
    return share.n === 0n ? [] : [{ share, band }];
  });
  if (bands.length === 0) return [];
  return [
    ...bands.map(({ share, band }, k) => `${percentage(share)} of ${k === 0 ? base : "the part"}${band}`),
    ...(minimum ? [`at least ${money(minimum, labels)}`] : []),
    ...(maximum ? [`at most ${money(maximum, labels)}`] : []),
  ];
}

export const tieredType: ContractType<TieredFee> = {
  payments: (fee, boxes) => paymentsByPrize(boxes, (prize) => paymentAt(fee, prize)),

  basis: () => "base",

  isPercentage: () => true,

  usesBase: () => true,

  read,

  shortForms: {
    tiered: fromItems,
    commission: (items) =>
      items.length === 1 ? { type: "tiered", tiers: [{ above: "0", share: items[0] }] } : undefined,
  },

  shortForm({ tiers, relativeTo, minimum, maximum }): string | undefined {
    if (relativeTo) return undefined;
    const bands = tiers.map(({ above, share }) => `${written(share)}@${written(above)}`);
    const main =
      tiers.length === 1 && tiers[0].above.n === 0n ? `commission:${written(tiers[0].share)}` : `tiered:${bands}`;
    return `${main}${minimum ? `,minimum=${written(minimum)}` : ""}${maximum ? `,maximum=${written(maximum)}` : ""}`;
  },

  clauses,
};
