import { emit } from "../base/budget.ts";
import { type Contract, writeContract } from "../model/contracts/index.ts";
import type { ExactContract } from "../model/contracts/schemas.ts";
import { toDouble } from "../numbers/double.ts";
import { format, type Rational } from "../numbers/rational.ts";
import type { Quantity } from "./schemas.ts";

/** For a reduced fraction. */
export function quantity(x: Rational): Quantity {
  return { exact: exactText(x, 28), value: toDouble(x) };
}

/** A contract for a result, in reduced fractions. */
export function exactContract<Given extends Contract>(contract: Given): Extract<ExactContract, Pick<Given, "type">> {
  return writeContract(contract, exactText);
}

export function exactText(x: Rational, bytesAround = 30): string {
  const text = x.n === 0n ? "0" : format(x);
  emit(text.length + bytesAround);
  return text;
}
