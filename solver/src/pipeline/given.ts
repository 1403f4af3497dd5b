// The contract that an operation examines, as opposed to one that it designs.

import { linearOffer } from "../agent/offer.ts";
import { type Response, respond } from "../agent/response.ts";
import type { Notice } from "../base/errors.ts";
import type { Instance } from "../input/instance.ts";
import type { Ties } from "../model/boxes.ts";
import { type Contract, NO_CONTRACT } from "../model/contracts/index.ts";
import type { Rational } from "../numbers/rational.ts";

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
