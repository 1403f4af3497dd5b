import { spend } from "../../../budget.ts";
import type { Problem } from "../problem.ts";
import type { Unranked } from "../unranked.ts";
import { type ForcedCaps, forcedCapsOf } from "./forced-caps.ts";

/** Where a node stands. */
export interface Position {
  level: number;
  /** No item on that level has a higher index. */
  ceiling: number;
  /** An unopened box that must open on that level, or -1. */
  opening: number;
}

const WORK = { node: 200, perPrize: 14, perUnranked: 14 };

/**
 * A node's subproblem without costs, in which every prize takes its own level. In an unopened box a prize's worth is
 * cut off at the box's cap, which pays for the cost, and its floor at the basic cap. No ranking earns less here.
 */
export class Relaxation {
  /** The unranked prizes, by falling worth and by falling floor. */
  count = 0;
  readonly byWorth: Int32Array;
  readonly byFloor: Int32Array;
  /** For each prize: its place in `byWorth`, its worth and floor here, and the mass of its box's later prizes. */
  readonly place: Int32Array;
  readonly worth: Float64Array;
  readonly floor: Int32Array;
  readonly below: Float64Array;
  /** For each prize: the highest worth, of it or a later one, that the ceiling may not cut. */
  readonly uncut: Float64Array;
  /** Each box's unranked mass. */
  readonly mass: Float64Array;
  readonly #problem: Problem;
  readonly #capsAt: (level: number) => ForcedCaps;
  /** All prizes, by falling worth in an open box. */
  readonly #prizes: number[];
  /** By falling floor, every prize twice: j as in an open box, and ~j as in an unopened one. */
  readonly #floors: number[];

  constructor(problem: Problem) {
    const { market, worth } = problem;
    const { prizeCount, boxCount } = market;
    this.#problem = problem;
    this.#capsAt = forcedCapsOf(problem);
    this.#prizes = [...worth.keys()].sort((j, k) => worth[k] - worth[j]);
    this.#floors = this.#prizes.flatMap((j) => [j, ~j]).sort((x, y) => this.#floorOf(y) - this.#floorOf(x));
    [this.byWorth, this.byFloor, this.place, this.floor] = [0, 1, 2, 3].map(() => new Int32Array(prizeCount));
    [this.worth, this.below, this.uncut] = [0, 1, 2].map(() => new Float64Array(prizeCount));
    this.mass = new Float64Array(boxCount);
  }

  update(unranked: Unranked, position: Position): void {
    const caps = this.#capsAt(position.level);
    this.#sortByWorth(unranked, position.level, caps);
    this.#sumFromBelow(unranked, position.level, caps);
    this.#sortByFloor(unranked, position);
    spend(WORK.node + WORK.perPrize * this.#prizes.length + WORK.perUnranked * this.count);
  }

  #floorOf(entry: number): number {
    const { floor, market } = this.#problem;
    return entry >= 0 ? floor[entry] : Math.min(floor[~entry], floor[market.prizeCount + market.boxOf[~entry]]);
  }

  /** Merges the prizes of the unopened boxes' cap items with all other prizes. */
  #sortByWorth({ flags, ranked }: Unranked, level: number, { cap, boxes }: ForcedCaps): void {
    const { market, worth, floor } = this.#problem;
    const { boxOf, start } = market;
    const prizes = this.#prizes;
    let count = 0;
    for (let p = 0, b = 0; p < prizes.length || b < boxes.length; ) {
      const isCap = p === prizes.length || (b < boxes.length && cap[boxes[b]] >= worth[prizes[p]]);
      const box = isCap ? boxes[b++] : boxOf[prizes[p]];
      const from = isCap ? start[box] : prizes[p++];
      const to = !isCap ? from + 1 : ranked[box] > 0 ? from : start[box + 1];
      for (let j = from; j < to; j++) {
        const inCap = ranked[box] === 0 && (floor[j] > level || worth[j] > cap[box]);
        if (flags[j] === 0 || inCap !== isCap) continue;
        this.worth[j] = inCap ? cap[box] : worth[j];
        this.place[j] = count;
        this.byWorth[count++] = j;
      }
    }
    this.count = count;
  }

  /**
   * A cap item can get under the ceiling by leaving a chosen prize for a lower level. The cost that this prize was to
   * pay then falls on the item, so the item's other prizes keep their worth here.
   */
  #sumFromBelow({ ranked }: Unranked, level: number, { cap, chosen }: ForcedCaps): void {
    const { market, probability, worth, floor } = this.#problem;
    const mass = this.mass.fill(0);
    for (let k = this.count - 1, uncut = 0; k >= 0; k--) {
      const j = this.byWorth[k];
      const box = market.boxOf[j];
      this.below[j] = mass[box];
      mass[box] += probability[j];
      if (ranked[box] === 0 && chosen[box] > (floor[j] <= level && worth[j] > cap[box] ? 1 : 0)) uncut = this.worth[j];
      this.uncut[j] = uncut;
    }
  }

  #sortByFloor({ flags, ranked }: Unranked, { level, opening }: Position): void {
    const { boxOf } = this.#problem.market;
    let count = 0;
    for (const entry of this.#floors) {
      const j = entry >= 0 ? entry : ~entry;
      if (flags[j] === 0 || (ranked[boxOf[j]] > 0 || boxOf[j] === opening) !== entry >= 0) continue;
      this.floor[j] = Math.min(level, this.#floorOf(entry));
      this.byFloor[count++] = j;
    }
  }
}
