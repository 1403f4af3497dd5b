// The bounds in doubles, taken together. They are proven for one pick and no deal (docs: "The bounds").
import { spend } from "../../../base/budget.ts";
import { toDouble } from "../../../numbers/double.ts";
import type { NodeBound, Position, Restrictions } from "../bounds/bound.ts";
import { BOUNDS } from "../bounds/index.ts";
import { roundingErrorOf } from "../bounds/rounding-error.ts";
import type { GeneralProblem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";
import type { Move } from "./moves.ts";
import { ceilingOf, type Node } from "./node.ts";

/** The price of one pass of a bound over a node. A bound that does more than one pass pays for the rest itself. */
const WORK = { pass: 300, perItem: 26 };

export interface Judgement {
  /** The node's unranked prizes earn at most this. */
  ahead?: bigint;
  /** Doubles cannot tell whether the surplus bound rules the ranking out, so integers must. */
  isClose: boolean;
}

export interface RoughBounds {
  restrictions: Restrictions;
  /** Judges the node's rankings, or only those with a given move next. It returns nothing if they surely cannot win. */
  judge(move?: Move): Judgement | undefined;
}

/** `toWin` is what the node's unranked prizes must earn. There is no estimate if they surely cannot. */
export type Estimator = (node: Node, openings: number[] | undefined, toWin: bigint) => RoughBounds | undefined;

/** For where the bounds in doubles do not hold. */
export const leaveToIntegers: Estimator = () => ({ restrictions: {}, judge: () => ({ isClose: true }) });

/** Amounts in integers are over `denominator`. */
export function estimatorOf(problem: GeneralProblem, unranked: Unranked, denominator: bigint): Estimator {
  const { market, boxes, probability, height } = problem;
  const errorAt = roundingErrorOf(problem);
  if (Number.isNaN(errorAt(1))) return leaveToIntegers;
  const bounds = Object.values(BOUNDS).flatMap((boundOf) => boundOf(problem) ?? []);
  const pass = WORK.pass + WORK.perItem * market.boxOf.length;
  return (node, openings, toWin) => {
    const { level } = node;
    const left = boxes.map((_, box) => unranked.sumIn(box, probability));
    const reach = left.reduce((product, chance) => product * chance, 1);
    // A move's gain and the bound after it each have their own rounding error.
    const margin = 2 * errorAt(reach);
    const needed = toDouble({ n: toWin, d: denominator }) - margin;
    const ceiling = ceilingOf(node)?.index ?? Number.POSITIVE_INFINITY;
    const position: Position = { unranked, reach, level, ceiling, openings, needed };
    const verdicts: NodeBound[] = [];
    // The best-prize bound makes a pass for each opening.
    if (openings) spend(pass * (openings.length - 1));
    for (const bound of bounds) {
      spend(pass);
      const verdict = bound(position);
      if (verdict.ahead < needed) return undefined;
      verdicts.push(verdict);
    }

    const largestPart = -Math.expm1(-Math.min(...verdicts.map(({ longest = Number.POSITIVE_INFINITY }) => longest)));
    // With this many binary places, a double that is rounded up grows by less than the margin.
    const places = Math.ceil(-Math.log2(margin));
    const judge = (move?: Move): Judgement | undefined => {
      if (move && largestPart < 1 && move.mass > largestPart * left[move.box]) return undefined;
      const gain = move ? (reach / left[move.box]) * move.mass * (move.index - height[level]) : 0;
      let lowest = Number.POSITIVE_INFINITY;
      let isClose = false;
      for (const { ahead, afterMove, isExact } of verdicts) {
        const own = move && afterMove ? gain + afterMove(move.box) : ahead;
        lowest = Math.min(lowest, ahead, own);
        if (isExact) isClose = own <= needed + 2 * margin;
      }
      if (lowest < needed) return undefined;
      if (!Number.isFinite(lowest)) return { isClose: true };
      return { ahead: (BigInt(Math.ceil((lowest + margin) * 2 ** places)) * denominator) >> BigInt(places), isClose };
    };
    const cutoff = Math.max(...verdicts.map(({ cutoff = Number.NEGATIVE_INFINITY }) => cutoff));
    return { judge, restrictions: { cutoff, ranges: verdicts.find(({ ranges }) => ranges)?.ranges } };
  };
}
