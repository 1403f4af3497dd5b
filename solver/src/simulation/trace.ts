import type { Policy } from "../agent/policy.ts";
import { fairCapOf, type Ranking } from "../agent/ranking.ts";
import { emit } from "../budget.ts";
import type { Ties } from "../model.ts";
import { toDouble } from "../numbers/double.ts";
import { accumulate, compare, type Rational, reduce, subtract, ZERO } from "../numbers/rational.ts";
import { quantity } from "../results/quantity.ts";
import type { Pick, Trace, TraceStep } from "./schema.ts";
import type { Searcher } from "./searcher.ts";

export interface Payoffs {
  payment: Rational;
  toAgent: Rational;
  toPrincipal: Rational;
}

export interface Scene {
  ranking: Ranking;
  policy: Policy;
  ties: Ties;
  costOf(box: number): Rational;
  payoffsOf(pick: Pick | null): Payoffs;
}

function shown(x: Rational): string {
  return String(Number(toDouble(x).toPrecision(6)));
}

/** Why the agent opens a box, or stops before it, given what it holds. */
function reasonAt({ ranking, ties, payoffsOf }: Scene, box: number, holding: Pick | null, opens: boolean): string {
  const cap = fairCapOf(ranking, box);
  const { toAgent } = payoffsOf(holding);
  const inHand = holding
    ? `the ${shown(toAgent)} that the prize in hand gives the agent`
    : "the 0 of selecting nothing";
  if (compare(cap, toAgent) !== 0) {
    return opens
      ? `This box's fair cap, ${shown(cap)}, is the highest left, and is above ${inHand}.`
      : `The highest fair cap left, ${shown(cap)}, is below ${inHand}, so more search is not worth its cost.`;
  }
  const effect = `${opens ? "opening the box" : "stopping"} is ${ties === "principal" ? "no worse" : "no better"} for the principal`;
  return `The highest fair cap left equals ${inHand}. The agent is indifferent, and ${effect}.`;
}

/** The searcher's last run, step by step. */
export function traceOf(scene: Scene, { found, steps: taken }: Searcher): Trace {
  const { order, prizeRanks } = scene.policy;
  const { market } = scene.ranking.offer;
  const steps: TraceStep[] = [];
  let holding = null as Pick | null;
  let cost = ZERO;
  for (const [step, box] of order.slice(0, taken).entries()) {
    emit(260);
    const reason = reasonAt(scene, box, holding, true);
    const prize = found[step];
    if (prizeRanks[box][prize] > (holding ? prizeRanks[holding.box][holding.prize] : 0)) holding = { box, prize };
    steps.push({ box, prize, holding, reason });
    cost = accumulate(cost, scene.costOf(box));
  }
  const nextCap = scene.ranking.order.filter((item) => item >= market.prizeCount)[taken];
  const { payment, toAgent, toPrincipal } = scene.payoffsOf(holding);
  return {
    steps,
    stopReason:
      nextCap === undefined ? "Every box has been opened." : reasonAt(scene, market.boxOf[nextCap], holding, false),
    selected: holding,
    principalPayoff: quantity(reduce(toPrincipal)),
    agentPayoff: quantity(reduce(subtract(toAgent, cost))),
    payment: quantity(payment),
    cost: quantity(reduce(cost)),
  };
}
