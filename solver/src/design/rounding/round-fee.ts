import { UNITS_PER_MS, withAllowance } from "../../base/budget.ts";
import type { Ties } from "../../model/boxes.ts";
import { type Fee, paymentsOf } from "../../model/contracts/index.ts";
import { randomFrom } from "../../numbers/random.ts";
import { isPreferred } from "../deal.ts";
import type { Task } from "../designed.ts";
import type { Terms } from "../form.ts";
import { type Scored, score } from "../scored.ts";
import { climb } from "./climb.ts";
import type { Counts, Grid } from "./grid.ts";

export const PAYABLE_FEE_WORK: number = 400 * UNITS_PER_MS;
/** Around the exact fee: how many round ones are tried at each distance, and how far the distances go. */
const NEAR = { triesPerTerm: 6, doublings: 8 };
const TRIALS_PER_TERM = 150;
/** A grid of this few fees is searched whole. */
const FEW_FEES = 1100;

/**
 * A fee in round terms that earns much, scored exactly. The fees that keep the agent's search as it is under `near`
 * lie in a cone, which may be narrow. So rounding is tried at growing distances, and a local search goes on from there.
 * The fee meets the agent's minimum if any that was tried does.
 */
export function roundFee(
  task: Task,
  grid: Grid<Fee>,
  near: Terms,
  ties: Ties,
  allowance: number,
): { contract: Fee; best: Scored } {
  const { boxes, market } = task;
  const scoreOf = (counts: Counts): Scored => score(market, paymentsOf(boxes, grid.contractAt(counts)), ties);
  const centre = grid.countsOf(near);
  let counts = centre.map(() => 0);
  let best = scoreOf(counts);
  const tried = new Set<string>();
  const improves = (next: Counts): boolean => {
    if (tried.size === tried.add(next.join()).size) return false;
    const scored = scoreOf(next);
    if (!isPreferred(task, scored, best)) return false;
    [counts, best] = [next, scored];
    return true;
  };

  const random = randomFrom(1);
  improves(centre);
  withAllowance(0.9 * allowance, () => {
    for (let distance = 1; distance < 2 ** NEAR.doublings; distance *= 2) {
      for (let tries = 0; tries < NEAR.triesPerTerm * centre.length; tries++) {
        const shifts = grid.form.kinds.map((kind) => (kind === "threshold" ? -1 : 1) * distance * (2 * random() - 0.6));
        improves(centre.map((count, k) => grid.clamp(k, count + shifts[k])));
      }
    }
    const total = grid.spans.reduce((product, span) => product * (span + 1), 1);
    if (total > FEW_FEES)
      return climb(grid, counts, { trials: TRIALS_PER_TERM * centre.length, reach: [-4, 0] }, improves, random);
    const all = grid.spans.reduce<Counts[]>(
      (heads, span) => heads.flatMap((head) => Array.from({ length: span + 1 }, (_, count) => [...head, count])),
      [[]],
    );
    for (const next of all) improves(next);
  });
  withAllowance(0.1 * allowance, () => {
    const simple = grid.simplified(counts, (next) => !isPreferred(task, best, scoreOf(next)));
    [counts, best] = [simple, scoreOf(simple)];
  });
  return { contract: grid.contractAt(counts), best };
}
