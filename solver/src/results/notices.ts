import * as z from "zod";
import type { Code } from "../base/codes/index.ts";
import type { Notice } from "../base/errors.ts";

const remedySchema = z
  .object({
    label: z.string().describe("What the options do, in words for a person."),
    options: z
      .record(z.string(), z.string())
      .describe("Send these with the same body, in place of any of their names."),
  })
  .meta({ id: "Remedy" });

/** Every error and notice is written like this. */
export const noticeSchema = z
  .object({
    code: (z.string() as z.ZodType<Code>).describe("A stable word for its kind. Later releases may add codes."),
    detail: z.string(),
    pointer: z.string().optional().describe("JSON pointer into the instance."),
    row: z.int().optional().describe("Row of a table, from 1."),
    column: z.string().optional().describe("Heading of a table's column."),
    parameter: z.string().optional().describe("Name of an option."),
    remedies: z.array(remedySchema).optional(),
  })
  .meta({ id: "Notice" }) satisfies z.ZodType<Notice>;

/** The last two fields of every result. */
export const noticeFields = {
  warnings: z.array(z.string()).describe("What was adjusted or ignored in the request."),
  notices: z.array(noticeSchema).describe("The warnings in the same order, each with a code."),
};

export interface Noticed {
  warnings: string[];
  notices: Notice[];
}

export function noticed(...notices: Notice[]): Noticed {
  return { warnings: notices.map(({ detail }) => detail), notices };
}
