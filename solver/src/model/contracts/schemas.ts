// Contracts in JSON. One that is given may write its numbers in any way, and one in a result has reduced fractions.
import * as z from "zod";
import { MAX_NAME_LENGTH } from "../../base/limits.ts";

export const numberSchema = z.union([z.number(), z.string()]).meta({
  id: "Number",
  description: 'A JSON number, read as the decimal written, or a string such as "1/3", "0.25", "25%" or "1e+21".',
});

const retainer = numberSchema.optional().describe("Paid on top, whatever is found.");

export const linearSchema = z
  .strictObject({ type: z.literal("linear"), share: numberSchema, maximum: numberSchema.optional(), retainer })
  .meta({
    id: "LinearContract",
    description: "A share, from 0 to 1, of the selected prize's value, up to any `maximum`.",
  });

const counts = z
  .array(z.int().min(1))
  .optional()
  .describe("For each row, how many copies in a row it stands for. By default 1.");

export const generalSchema = z
  .strictObject({ type: z.literal("general"), payments: z.array(z.array(numberSchema)), counts, retainer })
  .meta({ id: "GeneralContract", description: "A payment for each prize, one row per box after `count` is expanded." });

export const flatSchema = z
  .strictObject({ type: z.literal("flat"), fee: numberSchema, minimumValue: numberSchema.optional(), retainer })
  .meta({
    id: "FlatContract",
    description: "`fee` for any prize whose `principalValue` is above 0 and at least `minimumValue`.",
  });

export const tierSchema = z.strictObject({ above: numberSchema, share: numberSchema });

export const tieredSchema = z
  .strictObject({
    type: z.literal("tiered"),
    tiers: z.array(tierSchema).min(1),
    relativeTo: z
      .string()
      .min(1)
      .max(MAX_NAME_LENGTH)
      .optional()
      .describe(
        'For a record: the word for its `reference`, such as "appraisal". Each `above` is then a part of that.',
      ),
    minimum: numberSchema.optional(),
    maximum: numberSchema.optional(),
    retainer,
  })
  .meta({
    id: "TieredContract",
    description:
      "Each `share` of the part of the `feeBase` from its `above` up to the next. " +
      "A positive fee is then held between `minimum` and `maximum`.",
  });

export const namedPaymentSchema = z.strictObject({
  prize: z.string().max(MAX_NAME_LENGTH),
  payment: numberSchema.optional(),
  share: numberSchema.optional(),
});

export const outcomeSchema = z
  .strictObject({
    type: z.literal("outcome"),
    payments: z.array(namedPaymentSchema),
    maximum: numberSchema.optional(),
    retainer,
  })
  .meta({
    id: "OutcomeContract",
    description:
      "By the prize's name: a `payment`, a `share` of the `feeBase`, or both, up to any `maximum`. A name that is not listed gets 0.",
  });

export const givenContractSchema = z.discriminatedUnion("type", [
  linearSchema,
  generalSchema,
  flatSchema,
  tieredSchema,
  outcomeSchema,
]);

const exactRetainer = z.string().optional().describe("Paid on top, whatever is found.");

export const linearContractSchema = z.object({
  type: z.literal("linear"),
  share: z.string(),
  maximum: z.string().optional(),
  retainer: exactRetainer,
});
export const generalContractSchema = z.object({
  type: z.literal("general"),
  payments: z.array(z.array(z.string())),
  counts,
  retainer: exactRetainer,
});
export const feeSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("flat"), fee: z.string(), minimumValue: z.string().optional(), retainer: exactRetainer }),
  z.object({
    type: z.literal("tiered"),
    tiers: z.array(z.object({ above: z.string(), share: z.string() })),
    relativeTo: z.string().optional(),
    minimum: z.string().optional(),
    maximum: z.string().optional(),
    retainer: exactRetainer,
  }),
  z.object({
    type: z.literal("outcome"),
    payments: z.array(z.object({ prize: z.string(), payment: z.string(), share: z.string().optional() })),
    maximum: z.string().optional(),
    retainer: exactRetainer,
  }),
]);
export const contractSchema = z.discriminatedUnion("type", [
  linearContractSchema,
  generalContractSchema,
  ...feeSchema.options,
]);

export type ExactContract = z.infer<typeof contractSchema>;
