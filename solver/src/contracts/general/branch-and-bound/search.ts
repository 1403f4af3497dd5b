import { spend } from "../../../budget.ts";
import { toDouble } from "../../../numbers/double.ts";
import { add, compare, type Rational, subtract } from "../../../numbers/rational.ts";
import { BestPrizeBound } from "../bounds/best-prize.ts";
import { OneBoxBound } from "../bounds/one-box.ts";
import { roundingErrorOf } from "../bounds/rounding-error.ts";
import { SurplusBound } from "../bounds/surplus.ts";
import type { Incumbent } from "../incumbent.ts";
import type { Problem } from "../problem.ts";
import { Unranked } from "../unranked.ts";
import { BindingFloors } from "./binding-floors.ts";
import { Branching } from "./branching.ts";
import { Frontier } from "./frontier.ts";
import { type Move, Moves } from "./moves.ts";
import { ceilingOf, excessOf, type Node, pathTo, switchNodes } from "./node.ts";
import { earnedBy, planAlong } from "./path.ts";

const WORK = { setup: 60_000, setupPerPrize: 600 };
/** A node's `needed` is worked out exactly again once its error is this many times that of the node's own bounds. */
const STALE = 10_000;

/**
 * Best-first search over rankings, built from the top down. Doubles order the nodes, and prune one only when it falls
 * short by more than their error. Every test is written so that NaN prunes nothing, and ties are settled in integers.
 */
export class BranchAndBound {
  readonly #problem: Problem;
  readonly #incumbent: Incumbent;
  readonly #frontier: Frontier = new Frontier();
  readonly #moves: Moves;
  readonly #floors: BindingFloors;
  readonly #branching: Branching;
  readonly #surplus: SurplusBound;
  readonly #bestPrize: BestPrizeBound | undefined;
  readonly #oneBox: OneBoxBound | undefined;
  readonly #errorAt: (reach: number) => number;
  /** The set of the node in hand. */
  readonly #unranked: Unranked;
  #inHand: Node;
  /** The incumbent's utility that every node's `needed` refers to. */
  #target: Rational;

  constructor(problem: Problem, incumbent: Incumbent) {
    spend(WORK.setup + WORK.setupPerPrize * problem.market.prizeCount);
    this.#problem = problem;
    this.#incumbent = incumbent;
    this.#target = incumbent.utility;
    this.#unranked = new Unranked(problem.market);
    this.#moves = new Moves(problem);
    this.#floors = new BindingFloors(problem, this.#unranked);
    this.#branching = new Branching(problem, this.#moves, this.#unranked, this.#floors);
    this.#errorAt = roundingErrorOf(problem);
    this.#surplus = new SurplusBound(problem);
    const isTame = !Number.isNaN(this.#errorAt(1));
    this.#bestPrize = isTame ? new BestPrizeBound(problem, this.#unranked, this.#errorAt) : undefined;
    this.#oneBox = isTame && OneBoxBound.suits(problem) ? new OneBoxBound(problem) : undefined;
    this.#inHand = {
      parent: undefined,
      move: undefined,
      level: this.#floors.levelUnder(problem.levels.length),
      size: 0,
      needed: incumbent.roughUtility,
      error: this.#errorAt(1),
      ahead: Number.POSITIVE_INFINITY,
      status: "new",
    };
    this.#frontier.add(this.#inHand, this.#unranked);
  }

  /** Between steps, no contract earns more than this. It is NaN if the numbers are too extreme for doubles. */
  get bound(): number {
    const next = this.#frontier.peek();
    return this.#incumbent.roughUtility + Math.max(0, next ? excessOf(next) : 0) + this.#errorAt(1);
  }

