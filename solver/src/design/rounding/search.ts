// The search for a contract in round terms. A caller gives its grid, its starts and its score, which may be exact or a
// mean across scenarios. The score jumps wherever the agent changes its search, so there is no gradient to follow.
// Random steps of every size are tried instead, on one term or on several that belong together.
import { MAX_PARAMETERS } from "../../base/limits.ts";
import type { Random } from "../../numbers/random.ts";
import type { Counts, Grid } from "./grid.ts";

/** What a search maximises. It holds the best contract so far, which is the answer if the work runs out. */
export interface Score {
  readonly counts: Counts;
  /** Takes a contract in place of the one that it holds if that is better, and tells whether it did. */
  offer(next: Counts): boolean;
}

export interface Climb {
  trials: number;
  /** A grid with no more contracts than this is searched whole. By default it is the number of trials. */
  wholeUpTo?: number;
  /** The smallest and largest step, as powers of ten of the amount that is moved. */
  reach: [number, number];
  random: Random;
  /** The terms that may move. */
  free: number[];
  /** Sets of terms that are worth moving together, beside the set of all. */
  groups?: number[][];
  /** Corrects a step, given the contracts before and after it. */
  correct?(before: Counts, after: Counts): Counts;
  /** Whether the best contract so far is so good that no more steps are needed. */
  isDone?(): boolean;
}

/** A change to each term. */
function stepFrom(grid: Grid, counts: Counts, { reach, random, free, groups = [] }: Climb): number[] {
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

/** Leaves out each term whose loss `accepts` takes, until it takes no more. `accepts` moves the score. */
export function dropIdleTerms(score: Score, accepts: (next: Counts) => boolean): void {
  for (let before: Counts = []; before !== score.counts; ) {
    before = score.counts;
    for (const k of before.keys()) if (score.counts[k] > 0) accepts(score.counts.with(k, 0));
  }
}

/** Every contract that differs from a given one only in the `free` terms. */
function* everyContract(grid: Grid, counts: Counts, [k, ...others]: number[]): Iterable<Counts> {
  if (k === undefined) yield counts;
  else for (let count = 0; count <= grid.spans[k]; count++) yield* everyContract(grid, counts.with(k, count), others);
}

/** Offers `score` the starts, and then steps from the best contract so far. A step that helps is doubled. */
export function searchGrid(grid: Grid, starts: Iterable<Counts>, score: Score, plan: Climb): void {
  const tried = new Set<string>();
  const improves = (next: Counts): boolean => {
    // With few terms there are few contracts nearby, and steps keep coming back to them.
    if (next.length <= MAX_PARAMETERS && tried.size === tried.add(next.join()).size) return false;
    return next.some((count, k) => count !== score.counts[k]) && score.offer(next);
  };
  for (const start of starts) improves(start);
  if (plan.free.reduce((size, k) => size * (grid.spans[k] + 1), 1) <= (plan.wholeUpTo ?? plan.trials)) {
    for (const counts of everyContract(grid, score.counts, plan.free)) improves(counts);
    return;
  }

  let step: number[] | undefined;
  for (let trial = 0; trial < plan.trials && !plan.isDone?.(); trial++) {
    const change: number[] = step ?? stepFrom(grid, score.counts, plan);
    const moved = grid.moved(score.counts, change);
    step = improves(plan.correct?.(score.counts, moved) ?? moved) ? change.map((amount) => 2 * amount) : undefined;
  }
}
