// The record that the model predicts for an instance: how often its contract brings each result, exactly.

import { perBox, prizesOf } from "../../agent/layout.ts";
import { withCaps } from "../../agent/ranking.ts";
import { respond } from "../../agent/response.ts";
import { sweep } from "../../agent/sweep.ts";
import { needMemory, spend } from "../../base/budget.ts";
import { inputError } from "../../base/errors.ts";
import type { Instance } from "../../input/instance.ts";
import { baseOf, outcomeOf } from "../../model/boxes.ts";
import { paymentsOf } from "../../model/contracts/index.ts";
import type { PastResult, TrackRecord } from "../../model/record/track-record.ts";
import { format, reduceOver } from "../../numbers/rational.ts";

export function recordOfSearch({ boxes, contract, offer, labels }: Instance): TrackRecord {
  if (!contract)
    throw inputError(
      "no-current-contract",
      "There is no current contract to improve. Give today's fee as the contract.",
      { parameter: "contract" },
    );
  const { ranking, items } = respond(offer);
  const { market } = ranking.offer;
  const payments = perBox(paymentsOf(boxes, contract), market);
  const noCosts = market.cost.map(() => 0n);
  const alike = new Map<string, { result: PastResult; masses: bigint[] }>();
  for (const [j, prize] of prizesOf(boxes, market).entries()) {
    if (prize.isRefused) continue;
    const paid = payments[market.boxOf[j]][market.position[j]];
    const key = JSON.stringify([outcomeOf(prize), ...[prize.principalValue, baseOf(prize), paid].map(format)]);
    if (!alike.has(key)) {
      spend(market.prizeCount);
      needMemory(8 * market.prizeCount * (alike.size + 1));
      alike.set(key, { result: { ...prize, paid, index: alike.size }, masses: market.mass.map(() => 0n) });
    }
    (alike.get(key)?.masses as bigint[])[j] = market.mass[j];
  }
  const kinds = [...alike.values()];
  const counts = sweep(
    market,
    items,
    ranking.mass,
    kinds.map(({ masses }) => withCaps(ranking, masses, noCosts)),
  );
  const results = kinds.map(({ result }, k) => ({
    ...result,
    probability: reduceOver({ n: counts[k], d: market.certainty }, market.primes),
  }));
  return { results, contract, labels, isCounted: false };
}
