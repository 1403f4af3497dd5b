import { spend } from "../../../budget.ts";
import type { Problem } from "../problem.ts";

/**
 * The first-best caps when no box's cap stands above a level. The agent then stops at every prize that it values above
 * that level, however little the prize is worth. Such a prize is forced into the cap item, and lowers its index.
 */
export interface ForcedCaps {
  /** The highest index that each box's cap item can have. */
  cap: number[];
  /** How many prizes are in that item by choice: they are worth more than the cap, and not forced. */
  chosen: number[];
  /** The boxes by falling cap. */
  boxes: number[];
}

const WORK = { level: 400, perPrize: 10, perBox: 200 };
/** The levels that are remembered hold about this many boxes in all, counting a level's own overhead as some more. */
const CACHE = { boxes: 50_000, perLevel: 20 };

function capsAt({ market, floor, probability, worth, cost }: Problem, level: number): ForcedCaps {
  spend(WORK.level + WORK.perPrize * market.prizeCount + WORK.perBox * market.boxCount);
  const [cap, chosen]: number[][] = [[], []];
  for (let box = 0; box < market.boxCount; box++) {
    const [from, to] = [market.start[box], market.start[box + 1]];
    let [mass, net, count] = [0, -cost[box], 0];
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

export function forcedCapsOf(problem: Problem): (level: number) => ForcedCaps {
  const known = new Map<number, ForcedCaps>();
  return (level) => {
    if (known.size * (problem.market.boxCount + CACHE.perLevel) > CACHE.boxes) known.clear();
    const caps = known.get(level) ?? capsAt(problem, level);
    known.set(level, caps);
    return caps;
  };
}
