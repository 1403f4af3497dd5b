import { emit, writtenOnce } from "../base/budget.ts";
import type { Box } from "../model/boxes.ts";
import { type Contract, paymentsOf, writeContract } from "../model/contracts/index.ts";
import type { ExactContract } from "../model/contracts/schemas.ts";
import { type Run, runsOf } from "../model/payments.ts";
import { toDouble } from "../numbers/double.ts";
import { format, type Rational, whole } from "../numbers/rational.ts";
import type { Quantity } from "./schemas.ts";

const LONG: bigint = 10n ** 2000n;

/** For a reduced fraction. */
export function quantity(x: Rational): Quantity {
  // The keys take 22 bytes, and the double of a fraction up to 24.
  return { exact: exactText(x, x.d === 1n ? 28 : 46), value: toDouble(x) };
}

/** How a result lists the boxes. */
export interface Listing {
  boxes: Box[];
  /** A run of copies that are paid alike is listed once, with its count. Otherwise each copy is listed. */
  isGrouped: boolean;
}

/** A contract for a result, in reduced fractions. `runs` are those to group by, if not the contract's own. */
export function exactContract<Given extends Contract>(
  contract: Given,
  { boxes, isGrouped }: Listing,
  runs?: Run[],
): Extract<ExactContract, Pick<Given, "type">> {
  return writeContract(
    contract,
    exactText,
    isGrouped ? () => runs ?? runsOf(boxes, paymentsOf(boxes, contract)) : undefined,
  );
}

function digitsOf(n: bigint): string {
  return format(whole(n));
}

function exactText(x: Rational, bytesAround = 30): string {
  let text = "0";
  if (x.n !== 0n) text = x.d < LONG ? format(x) : `${writtenOnce(x.n, digitsOf)}/${writtenOnce(x.d, digitsOf)}`;
  emit(text.length + bytesAround);
  return text;
}