  /** Takes up one node. `proven` means that nothing can beat the incumbent. After `full`, more memory lets it go on. */
  step(memory: number): "open" | "proven" | "full" {
    this.#followIncumbent();
    const node = this.#frontier.pop();
    if (!node) return "proven";
    if (node.status === "dominated" || excessOf(node) < 0) return "open";
    switchNodes(this.#unranked, this.#inHand, node);
    this.#inHand = node;
    const cutoff = this.#tighten(node);
    if (excessOf(node) < 0) return "open";
    const next = this.#frontier.peek();
    if (next && excessOf(node) < excessOf(next)) {
      this.#frontier.putBack(node);
      return "open";
    }
    const isDone = this.#expand(node, cutoff, memory);
    if (!isDone) this.#frontier.putBack(node);
    this.#followIncumbent();
    return isDone ? "open" : "full";
  }

  #followIncumbent(): void {
    const { utility } = this.#incumbent;
    if (utility !== this.#target) this.#frontier.raiseNeeds(toDouble(subtract(utility, this.#target)));
    this.#target = utility;
  }

  /**
   * Gives the node a bound of its own, and returns an index that its next item must exceed. A level that has not
   * begun, and on which no floor need bind, may be passed over: that is entered as a node, before this one is bounded
   * on the condition that some floor does bind.
   */
  #tighten(node: Node): number {
    const [bestPrize, { level }] = [this.#bestPrize, node];
    const ceiling = ceilingOf(node)?.index ?? Number.POSITIVE_INFINITY;
    const isCertain = this.#floors.at(level) === "certain";
    if (node.status === "new" && !isCertain && !ceilingOf(node)) {
      if (bestPrize) node.ahead = Math.min(node.ahead, bestPrize.update({ level, ceiling, opening: -1 }));
      if (excessOf(node) < 0) return Number.POSITIVE_INFINITY;
      this.#enter({ ...node, parent: node, move: undefined, level: this.#floors.levelUnder(level) });
    }
    node.status = "bounded";
    if (!bestPrize) return Number.NEGATIVE_INFINITY;
    let [ahead, cutoff] = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
    for (const opening of isCertain ? [-1] : this.#floors.boxesOn(level)) {
      const bound = bestPrize.update({ level, ceiling, opening });
      ahead = Math.max(ahead, bound);
      if (bound >= node.needed - node.error)
        cutoff = Math.min(cutoff, bestPrize.cutoff(level, node.needed - node.error));
    }
    node.ahead = Math.min(node.ahead, ahead);
    return cutoff;
  }

  /** Enters the node's children, and tells whether the memory held them all. */
  #expand(node: Node, cutoff: number, memory: number): boolean {
    const [surplus, oneBox, unranked, floors] = [this.#surplus, this.#oneBox, this.#unranked, this.#floors];
    const { level } = node;
    surplus.update(unranked);
    const margin = this.#errorAt(surplus.reach);
    if (node.error > STALE * margin) {
      node.needed = toDouble(subtract(this.#target, this.#earned(node)));
      node.error = Number.EPSILON * Math.abs(node.needed) + margin;
    }
    // What lies ahead is too little under the first figure, and might tie with the incumbent under the second.
    const [tooLittle, tied] = [node.needed - node.error - margin, node.needed + node.error + margin];
    if (surplus.total < tooLittle || (!(surplus.total > tied) && !this.#canWinExactly(node))) return true;
    if (oneBox && oneBox.update(unranked, level, ceilingOf(node)?.index) < tooLittle) return true;

    let hasRoom = true;
    this.#branching.forEach(node, cutoff, oneBox?.ranges(tooLittle), (move, allowed) => {
      hasRoom = this.#frontier.bytes + this.#moves.bytes < memory;
      const { box } = move;
      const gain = (surplus.reach / surplus.left[box]) * move.mass * (move.index - this.#problem.height[level]);
      const bySurplus = surplus.byBox(box, unranked);
      const ahead = Math.min(bySurplus, oneBox?.byBox(box, unranked, level) ?? bySurplus, node.ahead - gain);
      if (!hasRoom || gain + ahead < tooLittle) return false;
      if (!(gain + bySurplus > tied) && !this.#canWinExactly(node, move)) return false;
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
        const binding = floors.at(level);
        if (binding !== "none") this.#enter(child);
        if (binding !== "certain" && this.#branching.mayEndLevel(node, move))
          this.#enter({ ...child, level: floors.levelUnder(level) });
      }
      return true;
    });
    return hasRoom;
  }

  /** Adds a node, unless its set and level are known with higher earnings, or the same and no tighter ceiling. */
  #enter(node: Node): void {
    const known = this.#frontier.sameAs(node, this.#unranked);
    if (known) {
      let lead = known.needed - node.needed;
      if (!(Math.abs(lead) > known.error + node.error)) lead = compare(this.#earned(node), this.#earned(known));
      const [ours, theirs] = [ceilingOf(node), ceilingOf(known)];
      if (lead < 0 || (lead === 0 && (!theirs || (ours && !this.#moves.precedes(ours, theirs))))) return;
      known.status = "dominated";
    }
    this.#frontier.add(node, this.#unranked);
  }

  /** Whether the surplus bound in integers, after the node and perhaps one more move, is above the incumbent. */
  #canWinExactly(node: Node, move?: Move): boolean {
    const bound = add(this.#earned(node, move), this.#surplus.exactly(this.#unranked));
    return compare(bound, this.#incumbent.utility) > 0;
  }

  #earned(node: Node, move?: Move): Rational {
    return earnedBy(this.#problem, pathTo(node, move));
  }
}
