// The plateaus for a box without copies. The other boxes keep their ranking, so their part is summed once. This box shows
// one of its items. At a place in that ranking the item is selected if the others leave a pick vacant above it. The
// others' items above it have all the picks to share, and those below it have one less. Changing one number moves one
// item: the cap item, or the prize itself.

import type { Market } from "../../agent/market.ts";
import { contenders, type Ranking } from "../../agent/ranking.ts";
import { downTheRanking } from "../../agent/sweep.ts";
import type { Box, Ties } from "../../model/boxes.ts";
import {
  add,
  compare,
  divide,
  integerProduct,
  midpoint,
  multiply,
  type Rational,
  subtract,
  whole,
  ZERO,
} from "../../numbers/rational.ts";
import { words } from "../../numbers/size.ts";
import { sortBy } from "../../numbers/sort.ts";
import type { Parameter, Plateau } from "./plateaus.ts";

/** In the market's integers. `level` is the value to the agent, per unit of mass. */
interface LevelledItem {
  mass: bigint;
  rest: bigint;
  level: Rational;
}

/** `moves` marks the item that holds the parameter. */
type OwnItem = LevelledItem & { moves: boolean };

const NOTHING: LevelledItem = { mass: 1n, rest: 0n, level: ZERO };

/** The first index at which a test fails, given that it holds up to there and not after. */
function boundary<Entry>(entries: Entry[], holds: (entry: Entry) => boolean): number {
  let low = 0;
  for (let high = entries.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (holds(entries[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function bytesForSingleBox({ offer, worthwhile, order, inCap }: Ranking): number {
  const { picks, denominator } = offer.market;
  const items = order.slice(0, worthwhile).filter((item) => !inCap[item]).length;
  return items * (200 + 16 * words(denominator)) * (picks > 1 ? 2 : 1);
}

/** Before each item and after the last: the mass with which a pick is vacant, and what the principal has gained. */
function gainsOf(market: Market, items: (LevelledItem & { box: number })[]): Record<"unbeaten" | "gained", bigint[]> {
  const unbeaten = [market.certainty];
  const gained = [0n];
  for (const { item, wins, vacant } of downTheRanking(market, items)) {
    gained.push(gained[gained.length - 1] + wins * item.rest);
    unbeaten.push(vacant);
  }
  return { unbeaten, gained };
}

export class SingleBox {
  readonly #box: Box;
  readonly #index: number;
  readonly #ranking: Ranking;
  readonly #tieSign: number;
  /** The other boxes' items that can be selected, best first, and then selecting nothing. */
  readonly #others: LevelledItem[];
  /**
   * For each place among them, if this box's item stands there: the mass with which it is selected, and what the
   * principal gets from the other boxes.
   */
  readonly #unbeaten: bigint[];
  readonly #fromOthers: bigint[];

  /** `ranking` is for a table of payments, and `index` is the box's in its market. */
  constructor(box: Box, index: number, ranking: Ranking, ties: Ties) {
    const { mass, fixed, rest } = ranking;
    const { market } = ranking.offer;
    this.#box = box;
    this.#index = index;
    this.#ranking = ranking;
    this.#tieSign = ties === "principal" ? 1 : -1;

    const without: Market = {
      ...market,
      count: market.count.with(index, 0),
      certainty: market.certainty / market.total[index],
    };
    const items = contenders({ ...ranking, layout: without })
      .map((k) => ({ box: market.boxOf[k], mass: mass[k], rest: rest[k], level: { n: fixed[k], d: mass[k] } }))
      .filter(({ box }) => box !== index);
    this.#others = [...items];
    const { unbeaten, gained } = gainsOf(without, items);
    this.#unbeaten = unbeaten;
    this.#fromOthers = gained;
    const fromAll = gained[items.length];
    if (market.picks > 1) {
      const lower = gainsOf({ ...without, picks: market.picks - 1 }, items).gained;
      for (let place = 0; place < items.length; place++) gained[place] += lower[items.length] - lower[place];
    }
    if (unbeaten[items.length] === 0n) return;
    this.#others.push(NOTHING);
    this.#unbeaten.push(0n);
    this.#fromOthers.push(fromAll);
  }

  plateaus({ prize }: Parameter, from: Rational, to: Rational): Plateau[] {
    const { total, unit, mass, start, position } = this.#ranking.offer.market;
    const j = prize === undefined ? -1 : position.indexOf(prize, start[this.#index]);
    // A change of the parameter adds a `shift` to the item's value times its mass.
    const stated = prize === undefined ? this.#box.cost : this.#box.prizes[prize].agentValue;
    const size = whole((j < 0 ? total[this.#index] : mass[j]) * unit);
    const shiftOf = (value: Rational): Rational =>
      multiply(j < 0 ? subtract(stated, value) : subtract(value, stated), size);
    const valueAt = (shift: Rational): Rational => (j < 0 ? subtract : add)(stated, divide(shift, size));

    const [first, last] = [shiftOf(from), shiftOf(to)];
    const [low, high] = compare(first, last) <= 0 ? [first, last] : [last, first];
    const inner = this.#regroupings(j).filter((shift) => compare(low, shift) < 0 && compare(shift, high) < 0);
    const plateaus: Plateau[] = [];
    let before: Rational | undefined;
    for (const shift of [low, ...sortBy(inner, compare), high]) {
      if (before && compare(before, shift) === 0) continue;
      if (before) this.#passOthers(j, before, shift, valueAt, plateaus);
      plateaus.push({
        ends: () => [valueAt(shift), valueAt(shift)],
        utility: this.#over(this.#sum(this.#itemsAt(j, shift))),
      });
      before = shift;
    }
    return low === first ? plateaus : plateaus.reverse();
  }

  #order(x: LevelledItem, y: LevelledItem): number {
    return compare(x.level, y.level) || this.#tieSign * compare({ n: x.rest, d: x.mass }, { n: y.rest, d: y.mass });
  }

  /** The box's prizes, best first, with prize j shifted. */
  #prizesAt(j: number, shift: Rational): OwnItem[] {
    const { offer, mass, fixed, rest } = this.#ranking;
    const prizes: OwnItem[] = [];
    for (let k = offer.market.start[this.#index]; k < offer.market.start[this.#index + 1]; k++) {
      const n = fixed[k] * shift.d + (k === j ? shift.n : 0n);
      prizes.push({ mass: mass[k], rest: rest[k], level: { n, d: mass[k] * shift.d }, moves: k === j });
    }
    return sortBy(prizes, (x, y) => this.#order(y, x));
  }

  /** The cap item and the prizes below it. With j below 0 it is the cost that is shifted. */
  #itemsAt(j: number, shift: Rational): OwnItem[] {
    const prizes = this.#prizesAt(j, shift);
    const n = (j < 0 ? shift.n : 0n) - this.#ranking.offer.market.cost[this.#index] * shift.d;
    let cap: OwnItem = { mass: 0n, rest: 0n, level: { n, d: 0n }, moves: j < 0 };
    let joined = 0;
    for (; joined < prizes.length && (joined === 0 || this.#order(prizes[joined], cap) >= 0); joined++) {
      const { mass, rest, level, moves } = prizes[joined];
      const sums = { n: cap.level.n + level.n, d: cap.level.d + level.d };
      cap = { mass: cap.mass + mass, rest: cap.rest + rest, level: sums, moves: cap.moves || moves };
    }
    return [cap, ...prizes.slice(joined)];
  }

  /** Among these are all the shifts at which a prize joins or leaves the cap item. */
  #regroupings(j: number): Rational[] {
    const { offer, mass, fixed } = this.#ranking;
    const [ownMass, ownFixed] = j < 0 ? [0n, 0n] : [mass[j], fixed[j]];
    const shifts: Rational[] = [];
    let [higherMass, net] = [0n, -offer.market.cost[this.#index]];
    for (const { level, moves } of this.#prizesAt(j, ZERO)) {
      if (moves) continue;
      higherMass += level.d;
      net += level.n;
      // The cap meets this prize; and prize j meets the cap that the prizes so far would have.
      shifts.push({ n: (higherMass + ownMass) * level.n - (net + ownFixed) * level.d, d: level.d });
      if (j >= 0) shifts.push({ n: ownMass * net - ownFixed * higherMass, d: higherMass });
    }
    return shifts;
  }

  #gain({ mass, rest }: LevelledItem, place: number): bigint {
    return integerProduct(rest, this.#unbeaten[place]) + integerProduct(mass, this.#fromOthers[place]);
  }

  #sum(items: LevelledItem[]): bigint {
    const placeOf = (item: LevelledItem): number => boundary(this.#others, (other) => this.#order(other, item) > 0);
    return items.reduce((sum, item) => sum + this.#gain(item, placeOf(item)), 0n);
  }

  #over(n: bigint): Rational {
    return { n, d: this.#ranking.offer.market.denominator };
  }

  /** Adds the plateaus strictly between two shifts with no regrouping between them. The moving item rises past others. */
  #passOthers(
    j: number,
    low: Rational,
    high: Rational,
    valueAt: (shift: Rational) => Rational,
    plateaus: Plateau[],
  ): void {
    const others = this.#others;
    const middle = midpoint(low, high);
    const items = this.#itemsAt(j, middle);
    const moving = items.find(({ moves }) => moves) ?? items[0];
    const still = this.#sum(items.filter((item) => item !== moving));
    const mass = whole(moving.mass);
    const [lowest, highest] = [low, high].map((shift) => add(moving.level, divide(subtract(shift, middle), mass)));
    const meeting = (level: Rational): Rational => valueAt(add(middle, multiply(subtract(level, moving.level), mass)));
    const addPlateau = (place: number, from: Rational, to: Rational): number =>
      plateaus.push({
        ends: () => [meeting(from), meeting(to)],
        utility: this.#over(still + this.#gain(moving, place)),
      });

    const end = boundary(others, ({ level }) => compare(level, highest) >= 0);
    let [place, from] = [boundary(others, ({ level }) => compare(level, lowest) > 0), lowest];
    while (place > end) {
      const { level } = others[place - 1];
      addPlateau(place, from, level);
      let next = place - 1;
      while (next > end && compare(others[next - 1].level, level) === 0) next--;
      // On a level of several items, a tie can put the moving one between them.
      const tied = { ...moving, level };
      if (next < place - 1)
        addPlateau(next + boundary(others.slice(next, place), (other) => this.#order(other, tied) > 0), level, level);
      [place, from] = [next, level];
    }
    addPlateau(place, from, highest);
  }
}
