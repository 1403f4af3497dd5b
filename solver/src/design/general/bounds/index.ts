import type { GeneralProblem } from "../problem/problem.ts";
import { bestPrizeBound } from "./best-prize.ts";
import type { Bound } from "./bound.ts";
import { levelPathBound } from "./level-path.ts";
import { roughSurplusBound } from "./surplus.ts";
import { wideBoxBound } from "./wide-boxes.ts";

/** The bounds that each node must pass, in this order. One that does not suit the instance is left out. */
export const BOUNDS: Record<string, (problem: GeneralProblem) => Bound | undefined> = {
  "best prize": bestPrizeBound,
  surplus: roughSurplusBound,
  "wide boxes": wideBoxBound,
  "level path": levelPathBound,
};
