// The answers that are the Worker's own. Those of the operations come from the solver.

import type { Example } from "exploration-contracts";
import { instanceSchema } from "exploration-contracts/internal/server";
import * as z from "zod";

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
    heavyWorkMs: z.int().describe("A request is heavy when its counted work passes this."),
    heavyRequestsPerMinute: z.int(),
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
