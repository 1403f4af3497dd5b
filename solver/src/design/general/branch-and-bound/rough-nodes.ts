import { spend } from "../../../base/budget.ts";
import { toDouble } from "../../../numbers/double.ts";
import { add, compare, type Rational, subtract } from "../../../numbers/rational.ts";
import type { Bound, Verdict } from "../bounds/bound.ts";
import { BOUNDS } from "../bounds/index.ts";
import { roundingErrorOf } from "../bounds/rounding-error.ts";
import { exactlyAhead } from "../bounds/surplus.ts";
import type { Incumbent } from "../problem/incumbent.ts";
import type { Problem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";
import type { Move } from "./moves.ts";
import { allowsAll, ceilingOf, type Examined, isRanked, type Node, pathTo, type Valuation } from "./node.ts";
import { earnedBy } from "./path.ts";

const WORK = { admit: 260, perPrize: 3, shift: 10 };
/** This covers a node with its three doubles, its entry in the table, and its places in the queue and the list of all. */
const BYTES_PER_NODE = 220;
/** Rounding errors add up along a path. At this many times those of the node's bounds, `needed` is worked out afresh. */
const STALE = 10_000;

interface RoughNode extends Node {
  /** What the unranked prizes must earn to match the incumbent: its utility, less what the ranked items earn. */
  needed: number;
  /** A bound on the rounding error in `needed`. */
  error: number;
  /** An upper bound on what the unranked prizes can earn. It comes from the parent until the node is examined. */
  ahead: number;
}

/** The most by which a ranking through the node can beat the incumbent. */
const excessOf = ({ ahead, error, needed }: RoughNode): number => ahead + error - needed;

/**
 * Values nodes in doubles, for one pick and no deal. A node is pruned only if it falls short by more than the rounding
 * error, and closer calls are made in integers. Extreme numbers give NaN, so each test is written in the form in which
 * NaN prunes nothing. The surplus bound in integers is then the only one.
 */
export class RoughNodes implements Valuation<RoughNode> {
  readonly #problem: Problem;
  readonly #unranked: Unranked;
  readonly #incumbent: Incumbent;
  readonly #errorAt: (reach: number) => number;
  readonly #bounds: Bound[];
  /** The best node for each set of ranked prizes and level. If two hashes collide, one is forgotten, which only costs work. */
  readonly #table = new Map<number, RoughNode>();
  readonly #all: RoughNode[] = [];
  /** The utility that every node's `needed` refers to. */
  #target: Rational;

  constructor(problem: Problem, unranked: Unranked, incumbent: Incumbent) {
    this.#problem = problem;
    this.#unranked = unranked;
    this.#incumbent = incumbent;
    this.#target = incumbent.utility;
    this.#errorAt = roundingErrorOf(problem);
    this.#bounds = Number.isNaN(this.#errorAt(1)) ? [] : Object.values(BOUNDS).flatMap((of) => of(problem) ?? []);
  }

  get bytes(): number {
    return BYTES_PER_NODE * this.#all.length;
  }

  root(top: Node): RoughNode {
    return { ...top, needed: this.#incumbent.roughUtility, error: this.#errorAt(1), ahead: Number.POSITIVE_INFINITY };
  }

  order(x: RoughNode, y: RoughNode): number {
    return excessOf(y) - excessOf(x);
  }

  canWin(node: RoughNode): boolean {
    return !(excessOf(node) < 0);
  }

  boundAt(node: RoughNode | undefined): number {
    return this.#incumbent.roughUtility + Math.max(0, node ? excessOf(node) : 0) + this.#errorAt(1);
  }

  follow(): void {
    const gain = toDouble(subtract(this.#incumbent.utility, this.#target));
    spend(WORK.shift * this.#all.length);
    this.#target = this.#incumbent.utility;
    for (const node of this.#all) {
      node.needed += gain;
      node.error += Number.EPSILON * (Math.abs(node.needed) + gain);
    }
  }

  examine(node: RoughNode, openings: number[] | undefined, next: RoughNode | undefined): Examined<RoughNode> {
    const { market, boxes, probability, height } = this.#problem;
    const unranked = this.#unranked;
    const { level } = node;
    spend(WORK.perPrize * market.prizeCount);
    const left = boxes.map(() => 0);
    for (let j = 0; j < market.prizeCount; j++) left[market.boxOf[j]] += unranked.flags[j] * probability[j];
    const reach = left.reduce((product, chance) => product * chance, 1);
    const margin = this.#errorAt(reach);
    if (node.error > STALE * margin) {
      node.needed = toDouble(subtract(this.#target, this.#earned(node)));
      node.error = Number.EPSILON * Math.abs(node.needed) + margin;
    }
    // If the unranked prizes can earn less than `needed`, the node is surely beaten. Up to `tied`, integers must decide.
    const needed = node.needed - node.error - margin;
    const tied = node.needed + node.error + margin;
    const ceiling = ceilingOf(node)?.index ?? Number.POSITIVE_INFINITY;
    const verdicts: Verdict[] = [];
    for (const bound of this.#bounds) {
      if (next && verdicts.length > 0 && excessOf(node) < excessOf(next)) return "overtaken";
      const verdict = bound({ unranked, left, reach, level, ceiling, openings, needed });
      verdicts.push(verdict);
      node.ahead = Math.min(node.ahead, verdict.ahead + margin);
      if (!this.canWin(node)) return "beaten";
    }
    const surplus = verdicts.find(({ isExact }) => isExact);
    if (!(surplus && surplus.ahead > tied) && !this.#canWinExactly(node)) return "beaten";

    const largestPart = -Math.expm1(-Math.min(...verdicts.map(({ longest = Number.POSITIVE_INFINITY }) => longest)));
    return {
      isBetter: node.needed < -node.error,
      cutoff: Math.max(...verdicts.map(({ cutoff = Number.NEGATIVE_INFINITY }) => cutoff)),
      ranges: verdicts.find(({ ranges }) => ranges)?.ranges,
      childBy: (move) => {
        if (largestPart < 1 && move.mass > largestPart * left[move.box]) return undefined;
        const gain = (reach / left[move.box]) * move.mass * (move.index - height[level]);
        let ahead = node.ahead - gain;
        let isClose = !surplus;
        for (const verdict of verdicts) {
          const own = verdict.afterMove?.(move.box) ?? ahead;
          if (own < ahead) ahead = own;
          if (verdict === surplus) isClose = !(gain + own > tied);
        }
        if (gain + ahead < needed || (isClose && !this.#canWinExactly(node, move))) return undefined;
        return {
          parent: node,
          move,
          level,
          size: node.size + move.prizes.length,
          status: "new",
          needed: node.needed - gain,
          error: node.error + margin + Number.EPSILON * Math.abs(node.needed),
          ahead: ahead + margin,
        };
      },
    };
  }

  /** Of two nodes with the same prizes ranked and the same level, the one whose items earn more dominates. */
  admits(node: RoughNode): boolean {
    spend(WORK.admit);
    const key = this.#unranked.hash ^ node.level;
    const known = this.#table.get(key);
    if (known?.level === node.level && known.size === node.size && isRanked(known, this.#unranked)) {
      let lead = known.needed - node.needed;
      if (!(Math.abs(lead) > known.error + node.error)) lead = compare(this.#earned(node), this.#earned(known));
      if (lead < 0 || (lead === 0 && allowsAll(known, node))) return false;
      known.status = "closed";
    }
    this.#table.set(key, node);
    this.#all.push(node);
    return true;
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
