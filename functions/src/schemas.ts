// What the API answers. `satisfies` ties each schema to the solver's type, and the tests parse real answers with it.
import * as z from "zod";
import type { Evaluation, Example, LinearResult, OptimalResult, Simulation } from "../../solver/src/index.ts";
import { instanceSchema } from "../../solver/src/input/schema.ts";

const quantity = z
  .object({ exact: z.string().meta({ example: "7/2" }), value: z.number().meta({ example: 3.5 }) })
  .meta({ id: "Quantity", description: "A reduced fraction and the nearest double." });

const linear = z.object({ type: z.literal("linear"), share: z.string() });
const general = z.object({ type: z.literal("general"), payments: z.array(z.array(z.string())) });
const contract = z.discriminatedUnion("type", [linear, general]);
const ties = z.enum(["principal", "adversarial"]);
const warnings = z.array(z.string()).describe("What was adjusted or ignored in the request.");

const box = z
  .object({
    name: z.string(),
    copy: z.int().optional().describe("Which copy of a named box this is, from 1, when `count` made several."),
    fairCap: quantity,
    openProbability: z.number(),
    prizes: z.array(z.object({ name: z.string(), payment: quantity, selectProbability: z.number() })),
  })
  .meta({ id: "BoxResult" });

const policy = z
  .object({
    order: z.array(z.int()).describe("The boxes that may be opened, in order, counted from 0."),
    stopAbove: z.array(z.int()).describe("For each step, the highest rank in hand at which the box is still opened."),
    prizeRanks: z.array(z.array(z.int())).describe("The rank of each prize. Rank 0 is never selected."),
  })
  .meta({
    id: "Policy",
    description:
      "Hold the prize of highest rank found. Before opening `order[k]`, stop if that rank is above `stopAbove[k]`. " +
      "At the end select the prize in hand, unless its rank is 0.",
  });

export const evaluationSchema = z.object({
  contract,
  ties,
  principalUtility: quantity,
  agentUtility: quantity,
  expectedPayment: quantity,
  expectedCost: quantity,
  boxes: z.array(box),
  policy,
  warnings,
}) satisfies z.ZodType<Evaluation>;

const optimality = z
  .object({
    proven: z.boolean().describe("True only when no contract of this kind earns more."),
    upperBound: quantity,
    method: z.enum(["linear", "no-agent-value", "binary", "iid", "general"]),
  })
  .meta({ id: "Optimality" });

const PAYABLE = "With `unit`: a contract in whole units, and its utility when every tie goes against the principal.";

export const linearResultSchema = evaluationSchema.extend({
  contract: linear,
  share: quantity,
  optimality,
  benchmarks: z.object({ current: quantity }).optional().describe("The utility of the instance's own contract."),
  curve: z
    .array(z.object({ share: quantity, expectedValue: quantity, principalUtility: quantity }))
    .optional()
    .describe("With `curve`: from each `share` up to the next, a share s earns (1 - s) × `expectedValue`."),
  payable: z.object({ unit: quantity, contract: linear, guaranteedUtility: quantity }).optional().describe(PAYABLE),
}) satisfies z.ZodType<LinearResult>;

export const optimalResultSchema = evaluationSchema.extend({
  contract: general,
  optimality,
  benchmarks: z
    .object({
      noContract: quantity,
      linear: quantity,
      linearShare: quantity,
      current: quantity.optional(),
      firstBest: quantity,
    })
    .describe("The principal's utility under other contracts, and the most that both sides can gain together."),
  payable: z.object({ unit: quantity, contract: general, guaranteedUtility: quantity }).optional().describe(PAYABLE),
}) satisfies z.ZodType<OptimalResult>;

const estimate = z
  .object({
    mean: z.number(),
    standardError: z.number(),
    confidenceInterval: z.tuple([z.number(), z.number()]).describe("95%, by the normal approximation."),
    expected: quantity,
  })
  .meta({ id: "Estimate", description: "A mean over the runs, beside the true expectation." });

const pick = z.object({ box: z.int(), prize: z.int() });

export const simulationSchema = z.object({
  contract,
  ties,
  runs: z.int(),
  seed: z.int(),
  principalUtility: estimate,
  agentUtility: estimate,
  expectedPayment: estimate,
  expectedCost: estimate,
  distribution: z
    .array(z.object({ payoff: quantity, count: z.int(), frequency: z.number() }))
    .describe("Each payoff of the principal that occurred, lowest first."),
  traces: z.array(
    z.object({
      steps: z.array(pick.extend({ holding: pick.nullable(), reason: z.string() })),
      stopReason: z.string(),
      selected: pick.nullable(),
      principalPayoff: quantity,
      agentPayoff: quantity,
      payment: quantity,
      cost: quantity,
    }),
  ),
  warnings,
}) satisfies z.ZodType<Simulation>;

export const examplesSchema = z.array(
  z.object({ id: z.string(), name: z.string(), description: z.string(), instance: instanceSchema }),
) satisfies z.ZodType<Example[]>;

export const healthSchema = z.object({
  status: z.literal("ok"),
  version: z.string(),
  limits: z.object({
    bodyBytes: z.int(),
    boxes: z.int(),
    prizes: z.int(),
    digits: z.int(),
    nameLength: z.int(),
    runs: z.int(),
    effort: z.int(),
    workBudgetMs: z.number(),
    resultBytes: z.int(),
    requestsPerMinute: z.int(),
  }),
});

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    errors: z
      .array(
        z.object({
          pointer: z.string().describe("JSON pointer into the instance, or empty."),
          detail: z.string(),
          row: z.int().optional().describe("Row of a table, from 1."),
          column: z.string().optional().describe("Heading of a table's column."),
          parameter: z.string().optional().describe("Name of an option."),
        }),
      )
      .optional(),
  })
  .meta({ id: "Problem", description: "RFC 9457 problem details." });
