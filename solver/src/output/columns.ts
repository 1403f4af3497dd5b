// What the tables of several operations share.

import type { Notice } from "../base/errors.ts";
import { toDouble } from "../numbers/double.ts";
import { parseNumber } from "../numbers/parse.ts";
import { compare } from "../numbers/rational.ts";
import type { Evaluation, Quantity } from "../results/schemas.ts";

export function within(parent: string, paths: string[]): string[] {
  return paths.map((path) => `${parent}.${path}`);
}

export const UTILITIES: string[] = ["principalUtility", "agentUtility", "expectedPayment", "expectedCost"];
export const RISK: string[] = within("risk", ["mean", "standardError", "p5", "p50", "p95", "acceptance"]);
export const OPTIMALITY: string[] = within("optimality", ["proven", "upperBound", "status"]);
export const PAYABLE: string[] = within("payable", ["description", "guaranteedUtility"]);

export function prizeColumns({ boxes }: Evaluation): string[] {
  const count = boxes.some(({ count = 1 }) => count > 1) ? ["count"] : [];
  return ["box", "copy", ...count, "prize", "payment", "selectProbability", "order", "openProbability", "fairCap"];
}

const ROUNDED_PAYMENTS: Notice = {
  code: "payments-rounded",
  detail:
    "Some payments are rounded in this table, and may earn far less if paid so. " +
    "Ask for a unit to get a contract in round terms, or for JSON to get this one exactly.",
};

/** An exact number of a contract or an instance, with its double. */
export function quantityOf(written: string | number | undefined): Quantity | undefined {
  const parsed = written === undefined ? "" : parseNumber(written);
  return typeof parsed === "string" ? undefined : { exact: String(written), value: toDouble(parsed) };
}

/** Whether the decimal of a number's double is another number. */
export function isRoundedAsDouble(written: string | number): boolean {
  const value = quantityOf(written)?.value;
  if (value === undefined || String(value) === String(written)) return false;
  const [exact, decimal] = [written, value].map(parseNumber);
  return typeof exact === "string" || typeof decimal === "string" || compare(exact, decimal) !== 0;
}

export function* prizeRows(
  { boxes, policy }: Evaluation,
  more?: (box: number, prize: number) => object,
): Iterable<object> {
  const order = new Map(policy.order.map((box, step) => [box, step + 1]));
  for (const [i, { name, copy, count, fairCap, openProbability, prizes }] of boxes.entries()) {
    const ofBox = { box: name, copy, count, order: order.get(i), openProbability, fairCap };
    for (const [j, prize] of prizes.entries())
      yield { ...ofBox, ...prize, prize: prize.name, position: j, ...more?.(i, j) };
  }
}

/** A designed contract leaves the agent indifferent, so a payment that is cut short can change what the agent does. */
export function ifRounded({ boxes, payable }: Evaluation & { payable?: object }): Notice[] {
  return !payable && boxes.some(({ prizes }) => prizes.some(({ payment }) => isRoundedAsDouble(payment.exact)))
    ? [ROUNDED_PAYMENTS]
    : [];
}
