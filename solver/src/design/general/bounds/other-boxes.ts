import type { Layout } from "../../../agent/layout.ts";
import { spend } from "../../../base/budget.ts";
import { cappedFloor, type GeneralProblem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";

/**
 * A point on the axis of worth. Each prize has two. One is the prize as it is, for when its box is open. The other is
 * `capped`, for while its box is unopened: its worth is cut off at the first-best cap, and its floor at the basic cap.
 */
interface WorthMark {
  prize: number;
  box: number;
  worth: number;
  floor: number;
  capped: boolean;
  /** Whether this is the one of the two points that applies at the node in hand. */
  counts: boolean;
}

/**
 * Seen from one box, let K be the best worth that the other boxes hold, and M their highest floor. A slice holds the
 * integrals of P(K ≤ y, M ≤ x) over y, for one level x.
 */
export interface Slice {
  /** For each box, `mass` is P(M ≤ x), and `area` is the integral from 0 to the highest worth. */
  mass: Float64Array;
  area: Float64Array;
  /** For each prize, these are the integrals up to its own worth, and up to the worth of its point that applies. */
  toWorth: Float64Array;
  toCounted: Float64Array;
}

export function newSlice({ boxCount, prizeCount }: Layout): Slice {
  return {
    mass: new Float64Array(boxCount),
    area: new Float64Array(boxCount),
    toWorth: new Float64Array(prizeCount),
    toCounted: new Float64Array(prizeCount),
  };
}

/** The price of a slice. It also pays for the two bounds' passes over that slice. */
const WORK = { perPoint: 7, perProduct: 3 };
/**
 * These bounds are worth their work only if there are at most `boxes` boxes, the widest has at least `widest` prizes,
 * and one node takes no more than `work`.
 */
const SUITS = { boxes: 4, widest: 6, work: 500_000 };

/**
 * Describes what the other boxes may still hold, as seen from each box. Both bounds for a few wide boxes are built on
 * it.
 */
export class OtherBoxes {
  /** The highest unranked worth. */
  top = 0;
  /**
   * One slice for each level up to the node's. A level that is the floor of no unranked prize shares the slice below
   * it.
   */
  readonly slices: Slice[] = [];
  /** 1 for each prize of an open box that is passed over, because its worth is above the ceiling. */
  readonly passed: Uint8Array;
  readonly #problem: GeneralProblem;
  /** All points by rising worth, and those of them that belong to unranked prizes. */
  readonly #points: WorthMark[];
  readonly #present: WorthMark[] = [];
  /** The slices are kept here from node to node, so that none is allocated during the search. */
  readonly #room: Slice[];
  readonly #isFloor: Uint8Array;
  readonly #own: Float64Array;

  static suits({ market, levels, widest }: GeneralProblem): boolean {
    const work = levels.length * market.prizeCount * (WORK.perPoint + WORK.perProduct * market.boxCount);
    return market.boxCount <= SUITS.boxes && widest >= SUITS.widest && work <= SUITS.work;
  }

  constructor(problem: GeneralProblem) {
    const { market, worth, levels, floor, firstBestCap } = problem;
    this.#problem = problem;
    this.#points = [...worth.keys()]
      .flatMap((prize) => {
        const box = market.boxOf[prize];
        const cappedWorth = Math.min(worth[prize], firstBestCap[box]);
        return [
          { prize, box, worth: worth[prize], floor: floor[prize], capped: false, counts: false },
          { prize, box, worth: cappedWorth, floor: cappedFloor(problem, prize), capped: true, counts: false },
        ];
      })
      .sort((x, y) => x.worth - y.worth);
    this.passed = new Uint8Array(market.prizeCount);
    this.#room = levels.map(() => newSlice(market));
    this.#isFloor = new Uint8Array(levels.length);
    this.#own = new Float64Array(market.boxCount);
  }

  /** Works out the slices for a node whose next item stands on `level`, with an index of at most `ceiling`. */
  update(unranked: Unranked, level: number, ceiling: number): void {
    let count = 0;
    this.#isFloor.fill(0);
    for (const point of this.#points) {
      point.counts = point.capped !== unranked.isOpen(point.box);
      if (!unranked.has(point.prize) || (point.capped && !point.counts)) continue;
      this.#present[count++] = point;
      if (!point.counts) continue;
      this.#isFloor[point.floor] = 1;
      this.passed[point.prize] = !point.capped && point.worth > ceiling ? 1 : 0;
    }
    this.#present.length = count;
    this.top = this.#present[count - 1].worth;
    for (let x = 0; x <= level; x++) {
      this.slices[x] = x === 0 || this.#isFloor[x] ? this.#room[x] : this.slices[x - 1];
      if (this.slices[x] === this.#room[x]) this.integrate(x, this.slices[x]);
    }
  }

  /** Fills the slice for level x, by going up the axis of worth. A `barred` prize counts as worthless. */
  integrate(x: number, { mass, area, toWorth, toCounted }: Slice, barred?: Uint8Array): void {
    const { market, probability } = this.#problem;
    const { boxCount } = market;
    const own = this.#own;
    const present = this.#present;
    spend(present.length * (WORK.perPoint + WORK.perProduct * boxCount));
    for (let box = 0; box < boxCount; box++) own[box] = area[box] = 0;
    if (barred)
      for (const { prize, box, floor } of present) if (barred[prize] && floor <= x) own[box] += probability[prize];
    multiplyOthers(own, mass);
    // `own` is each box's chance of holding a prize with a worth up to here and a floor of at most x. The integrand
    // changes only at such a prize, so the areas are brought up to date only there.
    let reached = 0;
    for (const { prize, box, worth, floor, capped, counts } of present) {
      const integral = area[box] + mass[box] * (worth - reached);
      if (!capped) toWorth[prize] = integral;
      if (counts) toCounted[prize] = integral;
      if (!counts || floor > x || barred?.[prize]) continue;
      for (let k = 0; k < boxCount; k++) area[k] += mass[k] * (worth - reached);
      reached = worth;
      own[box] += probability[prize];
      multiplyOthers(own, mass);
    }
    for (let box = 0; box < boxCount; box++) area[box] += mass[box] * (this.top - reached);
  }
}

/** Sets each entry of `products` to the product of all the other entries of `factors`, without dividing. */
function multiplyOthers(factors: Float64Array, products: Float64Array): void {
  for (let k = 0, product = 1; k < factors.length; product *= factors[k++]) products[k] = product;
  for (let k = factors.length - 1, product = 1; k >= 0; product *= factors[k--]) products[k] *= product;
}
