// A record of past results in JSON.

import * as z from "zod";
import { limitsInForce } from "../../base/budget.ts";
import type { Place } from "../../base/errors.ts";
import { grouped, inputError } from "../../base/errors.ts";
import { MAX_NAME_LENGTH } from "../../base/limits.ts";
import type { Labels } from "../../model/boxes.ts";
import { Checker } from "../../model/checker.ts";
import { givenContractSchema, numberSchema } from "../../model/contracts/schemas.ts";
import type { Rational } from "../../numbers/rational.ts";
import { ONE } from "../../numbers/rational.ts";
import { labelsSchema } from "../document/schema.ts";
import type { DecimalMark } from "../table/numbers.ts";
import { readLabels } from "../validate.ts";

const resultSchema = z
  .strictObject({
    name: z.string().max(MAX_NAME_LENGTH).optional(),
    count: numberSchema.optional().describe("How often it came: any number from 0, by default 1."),
    principalValue: numberSchema
      .optional()
      .describe("What one is worth to you, before any fee. By default the fee base."),
    feeBase: numberSchema.optional().describe("Its salary, price or saving. By default the value."),
    payment: numberSchema.optional().describe("What was really paid for one, in place of what `contract` pays."),
  })
  .meta({ id: "PastResult" });

export const recordSchema = z
  .strictObject({
    results: z.array(resultSchema).min(1),
    contract: givenContractSchema.optional(),
    labels: labelsSchema.optional(),
  })
  .meta({ id: "Record", description: "What today's fee, the `contract`, has brought." });

/** A record of past results as JSON. */
export type RecordDocument = z.infer<typeof recordSchema>;

/** A row as it was written. Its value and its payment may still be missing. */
export interface WrittenResult {
  name?: string;
  count: Rational;
  principalValue?: Rational;
  feeBase?: Rational;
  payment?: Rational;
  place: Place;
}

export interface WrittenRecord {
  rows: WrittenResult[];
  contract?: unknown;
  labels: Labels;
  decimal?: DecimalMark;
  /** The counts are percentages. */
  hasShares?: boolean;
  /** A fee base does not stand in for a missing value, since it plainly is none. */
  needsValues?: boolean;
}

const shell = recordSchema.extend({
  results: z.array(z.unknown()).min(1),
  contract: z.unknown().optional(),
  labels: z.unknown().optional(),
});

export function isRecordDocument(data: unknown): boolean {
  return typeof data === "object" && data !== null && "results" in data;
}

export function readRecordDocument(data: unknown): WrittenRecord {
  const checker = new Checker();
  const { results = [], contract, labels = {} } = checker.shape(shell, data, "") ?? {};
  const { prizes: most } = limitsInForce();
  if (results.length > most)
    throw inputError("instance-too-large", `A record has at most ${grouped(most)} rows.`, { pointer: "/results" });
  const rows = Array.from(results, (entry, k): WrittenResult => {
    const pointer = `/results/${k}`;
    const given = checker.shape(resultSchema, entry, pointer) ?? {};
    return {
      name: given.name || undefined,
      count: given.count === undefined ? ONE : checker.amount(given.count, pointer, "count"),
      principalValue: checker.optionalMoney(given.principalValue, pointer, "principalValue"),
      feeBase: checker.optionalMoney(given.feeBase, pointer, "feeBase"),
      payment: checker.optionalMoney(given.payment, pointer, "payment"),
      place: { pointer },
    };
  });
  const written = { rows, contract, labels: readLabels(checker, labels) };
  checker.finish();
  return written;
}
