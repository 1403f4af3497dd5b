// The most worth that the boxes can have ranked by each time, while the ranking is on one level (docs: "The level-path
// bound"). Time is minus the logarithm of the chance that the search gets this far.
import type { GeneralProblem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";

/**
 * How a box that must be open counts its forced prizes: at the index of a cap item that holds them, or at their own
 * worths. Either gives a true bound, and neither is always the lower.
 */
export type RunForm = "pooled" | "apart";

/**
 * A straight piece of a run. It starts at `time`, when the sum of index times duration is `total`. The pieces of a run
 * have falling indices, and its level cannot be reached before the first.
 */
export interface Piece {
  time: number;
  total: number;
  index: number;
}

/** The forced prizes of all boxes, which run first, and the cap items or their remainders, which wait for their turn. */
interface Opening {
  time: number;
  total: number;
  caps: { index: number; duration: number }[];
}

/** Marks a prize that is not an item of its own: it is ranked, forced, or in a cap item. */
const TAKEN = -1;

/** The pieces of a level's run that start by the time `horizon`. There are none if the level cannot be reached by then. */
type GreedyRun = (level: number, unranked: Unranked, form: RunForm, horizon: number) => Piece[];

export function greedyRunsOf({ market, probability, worth, floor, cost, copies }: GeneralProblem): GreedyRun {
  // All prizes by falling worth, and the prizes of each box by falling floor.
  const byWorth = [...worth.keys()].sort((j, k) => worth[k] - worth[j]);
  const byFloor = [...worth.keys()].sort((j, k) => market.boxOf[j] - market.boxOf[k] || floor[k] - floor[j]);
  // For each prize, the chance of its box's later prizes. It is summed upwards, as a difference could lose all digits.
  const below = new Float64Array(market.prizeCount);

  /** Adds a box's forced prizes and cap item to the opening, and fills in `below` for its other prizes. */
  function open(box: number, level: number, unranked: Unranked, form: RunForm, opening: Opening): void {
    const count = copies?.[box] ?? 1;
    const from = market.start[box];
    const to = market.start[box + 1];
    // An open box is like a free one whose basic cap is above every level.
    const basicCap = unranked.isOpen(box) ? Number.POSITIVE_INFINITY : floor[market.prizeCount + box];
    const mustBeOpen = basicCap > level;
    const isApart = mustBeOpen && form === "apart";
    let left = 0;
    for (let k = to - 1; k >= from; k--) {
      if (!unranked.has(byFloor[k])) continue;
      below[byFloor[k]] = left;
      left += probability[byFloor[k]];
    }

    // The best cap item holds the forced prizes, and all others before number `chosen`. It only grows as more are forced.
    let mass = 0;
    let net = unranked.isOpen(box) ? 0 : -cost[box];
    let chosen = from;
    const bestIndex = (): number => {
      for (; chosen < to; chosen++) {
        if (below[chosen] === TAKEN) continue;
        if (mass > 0 && worth[chosen] * mass <= net) break;
        mass += probability[chosen];
        net += probability[chosen] * worth[chosen];
      }
      return net / mass;
    };

    // The forced prizes come in steps: first all those above the basic cap, and then one at a time. The prizes of the
    // earlier steps have been credited with the net worth `counted`, and each step replaces that by what its form gives.
    let forced = 0;
    let forcedNet = net;
    let counted = 0;
    let done = 0;
    const recount = (worthSoFar: number): void => {
      opening.total += (count * (worthSoFar - counted)) / left;
      counted = worthSoFar;
    };
    for (let k = from; k < to && floor[byFloor[k]] > level; k++) {
      const j = byFloor[k];
      if (!unranked.has(j)) continue;
      const after = below[j];
      below[j] = TAKEN;
      forced += probability[j];
      forcedNet += probability[j] * worth[j];
      if (j >= chosen) {
        mass += probability[j];
        net += probability[j] * worth[j];
      }
      if (!mustBeOpen || (k + 1 < to && floor[byFloor[k + 1]] > basicCap)) continue;
      const isFirst = floor[j] > basicCap;
      const index = isApart && !isFirst ? worth[j] : bestIndex();
      const step = isFirst ? forced : probability[j];
      const duration = count * Math.log1p(step / after);
      if (!isApart) recount(index * done);
      opening.time += duration;
      opening.total += index * duration;
      counted += index * step;
      done = forced;
      left = after;
      if (isApart) recount(forcedNet);
    }

    const index = bestIndex();
    let rest = 0;
    let capped = mustBeOpen ? 0 : forced;
    for (let j = to - 1; j >= from; j--) {
      if (below[j] === TAKEN) continue;
      const isAlone = isApart || j >= chosen;
      below[j] = isAlone ? rest : TAKEN;
      if (isAlone) rest += probability[j];
      else capped += probability[j];
    }
    if (capped > 0) opening.caps.push({ index, duration: count * Math.log1p(capped / rest) });
  }

  return (level, unranked, form, horizon) => {
    below.fill(TAKEN);
    const opening: Opening = { time: 0, total: 0, caps: [] };
    for (let box = 0; box < market.boxCount && opening.time <= horizon; box++)
      if (copies?.[box] !== 0) open(box, level, unranked, form, opening);

    // The last item of each box lasts for ever, so the run passes the horizon before it runs out of items.
    const caps = opening.caps.sort((x, y) => x.index - y.index);
    const pieces: Piece[] = [];
    let { time, total } = opening;
    const append = (index: number, duration: number): void => {
      pieces.push({ time, total, index });
      time += duration;
      total += index * duration;
    };
    for (let next = 0; time <= horizon; ) {
      const j = byWorth.at(next);
      const cap = caps.at(-1);
      if (cap && (j === undefined || cap.index >= worth[j])) {
        append(cap.index, cap.duration);
        caps.pop();
      } else if (j !== undefined && below[byWorth[next++]] !== TAKEN) {
        append(worth[j], (copies?.[market.boxOf[j]] ?? 1) * Math.log1p(probability[j] / below[j]));
      }
    }
    return pieces;
  };
}
