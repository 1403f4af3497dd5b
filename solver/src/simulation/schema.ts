import * as z from "zod";
import { contractSchema } from "../model/contracts/schemas.ts";
import { noticeFields } from "../results/notices.ts";
import { quantitySchema, tiesSchema } from "../results/schemas.ts";

const estimate = z
  .object({
    mean: z.number(),
    standardError: z.number(),
    confidenceInterval: z.tuple([z.number(), z.number()]).describe("95%, by the normal approximation."),
    expected: quantitySchema,
  })
  .meta({ id: "Estimate", description: "A mean over the runs, beside the true expectation." });

const pick = z.object({ box: z.int(), prize: z.int() });

const step = pick.extend({
  holding: pick.nullable().describe("The best prize in hand after this step."),
  reason: z.string(),
  isKept: z.boolean().optional().describe("With several `picks`: whether the prize that was found is taken in hand."),
  displaces: pick.nullable().optional().describe("With several `picks`: the prize that makes way for it."),
});

export const simulationSchema = z.object({
  contract: contractSchema,
  ties: tiesSchema,
  runs: z.int(),
  seed: z.int(),
  principalUtility: estimate,
  agentUtility: estimate,
  expectedPayment: estimate,
  expectedCost: estimate,
  distribution: z
    .array(z.object({ payoff: quantitySchema, count: z.int(), frequency: z.number() }))
    .describe("Each payoff of the principal that occurred, lowest first."),
  traces: z.array(
    z.object({
      steps: z.array(step),
      stopReason: z.string(),
      selected: pick
        .nullable()
        .describe("The selected prize. With several `picks`, the one that the agent likes best."),
      allSelected: z.array(pick).optional().describe("With several `picks`: every selected prize, best first."),
      principalPayoff: quantitySchema,
      agentPayoff: quantitySchema,
      payment: quantitySchema,
      cost: quantitySchema,
    }),
  ),
  ...noticeFields,
});

export type Simulation = z.infer<typeof simulationSchema>;
export type Estimate = z.infer<typeof estimate>;
export type Pick = z.infer<typeof pick>;
export type Trace = Simulation["traces"][number];
export type TraceStep = Trace["steps"][number];
