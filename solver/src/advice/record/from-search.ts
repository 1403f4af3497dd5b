// The record that the model predicts for an instance: how often its contract brings each result.

import { chances } from "../../agent/chances.ts";
import { perBox, prizesOf } from "../../agent/layout.ts";
import { contenders, type Ranking, rank, withCaps } from "../../agent/ranking.ts";
import { sweep } from "../../agent/sweep.ts";
import { needMemory } from "../../base/budget.ts";
import { inputError, type Notice } from "../../base/errors.ts";
import type { Instance } from "../../input/instance.ts";
import { baseOf, outcomeOf, type Prize } from "../../model/boxes.ts";
import { isShareOfBase, paymentsOf, usesBase } from "../../model/contracts/index.ts";
import { areIndividuals, type PastResult, type TrackRecord } from "../../model/record/track-record.ts";
import { format, type Rational, reduce, reduceOver } from "../../numbers/rational.ts";
import { refuseContradiction } from "../contradiction.ts";

/** An exact count has digits for every copy of every box, and takes a pass over all prizes. Past these sizes it is rounded. */
const EXACT = { digits: 1000, resultsTimesPrizes: 20_000 };
const DIGITS = 12;

const ROUNDED: Notice = {
  code: "counts-rounded",
  detail: `This search is large, so the expected counts of its results were rounded to ${DIGITS} digits of the largest. The figures are exact for those counts.`,
};

/** Each group lists the prizes that are one result. */
function exactCounts(ranking: Ranking, groups: number[][]): Rational[] {
  const { market } = ranking.offer;
  needMemory(8 * market.prizeCount * groups.length);
  const noCosts = market.cost.map(() => 0n);
  const columns = groups.map((group) => {
    const masses = market.mass.map(() => 0n);
    for (const j of group) masses[j] = market.mass[j];
    return withCaps(ranking, masses, noCosts);
  });
  const counts = sweep(market, contenders(ranking), ranking.mass, columns);
  return counts.map((n) => reduceOver({ n, d: market.certainty }, market.primes));
}

/** Nothing, if the numbers are too extreme for doubles. */
function roundedCounts(ranking: Ranking, groups: number[][]): Rational[] | undefined {
  const { select } = chances(ranking, ranking.offer.market.approximate.probability);
  const counts = groups.map((group) => group.reduce((sum, j) => sum + select[j], 0));
  const largest = counts.reduce((x, y) => Math.max(x, y));
  const places = DIGITS - 1 - Number(largest.toExponential().split("e")[1]);
  const scale = Number(`1e${places}`);
  if (!Number.isFinite(scale)) return undefined;
  return counts.map((count) => reduce({ n: BigInt(Math.round(count * scale)), d: 10n ** BigInt(places) }));
}

export function recordOfSearch(instance: Instance): { record: TrackRecord; notices: Notice[] } {
  const { boxes, contract, offer, labels } = instance;
  if (!contract)
    throw inputError(
      "no-current-contract",
      "There is no current contract to improve. Give today's fee as the contract.",
      { parameter: "contract" },
    );
  refuseContradiction(instance);
  const { market } = offer;
  const prizes = prizesOf(boxes, market);
  const payments = perBox(paymentsOf(boxes, contract), market);
  // A value is a fee base only where the search has no other, and today's fee is a percentage of it already.
  const areValuesShown =
    prizes.every(({ feeBase }) => !feeBase) &&
    (isShareOfBase(contract, prizes) || prizes.some((prize) => usesBase(contract, prize)));
  const alike = new Map<string, { result: PastResult; group: number[] }>();
  const failures: Prize[] = [];
  for (const [j, prize] of prizes.entries()) {
    if (prize.isRefused) continue;
    const paid = payments[market.boxOf[j]][market.position[j]];
    if (prize.principalValue.n === 0n && paid.n === 0n) {
      failures.push(prize);
      continue;
    }
    const key = JSON.stringify([outcomeOf(prize), ...[prize.principalValue, baseOf(prize), paid].map(format)]);
    if (alike.get(key)?.group.push(j)) continue;
    const feeBase = areValuesShown ? prize.principalValue : prize.feeBase;
    alike.set(key, { result: { ...prize, feeBase, paid, index: alike.size }, group: [j] });
  }
  const ranking = rank(offer, "principal");
  const groups = [...alike.values()].map(({ group }) => group);
  const digits = market.total.reduce((sum, total, box) => sum + market.count[box] * Math.log10(Number(total)), 0);
  const isLarge = digits > EXACT.digits || groups.length * prizes.length > EXACT.resultsTimesPrizes;
  const rounded = isLarge ? roundedCounts(ranking, groups) : undefined;
  const counts = rounded ?? exactCounts(ranking, groups);
  const results = [...alike.values()].map(({ result }, k) => ({ ...result, probability: counts[k] }));
  const record = { results, contract, labels, isCounted: false, hasIndividuals: areIndividuals(results), failures };
  return { record, notices: rounded ? [ROUNDED] : [] };
}
