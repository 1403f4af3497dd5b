// The exact search under a minimum, under a maximum, or with several picks (docs: "The Pareto search").
import TinyQueue from "tinyqueue";
import { CountAbove } from "../../../agent/count-above.ts";
import { scaled } from "../../../agent/market.ts";
import { spend } from "../../../base/budget.ts";
import { toDouble } from "../../../numbers/double.ts";
import { lcm } from "../../../numbers/gcd.ts";
import { type Rational, sign } from "../../../numbers/rational.ts";
import { productWork, words } from "../../../numbers/size.ts";
import { type Ahead, exactlyAhead, massesLeft } from "../bounds/surplus.ts";
import type { Incumbent } from "../problem/incumbent.ts";
import type { Problem } from "../problem/problem.ts";
import { Unranked } from "../problem/unranked.ts";
import { BindingFloors } from "./binding-floors.ts";
import { Branching } from "./branching.ts";
import { type Move, Moves } from "./moves.ts";
import { ceilingOf, type Prefix, pathTo, switchNodes } from "./node.ts";
import { completedPlan, planAlong } from "./path.ts";
import type { ExactSearch, Heuristic, Outcome } from "./search.ts";

const WORK = { setup: 20_000, setupPerPrize: 400, step: 500, child: 500, keyPerPrize: 6, perRival: 25, heapLevel: 40 };
/** What a node and an entry of the table take, apart from the digits of their integers. */
const BYTES = { node: 220, entry: 260, perWord: 8 };

/** All amounts here are integers over the search's denominator. */
interface Node extends Prefix {
  parent: Node | undefined;
  /** What the ranked items earn the principal, and what they earn both sides together. */
  kept: bigint;
  surplus: bigint;
  /** No ranking that begins this way is worth more. */
  bound: bigint;
  isDominated: boolean;
}

/** What is known about one set of unranked prizes: the bounds on what it can earn, and its undominated nodes. */
interface Entry extends Ahead {
  nodes: Node[];
}

/**
 * Best-first branch and bound over rankings, in integers throughout. A ranking is worth the smaller of what it earns
 * the principal and its surplus less the agent's minimum. Neither figure alone tells which of two nodes is better, so
 * each set of prizes and level keeps all the nodes that no other beats in both.
 *
 * Of the bounds it uses only the surplus bound, which holds for any number of picks and under any deal.
 */
export class ParetoSearch implements ExactSearch {
  readonly #problem: Problem;
  readonly #incumbent: Incumbent;
  readonly #heuristic: Heuristic | undefined;
  readonly #moves: Moves;
  readonly #floors: BindingFloors;
  readonly #branching: Branching;
  readonly #queue: TinyQueue<Node> = new TinyQueue<Node>([], (x, y) => sign(y.bound - x.bound));
  readonly #table = new Map<string, Entry>();
  /** The market's integers are multiplied by this, so that the levels and the minimum are whole numbers too. */
  readonly #scale: bigint;
  readonly #denominator: bigint;
  readonly #heights: bigint[];
  readonly #minimum: bigint;
  /** The length of an amount in words, for counting work and memory. */
  readonly #length: number;
  /** The unranked prizes of the node in hand. */
  readonly #unranked: Unranked;
  #inHand: Node;
  #bytes = 0;
  /** The incumbent's utility, and the integer that a bound must exceed to beat it. */
  #target: { utility?: Rational; toBeat: bigint } = { toBeat: -1n };
  /** The highest worth of a whole ranking. Under a minimum and a maximum together, no contract may have reached it. */
  #highestWorth = -1n;
  #expansions = 0;
  #nextHeuristic = 1;

