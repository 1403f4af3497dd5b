import * as z from "zod";
import { principalUtility, type Response, respond } from "../agent/response.ts";
import { designAll } from "../contracts/comparison.ts";
import type { Designed } from "../contracts/designed.ts";
import { obstacleTo, SHAPE_NAMES } from "../contracts/fees/shapes/index.ts";
import { payablePayments } from "../contracts/payable/payments.ts";
import { type Input, NO_CONTRACT } from "../input/instance.ts";
import { effortOption, reading, tiersOption } from "../input/options.ts";
import type { Contract } from "../model.ts";
import { toDouble } from "../numbers/double.ts";
import { divide, reduce, subtract } from "../numbers/rational.ts";
import { exactContract } from "../results/contract.ts";
import { expectationsOf } from "../results/evaluation.ts";
import { quantity } from "../results/quantity.ts";
import {
  descriptionSchema,
  evaluationSchema,
  optimalitySchema,
  payableFeeSchema,
  quantitySchema,
  warningsSchema,
} from "../results/schemas.ts";
import { inWords } from "../results/words.ts";
import { call, type Operation, type Settings } from "./call.ts";
import {
  CUT_BY_BUDGET,
  optimalityOf,
  payableFee,
  payableOf,
  payableOptions,
  roundingOf,
  taskFor,
} from "./designing.ts";

const optionsSchema = z.strictObject({
  tiers: tiersOption,
  effort: effortOption("each row"),
  ...payableOptions,
  ...reading,
});

const rowSchema = z
  .object({
    shape: z.enum(["none", "current", ...SHAPE_NAMES, "general"]),
    description: descriptionSchema,
    ...evaluationSchema.pick({
      contract: true,
      principalUtility: true,
      agentUtility: true,
      expectedPayment: true,
      expectedCost: true,
    }).shape,
    loss: quantitySchema.describe("How much less the principal keeps than in the row `general`."),
    partKept: z.number().describe("Her utility as a part of that row's; 1 if both are 0."),
    optimality: optimalitySchema
      .extend({ method: z.enum([...SHAPE_NAMES, ...optimalitySchema.shape.method.options]) })
      .optional()
      .describe("About contracts of this shape. The rows `none` and `current` are not designed, and have none."),
    payable: payableFeeSchema.optional(),
  })
  .meta({ id: "ComparisonRow" });

const resultSchema = z.object({
  rows: z.array(rowSchema).describe("No contract, the instance's own, each shape that applies, and the optimum."),
  omitted: z
    .array(z.object({ shape: z.enum(SHAPE_NAMES), reason: z.string() }))
    .describe("The shapes that do not apply."),
  firstBest: quantitySchema.describe("The most that both sides can gain together."),
  warnings: warningsSchema,
});

export type CompareOptions = z.input<typeof optionsSchema>;
export type Comparison = z.infer<typeof resultSchema>;
type Row = z.infer<typeof rowSchema>;

/**
 * The best contract of every shape side by side, with what each simplification costs.
 * @example compare(text, { tiers: [5000, 10000] }).rows.map((row) => row.description)
 */
export function compare(input: Input, options: CompareOptions = {}, settings: Settings = {}): Comparison {
  return call(optionsSchema, input, options, settings, (instance, checked) => {
    const { boxes, market } = instance;
    const { tiers, effort = 1 } = checked;
    const rounding = roundingOf(checked);
    const omitted = SHAPE_NAMES.flatMap((shape) => {
      const obstacle = obstacleTo(shape, boxes, tiers);
      return obstacle ? [{ shape, reason: obstacle.issues[0].detail }] : [];
    });
    const names = SHAPE_NAMES.filter((name) => !omitted.some(({ shape }) => shape === name));
    const task = taskFor(instance, { effort, part: (rounding ? 0.5 : 0.8) / (names.length + 1), results: 3 }, settings);
    const { fees, optimum } = designAll(task, names, tiers);

    const most = optimum.best.utility;
    const rowOf = (shape: Row["shape"], contract: Contract, response: Response): Row => {
      const utility = principalUtility(response);
      return {
        shape,
        description: inWords(contract, boxes),
        contract: exactContract(contract),
        ...expectationsOf(response),
        loss: quantity(reduce(subtract(most, utility))),
        partKept: most.n === 0n ? Number(utility.n === 0n) : toDouble(divide(utility, most)),
      };
    };
    const designedRow = (
      shape: Row["shape"],
      designed: Designed,
      method: NonNullable<Row["optimality"]>["method"],
    ): Row => {
      const row = rowOf(shape, designed.contract, designed.best.response);
      return { ...row, optimality: optimalityOf(designed, row.principalUtility, method, task) };
    };
    const given = [rowOf("none", NO_CONTRACT, task.baselines.unpaid)];
    if (instance.contract) given.push(rowOf("current", instance.contract, respond(instance.offer)));
    const shaped = fees.map((fee, k) => designedRow(names[k], fee, names[k]));
    const general = designedRow("general", optimum, optimum.method);
    if (rounding) {
      for (const [k, fee] of fees.entries())
        shaped[k].payable = payableFee(task, fee, rounding, 0.5 / (fees.length + 1 - k));
      const best = payablePayments(boxes, market, optimum.best, rounding.unit);
      general.payable = payableOf({ type: "general", payments: best.payments }, best, rounding, task);
    }

    const rows = [...given, ...shaped, general];
    const isCut = task.isCut && rows.some(({ optimality }) => optimality?.proven === false);
    const warnings = [...instance.warnings, ...(isCut ? [CUT_BY_BUDGET] : [])];
    return { rows, omitted, firstBest: quantity(task.baselines.firstBest), warnings };
  });
}

export const compareOperation: Operation<Comparison> = {
  name: "compare",
  designs: false,
  summary: "Compare the best fee of every shape",
  description: "No contract, the instance's own, the best fee of each shape and the best contract, side by side.",
  options: optionsSchema,
  result: resultSchema,
  run: compare,
};
