import * as z from "zod";
import { SHAPE_NAMES } from "../design/fees/shapes/index.ts";
import { comparisonSchema } from "../pipeline/comparison/schema.ts";
import { noticeFields } from "../results/notices.ts";
import { evaluationSchema, quantitySchema, summarySchema } from "../results/schemas.ts";
import { riskSchema } from "../uncertainty/risk.ts";

const adviceSchema = z
  .object({
    shape: z.enum(["current", ...SHAPE_NAMES]),
    title: z.string().describe("The shape in words."),
    ...summarySchema.shape,
    risk: riskSchema,
    reason: z.string().describe("What the fee means for each side and for the search, in sentences for the principal."),
    effect: z.string().describe("The same without what each side gets, to stand beside a table of that."),
  })
  .meta({
    id: "Advice",
    description: "A fee. Its utilities are exact at the stated numbers, and its `risk` is an estimate.",
  });

export const recommendationSchema = z.object({
  recommended: adviceSchema.describe("The simplest fee whose mean is near the best mean. It may be the current one."),
  current: adviceSchema.optional().describe("The instance's own contract."),
  alternatives: z.array(adviceSchema).describe("The best plain fee found of each other shape, from the simplest."),
  omitted: comparisonSchema.shape.omitted.describe(
    "The shapes that do not apply, or have no plain fee that both would sign.",
  ),
  agentMinimum: evaluationSchema.shape.agentMinimum,
  uncertainty: quantitySchema,
  seed: z.int(),
  ...noticeFields,
});

export type Recommendation = z.infer<typeof recommendationSchema>;
export type Advice = z.infer<typeof adviceSchema>;
