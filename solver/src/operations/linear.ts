import * as z from "zod";
import { answerLinear, type LinearResult, linearResultSchema } from "../answers/linear.ts";
import { flag } from "../input/options/kinds.ts";
import { reading } from "../input/options/reading.ts";
import { dealOptions } from "../input/options/terms.ts";
import { prizeColumns, prizeRows, quantityOf, roundingOf, UTILITIES } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { type Operation, running } from "./call.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { stepOption } from "./options.ts";

const optionsSchema = z.strictObject({
  curve: flag("Add the principal's utility at every share."),
  step: stepOption("Add the best share in steps of this size, such as 0.01, under adversarial ties."),
  ...dealOptions,
  ...reading,
});

export type LinearOptions = z.input<typeof optionsSchema>;

function tableOf(result: LinearResult): Table {
  if (result.curve) return { rows: result.curve, columns: ["share", "expectedValue", "principalUtility"], overall: [] };
  const payable = { contract: { share: quantityOf(result.payable?.contract.share) } };
  return {
    rows: prizeRows(result, () => ({ payable })),
    columns: [...prizeColumns(result), "payable.contract.share"],
    overall: ["share", ...UTILITIES, "payable.guaranteedUtility"],
    notices: roundingOf(result),
  };
}

export const linearOperation: Operation<LinearResult> = {
  name: "linear",
  designs: true,
  summary: "Find the best share of the value",
  description: "The linear contract that leaves the principal most; of several, the one with the smallest share.",
  options: optionsSchema,
  example: { step: "1%" },
  result: linearResultSchema,
  table: tableOf,
  run: running(optionsSchema, answerLinear),
};

/**
 * The linear contract, a share of the value, that earns the principal most; of several, the smallest.
 * @example optimalLinearContract(text, { step: "1%" }).payable?.contract.share
 */
export const optimalLinearContract: WithFormat<LinearOptions, LinearResult> = withFormat(linearOperation);