  constructor(problem: Problem, minimum: Rational, incumbent: Incumbent, heuristic?: Heuristic) {
    const { market, levels } = problem;
    spend(WORK.setup + WORK.setupPerPrize * market.prizeCount);
    this.#problem = problem;
    this.#incumbent = incumbent;
    this.#heuristic = heuristic;
    this.#unranked = new Unranked(market);
    this.#moves = new Moves(problem);
    this.#floors = new BindingFloors(problem, this.#unranked);
    const worthierFirst = minimum.n <= 0n && !problem.maximum;
    this.#branching = new Branching(problem, this.#moves, this.#unranked, this.#floors, { worthierFirst });
    this.#scale = levels.reduce((scale, level) => lcm(scale, level.d), minimum.d);
    this.#denominator = market.denominator * this.#scale;
    this.#heights = levels.map((level) => scaled(level, this.#scale) * market.unit);
    this.#minimum = minimum.n > 0n ? scaled(minimum, this.#denominator) : 0n;
    this.#length = words(this.#denominator) + 1;

    const top = { parent: undefined, move: undefined, level: this.#floors.levelUnder(levels.length), size: 0 };
    const entry = this.#entry();
    this.#inHand = this.#nodeOf(top, 0n, 0n, entry);
    this.#enter(this.#inHand, entry);
  }

  get bound(): number {
    const open = this.#queue.peek()?.bound ?? -1n;
    const n = open > this.#highestWorth ? open : this.#highestWorth;
    return Math.max(this.#incumbent.roughUtility, toDouble({ n, d: this.#denominator }));
  }

  step(memory: number): Outcome {
    spend(WORK.step + WORK.heapLevel * Math.log2(this.#queue.length + 1));
    const next = this.#queue.peek();
    if (!next || !this.#canWin(next.bound)) return this.#canWin(this.#highestWorth) ? "exhausted" : "proven";
    const node = this.#queue.pop() ?? next;
    if (node.isDominated) return "open";
    switchNodes(this.#unranked, this.#inHand, node);
    this.#inHand = node;
    if (++this.#expansions === this.#nextHeuristic) {
      this.#nextHeuristic *= 2;
      this.#heuristic?.(completedPlan(this.#problem, node, this.#unranked), false);
    }
    if (this.#expand(node, memory)) return "open";
    this.#queue.push(node);
    return "full";
  }

  #canWin(bound: bigint): boolean {
    const { utility } = this.#incumbent;
    if (utility !== this.#target.utility) {
      spend(2 * productWork(this.#length, 2 * words(utility.d)));
      this.#target = { utility, toBeat: utility.n < 0n ? -1n : (utility.n * this.#denominator) / utility.d };
    }
    return bound > this.#target.toBeat;
  }

  /** Enters the node's children, and tells whether the memory held them all. */
  #expand(node: Node, memory: number): boolean {
    const { market } = this.#problem;
    const unranked = this.#unranked;
    const floors = this.#floors;
    const { level } = node;
    // A level with no item on it yet may stay empty, unless some floor is certain to bind there.
    if (!ceilingOf(node) && floors.at(level) !== "certain")
      this.#enter({ ...node, parent: node, move: undefined, level: floors.levelUnder(level) }, this.#entry());

    const unbeaten = this.#unbeaten();
    const emptyBoxes = this.#problem.boxes.filter((_, box) => unranked.isEmpty(box)).length;
    const isLastPick = emptyBoxes + 1 === Math.min(market.picks, market.boxCount);
    let hasRoom = true;
    this.#branching.forEach(node, Number.NEGATIVE_INFINITY, undefined, (move, allowed) => {
      hasRoom &&= this.#bytes + this.#moves.bytes < memory;
      if (!hasRoom) return false;
      spend(WORK.child + 4 * productWork(this.#length / 2, this.#length / 2));
      const worth = unbeaten[move.box] * move.exactWorth * this.#scale;
      const toAgent = unbeaten[move.box] * move.exactMass * this.#heights[level];
      const entry = this.#entry();
      const prefix = { parent: node, move, level, size: node.size + move.prizes.length };
      const child = this.#nodeOf(prefix, node.kept + worth - toAgent, node.surplus + worth, entry);
      if (!this.#canWin(child.bound)) return false;
      if (!allowed) return true;
      if (isLastPick && unranked.isEmpty(move.box)) {
        this.#offer(node, move, child.bound);
        return true;
      }
      const binding = floors.at(level);
      if (binding !== "none") this.#enter(child, entry);
      if (binding !== "certain" && this.#branching.mayEndLevel(node, move))
        this.#enter({ ...child, level: floors.levelUnder(level) }, entry);
      return true;
    });
    return hasRoom;
  }

  /** For each box that has prizes left, the mass with which the other boxes' ranked items leave a pick vacant. */
  #unbeaten(): bigint[] {
    const { market } = this.#problem;
    const countAbove = new CountAbove(market, massesLeft(market, this.#unranked));
    const { weight } = countAbove;
    spend(2 * market.boxCount * productWork(market.massLength * market.boxCount, market.massLength));
    const product = weight.reduce((all, own) => all * own, 1n);
    return weight.map((own, box) => (this.#unranked.isEmpty(box) ? 0n : (product / own) * countAbove.pass(box, 0n)));
  }

  /** The table's entry for the prizes that are unranked at this moment. */
  #entry(): Entry {
    const { flags } = this.#unranked;
    spend(WORK.keyPerPrize * flags.length);
    const key = String.fromCharCode(...flags);
    let entry = this.#table.get(key);
    if (!entry) {
      const { firstBest, unpaid } = exactlyAhead(this.#problem, this.#unranked);
      entry = { firstBest: firstBest * this.#scale, unpaid: unpaid * this.#scale, nodes: [] };
      this.#table.set(key, entry);
      this.#bytes += BYTES.entry + key.length + 2 * BYTES.perWord * this.#length;
    }
    return entry;
  }

  /**
   * The unranked prizes add at most their first-best surplus, and give the agent at least what they would unpaid. If
   * the agent is sure of its minimum even so, further surplus is of no use. It is not counted, so that more nodes are
   * dominated.
   */
  #nodeOf(prefix: Omit<Prefix, "parent"> & Pick<Node, "parent">, kept: bigint, earned: bigint, ahead: Ahead): Node {
    const useful = kept + this.#minimum - ahead.unpaid;
    const surplus = earned < useful ? earned : useful;
    return { ...prefix, kept, surplus, bound: surplus + ahead.firstBest - this.#minimum, isDominated: false };
  }

  /** If both keep the same, the first must also allow every next item that the second does. */
  #dominates(first: Node, second: Node): boolean {
    if (first.level !== second.level || first.kept < second.kept || first.surplus < second.surplus) return false;
    const ours = ceilingOf(first);
    const theirs = ceilingOf(second);
    return first.kept > second.kept || !ours || (theirs !== undefined && !this.#moves.precedes(theirs, ours));
  }

  #enter(node: Node, entry: Entry): void {
    spend(WORK.perRival * entry.nodes.length);
    if (entry.nodes.some((known) => this.#dominates(known, node))) return;
    for (const known of entry.nodes) known.isDominated = this.#dominates(node, known);
    entry.nodes = entry.nodes.filter((known) => !known.isDominated).concat(node);
    this.#queue.push(node);
    this.#bytes += BYTES.node + 3 * BYTES.perWord * this.#length;
  }

  /** Offers a ranking that is whole: as many boxes as there are picks have no prize left. */
  #offer(node: Node, move: Move, worth: bigint): void {
    const steps = pathTo(node, move);
    const inCap = new Uint8Array(this.#problem.market.prizeCount);
    for (const step of steps) if (step.move.opens) for (const j of step.move.prizes) inCap[j] = 1;
    this.#incumbent.offer(planAlong(this.#problem, steps), inCap);
    if (worth > this.#highestWorth) this.#highestWorth = worth;
  }
}
