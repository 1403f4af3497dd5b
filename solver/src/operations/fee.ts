import * as z from "zod";
import { answerFee, type FeeResult, feeResultSchema } from "../answers/fee.ts";
import { SHAPE_NAMES } from "../design/fees/shapes/index.ts";
import { reading } from "../input/options/reading.ts";
import { dealOptions, tiersOption } from "../input/options/terms.ts";
import { OPTIMALITY, PAYABLE, prizeColumns, prizeRows, roundingOf, UTILITIES } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { type Operation, running } from "./call.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { effortOption, gapOption, payableOptions } from "./options.ts";

const optionsSchema = z.strictObject({
  shape: z.enum(SHAPE_NAMES, `Use one of ${SHAPE_NAMES.join(", ")}.`).meta({
    description:
      "One fee for results of some value, a share of the fee base, a share above a threshold, a share for each of the `tiers`, or a payment for each prize name.",
  }),
  tiers: tiersOption,
  ...dealOptions,
  effort: effortOption("the search"),
  gap: gapOption,
  ...payableOptions,
  ...reading,
});

export type FeeOptions = z.input<typeof optionsSchema>;

function tableOf(result: FeeResult): Table {
  const overall = ["description", ...UTILITIES, ...OPTIMALITY, ...PAYABLE];
  return { rows: prizeRows(result), columns: prizeColumns(result), overall, notices: roundingOf(result) };
}

export const feeOperation: Operation<FeeResult> = {
  name: "fee",
  designs: true,
  summary: "Find the best fee of a usual shape",
  description: "A fee that does not depend on where a result came from. `optimality` is about fees of that shape.",
  options: optionsSchema,
  example: { shape: "flat", unit: "50" },
  result: feeResultSchema,
  table: tableOf,
  run: running(optionsSchema, answerFee),
};

/**
 * The best fee of a usual shape; of several, the simplest and lowest. If the search ends before a proof, it is the
 * best one found, and `optimality.upperBound` says how much any fee of that shape could earn.
 * @throws InputError with the code `no-acceptable-fee` if none meets the agent's minimum without a loss.
 * @example optimalFee(text, { shape: "flat", unit: 50 }).payable?.description
 */
export const optimalFee: WithFormat<FeeOptions, FeeResult> = withFormat(feeOperation);
