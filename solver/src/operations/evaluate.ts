// What a given contract earns.

import * as z from "zod";
import { scaleMarket } from "../agent/market.ts";
import { offerOf } from "../agent/offer.ts";
import { principalUtility, respond } from "../agent/response.ts";
import { REFUSAL_MEANING } from "../input/document/schema.ts";
import { type Instance, instanceOf } from "../input/instance.ts";
import { exactOr, isAmount } from "../input/options/kinds.ts";
import { reading } from "../input/options/reading.ts";
import { minimumOption } from "../input/options/terms.ts";
import { listed, refusingBelow, type Ties } from "../model/boxes.ts";
import type { Contract } from "../model/contracts/index.ts";
import { add, compare, floor, max, type Rational, reduce, whole, ZERO } from "../numbers/rational.ts";
import { distinct } from "../numbers/sort.ts";
import { prizeColumns, prizeRows, UTILITIES } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { outsideOptionOf } from "../pipeline/deal.ts";
import { evaluationOf } from "../pipeline/design-fields.ts";
import { respondTo } from "../pipeline/given.ts";
import { noticed } from "../results/notices.ts";
import { exactContract, quantity } from "../results/quantity.ts";
import { evaluationSchema, quantitySchema } from "../results/schemas.ts";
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
type Wanted = z.output<typeof optionsSchema>;

const resultSchema = evaluationSchema.extend({
  refuseBelow: quantitySchema
    .optional()
    .describe("With `refuseBelow=best`: the amount that is best for the principal."),
  baseline: quantitySchema
    .optional()
    .describe("With `refuseBelow=best`: the option `baseline`, which that amount includes."),
});

export type EvaluateResult = z.infer<typeof resultSchema>;

/**
 * The threshold for refusing at which the principal keeps most, and the lowest of those that tie. Only the values of
 * the results need be tried, and one above them all, at which she refuses everything.
 */
function bestRefusal({ unrefused, refuseBelow = ZERO, picks }: Instance, contract: Contract, ties: Ties): Rational {
  const values = listed(unrefused).flatMap(({ prizes }) => prizes.map(({ principalValue }) => principalValue));
  const aboveAll = whole(floor(values.reduce(max, refuseBelow)) + 1n);
  const thresholds = distinct([refuseBelow, ...values, aboveAll].filter((value) => compare(value, refuseBelow) >= 0));
  const kept = thresholds.map((threshold) => {
    const boxes = refusingBelow(unrefused, threshold);
    return principalUtility(respond(offerOf(boxes, scaleMarket(boxes, picks), contract), ties));
  });
  return thresholds[kept.reduce((best, each, k) => (compare(each, kept[best]) > 0 ? k : best), 0)];
}

function answer(instance: Instance, wanted: Wanted): EvaluateResult {
  const { share, agentMinimum, ties = "principal" } = wanted;
  const { contract, response, notices } = respondTo(instance, share, ties);
  if (wanted.refuseBelow === "best") {
    // The option is in values as they are written, which is before a baseline is taken off.
    const refuseBelow = reduce(add(bestRefusal(instance, contract, ties), instance.written.baseline ?? ZERO));
    const { warnings, notices, ...result } = answer(instanceOf(instance, { refuseBelow }), {
      share,
      agentMinimum,
      ties,
    });
    const best = quantity(reduce(add(refuseBelow, wanted.baseline ?? ZERO)));
    const baseline = wanted.baseline && { baseline: quantity(wanted.baseline) };
    return { ...result, refuseBelow: best, ...baseline, warnings, notices };
  }
  const outsideOption = outsideOptionOf(instance, agentMinimum);
  return {
    contract: exactContract(contract, instance),
    ...evaluationOf({ ...instance, outsideOption }, { contract, response }, ties),
    ...noticed(...notices),
  };
}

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
  result: resultSchema,
  table: tableOf,
  run: running(optionsSchema, answer),
};

/**
 * The agent's best response to the instance's contract, and what each side expects from it.
 * @example evaluate(text, { share: "15%", ties: "adversarial" }).principalUtility.exact
 */
export const evaluate: WithFormat<EvaluateOptions, EvaluateResult> = withFormat(evaluateOperation);
