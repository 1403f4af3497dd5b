// What the tests of designs under a deal share.
import * as fc from "fast-check";
import { expect } from "vitest";
import { InputError } from "../../solver/src/index.ts";
import { backwardInduction } from "../reference/backward-induction.ts";
import { boxesOf, F } from "../reference/model.ts";

/** The result, or undefined if no fee is acceptable. */
export function unlessRefused(call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof InputError && error.issues[0].code === "no-acceptable-fee") return undefined;
    throw error;
  }
}

/** What a contract as written gives each side, by backward induction, and its largest payment. */
export function outcomeOf({ boxes, picks = 1, refuseBelow }, contract, favour = 1) {
  const paid = boxesOf({ boxes, contract, refuseBelow });
  const { agent, principal } = backwardInduction(paid, favour, Number(picks));
  const retainer = F(contract.retainer ?? 0);
  const payments = paid.flatMap(({ prizes }) => prizes.map(({ t }) => t));
  return { agent: agent.add(retainer), principal: principal.sub(retainer), payments };
}

export function expectToMeet(instance, contract, { agentMinimum = 0, retainer = 0, maximum }) {
  const { agent, payments } = outcomeOf(instance, contract);
  expect(agent.gte(F(agentMinimum))).toBe(true);
  expect(F(contract.retainer ?? 0).toFraction()).toBe(F(retainer).toFraction());
  if (maximum) expect(payments.filter((payment) => payment.gt(F(maximum)))).toEqual([]);
}

export const quarters = (min, max) => fc.integer({ min, max }).map((n) => `${n}/4`);
export const deals = fc.record(
  { agentMinimum: quarters(0, 40), retainer: quarters(0, 4), maximum: quarters(1, 24) },
  { requiredKeys: ["agentMinimum"] },
);
