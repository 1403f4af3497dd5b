import * as z from "zod";
import { remaining } from "../base/budget.ts";
import { grouped } from "../base/errors.ts";
import { PLAN } from "../base/plan.ts";
import { partOf, reporter } from "../base/progress.ts";
import { score } from "../design/scored.ts";
import type { Instance } from "../input/instance.ts";
import { paymentsOf } from "../model/contracts/index.ts";
import { noticed } from "../results/notices.ts";
import { exactContract, quantity } from "../results/quantity.ts";
import { evaluationSchema, quantitySchema } from "../results/schemas.ts";
import { DEFAULT_SCENARIOS, riskSchema, risksOf, sampleNotices } from "../uncertainty/risk.ts";
import { DEFAULT_UNCERTAINTY } from "../uncertainty/scenarios.ts";
import { sensitivityOf, sensitivitySchema } from "../uncertainty/sensitivity/index.ts";
import { outsideOptionOf } from "./deal.ts";
import { evaluationOf } from "./design-fields.ts";
import { respondTo, type WantedResponse } from "./evaluation.ts";
import type { Settings, WantedEstimates } from "./task.ts";

export const stressResultSchema = evaluationSchema.extend({
  uncertainty: quantitySchema,
  seed: z.int(),
  risk: riskSchema,
  sensitivity: z
    .array(sensitivitySchema)
    .describe("Each cost and each positive agent value, moved alone. The worst comes first."),
});

export type StressResult = z.infer<typeof stressResultSchema>;

export function answerStress(
  instance: Instance,
  wanted: WantedResponse & WantedEstimates,
  settings: Settings,
): StressResult {
  const {
    uncertainty = DEFAULT_UNCERTAINTY,
    scenarios: count = DEFAULT_SCENARIOS,
    seed = 1,
    ties = "principal",
  } = wanted;
  const { boxes, market } = instance;
  const { contract, response, notices } = respondTo(instance, wanted.share, ties);
  const outsideOption = outsideOptionOf(instance, wanted.agentMinimum);
  const evaluation = {
    contract: exactContract(contract, instance),
    ...evaluationOf({ ...instance, outsideOption }, { contract, response }, ties),
  };
  const uncertain = { boxes, market, uncertainty };
  const table = { ...score(market, paymentsOf(boxes, contract), ties), retainer: contract.retainer };

  const sampling = {
    seed,
    ties,
    count,
    outsideOption,
    allowance: PLAN.stress.risk * remaining(),
    onProgress: partOf(settings.onProgress, 0, 2),
  };
  const [risk] = risksOf(uncertain, [contract], sampling);
  notices.push(...sampleNotices(risk, count));

  const allowance = PLAN.stress.sensitivity * remaining();
  const report = reporter(allowance, partOf(settings.onProgress, 1, 2));
  const onStep = (fraction: number): void => report(risk.mean, Number.POSITIVE_INFINITY, fraction);
  const { entries, leftOut } = sensitivityOf(uncertain, table, { ties, allowance, onStep });
  if (leftOut > 0) {
    notices.push({
      code: "sensitivity-cut-by-budget",
      detail:
        `The budget left ${grouped(leftOut)} numbers out of the sensitivity, those of the boxes that are opened last. ` +
        "The command line has no such budget.",
    });
  }
  return {
    ...evaluation,
    uncertainty: quantity(uncertainty),
    seed,
    risk,
    sensitivity: instance.isGrouped
      ? entries.map((entry) => ({ ...entry, box: response.ranking.layout.first.indexOf(entry.box) }))
      : entries,
    ...noticed(...notices),
  };
}
