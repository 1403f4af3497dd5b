import { chances } from "../agent/chances.ts";
import { type Layout, perCopy, prizesOf } from "../agent/layout.ts";
import type { Market } from "../agent/market.ts";
import { byCopy, policyOf } from "../agent/policy.ts";
import { fairCapOf, type Preferences, type Ranking } from "../agent/ranking.ts";
import { agentUtility, expectedPaymentAndCost, principalUtility, type Response, reduced } from "../agent/response.ts";
import { emit, spend } from "../base/budget.ts";
import type { Box, Ties } from "../model/boxes.ts";
import { type Contract, paymentsOf } from "../model/contracts/index.ts";
import { toDouble } from "../numbers/double.ts";
import type { Rational } from "../numbers/rational.ts";
import type { Noticed } from "./notices.ts";
import { quantity } from "./quantity.ts";
import type { BoxResult, Evaluation, Quantity } from "./schemas.ts";

const WORK = { perBox: 400, perPrize: 150 };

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

/** Each prize's probability in every copy as the nearest double, which the market withholds for extreme ones. */
function plainProbabilities(boxes: Box[], { approximate, prizeCount }: Market, ofCopies: Layout): Float64Array {
  if (ofCopies.prizeCount === prizeCount && !approximate.probability.includes(Number.NaN))
    return approximate.probability;
  return new Float64Array(prizesOf(boxes, ofCopies).map((prize) => toDouble(prize.probability)));
}

/** Rounding noise would show 0.3 as 0.30000000000000004, and could pass 1. */
function tidy(probability: number): number {
  return probability < 1e-3 ? probability : Math.min(1, Math.round(probability * 1e15) / 1e15);
}

function named(name: string | undefined, kind: string, index: number): string {
  emit(50 + (name === undefined ? 12 : /^[ !#-[\]-~]*$/.test(name) ? name.length : 6 * name.length));
  return name ?? `${kind} ${index + 1}`;
}

/** Every copy is listed, with its own chances. `ofCopies` is the ranking by copy. */
function describeBoxes(boxes: Box[], contract: Contract, ranking: Ranking, ofCopies: Preferences): BoxResult[] {
  const { market } = ranking.offer;
  const { open, select } = chances(ofCopies, plainProbabilities(boxes, market, ofCopies.layout));
  const ownCaps: Rational[] = [];
  for (let box = 0; box < market.boxCount; box++) ownCaps.push(fairCapOf(ranking, box));
  const caps = perCopy(ownCaps, market);
  const payments = paymentsOf(boxes, contract);
  let copy = 0;
  let next = 0;
  return boxes.map((box, i) => {
    spend(WORK.perBox + WORK.perPrize * box.prizes.length);
    copy = box === boxes[i - 1] ? copy + 1 : 1;
    return {
      name: named(box.name, "Box", i),
      ...(box.name !== undefined && (copy > 1 || box === boxes[i + 1]) && { copy }),
      fairCap: quantity(caps[i]),
      openProbability: tidy(open[i]),
      prizes: box.prizes.map((prize, j) => ({
        name: named(prize.name, "Prize", j),
        payment: quantity(payments[i][j]),
        selectProbability: prize.probability.n === 0n ? 0 : tidy(select[next++]),
        ...(prize.isRefused && { refused: true as const }),
      })),
    };
  });
}

/** The fields that the evaluating and the designing routes share, apart from the contract and the warnings. */
export function describeResponse(
  boxes: Box[],
  contract: Contract,
  response: Response,
  ties: Ties,
): Omit<Evaluation, "contract" | keyof Noticed> {
  const ofCopies = byCopy(response.ranking);
  return {
    ties,
    ...expectationsOf(response),
    boxes: describeBoxes(boxes, contract, response.ranking, ofCopies),
    policy: policyOf(boxes, ofCopies),
  };
}
