import * as z from "zod";
import { linearOffer } from "../agent/offer.ts";
import { agentUtility, reduced, respond } from "../agent/response.ts";
import { remaining, spent, UNITS_PER_MS } from "../budget.ts";
import { type EssentialBox, essentialBoxes, spread } from "../contracts/essential.ts";
import { type Brief, designGeneral } from "../contracts/general/design.ts";
import { withinValue } from "../contracts/general/payments.ts";
import { bestShare } from "../contracts/linear/best-share.ts";
import { CLASSES, chooseMethod, type GeneralMethod } from "../contracts/method.ts";
import { payablePayments } from "../contracts/payable/payments.ts";
import { type Scored, score, stronger } from "../contracts/scored.ts";
import type { Input, Instance } from "../input/instance.ts";
import { bounded, choice, exact, reading } from "../input/options.ts";
import { MAX_EFFORT } from "../limits.ts";
import { compare, ONE, type Rational, reduce, reduceOver, ZERO } from "../numbers/rational.ts";
import { paymentsOf } from "../payments.ts";
import { exactContract } from "../results/contract.ts";
import { describeResponse, utilityOf } from "../results/evaluation.ts";
import { quantity } from "../results/quantity.ts";
import {
  evaluationSchema,
  generalContractSchema,
  optimalitySchema,
  payableSchema,
  quantitySchema,
} from "../results/schemas.ts";
import { call, type Operation, type Settings } from "./call.ts";

const optionsSchema = z.strictObject({
  method: choice(["auto", "no-agent-value", "binary", "iid", "general"], "Force a method. By default one is chosen."),
  effort: bounded("number", 0, MAX_EFFORT, "Work for the general method, in about seconds (default 1)."),
  unit: exact(
    (x) => x.n > 0n,
    "A unit is above 0. For cents write 0.01.",
    "Add a contract in whole multiples of this amount, such as 0.01, that holds under adversarial ties.",
  ),
  ...reading,
});

const resultSchema = evaluationSchema.extend({
  contract: generalContractSchema,
  optimality: optimalitySchema,
  benchmarks: z
    .object({
      noContract: quantitySchema,
      linear: quantitySchema,
      linearShare: quantitySchema,
      current: quantitySchema.optional(),
      firstBest: quantitySchema,
    })
    .describe("The principal's utility under other contracts, and the most that both sides can gain together."),
  payable: payableSchema(generalContractSchema),
});

export type OptimalOptions = z.input<typeof optionsSchema>;
export type OptimalResult = z.infer<typeof resultSchema>;

/** The contracts to compare with, and the bound: the first-best surplus less what the agent gets unpaid. */
function baselines({ market, contract, offer }: Instance): {
  benchmarks: OptimalResult["benchmarks"];
  share: Rational;
  upperBound: Rational;
} {
  const share = bestShare(market);
  const [unpaid, linear, firstBest] = [ZERO, share, ONE].map((rate) => respond(linearOffer(market, rate)));
  const benchmarks = {
    noContract: utilityOf(unpaid),
    linear: utilityOf(linear),
    linearShare: quantity(share),
    ...(contract && { current: utilityOf(respond(offer)) }),
    firstBest: quantity(reduced(firstBest, agentUtility(firstBest))),
  };
  const n = firstBest.fixed + firstBest.rest - unpaid.fixed;
  return { benchmarks, share, upperBound: reduceOver({ n, d: market.denominator }, market.primes) };
}

/** The general method's contract, or the instance's own if a search that was cut off did not reach it. */
function searchGeneral(
  { boxes, market, contract }: Instance,
  essential: EssentialBox[],
  brief: Brief,
): { best: Scored; upperBound: Rational } {
  const { payments, upperBound } = designGeneral(essential, brief);
  const best = score(market, spread(boxes, essential, payments));
  if (!contract || contract.type === "linear" || compare(best.utility, upperBound) === 0) return { best, upperBound };
  const paid = paymentsOf(boxes, contract);
  const current = boxes.map((box) => box.prizes.map(() => ZERO));
  for (const { index } of essential) current[index] = withinValue(boxes[index], paid[index]);
  return { best: stronger(best, score(market, current)), upperBound };
}

/** A contract by the chosen method. It comes without a bound when a theorem already shows that it is optimal. */
function design(
  instance: Instance,
  essential: EssentialBox[],
  method: GeneralMethod,
  brief: Brief,
): { best: Scored; upperBound?: Rational } {
  if (method === "general" && essential.length > 0) return searchGeneral(instance, essential, brief);
  const payments = method === "general" ? [] : CLASSES[method].solve(essential);
  return { best: score(instance.market, spread(instance.boxes, essential, payments)) };
}

/**
 * The best contract, with a payment for each prize. If the effort runs out before a proof, it is the best one found,
 * and `optimality.upperBound` says how much more any contract could earn.
 * @example optimalContract(text, { unit: 0.01 }).payable?.contract.payments
 */
export function optimalContract(input: Input, options: OptimalOptions = {}, settings: Settings = {}): OptimalResult {
  return call(optionsSchema, input, options, settings, (instance, { method: wanted = "auto", effort = 1, unit }) => {
    const { boxes, market } = instance;
    const warnings = [...instance.warnings];
    const essential = essentialBoxes(boxes);
    const method = chooseMethod(essential, wanted);
    const { benchmarks, share, upperBound: simpleBound } = baselines(instance);

    // Finishing takes about as much work as getting here did, and a payable contract needs its share too.
    const affordable = Math.max(0, (remaining() - 1.5 * spent()) * (unit ? 0.6 : 0.9));
    const allowance = Math.min(effort * 1000 * UNITS_PER_MS, affordable);
    const brief = { share, upperBound: simpleBound, allowance, onProgress: settings.onProgress };
    const { best, upperBound } = design(instance, essential, method, brief);
    const proven = !upperBound || compare(best.utility, upperBound) === 0;
    if (!proven && allowance === affordable) {
      warnings.push(
        "The work budget ended the search before the effort was used up. The command line has no such budget.",
      );
    }

    const evaluation = describeResponse(
      boxes,
      { type: "general", payments: best.payments },
      best.response,
      "principal",
    );
    const bound = proven
      ? evaluation.principalUtility
      : quantity(upperBound === simpleBound ? upperBound : reduce(upperBound));
    const result: OptimalResult = {
      contract: exactContract({ type: "general", payments: best.payments }),
      optimality: { proven, upperBound: bound, method },
      benchmarks,
      ...evaluation,
      warnings,
    };
    if (unit) {
      const { payments, response } = payablePayments(boxes, market, best, unit);
      result.payable = {
        unit: quantity(unit),
        contract: exactContract({ type: "general", payments }),
        guaranteedUtility: utilityOf(response),
      };
    }
    return result;
  });
}

export const optimalOperation: Operation<OptimalResult> = {
  name: "optimal",
  designs: true,
  summary: "Find the best contract",
  description: "A payment for each prize. `optimality` says whether it is proven best, and bounds every other.",
  options: optionsSchema,
  result: resultSchema,
  run: optimalContract,
};
