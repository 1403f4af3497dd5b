import { chances } from "../agent/chances.ts";
import { type Layout, perCopy, prizesOf, runsIn } from "../agent/layout.ts";
import type { Market } from "../agent/market.ts";
import { byCopy, policyOf } from "../agent/policy.ts";
import { fairCapOf, type Preferences, type Ranking } from "../agent/ranking.ts";
import { agentUtility, expectedPaymentAndCost, principalUtility, type Response, reduced } from "../agent/response.ts";
import { emit } from "../base/budget.ts";
import type { Box, Ties } from "../model/boxes.ts";
import { type Contract, paymentsOf } from "../model/contracts/index.ts";
import { toDouble } from "../numbers/double.ts";
import type { Noticed } from "./notices.ts";
import { type Listing, quantity } from "./quantity.ts";
import type { BoxResult, Evaluation, Quantity } from "./schemas.ts";

export type Expectations = Record<"principalUtility" | "agentUtility" | "expectedPayment" | "expectedCost", Quantity>;

export function utilityOf(response: Response): Quantity {
  return quantity(reduced(response, principalUtility(response)));
}

export function expectationsOf(response: Response): Expectations {
  const [payment, cost] = expectedPaymentAndCost(response);
  return {
    principalUtility: utilityOf(response),
    agentUtility: quantity(reduced(response, agentUtility(response))),
    expectedPayment: quantity(reduced(response, payment)),
    expectedCost: quantity(reduced(response, cost)),
  };
}

/** Each prize's probability in a layout as the nearest double, which the market withholds for extreme ones. */
function plainProbabilities(boxes: Box[], { approximate, prizeCount }: Market, layout: Layout): Float64Array {
  if (layout.prizeCount === prizeCount && !approximate.probability.includes(Number.NaN)) return approximate.probability;
  return new Float64Array(prizesOf(boxes, layout).map((prize) => toDouble(prize.probability)));
}

/** Rounding noise would show 0.3 as 0.30000000000000004, and could pass 1. */
function tidy(probability: number): number {
  return probability < 1e-3 ? probability : Math.min(1, Math.round(probability * 1e15) / 1e15);
}

function named(name: string | undefined, kind: string, index: number): string {
  emit(50 + (name === undefined ? 12 : /^[ !#-[\]-~]*$/.test(name) ? name.length : 6 * name.length));
  return name ?? `${kind} ${index + 1}`;
}

/** One entry for each box of the layout of `listed`, which is the ranking itself or the ranking by copy. */
function describeBoxes(
  { boxes, isGrouped }: Listing,
  contract: Contract,
  ranking: Ranking,
  listed: Preferences,
): BoxResult[] {
  const { market } = ranking.offer;
  const { open, select, reach } = chances(listed, plainProbabilities(boxes, market, listed.layout));
  const caps = perCopy(
    Array.from(market.count, (_, box) => fairCapOf(ranking, box)),
    market,
  );
  const payments = paymentsOf(boxes, contract);
  let firstOfBox = 0;
  let next = 0;
  return runsIn(listed.layout).map(({ first, count }, i) => {
    const box = boxes[first];
    if (box !== boxes[first - 1]) firstOfBox = first;
    const isPart = first > firstOfBox || box === boxes[first + count];
    return {
      name: named(box.name, "Box", first),
      ...(box.name !== undefined && isPart && { copy: first - firstOfBox + 1 }),
      ...(isGrouped && { count, reachProbability: tidy(reach[i]) }),
      fairCap: quantity(caps[first]),
      openProbability: tidy(open[i] / count),
      prizes: box.prizes.map((prize, j) => ({
        name: named(prize.name, "Prize", j),
        payment: quantity(payments[first][j]),
        selectProbability: prize.probability.n === 0n ? 0 : tidy(select[next++] / count),
        ...(prize.isRefused && { refused: true as const }),
      })),
    };
  });
}

/** The fields that the evaluating and the designing routes share, apart from the contract and the warnings. */
export function describeResponse(
  listing: Listing,
  contract: Contract,
  response: Response,
  ties: Ties,
): Omit<Evaluation, "contract" | keyof Noticed> {
  const { ranking } = response;
  const listed = listing.isGrouped ? ranking : byCopy(ranking);
  return {
    ties,
    ...expectationsOf(response),
    boxes: describeBoxes(listing, contract, ranking, listed),
    policy: policyOf(listing.boxes, listed),
  };
}
