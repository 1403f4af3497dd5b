// What a given contract earns.

import type * as z from "zod";
import { scaleMarket } from "../agent/market.ts";
import { linearOffer, offerOf } from "../agent/offer.ts";
import { principalUtility, type Response, respond } from "../agent/response.ts";
import type { Notice } from "../base/errors.ts";
import type { Instance } from "../input/instance.ts";
import { instanceOf } from "../input/instance.ts";
import type { Reading } from "../input/options/reading.ts";
import type { Ties } from "../model/boxes.ts";
import { listed, refusingBelow } from "../model/boxes.ts";
import { type Contract, NO_CONTRACT } from "../model/contracts/index.ts";
import type { Rational } from "../numbers/rational.ts";
import { add, compare, floor, max, reduce, whole, ZERO } from "../numbers/rational.ts";
import { distinct } from "../numbers/sort.ts";
import { noticed } from "../results/notices.ts";
import { exactContract, quantity } from "../results/quantity.ts";
import { evaluationSchema, quantitySchema } from "../results/schemas.ts";
import { outsideOptionOf } from "./deal.ts";
import { evaluationOf } from "./design-fields.ts";

export interface WantedResponse {
  share?: Rational;
  ties?: Ties;
  agentMinimum?: Rational;
}

/** The response to the `share` option if it is given, and otherwise to the instance's own contract. */
export function respondTo(
  instance: Instance,
  share: Rational | undefined,
  ties: Ties,
): { contract: Contract; response: Response; notices: Notice[] } {
  const notices = [...instance.notices];
  if (share && instance.contract)
    notices.push({
      code: "share-replaces-contract",
      detail: "The option share was used in place of the instance's contract.",
      parameter: "share",
    });
  return {
    contract: share ? { type: "linear", share } : (instance.contract ?? NO_CONTRACT),
    response: respond(share ? linearOffer(instance.market, share) : instance.offer, ties),
    notices,
  };
}

export const evaluateResultSchema = evaluationSchema.extend({
  refuseBelow: quantitySchema
    .optional()
    .describe("With `refuseBelow=best`: the amount that is best for the principal."),
});

export type EvaluateResult = z.infer<typeof evaluateResultSchema>;

/**
 * The threshold for refusing at which the principal keeps most, and the lowest of those that tie. Only the values of
 * the results need be tried, and one above them all, at which she refuses everything.
 */
function bestRefusal({ unrefused, refuseBelow = ZERO, picks }: Instance, contract: Contract, ties: Ties): Rational {
  const values = listed(unrefused).flatMap(({ prizes }) => prizes.map(({ principalValue }) => principalValue));
  const aboveAll = whole(floor(values.reduce(max, refuseBelow)) + 1n);
  const thresholds = distinct([refuseBelow, ...values, aboveAll].filter((value) => compare(value, refuseBelow) >= 0));
  const kept = thresholds.map((threshold) => {
    const boxes = refusingBelow(unrefused, threshold);
    return principalUtility(respond(offerOf(boxes, scaleMarket(boxes, picks), contract), ties));
  });
  return thresholds[kept.reduce((best, each, k) => (compare(each, kept[best]) > 0 ? k : best), 0)];
}

export function answerEvaluate(
  instance: Instance,
  wanted: WantedResponse & Pick<Reading, "refuseBelow" | "baseline">,
): EvaluateResult {
  const { share, agentMinimum, ties = "principal" } = wanted;
  const { contract, response, notices } = respondTo(instance, share, ties);
  if (wanted.refuseBelow === "best") {
    // The option is in values as they are written, which is before a baseline is taken off.
    const refuseBelow = reduce(add(bestRefusal(instance, contract, ties), instance.written.baseline ?? ZERO));
    const { warnings, notices, ...result } = answerEvaluate(instanceOf(instance, { refuseBelow }), {
      share,
      agentMinimum,
      ties,
    });
    return { ...result, refuseBelow: quantity(reduce(add(refuseBelow, wanted.baseline ?? ZERO))), warnings, notices };
  }
  const outsideOption = outsideOptionOf(instance, agentMinimum);
  return {
    contract: exactContract(contract, instance),
    ...evaluationOf({ ...instance, outsideOption }, { contract, response }, ties),
    ...noticed(...notices),
  };
}
