import * as z from "zod";
import { offerOf } from "../agent/offer.ts";
import { respond } from "../agent/response.ts";
import type { Notice } from "../base/errors.ts";
import { Plan } from "../base/plan.ts";
import { partOf } from "../base/progress.ts";
import { offered } from "../design/deal.ts";
import { type Outline, outlineOf } from "../design/fees/comparison.ts";
import { SHAPE_NAMES, SHAPES } from "../design/fees/shapes/index.ts";
import type { ShapeKind } from "../design/fees/shapes/shape.ts";
import type { Instance } from "../input/instance.ts";
import { choice } from "../input/options/kinds.ts";
import { reading } from "../input/options/reading.ts";
import { dealOptions, tiersOption, uncertaintyOption } from "../input/options/terms.ts";
import { inWords } from "../model/contracts/index.ts";
import { ifRounded, prizeColumns, prizeRows, RISK, UTILITIES } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { evaluationOf, retainerNotices } from "../pipeline/design-fields.ts";
import { estimate, robustContracts } from "../pipeline/robust-contracts.ts";
import { design } from "../pipeline/steps.ts";
import { type PlannedTask, type Settings, taskFor } from "../pipeline/task.ts";
import { utilityOf } from "../results/evaluation.ts";
import { noticed } from "../results/notices.ts";
import { exactContract, quantity } from "../results/quantity.ts";
import { descriptionSchema, evaluationSchema, quantitySchema } from "../results/schemas.ts";
import { isClearlyBetter, riskSchema } from "../uncertainty/risk.ts";
import { roundingFor } from "../uncertainty/robust/index.ts";
import { DEFAULT_UNCERTAINTY } from "../uncertainty/scenarios.ts";
import { type Operation, running } from "./call.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { effortOption, responding, seedOption, stepOption, unitOption } from "./options.ts";

const optionsSchema = z.strictObject({
  uncertainty: uncertaintyOption("That is the default."),
  shape: choice(
    [...SHAPE_NAMES, "general"],
    "The shape of a fee. By default it is general: a payment for each prize of each box.",
  ),
  tiers: tiersOption,
  ...dealOptions,
  effort: effortOption("a large instance; a small one needs less"),
  unit: unitOption("Amounts are multiples of this, such as 50 (default auto)."),
  step: stepOption("Shares are multiples of this (default 0.001)."),
  seed: seedOption,
  ties: responding.ties,
  ...reading,
});

export type RobustOptions = z.input<typeof optionsSchema>;
type Wanted = z.output<typeof optionsSchema>;

const benchmarkSchema = z.object({ principalUtility: quantitySchema, risk: riskSchema });

const resultSchema = evaluationSchema.extend({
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

export type RobustResult = z.infer<typeof resultSchema>;

/** A contract for the stated numbers that is only a start for the search gets this part of the effort. */
const AS_A_START = 0.25;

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
function designAsStated(task: PlannedTask, kind: ShapeKind | undefined): { asStated: Outline; lossNotices: Notice[] } {
  const designed = design(task, kind);
  return { asStated: outlineOf(designed), lossNotices: retainerNotices(task, [designed]) };
}

function answer(instance: Instance, wanted: Wanted, settings: Settings): RobustResult {
  const { uncertainty = DEFAULT_UNCERTAINTY, shape = "general", effort = 1, seed = 1, ties = "principal" } = wanted;
  const kind = shape === "general" ? undefined : SHAPES[shape];
  const { boxes, market } = instance;
  const uncertain = { boxes, market, uncertainty };
  // The stages are the design for the stated numbers, the search across scenarios, and the estimates.
  const task = taskFor(instance, wanted, settings, new Plan(3, 3));
  const stage = (k: number): Settings["onProgress"] => partOf(settings.onProgress, k, 2);

  const rounding = roundingFor(task, uncertain, ties, wanted);
  const exactTask = {
    ...task,
    allowance: (rounding ? AS_A_START : 1) * task.allowance,
    onProgress: stage(0),
  };
  const { asStated, lossNotices } = designAsStated(exactTask, kind);
  const others = [offered(asStated.contract, task), ...task.rivals];
  const utilities = others.map((other) => utilityOf(respond(offerOf(boxes, market, other), ties)));

  const allowance = task.plan.next();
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

function tableOf(result: RobustResult): Table {
  const overall = ["description", ...UTILITIES, ...RISK];
  return { rows: prizeRows(result), columns: prizeColumns(result), overall, notices: ifRounded(result) };
}

export const robustOperation: Operation<RobustResult> = {
  name: "robust",
  designs: true,
  summary: "Find a contract that survives wrong numbers",
  description:
    "The contract in round terms with the best mean that a search across scenarios finds. Its `risk` is an estimate.",
  options: optionsSchema,
  example: { shape: "flat", uncertainty: "20%" },
  result: resultSchema,
  table: tableOf,
  run: running(optionsSchema, answer),
};

/**
 * A contract in round terms that earns most on average if the numbers are a little wrong. It is found by sampling, and
 * comes with no proof. Its utilities at the stated numbers are exact, and its `risk` is an estimate.
 * @example robustContract(text, { shape: "flat", uncertainty: "10%", unit: 50 }).description
 */
export const robustContract: WithFormat<RobustOptions, RobustResult> = withFormat(robustOperation);
