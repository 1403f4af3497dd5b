// The fees among which a recommendation chooses.

import { offerOf } from "../agent/offer.ts";
import { agentUtility, principalUtility, type Response, respond } from "../agent/response.ts";
import { partOf } from "../base/progress.ts";
import { offered } from "../design/deal.ts";
import { SHAPE_NAMES, type ShapeName } from "../design/fees/shapes/index.ts";
import { isWithinMaximum } from "../design/general/problem/maximum.ts";
import type { Grid } from "../design/rounding/grid.ts";
import { listed } from "../model/boxes.ts";
import { type Contract, type Fee, paymentsOf } from "../model/contracts/index.ts";
import { arePaidAlike } from "../model/payments.ts";
import { compare, min, ZERO } from "../numbers/rational.ts";
import type { WantedDeal } from "../pipeline/deal.ts";
import { exactContract } from "../results/quantity.ts";
import { type Risk, risksOf } from "../uncertainty/risk.ts";
import { plainGrid } from "./forms.ts";
import type { Advising } from "./task.ts";

/** What one search found, without any retainer. */
export interface PlainFee {
  shape: ShapeName;
  fee: Fee;
  round: number;
}

export interface CandidateFee {
  shape: ShapeName | "current";
  /** As it is offered. */
  fee: Contract;
  /** Several shapes often end on one fee. They then share this object, so that the fee is measured only once. */
  response: Response;
  risk: Risk;
}

/** The fees with their risks, all on the same scenarios of a seed. */
export function withRisks(
  task: Advising,
  fees: Omit<CandidateFee, "risk">[],
  seed: number,
  count: number,
): CandidateFee[] {
  const distinct = new Map(fees.map(({ response, fee }) => [response, fee]));
  const sampling = { ...task, seed, count, onProgress: partOf(task.onProgress, 1, 2) };
  const risks = risksOf(task.uncertain, [...distinct.values()], sampling);
  return fees.map((each) => ({ ...each, risk: risks[[...distinct.keys()].indexOf(each.response)] }));
}

/** A fee in the grid's form that pays just the same, if there is one. */
function rewritten(grid: Grid<Fee>, { boxes }: Advising, fee: Contract): Fee | undefined {
  const terms = grid.form.termsOf(fee);
  if (!terms) return undefined;
  const other = grid.contractAt(grid.usual(grid.countsOf(terms)));
  const [first, second] = [fee, other].map((contract) => paymentsOf(listed(boxes), contract));
  return first.every((row, i) => arePaidAlike(row, second[i])) ? other : undefined;
}

/**
 * A later fee of a shape takes the place of an earlier one if it is ahead by more than the error. The search for
 * another shape can also end on a fee that has this shape too, and that is better.
 */
function bestOfShape(shape: ShapeName, found: CandidateFee[], task: Advising): CandidateFee {
  const grid = plainGrid(task, shape);
  let best = found
    .filter((each) => each.shape === shape)
    .reduce((held, next) => (next.risk.mean - held.risk.mean > held.risk.standardError ? next : held));
  for (const other of found) {
    const same = other.risk.mean > best.risk.mean && rewritten(grid, task, other.fee);
    if (same) best = { ...other, shape, fee: offered(same, task) };
  }
  return best;
}

/** Under a minimum the principal signs no loss, unless today's fee, on which she would then stay, loses her more. */
function isNoLoss({ response }: CandidateFee, today: CandidateFee | undefined, { outsideOption }: Advising): boolean {
  const otherwise = outsideOption?.contract && today ? principalUtility(today.response) : ZERO;
  return !outsideOption || compare(principalUtility(response), min(ZERO, otherwise)) >= 0;
}

/** Today's fee if it is given, and for each round of searches the best plain fee so far of each shape, from the simplest on. */
export function candidateFees(
  task: Advising,
  plain: PlainFee[],
  count: number,
): { given: CandidateFee[]; rounds: CandidateFee[][] } {
  const responses = new Map<string, Response>();
  const answered = (shape: CandidateFee["shape"], fee: Contract): Omit<CandidateFee, "risk"> => {
    const key = JSON.stringify(exactContract(fee, { ...task, isGrouped: true }));
    const response = responses.get(key) ?? respond(offerOf(task.boxes, task.market, fee));
    responses.set(key, response);
    return { shape, fee, response };
  };
  const fees = [
    ...task.rivals.map((fee) => answered("current", fee)),
    ...plain.map(({ shape, fee }) => answered(shape, offered(fee, task))),
  ];
  const all = withRisks(task, fees, task.seed, count);
  const given = all.splice(0, task.rivals.length);
  const rounds = [...new Set([0, ...plain.map(({ round }) => round)])].map((round) => {
    const found = all.filter((each, k) => plain[k].round <= round && isNoLoss(each, given[0], task));
    const shapes = SHAPE_NAMES.filter((shape) => found.some((each) => each.shape === shape));
    return shapes.map((shape) => bestOfShape(shape, found, task));
  });
  return { given, rounds };
}

/** The term that today's fee does not keep to, if any. */
export function termAgainst(today: CandidateFee, task: Advising, wanted: WantedDeal): keyof WantedDeal | undefined {
  const { boxes, outsideOption } = task;
  if (wanted.retainer && compare(wanted.retainer, today.fee.retainer ?? ZERO) !== 0) return "retainer";
  if (!isWithinMaximum(wanted, paymentsOf(boxes, today.fee))) return "maximum";
  return outsideOption && compare(agentUtility(today.response), outsideOption.amount) < 0 ? "agentMinimum" : undefined;
}
