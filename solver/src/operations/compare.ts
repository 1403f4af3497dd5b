import * as z from "zod";
import { answerCompare } from "../answers/comparison/index.ts";
import { type Comparison, comparisonSchema } from "../answers/comparison/schema.ts";
import { SHAPE_NAMES } from "../design/fees/shapes/index.ts";
import { choice } from "../input/options/kinds.ts";
import { reading } from "../input/options/reading.ts";
import { dealOptions, tiersOption, uncertaintyOption } from "../input/options/terms.ts";
import { OPTIMALITY, PAYABLE, RISK, UTILITIES, within } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { type Operation, running } from "./call.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { effortOption, gapOption, payableOptions, seedOption } from "./options.ts";

const optionsSchema = z.strictObject({
  uncertainty: uncertaintyOption("With it, each row gets its risk, and each shape a robust contract."),
  tiers: tiersOption,
  ...dealOptions,
  frontier: choice(
    [...SHAPE_NAMES, "general"],
    "Add the frontier of this shape: the most that the principal can keep for each amount left to the agent.",
  ),
  effort: effortOption("each row"),
  gap: gapOption,
  ...payableOptions,
  seed: seedOption,
  ...reading,
});

export type CompareOptions = z.input<typeof optionsSchema>;

function tableOf({ rows, frontier }: Comparison): Table {
  const summary = ["description", ...UTILITIES, "accepted", "plain", ...OPTIMALITY];
  if (frontier) return { rows: frontier.points, columns: summary, overall: ["frontier.shape"] };
  const robust = within("robust", ["description", "principalUtility", "agentUtility", ...RISK]);
  return { rows, columns: ["shape", ...summary, "loss", "partKept", ...PAYABLE, ...RISK, ...robust], overall: [] };
}

export const compareOperation: Operation<Comparison> = {
  name: "compare",
  designs: false,
  summary: "Compare the best fee of every shape",
  description: "No contract, the instance's own, the best fee of each shape and the best contract, side by side.",
  options: optionsSchema,
  example: { agentMinimum: "current", unit: "50" },
  result: comparisonSchema,
  table: tableOf,
  run: running(optionsSchema, answerCompare),
};

/**
 * The best contract of every shape side by side, with what each simplification costs.
 * @example compare(text, { tiers: [5000, 10000] }).rows.map((row) => row.description)
 */
export const compare: WithFormat<CompareOptions, Comparison> = withFormat(compareOperation);
