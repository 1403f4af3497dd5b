import * as z from "zod";
import { contractSchema } from "../../model/contracts/schemas.ts";
import { noticeFields } from "../../results/notices.ts";
import { descriptionSchema, quantitySchema } from "../../results/schemas.ts";

const figuresSchema = z.object({
  description: descriptionSchema,
  payment: quantitySchema.describe("What it pays for one average result of the record, apart from any retainer."),
  kept: quantitySchema.describe("What the principal keeps of that result."),
});

const rowSchema = z
  .object({
    name: z.string().optional(),
    count: quantitySchema,
    principalValue: quantitySchema,
    feeBase: quantitySchema.optional(),
    reference: quantitySchema.optional(),
    currentPayment: quantitySchema,
    payment: quantitySchema.describe("Under the new fee."),
  })
  .meta({ id: "PaidResult" });

export const improvementSchema = z.object({
  current: figuresSchema.extend({
    contract: contractSchema.optional().describe("Today's fee, if it was given or the payments show it."),
  }),
  fee: figuresSchema.extend({
    contract: contractSchema,
    isKept: z.boolean().describe("It is today's fee, and every payment stays as it is."),
    rewards: z.boolean().describe("It adds more to today's fee for some better result than for the worst."),
    guaranteed: quantitySchema.describe(
      "The least that she keeps for an average result, if today's mix is the record's and the agent brings as many results.",
    ),
    share: quantitySchema
      .optional()
      .describe(
        "The part of each gain or loss that passes to the agent. It is 0 if today's fee is kept, and left out for a proposed one.",
      ),
    payOn: z.enum(["result", "base"]).describe("What tells the kinds of result apart."),
    breakEven: z
      .object({
        names: z.array(z.string()).optional().describe("Their kinds, if the fee goes by name."),
        share: quantitySchema.describe("The part that they must be, for the agent to be paid as today."),
        recorded: quantitySchema.describe("The part that they are on the record."),
        range: z
          .object({ low: z.number(), high: z.number() })
          .optional()
          .describe("An estimate of what that part may really be: Wilson's 95% interval."),
      })
      .optional()
      .describe("About the results that this fee pays more for than today's."),
    promise: z
      .object({ agent: z.string(), evidence: z.string().optional(), principal: z.string(), scope: z.string() })
      .optional()
      .describe("The last sentences of `reason`, one by one. Only `principal` rests on her values."),
    reason: z
      .string()
      .describe("What the fee does on the record, and what it promises, in sentences for the principal."),
  }),
  results: z.array(rowSchema),
  kinds: z
    .array(rowSchema)
    .describe("The results with their total count and their averages: by name, or else in bands of the fee base."),
  ...noticeFields,
});

export type Improvement = z.infer<typeof improvementSchema>;
export type PaidResult = z.infer<typeof rowSchema>;
