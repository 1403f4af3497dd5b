import type { Contract } from "../model/contracts/index.ts";
import { accumulate, compare, type Rational, ZERO } from "../numbers/rational.ts";

/** The numbers that a contract of some form is written with. If all are 0 it pays nothing. */
export type Terms = Rational[];

/** A higher `payment` or `share` pays more, and a higher `threshold` less. */
export type TermKind = "payment" | "share" | "threshold";

/** A way to write a contract with a few terms. */
export interface Form<Written extends Contract = Contract> {
  kinds: TermKind[];
  /** The most that each term may be, where the terms of one kind differ in that. */
  highest?: Terms;
  write(terms: Terms): Written;
  /** The terms of a contract that can be written in this form. */
  termsOf(contract: Contract): Terms | undefined;
  /** The terms that a reader would expect, where others that pay just the same are possible. */
  usual?(terms: Terms): Terms;
}

/** Below 0 if the first terms are preferred where both earn the same: fewer, then lower, then the higher threshold. */
export function compareTerms(kinds: TermKind[], first: Terms, second: Terms): number {
  const used = (terms: Terms): number => terms.filter(({ n }) => n !== 0n).length;
  const total = (terms: Terms): Rational => terms.filter((_, k) => kinds[k] !== "threshold").reduce(accumulate, ZERO);
  const orders = kinds.map((kind, k) => (kind === "threshold" ? -1 : 1) * compare(first[k], second[k]));
  return used(first) - used(second) || compare(total(first), total(second)) || (orders.find(Boolean) ?? 0);
}
