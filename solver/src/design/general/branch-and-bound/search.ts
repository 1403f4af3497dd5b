import TinyQueue from "tinyqueue";
import type { Rational } from "../../../numbers/rational.ts";
import type { Incumbent } from "../problem/incumbent.ts";
import type { GeneralProblem, LevelPlan } from "../problem/problem.ts";
import { Unranked } from "../problem/unranked.ts";
import { BindingFloors } from "./binding-floors.ts";
import { branchingOf } from "./branching.ts";
import { Moves } from "./moves.ts";
import { byBound, ceilingOf, type Node, planAt, switchNodes } from "./node.ts";
import { type Expansion, Valuation } from "./valuation.ts";

/** Turns a plan into a contract for the incumbent, if it looks promising. With `isBetter` it must be offered. */
type Heuristic = (plan: LevelPlan, isBetter: boolean) => void;

/**
 * Where the search stands after a step. `proven` means that nothing can beat the incumbent. After `full`, more memory
 * lets the search go on. After `exhausted` no node is left, but the bound is still above the incumbent.
 */
type SearchState = "open" | "proven" | "full" | "exhausted";

/** Branching recurses once for each prize of a cap item. A larger one could overflow the stack, so it counts as `full`. */
const LARGEST_CAP = 1000;

export interface BranchAndBound {
  /** Takes up one node, and keeps all nodes within `memory` bytes. */
  step(memory: number): SearchState;
  /** Between steps, no contract earns more than this. */
  bound(): number;
}

/** Best-first branch and bound, which builds rankings from the top down (docs: "Branch and bound"). */
export function branchAndBound(problem: GeneralProblem, incumbent: Incumbent, heuristic?: Heuristic): BranchAndBound {
  const { boxes, market, levels, maximum } = problem;
  const hasDeal = incumbent.agentMinimum.n > 0n || maximum !== undefined;
  // This is the set of the node in hand, which is the one that was taken from the queue last.
  const unranked = new Unranked(market);
  const moves = new Moves(problem);
  const floors = new BindingFloors(problem, unranked);
  const branching = branchingOf(problem, moves, unranked, floors, hasDeal);
  const valuation = new Valuation(problem, unranked, incumbent.agentMinimum, hasDeal);
  const queue = new TinyQueue<Node>([], byBound);
  let inHand = valuation.root(floors.levelUnder(levels.length));
  // The incumbent's utility as the valuation last saw it.
  let target: Rational | undefined;
  // Under a minimum and a maximum together, no contract may earn what the best whole ranking promises.
  let bestWhole: Node | undefined;
  let entered = 0;
  let expansions = 0;

  function step(memory: number): SearchState {
    if (incumbent.utility !== target) valuation.mustBeat(incumbent.utility);
    target = incumbent.utility;
    const node = queue.pop();
    if (!node || !valuation.wins(node.bound))
      return bestWhole && valuation.wins(bestWhole.bound) ? "exhausted" : "proven";
    switchNodes(unranked, inHand, node);
    inHand = node;
    if (node.status === "new") {
      if (!valuation.admits(node)) return "open";
      node.status = "admitted";
    }

    // A level with no item on it yet may stay empty, unless some floor is certain to bind there. That choice becomes a
    // child on the next level down. The node itself then stands for the rankings that use the level, in which a floor
    // must bind.
    const isCertain = floors.at(node.level) === "certain";
    const mayStayEmpty = node.status !== "using" && !isCertain && !ceilingOf(node);
    const openings = isCertain || mayStayEmpty ? undefined : floors.boxesOn(node.level);
    const expansion = valuation.examine(node, openings);
    if (!expansion) return "open";
    if (mayStayEmpty) {
      enter({ ...node, parent: node, move: undefined, level: floors.levelUnder(node.level), status: "new" });
      node.status = "using";
    }
    const waits = mayStayEmpty || improvesByHeuristic(node, expansion);
    if (!waits && expand(node, expansion, memory)) return "open";
    queue.push(node);
    return waits ? "open" : "full";
  }

  /**
   * Completes the node's ranking by putting all other prizes on its level, and tells whether that improved the
   * incumbent. This is done at the 1st, 2nd, 4th, 8th expansion and so on, and whenever the ranked items alone beat the
   * incumbent, since no bound could prune under such a node.
   */
  function improvesByHeuristic(node: Node, { isBetter }: Expansion): boolean {
    const isDue = (++expansions & (expansions - 1)) === 0;
    if (isDue || isBetter) heuristic?.(planAt(problem, node, node.level).plan, isBetter);
    return incumbent.utility !== target;
  }

  /** Enters the node's children, and tells whether the memory held them all. */
  function expand(node: Node, expansion: Expansion, memory: number): boolean {
    const { level } = node;
    // A box with no prizes left is sure to take a pick. Once all picks are taken, nothing lower can win.
    const taken = boxes.reduce((count, _, box) => count + Number(unranked.isEmpty(box)), 0);
    const isLastPick = taken + 1 === Math.min(market.picks, market.boxCount);
    let hasRoom = true;
    branching.forEach(node, expansion.restrictions, (move, allowed) => {
      hasRoom &&= valuation.bytesWith(entered) + moves.bytes < memory && move.prizes.length <= LARGEST_CAP;
      const child = hasRoom && expansion.childBy(move);
      if (!child || !allowed) return Boolean(child);
      if (isLastPick && unranked.isEmpty(move.box)) {
        offer(child);
        return true;
      }
      // The next item may stand on the same level, or on the next one down. Each choice is a node of its own.
      const binding = floors.at(level);
      if (binding !== "none") enter(child);
      if (binding !== "certain" && branching.mayEndLevel(node, move))
        enter({ ...child, level: floors.levelUnder(level) });
      return true;
    });
    return hasRoom;
  }

  function enter(node: Node): void {
    entered++;
    queue.push(node);
  }

  /** Offers the incumbent a whole ranking. */
  function offer(whole: Node): void {
    const { plan, inCap } = planAt(problem, whole);
    incumbent.offer(plan, inCap);
    const isBest = !bestWhole || whole.bound > bestWhole.bound;
    if (maximum && isBest) bestWhole = whole;
  }

  const boundAt = (node: Node | undefined): number => (node ? valuation.inDoubles(node.bound) : -1);
  enter(inHand);
  return { step, bound: () => Math.max(incumbent.roughUtility, boundAt(queue.peek()), boundAt(bestWhole)) };
}
