// The paper's symbols: cost c, probability p, agentValue a, principalValue b, payment t, share α, fair cap φ.
// The worth of a prize is w = a + b. A box's basic cap is its fair cap when nothing is paid.
import { add, compare, type Rational, ZERO } from "../numbers/rational.ts";

export interface Prize {
  name?: string;
  probability: Rational;
  agentValue: Rational;
  principalValue: Rational;
  /** The salary, price or saving that a percentage is taken of, if it is not `principalValue`. */
  feeBase?: Rational;
  /** In a record: what it was expected to fetch or cost, such as its appraisal. */
  reference?: Rational;
  /** It is a row of a record, and so a result even if it is worth 0. */
  isPast?: true;
  /** The principal does not accept it. It is then worth 0 to both sides, and no contract pays for it. */
  isRefused?: true;
}

/** The copies that `count` makes of a box are one object, listed several times in a row. */
export interface Box {
  name?: string;
  cost: Rational;
  prizes: Prize[];
  /** How far its numbers may be off, as a part of each, in place of the option `uncertainty`. */
  uncertainty?: Rational;
  /** The number of past trials behind its probabilities. */
  trials?: Rational;
}

/** One row per box, one entry per prize. */
export type Payments = Rational[][];

/** The buyer's own words, for descriptions of a fee. */
export interface Labels {
  /** A sign or a code, such as "$" or "EUR". */
  currency?: string;
  /** What a percentage is taken of, such as "salary". */
  feeBase?: string;
  /** What the agent brings back, such as "hire". */
  result?: string;
  /** Who searches, such as "recruiter". */
  agent?: string;
}

/** Whom the agent favours when it is indifferent. */
export type Ties = "principal" | "adversarial";

export function canBePaid({ probability, isRefused }: Prize): boolean {
  return probability.n !== 0n && !isRefused;
}

export function worthOf(prize: Prize): Rational {
  return add(prize.agentValue, prize.principalValue);
}

export function baseOf(prize: Prize): Rational {
  return prize.feeBase ?? prize.principalValue;
}

/** Normalising a long name takes far longer than paying its prize, so it is done once. */
const OUTCOMES = new WeakMap<object, string>();

/** A prize's name, such that names which look alike are equal. An unnamed prize gets "", which is no name. */
export function outcomeOf(prize: Pick<Prize, "name">): string {
  const outcome = OUTCOMES.get(prize) ?? prize.name?.normalize() ?? "";
  if (outcome.length > 20) OUTCOMES.set(prize, outcome);
  return outcome;
}

/** Each box once, whatever its `count`: the boxes as the document lists them. */
export function listed(boxes: Box[]): Box[] {
  return boxes.filter((box, i) => box !== boxes[i - 1]);
}

/** The boxes with every prize changed. Copies stay one object. */
export function mapPrizes(boxes: Box[], change: (prize: Prize) => Prize): Box[] {
  const changed = new Map(listed(boxes).map((box) => [box, { ...box, prizes: box.prizes.map(change) }]));
  return boxes.map((box) => changed.get(box) ?? box);
}

/** The boxes as they are for a principal who accepts no result that is worth less than `least` to her. */
export function refusingBelow(boxes: Box[], least: Rational): Box[] {
  return mapPrizes(boxes, (prize) => {
    if (compare(prize.principalValue, least) >= 0) return prize;
    const { name, probability } = prize;
    return { name, probability, principalValue: ZERO, agentValue: ZERO, isRefused: true };
  });
}
