// What a given contract earns.

import { linearOffer } from "../agent/offer.ts";
import { type Response, respond } from "../agent/response.ts";
import type { Notice } from "../base/errors.ts";
import type { Instance } from "../input/instance.ts";
import type { Ties } from "../model/boxes.ts";
import { type Contract, NO_CONTRACT } from "../model/contracts/index.ts";
import type { Rational } from "../numbers/rational.ts";
import { noticed } from "../results/notices.ts";
import { exactContract } from "../results/quantity.ts";
import type { Evaluation } from "../results/schemas.ts";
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

export function answerEvaluate(
  instance: Instance,
  { share, agentMinimum, ties = "principal" }: WantedResponse,
): Evaluation {
  const { contract, response, notices } = respondTo(instance, share, ties);
  const outsideOption = outsideOptionOf(instance, agentMinimum);
  return {
    contract: exactContract(contract),
    ...evaluationOf({ boxes: instance.boxes, outsideOption }, { contract, response }, ties),
    ...noticed(...notices),
  };
}
