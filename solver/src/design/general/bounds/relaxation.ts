import { cappedFloor, type GeneralProblem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";
import { type ForcedCaps, forcedCapsOf } from "./forced-caps.ts";

/**
 * Relaxes what is left of the problem at a node into one without costs, where every prize may choose its own level
 * (docs: "The bounds"). In an unopened box each worth is cut off at the index of the best cap item, and on average what
 * is cut off pays the box's cost. Each floor there is cut off at the basic cap. No ranking earns less here than it
 * really does.
 */
export class Relaxation {
  /** The number of unranked prizes. The next two arrays list them by falling worth and by falling floor. */
  count = 0;
  readonly byWorth: Int32Array;
  readonly byFloor: Int32Array;
  /**
   * These give each prize's place in `byWorth`, its relaxed worth and floor, and the chance of its box's later prizes.
   */
  readonly place: Int32Array;
  readonly worth: Float64Array;
  readonly floor: Int32Array;
  readonly below: Float64Array;
  /**
   * For each prize, the highest worth that is exempt from the ceiling, among it and the later prizes. See
   * `sumFromBelow`.
   */
  readonly uncut: Float64Array;
  /** The chance that each box holds one of its unranked prizes. */
  readonly mass: Float64Array;
  readonly #problem: GeneralProblem;
  readonly #capsAt: (level: number) => ForcedCaps;
  /** All prizes, by falling worth in an open box. */
  readonly #prizes: Int32Array;
  /**
   * Lists every prize twice by falling floor: with the floor that it has in an open box, and with that in an unopened
   * one.
   */
  readonly #floors: { prize: Int32Array; floor: Int32Array; ifOpen: Uint8Array };
  /** 1 for each unranked prize that is outside the cap items. */
  readonly #isAlone: Uint8Array;
  readonly #isOpen: Uint8Array;

  constructor(problem: GeneralProblem) {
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
    this.byWorth = new Int32Array(prizeCount + 1);
    this.byFloor = new Int32Array(prizeCount + 1);
    this.place = new Int32Array(prizeCount + 1);
    this.floor = new Int32Array(prizeCount + 1);
    this.worth = new Float64Array(prizeCount);
    this.below = new Float64Array(prizeCount);
    this.uncut = new Float64Array(prizeCount);
    this.#isAlone = new Uint8Array(prizeCount);
    this.#isOpen = new Uint8Array(boxCount);
    this.mass = new Float64Array(boxCount);
  }

  /** `opening` is an unopened box that must open on the level, or -1. */
  update(unranked: Unranked, level: number, opening: number): void {
    const caps = this.#capsAt(level);
    this.#sortByWorth(unranked, level, caps);
    this.#sumFromBelow(unranked, level, caps);
    this.#sortByFloor(unranked, level, opening);
  }

  /**
   * The prizes in a cap item all count at the item's index. So this merges two sorted lists: cap items, and other
   * prizes.
   */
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
    // Here and in `sortByFloor`, every prize is written to the next slot, but the count moves on only for one that
    // belongs there. That is faster than an `if`, whose outcome the processor could not predict.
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
   * Goes up from the least worthy prize, and fills in `place`, `below`, `mass` and `uncut`.
   *
   * A cap item with an index above the ceiling can get under it by leaving out one of its chosen prizes. The part of
   * the cost which that prize was to pay then falls on the item. The relaxation has already cut that part from the
   * worth of the prize left out, so the item's other prizes must be exempt from the ceiling, or the cost would be
   * charged twice.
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

  /** Takes each unranked prize once from the list of both floors. The box that must open counts as open already. */
  #sortByFloor({ flags, ranked }: Unranked, level: number, opening: number): void {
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
