import * as z from "zod";
import { answerRobust, type RobustResult, robustResultSchema } from "../answers/robust.ts";
import { SHAPE_NAMES } from "../design/fees/shapes/index.ts";
import { choice } from "../input/options/kinds.ts";
import { reading } from "../input/options/reading.ts";
import { dealOptions, tiersOption, uncertaintyOption } from "../input/options/terms.ts";
import { prizeColumns, prizeRows, RISK, roundingOf, UTILITIES } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { type Operation, running } from "./call.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { effortOption, responding, seedOption, stepOption, unitOption } from "./options.ts";

const optionsSchema = z.strictObject({
  uncertainty: uncertaintyOption("That is the default."),
  shape: choice(
    [...SHAPE_NAMES, "general"],
    "The shape of a fee. By default it is general: a payment for each prize of each box.",
  ),
  tiers: tiersOption,
  ...dealOptions,
  effort: effortOption("a large instance; a small one needs less"),
  unit: unitOption("Amounts are multiples of this, such as 50 (default auto)."),
  step: stepOption("Shares are multiples of this (default 0.001)."),
  seed: seedOption,
  ties: responding.ties,
  ...reading,
});

export type RobustOptions = z.input<typeof optionsSchema>;

function tableOf(result: RobustResult): Table {
  const overall = ["description", ...UTILITIES, ...RISK];
  return { rows: prizeRows(result), columns: prizeColumns(result), overall, notices: roundingOf(result) };
}

export const robustOperation: Operation<RobustResult> = {
  name: "robust",
  designs: true,
  summary: "Find a contract that survives wrong numbers",
  description:
    "The contract in round terms with the best mean that a search across scenarios finds. Its `risk` is an estimate.",
  options: optionsSchema,
  example: { shape: "flat", uncertainty: "20%" },
  result: robustResultSchema,
  table: tableOf,
  run: running(optionsSchema, answerRobust),
};

/**
 * A contract in round terms that earns most on average if the numbers are a little wrong. It is found by sampling, and
 * comes with no proof. Its utilities at the stated numbers are exact, and its `risk` is an estimate.
 * @example robustContract(text, { shape: "flat", uncertainty: "10%", unit: 50 }).description
 */
export const robustContract: WithFormat<RobustOptions, RobustResult> = withFormat(robustOperation);
