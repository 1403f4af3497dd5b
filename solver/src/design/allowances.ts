import { hasManyCopies } from "../agent/layout.ts";
import { spent } from "../base/budget.ts";
import type { Task } from "./designed.ts";

/**
 * For searches that run in turn, simplest shape first: a function that gives the allowance of the next one. Each has
 * the task's allowance. With many copies the rich shapes need much more work than the simple ones, so each is also
 * passed what the earlier ones left unused, up to `mostWork` in all.
 */
export function allowancesInTurn({ market, allowance }: Task, mostWork: number): () => number {
  const began = spent();
  let turns = 0;
  return () => {
    const unused = Math.max(0, turns++ * allowance - (spent() - began));
    return hasManyCopies(market) ? Math.max(allowance, Math.min(mostWork, allowance + unused)) : allowance;
  };
}
