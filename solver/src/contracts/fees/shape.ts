import type { Fee, Prize } from "../../model.ts";
import { mergeSort } from "../../numbers/merge-sort.ts";
import { compare, type Rational } from "../../numbers/rational.ts";
import type { Form, Terms } from "../form.ts";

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

/** A form of fee, for one instance. Together, the families hold every way in which it can pay. */
export interface Shape extends Form<Fee> {
  families: Family[];
}

/** One family over this few prizes usually has so few pieces that cutting planes go first. */
export const FEW_PRIZES = 24;

/** Different amounts, rising. */
export function distinct(amounts: Rational[]): Rational[] {
  return mergeSort([...amounts], compare).filter((amount, k, all) => k === 0 || compare(amount, all[k - 1]) !== 0);
}
