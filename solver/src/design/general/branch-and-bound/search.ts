import { spend } from "../../../base/budget.ts";
import { toDouble } from "../../../numbers/double.ts";
import { add, compare, type Rational, subtract } from "../../../numbers/rational.ts";
import { exactlyAhead } from "../bounds/surplus.ts";
import type { Incumbent } from "../problem/incumbent.ts";
import type { Plan, Problem } from "../problem/problem.ts";
import { Unranked } from "../problem/unranked.ts";
import { BindingFloors } from "./binding-floors.ts";
import { Bounding } from "./bounding.ts";
import { Branching } from "./branching.ts";
import { Frontier } from "./frontier.ts";
import { type Move, Moves } from "./moves.ts";
import { ceilingOf, excessOf, type Node, pathTo, switchNodes } from "./node.ts";
import { completedPlan, earnedBy, planAlong } from "./path.ts";

/**
 * Turns a plan into a contract for the incumbent, if it looks promising. With `isBetter` it is known to be, and must be
 * offered.
 */
export type Heuristic = (plan: Plan, isBetter: boolean) => void;

/**
 * What a step of a search ends in. `proven` means that nothing can beat the incumbent. After `full`, more memory lets
 * it go on. After `exhausted` no node is left, but the bound is still above the incumbent.
 */
export type Outcome = "open" | "proven" | "full" | "exhausted";

export interface ExactSearch {
  /** Between steps, no contract earns more than this. It is NaN if the numbers are too extreme for doubles. */
  readonly bound: number;
  /** Takes up one node, and keeps all nodes within `memory` bytes. */
  step(memory: number): Outcome;
}

const WORK = { setup: 60_000, setupPerPrize: 600 };
/**
 * Rounding errors add up along a path. Once they are this many times those of the node's bounds, `needed` is worked out
 * afresh.
 */
const STALE = 10_000;
/**
 * Branching recurses once for each prize of a cap item. A larger item could overflow the stack, so it counts as a lack
 * of memory.
 */
const LARGEST_CAP = 1000;

/**
 * Best-first branch and bound over rankings, for one pick and no deal (docs: "Branch and bound"). Rankings are built
 * from the top down, one item at a time.
 *
 * Bounds are worked out in doubles, and a node is pruned only if it falls short by more than their rounding error.
 * Closer calls are made in integers. Extreme numbers give NaN, so each test is written in the form in which NaN prunes
 * nothing.
 */
export class BranchAndBound implements ExactSearch {
  readonly #problem: Problem;
  readonly #incumbent: Incumbent;
  readonly #heuristic: Heuristic | undefined;
  readonly #frontier: Frontier = new Frontier();
  readonly #moves: Moves;
  readonly #floors: BindingFloors;
  readonly #branching: Branching;
  readonly #bounding: Bounding;
  /** The unranked prizes of the node in hand, which is the one that was taken from the frontier last. */
  readonly #unranked: Unranked;
  #inHand: Node;
  /** The incumbent's utility that every node's `needed` refers to. */
  #target: Rational;
  #expansions = 0;
  #nextHeuristic = 1;

