// What the names of an instance's prizes say about their values.

import { spend } from "../../base/budget.ts";
import { MAX_PARAMETERS } from "../../base/limits.ts";
import { type Box, canBePaid, outcomeOf } from "../../model/boxes.ts";
import { compare, max, min, type Rational } from "../../numbers/rational.ts";
import { sortBy } from "../../numbers/sort.ts";

const WORK = { perPrize: 150, perPair: 25 };
/** As many names as a fee may pay, and one for finding nothing. */
const MOST_GRADES: number = MAX_PARAMETERS + 1;

/** A prize, by its place in a table of payments. */
export type Place = [box: number, prize: number];

/** Some prizes of one name, and the range of their values. */
export interface Group {
  name: string;
  places: Place[];
  least: Rational;
  most: Rational;
}

export interface Names {
  /** The prizes that can be paid, by name, and by rising value if there are `orders`. The unnamed ones have the name "". */
  groups: Group[];
  worthless: Place[];
  /** For each box without its copies: its place, and its named prizes by rising value. */
  rising: { box: number; prizes: number[] }[];
  /**
   * Each pair of names of which the first is worth less. It is left out if there are too many names for them to be
   * grades of a result. Each prize is then taken to be worth less than those of a higher value in its box.
   */
  orders?: Order[];
}

export interface Order {
  lower: Group;
  higher: Group;
  /** No box has both names. */
  isApart: boolean;
}

function addTo(groups: Map<string, Group>, name: string, place: Place, value: Rational): void {
  const group = groups.get(name) ?? { name, places: [], least: value, most: value };
  group.places.push(place);
  group.least = min(group.least, value);
  group.most = max(group.most, value);
  groups.set(name, group);
}

/** One name is worth less than another if it is so in every box that has both. If none has, it must be so across boxes. */
function ordersOf(boxes: Box[], named: Group[], rising: Names["rising"]): Order[] {
  const orders = named.flatMap((lower) =>
    named.flatMap((higher) => (lower === higher ? [] : [{ lower, higher, isApart: true, holds: true }])),
  );
  for (const { box, prizes } of rising) {
    spend(WORK.perPrize * prizes.length + WORK.perPair * orders.length);
    const own = new Map<string, Group>();
    for (const j of prizes) addTo(own, outcomeOf(boxes[box].prizes[j]), [box, j], boxes[box].prizes[j].principalValue);
    for (const order of orders) {
      const lower = order.holds && own.get(order.lower.name);
      const higher = lower && own.get(order.higher.name);
      if (!higher) continue;
      order.isApart = false;
      order.holds = compare(lower.most, higher.least) < 0;
    }
  }
  return orders.filter(({ lower, higher, isApart, holds }) =>
    isApart ? compare(lower.most, higher.least) < 0 : holds,
  );
}

export function namesOf(boxes: Box[]): Names {
  const all = new Map<string, Group>();
  const worthless: Place[] = [];
  const rising: Names["rising"] = [];
  for (const [i, { prizes }] of boxes.entries()) {
    if (boxes[i] === boxes[i - 1]) continue;
    spend(WORK.perPrize * prizes.length);
    const possible = [...prizes.keys()].filter((j) => canBePaid(prizes[j]));
    for (const j of possible) {
      const place: Place = [i, j];
      if (prizes[j].principalValue.n === 0n) worthless.push(place);
      addTo(all, outcomeOf(prizes[j]), place, prizes[j].principalValue);
    }
    const named = possible.filter((j) => outcomeOf(prizes[j]) !== "");
    sortBy(named, (x, y) => compare(prizes[x].principalValue, prizes[y].principalValue));
    if (named.length > 0) rising.push({ box: i, prizes: named });
  }
  const groups = [...all.values()];
  if (groups.length > MOST_GRADES) return { groups, worthless, rising };
  sortBy(groups, (x, y) => compare(x.least, y.least) || compare(x.most, y.most));
  return {
    groups,
    worthless,
    rising,
    orders: ordersOf(
      boxes,
      groups.filter(({ name }) => name !== ""),
      rising,
    ),
  };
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
