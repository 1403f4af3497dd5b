import { spend } from "../base/budget.ts";
import type { Box, Payments, Prize } from "../model/boxes.ts";
import { arePaidAlike, type Run } from "../model/payments.ts";

const WORK = { perCopy: 1, perSplitItem: 30 };

/**
 * Which box each prize belongs to. Prizes of probability 0 are left out, and the rest are numbered in one run.
 *
 * Consecutive copies that are paid alike are one box here. So a box's index in a layout is not its index in the
 * instance's `boxes` or in a table of payments, which list every copy: `first` leads from the one to the other.
 */
export interface Layout {
  /** The most prizes that the agent may select, each from a different copy. */
  picks: number;
  boxCount: number;
  prizeCount: number;
  /** Box i stands for count[i] copies: those from first[i] up to first[i + 1]. */
  count: Int32Array;
  first: Int32Array;
  /** Box i holds the prizes from start[i] up to start[i + 1]. */
  start: Int32Array;
  /** The box of each item. Items are the prizes, followed by one cap item per box. */
  boxOf: Int32Array;
  /** Each prize's position in its box as given. */
  position: Int32Array;
}

/** A layout in which some runs of copies are cut into shorter ones, with the origin of each of its boxes and prizes. */
export interface Split {
  layout: Layout;
  boxFrom: number[];
  prizeFrom: number[];
}

/** `first` ends with the number of copies, and `positionsOf` lists the possible prizes of each run. */
function layoutOf(picks: number, first: number[], positionsOf: (box: number) => Iterable<number>): Layout {
  const boxCount = first.length - 1;
  const count = new Int32Array(boxCount);
  const start = new Int32Array(boxCount + 1);
  const boxOf: number[] = [];
  const position: number[] = [];
  for (let box = 0; box < boxCount; box++) {
    for (const at of positionsOf(box)) {
      boxOf.push(box);
      position.push(at);
    }
    count[box] = first[box + 1] - first[box];
    start[box + 1] = position.length;
  }
  for (let box = 0; box < boxCount; box++) boxOf.push(box);
  return {
    picks,
    boxCount,
    prizeCount: position.length,
    count,
    first: new Int32Array(first),
    start,
    boxOf: new Int32Array(boxOf),
    position: new Int32Array(position),
  };
}

export function layOut(boxes: Box[], picks: number): Layout {
  const first: number[] = [];
  for (let copy = 0; copy < boxes.length; copy++) if (copy === 0 || boxes[copy] !== boxes[copy - 1]) first.push(copy);
  first.push(boxes.length);
  spend(WORK.perCopy * boxes.length);
  return layoutOf(picks, first, (box) => {
    const { prizes } = boxes[first[box]];
    const possible: number[] = [];
    for (let j = 0; j < prizes.length; j++) if (prizes[j].probability.n !== 0n) possible.push(j);
    return possible;
  });
}

/** Of a list with an entry for each copy, such as the instance's boxes or a table of payments: one for each box. */
export function perBox<Entry>(ofCopies: Entry[], { first, boxCount }: Layout): Entry[] {
  return boxCount === ofCopies.length ? ofCopies : Array.from(first.subarray(0, boxCount), (copy) => ofCopies[copy]);
}

/** The other way: each box's entry once for each of its copies, which share it. */
export function perCopy<Entry>(ofBoxes: Entry[], { first, boxCount }: Layout): Entry[] {
  if (boxCount === first[boxCount]) return ofBoxes;
  spend(WORK.perCopy * first[boxCount]);
  const ofCopies = new Array<Entry>(first[boxCount]);
  for (let box = 0; box < boxCount; box++) ofCopies.fill(ofBoxes[box], first[box], first[box + 1]);
  return ofCopies;
}

/** The prizes as given, in the layout's order. */
export function prizesOf(boxes: Box[], { position, boxOf, first }: Layout): Prize[] {
  const prizes: Prize[] = [];
  for (let j = 0; j < position.length; j++) prizes.push(boxes[first[boxOf[j]]].prizes[position[j]]);
  return prizes;
}

/** The number of prizes if every copy were written out. */
export function prizesInAllCopies({ count, start }: Layout): number {
  let prizes = 0;
  for (let box = 0; box < count.length; box++) prizes += count[box] * (start[box + 1] - start[box]);
  return prizes;
}

/** Whether some box has more copies than it takes to fill every pick and have one to spare. */
export function hasManyCopies({ count, picks }: Layout): boolean {
  return count.some((copies) => copies > picks + 1);
}

/** Cuts the runs of copies so that a new one begins at each of `cuts`, which rise. */
export function splitAt(base: Layout, cuts: number[]): Split {
  const first: number[] = [];
  const boxFrom: number[] = [];
  const prizeFrom: number[] = [];
  for (let box = 0, next = 0; box < base.boxCount; box++) {
    for (let copy = base.first[box]; copy < base.first[box + 1]; copy = cuts[next] ?? Number.POSITIVE_INFINITY) {
      spend(WORK.perSplitItem * (1 + base.start[box + 1] - base.start[box]));
      first.push(copy);
      boxFrom.push(box);
      for (let j = base.start[box]; j < base.start[box + 1]; j++) prizeFrom.push(j);
      while (cuts[next] <= copy) next++;
    }
  }
  first.push(base.first[base.boxCount]);
  const positionsOf = (box: number): Int32Array =>
    base.position.subarray(base.start[boxFrom[box]], base.start[boxFrom[box] + 1]);
  return { layout: layoutOf(base.picks, first, positionsOf), boxFrom, prizeFrom };
}

/** The cuts that make every copy a box of its own. */
export function everyCopy({ first, boxCount }: Layout): number[] {
  return Array.from({ length: first[boxCount] }, (_, copy) => copy);
}

/** The copies that a table pays differently from the copy before them, within the same box of the layout. */
export function cutsOf({ first, boxCount }: Layout, payments: Payments): number[] {
  const cuts: number[] = [];
  spend(WORK.perCopy * (first[boxCount] - boxCount));
  for (let box = 0; box < boxCount; box++) {
    const end = first[box + 1];
    for (let copy = first[box] + 1; copy < end; copy++)
      if (payments[copy] !== payments[copy - 1] && !arePaidAlike(payments[copy], payments[copy - 1])) cuts.push(copy);
  }
  return cuts;
}

export function runsIn({ first, count }: Layout): Run[] {
  return Array.from(count, (copies, box) => ({ first: first[box], count: copies }));
}
