import type { Task } from "../../design/designed.ts";
import type { Payments, Ties } from "../../model/boxes.ts";
import type { Uncertain } from "../scenarios.ts";

export interface RobustTask extends Task {
  uncertain: Uncertain;
  ties: Ties;
  seed: number;
  /** A small instance needs less than its allowance. This scales what it is given. */
  effort: number;
  /** The work that the sizes of the samples are fitted to, if it is less than the allowance. */
  sampledFor?: number;
  /** Only contracts whose payments pass this test are considered. */
  admits?(payments: Payments): boolean;
}
