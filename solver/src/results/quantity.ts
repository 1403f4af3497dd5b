import { emit } from "../base/budget.ts";
import { toDouble } from "../numbers/double.ts";
import { format, type Rational } from "../numbers/rational.ts";
import type { Quantity } from "./schemas.ts";

/** For a reduced fraction. */
export function quantity(x: Rational): Quantity {
  return { exact: exactText(x, 28), value: toDouble(x) };
}

export function exactText(x: Rational, overhead: number): string {
  const text = x.n === 0n ? "0" : format(x);
  emit(text.length + overhead);
  return text;
}
