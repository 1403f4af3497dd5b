// Today's fee, where only the payments are known.

import { MAX_PARAMETERS } from "../../base/limits.ts";
import type { Contract } from "../../model/contracts/index.ts";
import type { PastResult, TrackRecord } from "../../model/record/track-record.ts";
import type { Rational } from "../../numbers/rational.ts";
import { ZERO } from "../../numbers/rational.ts";
import { byName, commonOf, commonShare } from "./kinds.ts";

function amountFor(results: PastResult[]): Rational | undefined {
  return commonOf(results, ({ paid }) => paid);
}

function shareFor(results: PastResult[]): Rational | undefined {
  const share = commonShare(results, ({ paid }) => paid);
  return share && share.n <= share.d ? share : undefined;
}

/** The payments show it if they are one amount or one percentage, for all results or for each kind. */
export function todaysFee({ contract, results, hasIndividuals }: TrackRecord): Contract | undefined {
  if (contract) return contract;
  const [fee, share] = [amountFor(results), shareFor(results)];
  if (fee) return { type: "flat", fee };
  if (share) return { type: "tiered", tiers: [{ above: ZERO, share }] };
  const kinds = byName(results);
  if (hasIndividuals || kinds.has("") || kinds.size > MAX_PARAMETERS) return undefined;
  const [amounts, shares] = [amountFor, shareFor].map((termFor) => {
    const terms = new Map<string, Rational>();
    for (const [name, alike] of kinds) {
      const term = termFor(alike);
      if (!term) return undefined;
      terms.set(name, term);
    }
    return terms;
  });
  if (amounts) return { type: "outcome", payments: amounts };
  return shares && { type: "outcome", payments: new Map([...kinds.keys()].map((name) => [name, ZERO])), shares };
}
