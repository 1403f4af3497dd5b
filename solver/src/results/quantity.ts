import { emit } from "../budget.ts";
import type { Contract } from "../model.ts";
import { toDouble } from "../numbers/double.ts";
import { format, type Rational } from "../numbers/rational.ts";
import type { ExactContract, GeneralContract, LinearContract, Quantity } from "./schemas.ts";

/** For a reduced fraction. */
export function quantity(x: Rational): Quantity {
  return { exact: exactText(x, 28), value: toDouble(x) };
}

function exactText(x: Rational, overhead: number): string {
  const text = x.n === 0n ? "0" : format(x);
  emit(text.length + overhead);
  return text;
}

export function exactLinear(share: Rational): LinearContract {
  return { type: "linear", share: exactText(share, 30) };
}

export function exactGeneral(payments: Rational[][]): GeneralContract {
  return { type: "general", payments: payments.map((row) => row.map((payment) => exactText(payment, 3))) };
}

export function exactContract(contract: Contract): ExactContract {
  return contract.type === "linear" ? exactLinear(contract.share) : exactGeneral(contract.payments);
}
