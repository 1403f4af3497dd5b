import { type Box, type Payments, type Prize, worthOf } from "../model/boxes.ts";
import { accumulate, compare, multiply, type Rational, reduce, ZERO } from "../numbers/rational.ts";
import { sortBy } from "../numbers/sort.ts";

export interface EssentialPrize extends Prize {
  worth: Rational;
  /** Positions of the prizes that it stands for in the box as given. */
  positions: number[];
}

/** A box as its meaning: possible prizes only, by falling worth and then falling agent value. */
export interface EssentialBox extends Box {
  index: number;
  prizes: EssentialPrize[];
}

/**
 * Paying two equal prizes of a box differently never helps if there is no deal. Under one it can: lifting just one of
 * them may be enough for the agent's minimum, or to cover a cost under the maximum.
 */
type EqualPrizes = "merged" | "apart";

function essentialPrizes(box: Box, equalPrizes: EqualPrizes): EssentialPrize[] {
  const order = (x: EssentialPrize, y: EssentialPrize): number =>
    compare(y.worth, x.worth) || compare(y.agentValue, x.agentValue);
  const possible = box.prizes
    .map((prize, j) => {
      const { probability, agentValue, principalValue, isRefused } = prize;
      return { probability, agentValue, principalValue, isRefused, worth: worthOf(prize), positions: [j] };
    })
    .filter((prize) => prize.probability.n !== 0n);
  const merged: EssentialPrize[] = [];
  for (const prize of sortBy(possible, order)) {
    const last = merged.at(-1);
    if (last && equalPrizes === "merged" && order(last, prize) === 0) {
      last.probability = reduce(accumulate(last.probability, prize.probability));
      last.positions.push(prize.positions[0]);
    } else {
      merged.push(prize);
    }
  }
  return merged;
}

/** The boxes whose expected worth exceeds their cost. No contract gains from having another one opened. */
export function essentialBoxes(boxes: Box[], equalPrizes: EqualPrizes = "merged"): EssentialBox[] {
  const essential: EssentialBox[] = [];
  let prizes: EssentialPrize[] = [];
  let worth = ZERO;
  boxes.forEach((box, index) => {
    if (box !== boxes[index - 1]) {
      prizes = essentialPrizes(box, equalPrizes);
      worth = prizes.reduce((sum, prize) => accumulate(sum, multiply(prize.probability, prize.worth)), ZERO);
    }
    if (compare(worth, box.cost) > 0) essential.push({ name: box.name, cost: box.cost, prizes, index });
  });
  return essential;
}

/** A total order in which two boxes are equal exactly when they mean the same. */
export function compareBoxes(x: EssentialBox, y: EssentialBox): number {
  let order = compare(x.cost, y.cost) || x.prizes.length - y.prizes.length;
  for (let j = 0; order === 0 && x.prizes !== y.prizes && j < x.prizes.length; j++) {
    const p = x.prizes[j];
    const q = y.prizes[j];
    order = compare(p.worth, q.worth) || compare(p.agentValue, q.agentValue) || compare(p.probability, q.probability);
  }
  return order;
}

/** A box, and the number of its copies. */
export interface Source {
  box: EssentialBox;
  count: number;
}

/** The boxes with the copies of each taken together. */
export function sourcesOf(boxes: EssentialBox[]): Source[] {
  const sources: Source[] = [];
  for (const box of boxes) {
    const last = sources.at(-1);
    if (last?.box.prizes === box.prizes) last.count++;
    else sources.push({ box, count: 1 });
  }
  return sources;
}

/** Each source's row of payments once for each of its copies, which share it. */
export function forEachCopy(sources: Pick<Source, "count">[], rows: Payments): Payments {
  return sources.flatMap(({ count }, i) => new Array<Rational[]>(count).fill(rows[i]));
}

/** Payments for the essential boxes, spread over the boxes as given. Everything else is paid nothing. */
export function spread(boxes: Box[], essential: EssentialBox[], payments: Payments): Payments {
  const table: Payments = [];
  for (const [i, box] of boxes.entries()) table.push(box === boxes[i - 1] ? table[i - 1] : box.prizes.map(() => ZERO));
  essential.forEach(({ index, prizes }, i) => {
    if (payments[i] === payments[i - 1] && prizes === essential[i - 1].prizes) {
      table[index] = table[index - 1];
      return;
    }
    table[index] = table[index].slice();
    prizes.forEach(({ positions }, j) => {
      const payment = reduce(payments[i][j]);
      for (const position of positions) table[index][position] = payment;
    });
  });
  return table;
}

/**
 * The other way: what a table for the boxes as given pays in the essential ones. Equal prizes take the first's payment.
 */
export function essentialPayments(essential: EssentialBox[], table: Payments): Payments {
  return essential.map(({ index, prizes }) => prizes.map(({ positions }) => table[index][positions[0]]));
}
