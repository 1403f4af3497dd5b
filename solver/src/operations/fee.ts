import * as z from "zod";
import { inputError } from "../base/errors.ts";
import { PLAN } from "../base/plan.ts";
import { designFee, withRivals } from "../design/fees/design.ts";
import { SHAPE_NAMES, SHAPES } from "../design/fees/shapes/index.ts";
import type { ShapeKind } from "../design/fees/shapes/shape.ts";
import type { Input } from "../input/instance.ts";
import { reading } from "../input/options/reading.ts";
import { inWords } from "../model/contracts/index.ts";
import { feeSchema } from "../model/contracts/schemas.ts";
import type { Rational } from "../numbers/rational.ts";
import { OPTIMALITY, PAYABLE, PRIZE_COLUMNS, prizeRows, roundingOf, UTILITIES } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { noticed } from "../results/notices.ts";
import { exactContract } from "../results/quantity.ts";
import {
  benchmarksSchema,
  descriptionSchema,
  evaluationSchema,
  optimalitySchema,
  payableFeeSchema,
} from "../results/schemas.ts";
import { call, type Operation, type Settings } from "./call.ts";
import { dealOptions, requireAcceptable } from "./deal.ts";
import { asOffered, benchmarksOf, designNotices, evaluationOf, optimalityOf, taskFor } from "./designing.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { effortOption, gapOption, tiersOption } from "./options.ts";
import { NO_PAYABLE, payableOf, payableOptions, payableRounding, roundedFee } from "./payable.ts";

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

const resultSchema = evaluationSchema.extend({
  contract: feeSchema,
  description: descriptionSchema,
  optimality: z
    .object({ ...optimalitySchema.shape, method: z.enum(SHAPE_NAMES) })
    .describe("About fees of this shape."),
  benchmarks: benchmarksSchema,
  payable: payableFeeSchema.optional(),
});

export type FeeOptions = z.input<typeof optionsSchema>;
export type FeeResult = z.infer<typeof resultSchema>;

/** `kind` is left out for the contract with any payments. */
export function refuseIdleTiers(kind: ShapeKind | undefined, tiers: Rational[] | undefined): void {
  if (!tiers || kind?.hasTiers) return;
  const detail = "Only a tiered fee has tiers, and another shape was asked for.";
  const remedies = [{ label: "Design a tiered fee", options: { shape: "tiered" } }];
  throw inputError("tiers-unused", detail, { parameter: "tiers", remedies });
}

function run(input: Input, options: FeeOptions, settings: Settings): FeeResult {
  return call(optionsSchema, input, options ?? {}, settings, (instance, checked) => {
    const { shape, tiers } = checked;
    refuseIdleTiers(SHAPES[shape], tiers);
    const task = taskFor(instance, checked, PLAN.fee, settings);
    const designed = designFee(task, SHAPES[shape]);
    requireAcceptable(task, designed, SHAPES[shape].noun);
    const rounding = payableRounding(task, checked);
    const rounded = rounding && roundedFee(task, designed, rounding, PLAN.payable);
    // Rounding searches too, and may outdo a search that was cut off.
    const fee = rounded ? withRivals(task, designed, [rounded.contract]) : designed;
    const offer = asOffered(task, fee);
    const evaluation = evaluationOf(task, offer);
    const optimality = optimalityOf(fee, evaluation.principalUtility, shape, task);
    return {
      contract: exactContract(offer.contract),
      description: inWords(offer.contract, task),
      optimality,
      benchmarks: benchmarksOf(instance, task),
      ...evaluation,
      ...(rounded && { payable: payableOf(task, rounded, rounding) }),
      ...noticed(...instance.notices, ...designNotices(task, [fee]), ...(rounding && !rounded ? [NO_PAYABLE] : [])),
    };
  });
}

function tableOf(result: FeeResult): Table {
  const overall = ["description", ...UTILITIES, ...OPTIMALITY, ...PAYABLE];
  return { rows: prizeRows(result), columns: PRIZE_COLUMNS, overall, notices: roundingOf(result) };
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
  run,
};

/**
 * The best fee of a usual shape; of several, the simplest and lowest. If the search ends before a proof, it is the
 * best one found, and `optimality.upperBound` says how much any fee of that shape could earn.
 * @throws InputError with the code `no-acceptable-fee` if none meets the agent's minimum without a loss.
 * @example optimalFee(text, { shape: "flat", unit: 50 }).payable?.description
 */
export const optimalFee: WithFormat<FeeOptions, FeeResult> = withFormat(feeOperation);
