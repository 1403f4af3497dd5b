import type { Contract } from "../model/contracts/index.ts";
import type { Rational } from "../numbers/rational.ts";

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
