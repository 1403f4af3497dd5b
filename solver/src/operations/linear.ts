import * as z from "zod";
import { linearOffer } from "../agent/offer.ts";
import { type Response, respond, withRetainer } from "../agent/response.ts";
import { inputError } from "../base/errors.ts";
import { Plan } from "../base/plan.ts";
import { type Deal, isAcceptable, offered } from "../design/deal.ts";
import { commission } from "../design/fees/shapes/tiered.ts";
import { payableShare } from "../design/rounding/share.ts";
import type { Instance } from "../input/instance.ts";
import { flag } from "../input/options/kinds.ts";
import { reading } from "../input/options/reading.ts";
import { dealOptions } from "../input/options/terms.ts";
import { mapPrizes } from "../model/boxes.ts";
import type { Fee } from "../model/contracts/index.ts";
import { linearContractSchema } from "../model/contracts/schemas.ts";
import { ONE, type Rational, ZERO } from "../numbers/rational.ts";
import { ifRounded, prizeColumns, prizeRows, quantityOf, UTILITIES } from "../output/columns.ts";
import { curveTable } from "../output/curve.ts";
import type { Table } from "../output/table.ts";
import { bestShare } from "../paper/theorem-2-linear/best-share.ts";
import { profitCurve } from "../paper/theorem-2-linear/curve.ts";
import { dealOf } from "../pipeline/deal.ts";
import { evaluationOf } from "../pipeline/design-fields.ts";
import { design, type Finished, finish } from "../pipeline/steps.ts";
import { type Settings, taskFor } from "../pipeline/task.ts";
import { utilityOf } from "../results/evaluation.ts";
import { noticed } from "../results/notices.ts";
import { exactContract, quantity } from "../results/quantity.ts";
import { evaluationSchema, optimalitySchema, payableSchema, quantitySchema } from "../results/schemas.ts";
import { type Operation, running } from "./call.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { stepOption } from "./options.ts";

const optionsSchema = z.strictObject({
  curve: flag("Add the principal's utility at every share."),
  step: stepOption("Add the best share in steps of this size, such as 0.01, under adversarial ties."),
  ...dealOptions,
  ...reading,
});

export type LinearOptions = z.input<typeof optionsSchema>;
type Wanted = z.output<typeof optionsSchema>;

const resultSchema = evaluationSchema.extend({
  contract: linearContractSchema,
  share: quantitySchema,
  optimality: optimalitySchema,
  benchmarks: z.object({ current: quantitySchema }).optional().describe("The utility of the instance's own contract."),
  curve: z
    .array(z.object({ share: quantitySchema, expectedValue: quantitySchema, principalUtility: quantitySchema }))
    .optional()
    .describe(
      "With `curve`: from each `share` up to the next, a share s earns (1 - s) × `expectedValue`, less any retainer.",
    ),
  payable: payableSchema(linearContractSchema),
});

export type LinearResult = z.infer<typeof resultSchema>;

/** A share, and the agent's response to it before the retainer. */
interface Share {
  share: Rational;
  response: Response;
}

interface BestShare extends Pick<Finished<Fee, "linear">, "evaluation" | "optimality" | "notices"> {
  share: Rational;
  /** With a step, unless no multiple of it was found that meets the minimum. */
  payable?: Share;
}

/** The paper's method. Nothing, if the deal may stand in the way of its answer. */
function byTangents(instance: Instance, deal: Deal, step: Rational | undefined): BestShare | undefined {
  const { market } = instance;
  const { maximum, outsideOption, retainer } = deal;
  if (maximum) return undefined;
  const share = bestShare(market);
  const response = respond(linearOffer(market, share));
  const rounded = step && payableShare(market, step, share);
  const payable = rounded && { share: rounded, response: respond(linearOffer(market, rounded), "adversarial") };
  // A retainer that makes a loss needs its notice, which the other method gives.
  const withoutLoss = { ...deal, outsideOption: outsideOption ?? (retainer.n > 0n ? { amount: ZERO } : undefined) };
  if (!isAcceptable(withoutLoss, response) || (payable && !isAcceptable(withoutLoss, payable.response)))
    return undefined;
  const offer = { contract: { type: "linear" as const, share }, response: withRetainer(response, retainer) };
  const evaluation = evaluationOf({ ...instance, outsideOption }, offer);
  const upperBound = evaluation.principalUtility;
  const optimality = { proven: true, method: "linear", status: "optimal", gap: 0, nodes: 0, upperBound } as const;
  return { share, evaluation, optimality, payable, notices: [] };
}

