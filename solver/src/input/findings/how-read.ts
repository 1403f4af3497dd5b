import * as z from "zod";
import { LAYOUT_NAMES } from "../fields/table.ts";

export const readingSchema = z
  .object({
    format: z
      .enum(["json", "rows", "text", "workbook"])
      .describe("An instance in JSON, JSON as a list of rows, a table in text, or .xlsx."),
    delimiter: z.string().optional(),
    sheet: z.string().optional(),
    layout: z.enum(LAYOUT_NAMES).optional(),
    headerRow: z.int().optional(),
    columns: z.record(z.string(), z.string()).optional().describe("The heading under which each field was found."),
    ignoredColumns: z.array(z.string()).optional(),
    decimal: z.enum(["point", "comma"]).optional().describe("The decimal mark, if the table shows one."),
    currency: z.string().optional(),
  })
  .meta({ id: "Reading", description: "How the input was read. An instance in JSON has only a `format`." });

export type HowRead = z.infer<typeof readingSchema>;
