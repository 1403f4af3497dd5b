// The answers that are the Worker's own. Those of the operations come from the solver.

import type { Example } from "exploration-contracts";
import { instanceSchema, noticeSchema } from "exploration-contracts/internal/server";
import * as z from "zod";

export const examplesSchema = z.array(
  z.object({ id: z.string(), name: z.string(), description: z.string(), instance: instanceSchema }),
) satisfies z.ZodType<Example[]>;

export const healthSchema = z.object({
  status: z.literal("ok"),
  version: z.string(),
  limits: z.object({
    bodyBytes: z.int(),
    optionLength: z.int().describe("Characters of any one option but `contract`."),
    boxes: z.int().describe("As written, each once whatever its `count`."),
    prizes: z.int(),
    boxesWithCopies: z.int().describe("After `count` is expanded."),
    prizesWithCopies: z.int(),
    picks: z.int(),
    digits: z.int(),
    nameLength: z.int(),
    runs: z.int(),
    effort: z.int(),
    workBudgetMs: z.number(),
    resultBytes: z.int(),
    requestsPerMinute: z.int().optional().describe("Left out, like that of heavy requests, if there is no limit."),
    heavyWorkMs: z.int().describe("A request is heavy when its counted work passes this."),
    heavyRequestsPerMinute: z.int().optional(),
  }),
});

const code = z.string().describe("A stable word for the kind of fault. Later releases may add codes.");

export const problemSchema = z
  .object({
    type: z.string().describe("The address of the code's entry in the docs."),
    title: z.string(),
    status: z.int(),
    code: code.describe("The code of the first error."),
    detail: z.string(),
    errors: z.array(
      noticeSchema.extend({ code, pointer: z.string().describe("JSON pointer into the instance, or empty.") }),
    ),
  })
  .meta({ id: "Problem", description: "RFC 9457 problem details." });
