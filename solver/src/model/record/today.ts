// Today's fee, where only the payments are known.

import { MAX_PARAMETERS } from "../../base/limits.ts";
import { type Rational, ZERO } from "../../numbers/rational.ts";
import type { Contract } from "../contracts/index.ts";
import { byName, commonOf, commonShare, type PastResult } from "./track-record.ts";

function amountFor(results: PastResult[]): Rational | undefined {
  return commonOf(results, ({ paid }) => paid);
}

function shareFor(results: PastResult[]): Rational | undefined {
  const share = commonShare(results, ({ paid }) => paid);
  return share && share.n <= share.d ? share : undefined;
}

/** The payments show it if they are one amount or one percentage, for all results or for each kind. */
export function feeShownBy(results: PastResult[], hasIndividuals: boolean, areRates = false): Contract | undefined {
  // Payments that were given as rates show no amount, even where the fee bases are equal.
  const [fee, share] = [amountFor(results), shareFor(results)];
  if (fee && !areRates) return { type: "flat", fee };
  if (share) return { type: "tiered", tiers: [{ above: ZERO, share }] };
  const kinds = byName(results);
  if (hasIndividuals || kinds.has("") || kinds.size > MAX_PARAMETERS) return undefined;
  const [payments, shares] = [amountFor, shareFor].map((termFor) => {
    const terms = [...kinds].map(([name, alike]) => [name, termFor(alike)]);
    return terms.every((pair): pair is [string, Rational] => pair[1] !== undefined) ? new Map(terms) : undefined;
  });
  if (payments && !areRates) return { type: "outcome", payments };
  return shares && { type: "outcome", payments: new Map([...kinds.keys()].map((name) => [name, ZERO])), shares };
}
