import * as z from "zod";
import { inputError } from "../base/errors.ts";
import { PLAN } from "../base/plan.ts";
import { designFee, withRivals } from "../design/fees/design.ts";
import { SHAPE_NAMES, SHAPES, type ShapeName } from "../design/fees/shapes/index.ts";
import type { ShapeKind } from "../design/fees/shapes/shape.ts";
import type { Instance } from "../input/instance.ts";
import { inWords } from "../model/contracts/index.ts";
import { feeSchema } from "../model/contracts/schemas.ts";
import type { Rational } from "../numbers/rational.ts";
import { noticed } from "../results/notices.ts";
import { exactContract } from "../results/quantity.ts";
import {
  benchmarksSchema,
  descriptionSchema,
  evaluationSchema,
  optimalitySchema,
  payableFeeSchema,
} from "../results/schemas.ts";
import { asOffered, benchmarksOf, designNotices, evaluationOf, optimalityOf } from "./design-fields.ts";
import { requireAcceptable } from "./no-acceptable-fee.ts";
import { NO_PAYABLE, payableOf, payableRounding, roundedFee } from "./payable.ts";
import { type Settings, taskFor, type WantedDesign } from "./task.ts";

export const feeResultSchema = evaluationSchema.extend({
  contract: feeSchema,
  description: descriptionSchema,
  optimality: z
    .object({ ...optimalitySchema.shape, method: z.enum(SHAPE_NAMES) })
    .describe("About fees of this shape."),
  benchmarks: benchmarksSchema,
  payable: payableFeeSchema.optional(),
});

export type FeeResult = z.infer<typeof feeResultSchema>;

/** `kind` is left out for the contract with any payments. */
export function refuseIdleTiers(kind: ShapeKind | undefined, tiers: Rational[] | undefined): void {
  if (!tiers || kind?.hasTiers) return;
  const detail = "Only a tiered fee has tiers, and another shape was asked for.";
  const remedies = [{ label: "Design a tiered fee", options: { shape: "tiered" } }];
  throw inputError("tiers-unused", detail, { parameter: "tiers", remedies });
}

export function answerFee(
  instance: Instance,
  wanted: WantedDesign & { shape: ShapeName },
  settings: Settings,
): FeeResult {
  const { shape, tiers } = wanted;
  refuseIdleTiers(SHAPES[shape], tiers);
  const task = taskFor(instance, wanted, PLAN.fee, settings);
  const designed = designFee(task, SHAPES[shape]);
  requireAcceptable(task, designed, SHAPES[shape].noun);
  const rounding = payableRounding(task, wanted);
  const rounded = rounding && roundedFee(task, designed, rounding, PLAN.payable);
  // Rounding searches too, and may outdo a search that was cut off.
  const fee = rounded ? withRivals(task, designed, [rounded.contract]) : designed;
  const offer = asOffered(task, fee);
  const evaluation = evaluationOf(task, offer);
  const optimality = optimalityOf(fee, evaluation.principalUtility, shape, task);
  return {
    contract: exactContract(offer.contract, task),
    description: inWords(offer.contract, task),
    optimality,
    benchmarks: benchmarksOf(instance, task),
    ...evaluation,
    ...(rounded && { payable: payableOf(task, rounded, rounding) }),
    ...noticed(...instance.notices, ...designNotices(task, [fee]), ...(rounding && !rounded ? [NO_PAYABLE] : [])),
  };
}
