import * as z from "zod";
import type { EvaluateResult } from "../answers/evaluation.ts";
import { answerEvaluate, evaluateResultSchema } from "../answers/evaluation.ts";
import { REFUSAL_MEANING } from "../input/document/schema.ts";
import { exactOr, isAmount } from "../input/options/kinds.ts";
import { reading } from "../input/options/reading.ts";
import { minimumOption } from "../input/options/terms.ts";
import { prizeColumns, prizeRows, UTILITIES } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { type Operation, running } from "./call.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { responding } from "./options.ts";

const optionsSchema = z.strictObject({
  ...responding,
  agentMinimum: minimumOption,
  ...reading,
  refuseBelow: exactOr(
    ["best"],
    isAmount,
    "Use an amount, 0 or more.",
    `${REFUSAL_MEANING} The word best finds the amount that is best for you under the contract.`,
  ),
});

export type EvaluateOptions = z.input<typeof optionsSchema>;

function tableOf(result: EvaluateResult): Table {
  const overall = [...UTILITIES, "accepted", ...(result.refuseBelow ? ["refuseBelow"] : [])];
  return { rows: prizeRows(result), columns: prizeColumns(result), overall };
}

export const evaluateOperation: Operation<EvaluateResult> = {
  name: "evaluate",
  designs: false,
  summary: "Evaluate a contract",
  description: "The agent's best response to the instance's `contract`, or to no payments if it has none.",
  options: optionsSchema,
  example: { contract: "flat:2200@9000" },
  result: evaluateResultSchema,
  table: tableOf,
  run: running(optionsSchema, answerEvaluate),
};

/**
 * The agent's best response to the instance's contract, and what each side expects from it.
 * @example evaluate(text, { share: "15%", ties: "adversarial" }).principalUtility.exact
 */
export const evaluate: WithFormat<EvaluateOptions, EvaluateResult> = withFormat(evaluateOperation);
