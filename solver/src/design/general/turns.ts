import { spend, spent } from "../../base/budget.ts";

/** A search yields after each turn. If it yields a number, it rests until all searches together have done that much work. */
export type Turns = Iterator<number | undefined, void>;

/** One of several searches that take turns. It is over when its steps are. */
export interface TurnTaker {
  /** Searches get work in proportion to this. */
  share: number;
  steps: Turns;
}

/**
 * Gives each turn to the search that is furthest behind its share, and yields after it. A run with more work begins
 * with the same turns as one with less.
 */
export function* takeTurns(searches: TurnTaker[]): Generator<void, void> {
  const began = spent();
  let running = searches.map((search) => ({ ...search, used: 0, restsUntil: 0 }));
  while (running.length > 0) {
    const now = Math.max(spent() - began, Math.min(...running.map(({ restsUntil }) => restsUntil)));
    spend(now - (spent() - began));
    const next = running
      .filter(({ restsUntil }) => restsUntil <= now)
      .reduce((first, other) => (other.used / other.share < first.used / first.share ? other : first));
    const { done, value } = next.steps.next();
    if (done) running = running.filter((search) => search !== next);
    next.used += spent() - began - now;
    next.restsUntil = value ?? 0;
    yield;
  }
}
