import { spend } from "../../../base/budget.ts";
import { add, multiply, type Rational, subtract, whole, ZERO } from "../../../numbers/rational.ts";
import { productWork } from "../../../numbers/size.ts";
import type { Plan, Problem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";
import { type Node, pathTo, type Step } from "./node.ts";

const WORK = { setup: 200 };

/**
 * What the principal earns from the items ranked so far, exactly, with one pick. It is their surplus less the agent's
 * part.
 */
export function earnedBy({ market, levels }: Problem, steps: Step[]): Rational {
  spend(WORK.setup + steps.length * 7 * productWork(market.massLength * market.boxCount, market.amountLength));
  const left = market.total.slice();
  // `reach` is the mass with which no box shows any of the items so far, and `onEntering` what it was as the level
  // began.
  let reach = market.certainty;
  let onEntering = market.certainty;
  let worth = 0n;
  let toAgent = ZERO;
  for (const [k, { move, level }] of steps.entries()) {
    const wins = reach / left[move.box];
    worth += wins * move.exactWorth;
    left[move.box] -= move.exactMass;
    reach = wins * left[move.box];
    if (steps[k + 1]?.level === level) continue;
    // The level ends here. The agent gets its amount in all the cases where one of its items is selected.
    toAgent = add(toAgent, multiply(levels[level], whole((onEntering - reach) * market.unit)));
    onEntering = reach;
  }
  const { n, d } = subtract(whole(worth), toAgent);
  return { n, d: d * market.denominator };
}

/**
 * The plan that puts the steps' items on their levels, and all others on their floors. After a whole ranking those
 * never win.
 */
export function planAlong({ market, floor }: Problem, steps: Step[]): Plan {
  const { prizeCount, boxOf } = market;
  const capLevel = floor.slice(prizeCount);
  for (const { move, level } of steps) if (move.opens) capLevel[move.box] = level;
  const plan = floor.slice(0, prizeCount).map((level, j) => Math.min(level, capLevel[boxOf[j]]));
  for (const { move, level } of steps) {
    for (const j of move.prizes) plan[j] = level;
  }
  return plan;
}

/** A node's plan, with all of its unranked prizes on its level. The local search can start from that. */
export function completedPlan(problem: Problem, node: Node, unranked: Unranked): Plan {
  return planAlong(problem, pathTo(node)).map((level, j) => (unranked.has(j) ? node.level : level));
}
