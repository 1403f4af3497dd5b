// An order of the boxes and prizes that does not depend on how they were listed. Random numbers are dealt out in this
// order, so that moving a row changes no estimate and no advice.

import { type Box, baseOf, outcomeOf } from "../model/boxes.ts";
import { type Run, runsOf } from "../model/payments.ts";
import { toDouble } from "../numbers/double.ts";
import type { Rational } from "../numbers/rational.ts";

type SortKey = (number | string)[];

function compareKeys(first: SortKey, second: SortKey): number {
  const at = first.findIndex((part, k) => part !== second[k]);
  return at < 0 ? 0 : first[at] < second[at] ? -1 : 1;
}

/** A box with its copies, and the positions of its prizes in the standard order. */
export interface Placed extends Run {
  prizes: number[];
}

/** The boxes by their numbers, and by their names only where those are equal. */
export function standardOrder(boxes: Box[]): Placed[] {
  const doubles = (...numbers: (Rational | undefined)[]): number[] => numbers.map((x) => (x ? toDouble(x) : -1));
  const keyed = runsOf(boxes).map(({ first, count }) => {
    const { cost, uncertainty, trials, prizes: given, name = "" } = boxes[first];
    const numbers = given.map((prize) =>
      doubles(prize.principalValue, prize.agentValue, baseOf(prize), prize.probability),
    );
    const keys = given.map((prize, j) => [...numbers[j], outcomeOf(prize)]);
    const prizes = [...given.keys()].sort((i, j) => compareKeys(keys[i], keys[j]));
    const own = [...doubles(cost, uncertainty, trials), count, prizes.length];
    return { first, count, prizes, key: [...own, ...prizes.flatMap((j) => keys[j]), name] };
  });
  return keyed.sort((x, y) => compareKeys(x.key, y.key)).map(({ key: _, ...placed }) => placed);
}
