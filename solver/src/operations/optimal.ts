import * as z from "zod";
import { PLAN } from "../base/plan.ts";
import { designOptimum } from "../design/general/optimum.ts";
import type { Input } from "../input/instance.ts";
import { choice } from "../input/options/kinds.ts";
import { reading } from "../input/options/reading.ts";
import { generalContractSchema } from "../model/contracts/schemas.ts";
import { doubleOf, OPTIMALITY, PRIZE_COLUMNS, prizeRows, roundingOf, UTILITIES } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { utilityOf } from "../results/evaluation.ts";
import { noticed } from "../results/notices.ts";
import { exactContract, quantity } from "../results/quantity.ts";
import { benchmarksSchema, evaluationSchema, optimalitySchema, payableSchema } from "../results/schemas.ts";
import { call, type Operation, type Settings } from "./call.ts";
import { dealOptions, requireAcceptable } from "./deal.ts";
import { asOffered, benchmarksOf, designNotices, evaluationOf, optimalityOf, taskFor } from "./designing.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { effortOption, gapOption, unitOption } from "./options.ts";
import { NO_PAYABLE, payableRounding, roundedOptimum } from "./payable.ts";

const optionsSchema = z.strictObject({
  method: choice(["auto", "no-agent-value", "binary", "iid", "general"], "Force a method. By default one is chosen."),
  ...dealOptions,
  effort: effortOption("the general method"),
  gap: gapOption,
  unit: unitOption(
    "Add a contract in whole multiples of this amount, such as 0.01, that holds under adversarial ties.",
  ),
  ...reading,
});

const resultSchema = evaluationSchema.extend({
  contract: generalContractSchema,
  optimality: optimalitySchema,
  benchmarks: benchmarksSchema,
  payable: payableSchema(generalContractSchema),
});

export type OptimalOptions = z.input<typeof optionsSchema>;
export type OptimalResult = z.infer<typeof resultSchema>;

function run(input: Input, options: OptimalOptions, settings: Settings): OptimalResult {
  return call(optionsSchema, input, options, settings, (instance, checked) => {
    const task = taskFor(instance, checked, checked.unit ? PLAN.optimalWithPayable : PLAN.optimal, settings);
    const optimum = designOptimum(task, checked.method);
    requireAcceptable(task, optimum, "contract");
    const offer = asOffered(task, optimum);
    const evaluation = evaluationOf(task, offer);
    const result = {
      contract: exactContract(offer.contract),
      optimality: optimalityOf(optimum, evaluation.principalUtility, optimum.method, task),
      benchmarks: benchmarksOf(instance, task),
      ...evaluation,
    };
    const notices = [...instance.notices, ...designNotices(task, [optimum])];
    const rounding = payableRounding(task, checked);
    const rounded = rounding && roundedOptimum(task, optimum, rounding, PLAN.payable);
    if (!rounded) return { ...result, ...noticed(...notices, ...(rounding ? [NO_PAYABLE] : [])) };
    const { contract, response } = asOffered(task, rounded);
    const payable = {
      unit: quantity(rounding.unit),
      contract: exactContract(contract),
      guaranteedUtility: utilityOf(response),
    };
    return { ...result, ...noticed(...notices), payable };
  });
}

function tableOf(result: OptimalResult): Table {
  const payments = result.payable?.contract.payments;
  return {
    rows: prizeRows(result, (i, j) => ({ payable: { payment: doubleOf(payments?.[i][j]) } })),
    columns: [...PRIZE_COLUMNS, "payable.payment"],
    overall: [...UTILITIES, ...OPTIMALITY, "payable.guaranteedUtility"],
    notices: roundingOf(result),
  };
}

export const optimalOperation: Operation<OptimalResult> = {
  name: "optimal",
  designs: true,
  summary: "Find the best contract",
  description: "A payment for each prize. `optimality` says whether it is proven best, and bounds every other.",
  options: optionsSchema,
  example: { unit: "50" },
  result: resultSchema,
  table: tableOf,
  run,
};

/**
 * The best contract, with a payment for each prize. If the search ends before a proof, it is the best one found,
 * and `optimality.upperBound` says how much more any contract could earn.
 * @example optimalContract(text, { unit: 0.01 }).payable?.contract.payments
 */
export const optimalContract: WithFormat<OptimalOptions, OptimalResult> = withFormat(optimalOperation);
