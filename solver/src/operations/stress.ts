import * as z from "zod";
import { grouped } from "../base/errors.ts";
import { DEFAULT_LIMITS } from "../base/limits.ts";
import { Plan } from "../base/plan.ts";
import { partOf, reporter } from "../base/progress.ts";
import { score } from "../design/scored.ts";
import type { Instance } from "../input/instance.ts";
import { bounded } from "../input/options/kinds.ts";
import { reading } from "../input/options/reading.ts";
import { minimumOption, uncertaintyOption } from "../input/options/terms.ts";
import { paymentsOf } from "../model/contracts/index.ts";
import { RISK, within } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { outsideOptionOf } from "../pipeline/deal.ts";
import { evaluationOf } from "../pipeline/design-fields.ts";
import { respondTo } from "../pipeline/given.ts";
import type { Settings } from "../pipeline/task.ts";
import { noticed } from "../results/notices.ts";
import { exactContract, quantity } from "../results/quantity.ts";
import { evaluationSchema, quantitySchema } from "../results/schemas.ts";
import { DEFAULT_SCENARIOS, riskSchema, risksOf, sampleNotices } from "../uncertainty/risk.ts";
import { DEFAULT_UNCERTAINTY } from "../uncertainty/scenarios.ts";
import { sensitivityOf, sensitivitySchema } from "../uncertainty/sensitivity/index.ts";
import { type Operation, running } from "./call.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { responding, scenariosOption, seedOption } from "./options.ts";

/** Each exact utility has digits for every box, so the sensitivity of all boxes grows with the square of their number. */
const USUAL_BOXES = 100;

const optionsSchema = z.strictObject({
  uncertainty: uncertaintyOption("That is the default."),
  scenarios: scenariosOption,
  seed: seedOption,
  sensitivityBoxes: bounded(
    "whole number",
    0,
    DEFAULT_LIMITS.boxes,
    `The sensitivity covers this many boxes, those that the agent would open first (default ${USUAL_BOXES}).`,
  ),
  ...responding,
  agentMinimum: minimumOption,
  ...reading,
});

export type StressOptions = z.input<typeof optionsSchema>;
type Wanted = z.output<typeof optionsSchema>;

const resultSchema = evaluationSchema.extend({
  uncertainty: quantitySchema,
  seed: z.int(),
  risk: riskSchema,
  sensitivity: z
    .array(sensitivitySchema)
    .describe("Each cost and each positive agent value, moved alone. The worst comes first."),
});

export type StressResult = z.infer<typeof resultSchema>;

function answer(instance: Instance, wanted: Wanted, settings: Settings): StressResult {
  const {
    uncertainty = DEFAULT_UNCERTAINTY,
    scenarios: count = DEFAULT_SCENARIOS,
    seed = 1,
    sensitivityBoxes: mostBoxes = USUAL_BOXES,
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

  const plan = new Plan(2, 0);
  const sampling = {
    seed,
    ties,
    count,
    outsideOption,
    allowance: plan.next(),
    onProgress: partOf(settings.onProgress, 0, 2),
  };
  const [risk] = risksOf(uncertain, [contract], sampling);
  notices.push(...sampleNotices(risk, count));

  const allowance = plan.next();
  const report = reporter(allowance, partOf(settings.onProgress, 1, 2));
  const onStep = (fraction: number): void => report(risk.mean, Number.POSITIVE_INFINITY, fraction);
  const { entries, leftOut } = sensitivityOf(uncertain, table, { ties, mostBoxes, allowance, onStep });
  if (market.boxCount > mostBoxes)
    notices.push({
      code: "sensitivity-of-first-boxes",
      detail: `The sensitivity covers the ${grouped(mostBoxes)} of ${grouped(market.boxCount)} boxes that the agent would open first. The estimates cover all.`,
      parameter: "sensitivityBoxes",
      remedies: [{ label: "Cover every box", options: { sensitivityBoxes: String(market.boxCount) } }],
    });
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

function tableOf({ sensitivity, boxes }: StressResult): Table {
  const ends = ["range", "stable"].flatMap((interval) => within(interval, ["from", "to"]));
  return {
    rows: sensitivity.map((entry) => {
      const { name, prizes } = boxes[entry.box];
      return { ...entry, box: name, prize: entry.prize === undefined ? undefined : prizes[entry.prize].name };
    }),
    columns: ["pointer", "box", "prize", "stated", "least", "leastAt", ...ends, "utilityBelow", "utilityAbove"],
    overall: ["principalUtility", "agentUtility", "accepted", ...RISK],
  };
}

export const stressOperation: Operation<StressResult> = {
  name: "stress",
  designs: false,
  summary: "Test a contract against wrong numbers",
  description:
    "The estimated spread of what the instance's `contract` earns, and its exact sensitivity to each number.",
  options: optionsSchema,
  example: { contract: "flat:3800@9000" },
  result: resultSchema,
  table: tableOf,
  run: running(optionsSchema, answer),
};

/**
 * What the instance's contract earns if the numbers are a little wrong: estimates across random scenarios, and the
 * exact effect of each cost and agent value.
 * @example stress(text, { contract: "flat:2200", uncertainty: "10%" }).risk.p5
 */
export const stress: WithFormat<StressOptions, StressResult> = withFormat(stressOperation);
