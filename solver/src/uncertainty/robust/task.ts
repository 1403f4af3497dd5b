import type { Deal } from "../../design/deal.ts";
import type { Task } from "../../design/designed.ts";
import type { Box, Payments, Ties } from "../../model/boxes.ts";
import type { Uncertain } from "../scenarios.ts";

export interface RobustTask extends Deal, Pick<Task, "market" | "rivals" | "onProgress"> {
  /** The boxes for which payments are worked out. A search among fees needs each box only once, whatever its copies. */
  boxes: Box[];
  uncertain: Uncertain;
  ties: Ties;
  seed: number;
  /** The effort scales the samples and the trials. */
  effort: number;
  /** The work that the budget can spare. It is only a ceiling: a search that fits it does not depend on it. */
  allowance: number;
  /** Only contracts whose payments pass this test are considered. */
  admits?(payments: Payments): boolean;
}
