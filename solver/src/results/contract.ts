import { emit } from "../base/budget.ts";
import type { Contract } from "../model/boxes.ts";
import type { Rational } from "../numbers/rational.ts";
import { exactText } from "./quantity.ts";
import type { ExactContract } from "./schemas.ts";

function termsAs(contract: Contract, text: (x: Rational) => string): ExactContract {
  switch (contract.type) {
    case "linear":
      return {
        type: "linear",
        share: text(contract.share),
        ...(contract.maximum && { maximum: text(contract.maximum) }),
      };
    case "general":
      return { type: "general", payments: contract.payments.map((row) => row.map((payment) => text(payment))) };
    case "flat": {
      const { fee, minimumValue } = contract;
      return { type: "flat", fee: text(fee), ...(minimumValue && { minimumValue: text(minimumValue) }) };
    }
    case "tiered": {
      const { minimum, maximum } = contract;
      const tiers = contract.tiers.map(({ above, share }) => ({ above: text(above), share: text(share) }));
      return {
        type: "tiered",
        tiers,
        ...(minimum && { minimum: text(minimum) }),
        ...(maximum && { maximum: text(maximum) }),
      };
    }
    case "outcome": {
      const payments = [...contract.payments].map(([prize, payment]) => ({ prize, payment: text(payment) }));
      return { type: "outcome", payments };
    }
  }
}

/** A contract as JSON data, with each number written by `text`. */
export function contractAs(contract: Contract, text: (x: Rational) => string): ExactContract {
  return { ...termsAs(contract, text), ...(contract.retainer && { retainer: text(contract.retainer) }) };
}

/** A contract for a result, in reduced fractions. */
export function exactContract<Given extends Contract>(contract: Given): Extract<ExactContract, Pick<Given, "type">> {
  if (contract.type === "outcome") for (const name of contract.payments.keys()) emit(6 * name.length);
  const exact = contractAs(contract, (x) => exactText(x, contract.type === "general" ? 3 : 30));
  return exact as Extract<ExactContract, Pick<Given, "type">>;
}
