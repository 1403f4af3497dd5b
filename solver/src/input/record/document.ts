// A record of past results in JSON.

import * as z from "zod";
import { limitsInForce } from "../../base/budget.ts";
import type { Place, Remedy } from "../../base/errors.ts";
import { grouped, inputError } from "../../base/errors.ts";
import { MAX_NAME_LENGTH } from "../../base/limits.ts";
import { Checker } from "../../model/checker.ts";
import { givenContractSchema, numberSchema } from "../../model/contracts/schemas.ts";
import { areIndividuals, type RecordLabels } from "../../model/record/track-record.ts";
import type { Rational } from "../../numbers/rational.ts";
import { ONE } from "../../numbers/rational.ts";
import { labelsSchema } from "../document/schema.ts";
import type { DecimalMark } from "../table/numbers.ts";

const resultSchema = z
  .strictObject({
    name: z.string().max(MAX_NAME_LENGTH).optional(),
    count: numberSchema.optional().describe("How often it came: any number from 0, by default 1."),
    principalValue: numberSchema
      .optional()
      .describe("What one is worth to you, before any fee. Only a list of prices or savings needs none."),
    feeBase: numberSchema.optional().describe("Its salary, price or saving, if a fee is a percentage of that."),
    reference: numberSchema
      .optional()
      .describe("The fee base that was expected: an appraisal, an asking price or a baseline."),
    payment: numberSchema.optional().describe("What was really paid for one, in place of what `contract` pays."),
  })
  .meta({ id: "PastResult" });

const recordLabels = z.strictObject({ ...labelsSchema.shape, reference: labelsSchema.shape.feeBase });

export const recordSchema = z
  .strictObject({
    results: z.array(resultSchema).min(1),
    contract: givenContractSchema.optional(),
    labels: recordLabels.optional(),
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
  reference?: Rational;
  payment?: Rational;
  /** What came back of the payment. */
  rebate?: Rational;
  place: Place;
}

export interface WrittenRecord {
  rows: WrittenResult[];
  contract?: unknown;
  labels: RecordLabels;
  decimal?: DecimalMark;
  /** The counts are percentages. */
  hasShares?: boolean;
  hasIndividuals: boolean;
  /** Names that options may use, though all their rows may have been left out. */
  otherNames?: string[];
  baseRemedies?: Remedy[];
}

const shell = recordSchema.extend({
  results: z.array(z.unknown()).min(1),
  contract: z.unknown().optional(),
  labels: z.unknown().optional(),
});

export function isRecordDocument(data: unknown): boolean {
  return typeof data === "object" && data !== null && "results" in data;
}

export function checkLength(rows: number, place: Place): void {
  const { prizes: most } = limitsInForce();
  if (rows > most) throw inputError("instance-too-large", `A record has at most ${grouped(most)} rows.`, place);
}

export function readRecordDocument(data: unknown): WrittenRecord {
  const checker = new Checker();
  const { results = [], contract, labels = {} } = checker.shape(shell, data, "") ?? {};
  checkLength(results.length, { pointer: "/results" });
  const rows = Array.from(results, (entry, k): WrittenResult => {
    const pointer = `/results/${k}`;
    const given = checker.shape(resultSchema, entry, pointer) ?? {};
    return {
      name: given.name || undefined,
      count: given.count === undefined ? ONE : checker.amount(given.count, pointer, "count"),
      principalValue: checker.optionalMoney(given.principalValue, pointer, "principalValue"),
      feeBase: checker.optionalMoney(given.feeBase, pointer, "feeBase"),
      reference: checker.optionalMoney(given.reference, pointer, "reference"),
      payment: checker.optionalMoney(given.payment, pointer, "payment"),
      place: { pointer },
    };
  });
  const words = Object.entries(checker.shape(recordLabels, labels, "/labels") ?? {});
  checker.finish();
  const unmeasured = rows.some(({ reference }) => reference) && rows.find(({ reference }) => !reference?.n);
  if (unmeasured)
    throw inputError("reference-missing", "Give a reference above 0 for every result, or for none.", unmeasured.place);
  return {
    rows,
    contract,
    labels: Object.fromEntries(words.flatMap(([key, label]) => (label?.trim() ? [[key, label.trim()]] : []))),
    hasIndividuals: areIndividuals(rows.map(({ name, count }) => ({ name, probability: count }))),
  };
}
