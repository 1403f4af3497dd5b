import { sortBy } from "../../../numbers/sort.ts";
import { compareBoxes } from "../../../paper/essential-boxes.ts";
import type { GeneralProblem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";

/** Breaks symmetry by rule 4. A box may not move while an earlier box is identical and has the same prizes left. */
export function symmetryOf({ boxes, market: { start } }: GeneralProblem, unranked: Unranked): (box: number) => boolean {
  // For each box, this is the nearest earlier box that is identical to it, or -1.
  const previous = new Int32Array(boxes.length).fill(-1);
  const sorted = sortBy([...boxes.keys()], (x, y) => compareBoxes(boxes[x], boxes[y]));
  for (let k = 1; k < sorted.length; k++) {
    if (compareBoxes(boxes[sorted[k - 1]], boxes[sorted[k]]) === 0) previous[sorted[k]] = sorted[k - 1];
  }
  return (box) => {
    for (let earlier = previous[box]; earlier >= 0; earlier = previous[earlier]) {
      let same = unranked.ranked[earlier] === unranked.ranked[box];
      for (let j = start[box]; same && j < start[box + 1]; j++) {
        same = unranked.has(j) === unranked.has(j - start[box] + start[earlier]);
      }
      if (same) return true;
    }
    return false;
  };
}
