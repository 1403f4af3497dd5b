// Whether the agent signs in a scenario, and what the principal is left with if it does not.
import type { OutsideOption } from "../design/deal.ts";
import type { Ties } from "../model/boxes.ts";
import { paymentsOf } from "../model/contracts/index.ts";
import { toDouble } from "../numbers/double.ts";
import { ZERO } from "../numbers/rational.ts";
import { ScenarioAgent } from "./scenario-agent.ts";
import type { Scenario, Uncertain } from "./scenarios.ts";

/** What each side gets in one scenario if the agent declines. */
export interface Fallback {
  agent: number;
  principal: number;
}

/**
 * A contract that leaves the agent exactly its minimum in a scenario can come out a rounding error short in doubles.
 * An agent signs at a tie, so a shortfall of this part of the amounts involved is not held against the contract.
 */
const ROUNDING = 1e-12;

export function fallbacksOf(
  instance: Uncertain,
  ties: Ties,
  outsideOption: OutsideOption | undefined,
): (scenario: Scenario) => Fallback {
  const { amount, contract } = outsideOption ?? {};
  if (!contract) {
    const fixed = { agent: amount ? toDouble(amount) : Number.NEGATIVE_INFINITY, principal: 0 };
    return () => fixed;
  }
  const retainer = toDouble(contract.retainer ?? ZERO);
  const current = new ScenarioAgent(instance, ties);
  current.offer(paymentsOf(instance.boxes, contract));
  return (scenario) => {
    const principal = current.utilityIn(scenario) - retainer;
    return { agent: current.agentUtility + retainer, principal };
  };
}

/** For the utilities of a contract in a scenario, with its retainer counted. */
export function signs(agentUtility: number, principalUtility: number, fallback: Fallback): boolean {
  return agentUtility + ROUNDING * (Math.abs(agentUtility) + Math.abs(principalUtility)) >= fallback.agent;
}
