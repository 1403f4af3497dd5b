import type { Contract, Fee, Prize } from "../../model.ts";
import { accumulate, compare, type Rational, ZERO } from "../../numbers/rational.ts";

/** The numbers that a fee of some shape is written with. All of them 0 is no fee. */
export type Terms = Rational[];

/** A higher `payment` or `share` pays more, and a higher `threshold` less. */
export type TermKind = "payment" | "share" | "threshold";

/** Fees that are linear in some parameters x, none of them negative. */
export interface Family {
  /** What each parameter pays for a prize when it is 1. None of these is negative. */
  rates(prize: Prize): Rational[];
  /** For each parameter, whether it is at most 1. Otherwise it is an amount, with no limit of its own. */
  isFraction: boolean[];
  /** Pairs of parameters of which the first is at most the second. */
  atMost?: [number, number][];
  termsAt(x: Rational[]): Terms;
}

/** A way to write a contract with a few terms. */
export interface Form<Written extends Contract = Contract> {
  kinds: TermKind[];
  write(terms: Terms): Written;
  /** The terms of a contract that can be written in this form. */
  termsOf(contract: Contract): Terms | undefined;
}

/** A form of fee, for one instance. Together, the families hold every way in which it can pay. */
export interface Shape extends Form<Fee> {
  families: Family[];
}

/** A shape's work doubles with each parameter. */
export const MAX_PARAMETERS = 12;

/** Different amounts, rising. */
export function distinct(amounts: Rational[]): Rational[] {
  return amounts.toSorted(compare).filter((amount, k, all) => k === 0 || compare(amount, all[k - 1]) !== 0);
}

/** Below 0 if the first terms are preferred where both earn the same: fewer, then lower, then the higher threshold. */
export function compareTerms(kinds: TermKind[], first: Terms, second: Terms): number {
  const used = (terms: Terms): number => terms.filter(({ n }) => n !== 0n).length;
  const total = (terms: Terms): Rational => terms.filter((_, k) => kinds[k] !== "threshold").reduce(accumulate, ZERO);
  const orders = kinds.map((kind, k) => (kind === "threshold" ? -1 : 1) * compare(first[k], second[k]));
  return used(first) - used(second) || compare(total(first), total(second)) || (orders.find(Boolean) ?? 0);
}
