// Results are plain data: the library returns exactly what the API sends as JSON. These are the parts that they share.
import * as z from "zod";
import { contractSchema, type ExactContract } from "../model/contracts/schemas.ts";
import { noticeFields, noticeSchema } from "./notices.ts";

export const quantitySchema = z
  .object({ exact: z.string().meta({ example: "7/2" }), value: z.number().meta({ example: 3.5 }) })
  .meta({ id: "Quantity", description: "A reduced fraction and the nearest double." });

export const tiesSchema = z.enum(["principal", "adversarial"]);

const boxSchema = z
  .object({
    name: z.string(),
    copy: z.int().optional().describe("Which copy of a named box this is, from 1, when `count` made several."),
    count: z
      .int()
      .optional()
      .describe(
        "With `copies=grouped`: how many copies this stands for, from `copy` on. The probabilities are then those of an average one.",
      ),
    reachProbability: z
      .number()
      .optional()
      .describe("With `copies=grouped`: the chance that the first of them is opened."),
    fairCap: quantitySchema,
    openProbability: z.number(),
    prizes: z.array(
      z.object({
        name: z.string(),
        payment: quantitySchema,
        selectProbability: z.number(),
        refused: z.literal(true).optional().describe("The principal does not accept this result."),
      }),
    ),
  })
  .meta({ id: "BoxResult" });

const policySchema = z
  .object({
    order: z.array(z.int()).describe("The boxes that may be opened, in order, counted from 0."),
    stopAbove: z.array(z.int()).describe("For each step, the highest rank in hand at which the box is still opened."),
    prizeRanks: z.array(z.array(z.int())).describe("The rank of each prize. Rank 0 is never selected."),
    picks: z.int().optional().describe("How many prizes may be selected, if more than one."),
  })
  .meta({
    id: "Policy",
    description:
      "Hold the prize of highest rank found. Before opening `order[k]`, stop if that rank is above `stopAbove[k]`. " +
      "At the end select the prize in hand, unless its rank is 0. With `picks`, hold that many prizes, and stop " +
      "once all of them rank above `stopAbove[k]`. A box with a `count` is one such step for each of its copies.",
  });

export const evaluationSchema = z.object({
  contract: contractSchema,
  ties: tiesSchema,
  principalUtility: quantitySchema,
  agentUtility: quantitySchema,
  expectedPayment: quantitySchema,
  expectedCost: quantitySchema,
  agentMinimum: quantitySchema.optional().describe("The agent's minimum as an amount, if there is one."),
  accepted: z.boolean().optional().describe("With a minimum: whether `agentUtility` reaches it."),
  boxes: z.array(boxSchema),
  policy: policySchema,
  ...noticeFields,
});

export const optimalitySchema = z
  .object({
    proven: z
      .boolean()
      .describe(
        "True only when no contract of this kind earns more under the same deal, with the same results refused.",
      ),
    upperBound: quantitySchema,
    method: z.enum(["linear", "no-agent-value", "binary", "iid", "general"]),
    status: z
      .enum(["optimal", "gap", "effort", "budget", "memory", "stalled", "rounded"])
      .describe(
        "Why the search stopped: with a proof, within the option `gap`, or for lack of effort, budget or memory. " +
          "`stalled` means that the gap had stopped narrowing, so more effort is unlikely to help. " +
          "`rounded` means that the best fee has terms of hundreds of digits, and this is that fee in 15 digits.",
      ),
    gap: z.number().describe("The part of `upperBound` by which the utility falls short of it."),
    nodes: z.int().describe("The nodes that branch and bound took up. A method that needs no search has 0."),
  })
  .meta({ id: "Optimality" });

export const benchmarksSchema = z
  .object({
    noContract: quantitySchema,
    linear: quantitySchema,
    linearShare: quantitySchema,
    current: quantitySchema.optional(),
    firstBest: quantitySchema,
  })
  .describe(
    "The principal's utility under other contracts, and the most that both sides can gain together. None of them is held to a minimum, a retainer or a maximum.",
  );

export const descriptionSchema = z.string().describe("The contract in words, with exact figures.");

/** A contract with what each side expects from it, and without the agent's search. */
export const summarySchema = z.object({
  description: descriptionSchema,
  ...evaluationSchema.pick({
    contract: true,
    principalUtility: true,
    agentUtility: true,
    expectedPayment: true,
    expectedCost: true,
    accepted: true,
  }).shape,
  plain: z
    .boolean()
    .describe(
      "Whether it could go into an agreement: it depends only on a result's name or fee base, pays nothing for a " +
        "worthless result and no more for a worse one, and has terms of at most three significant digits.",
    ),
  whyNotPlain: z.array(noticeSchema),
});

/** For a contract of any shape. */
export const payableFeeSchema = z
  .object({
    unit: quantitySchema,
    step: quantitySchema,
    contract: contractSchema,
    description: descriptionSchema,
    guaranteedUtility: quantitySchema,
  })
  .meta({
    id: "Payable",
    description:
      "With `unit` or `step`: a contract of the same shape in round terms, and its utility when every tie goes against the principal.",
  });

export function payableSchema<Contract extends z.ZodType>(
  contract: Contract,
): z.ZodOptional<
  z.ZodObject<{ unit: typeof quantitySchema; contract: Contract; guaranteedUtility: typeof quantitySchema }>
> {
  return z
    .object({ unit: quantitySchema, contract, guaranteedUtility: quantitySchema })
    .optional()
    .describe("With `unit`: a contract in whole units, and its utility when every tie goes against the principal.");
}

/** A reduced fraction such as "7/2" or "3", and the nearest double. */
export type Quantity = z.infer<typeof quantitySchema>;
export type Benchmarks = z.infer<typeof benchmarksSchema>;
export type Optimality<Method> = Omit<z.infer<typeof optimalitySchema>, "method"> & { method: Method };
export type Summary = z.infer<typeof summarySchema>;
export type Payable = z.infer<typeof payableFeeSchema>;
export type BoxResult = z.infer<typeof boxSchema>;

export interface Evaluation<Contract extends ExactContract = ExactContract> extends z.infer<typeof evaluationSchema> {
  contract: Contract;
}
