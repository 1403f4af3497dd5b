/** Where a long search stands. */
export interface Progress {
  /** The part of the effort used, from 0 to 1. */
  fraction: number;
  utility: number;
  upperBound: number;
}
