// The record as the answer lists it: row by row, and summed up.

import { emit } from "../../base/budget.ts";
import type { PastResult } from "../../model/record/track-record.ts";
import { toDouble } from "../../numbers/double.ts";
import { quantity } from "../../results/quantity.ts";
import type { JudgedFee } from "./judge.ts";
import { baseIn, countOf, meansOf, paidFor, UNITS, valueIn } from "./kinds.ts";
import type { PaidResult } from "./schema.ts";

const MOST_BANDS = 6;

export function rowOf(results: PastResult[], name: string | undefined, { fee }: JudgedFee): PaidResult {
  emit(80 + 6 * (name?.length ?? 0));
  const mean = meansOf(results);
  return {
    ...(name && { name }),
    count: quantity(results.length === 1 ? results[0].probability : countOf(results)),
    principalValue: quantity(mean(valueIn)),
    ...(results.every(({ feeBase }) => feeBase) && { feeBase: quantity(mean(baseIn)) }),
    ...(results[0].reference && { reference: quantity(mean(UNITS.reference)) }),
    currentPayment: quantity(mean(paidFor)),
    payment: quantity(mean(fee.paymentFor)),
  };
}

/** Bands have no names, which may be those of people. With references they go by the base as a part of that. */
export function rowsOfKinds(verdict: JudgedFee): PaidResult[] {
  const { payOn, kinds } = verdict;
  if (payOn === "result") return kinds.map(({ name, results }) => rowOf(results, name, verdict));
  const bases = kinds.map(({ base }) => toDouble(base));
  const ranks = new Map([...Float64Array.from(new Set(bases)).sort()].map((base, rank) => [base, rank]));
  const bands = Array.from({ length: MOST_BANDS }, (): PastResult[] => []);
  for (const [k, base] of bases.entries())
    bands[Math.floor(((ranks.get(base) ?? 0) * MOST_BANDS) / ranks.size)].push(...kinds[k].results);
  return bands.filter((band) => band.length > 0).map((band) => rowOf(band, undefined, verdict));
}
