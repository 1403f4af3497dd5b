// A random local search over round contracts. The objective jumps wherever the agent changes its search, so there is
// no gradient to follow. Steps of every size are tried instead, on one term or on several that belong together.
import { spend } from "../../base/budget.ts";
import type { Random } from "../../numbers/random.ts";
import type { Counts, Grid } from "./grid.ts";

const WORK = { trial: 500, perTerm: 40 };

export interface Climb {
  trials: number;
  /** The smallest and largest step, as powers of ten of the amount that is moved. */
  reach: [number, number];
  /** Sets of terms that are worth moving together, beside the set of all. */
  groups?: number[][];
  /** The terms that may move. By default all. */
  free?: number[];
  /** Corrects a step, given the contracts before and after it. */
  correct?(before: Counts, after: Counts): Counts;
}

/** A change to each term. */
function stepFrom(grid: Grid, counts: Counts, { reach, groups, free }: Required<Climb>, random: Random): number[] {
  const pick = <Item>(items: Item[]): Item => items[Math.floor(random() * items.length)];
  const { kinds } = grid.form;
  const paid = free.filter((k) => counts[k] > 0);
  const lead = pick(paid.length > 0 && random() < 0.6 ? paid : free);
  const alike = free.filter((k) => kinds[k] === kinds[lead]);
  // The step is a part of this size: usually the term's own, sometimes that of a like term, and otherwise its span.
  const size = (random() < 0.6 && counts[lead]) || (random() < 0.8 && counts[pick(alike)]) || grid.spans[lead];
  const part = (random() < 0.5 ? -1 : 1) * 10 ** (reach[0] + (reach[1] - reach[0]) * random());
  const amount = Math.sign(part) * Math.max(1, Math.abs(part) * size);
  const step = counts.map(() => 0);
  step[lead] = amount;

  const move = random();
  const together = pick([free, ...groups.filter((group) => group.includes(lead))]);
  const others = together.filter((k) => k !== lead && counts[k] > 0);
  if (move < 0.3) return step;
  if (move < 0.35) return step.with(lead, -counts[lead]);
  if (move < 0.55) {
    // A trade between two terms, which keeps a box's cap about where it is.
    const other = pick(others.length > 0 ? others : together);
    const scale = kinds[other] === kinds[lead] ? amount : -part * (counts[other] || grid.spans[other]);
    return other === lead ? step : step.with(other, -scale * 10 ** (2 * random() - 1));
  }
  for (const k of others) {
    const own = Math.sign(part) * Math.max(1, Math.abs(part) * counts[k]);
    if (move < 0.7) step[k] = kinds[k] === kinds[lead] ? amount : 0;
    else step[k] = move < 0.82 ? own : own * (3 * random() - 1);
  }
  return step;
}

/** Offers `improves` nearby contracts, and moves to each that it accepts. A step that helps is doubled. */
export function climb(
  grid: Grid,
  start: Counts,
  plan: Climb,
  improves: (counts: Counts) => boolean,
  random: Random,
): void {
  const full = { groups: [], free: [...start.keys()], correct: (_: Counts, after: Counts) => after, ...plan };
  let counts = start;
  let step: number[] | undefined;
  for (let trial = 0; trial < plan.trials && full.free.length > 0; trial++) {
    spend(WORK.trial + WORK.perTerm * counts.length);
    const change: number[] = step ?? stepFrom(grid, counts, full, random);
    const moved = counts.map((count, k) => (change[k] === 0 ? count : grid.clamp(k, count + change[k])));
    const next = full.correct(counts, moved);
    const isBetter = next.some((count, k) => count !== counts[k]) && improves(next);
    if (isBetter) counts = next;
    step = isBetter ? change.map((amount) => 2 * amount) : undefined;
  }
}
