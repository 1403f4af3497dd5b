// The fees among which a recommendation chooses.

import { offerOf } from "../agent/offer.ts";
import { respond } from "../agent/response.ts";
import { partOf } from "../base/progress.ts";
import { offered } from "../design/deal.ts";
import type { ShapeName } from "../design/fees/shapes/index.ts";
import { isWithinMaximum } from "../design/general/problem/maximum.ts";
import { type Contract, inWords, paymentsOf } from "../model/contracts/index.ts";
import { compare, min, rationalOf, ZERO } from "../numbers/rational.ts";
import type { WantedDeal } from "../pipeline/deal.ts";
import { summaryOf } from "../pipeline/design-fields.ts";
import { exactContract } from "../results/quantity.ts";
import type { Risk } from "../uncertainty/risk.ts";
import { risksOf } from "../uncertainty/risk.ts";
import type { PlainFees } from "./plain-fees.ts";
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
  const grid = plainGrid(task, own.shape);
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

/** Several shapes often end on one fee, which need be measured only once. */
function keyOf(fee: Contract, task: Advising): string {
  return JSON.stringify(exactContract(fee, { ...task, isGrouped: true }));
}

/** The risk of each fee, all on the same scenarios of a seed. */
export function risksFor(task: Advising, fees: Contract[], seed: number, count: number): Risk[] {
  const { uncertain, ties, outsideOption, allowance } = task;
  const onProgress = partOf(task.onProgress, 1, 2);
  const keys = fees.map((fee) => keyOf(fee, task));
  const distinct = new Map(keys.map((key, k) => [key, fees[k]]));
  const risks = risksOf(uncertain, [...distinct.values()], { seed, ties, outsideOption, count, allowance, onProgress });
  return keys.map((key) => risks[[...distinct.keys()].indexOf(key)]);
}

export interface Candidates extends Omit<PlainFees, "rounds"> {
  today?: Candidate;
  /** For each round of searches, the best plain fee so far of each shape. */
  rounds: Candidate[][];
}

export function candidatesOf(task: Advising, shapes: ShapeName[], count: number): Candidates {
  const { boxes, market, seed, rivals } = task;
  const { rounds, isRough } = designPlainFees({ ...task, onProgress: partOf(task.onProgress, 0, 2) }, shapes);
  const fees = [
    ...rivals.map((fee) => ({ shape: "current" as const, fee, round: -1 })),
    ...rounds.flatMap((found, round) => found.map(({ shape, fee }) => ({ shape, fee: offered(fee, task), round }))),
  ];
  const known = new Map<string, Omit<Assessed, "risk">>();
  const described = fees.map(({ fee }) => {
    const key = keyOf(fee, task);
    if (!known.has(key)) {
      const response = respond(offerOf(boxes, market, fee));
      known.set(key, { ...summaryOf(task, fee, response), search: searchOf(boxes, response) });
    }
    return known.get(key) as Omit<Assessed, "risk">;
  });
  const risks = risksFor(
    task,
    fees.map(({ fee }) => fee),
    seed,
    count,
  );
  const all = fees.map(({ shape, fee }, k): Candidate => ({ shape, fee, ...described[k], risk: risks[k] }));
  const today = all.find(({ shape }) => shape === "current");
  const upTo = (round: number): Candidate[] => {
    const found = all.filter((each, k) => each !== today && fees[k].round <= round && isNoLoss(each, today, task));
    return shapes.flatMap((shape) => {
      const [first, ...later] = found.filter((each) => each.shape === shape);
      const own = later.reduce(
        (held, next) => (next.risk.mean - held.risk.mean > held.risk.standardError ? next : held),
        first,
      );
      return own ? bestOfShape(own, found, task) : [];
    });
  };
  return { isRough, today, rounds: rounds.map((_, round) => upTo(round)) };
}

/** The term that today's fee does not keep to, if any. */
export function termAgainst(
  { fee, accepted }: Candidate,
  { boxes }: Advising,
  { retainer, maximum }: WantedDeal,
): keyof WantedDeal | undefined {
  if (retainer && compare(retainer, fee.retainer ?? ZERO) !== 0) return "retainer";
  if (!isWithinMaximum({ maximum }, paymentsOf(boxes, fee))) return "maximum";
  return accepted === false ? "agentMinimum" : undefined;
}

/** Under a minimum the principal signs no loss, unless today's fee, on which she would then stay, loses her more. */
function isNoLoss({ principalUtility }: Candidate, today: Candidate | undefined, { outsideOption }: Advising): boolean {
  if (!outsideOption || principalUtility.value > 0) return true;
  const otherwise = outsideOption.contract && today ? rationalOf(today.principalUtility.exact) : ZERO;
  return compare(rationalOf(principalUtility.exact), min(ZERO, otherwise)) >= 0;
}
