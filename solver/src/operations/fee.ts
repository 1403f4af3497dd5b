import * as z from "zod";
import { Plan } from "../base/plan.ts";
import { SHAPE_NAMES, SHAPES } from "../design/fees/shapes/index.ts";
import type { Instance } from "../input/instance.ts";
import { reading } from "../input/options/reading.ts";
import { dealOptions, tiersOption } from "../input/options/terms.ts";
import { inWords } from "../model/contracts/index.ts";
import { feeSchema } from "../model/contracts/schemas.ts";
import { ifRounded, OPTIMALITY, PAYABLE, prizeColumns, prizeRows, UTILITIES } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { benchmarksOf } from "../pipeline/design-fields.ts";
import { payableOf, payableRounding } from "../pipeline/payable.ts";
import { design, finish } from "../pipeline/steps.ts";
import { type Settings, taskFor } from "../pipeline/task.ts";
import { noticed } from "../results/notices.ts";
import { exactContract } from "../results/quantity.ts";
import {
  benchmarksSchema,
  descriptionSchema,
  evaluationSchema,
  optimalitySchema,
  payableFeeSchema,
} from "../results/schemas.ts";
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
type Wanted = z.output<typeof optionsSchema>;

const resultSchema = evaluationSchema.extend({
  contract: feeSchema,
  description: descriptionSchema,
  optimality: z
    .object({ ...optimalitySchema.shape, method: z.enum(SHAPE_NAMES) })
    .describe("About fees of this shape."),
  benchmarks: benchmarksSchema,
  payable: payableFeeSchema.optional(),
});

export type FeeResult = z.infer<typeof resultSchema>;

function answer(instance: Instance, wanted: Wanted, settings: Settings): FeeResult {
  // The second stage improves a search that was cut off, and rounds its fee.
  const task = taskFor(instance, wanted, settings, new Plan(2, 2));
  const rounding = payableRounding(task, wanted);
  const fee = design(task, SHAPES[wanted.shape]);
  const { offer, rounded, evaluation, optimality, notices } = finish(task, fee, wanted.shape, rounding);
  return {
    contract: exactContract(offer.contract, task),
    description: inWords(offer.contract, task),
    optimality,
    benchmarks: benchmarksOf(instance, task),
    ...evaluation,
    ...(rounding && rounded && { payable: payableOf(task, rounded, rounding) }),
    ...noticed(...instance.notices, ...notices),
  };
}

function tableOf(result: FeeResult): Table {
  const overall = ["description", ...UTILITIES, ...OPTIMALITY, ...PAYABLE];
  return { rows: prizeRows(result), columns: prizeColumns(result), overall, notices: ifRounded(result) };
}

export const feeOperation: Operation<FeeResult> = {
  name: "fee",
  designs: true,
  summary: "Find the best fee of a usual shape",
  description: "A fee that does not depend on where a result came from. `optimality` is about fees of that shape.",
  options: optionsSchema,
  example: { shape: "flat", unit: "50" },
  result: resultSchema,
  table: tableOf,
  run: running(optionsSchema, answer),
};

/**
 * The best fee of a usual shape; of several, the simplest and lowest. If the search ends before a proof, it is the
 * best one found, and `optimality.upperBound` says how much any fee of that shape could earn.
 * @throws InputError with the code `no-acceptable-fee` if none meets the agent's minimum without a loss.
 * @example optimalFee(text, { shape: "flat", unit: 50 }).payable?.description
 */
export const optimalFee: WithFormat<FeeOptions, FeeResult> = withFormat(feeOperation);
