// What the principal can keep for each amount that is left to the agent, and the most that the agent can be left.
// Amounts here are before the retainer, as in a task.

import { agentUtility, principalUtility, type Response, reduced } from "../../agent/response.ts";
import { withAllowance } from "../../base/budget.ts";
import { type Contract, paymentsOf } from "../../model/contracts/index.ts";
import { roundedDown } from "../../numbers/digits.ts";
import {
  add,
  compare,
  max,
  midpoint,
  multiply,
  ONE,
  type Rational,
  reduce,
  subtract,
  ZERO,
} from "../../numbers/rational.ts";
import { sortBy } from "../../numbers/sort.ts";
import { isAcceptable } from "../deal.ts";
import type { Designed, Task } from "../designed.ts";
import { designOptimum } from "../general/optimum.ts";
import { paidInFull } from "../general/problem/minimum.ts";
import { score } from "../scored.ts";
import { searchShape, withRivals } from "./design.ts";
import type { Shape } from "./shapes/shape.ts";

/** The range that holds the most for the agent is halved this often. */
const HALVINGS = 16;
/** The frontier is sampled at the ends of this many equal steps, each rounded down to so many digits. */
const SAMPLING = { steps: 24, digits: 4 };
/** The part of a frontier's work that goes into finding its far end. */
const END_PART = 0.2;

function withMinimum<Given extends Task>(task: Given, agentMinimum: Rational): Given {
  const outsideOption = { amount: add(agentMinimum, task.retainer) };
  return { ...task, agentMinimum, outsideOption, onProgress: undefined };
}

/** The best contract of a shape, or of any payments if no shape is given. It is undefined if no acceptable one is found. */
function acceptable(task: Task, shape: Shape | undefined): Designed | undefined {
  const design = shape ? withRivals(task, searchShape(task, shape), task.rivals) : designOptimum(task);
  return isAcceptable(task, design.best.response) ? design : undefined;
}

function leftToAgent(response: Response): Rational {
  return reduced(response, agentUtility(response));
}

/** The response to the fee that pays most for every prize, if the shape has such a fee. */
function toMostGenerous({ boxes, market, maximum }: Task, shape: Shape | undefined): Response | undefined {
  if (!shape) return maximum && score(market, paidInFull(boxes, maximum)).response;
  if (!maximum && shape.kinds.includes("payment")) return undefined;
  const highest = { payment: maximum ?? ZERO, share: ONE, threshold: ZERO };
  return score(market, paymentsOf(boxes, shape.write(shape.kinds.map((kind) => highest[kind])))).response;
}

/**
 * The most that a contract of the shape was found to leave the agent without a loss to the principal. It is exact
 * where it is all the surplus, or all that the shape can pay. Nothing, if no contract was found that covers the retainer.
 */
export function mostForAgent(task: Task, shape: Shape | undefined, allowance: number): Rational | undefined {
  let most: Rational | undefined;
  withAllowance(allowance, () => {
    const attempt = (minimum: Rational): Response | undefined => {
      const response = acceptable({ ...withMinimum(task, minimum), allowance: 0 }, shape)?.best.response;
      if (response) most = max(most ?? ZERO, leftToAgent(response));
      return response;
    };
    const generous = toMostGenerous(task, shape);
    if (generous && compare(principalUtility(generous), task.retainer) >= 0) {
      most = leftToAgent(generous);
      return;
    }
    let tooMuch = subtract(task.baselines.firstBest, task.retainer);
    if (tooMuch.n < 0n || !attempt(ZERO) || attempt(tooMuch)) return;
    for (let halving = 0; halving < HALVINGS && most; halving++) {
      const middle = roundedDown(midpoint(most, tooMuch), HALVINGS);
      let found = attempt(middle);
      if (!found) tooMuch = middle;
      // As long as the agent searches alike, all that the principal keeps can be handed to it.
      while (found && compare(principalUtility(found), task.retainer) > 0) {
        const all = reduce(subtract(add(agentUtility(found), principalUtility(found)), task.retainer));
        found = compare(all, tooMuch) < 0 ? attempt(all) : undefined;
      }
    }
  });
  return most;
}

/**
 * The best contracts of a shape from the one that suits the principal best to the one that suits the agent best, with
 * the task's allowance for them all. Each of the `marked` minimums is sampled too. `write` is called on each at once,
 * since the agent's responses are large.
 */
export function frontierOf<Given extends Task, Row>(
  task: Given,
  shape: Shape | undefined,
  marked: Rational[],
  write: (design: Designed, task: Given) => Row,
): Row[] {
  const most = mostForAgent(task, shape, END_PART * task.allowance);
  const allowance = ((1 - END_PART) * task.allowance) / (SAMPLING.steps + marked.length + 2);
  const designAt = (minimum: Rational, rivals: Contract[]): [Designed | undefined, Given] => {
    const held = { ...withMinimum(task, minimum), allowance, rivals: [...task.rivals, ...rivals] };
    return [acceptable(held, shape), held];
  };
  const [free] = designAt(ZERO, []);
  if (!free) return [];
  const least = leftToAgent(free.best.response);
  const range = subtract(max(least, most ?? least), least);
  const sampled = Array.from({ length: SAMPLING.steps }, (_, step) => {
    const amount = add(least, multiply(range, { n: BigInt(step + 1), d: BigInt(SAMPLING.steps) }));
    return roundedDown(amount, SAMPLING.digits);
  });
  const minimums = [...sampled, ...marked].filter((minimum) => compare(minimum, least) > 0);

  // A contract that meets one minimum meets all lower ones. So going down, each point is a rival for the next.
  const points: Row[] = [];
  let last: (Pick<Designed, "contract"> & { utility: Rational }) | undefined;
  for (const minimum of [...sortBy(minimums, (x, y) => compare(y, x)), least]) {
    const [design, held] = designAt(minimum, [free.contract, ...(last ? [last.contract] : [])]);
    if (!design || (last && compare(design.best.utility, last.utility) <= 0)) continue;
    points.push(write(design, held));
    last = { contract: design.contract, utility: design.best.utility };
  }
  return points.toReversed();
}
