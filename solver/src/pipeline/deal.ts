// From the options to the deal that a design is held to.
import { agentUtility, type Response, reduced, respond } from "../agent/response.ts";
import { inputError } from "../base/errors.ts";
import type { Deal, OutsideOption } from "../design/deal.ts";
import type { Instance } from "../input/instance.ts";
import { compare, lessShort, type Rational, ZERO } from "../numbers/rational.ts";

export interface WantedDeal {
  agentMinimum?: Rational | "current";
  retainer?: Rational;
  maximum?: Rational;
}

export function outsideOptionOf(instance: Instance, option: WantedDeal["agentMinimum"]): OutsideOption | undefined {
  const wanted = option ?? instance.agentMinimum;
  if (wanted !== "current") return wanted && { amount: wanted };
  if (!instance.contract) {
    const detail =
      "The agent's minimum is to be what it nets under the current contract, and there is no current contract. " +
      "Give today's fee, or give the minimum as an amount.";
    const place = option ? { parameter: "agentMinimum" } : { pointer: "/agentMinimum" };
    const remedies = [{ label: "Let the agent sign for any gain", options: { agentMinimum: "0" } }];
    throw inputError("no-current-contract", detail, { ...place, remedies });
  }
  const response = respond(instance.offer);
  return { amount: reduced(response, agentUtility(response)), contract: instance.contract };
}

export function dealOf(instance: Instance, { agentMinimum, retainer = ZERO, maximum }: WantedDeal): Deal {
  const outsideOption = outsideOptionOf(instance, agentMinimum);
  const net = outsideOption ? lessShort(outsideOption.amount, retainer) : ZERO;
  return { outsideOption, retainer, agentMinimum: net, maximum };
}

/** Whether the agent signs a contract as it is offered. */
export function accepts({ amount }: OutsideOption, response: Response): boolean {
  return compare(agentUtility(response), amount) >= 0;
}
