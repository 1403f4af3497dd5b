// What each type of contract must say of itself. The retainer is common to all types, so none of them deals with it.

import type { Rational } from "../../numbers/rational.ts";
import type { Box, Payments, Prize } from "../boxes.ts";
import type { Checker } from "../checker.ts";
import type { Run } from "../payments.ts";
import type { Wording } from "../words.ts";
import type { ExactContract } from "./schemas.ts";

/** Where a contract stands in an instance. */
export const AT = "/contract";

/**
 * What a payment depends on: the result's name, its fee base, its value to the principal, whether that value reaches a
 * threshold, whether it has any value, or the box that it came from.
 */
export type Basis = "name" | "base" | "value" | "value-threshold" | "success" | "source";

/** Writes a number. `bytesAround` is the size of what stands around it in JSON, if that is unusual. */
export type NumberWriter = (x: Rational, bytesAround?: number) => string;

/** What a contract is read against. */
export interface ContractContext {
  checker: Checker;
  /** The boxes are left out if they have faults of their own. What depends on them is then not checked. */
  boxes?: Box[];
  /** The boxes to which the option `remainder` has added a prize. */
  completed?: Set<Box>;
}

export interface ContractType<Own extends { type: string }> {
  payments(contract: Own, boxes: Box[]): Payments;
  basis(contract: Own): Basis;
  /** Whether all that it pays for these prizes is a percentage of their fee bases, if it ever is. */
  isPercentage?(contract: Own, prizes: Prize[]): boolean;
  /** Whether what it pays for this prize depends on the fee base, if it ever does. */
  usesBase?(contract: Own, prize: Prize): boolean;
  /** Reads it from JSON. Any fault is recorded by the checker. */
  read(value: unknown, context: ContractContext): Own | undefined;
  /** By the word before the colon of a short form such as flat:2200: the JSON for the items after it, if they fit. */
  shortForms: Record<string, (items: string[]) => object | undefined>;
  /** Its short form without any further terms, where it has one that needs no escapes. */
  shortForm?(contract: Own): string | undefined;
  /** Its JSON, where that differs from its own fields. A table has one row for each run of copies, if `runsIn` is given. */
  write?(contract: Own, text: NumberWriter, runsIn?: () => Run[]): Extract<ExactContract, Pick<Own, "type">>;
  /** The clauses of its description. There are none if it pays nothing. */
  clauses(contract: Own, wording: Wording): string[];
}
