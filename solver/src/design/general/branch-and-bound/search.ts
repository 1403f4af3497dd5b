import TinyQueue from "tinyqueue";
import type { Rational } from "../../../numbers/rational.ts";
import type { Incumbent } from "../problem/incumbent.ts";
import type { Plan, Problem } from "../problem/problem.ts";
import { Unranked } from "../problem/unranked.ts";
import { BindingFloors } from "./binding-floors.ts";
import { Branching } from "./branching.ts";
import { Moves } from "./moves.ts";
import { byBound, ceilingOf, type Node, planAt, switchNodes } from "./node.ts";
import { type Expansion, Valuation } from "./valuation.ts";

/** Turns a plan into a contract for the incumbent, if it looks promising. With `isBetter` it must be offered. */
type Heuristic = (plan: Plan, isBetter: boolean) => void;

/**
 * Where the search stands after a step. `proven` means that nothing can beat the incumbent. After `full`, more memory
 * lets the search go on. After `exhausted` no node is left, but the bound is still above the incumbent.
 */
type Standing = "open" | "proven" | "full" | "exhausted";

/** Branching recurses once for each prize of a cap item. A larger one could overflow the stack, so it counts as `full`. */
const LARGEST_CAP = 1000;

/** Best-first branch and bound, which builds rankings from the top down (docs: "Branch and bound"). */
export class BranchAndBound {
  readonly #problem: Problem;
  readonly #incumbent: Incumbent;
  readonly #heuristic: Heuristic | undefined;
  readonly #moves: Moves;
  readonly #floors: BindingFloors;
  readonly #branching: Branching;
  readonly #valuation: Valuation;
  readonly #queue = new TinyQueue<Node>([], byBound);
  /** The unranked prizes of the node in hand, which is the one that was taken from the queue last. */
  readonly #unranked: Unranked;
  #inHand: Node;
  /** The incumbent's utility as the valuation last saw it. */
  #target: Rational | undefined;
  /** Under a minimum and a maximum together, no contract may earn what the best whole ranking promises. */
  #bestWhole: Node | undefined;
  #expansions = 0;

  constructor(problem: Problem, incumbent: Incumbent, heuristic?: Heuristic) {
    const { market, levels, maximum } = problem;
    const hasDeal = incumbent.agentMinimum.n > 0n || maximum !== undefined;
    const unranked = new Unranked(market);
    this.#problem = problem;
    this.#incumbent = incumbent;
    this.#heuristic = heuristic;
    this.#unranked = unranked;
    this.#moves = new Moves(problem);
    this.#floors = new BindingFloors(problem, unranked);
    this.#branching = new Branching(problem, this.#moves, unranked, this.#floors, !hasDeal);
    this.#valuation = new Valuation(problem, unranked, incumbent.agentMinimum, hasDeal);
    this.#inHand = this.#valuation.root(this.#floors.levelUnder(levels.length));
    this.#enter(this.#inHand);
  }

  /** Between steps, no contract earns more than this. */
  get bound(): number {
    const bounds = [this.#queue.peek(), this.#bestWhole].map((node) =>
      node ? this.#valuation.inDoubles(node.bound) : -1,
    );
    return Math.max(this.#incumbent.roughUtility, ...bounds);
  }

  /** Takes up one node, and keeps all nodes within `memory` bytes. */
  step(memory: number): Standing {
    const valuation = this.#valuation;
    const floors = this.#floors;
    if (this.#incumbent.utility !== this.#target) valuation.mustBeat(this.#incumbent.utility);
    this.#target = this.#incumbent.utility;
    const node = this.#queue.pop();
    if (!node || !valuation.wins(node.bound))
      return this.#bestWhole && valuation.wins(this.#bestWhole.bound) ? "exhausted" : "proven";
    if (node.status === "closed") return "open";
    switchNodes(this.#unranked, this.#inHand, node);
    this.#inHand = node;

    // A level with no item on it yet may stay empty, unless some floor is certain to bind there. That choice becomes a
    // child on the next level down. The node itself then stands for the rankings that use the level, in which a floor
    // must bind.
    const isCertain = floors.at(node.level) === "certain";
    const mayStayEmpty = node.status === "new" && !isCertain && !ceilingOf(node);
    const openings = isCertain || mayStayEmpty ? undefined : floors.boxesOn(node.level);
    const expansion = valuation.examine(node, openings);
    if (!expansion) return "open";
    if (mayStayEmpty) {
      this.#enter({ ...node, parent: node, move: undefined, level: floors.levelUnder(node.level) });
      node.status = "using";
    }
    const waits = mayStayEmpty || this.#improvesByHeuristic(node, expansion);
    if (!waits && this.#expand(node, expansion, memory)) return "open";
    this.#queue.push(node);
    return waits ? "open" : "full";
  }

  /**
   * Completes the node's ranking by putting all other prizes on its level, and tells whether that improved the
   * incumbent. This is done at the 1st, 2nd, 4th, 8th expansion and so on, and whenever the ranked items alone beat the
   * incumbent, since no bound could prune under such a node.
   */
  #improvesByHeuristic(node: Node, { isBetter }: Expansion): boolean {
    const isDue = (++this.#expansions & (this.#expansions - 1)) === 0;
    if (isDue || isBetter) this.#heuristic?.(planAt(this.#problem, node, node.level).plan, isBetter);
    return this.#incumbent.utility !== this.#target;
  }

  /** Enters the node's children, and tells whether the memory held them all. */
  #expand(node: Node, expansion: Expansion, memory: number): boolean {
    const { boxes, market } = this.#problem;
    const unranked = this.#unranked;
    const floors = this.#floors;
    const { level } = node;
    // A box with no prizes left is sure to take a pick. Once all picks are taken, nothing lower can win.
    const taken = boxes.reduce((count, _, box) => count + Number(unranked.isEmpty(box)), 0);
    const isLastPick = taken + 1 === Math.min(market.picks, market.boxCount);
    let hasRoom = true;
    this.#branching.forEach(node, expansion.restrictions, (move, allowed) => {
      hasRoom &&= this.#valuation.bytes + this.#moves.bytes < memory && move.prizes.length <= LARGEST_CAP;
      const child = hasRoom && expansion.childBy(move);
      if (!child || !allowed) return Boolean(child);
      if (isLastPick && unranked.isEmpty(move.box)) {
        this.#offer(child);
        return true;
      }
      // The next item may stand on the same level, or on the next one down. Each choice is a node of its own.
      const binding = floors.at(level);
      if (binding !== "none") this.#enter(child);
      if (binding !== "certain" && this.#branching.mayEndLevel(node, move))
        this.#enter({ ...child, level: floors.levelUnder(level) });
      return true;
    });
    return hasRoom;
  }

  #enter(node: Node): void {
    if (this.#valuation.admits(node)) this.#queue.push(node);
  }

  /** Offers the incumbent a whole ranking. */
  #offer(whole: Node): void {
    const { plan, inCap } = planAt(this.#problem, whole);
    this.#incumbent.offer(plan, inCap);
    const isBest = !this.#bestWhole || whole.bound > this.#bestWhole.bound;
    if (this.#problem.maximum && isBest) this.#bestWhole = whole;
  }
}
