// What a design is held to. The searches leave the retainer out of every contract, since it changes nothing in the
// agent's search. They lower the agent's minimum by it, and it is added to the contract that they return.
import { agentUtility, principalUtility, type Response } from "../agent/response.ts";
import type { Contract } from "../model/contracts/index.ts";
import { compare, type Rational } from "../numbers/rational.ts";
import type { Scored } from "./scored.ts";

/** What the agent gets if it does not sign. */
export interface OutsideOption {
  /** At the stated numbers. */
  amount: Rational;
  /** The contract that both sides then stay on, if the amount is what that one gives the agent. */
  contract?: Contract;
}

export interface Deal {
  /** Without one, the agent signs anything. */
  outsideOption?: OutsideOption;
  /** Every designed contract also pays this, whatever is found. */
  retainer: Rational;
  /** What the agent must net apart from the retainer. It is 0 or less where any contract will do. */
  agentMinimum: Rational;
  /** No prize is paid more. */
  maximum?: Rational;
}

/** Whether the deal rules out any contract, by a minimum or a maximum. */
export function isHeld({ agentMinimum, maximum }: Deal): boolean {
  return agentMinimum.n > 0n || maximum !== undefined;
}

/** Whether the agent signs a contract that has no retainer yet, given its response. */
export function meetsMinimum({ agentMinimum }: Pick<Deal, "agentMinimum">, response: Response): boolean {
  return agentMinimum.n <= 0n || compare(agentUtility(response), agentMinimum) >= 0;
}

/** Whether the principal would rather have the first contract: one that the agent signs, and then one that earns more. */
export function isPreferred(deal: Deal, first: Scored, second: Scored): boolean {
  const signs = Number(meetsMinimum(deal, first.response)) - Number(meetsMinimum(deal, second.response));
  return (signs || compare(first.utility, second.utility)) > 0;
}

/** Where the agent may decline, so may the principal: she signs only if the contract earns her its retainer. */
export function isAcceptable(deal: Deal, response: Response): boolean {
  return (
    !deal.outsideOption || (meetsMinimum(deal, response) && compare(principalUtility(response), deal.retainer) >= 0)
  );
}

/** A designed contract as it is offered. */
export function offered<Written extends Contract>(contract: Written, { retainer }: Deal): Written {
  return retainer.n === 0n ? contract : { ...contract, retainer };
}
