// What the names of an instance's prizes say about their values.

import { MAX_PARAMETERS } from "../../base/limits.ts";
import { type Box, canBePaid, outcomeOf } from "../../model/boxes.ts";
import { compare, max, min, type Rational } from "../../numbers/rational.ts";
import { sortBy } from "../../numbers/sort.ts";

/** As many names as a fee may pay, and one for finding nothing. */
const MOST_GRADES: number = MAX_PARAMETERS + 1;

/** A prize, by its place in a table of payments. */
export type PrizeIndex = [box: number, prize: number];

/** Some prizes of one name, and the range of their values. */
export interface Group {
  name: string;
  places: PrizeIndex[];
  least: Rational;
  most: Rational;
}

export interface Names {
  /** The prizes that can be paid, by name, and by rising value if there are `orders`. The unnamed ones have the name "". */
  groups: Group[];
  worthless: PrizeIndex[];
  /** For each box without its copies: its place, and its named prizes by rising value. */
  rising: { box: number; prizes: number[] }[];
  /**
   * Each pair of names of which the first is worth less. It is left out if there are too many names for them to be
   * grades of a result. Each prize is then taken to be worth less than those of a higher value in its box.
   */
  orders?: NameOrder[];
}

export interface NameOrder {
  lower: Group;
  higher: Group;
  /** No box has both names. */
  isApart: boolean;
}

function addTo(groups: Map<string, Group>, boxes: Box[], place: PrizeIndex): void {
  const prize = boxes[place[0]].prizes[place[1]];
  const [name, value] = [outcomeOf(prize), prize.principalValue];
  const group = groups.get(name) ?? { name, places: [], least: value, most: value };
  group.places.push(place);
  group.least = min(group.least, value);
  group.most = max(group.most, value);
  groups.set(name, group);
}

/** One name is worth less than another if it is so in every box that has both. If none has, it must be so across boxes. */
function ordersOf(boxes: Box[], groups: Group[], rising: Names["rising"]): NameOrder[] {
  const isBelow = (lower: Group, higher: Group): boolean => compare(lower.most, higher.least) < 0;
  // For each name, the names that share a box with it, and whether it is below them in all such boxes.
  const together = new Map(groups.map(({ name }) => [name, new Map<string, boolean>()]));
  for (const { box, prizes } of rising) {
    const own = new Map<string, Group>();
    for (const j of prizes) addTo(own, boxes, [box, j]);
    for (const lower of own.values()) {
      const met = together.get(lower.name);
      for (const higher of own.values())
        met?.set(higher.name, isBelow(lower, higher) && met.get(higher.name) !== false);
    }
  }
  const named = groups.filter(({ name }) => name !== "");
  return named.flatMap((lower) =>
    named.flatMap((higher) => {
      const holds = together.get(lower.name)?.get(higher.name);
      return (holds ?? isBelow(lower, higher)) ? { lower, higher, isApart: holds === undefined } : [];
    }),
  );
}

export function namesOf(boxes: Box[]): Names {
  const all = new Map<string, Group>();
  const worthless: PrizeIndex[] = [];
  const rising: Names["rising"] = [];
  for (const [i, { prizes }] of boxes.entries()) {
    if (boxes[i] === boxes[i - 1]) continue;
    const possible = [...prizes.keys()].filter((j) => canBePaid(prizes[j]));
    for (const j of possible) {
      if (prizes[j].principalValue.n === 0n) worthless.push([i, j]);
      addTo(all, boxes, [i, j]);
    }
    const named = possible.filter((j) => outcomeOf(prizes[j]) !== "");
    sortBy(named, (x, y) => compare(prizes[x].principalValue, prizes[y].principalValue));
    if (named.length > 0) rising.push({ box: i, prizes: named });
  }
  const groups = [...all.values()];
  if (groups.length > MOST_GRADES) return { groups, worthless, rising };
  sortBy(groups, (x, y) => compare(x.least, y.least) || compare(x.most, y.most));
  return { groups, worthless, rising, orders: ordersOf(boxes, groups, rising) };
}

/**
 * The names that a plain fee may pay, by rising value: those that are never worthless, nor worth less than one that
 * can be. There are none if a prize of value has no name, or if there are too many names.
 */
export function payableNames({ groups, orders }: Names): Group[] {
  if (!orders || groups.some(({ name, most }) => name === "" && most.n > 0n)) return [];
  const unpaid = new Set(groups.filter(({ least }) => least.n === 0n));
  for (const group of unpaid) for (const { lower, higher } of orders) if (higher === group) unpaid.add(lower);
  return groups.filter((group) => !unpaid.has(group));
}
