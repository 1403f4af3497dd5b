import type { GeneralProblem } from "../problem/problem.ts";

/**
 * The best cap items that the boxes can have when no cap stands above a given level. The agent then takes every prize
 * that it values above that level, however little the prize is worth. Such a prize is forced into the cap item, and may
 * lower its index below the first-best cap.
 */
export interface ForcedCaps {
  /** The highest index that each box's cap item can have. */
  cap: number[];
  /** How many prizes of that item are there by choice, because their worth is above its index, and not by force. */
  chosen: number[];
  /** The boxes, by falling index of that item. */
  boxes: number[];
}

/**
 * The cache is emptied when it holds about this many boxes over all levels. A level's overhead counts as `perLevel`
 * boxes.
 */
const CACHE = { boxes: 50_000, perLevel: 20 };

function capsAt({ market, floor, probability, worth, cost }: GeneralProblem, level: number): ForcedCaps {
  const cap: number[] = [];
  const chosen: number[] = [];
  for (let box = 0; box < market.boxCount; box++) {
    const from = market.start[box];
    const to = market.start[box + 1];
    let mass = 0;
    let net = -cost[box];
    let count = 0;
    const absorb = (j: number): void => {
      mass += probability[j];
      net += probability[j] * worth[j];
    };
    for (let j = from; j < to; j++) if (floor[j] > level) absorb(j);
    for (let j = from; j < to; j++) if (floor[j] <= level && (mass === 0 || worth[j] * mass > net)) absorb(j);
    for (let j = from; j < to; j++) if (floor[j] <= level && worth[j] > net / mass) count++;
    cap.push(net / mass);
    chosen.push(count);
  }
  return { cap, chosen, boxes: [...cap.keys()].sort((x, y) => cap[y] - cap[x]) };
}

/** Returns a function that gives the caps for a level, and caches them. */
export function forcedCapsOf(problem: GeneralProblem): (level: number) => ForcedCaps {
  const known = new Map<number, ForcedCaps>();
  return (level) => {
    if (known.size * (problem.market.boxCount + CACHE.perLevel) > CACHE.boxes) known.clear();
    const caps = known.get(level) ?? capsAt(problem, level);
    known.set(level, caps);
    return caps;
  };
}
