// What today's fee has brought. It says nothing of the search behind it.

import type { Rational } from "../../numbers/rational.ts";
import { ZERO } from "../../numbers/rational.ts";
import type { Box, Labels, Prize } from "../boxes.ts";
import { outcomeOf } from "../boxes.ts";
import type { Contract } from "../contracts/index.ts";

/** Results that are alike. As a prize, its `probability` is how often it came: any number from 0. */
export interface PastResult extends Prize {
  /** Its place among the results of the record. */
  index: number;
  /** What was paid for one. */
  paid: Rational;
}

export interface TrackRecord {
  results: PastResult[];
  /** Today's fee. It is left out if only the payments are known. */
  contract: Contract | undefined;
  labels: Labels;
  /** Each count is a number of results that happened, and not a share or an expectation. */
  isCounted: boolean;
}

/** The results as the prizes of one box, which is the form in which a contract pays and is described. */
export function asBoxes(results: Prize[]): Box[] {
  return [{ cost: ZERO, prizes: results }];
}

/** With at least this many rows, names that each came exactly once are those of people or houses, and not of kinds. */
const FEWEST_INDIVIDUALS = 5;

export function areIndividuals(results: Pick<Prize, "name" | "probability">[]): boolean {
  const areOnce = results.every(({ probability: { n, d } }) => n === d);
  return areOnce && results.length >= FEWEST_INDIVIDUALS && new Set(results.map(outcomeOf)).size === results.length;
}

/** A row with no value and no payment stands for finding nothing. */
export function isResult({ principalValue, paid }: PastResult): boolean {
  return principalValue.n > 0n || paid.n > 0n;
}
