import * as z from "zod";
import { offerOf } from "../agent/offer.ts";
import { respond } from "../agent/response.ts";
import { remaining } from "../base/budget.ts";
import type { Notice } from "../base/errors.ts";
import { PLAN } from "../base/plan.ts";
import { partOf } from "../base/progress.ts";
import { offered } from "../design/deal.ts";
import { designFee } from "../design/fees/design.ts";
import { SHAPES, type ShapeName } from "../design/fees/shapes/index.ts";
import type { ShapeKind } from "../design/fees/shapes/shape.ts";
import { designOptimum } from "../design/general/optimum.ts";
import type { Instance } from "../input/instance.ts";
import type { Ties } from "../model/boxes.ts";
import { inWords } from "../model/contracts/index.ts";
import { utilityOf } from "../results/evaluation.ts";
import { noticed } from "../results/notices.ts";
import { exactContract, quantity } from "../results/quantity.ts";
import { descriptionSchema, evaluationSchema, quantitySchema } from "../results/schemas.ts";
import { isClearlyBetter, riskSchema } from "../uncertainty/risk.ts";
import { type AsStated, asStatedOf, roundingFor } from "../uncertainty/robust/index.ts";
import { DEFAULT_UNCERTAINTY } from "../uncertainty/scenarios.ts";
import { evaluationOf, retainerNotices } from "./design-fields.ts";
import { refuseIdleTiers } from "./fee.ts";
import { requireAcceptable } from "./no-acceptable-fee.ts";
import { estimate, robustContracts } from "./robust-contracts.ts";
import { type PlannedTask, type Settings, taskFor, type WantedDesign, type WantedEstimates } from "./task.ts";

const benchmarkSchema = z.object({ principalUtility: quantitySchema, risk: riskSchema });

export const robustResultSchema = evaluationSchema.extend({
  description: descriptionSchema,
  unit: quantitySchema
    .optional()
    .describe("Left out, like `step`, when nothing is uncertain and the contract is the exact optimum."),
  step: quantitySchema.optional(),
  uncertainty: quantitySchema,
  seed: z.int(),
  risk: riskSchema,
  benchmarks: z
    .object({ asStated: benchmarkSchema, current: benchmarkSchema.optional() })
    .describe(
      "On the same scenarios: the contract of this shape that is designed for the stated numbers, and the instance's own.",
    ),
});

export type RobustResult = z.infer<typeof robustResultSchema>;

const OUTDONE: Notice[] = [
  {
    code: "stated-contract-is-better",
    detail: "The contract for the stated numbers has a higher estimated mean. A finer unit or step may close the gap.",
  },
  {
    code: "current-contract-is-better",
    detail: "The current contract has a higher estimated mean. Keep it, or try another shape or a finer unit.",
  },
];

/** Returns only what the robust search needs, so that the agent's response, which is large, can be freed. */
function designAsStated(task: PlannedTask, kind: ShapeKind | undefined): { asStated: AsStated; lossNotices: Notice[] } {
  const design = kind ? designFee(task, kind) : designOptimum(task);
  requireAcceptable(task, design, kind?.noun ?? "contract");
  return { asStated: asStatedOf(design), lossNotices: retainerNotices(task, [design]) };
}

export function answerRobust(
  instance: Instance,
  wanted: WantedDesign & WantedEstimates & { shape?: ShapeName | "general"; ties?: Ties },
  settings: Settings,
): RobustResult {
  const { uncertainty = DEFAULT_UNCERTAINTY, shape = "general", effort = 1, seed = 1, ties = "principal" } = wanted;
  const kind = shape === "general" ? undefined : SHAPES[shape];
  refuseIdleTiers(kind, wanted.tiers);
  const { boxes, market } = instance;
  const uncertain = { boxes, market, uncertainty };
  const task = taskFor(instance, wanted, PLAN.robust, settings);
  const stage = (k: number): Settings["onProgress"] => partOf(settings.onProgress, k, 2);

  const rounding = roundingFor(task, uncertain, ties, wanted);
  const exactTask = {
    ...task,
    allowance: (rounding ? PLAN.robust.stated : 1) * task.allowance,
    onProgress: stage(0),
  };
  const { asStated, lossNotices } = designAsStated(exactTask, kind);
  const others = [offered(asStated.contract, task), ...task.rivals];
  const utilities = others.map((other) => utilityOf(respond(offerOf(boxes, market, other), ties)));

  const allowance = PLAN.robust.robust * remaining();
  const robustTask = { ...task, allowance, uncertain, ties, seed, effort, onProgress: stage(1) };
  const found = robustContracts(robustTask, [asStated], rounding);
  const { robust, risks, notices } = estimate(robustTask, found, others, (contract) => ({
    contract: exactContract(contract, task),
    description: inWords(contract, task),
    ...evaluationOf(task, { contract, response: respond(offerOf(boxes, market, contract), ties) }, ties),
  }));
  const [{ contract, description, risk, ...evaluation }] = robust;
  const [stated, current] = risks.map((each, k) => ({ principalUtility: utilities[k], risk: each }));
  return {
    contract,
    description,
    ...(rounding && { unit: quantity(rounding.unit), step: quantity(rounding.step) }),
    uncertainty: quantity(uncertainty),
    seed,
    risk,
    benchmarks: { asStated: stated, ...(current && { current }) },
    ...evaluation,
    ...noticed(
      ...instance.notices,
      ...lossNotices,
      ...notices,
      ...OUTDONE.filter((_, k) => risks[k] && isClearlyBetter(risks[k], risk)),
    ),
  };
}
