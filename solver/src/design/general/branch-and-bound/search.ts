import TinyQueue from "tinyqueue";
import { spend } from "../../../base/budget.ts";
import type { Rational } from "../../../numbers/rational.ts";
import type { Incumbent } from "../problem/incumbent.ts";
import type { Plan, Problem } from "../problem/problem.ts";
import { Unranked } from "../problem/unranked.ts";
import { BindingFloors } from "./binding-floors.ts";
import { Branching } from "./branching.ts";
import { type Move, Moves } from "./moves.ts";
import { ceilingOf, type Expansion, type Node, pathTo, switchNodes, type Valuation } from "./node.ts";
import { ParetoNodes } from "./pareto-nodes.ts";
import { completedPlan, planAlong } from "./path.ts";
import { RoughNodes } from "./rough-nodes.ts";

/** Turns a plan into a contract for the incumbent, if it looks promising. With `isBetter` it must be offered. */
export type Heuristic = (plan: Plan, isBetter: boolean) => void;

/**
 * What a step ends in. `proven` means that nothing can beat the incumbent. After `full`, more memory lets the search go
 * on. After `exhausted` no node is left, but the bound is still above the incumbent.
 */
export type Outcome = "open" | "proven" | "full" | "exhausted";

const WORK = { setup: 40_000, setupPerPrize: 600, heapLevel: 35, requeue: 30 };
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
  readonly #valuation: Valuation<Node>;
  #queue: TinyQueue<Node>;
  /** The unranked prizes of the node in hand, which is the one that was taken from the queue last. */
  readonly #unranked: Unranked;
  #inHand: Node;
  /** The incumbent's utility as the valuation last saw it. */
  #target: Rational;
  /** Under a minimum and a maximum together, no contract may earn what the best whole ranking promises. */
  #bestWhole: Node | undefined;
  #expansions = 0;

  constructor(problem: Problem, incumbent: Incumbent, heuristic?: Heuristic) {
    const { market, levels, maximum } = problem;
    spend(WORK.setup + WORK.setupPerPrize * market.prizeCount);
    const hasDeal = incumbent.agentMinimum.n > 0n || maximum !== undefined;
    const unranked = new Unranked(market);
    this.#problem = problem;
    this.#incumbent = incumbent;
    this.#heuristic = heuristic;
    this.#target = incumbent.utility;
    this.#unranked = unranked;
    this.#moves = new Moves(problem);
    this.#floors = new BindingFloors(problem, unranked);
    this.#branching = new Branching(problem, this.#moves, unranked, this.#floors, !hasDeal);
    this.#valuation = new (hasDeal || market.picks > 1 ? ParetoNodes : RoughNodes)(problem, unranked, incumbent);
    this.#queue = new TinyQueue<Node>([], this.#valuation.order);
    const level = this.#floors.levelUnder(levels.length);
    this.#inHand = this.#valuation.root({ parent: undefined, move: undefined, level, size: 0, status: "new" });
    this.#enter(this.#inHand);
  }

  /** Between steps, no contract earns more than this. It is NaN if the numbers are too extreme for doubles. */
  get bound(): number {
    return Math.max(this.#valuation.boundAt(this.#queue.peek()), this.#valuation.boundAt(this.#bestWhole));
  }

  /** Takes up one node, and keeps all nodes within `memory` bytes. */
  step(memory: number): Outcome {
    const valuation = this.#valuation;
    const floors = this.#floors;
    if (this.#incumbent.utility !== this.#target) this.#followIncumbent();
    spend(WORK.heapLevel * Math.log2(this.#queue.length + 1));
    const node = this.#queue.pop();
    if (!node) return this.#bestWhole && valuation.canWin(this.#bestWhole) ? "exhausted" : "proven";
    if (node.status === "closed" || !valuation.canWin(node)) return "open";
    switchNodes(this.#unranked, this.#inHand, node);
    this.#inHand = node;

    // A level with no item on it yet may stay empty, unless some floor is certain to bind there. That choice becomes a
    // child on the next level down. The node itself then stands for the rankings that use the level, in which a floor
    // must bind.
    const isCertain = floors.at(node.level) === "certain";
    const mayStayEmpty = node.status === "new" && !isCertain && !ceilingOf(node);
    const openings = isCertain || mayStayEmpty ? undefined : floors.boxesOn(node.level);
    const expansion = valuation.examine(node, openings, this.#queue.peek());
    if (expansion === "beaten") return "open";
    if (expansion !== "overtaken" && mayStayEmpty) {
      this.#enter({ ...node, parent: node, move: undefined, level: floors.levelUnder(node.level) });
      node.status = "using";
    }
    const waits = expansion === "overtaken" || mayStayEmpty || this.#improvesByHeuristic(node, expansion);
    if (!waits && this.#expand(node, expansion, memory)) return "open";
    this.#queue.push(node);
    return waits ? "open" : "full";
  }

  #followIncumbent(): void {
    const valuation = this.#valuation;
    spend(WORK.requeue * this.#queue.length);
    valuation.follow();
    this.#target = this.#incumbent.utility;
    const open = this.#queue.data.filter((node) => valuation.canWin(node));
    this.#queue = new TinyQueue(open, valuation.order);
  }

  /**
   * Completes the node's ranking by putting all other prizes on its level, and tells whether that improved the
   * incumbent. This is done at the 1st, 2nd, 4th, 8th expansion and so on, and whenever the ranked items alone beat the
   * incumbent, since no bound could prune under such a node.
   */
  #improvesByHeuristic(node: Node, { isBetter = false }: Expansion<Node>): boolean {
    const isDue = (++this.#expansions & (this.#expansions - 1)) === 0;
    if (isDue || isBetter) this.#heuristic?.(completedPlan(this.#problem, node, this.#unranked), isBetter);
    return this.#incumbent.utility !== this.#target;
  }

  /** Enters the node's children, and tells whether the memory held them all. */
  #expand(node: Node, expansion: Expansion<Node>, memory: number): boolean {
    const { boxes, market } = this.#problem;
    const unranked = this.#unranked;
    const floors = this.#floors;
    const { level } = node;
    // A box with no prizes left is sure to take a pick. Once all picks are taken, nothing lower can win.
    const taken = boxes.reduce((count, _, box) => count + Number(unranked.isEmpty(box)), 0);
    const isLastPick = taken + 1 === Math.min(market.picks, market.boxCount);
    let hasRoom = true;
    this.#branching.forEach(node, expansion, (move, allowed) => {
      hasRoom &&= this.#valuation.bytes + this.#moves.bytes < memory && move.prizes.length <= LARGEST_CAP;
      const child = hasRoom && expansion.childBy(move);
      if (!child || !allowed) return Boolean(child);
      if (isLastPick && unranked.isEmpty(move.box)) {
        this.#offer(node, move, child);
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

  /** Offers the whole ranking that this move ends. */
  #offer(node: Node, move: Move, whole: Node): void {
    const steps = pathTo(node, move);
    const inCap = new Uint8Array(this.#problem.market.prizeCount);
    for (const step of steps) if (step.move.opens) for (const j of step.move.prizes) inCap[j] = 1;
    this.#incumbent.offer(planAlong(this.#problem, steps), inCap);
    const isBest = !this.#bestWhole || this.#valuation.order(whole, this.#bestWhole) < 0;
    if (this.#problem.maximum && isBest) this.#bestWhole = whole;
  }
}
