import { byCopy, policyOf } from "../agent/policy.ts";
import type { Response } from "../agent/response.ts";
import type { Box, Ties } from "../model/boxes.ts";
import { type Contract, paymentsOf } from "../model/contracts/index.ts";
import { toDouble } from "../numbers/double.ts";
import { accumulate, type Rational } from "../numbers/rational.ts";
import { Tally } from "../numbers/tally.ts";
import { expectationsOf } from "../results/evaluation.ts";
import type { Noticed } from "../results/notices.ts";
import type { Quantity } from "../results/schemas.ts";
import { type Bin, Distribution } from "./distribution.ts";
import { ofRetainer, type Payoffs, payoffsOf } from "./payoffs.ts";
import type { Estimate, Simulation, Trace } from "./schema.ts";
import { Searcher } from "./searcher.ts";
import { type Scene, traceOf } from "./trace.ts";

const TRACES = 5;

/** What one prize brings: its payoffs in doubles, for the means, and the principal's exactly, for the distribution. */
interface Haul extends Payoffs<number> {
  kept: Rational;
  /** That of a search which ends with this and nothing else, once one has. */
  bin: Bin | undefined;
}

function haulOf({ payment, toAgent, toPrincipal }: Payoffs): Haul {
  return {
    payment: toDouble(payment),
    toAgent: toDouble(toAgent),
    toPrincipal: toDouble(toPrincipal),
    kept: toPrincipal,
    bin: undefined,
  };
}

/** For each step of the policy, those of its box's prizes. Copies that are paid alike share them. */
function haulsOf({ boxes, payments, policy: { order } }: Scene): Haul[][] {
  const hauls: Haul[][] = [];
  for (const [step, box] of order.entries()) {
    const before = order[step - 1];
    const isCopy = step > 0 && boxes[box] === boxes[before] && payments[box] === payments[before];
    hauls.push(
      isCopy
        ? hauls[step - 1]
        : boxes[box].prizes.map((_, prize) => haulOf(payoffsOf(boxes, payments, { box, prize }))),
    );
  }
  return hauls;
}

/** The 97.5% point of the normal distribution. */
const Z_95 = 1.959963984540054;

function estimateOf(tally: Tally, expected: Quantity): Estimate {
  const { mean, standardError } = tally.moments();
  return {
    mean,
    standardError,
    confidenceInterval: [mean - Z_95 * standardError, mean + Z_95 * standardError],
    expected,
  };
}

export function runSimulation(
  boxes: Box[],
  contract: Contract,
  response: Response,
  { ties, runs, seed }: { ties: Ties; runs: number; seed: number },
): Omit<Simulation, "contract" | keyof Noticed> {
  const { ranking } = response;
  const policy = policyOf(boxes, byCopy(ranking));
  const retainer = ofRetainer(contract.retainer);
  const scene: Scene = { boxes, payments: paymentsOf(boxes, contract), retainer, ranking, policy, ties };
  const nothing = haulOf(retainer);
  const hauls = haulsOf(scene);
  const all = [nothing, ...[...new Set(hauls)].flat()];
  const costs = [0];
  for (const box of policy.order) costs.push(costs[costs.length - 1] + toDouble(boxes[box].cost));

  const dearest = costs[costs.length - 1];
  const tallyOf = (size: (haul: Haul) => number): Tally =>
    new Tally(all.reduce((largest, haul) => Math.max(largest, Math.abs(size(haul))), 0));
  const principal = tallyOf((haul) => haul.toPrincipal);
  const agent = tallyOf((haul) => haul.toAgent + dearest);
  const payment = tallyOf((haul) => haul.payment);
  const cost = new Tally(dearest);

  const searcher = new Searcher(boxes, policy, seed);
  const { hand, found } = searcher;
  const distribution = new Distribution();
  const binOfHand = (): Bin => {
    let { kept } = nothing;
    for (const step of hand.steps.subarray(0, hand.size)) kept = accumulate(kept, hauls[step][found[step]].kept);
    return distribution.binOf(kept);
  };
  const traces: Trace[] = [];
  for (let run = 0; run < runs; run++) {
    searcher.run();
    let { toPrincipal, toAgent, payment: paid } = nothing;
    let last = nothing;
    for (let k = 0; k < hand.size; k++) {
      const step = hand.steps[k];
      last = hauls[step][found[step]];
      toPrincipal += last.toPrincipal;
      toAgent += last.toAgent;
      paid += last.payment;
    }
    principal.add(toPrincipal);
    agent.add(toAgent - costs[searcher.steps]);
    payment.add(paid);
    cost.add(costs[searcher.steps]);
    const bin = hand.size > 1 ? binOfHand() : (last.bin ?? binOfHand());
    if (hand.size <= 1) last.bin = bin;
    bin.count++;
    if (run < TRACES) traces.push(traceOf(scene, searcher));
  }

  const expected = expectationsOf(response);
  return {
    ties,
    runs,
    seed,
    principalUtility: estimateOf(principal, expected.principalUtility),
    agentUtility: estimateOf(agent, expected.agentUtility),
    expectedPayment: estimateOf(payment, expected.expectedPayment),
    expectedCost: estimateOf(cost, expected.expectedCost),
    distribution: distribution.list(runs),
    traces,
  };
}
