// The fees among which a recommendation chooses.

import { offerOf } from "../agent/offer.ts";
import { respond } from "../agent/response.ts";
import type { WantedDeal } from "../answers/deal.ts";
import { summaryOf } from "../answers/design-fields.ts";
import { remaining } from "../base/budget.ts";
import { PLAN } from "../base/plan.ts";
import { partOf } from "../base/progress.ts";
import { offered } from "../design/deal.ts";
import { SHAPES, type ShapeName } from "../design/fees/shapes/index.ts";
import { type Contract, inWords, paymentsOf } from "../model/contracts/index.ts";
import { compare, min, rationalOf, ZERO } from "../numbers/rational.ts";
import { exactContract } from "../results/quantity.ts";
import { risksOf } from "../uncertainty/risk.ts";
import { designPlainFees, plainGrid, rewritten } from "./plain-fees.ts";
import type { Assessed } from "./reason.ts";
import type { Advice } from "./schema.ts";
import { searchOf } from "./search-words.ts";
import type { Advising } from "./task.ts";

export interface Candidate extends Assessed {
  shape: Advice["shape"];
  /** As it is offered. */
  fee: Contract;
}

/** The search for one shape can end on a fee that has another shape too, and that is better than that shape's own. */
function bestOfShape(own: Candidate, found: Candidate[], task: Advising): Candidate {
  if (own.shape === "current") return own;
  const grid = plainGrid(task, task.names, SHAPES[own.shape]);
  let best = own;
  for (const other of found) {
    const same =
      other.shape !== "current" && other.risk.mean > best.risk.mean && rewritten(grid, task.boxes, other.fee);
    if (!same) continue;
    const fee = offered(same, task);
    best = { ...other, shape: own.shape, fee, contract: exactContract(fee, task), description: inWords(fee, task) };
  }
  return best;
}

/** The best plain fee of each shape, and the current contract before them. Each has its risk on the same scenarios. */
export function candidatesOf(task: Advising, shapes: ShapeName[], count: number): Candidate[] {
  const { boxes, market, uncertain, seed, ties, outsideOption, rivals } = task;
  const kinds = shapes.map((shape) => SHAPES[shape]);
  const designed = designPlainFees({ ...task, onProgress: partOf(task.onProgress, 0, 2) }, kinds);
  const fees: Pick<Candidate, "shape" | "fee">[] = [
    ...rivals.map((fee) => ({ shape: "current" as const, fee })),
    ...designed.flatMap((fee, k) => (fee ? [{ shape: shapes[k], fee: offered(fee, task) }] : [])),
  ];
  const described = fees.map((each) => {
    const response = respond(offerOf(boxes, market, each.fee));
    return { ...each, ...summaryOf(task, each.fee, response), search: searchOf(boxes, response) };
  });
  const sampling = { seed, ties, outsideOption, count, onProgress: partOf(task.onProgress, 1, 2) };
  const risks = risksOf(
    uncertain,
    fees.map(({ fee }) => fee),
    { ...sampling, allowance: PLAN.risks * remaining() },
  );
  const found = described.map((each, k) => ({ ...each, risk: risks[k] }));
  return found.map((own) => bestOfShape(own, found, task));
}

/** Whether the current contract keeps to the terms that were asked for. */
export function mayBeKept(
  { fee, accepted }: Candidate,
  { boxes }: Advising,
  { retainer, maximum }: WantedDeal,
): boolean {
  const isTooHigh = maximum && paymentsOf(boxes, fee).some((row) => row.some((paid) => compare(paid, maximum) > 0));
  return accepted !== false && !isTooHigh && (!retainer || compare(retainer, fee.retainer ?? ZERO) === 0);
}

/** Under a minimum the principal signs no loss, unless today's fee, on which she would then stay, loses her more. */
export function isNoLoss(
  { principalUtility }: Candidate,
  today: Candidate | undefined,
  { outsideOption }: Advising,
): boolean {
  const otherwise = outsideOption?.contract && today ? rationalOf(today.principalUtility.exact) : ZERO;
  return !outsideOption || compare(rationalOf(principalUtility.exact), min(ZERO, otherwise)) >= 0;
}
