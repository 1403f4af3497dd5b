import { spend } from "../../../budget.ts";
import { cappedFloor, type Problem } from "../problem.ts";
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
  readonly #prizes: Int32Array;
  /** By falling floor, every prize twice: as in an open box, and as in an unopened one. */
  readonly #floors: { prize: Int32Array; floor: Int32Array; ifOpen: Uint8Array };
  /** 1 for each unranked prize that is outside the cap items. */
  readonly #isAlone: Uint8Array;
  readonly #isOpen: Uint8Array;

  constructor(problem: Problem) {
    const { market, worth, floor } = problem;
    const { prizeCount, boxCount } = market;
    this.#problem = problem;
    this.#capsAt = forcedCapsOf(problem);
    const prizes = [...worth.keys()].sort((j, k) => worth[k] - worth[j]);
    this.#prizes = new Int32Array(prizes);
    const floors = prizes
      .flatMap((prize) => [
        { prize, floor: floor[prize], ifOpen: 1 },
        { prize, floor: cappedFloor(problem, prize), ifOpen: 0 },
      ])
      .sort((x, y) => y.floor - x.floor);
    this.#floors = {
      prize: new Int32Array(floors.map((entry) => entry.prize)),
      floor: new Int32Array(floors.map((entry) => entry.floor)),
      ifOpen: new Uint8Array(floors.map((entry) => entry.ifOpen)),
    };
    [this.byWorth, this.byFloor, this.place, this.floor] = [0, 1, 2, 3].map(() => new Int32Array(prizeCount + 1));
    [this.worth, this.below, this.uncut] = [0, 1, 2].map(() => new Float64Array(prizeCount));
    [this.#isAlone, this.#isOpen] = [new Uint8Array(prizeCount), new Uint8Array(boxCount)];
    this.mass = new Float64Array(boxCount);
  }

  update(unranked: Unranked, position: Position): void {
    const caps = this.#capsAt(position.level);
    this.#sortByWorth(unranked, position.level, caps);
    this.#sumFromBelow(unranked, position.level, caps);
    this.#sortByFloor(unranked, position);
    spend(WORK.node + WORK.perPrize * this.#prizes.length + WORK.perUnranked * this.count);
  }

  /** Merges the prizes of the unopened boxes' cap items with all others. */
  #sortByWorth({ flags, ranked }: Unranked, level: number, { cap, boxes }: ForcedCaps): void {
    const { market, worth, floor } = this.#problem;
    const { byWorth } = this;
    const prizes = this.#prizes;
    const isAlone = this.#isAlone;
    for (let j = 0; j < prizes.length; j++) {
      const box = market.boxOf[j];
      const inCap = ranked[box] === 0 && (floor[j] > level || worth[j] > cap[box]);
      isAlone[j] = inCap ? 0 : flags[j];
      this.worth[j] = inCap ? cap[box] : worth[j];
    }
    // Here and below a prize is written in any case, and kept by counting it: a branch would be mispredicted.
    let count = 0;
    let next = 0;
    for (let b = 0; b <= boxes.length; b++) {
      const above = b < boxes.length ? cap[boxes[b]] : Number.NEGATIVE_INFINITY;
      for (; next < prizes.length && worth[prizes[next]] > above; next++) {
        byWorth[count] = prizes[next];
        count += isAlone[prizes[next]];
      }
      if (b === boxes.length || ranked[boxes[b]] > 0) continue;
      for (let j = market.start[boxes[b]]; j < market.start[boxes[b] + 1]; j++) {
        byWorth[count] = j;
        count += 1 - isAlone[j];
      }
    }
    this.count = count;
  }

  /**
   * A cap item can get under the ceiling by leaving a chosen prize for a lower level. The cost that this prize was to
   * pay then falls on the item, so the item's other prizes keep their worth here.
   */
  #sumFromBelow({ ranked }: Unranked, level: number, { chosen }: ForcedCaps): void {
    const { market, probability, floor } = this.#problem;
    const mass = this.mass.fill(0);
    for (let k = this.count - 1, uncut = 0; k >= 0; k--) {
      const j = this.byWorth[k];
      const box = market.boxOf[j];
      this.place[j] = k;
      this.below[j] = mass[box];
      mass[box] += probability[j];
      const isChosen = floor[j] <= level && this.#isAlone[j] === 0;
      if (ranked[box] === 0 && chosen[box] > Number(isChosen)) uncut = this.worth[j];
      this.uncut[j] = uncut;
    }
  }

  #sortByFloor({ flags, ranked }: Unranked, { level, opening }: Position): void {
    const { boxOf } = this.#problem.market;
    const { prize, floor, ifOpen } = this.#floors;
    const { byFloor } = this;
    const isOpen = this.#isOpen;
    for (let box = 0; box < isOpen.length; box++) isOpen[box] = Number(ranked[box] > 0 || box === opening);
    let count = 0;
    for (let entry = 0; entry < prize.length; entry++) {
      byFloor[count] = entry;
      count += flags[prize[entry]] & (1 ^ isOpen[boxOf[prize[entry]]] ^ ifOpen[entry]);
    }
    for (let k = 0; k < count; k++) {
      const entry = byFloor[k];
      byFloor[k] = prize[entry];
      this.floor[prize[entry]] = Math.min(level, floor[entry]);
    }
  }
}
