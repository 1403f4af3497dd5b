import * as z from "zod";
import { cutsOf, runsIn } from "../agent/layout.ts";
import { splitMarket } from "../agent/market.ts";
import { offerOf } from "../agent/offer.ts";
import { respond } from "../agent/response.ts";
import { Plan } from "../base/plan.ts";
import type { Instance } from "../input/instance.ts";
import { choice } from "../input/options/kinds.ts";
import { reading } from "../input/options/reading.ts";
import { dealOptions } from "../input/options/terms.ts";
import { generalContractSchema } from "../model/contracts/schemas.ts";
import { ifRounded, OPTIMALITY, prizeColumns, prizeRows, quantityOf, UTILITIES } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { asOffered, benchmarksOf, evaluationOf } from "../pipeline/design-fields.ts";
import { payableRounding } from "../pipeline/payable.ts";
import { design, finish } from "../pipeline/steps.ts";
import { type Settings, taskFor } from "../pipeline/task.ts";
import { utilityOf } from "../results/evaluation.ts";
import { noticed } from "../results/notices.ts";
import { exactContract, quantity } from "../results/quantity.ts";
import { benchmarksSchema, evaluationSchema, optimalitySchema, payableSchema } from "../results/schemas.ts";
import { type Operation, running } from "./call.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { effortOption, gapOption, unitOption } from "./options.ts";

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

export type OptimalOptions = z.input<typeof optionsSchema>;
type Wanted = z.output<typeof optionsSchema>;

const resultSchema = evaluationSchema.extend({
  contract: generalContractSchema,
  optimality: optimalitySchema,
  benchmarks: benchmarksSchema,
  payable: payableSchema(generalContractSchema),
});

export type OptimalResult = z.infer<typeof resultSchema>;

function answer(instance: Instance, wanted: Wanted, settings: Settings): OptimalResult {
  const task = taskFor(instance, wanted, settings, new Plan(wanted.unit ? 2 : 1, 1));
  const rounding = payableRounding(task, wanted);
  const optimum = design(task, undefined, wanted.method);
  const { offer, rounded, evaluation, optimality, notices } = finish(task, optimum, optimum.method, rounding);
  const result = {
    contract: exactContract(offer.contract, task),
    optimality,
    benchmarks: benchmarksOf(instance, task),
    ...evaluation,
    ...noticed(...instance.notices, ...notices),
  };
  if (!rounding || !rounded) return result;
  const { contract, response } = asOffered(task, rounded);
  // Rounding may pay copies differently that the optimum pays alike. The two are listed side by side, in the same runs.
  const own = offer.response.ranking.offer.market;
  const market = task.isGrouped ? splitMarket(own, cutsOf(own, contract.payments)) : own;
  const runs = runsIn(market);
  const relisted = market !== own && {
    ...evaluationOf(task, { ...offer, response: respond(offerOf(task.boxes, market, offer.contract)) }),
    contract: exactContract(offer.contract, task, runs),
  };
  const payable = {
    unit: quantity(rounding.unit),
    contract: exactContract(contract, task, runs),
    guaranteedUtility: utilityOf(response),
  };
  return { ...result, ...relisted, payable };
}

function tableOf(result: OptimalResult): Table {
  const payments = result.payable?.contract.payments;
  return {
    rows: prizeRows(result, (i, j) => ({ payable: { payment: quantityOf(payments?.[i][j]) } })),
    columns: [...prizeColumns(result), "payable.payment"],
    overall: [...UTILITIES, ...OPTIMALITY, "payable.guaranteedUtility"],
    notices: ifRounded(result),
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
  run: running(optionsSchema, answer),
};

/**
 * The best contract, with a payment for each prize. If the search ends before a proof, it is the best one found,
 * and `optimality.upperBound` says how much more any contract could earn.
 * @example optimalContract(text, { unit: 0.01 }).payable?.contract.payments
 */
export const optimalContract: WithFormat<OptimalOptions, OptimalResult> = withFormat(optimalOperation);