/** A linear contract is a percentage whose fee base is the value, so the search for fees can hold it to a deal. */
function asFee(instance: Instance, wanted: Wanted, settings: Settings): BestShare {
  const { step } = wanted;
  const boxes = mapPrizes(instance.boxes, (prize) => ({ ...prize, feeBase: undefined }));
  const task = { ...taskFor(instance, wanted, settings, new Plan(2, 2)), boxes };
  const fee = design(task, { ...commission, noun: "share of the value" });
  const { offer, rounded, ...finished } = finish(task, fee, "linear" as const, step && { unit: ONE, step });
  const shareOf = (contract: Fee): Rational => fee.shape.termsOf(contract)?.[0] ?? ZERO;
  const payable = rounded && { share: shareOf(rounded.contract), response: rounded.best.response };
  return { ...finished, share: shareOf(offer.contract), payable };
}

function answer(instance: Instance, wanted: Wanted, settings: Settings): LinearResult {
  const { step } = wanted;
  if (wanted.curve && wanted.maximum) {
    const remedies = [{ label: "Leave the curve out", options: { curve: "false" } }];
    const detail = "The curve is of shares that have no maximum, and a maximum was given.";
    throw inputError("options-conflict", detail, { parameter: "curve", remedies });
  }
  const deal = dealOf(instance, wanted);
  const { maximum, retainer } = deal;
  const { share, evaluation, optimality, payable, notices } =
    byTangents(instance, deal, step) ?? asFee(instance, wanted, settings);
  const contractOf = (share: Rational): LinearResult["contract"] =>
    exactContract(offered({ type: "linear" as const, share, ...(maximum && { maximum }) }, deal), instance);
  const result: LinearResult = {
    contract: contractOf(share),
    share: quantity(share),
    optimality,
    ...evaluation,
    ...noticed(...instance.notices, ...notices),
  };
  if (instance.contract) result.benchmarks = { current: utilityOf(respond(instance.offer)) };
  if (step && payable)
    result.payable = {
      unit: quantity(step),
      contract: contractOf(payable.share),
      guaranteedUtility: utilityOf(withRetainer(payable.response, retainer)),
    };
  if (wanted.curve)
    result.curve = Array.from(profitCurve(instance.market, retainer), (piece) => ({
      share: quantity(piece.share),
      expectedValue: quantity(piece.expectedValue),
      principalUtility: quantity(piece.principalUtility),
    }));
  return result;
}

function tableOf(result: LinearResult): Table {
  if (result.curve) return curveTable(result.curve, result.contract.retainer);
  const payable = { contract: { share: quantityOf(result.payable?.contract.share) } };
  return {
    rows: prizeRows(result, () => ({ payable })),
    columns: [...prizeColumns(result), "payable.contract.share"],
    overall: ["share", ...UTILITIES, "payable.guaranteedUtility"],
    notices: ifRounded(result),
  };
}

export const linearOperation: Operation<LinearResult> = {
  name: "linear",
  designs: true,
  summary: "Find the best share of the value",
  description: "The linear contract that leaves the principal most; of several, the one with the smallest share.",
  options: optionsSchema,
  example: { step: "1%" },
  result: resultSchema,
  table: tableOf,
  run: running(optionsSchema, answer),
};

/**
 * The linear contract, a share of the value, that earns the principal most; of several, the smallest.
 * @example optimalLinearContract(text, { step: "1%" }).payable?.contract.share
 */
export const optimalLinearContract: WithFormat<LinearOptions, LinearResult> = withFormat(linearOperation);
