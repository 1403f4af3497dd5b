import type { Evaluation, LinearResult, OptimalResult } from "exploration-contracts";
import type { Copy, Draft } from "./state/draft.ts";

/** The answers for one draft, which every panel draws from. */
export interface Solved {
  draft: Draft;
  copies: Copy[];
  optimal: OptimalResult;
  linear: LinearResult;
  unpaid: Evaluation;
}

/** All boxes: first those that the agent may open, in its order. */
export function inOpeningOrder({ boxes, policy }: Evaluation): number[] {
  const opened = new Set(policy.order);
  return [...policy.order, ...[...boxes.keys()].filter((box) => !opened.has(box))];
}

/** "A, then B, then C", cut short for a long search. */
export function orderInWords({ policy }: Evaluation, copies: Copy[]): string {
  if (policy.order.length === 0) return "nothing";
  const names = policy.order.slice(0, 4).map((box) => copies[box].label);
  return names.join(", then ") + (policy.order.length > 4 ? `, and up to ${policy.order.length - 4} more` : "");
}
