import * as z from "zod";
import type { InputError } from "../../base/errors.ts";
import { SHAPE_NAMES, SHAPES } from "../../design/fees/shapes/index.ts";
import { noticeFields, noticeSchema } from "../../results/notices.ts";
import {
  evaluationSchema,
  optimalitySchema,
  payableFeeSchema,
  quantitySchema,
  summarySchema,
} from "../../results/schemas.ts";
import { riskSchema } from "../../uncertainty/risk.ts";

const SHAPED = [...SHAPE_NAMES, "general"] as const;

const shapeOptimalitySchema = optimalitySchema.extend({
  method: z.enum([...SHAPE_NAMES, ...optimalitySchema.shape.method.options]),
});

const rowSchema = z
  .object({
    shape: z.enum(["none", "current", ...SHAPED]),
    title: z.string().describe("The shape in words."),
    ...summarySchema.shape,
    loss: quantitySchema.describe(
      "How much less the principal keeps than in the row `general`, or, if that is omitted, in the best row.",
    ),
    partKept: z
      .number()
      .describe(
        "Her utility as a part of that row's. If that is not above 0, it is 1 for a row that is as good, else 0.",
      ),
    optimality: shapeOptimalitySchema
      .optional()
      .describe("About contracts of this shape. The rows `none` and `current` are not designed, and have none."),
    payable: payableFeeSchema.optional(),
    risk: riskSchema.optional(),
    robust: z
      .object({ ...summarySchema.shape, risk: riskSchema })
      .optional()
      .describe(
        "With `uncertainty`: the robust contract of this shape, in round terms. Its utilities are for the stated numbers.",
      ),
  })
  .meta({ id: "ComparisonRow" });

export const comparisonSchema = z.object({
  rows: z.array(rowSchema).describe("No contract, the instance's own, each shape that applies, and the optimum."),
  omitted: z
    .array(noticeSchema.omit({ detail: true }).extend({ shape: z.enum(SHAPED), reason: z.string() }))
    .describe(
      "The shapes that do not apply or have no acceptable fee, each with the error that asking for it alone would give.",
    ),
  firstBest: quantitySchema.describe("The most that both sides can gain together."),
  agentMinimum: evaluationSchema.shape.agentMinimum,
  frontier: z
    .object({
      shape: z.enum(SHAPED),
      points: z.array(summarySchema.extend({ optimality: shapeOptimalitySchema })),
    })
    .optional()
    .describe(
      "With `frontier`: contracts of that shape, by rising `agentUtility`. Each is the best found among those that " +
        "leave the agent as much. They are samples, and between two of them the frontier may jump.",
    ),
  uncertainty: quantitySchema.optional(),
  ...noticeFields,
});

export type Comparison = z.infer<typeof comparisonSchema>;
export type ComparisonRow = z.infer<typeof rowSchema>;
export type Omission = Comparison["omitted"][number];

const KINDS: Record<ComparisonRow["shape"], { title: string }> = {
  none: { title: "No fee" },
  current: { title: "Today's fee" },
  ...SHAPES,
  general: { title: "By result and source" },
};

export function titleOf(shape: ComparisonRow["shape"]): string {
  return KINDS[shape].title;
}

export function omission(shape: Omission["shape"], { issues: [{ detail, ...issue }] }: InputError): Omission {
  return { shape, reason: detail, ...issue };
}
