import * as z from "zod";
import { linearOffer } from "../agent/offer.ts";
import { type Response, respond } from "../agent/response.ts";
import type { Notice } from "../base/errors.ts";
import type { Input, Instance } from "../input/instance.ts";
import { reading } from "../input/options/reading.ts";
import type { Ties } from "../model/boxes.ts";
import { type Contract, NO_CONTRACT } from "../model/contracts/index.ts";
import type { Rational } from "../numbers/rational.ts";
import { PRIZE_COLUMNS, prizeRows, UTILITIES } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { noticed } from "../results/notices.ts";
import { exactContract } from "../results/quantity.ts";
import { type Evaluation, evaluationSchema } from "../results/schemas.ts";
import { call, type Operation, type Settings } from "./call.ts";
import { minimumOption, outsideOptionOf } from "./deal.ts";
import { evaluationOf } from "./designing.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { responding } from "./options.ts";

const optionsSchema = z.strictObject({ ...responding, agentMinimum: minimumOption, ...reading });

export type EvaluateOptions = z.input<typeof optionsSchema>;

/** The response to the `share` option if it is given, and otherwise to the instance's own contract. */
export function respondTo(
  instance: Instance,
  share: Rational | undefined,
  ties: Ties,
): { contract: Contract; response: Response; notices: Notice[] } {
  const notices = [...instance.notices];
  if (share && instance.contract)
    notices.push({
      code: "share-replaces-contract",
      detail: "The option share was used in place of the instance's contract.",
      parameter: "share",
    });
  return {
    contract: share ? { type: "linear", share } : (instance.contract ?? NO_CONTRACT),
    response: respond(share ? linearOffer(instance.market, share) : instance.offer, ties),
    notices,
  };
}

function run(input: Input, options: EvaluateOptions, settings: Settings): Evaluation {
  return call(optionsSchema, input, options, settings, (instance, { share, agentMinimum, ties = "principal" }) => {
    const { contract, response, notices } = respondTo(instance, share, ties);
    const outsideOption = outsideOptionOf(instance, agentMinimum);
    return {
      contract: exactContract(contract),
      ...evaluationOf({ boxes: instance.boxes, outsideOption }, { contract, response }, ties),
      ...noticed(...notices),
    };
  });
}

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
  run,
};

/**
 * The agent's best response to the instance's contract, and what each side expects from it.
 * @example evaluate(text, { share: "15%", ties: "adversarial" }).principalUtility.exact
 */
export const evaluate: WithFormat<EvaluateOptions, Evaluation> = withFormat(evaluateOperation);
