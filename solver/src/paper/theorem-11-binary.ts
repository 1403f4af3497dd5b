import { spend } from "../base/budget.ts";
import type { Payments } from "../model/boxes.ts";
import { approximate, toDouble } from "../numbers/double.ts";
import { add, compare, divide, max, multiply, ONE, power, type Rational, subtract, ZERO } from "../numbers/rational.ts";
import { sortBy } from "../numbers/sort.ts";
import { type EssentialBox, forEachCopy, type Source, sourcesOf } from "./essential-boxes.ts";
import type { OutsideClass, SolvedClass } from "./solved-class.ts";

const WORK = { perBox: 6, perLevel: 10 };

/** A fair cap that boxes share, and those boxes by falling surplus, which is the order of opening. */
interface SharedCap {
  cap: Rational;
  roughCap: number;
  boxes: BinaryBox[];
}

/** A source. Each copy is best placed where the first is, so together they act as one box. */
interface BinaryBox {
  index: number;
  /** That some copy holds the prize. */
  probability: Rational;
  /** a - c/p. */
  basicCap: Rational;
  /** w - c/p. At a level, the principal keeps this less the level's cap. */
  surplus: Rational;
  /** Position by falling surplus. */
  place: number;
  roughHit: number;
  roughMiss: number;
  roughSurplus: number;
}

function entryOf({ box, count }: Source, index: number): BinaryBox {
  const [prize] = box.prizes;
  const miss = count === 1 ? subtract(ONE, prize.probability) : power(subtract(ONE, prize.probability), count);
  const probability = count === 1 ? prize.probability : subtract(ONE, miss);
  const effort = divide(box.cost, prize.probability);
  const surplus = subtract(prize.worth, effort);
  return {
    index,
    probability,
    basicCap: subtract(prize.agentValue, effort),
    surplus,
    place: 0,
    roughHit: approximate(probability),
    roughMiss: toDouble(miss),
    roughSurplus: approximate(surplus),
  };
}

/** What the principal expects from the boxes of a level from `from` up to `to`, with `after` if they all miss. */
function passThrough(level: SharedCap, from: number, to: number, after: Rational): Rational {
  let value = after;
  for (let k = to - 1; k >= from; k--) {
    const { probability, surplus } = level.boxes[k];
    const hit = multiply(probability, subtract(surplus, level.cap));
    value = add(hit, multiply(subtract(ONE, probability), value));
  }
  return value;
}

/**
 * Puts a box on the level where it earns most. Walking up the opening order, `waiting` is what the principal
 * expects from there on, given that this box holds its prize and stays at the best place found so far.
 */
function insert(levels: SharedCap[], entry: BinaryBox, count: number, scale: number): void {
  spend(WORK.perBox * count + WORK.perLevel * levels.length);
  const error = (8 * count + 16) * Number.EPSILON * scale;
  const slots = new Int32Array(levels.length);
  let best = levels.length - 1;
  let waiting = 0;
  // The exact counterpart of `waiting` is brought up to date only when doubles cannot decide.
  let known = { level: best, value: ZERO };
  for (let l = levels.length - 1; l >= 0; l--) {
    const { boxes, cap, roughCap } = levels[l];
    const wait = (box: BinaryBox): void => {
      waiting = box.roughHit * (box.roughSurplus - roughCap) + box.roughMiss * waiting;
    };
    let k = boxes.length;
    while (k > 0 && boxes[k - 1].place > entry.place) wait(boxes[--k]);
    slots[l] = k;
    const gain = entry.roughSurplus - roughCap - waiting;
    let lift = l === levels.length - 1 || gain > error;
    if (!lift && !(gain < -error)) {
      let value = known.level === best ? subtract(entry.surplus, levels[best].cap) : known.value;
      for (let m = known.level; m > l; m--) {
        value = passThrough(levels[m], 0, slots[m], value);
        value = passThrough(levels[m - 1], slots[m - 1], levels[m - 1].boxes.length, value);
      }
      known = { level: l, value };
      lift = compare(subtract(entry.surplus, cap), value) > 0;
    }
    if (lift) {
      best = l;
      known = { level: l, value: ZERO };
      waiting = entry.roughSurplus - roughCap;
    }
    while (k > 0) wait(boxes[--k]);
  }
  levels[best].boxes.splice(slots[best], 0, entry);
}

/** Theorem 11. Boxes are taken by falling basic cap, and each stays there or is lifted to an earlier box's level. */
export const binary: SolvedClass = {
  allowsPicks: false,

  obstacle(boxes: EssentialBox[]): OutsideClass | undefined {
    const box = boxes.find(({ prizes }) => prizes.length > 1 && prizes[1].worth.n !== 0n);
    return box && { box, condition: "has more than one prize that is worth something to either side" };
  },

  solve(boxes: EssentialBox[]): Payments {
    const sources = sourcesOf(boxes);
    const entries = sources.map(entryOf);
    const bySurplus = sortBy([...entries], (x, y) => compare(y.surplus, x.surplus));
    for (const [place, entry] of bySurplus.entries()) entry.place = place;
    const scale = entries.reduce((largest, entry) => Math.max(largest, entry.roughSurplus), 0);
    const floorOf = (entry: BinaryBox): Rational => max(ZERO, entry.basicCap);

    const levels: SharedCap[] = [];
    for (const [count, entry] of sortBy(bySurplus, (x, y) => compare(floorOf(y), floorOf(x))).entries()) {
      const cap = floorOf(entry);
      if (levels.at(-1)?.boxes.length === 0) levels.pop();
      const lowest = levels.at(-1);
      if (!lowest || compare(lowest.cap, cap) !== 0) levels.push({ cap, roughCap: approximate(cap), boxes: [] });
      insert(levels, entry, count, scale);
    }

    const payments = sources.map(({ box }) => box.prizes.map(() => ZERO));
    for (const { cap, boxes: members } of levels) {
      for (const entry of members) payments[entry.index][0] = subtract(cap, entry.basicCap);
    }
    return forEachCopy(sources, payments);
  },
};
