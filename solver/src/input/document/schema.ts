// The shape of an instance. The reader checks against it, and the OpenAPI document is generated from it.
import * as z from "zod";
import { MAX_NAME_LENGTH, MAX_PICKS } from "../../base/limits.ts";
import { givenContractSchema, numberSchema } from "../../model/contracts/schemas.ts";
import { BOX_FIELDS, byField, type Description, described, PRIZE_FIELDS } from "../fields/instance.ts";

export const MAX_LABEL_LENGTH = 40;

export const UNCERTAINTY_RANGE = 'An uncertainty lies between 0 and 1. For ten percent write 0.1 or "10%".';

export const PICKS_MEANING = `How many results the agent may bring back, each from a different box: 1 (default) to ${MAX_PICKS}.`;

export const REFUSAL_MEANING =
  "You accept no result that is worth less than this to you. Such a result is worth 0 to both sides, and earns no fee.";

const name = z.string().max(MAX_NAME_LENGTH).optional();

type ShapeOf<Fields> = {
  -readonly [Key in keyof Fields]: Fields[Key] extends { isRequired: true }
    ? typeof numberSchema
    : z.ZodOptional<typeof numberSchema>;
};

function shapeOf<Fields extends Record<string, Description>>(fields: Fields): ShapeOf<Fields> {
  return byField(fields, (_, { isRequired }) =>
    isRequired ? numberSchema : numberSchema.optional(),
  ) as ShapeOf<Fields>;
}

function meaningsOf(fields: Record<string, Description>): string {
  const sentences = described(fields).map(
    ([key, { meaning, usual }]) => `\`${key}\` is ${meaning}${usual ? ` (${usual} if left out)` : ""}.`,
  );
  return sentences.join(" ");
}

export const prizeSchema = z
  .strictObject({ name, ...shapeOf(PRIZE_FIELDS) })
  .meta({ id: "Prize", description: `One thing that a box may hold. ${meaningsOf(PRIZE_FIELDS)}` });

export const boxSchema = z
  .strictObject({ name, ...shapeOf(BOX_FIELDS), prizes: z.array(prizeSchema).min(1) })
  .meta({ id: "Box", description: `A place where the agent can look. ${meaningsOf(BOX_FIELDS)}` });

export const USUAL_POINTS = 20;

const parameters = z.array(numberSchema).length(2).optional();

export const distributionSchema = z
  .strictObject({ uniform: parameters, normal: parameters, lognormal: parameters })
  .meta({
    id: "Distribution",
    description:
      "One of these: `uniform` with the lowest and highest value, or `normal` or `lognormal` with the mean and standard " +
      "deviation of the value itself. A value below 0 counts as 0.",
  });

const spread = z.union([numberSchema, distributionSchema]);

export const slicedBoxSchema = z
  .strictObject({
    name,
    ...shapeOf(BOX_FIELDS),
    points: numberSchema.optional(),
    principalValue: spread,
    agentValue: spread.optional(),
  })
  .meta({
    id: "BoxWithDistribution",
    description:
      `A box with distributions in place of prizes. Each is cut into \`points\` equally likely slices (${USUAL_POINTS} if left out), ` +
      "and a slice becomes its mean. Two distributions are independent.",
  });

const label = z.string().max(MAX_LABEL_LENGTH).optional();

export const labelsSchema = z.strictObject({ currency: label, feeBase: label, result: label, agent: label }).meta({
  id: "Labels",
  description: 'The words for descriptions of a fee, such as "$", "salary", "hire" and "recruiter".',
});

const AS_OPTION = "It stands for the option of this name, unless that is given.";
const term = numberSchema.optional().describe(AS_OPTION);

export const instanceSchema = z
  .strictObject({
    boxes: z.array(boxSchema).min(1),
    contract: givenContractSchema.optional(),
    picks: numberSchema.optional().describe(PICKS_MEANING),
    agentMinimum: numberSchema
      .optional()
      .describe('The least that the agent must net on average: an amount, or "current" for what `contract` gives it.'),
    refuseBelow: numberSchema.optional().describe(REFUSAL_MEANING),
    baseline: term,
    retainer: term,
    maximum: term,
    uncertainty: term,
    floor: term,
    tiers: z
      .union([z.string(), z.array(numberSchema)])
      .optional()
      .describe(AS_OPTION),
    payOn: z.string().optional().describe(AS_OPTION),
    unit: term,
    proposed: givenContractSchema.optional().describe(AS_OPTION),
    labels: labelsSchema.optional(),
  })
  .meta({ id: "Instance" });

export const givenInstanceSchema = instanceSchema
  .extend({ boxes: z.array(z.union([boxSchema, slicedBoxSchema])).min(1) })
  .meta({ id: "GivenInstance", description: "An instance whose boxes may have distributions in place of prizes." });

/** An instance as it may be given in JSON. */
export type GivenDocument = z.infer<typeof givenInstanceSchema>;

/** An instance as JSON, with the prizes of every box. */
export type InstanceDocument = z.infer<typeof instanceSchema>;

export type ContractDocument = NonNullable<InstanceDocument["contract"]>;

/** Accepts data that is written `as const`, too. */
export type Frozen<Value> = { readonly [Key in keyof Value]: Frozen<Value[Key]> };
