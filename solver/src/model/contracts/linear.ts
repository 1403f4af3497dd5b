import { compare, multiply, type Rational, reduce, written } from "../../numbers/rational.ts";
import { money, percentage } from "../amounts.ts";
import { baseOf } from "../boxes.ts";
import { atMost, paymentsByPrize } from "../payments.ts";
import { valueWords } from "../words.ts";
import { AT, type ContractType } from "./contract-type.ts";
import { linearSchema } from "./schemas.ts";

/** The paper's contract: a share of the value to the principal, up to any `maximum`. */
export interface LinearContract {
  type: "linear";
  share: Rational;
  maximum?: Rational;
}

export const linearType: ContractType<LinearContract> = {
  payments: ({ share, maximum }, boxes) =>
    paymentsByPrize(boxes, ({ principalValue }) => reduce(atMost(multiply(share, principalValue), maximum))),

  basis: () => "value",

  isPercentage: (_, prizes) => prizes.every((prize) => compare(baseOf(prize), prize.principalValue) === 0),

  read(value, { checker }): LinearContract | undefined {
    const given = checker.shape(linearSchema, value, AT);
    if (!given) return undefined;
    const share = checker.share(given.share, AT);
    return { type: "linear", share, maximum: checker.optionalMoney(given.maximum, AT, "maximum") };
  },

  shortForms: { linear: (items) => (items.length === 1 ? { type: "linear", share: items[0] } : undefined) },

  shortForm: ({ share, maximum }) => `linear:${written(share)}${maximum ? `,maximum=${written(maximum)}` : ""}`,

  clauses({ share, maximum }, { labels }): string[] {
    const most = maximum ? [`at most ${money(maximum, labels)}`] : [];
    return share.n === 0n ? [] : [`${percentage(share)} of ${valueWords(labels)}`, ...most];
  },
};
