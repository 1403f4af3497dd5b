import { branchAndBound } from "../../solver/src/design/general/branch-and-bound/search.ts";
import { Incumbent } from "../../solver/src/design/general/problem/incumbent.ts";
import { openableUnder } from "../../solver/src/design/general/problem/maximum.ts";
import { generalProblemOf } from "../../solver/src/design/general/problem/problem.ts";
import { readInstance } from "../../solver/src/index.ts";
import { rationalOf } from "../../solver/src/numbers/rational.ts";
import { essentialBoxes } from "../../solver/src/paper/essential-boxes.ts";
import { F } from "../reference/model.ts";

export function searchOf(instance) {
  const problem = generalProblemOf(essentialBoxes(readInstance(instance).boxes));
  return branchAndBound(problem, new Incumbent(problem));
}

function runAlone(search, best) {
  let lowestBound = Number.POSITIVE_INFINITY;
  // It starts short of memory, so that it also has to stop and go on.
  for (
    let memory = 2000, standing = "open";
    ["open", "full"].includes(standing);
    memory *= standing === "full" ? 2 : 1
  ) {
    standing = search.step(memory);
    lowestBound = Math.min(lowestBound, search.bound());
  }
  return { utility: F(`${best.utility.n}/${best.utility.d}`), lowestBound, payments: best.payments };
}

/**
 * Branch and bound with no heuristic to find contracts for it, so that a wrong rule or bound cannot hide behind one.
 * It must beat the utility `toBeat`. `lowestBound` is the least that it claimed at any step.
 */
export function searchAlone(instance, toBeat = -1) {
  const boxes = essentialBoxes(readInstance(instance).boxes);
  if (boxes.length === 0) return { utility: F(0), lowestBound: 0 };
  const problem = generalProblemOf(boxes);
  const best = Object.assign(new Incumbent(problem), {
    utility: { n: BigInt(toBeat * 2 ** 100), d: 2n ** 100n },
    roughUtility: toBeat,
  });
  return runAlone(branchAndBound(problem, best), best);
}

/** The same for the Pareto search, from nothing. Its utility is what the principal keeps once the agent has its minimum. */
export function paretoSearchAlone(instance, { picks = 1, agentMinimum = 0, maximum = undefined }) {
  const [least, most] = [agentMinimum, maximum].map((x) => (x === undefined ? x : rationalOf(F(x).toFraction())));
  const essential = essentialBoxes(readInstance(instance).boxes, "apart");
  const boxes = most ? openableUnder(most, essential) : essential;
  if (boxes.length === 0) return { utility: F(0), lowestBound: 0 };
  const problem = generalProblemOf(boxes, picks, most);
  const best = new Incumbent(problem, least);
  return runAlone(branchAndBound(problem, best), best);
}
