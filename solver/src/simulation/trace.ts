import type { Policy } from "../agent/policy.ts";
import { fairCapOf, type Ranking } from "../agent/ranking.ts";
import { emit } from "../base/budget.ts";
import type { Box, Payments, Ties } from "../model/boxes.ts";
import { toDouble } from "../numbers/double.ts";
import { accumulate, compare, type Rational, reduce, subtract, ZERO } from "../numbers/rational.ts";
import { quantity } from "../results/quantity.ts";
import { type Payoffs, payoffsOf, together } from "./payoffs.ts";
import type { Pick, Trace, TraceStep } from "./schema.ts";
import { Hand, type Searcher } from "./searcher.ts";

export interface Scene {
  boxes: Box[];
  payments: Payments;
  retainer: Payoffs;
  ranking: Ranking;
  policy: Policy;
  ties: Ties;
}

function shown(x: Rational): string {
  return String(Number(toDouble(x).toPrecision(6)));
}

/** The fair cap of each copy, in the order in which the agent would open them. */
function* capsInOrder(ranking: Ranking): Generator<Rational, undefined> {
  const { prizeCount, boxOf, count } = ranking.layout;
  for (const item of ranking.order) {
    if (item < prizeCount) continue;
    const cap = fairCapOf(ranking, boxOf[item]);
    for (let copy = 0; copy < count[boxOf[item]]; copy++) yield cap;
  }
}

/** Why the agent opens a box, or stops before it. `toBeat` is the prize that a better one would displace. */
function reasonAt(scene: Scene, cap: Rational, toBeat: Pick | null, opens: boolean): string {
  const { boxes, payments, policy, ties } = scene;
  const toAgent = toBeat ? payoffsOf(boxes, payments, toBeat).toAgent : ZERO;
  const prize = policy.picks ? `the least of the ${policy.picks} prizes in hand` : "the prize in hand";
  const nothing = policy.picks ? "leaving a pick unused" : "selecting nothing";
  const inHand = toBeat ? `the ${shown(toAgent)} that ${prize} gives the agent` : `the 0 of ${nothing}`;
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
  const { boxes, payments, policy } = scene;
  const { order, prizeRanks, picks } = policy;
  const hand = new Hand(policy);
  const held = (k: number): Pick => ({ box: order[hand.steps[k]], prize: found[hand.steps[k]] });
  const best = (): Pick | null => (hand.size > 0 ? held(0) : null);
  const toBeat = (): Pick | null => (hand.rankToBeat > 0 ? held(hand.size - 1) : null);
  const caps = capsInOrder(scene.ranking);
  const steps: TraceStep[] = [];
  let cost = ZERO;
  for (const [step, box] of order.slice(0, taken).entries()) {
    emit(picks ? 320 : 260);
    const least = toBeat();
    const reason = reasonAt(scene, caps.next().value ?? ZERO, least, true);
    const prize = found[step];
    const isKept = prizeRanks[box][prize] > hand.rankToBeat;
    hand.consider(step, prizeRanks[box][prize]);
    steps.push({ box, prize, holding: best(), reason, ...(picks && { isKept, displaces: isKept ? least : null }) });
    cost = accumulate(cost, boxes[box].cost);
  }
  const nextCap = caps.next().value;
  const allSelected = Array.from({ length: hand.size }, (_, k) => held(k));
  const { payment, toAgent, toPrincipal } = allSelected
    .map((pick) => payoffsOf(boxes, payments, pick))
    .reduce(together, scene.retainer);
  return {
    steps,
    stopReason: nextCap ? reasonAt(scene, nextCap, toBeat(), false) : "Every box has been opened.",
    selected: best(),
    ...(picks && { allSelected }),
    principalPayoff: quantity(reduce(toPrincipal)),
    agentPayoff: quantity(reduce(subtract(toAgent, cost))),
    payment: quantity(reduce(payment)),
    cost: quantity(reduce(cost)),
  };
}
