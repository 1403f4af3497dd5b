import { spend } from "../../../budget.ts";
import type { Problem } from "../problem.ts";
import type { Unranked } from "../unranked.ts";

/** A point on the axis of worth: a prize as it is, or as it counts while its box is unopened, cut off at the caps. */
interface Mark {
  prize: number;
  box: number;
  worth: number;
  floor: number;
  capped: boolean;
  /** Whether it stands for its prize in the state in hand. */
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

/** What the other boxes may still hold, as seen from each box. */
export class OtherBoxes {
  /** The highest remaining worth. */
  top = 0;
  /** 1 for each level that is the floor of something that counts. */
  readonly occupied: Uint8Array;
  readonly #problem: Problem;
  /** By rising worth. */
  readonly #marks: Mark[];
  readonly #present: Mark[] = [];
  readonly #own: Float64Array;

  constructor(problem: Problem) {
    const { market, worth, levels, floor, firstBestCap } = problem;
    this.#problem = problem;
    this.#marks = [...worth.keys()]
      .flatMap((prize) => {
        const box = market.boxOf[prize];
        const cap = market.prizeCount + box;
        const cappedWorth = Math.min(worth[prize], firstBestCap[box]);
        return [
          { prize, box, worth: worth[prize], floor: floor[prize], capped: false, counts: false },
          { prize, box, worth: cappedWorth, floor: Math.min(floor[prize], floor[cap]), capped: true, counts: false },
        ];
      })
      .sort((x, y) => x.worth - y.worth);
    this.occupied = new Uint8Array(levels.length);
    this.#own = new Float64Array(market.boxCount);
  }

  newSlice(): Slice {
    const { boxCount, prizeCount } = this.#problem.market;
    const [mass, area, toWorth, toCounted] = [boxCount, boxCount, prizeCount, prizeCount].map(
      (length) => new Float64Array(length),
    );
    return { mass, area, toWorth, toCounted };
  }

  update(unranked: Unranked): void {
    let count = 0;
    spend(6 * this.#marks.length);
    this.occupied.fill(0);
    for (const mark of this.#marks) {
      mark.counts = mark.capped !== unranked.isOpen(mark.box);
      if (!unranked.has(mark.prize) || (mark.capped && !mark.counts)) continue;
      this.#present[count++] = mark;
      if (mark.counts) this.occupied[mark.floor] = 1;
    }
    this.#present.length = count;
    this.top = this.#present[count - 1].worth;
  }

  /** Goes up the axis of worth, taking in the prizes whose floor is at most x. A `barred` prize counts as worthless. */
  integrate(x: number, { mass, area, toWorth, toCounted }: Slice, barred?: Uint8Array): void {
    const { market, probability } = this.#problem;
    const { boxCount } = market;
    const [own, present] = [this.#own, this.#present];
    spend(present.length * (4 + 3 * boxCount));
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
