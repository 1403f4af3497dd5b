import * as z from "zod";
import { linearOffer } from "../agent/offer.ts";
import { type Response, respond, withRetainer } from "../agent/response.ts";
import { inputError, type Notice } from "../base/errors.ts";
import { PLAN } from "../base/plan.ts";
import { type Deal, isAcceptable, offered } from "../design/deal.ts";
import { designFee } from "../design/fees/design.ts";
import { commission } from "../design/fees/shapes/tiered.ts";
import { payableShare } from "../design/payable/share.ts";
import type { Instance } from "../input/instance.ts";
import { mapPrizes } from "../model/boxes.ts";
import type { Contract, Fee } from "../model/contracts/index.ts";
import type { LinearContract } from "../model/contracts/linear.ts";
import { linearContractSchema } from "../model/contracts/schemas.ts";
import { ONE, type Rational, ZERO } from "../numbers/rational.ts";
import { bestShare } from "../paper/theorem-2-linear/best-share.ts";
import { profitCurve } from "../paper/theorem-2-linear/curve.ts";
import { utilityOf } from "../results/evaluation.ts";
import { noticed } from "../results/notices.ts";
import { exactContract, quantity } from "../results/quantity.ts";
import {
  evaluationSchema,
  type Optimality,
  optimalitySchema,
  payableSchema,
  type Quantity,
  quantitySchema,
} from "../results/schemas.ts";
import { dealOf, type WantedDeal } from "./deal.ts";
import { designNotices, evaluationOf, optimalityOf } from "./design-fields.ts";
import { requireAcceptable } from "./no-acceptable-fee.ts";
import { NO_PAYABLE, roundedFee } from "./payable.ts";
import { type Settings, taskFor } from "./task.ts";

export const linearResultSchema = evaluationSchema.extend({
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

export type LinearResult = z.infer<typeof linearResultSchema>;

interface WantedLinear extends WantedDeal {
  step?: Rational;
  curve?: boolean;
}

/** A share, and the agent's response to it before the retainer. */
interface Share {
  share: Rational;
  response: Response;
}

interface Found extends Share {
  optimality(utility: Quantity): Optimality<"linear">;
  /** With a step, unless no multiple of it was found that meets the minimum. */
  payable?: Share;
  notices: Notice[];
}

/** The paper's method. Nothing, if the deal may stand in the way of its answer. */
function byTangents({ market }: Instance, deal: Deal, step: Rational | undefined): Found | undefined {
  if (deal.maximum) return undefined;
  const share = bestShare(market);
  const response = respond(linearOffer(market, share));
  const rounded = step && payableShare(market, step, share);
  const payable = rounded && { share: rounded, response: respond(linearOffer(market, rounded), "adversarial") };
  // A retainer that makes a loss needs its notice, which the other method gives.
  const withoutLoss = {
    ...deal,
    outsideOption: deal.outsideOption ?? (deal.retainer.n > 0n ? { amount: ZERO } : undefined),
  };
  if (!isAcceptable(withoutLoss, response) || (payable && !isAcceptable(withoutLoss, payable.response)))
    return undefined;
  const proof = { proven: true, method: "linear", status: "optimal", gap: 0, nodes: 0 } as const;
  return { share, response, optimality: (upperBound) => ({ ...proof, upperBound }), payable, notices: [] };
}

/** A linear contract is a percentage whose fee base is the value, so the search for fees can hold it to a deal. */
function asFee(instance: Instance, wanted: WantedDeal, step: Rational | undefined, settings: Settings): Found {
  const boxes = mapPrizes(instance.boxes, (prize) => ({ ...prize, feeBase: undefined }));
  const task = { ...taskFor(instance, wanted, PLAN.fee, settings), boxes };
  const fee = designFee(task, commission);
  requireAcceptable(task, fee, "share of the value");
  const rounded = step && roundedFee(task, fee, { unit: ONE, step }, PLAN.payable);
  const shareOf = (contract: Fee): Rational => fee.shape.termsOf(contract)?.[0] ?? ZERO;
  return {
    share: shareOf(fee.contract),
    response: fee.best.response,
    optimality: (utility) => optimalityOf(fee, utility, "linear", task),
    payable: rounded && { share: shareOf(rounded.contract), response: rounded.best.response },
    notices: [...designNotices(task, [fee]), ...(step && !rounded ? [NO_PAYABLE] : [])],
  };
}

export function answerLinear(instance: Instance, wanted: WantedLinear, settings: Settings): LinearResult {
  const { step } = wanted;
  if (wanted.curve && wanted.maximum) {
    const remedies = [{ label: "Leave the curve out", options: { curve: "false" } }];
    const detail = "The curve is of shares that have no maximum, and a maximum was given.";
    throw inputError("options-conflict", detail, { parameter: "curve", remedies });
  }
  const deal = dealOf(instance, wanted);
  const { maximum, retainer, outsideOption } = deal;
  const found = byTangents(instance, deal, step) ?? asFee(instance, wanted, step, settings);
  const offerOf = ({ share, response }: Share): { contract: LinearContract & Contract; response: Response } => ({
    contract: offered({ type: "linear" as const, share, ...(maximum && { maximum }) }, deal),
    response: withRetainer(response, retainer),
  });
  const offer = offerOf(found);
  const evaluation = evaluationOf({ ...instance, outsideOption }, offer);
  const result: LinearResult = {
    contract: exactContract(offer.contract, instance),
    share: quantity(found.share),
    optimality: found.optimality(evaluation.principalUtility),
    ...evaluation,
    ...noticed(...instance.notices, ...found.notices),
  };
  if (instance.contract) result.benchmarks = { current: utilityOf(respond(instance.offer)) };
  if (step && found.payable) {
    const { contract, response } = offerOf(found.payable);
    result.payable = {
      unit: quantity(step),
      contract: exactContract(contract, instance),
      guaranteedUtility: utilityOf(response),
    };
  }
  if (wanted.curve)
    result.curve = Array.from(profitCurve(instance.market, retainer), (piece) => ({
      share: quantity(piece.share),
      expectedValue: quantity(piece.expectedValue),
      principalUtility: quantity(piece.principalUtility),
    }));
  return result;
}
