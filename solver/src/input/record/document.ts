// A record of past results in JSON.

import * as z from "zod";
import { limitsInForce } from "../../base/budget.ts";
import { grouped, inputError, type Place } from "../../base/errors.ts";
import { MAX_NAME_LENGTH } from "../../base/limits.ts";
import { Checker } from "../../model/checker.ts";
import { readContract } from "../../model/contracts/index.ts";
import { givenContractSchema, numberSchema } from "../../model/contracts/schemas.ts";
import { areIndividuals, asBoxes, type PastResult, type TrackRecord } from "../../model/record/track-record.ts";
import { ONE, type Rational, ZERO } from "../../numbers/rational.ts";
import { labelsSchema } from "../document/schema.ts";
import type { DecimalMark } from "../table/numbers.ts";
import { readLabels } from "../validate.ts";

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

/** A row as it was written. Its `value` and its `payment` may be missing, so it starts as `UNSETTLED`. */
export interface WrittenResult extends PastResult {
  value?: Rational;
  payment?: Rational;
  /** What came back of the payment. */
  rebate?: Rational;
}

export const UNSETTLED = { principalValue: ZERO, paid: ZERO, agentValue: ZERO, isPast: true } as const;

export interface WrittenRecord extends TrackRecord {
  results: WrittenResult[];
  decimal?: DecimalMark;
  /** Names that options may use, though all their rows may have been left out. */
  otherNames?: string[];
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
  const { results: entries = [], contract, labels = {} } = checker.shape(shell, data, "") ?? {};
  checkLength(entries.length, { pointer: "/results" });
  const results = Array.from(entries, (entry, index): WrittenResult => {
    const pointer = `/results/${index}`;
    const given = checker.shape(resultSchema, entry, pointer) ?? {};
    return {
      name: given.name || undefined,
      probability: given.count === undefined ? ONE : checker.amount(given.count, pointer, "count"),
      value: checker.optionalMoney(given.principalValue, pointer, "principalValue"),
      feeBase: checker.optionalMoney(given.feeBase, pointer, "feeBase"),
      reference: checker.optionalMoney(given.reference, pointer, "reference"),
      payment: checker.optionalMoney(given.payment, pointer, "payment"),
      place: { pointer },
      index,
      ...UNSETTLED,
    };
  });
  const words = readLabels(checker, labels, recordLabels);
  checker.finish();
  const unmeasured = results.some(({ reference }) => reference) && results.find(({ reference }) => !reference?.n);
  if (unmeasured)
    throw inputError("reference-missing", "Give a reference above 0 for every result, or for none.", unmeasured.place);
  const today = contract === undefined ? undefined : readContract(contract, { checker, boxes: asBoxes(results) });
  checker.finish();
  return {
    results,
    contract: today,
    labels: words,
    isCounted: results.every(({ probability }) => probability.d === 1n),
    hasIndividuals: areIndividuals(results),
  };
}
