import type * as z from "zod";
import { cutsOf, runsIn } from "../agent/layout.ts";
import { splitMarket } from "../agent/market.ts";
import { offerOf } from "../agent/offer.ts";
import { respond } from "../agent/response.ts";
import { PLAN } from "../base/plan.ts";
import type { GeneralMethod } from "../design/general/method.ts";
import { designOptimum } from "../design/general/optimum.ts";
import type { Instance } from "../input/instance.ts";
import { generalContractSchema } from "../model/contracts/schemas.ts";
import { utilityOf } from "../results/evaluation.ts";
import { noticed } from "../results/notices.ts";
import { exactContract, quantity } from "../results/quantity.ts";
import { benchmarksSchema, evaluationSchema, optimalitySchema, payableSchema } from "../results/schemas.ts";
import { asOffered, benchmarksOf, designNotices, evaluationOf, optimalityOf } from "./design-fields.ts";
import { requireAcceptable } from "./no-acceptable-fee.ts";
import { NO_PAYABLE, payableRounding, roundedOptimum } from "./payable.ts";
import { type Settings, taskFor, type WantedDesign } from "./task.ts";

export const optimalResultSchema = evaluationSchema.extend({
  contract: generalContractSchema,
  optimality: optimalitySchema,
  benchmarks: benchmarksSchema,
  payable: payableSchema(generalContractSchema),
});

export type OptimalResult = z.infer<typeof optimalResultSchema>;

export function answerOptimal(
  instance: Instance,
  wanted: WantedDesign & { method?: GeneralMethod | "auto" },
  settings: Settings,
): OptimalResult {
  const task = taskFor(instance, wanted, wanted.unit ? PLAN.optimalWithPayable : PLAN.optimal, settings);
  const optimum = designOptimum(task, wanted.method);
  requireAcceptable(task, optimum, "contract");
  const offer = asOffered(task, optimum);
  const evaluation = evaluationOf(task, offer);
  const result = {
    contract: exactContract(offer.contract, task),
    optimality: optimalityOf(optimum, evaluation.principalUtility, optimum.method, task),
    benchmarks: benchmarksOf(instance, task),
    ...evaluation,
  };
  const notices = [...instance.notices, ...designNotices(task, [optimum])];
  const rounding = payableRounding(task, wanted);
  const rounded = rounding && roundedOptimum(task, optimum, rounding, PLAN.payable);
  if (!rounded) return { ...result, ...noticed(...notices, ...(rounding ? [NO_PAYABLE] : [])) };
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
  return { ...result, ...relisted, ...noticed(...notices), payable };
}
