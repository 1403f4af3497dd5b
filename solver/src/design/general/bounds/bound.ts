// What every bound for one pick is given, and what it answers (docs: "The bounds").
import type { Unranked } from "../problem/unranked.ts";

/** A node, as a bound sees it. */
export interface Position {
  unranked: Unranked;
  /** The chance that the search reaches the node. */
  reach: number;
  /** The level of the next item. */
  level: number;
  /** No further item on that level has a higher index than this. */
  ceiling: number;
  /** If given, one of these unopened boxes opens on that level. */
  openings?: number[];
  /** A ranking cannot win if its unranked prizes earn less than this. */
  needed: number;
}

/** What a bound proves about the levels that a prize can take. */
export interface LevelRanges {
  /** The lowest level that each prize can have. Anywhere lower, it would earn less than by being ranked right now. */
  lowest: Int32Array;
  /** Whether a ranking with this prize on the node's level could beat the incumbent. */
  canJoin(prize: number): boolean;
}

/** What the next move must keep to, for the ranking to win. */
export interface Restrictions {
  /** Its index is above this. */
  cutoff?: number;
  ranges?: LevelRanges;
}

/**
 * Its figures may be too low by the node's rounding error, which the caller allows for. They share the bound's working
 * space, so they last until its next verdict.
 */
export interface NodeBound extends Restrictions {
  /** The most that the unranked prizes earn in an optimal ranking from here. It is -∞ if there is no such ranking. */
  ahead: number;
  /** The same for a child of the node, once its move has ranked some prizes of this box. */
  afterMove?(box: number): number;
  /** The next item lasts no longer, where time is minus the logarithm of the chance that the search goes on. */
  longest?: number;
  /** Integers can settle a close call of this bound. Only the surplus bound has them. */
  isExact?: boolean;
}

/** Its verdict depends on the position alone. */
export type Bound = (position: Position) => NodeBound;
