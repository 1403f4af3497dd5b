import { spend } from "../../../budget.ts";
import { cappedFloor, type Problem } from "../problem.ts";
import type { Unranked } from "../unranked.ts";

/** A point on the axis of worth: a prize as it is, or as it counts while its box is unopened, cut off at the caps. */
interface Point {
  prize: number;
  box: number;
  worth: number;
  floor: number;
  capped: boolean;
  /** Whether it stands for its prize at the node in hand. */
  counts: boolean;
}

/** With K the best worth and M the highest floor among the other boxes, integrals of P(K ≤ y, M ≤ x) over y for one x. */
export interface Slice {
  /** For each box: P(M ≤ x), and the integral from 0 to the highest worth. */
  mass: Float64Array;
  area: Float64Array;
  /** For each prize: the integral up to its worth, and up to the worth that it counts for. */
  toWorth: Float64Array;
  toCounted: Float64Array;
}

const WORK = { perPoint: 6, perPointInSlice: 4, perProduct: 3 };
/** It repays its cost with at most this many boxes, one of at least this many prizes, and this much work at a node. */
const SUITS = { boxes: 4, widest: 6, work: 400_000 };

/** What the other boxes may still hold, as seen from each box. The two bounds for a few wide boxes are made of it. */
export class OtherBoxes {
  /** The highest unranked worth. */
  top = 0;
  /** For each level up to the node's. A level that is no floor of anything repeats the one below. */
  readonly slices: Slice[] = [];
  /** 1 for each prize of an open box that the node's level has passed over. */
  readonly passed: Uint8Array;
  readonly #problem: Problem;
  /** By rising worth. */
  readonly #points: Point[];
  readonly #present: Point[] = [];
  readonly #room: Slice[];
  readonly #isFloor: Uint8Array;
  readonly #own: Float64Array;

  static suits({ market, levels, widest }: Problem): boolean {
    const work = levels.length * market.prizeCount * (WORK.perPointInSlice + WORK.perProduct * market.boxCount);
    return market.boxCount <= SUITS.boxes && widest >= SUITS.widest && work <= SUITS.work;
  }

  constructor(problem: Problem) {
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
    this.#room = levels.map(() => this.newSlice());
    this.#isFloor = new Uint8Array(levels.length);
    this.#own = new Float64Array(market.boxCount);
  }

  newSlice(): Slice {
    const { boxCount, prizeCount } = this.#problem.market;
    const [mass, area, toWorth, toCounted] = [boxCount, boxCount, prizeCount, prizeCount].map(
      (length) => new Float64Array(length),
    );
    return { mass, area, toWorth, toCounted };
  }

  /** For a node whose next item is on `level`, with an index of at most `ceiling`. */
  update(unranked: Unranked, level: number, ceiling: number): void {
    let count = 0;
    spend(WORK.perPoint * this.#points.length);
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

  /** Goes up the axis of worth, taking in the prizes whose floor is at most x. A `barred` prize counts as worthless. */
  integrate(x: number, { mass, area, toWorth, toCounted }: Slice, barred?: Uint8Array): void {
    const { market, probability } = this.#problem;
    const { boxCount } = market;
    const [own, present] = [this.#own, this.#present];
    spend(present.length * (WORK.perPointInSlice + WORK.perProduct * boxCount));
    for (let box = 0; box < boxCount; box++) own[box] = area[box] = 0;
    if (barred)
      for (const { prize, box, floor } of present) if (barred[prize] && floor <= x) own[box] += probability[prize];
    multiplyOthers(own, mass);
    // The areas are brought up to date only when the masses change.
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

/** Sets each product to that of all factors but its own. */
function multiplyOthers(factors: Float64Array, products: Float64Array): void {
  for (let k = 0, product = 1; k < factors.length; product *= factors[k++]) products[k] = product;
  for (let k = factors.length - 1, product = 1; k >= 0; product *= factors[k--]) products[k] *= product;
}
