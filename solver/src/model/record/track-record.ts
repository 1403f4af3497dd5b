// What today's fee has brought. It says nothing of the search behind it.

import { inputError, type Place, type Remedy } from "../../base/errors.ts";
import { compare, divide, type Rational, reduce, ZERO } from "../../numbers/rational.ts";
import { type Box, baseOf, type Labels, outcomeOf, type Prize } from "../boxes.ts";
import { type Contract, paymentsOf } from "../contracts/index.ts";

/** Results that are alike. As a prize, its `probability` is how often it came: any number from 0. */
export interface PastResult extends Prize {
  /** Its place among the results of the record. */
  index: number;
  /** Where the input has it. */
  place?: Place;
  /** What was paid for one. */
  paid: Rational;
}

export interface RecordLabels extends Labels {
  /** What a result is measured against, such as "appraisal". */
  reference?: string;
}

export interface TrackRecord {
  results: PastResult[];
  /** Today's fee. It is left out if it was not given and the payments follow no rule. */
  contract: Contract | undefined;
  labels: RecordLabels;
  /** Each count is a number of results that happened, and not a share or an expectation. */
  isCounted: boolean;
  /** The names are those of people or houses, and not of kinds. */
  hasIndividuals: boolean;
  /** Only where a model of the search gave the record: its prizes with no value and no payment. */
  failures?: Prize[];
  /** The ways to give the results a fee base, if they have none. */
  baseRemedies?: Remedy[];
}

/** The results as the prizes of one box, which is the form in which a contract pays and is described. */
export function asBoxes(results: Prize[]): Box[] {
  return [{ cost: ZERO, prizes: results }];
}

export function paymentsTo(results: Prize[], contract: Contract): Rational[] {
  return paymentsOf(asBoxes(results), contract)[0];
}

/** What all the results have alike, if they do. */
export function commonOf(results: PastResult[], amountOf: (result: PastResult) => Rational): Rational | undefined {
  const first = amountOf(results[0]);
  return results.every((result) => compare(amountOf(result), first) === 0) ? reduce(first) : undefined;
}

/** The part of its fee base that an amount is for every result, if there is one. */
export function commonShare(results: PastResult[], amountOf: (result: PastResult) => Rational): Rational | undefined {
  const hasBases = results.every(({ feeBase }) => feeBase?.n);
  return hasBases ? commonOf(results, (result) => divide(amountOf(result), baseOf(result))) : undefined;
}

export function byName(results: PastResult[]): Map<string, PastResult[]> {
  const named = new Map<string, PastResult[]>();
  for (const result of results) if (!named.get(outcomeOf(result))?.push(result)) named.set(outcomeOf(result), [result]);
  return named;
}

/** With at least this many rows, names that each came exactly once are those of people or houses, and not of kinds. */
export const FEWEST_INDIVIDUALS = 5;

export function areIndividuals(results: Prize[]): boolean {
  const areOnce = results.every(({ probability: { n, d } }) => n === d);
  return areOnce && results.length >= FEWEST_INDIVIDUALS && new Set(results.map(outcomeOf)).size === results.length;
}

/** Whether her words say that the fee base is someone's pay. That is never 0, and is not what a hire is worth. */
export function isSalary({ feeBase, result = "" }: Labels): boolean {
  return feeBase ? /salar|wage|\bpay\b|compensation|gehalt/i.test(feeBase) : /hire|placement/i.test(result);
}

/** Her values are her own, so none takes the place of a missing fee base. `why` says what needs one. */
export function requireBases(
  results: PastResult[],
  { labels, baseRemedies: remedies }: Pick<TrackRecord, "labels" | "baseRemedies">,
  why: string,
): void {
  const isPay = isSalary(labels);
  const lacking = results.find(({ feeBase }) => !feeBase || (isPay && feeBase.n === 0n));
  if (!lacking) return;
  const base = labels.feeBase ?? "salary, price or saving";
  const detail = `${why}, and this result has no ${base}. Give that as its fee base. What a result is worth to you is not used in its place, since the agent would see it.`;
  throw inputError("fee-base-missing", detail, { ...lacking.place, ...(remedies && { remedies }) });
}
