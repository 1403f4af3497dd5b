import * as z from "zod";
import { answerEvaluate } from "../answers/evaluation.ts";
import { reading } from "../input/options/reading.ts";
import { PRIZE_COLUMNS, prizeRows, UTILITIES } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { type Evaluation, evaluationSchema } from "../results/schemas.ts";
import { type Operation, running } from "./call.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { minimumOption, responding } from "./options.ts";

const optionsSchema = z.strictObject({ ...responding, agentMinimum: minimumOption, ...reading });

export type EvaluateOptions = z.input<typeof optionsSchema>;

function tableOf(result: Evaluation): Table {
  return { rows: prizeRows(result), columns: PRIZE_COLUMNS, overall: [...UTILITIES, "accepted"] };
}

export const evaluateOperation: Operation<Evaluation> = {
  name: "evaluate",
  designs: false,
  summary: "Evaluate a contract",
  description: "The agent's best response to the instance's `contract`, or to no payments if it has none.",
  options: optionsSchema,
  example: { contract: "flat:2200@9000" },
  result: evaluationSchema,
  table: tableOf,
  run: running(optionsSchema, answerEvaluate),
};

/**
 * The agent's best response to the instance's contract, and what each side expects from it.
 * @example evaluate(text, { share: "15%", ties: "adversarial" }).principalUtility.exact
 */
export const evaluate: WithFormat<EvaluateOptions, Evaluation> = withFormat(evaluateOperation);
