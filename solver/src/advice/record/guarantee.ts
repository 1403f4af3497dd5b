// What a fee guarantees the principal, whatever the agent's costs (docs: "The guarantee").

import { toDouble } from "../../numbers/double.ts";
import { add, compare, divide, min, multiply, type Rational, subtract } from "../../numbers/rational.ts";
import { sortBy } from "../../numbers/sort.ts";
import type { Kind } from "./kinds.ts";

/** How much more the new fee pays than today's for a kind, and what she keeps under it, for a result of average size. */
export interface JudgedKind {
  kind: Kind;
  rise: Rational;
  kept: Rational;
}

/** Whether the middle one of three points, by rising `rise`, lies on or above the line between the others. */
function isCovered(left: JudgedKind, middle: JudgedKind, right: JudgedKind): boolean {
  const times = (to: JudgedKind, along: JudgedKind): Rational =>
    multiply(subtract(to.kept, left.kept), subtract(along.rise, left.rise));
  return compare(times(middle, right), times(right, middle)) >= 0;
}

/**
 * The least that she keeps under any mix of the kinds whose mean rise is at least `rise`. The agent brings no other
 * mix, since it preferred today's under today's fee. That least is on the lower convex hull of the points (rise, kept).
 */
export function leastKept(points: JudgedKind[], rise: Rational): Rational {
  const hull: JudgedKind[] = [];
  // Where the nearest doubles differ, so do the numbers. Of equal rises the lowest point comes last, and covers the others.
  const keyed = points.map(({ kind, rise, kept }) => ({ kind, rise, kept, key: toDouble(rise) }));
  for (const point of sortBy(keyed, (x, y) => x.key - y.key || compare(x.rise, y.rise) || compare(y.kept, x.kept))) {
    while (hull.length > 1 && isCovered(hull[hull.length - 2], hull[hull.length - 1], point)) hull.pop();
    hull.push(point);
  }
  const next = hull.findIndex((point) => compare(point.rise, rise) >= 0);
  const least = hull
    .slice(next)
    .map(({ kept }) => kept)
    .reduce(min);
  if (next === 0) return least;
  const [left, right] = [hull[next - 1], hull[next]];
  const part = divide(subtract(rise, left.rise), subtract(right.rise, left.rise));
  return min(least, add(left.kept, multiply(part, subtract(right.kept, left.kept))));
}
