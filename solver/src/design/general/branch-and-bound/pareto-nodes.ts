import { CountAbove } from "../../../agent/count-above.ts";
import { scaled } from "../../../agent/market.ts";
import { spend } from "../../../base/budget.ts";
import { toDouble } from "../../../numbers/double.ts";
import { lcm } from "../../../numbers/gcd.ts";
import { sign } from "../../../numbers/rational.ts";
import { productWork, words } from "../../../numbers/size.ts";
import { type Ahead, exactlyAhead, massesLeft } from "../bounds/surplus.ts";
import type { Incumbent } from "../problem/incumbent.ts";
import type { Problem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";
import { allowsAll, type Expansion, type Node, type Valuation } from "./node.ts";

const WORK = { examine: 500, child: 500, keyPerPrize: 6, perRival: 25 };
/** What a node and an entry of the table take, apart from the digits of their integers. */
const BYTES = { node: 220, entry: 260, perWord: 8 };

/** All amounts here are integers over one denominator. */
interface ParetoNode extends Node {
  entry: Entry;
  /** What the ranked items earn the principal, and what they earn both sides together. */
  kept: bigint;
  surplus: bigint;
  /** No ranking that begins this way is worth more. */
  bound: bigint;
}

/** What is known about one set of unranked prizes: the bounds on what it can earn, and its undominated nodes. */
interface Entry extends Ahead {
  nodes: ParetoNode[];
}

/** If both keep the same, the first must also allow every next item that the second does. */
function dominates(first: ParetoNode, second: ParetoNode): boolean {
  if (first.level !== second.level || first.kept < second.kept || first.surplus < second.surplus) return false;
  return first.kept > second.kept || allowsAll(first, second);
}

/**
 * Values nodes in integers, under a deal or with several picks (docs: "The Pareto search"). A ranking is worth the
 * smaller of what it earns the principal and its surplus less the agent's minimum. Neither figure alone tells which of
 * two nodes is better, so each set of prizes and level keeps all the nodes that no other beats in both.
 *
 * Of the bounds it uses only the surplus bound, which holds for any number of picks and under any deal.
 */
export class ParetoNodes implements Valuation<ParetoNode> {
  bytes = 0;
  readonly #problem: Problem;
  readonly #unranked: Unranked;
  readonly #incumbent: Incumbent;
  readonly #table = new Map<string, Entry>();
  /** The market's integers are multiplied by this, so that the levels and the minimum are whole numbers too. */
  readonly #scale: bigint;
  readonly #denominator: bigint;
  readonly #heights: bigint[];
  readonly #minimum: bigint;
  /** The length of an amount in words, for counting work and memory. */
  readonly #length: number;
  /** A bound must exceed this to beat the incumbent. */
  #toBeat = -1n;

  constructor(problem: Problem, unranked: Unranked, incumbent: Incumbent) {
    const { market, levels } = problem;
    const minimum = incumbent.agentMinimum;
    this.#problem = problem;
    this.#unranked = unranked;
    this.#incumbent = incumbent;
    this.#scale = levels.reduce((scale, level) => lcm(scale, level.d), minimum.d);
    this.#denominator = market.denominator * this.#scale;
    this.#heights = levels.map((level) => scaled(level, this.#scale) * market.unit);
    this.#minimum = minimum.n > 0n ? scaled(minimum, this.#denominator) : 0n;
    this.#length = words(this.#denominator) + 1;
    this.follow();
  }

  /**
   * The unranked prizes add at most their first-best surplus, and give the agent at least what they would unpaid. If
   * the agent is sure of its minimum even so, further surplus is of no use. It is not counted, so that more nodes are
   * dominated.
   */
  #valued(node: Node, kept: bigint, earned: bigint): ParetoNode {
    const entry = this.#entry();
    const useful = kept + this.#minimum - entry.unpaid;
    const surplus = earned < useful ? earned : useful;
    return { ...node, entry, kept, surplus, bound: surplus + entry.firstBest - this.#minimum };
  }

  root(top: Node): ParetoNode {
    return this.#valued(top, 0n, 0n);
  }

  order(x: ParetoNode, y: ParetoNode): number {
    return sign(y.bound - x.bound);
  }

  canWin({ bound }: ParetoNode): boolean {
    return bound > this.#toBeat;
  }

  boundAt(node: ParetoNode | undefined): number {
    return Math.max(this.#incumbent.roughUtility, node ? toDouble({ n: node.bound, d: this.#denominator }) : -1);
  }

  follow(): void {
    const { n, d } = this.#incumbent.utility;
    spend(2 * productWork(this.#length, 2 * words(d)));
    this.#toBeat = n < 0n ? -1n : (n * this.#denominator) / d;
  }

  examine(node: ParetoNode): Expansion<ParetoNode> {
    spend(WORK.examine);
    const { level } = node;
    const unbeaten = this.#unbeaten();
    return {
      childBy: (move) => {
        spend(WORK.child + 4 * productWork(this.#length / 2, this.#length / 2));
        const worth = unbeaten[move.box] * move.exactWorth * this.#scale;
        const toAgent = unbeaten[move.box] * move.exactMass * this.#heights[level];
        const next: Node = { parent: node, move, level, size: node.size + move.prizes.length, status: "new" };
        const child = this.#valued(next, node.kept + worth - toAgent, node.surplus + worth);
        return this.canWin(child) ? child : undefined;
      },
    };
  }

  admits(node: ParetoNode): boolean {
    const { entry } = node;
    spend(WORK.perRival * entry.nodes.length);
    if (entry.nodes.some((known) => dominates(known, node))) return false;
    for (const known of entry.nodes) if (dominates(node, known)) known.status = "closed";
    entry.nodes = entry.nodes.filter((known) => known.status !== "closed").concat(node);
    this.bytes += BYTES.node + 3 * BYTES.perWord * this.#length;
    return true;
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
      this.bytes += BYTES.entry + key.length + 2 * BYTES.perWord * this.#length;
    }
    return entry;
  }
}