  constructor(problem: Problem, incumbent: Incumbent, heuristic?: Heuristic) {
    spend(WORK.setup + WORK.setupPerPrize * problem.market.prizeCount);
    this.#problem = problem;
    this.#incumbent = incumbent;
    this.#heuristic = heuristic;
    this.#target = incumbent.utility;
    this.#unranked = new Unranked(problem.market);
    this.#moves = new Moves(problem);
    this.#floors = new BindingFloors(problem, this.#unranked);
    this.#branching = new Branching(problem, this.#moves, this.#unranked, this.#floors, { worthierFirst: true });
    this.#bounding = new Bounding(problem, this.#unranked);
    this.#inHand = {
      parent: undefined,
      move: undefined,
      level: this.#floors.levelUnder(problem.levels.length),
      size: 0,
      needed: incumbent.roughUtility,
      error: this.#bounding.errorAt(1),
      ahead: Number.POSITIVE_INFINITY,
      status: "new",
    };
    this.#frontier.add(this.#inHand, this.#unranked);
  }

  get bound(): number {
    const next = this.#frontier.peek();
    return this.#incumbent.roughUtility + Math.max(0, next ? excessOf(next) : 0) + this.#bounding.errorAt(1);
  }

  step(memory: number): Outcome {
    this.#followIncumbent();
    const node = this.#frontier.pop();
    if (!node) return "proven";
    if (node.status === "dominated" || excessOf(node) < 0) return "open";
    switchNodes(this.#unranked, this.#inHand, node);
    this.#inHand = node;
    // A level with no item on it yet may stay empty, unless some floor is certain to bind there. That choice becomes a
    // child on the next level down. The node itself then stands for the rankings that use the level, in which a floor
    // must bind.
    const isCertain = this.#floors.at(node.level) === "certain";
    if (node.status === "new" && !isCertain && !ceilingOf(node)) {
      this.#bounding.tighten(node);
      if (excessOf(node) < 0) return "open";
      this.#enter({ ...node, parent: node, move: undefined, level: this.#floors.levelUnder(node.level) });
    }
    node.status = "bounded";
    const cutoff = this.#bounding.tighten(node, isCertain ? undefined : this.#floors.boxesOn(node.level));
    if (excessOf(node) < 0) return "open";
    // The tighter bound may have put another node in the lead, or the heuristic may raise the incumbent. This one then
    // waits.
    const next = this.#frontier.peek();
    if ((next && excessOf(node) < excessOf(next)) || this.#improvesByHeuristic(node)) {
      this.#frontier.putBack(node);
      return "open";
    }
    const isDone = this.#expand(node, cutoff, memory);
    if (!isDone) this.#frontier.putBack(node);
    return isDone ? "open" : "full";
  }

  #followIncumbent(): void {
    const { utility } = this.#incumbent;
    if (utility !== this.#target) this.#frontier.raiseNeeds(toDouble(subtract(utility, this.#target)));
    this.#target = utility;
  }

  /**
   * Completes the node's ranking by putting all other prizes on its level, and tells whether that improved the
   * incumbent. This is done at the 1st, 2nd, 4th, 8th expansion and so on, and whenever the ranked items alone beat the
   * incumbent. The second case keeps `needed` from going negative. Deep in a ranking the bounds are tiny, and could not
   * prune then.
   */
  #improvesByHeuristic(node: Node): boolean {
    const isBetter = node.needed < -node.error;
    const isDue = ++this.#expansions === this.#nextHeuristic;
    if (isDue) this.#nextHeuristic *= 2;
    else if (!isBetter) return false;
    this.#heuristic?.(completedPlan(this.#problem, node, this.#unranked), isBetter);
    return this.#incumbent.utility !== this.#target;
  }

  /** Enters the node's children, and tells whether the memory held them all. */
  #expand(node: Node, cutoff: number, memory: number): boolean {
    const bounding = this.#bounding;
    const unranked = this.#unranked;
    const floors = this.#floors;
    const { level } = node;
    const { surplus } = bounding;
    surplus.update(unranked);
    const margin = bounding.errorAt(surplus.reach);
    if (node.error > STALE * margin) {
      node.needed = toDouble(subtract(this.#target, this.#earned(node)));
      node.error = Number.EPSILON * Math.abs(node.needed) + margin;
    }
    // If the unranked prizes can earn less than `tooLittle`, the node is surely beaten. Up to `tied`, integers must
    // decide.
    const tooLittle = node.needed - node.error - margin;
    const tied = node.needed + node.error + margin;
    if (surplus.total < tooLittle || (!(surplus.total > tied) && !this.#canWinExactly(node))) return true;
    if (!bounding.allows(node, tooLittle)) return true;

    let hasRoom = true;
    this.#branching.forEach(node, cutoff, bounding.ranges(tooLittle), (move, allowed) => {
      hasRoom &&= this.#frontier.bytes + this.#moves.bytes < memory && move.prizes.length <= LARGEST_CAP;
      const { box } = move;
      const gain = (surplus.reach / surplus.left[box]) * move.mass * (move.index - this.#problem.height[level]);
      const bySurplus = surplus.byBox(box, unranked);
      const ahead = Math.min(bySurplus, bounding.byBox(box, level), node.ahead - gain);
      if (!hasRoom || gain + ahead < tooLittle) return false;
      if (!(gain + bySurplus > tied) && !this.#canWinExactly(node, move)) return false;
      // A box with no prizes left is sure to show one of the ranked items. Nothing lower can win, so the ranking is
      // whole.
      if (unranked.isEmpty(box)) {
        this.#incumbent.offer(planAlong(this.#problem, pathTo(node, move)));
      } else if (allowed) {
        const child: Node = {
          parent: node,
          move,
          level,
          size: node.size + move.prizes.length,
          needed: node.needed - gain,
          error: node.error + margin + Number.EPSILON * Math.abs(node.needed),
          ahead: ahead + margin,
          status: "new",
        };
        // The next item may stand on the same level, or on the next one down. Each choice is a node of its own.
        const binding = floors.at(level);
        if (binding !== "none") this.#enter(child);
        if (binding !== "certain" && this.#branching.mayEndLevel(node, move))
          this.#enter({ ...child, level: floors.levelUnder(level) });
      }
      return true;
    });
    return hasRoom;
  }

  /**
   * Adds a node, unless an earlier one with the same prizes ranked and the same level dominates it. That one dominates
   * if its items earn more, or if they earn the same and its ceiling allows every next item that this one's does.
   */
  #enter(node: Node): void {
    const known = this.#frontier.sameAs(node, this.#unranked);
    if (known) {
      let lead = known.needed - node.needed;
      if (!(Math.abs(lead) > known.error + node.error)) lead = compare(this.#earned(node), this.#earned(known));
      const ours = ceilingOf(node);
      const theirs = ceilingOf(known);
      if (lead < 0 || (lead === 0 && (!theirs || (ours && !this.#moves.precedes(ours, theirs))))) return;
      known.status = "dominated";
    }
    this.#frontier.add(node, this.#unranked);
  }

  /** Whether the node, with one more move if that is given, can beat the incumbent by the surplus bound in integers. */
  #canWinExactly(node: Node, move?: Move): boolean {
    const { firstBest, unpaid } = exactlyAhead(this.#problem, this.#unranked);
    const bound = add(this.#earned(node, move), { n: firstBest - unpaid, d: this.#problem.market.denominator });
    return compare(bound, this.#incumbent.utility) > 0;
  }

  #earned(node: Node, move?: Move): Rational {
    return earnedBy(this.#problem, pathTo(node, move));
  }
}
