import { compare, type Rational, written, ZERO } from "../../numbers/rational.ts";
import { money } from "../amounts.ts";
import type { Prize } from "../boxes.ts";
import { paymentsByPrize } from "../payments.ts";
import { AT, type ContractType } from "./contract-type.ts";
import { flatSchema } from "./schemas.ts";

/** One fee for any result that is worth at least any `minimumValue`. A prize of a search that is worth 0 is no result. */
export interface FlatFee {
  type: "flat";
  fee: Rational;
  minimumValue?: Rational;
}

export function qualifies({ principalValue, isPast }: Prize, minimumValue: Rational = ZERO): boolean {
  return (isPast || principalValue.n > 0n) && compare(principalValue, minimumValue) >= 0;
}

export const flatType: ContractType<FlatFee> = {
  payments: ({ fee, minimumValue }, boxes) =>
    paymentsByPrize(boxes, (prize) => (qualifies(prize, minimumValue) ? fee : ZERO)),

  basis: ({ minimumValue }) => (minimumValue?.n ? "value-threshold" : "success"),

  read(value, { checker }): FlatFee | undefined {
    const given = checker.shape(flatSchema, value, AT);
    if (!given) return undefined;
    const fee = checker.money(given.fee, AT, "fee");
    return { type: "flat", fee, minimumValue: checker.optionalMoney(given.minimumValue, AT, "minimumValue") };
  },

  shortForms: {
    flat(items): object | undefined {
      const [fee, minimumValue, extra] = items[0].split("@", 3);
      return items.length === 1 && extra === undefined ? { type: "flat", fee, minimumValue } : undefined;
    },
  },

  shortForm: ({ fee, minimumValue }) => `flat:${written(fee)}${minimumValue ? `@${written(minimumValue)}` : ""}`,

  clauses({ fee, minimumValue }, { boxes, labels }): string[] {
    const any = labels.result ? `each ${labels.result}` : "any result";
    const ofValue = labels.result || boxes[0]?.prizes[0]?.isPast ? "" : " of value";
    const worth = minimumValue?.n ? ` worth ${money(minimumValue, labels)} or more` : ofValue;
    return fee.n === 0n ? [] : [`${money(fee, labels)} for ${any}${worth}`];
  },
};
