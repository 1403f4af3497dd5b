import { CountAbove } from "../../../agent/count-above.ts";
import { scaled } from "../../../agent/market.ts";
import { spend } from "../../../base/budget.ts";
import { toDouble } from "../../../numbers/double.ts";
import { lcm } from "../../../numbers/gcd.ts";
import type { Rational } from "../../../numbers/rational.ts";
import { productWork, words } from "../../../numbers/size.ts";
import type { Restrictions } from "../bounds/bound.ts";
import { type Ahead, exactlyAhead, massesLeft } from "../bounds/surplus.ts";
import type { GeneralProblem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";
import { type Estimator, estimatorOf, type Judgement, leaveToIntegers } from "./estimate.ts";
import type { Move } from "./moves.ts";
import { dominates, type Node } from "./node.ts";

const WORK = { setup: 40_000, setupPerPrize: 600, node: 700, exactPerWord: 40, child: 450, admit: 500, perRival: 25 };
/** What a node and an entry of each table take, apart from their keys and their digits. */
const BYTES = { node: 150, admitted: 60, ahead: 180, perWord: 8 };

export interface Expansion {
  restrictions: Restrictions;
  /** With one pick and no deal: the ranked items alone earn more than the incumbent. */
  isBetter: boolean;
  /** The child on the same level, with the move's prizes marked as ranked. There is none if it cannot win. */
  childBy(move: Move): Node | undefined;
}

/**
 * Works out what nodes earn, and bounds what they can still earn, in integers (docs: "The Pareto search"). Its set of
 * unranked prizes must be that of the node that it is asked to examine or admit.
 *
 * With one pick and no deal it uses the bounds in doubles, and the exact surplus bound settles their close calls.
 * Otherwise it uses that bound alone, which holds for any number of picks and under any deal.
 */
export class Valuation {
  #bytes = 0;
  readonly #problem: GeneralProblem;
  readonly #unranked: Unranked;
  readonly #estimator: Estimator;
  /** For each set of unranked prizes, its surplus bound. For each set and level, the last node admitted. */
  readonly #ahead = new Map<string, Ahead>();
  readonly #admitted = new Map<string, Node>();
  /** The market's integers are multiplied by this, so that the levels and the minimum are whole numbers too. */
  readonly #scale: bigint;
  readonly #denominator: bigint;
  readonly #minimum: bigint;
  /** The length of an amount in words, for counting work and memory. */
  readonly #length: number;
  /** The least amount that beats the incumbent. */
  #toWin = 0n;

  constructor(problem: GeneralProblem, unranked: Unranked, agentMinimum: Rational, hasDeal: boolean) {
    const { market, levels } = problem;
    spend(WORK.setup + WORK.setupPerPrize * market.prizeCount);
    this.#problem = problem;
    this.#unranked = unranked;
    this.#scale = levels.reduce((scale, level) => lcm(scale, level.d), agentMinimum.d);
    this.#denominator = market.denominator * this.#scale;
    this.#minimum = agentMinimum.n > 0n ? scaled(agentMinimum, this.#denominator) : 0n;
    this.#length = words(this.#denominator) + 1;
    this.#estimator = hasDeal || market.picks > 1 ? leaveToIntegers : estimatorOf(problem, unranked, this.#denominator);
  }

  root(level: number): Node {
    const bound = this.#surplusAhead().firstBest;
    const root: Node = {
      parent: undefined,
      move: undefined,
      level,
      size: 0,
      status: "new",
      rival: undefined,
      kept: 0n,
      surplus: 0n,
      bound,
    };
    this.#applySurplusBound(root);
    return root;
  }

  /** Takes note of the utility that a ranking must exceed. */
  mustBeat({ n, d }: Rational): void {
    spend(2 * productWork(this.#length, 2 * words(d)));
    this.#toWin = n < 0n ? 0n : (n * this.#denominator) / d + 1n;
  }

  wins(amount: bigint): boolean {
    return amount >= this.#toWin;
  }

  /** The memory that the tables and so many nodes take. */
  bytesWith(nodes: number): number {
    return this.#bytes + nodes * (BYTES.node + (this.#minimum > 0n ? 3 : 2) * BYTES.perWord * this.#length);
  }

  inDoubles(amount: bigint): number {
    return toDouble({ n: amount, d: this.#denominator });
  }

  /**
   * Lowers the node's bound, and returns nothing if it then cannot win. If `openings` are given, one of those boxes must
   * open on the node's level.
   */
  examine(node: Node, openings: number[] | undefined): Expansion | undefined {
    const { market, levels } = this.#problem;
    spend(WORK.node);
    const estimate = this.#estimator(node, openings, this.#toWin - node.kept);
    // The target is the node itself or one of its children.
    const canStillWin = (target: Node, { ahead, isClose }: Judgement): boolean => {
      if (ahead !== undefined) lowerTo(target, node.kept + ahead);
      if (isClose) this.#applySurplusBound(target);
      return this.wins(target.bound);
    };
    const own = estimate?.judge();
    if (!estimate || !own || !canStillWin(node, own)) return undefined;

    const unbeatenAt = this.#unbeaten();
    const height = scaled(levels[node.level], this.#scale) * market.unit;
    const childBy = (move: Move): Node | undefined => {
      const judgement = estimate.judge(move);
      if (!judgement) return undefined;
      spend(WORK.child + 2 * productWork(this.#length / 2, this.#length / 2));
      const unbeaten = unbeatenAt(move.box);
      const worth = unbeaten * move.exactWorth * this.#scale;
      const kept = node.kept + worth - unbeaten * move.exactMass * height;
      // Without a minimum the surplus is of no use, so it shares its integer with `kept`.
      const surplus = this.#minimum > 0n ? node.surplus + worth : kept;
      const child: Node = {
        ...node,
        parent: node,
        move,
        size: node.size + move.prizes.length,
        status: "new",
        kept,
        surplus,
      };
      return canStillWin(child, judgement) ? child : undefined;
    };
    const isBetter = this.#estimator !== leaveToIntegers && this.wins(node.kept);
    return { restrictions: estimate.restrictions, isBetter, childBy };
  }

  /** Records a node that is taken up for the first time, unless an earlier one dominates it. */
  admits(node: Node): boolean {
    const key = this.#unranked.key + node.level;
    node.rival = this.#admitted.get(key);
    spend(WORK.admit);
    for (let rival = node.rival; rival; rival = rival.rival) {
      spend(WORK.perRival);
      if (dominates(rival, node)) return false;
    }
    this.#admitted.set(key, node);
    this.#bytes += BYTES.admitted + 2 * key.length;
    return true;
  }

  /**
   * The unranked prizes add at most their first-best surplus, and give the agent at least what they would unpaid. If
   * the agent is sure of its minimum even so, further surplus is of no use. It is not counted, so that more nodes are
   * dominated.
   */
  #applySurplusBound(node: Node): void {
    const { firstBest, unpaid } = this.#surplusAhead();
    const useful = node.kept + this.#minimum - unpaid;
    if (this.#minimum > 0n && useful < node.surplus) node.surplus = useful;
    lowerTo(node, node.kept + firstBest - unpaid);
    lowerTo(node, node.surplus + firstBest - this.#minimum);
  }

  /** The surplus bound of the prizes that are unranked at this moment. */
  #surplusAhead(): Ahead {
    const { market } = this.#problem;
    const { key } = this.#unranked;
    let ahead = this.#ahead.get(key);
    if (!ahead) {
      spend(WORK.exactPerWord * market.boxOf.length * (1 + market.amountLength));
      const { firstBest, unpaid } = exactlyAhead(this.#problem, this.#unranked);
      ahead = { firstBest: firstBest * this.#scale, unpaid: unpaid * this.#scale };
      this.#ahead.set(key, ahead);
      this.#bytes += BYTES.ahead + 2 * key.length + 2 * BYTES.perWord * this.#length;
    }
    return ahead;
  }

  /** For a box that has prizes left, the mass with which the other boxes' ranked items leave a pick vacant. */
  #unbeaten(): (box: number) => bigint {
    const { market } = this.#problem;
    const countAbove = new CountAbove(market, massesLeft(market, this.#unranked));
    spend(market.boxCount * productWork((market.massLength * market.boxCount) / 2, market.massLength));
    const product = countAbove.weight.reduce((all, own) => all * own, 1n);
    const known: bigint[] = [];
    return (box) => (known[box] ??= (product / countAbove.weight[box]) * countAbove.pass(box, 0n));
  }
}

function lowerTo(node: Node, bound: bigint): void {
  if (bound < node.bound) node.bound = bound;
}
