// An upper bound on the principal's utility P over a region of parameters, in doubles. A is the agent's utility, t the
// payments and b the principal's values. Suppose that the agent were also handed a part e of what the principal keeps.
// It could search as before and gain e × P, and it can only do better by searching otherwise. So
//
//     P(t) <= (A(t + e (b - t)) - A(t)) / e
//
// The first term is convex. In place of A(t) we may put anything that is no larger: a tangent of A, the agent's minimum
// if the fee is to meet one, or any mix of the two. The right side is then convex, and so is largest at a corner.
import type { FeeProblem } from "./problem.ts";
import type { RoughFamily, RoughResponses, RoughTangent } from "./rough-responses.ts";

/** The parameters from `low` to `high`. Bit k of a corner's number says whether parameter k is high there. */
export interface Extent {
  low: number[];
  high: number[];
  bound: number;
  /** The e that gave the bound. */
  part: number;
  /** The first term at each corner, for that e and `cappedFrom`. NaN where it has not been worked out. */
  atCorners: number[];
  cappedFrom: number;
  /** The parameter to split next. */
  axis: number;
  /** How much the expected payment changes across the region, if the agent searches as it does at the centre. */
  paymentRange: number;
}

/** Each e is this many times smaller than the last. */
const SHRINK = 3;
/** The search for the best mix takes at most this many steps. Any mix gives a valid bound. */
const MIX_STEPS = 6;

/** Writes a corner into `point`. */
function cornerOf({ low, high }: Extent, corner: number, point: number[]): number[] {
  for (let k = 0; k < point.length; k++) point[k] = (corner >> k) & 1 ? high[k] : low[k];
  return point;
}

/** The difference of the two terms at a corner, where the minimum has the weight `mix` and the tangent the rest. */
function difference(first: number, tangent: number, minimum: number, mix: number): number {
  return mix === 0 ? first - tangent : first - (1 - mix) * tangent - mix * minimum;
}

/**
 * The mix for which the largest difference at a corner is least, and that difference. Each corner's difference is a
 * line in the mix, so the best mix is at an end, or where a falling line crosses a rising one.
 */
function bestMix(atCorners: number[], tangents: number[], minimum: number): { mix: number; largest: number } {
  const worstAt = (mix: number): { mix: number; largest: number; slope: number } => {
    let largest = Number.NEGATIVE_INFINITY;
    let worst = 0;
    for (let corner = 0; corner < tangents.length; corner++) {
      const gap = difference(atCorners[corner], tangents[corner], minimum, mix);
      if (gap > largest) worst = corner;
      largest = Math.max(largest, gap);
    }
    return { mix, largest, slope: tangents[worst] - minimum };
  };
  let falling = worstAt(0);
  if (falling.slope >= 0) return falling;
  let rising = worstAt(1);
  for (let step = 0; step < MIX_STEPS && rising.slope > 0; step++) {
    const above = falling.largest - rising.largest + rising.slope * (rising.mix - falling.mix);
    const mix = falling.mix + above / (rising.slope - falling.slope);
    if (!(mix > falling.mix && mix < rising.mix)) break;
    const next = worstAt(mix);
    if (next.slope < 0) falling = next;
    else rising = next;
  }
  return rising.largest < falling.largest ? rising : falling;
}

/**
 * The parameter along which the bound is loosest. `slopes` are those at the corner that spoils the bound, and the
 * more they differ from the slopes at the centre, the more a split will help.
 */
function loosestAxis(
  family: RoughFamily,
  extent: Extent,
  centre: RoughTangent,
  slopes: number[],
  part: number,
): number {
  const [share, threshold] = centre.point;
  const byParameter = (ofCoordinates: number[]): number[] =>
    family.hasThreshold ? [ofCoordinates[0] + threshold * ofCoordinates[1], share * ofCoordinates[1]] : ofCoordinates;
  const atCorner = byParameter(slopes);
  const misses = byParameter(centre.slopes).map(
    (slope, k) => (Math.abs(atCorner[k] - slope) + part * Math.abs(slope)) * (extent.high[k] - extent.low[k]),
  );
  return misses.indexOf(Math.max(...misses));
}

/**
 * Lowers the bound that `extent` has from its enclosing region, by making e smaller for as long as that helps or until
 * the bound is below `enough`. `centre` must be the last response that was worked out.
 */
export function tighten(
  extent: Extent,
  problem: FeeProblem,
  responses: RoughResponses,
  family: RoughFamily,
  centre: RoughTangent,
  enough: number,
): void {
  const { error } = family;
  const { cappedFrom } = centre;
  const minimum = problem.roughMinimum - 3 * error;
  const point = extent.low.slice();
  const tangents = extent.atCorners.map(
    (_, corner) => responses.along(family, centre, cornerOf(extent, corner, point)) - 3 * error,
  );
  // With e = 1 the bound says that the principal keeps at most what the agent leaves of the first-best surplus.
  const least = Math.min(...tangents);
  extent.bound = Math.min(extent.bound, problem.roughFirstBest - Math.max(least, minimum));
  if (extent.bound < enough) return;

  const firstTerm = (corner: number, part: number): number =>
    responses.agentUtility(family, cornerOf(extent, corner, point), part, cappedFrom);
  let { part, atCorners } = extent;
  if (cappedFrom !== extent.cappedFrom) atCorners = atCorners.map(() => Number.NaN);
  for (let corner = 0; corner < atCorners.length; corner++)
    if (Number.isNaN(atCorners[corner])) atCorners[corner] = firstTerm(corner, part);
  let { mix, largest } = bestMix(atCorners, tangents, minimum);

  let axis = 0;
  for (let helps = true; helps && largest / part >= enough; ) {
    const smaller = part / SHRINK;
    // The minimum's weight in the bound is mix / e, which is kept as it is unless the tangent has no weight at all.
    const smallerMix = mix === 1 ? 1 : mix / SHRINK;
    const values = atCorners.slice();
    // One corner that does no better rules the smaller e out. The worst corner so far is likeliest to, so it is first.
    const gaps = atCorners.map((value, corner) => difference(value, tangents[corner], minimum, mix));
    const order = [...gaps.keys()].sort((i, j) => gaps[j] - gaps[i]);
    for (let turn = 0; turn < order.length && helps; turn++) {
      const corner = order[turn];
      values[corner] = firstTerm(corner, smaller);
      helps = difference(values[corner], tangents[corner], minimum, smallerMix) / smaller < largest / part;
    }
    if (helps) {
      ({ mix, largest } = bestMix(values, tangents, minimum));
      part = smaller;
      atCorners = values;
    } else if (point.length > 1) {
      axis = loosestAxis(family, extent, centre, responses.slopes(family), smaller);
    }
  }
  const bound = Math.min(largest / part, extent.bound);
  Object.assign(extent, { bound, part, atCorners, cappedFrom, axis, paymentRange: Math.max(...tangents) - least });
}
