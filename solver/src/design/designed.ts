import type { Market } from "../agent/market.ts";
import { spent, UNITS_PER_MS } from "../base/budget.ts";
import type { Progress } from "../base/progress.ts";
import type { Box } from "../model/boxes.ts";
import type { Contract } from "../model/contracts/index.ts";
import { roundedUp, toDouble } from "../numbers/double.ts";
import { compare, max, min, multiply, type Rational, subtract, ZERO } from "../numbers/rational.ts";
import type { Baselines } from "./baselines.ts";
import type { Deal } from "./deal.ts";
import type { Scored } from "./scored.ts";

/** What a design is asked for. */
export interface Task extends Deal {
  boxes: Box[];
  market: Market;
  baselines: Baselines;
  /** The amounts at which the share of a tiered fee changes. */
  tiers?: Rational[];
  /** Work to spend on searching. */
  allowance: number;
  /** The search may stop once its utility is within this part of its bound. */
  gap: Rational;
  /** The answer earns at least as much as any of these that has its shape. */
  rivals: Contract[];
  onProgress?: (progress: Progress) => void;
}

/** How far a search got. */
interface Searched {
  /** The nodes, or regions, that branch and bound took up. */
  nodes: number;
  /** More work would not have helped, because the search had no memory left. */
  isOutOfMemory: boolean;
  /** More work is unlikely to help: the search had nothing left to try, or had stopped making headway. */
  isStalled?: boolean;
  /** It proved a contract best, whose terms were too long to use and have been rounded. */
  isRounded?: boolean;
  /** No budget cut the search short: it ended by itself, or it had all the work that the effort asks for. */
  hasWorkLeft?: boolean;
}

/** For a method that needs no search. */
export const NO_SEARCH: Searched = { nodes: 0, isOutOfMemory: false };

/** A search has stalled if the later half of its work has not narrowed the gap by `part`. That half must not be too short. */
const STALL = { part: 0.01, leastWork: 400 * UNITS_PER_MS, workPerPrize: 0.4 * UNITS_PER_MS };

/** Follows the gap of a search that begins now. */
export class Headway {
  readonly #began = spent();
  #narrowed = spent();
  #gap = Number.POSITIVE_INFINITY;

  note(gap: number): void {
    if (gap < (1 - STALL.part) * this.#gap) [this.#gap, this.#narrowed] = [gap, spent()];
  }

  isStalled({ prizeCount }: Market): boolean {
    const long = Math.max(this.#narrowed - this.#began, STALL.leastWork, STALL.workPerPrize * prizeCount);
    return spent() - this.#narrowed > long;
  }
}

export interface Designed<Written extends Contract = Contract> {
  contract: Written;
  best: Scored;
  /**
   * No acceptable contract of the shape earns more. It equals the utility exactly when the contract is proven best. If
   * `contract` is not acceptable, then none was found, and a bound below the retainer proves that none exists.
   */
  upperBound: Rational;
  searched: Searched;
}

/** The bound of a search that was cut off: its own in doubles, or an exact one that was known before. */
export function boundAfter(utility: Rational, searched: number, known: Rational): Rational {
  return max(utility, searched < toDouble(known) ? min(known, roundedUp(searched)) : known);
}

/** No contract that meets the agent's minimum earns more than this. */
export function surplusBound({ baselines, agentMinimum }: Task): Rational {
  const { upperBound, firstBest } = baselines;
  return agentMinimum.n > 0n ? min(upperBound, subtract(firstBest, agentMinimum)) : upperBound;
}

export function isProven({ best, upperBound }: Pick<Designed, "best" | "upperBound">): boolean {
  return best.utility === upperBound || compare(best.utility, upperBound) >= 0;
}

/**
 * Whether a utility falls short of a bound by at most the part `gap` of it. With no gap, that is a proof. The part is
 * taken of the bound as the principal will see it, which is after the retainer.
 */
export function isWithin(
  { gap, retainer }: Pick<Task, "gap" | "retainer">,
  utility: Rational,
  bound: Rational,
): boolean {
  const slack = gap.n === 0n ? ZERO : multiply(gap, max(ZERO, subtract(bound, retainer)));
  return utility === bound || compare(utility, subtract(bound, slack)) >= 0;
}

/** Whether a running search is within its gap of the bound that `boundAfter` would give. Doubles are tried first. */
export function mayStop(
  task: Pick<Task, "gap" | "retainer">,
  best: { utility: Rational; roughUtility: number },
  searched: number,
  known: Rational,
): boolean {
  const isNear = best.roughUtility >= (1 - toDouble(task.gap) - 1e-12) * searched;
  return isNear && isWithin(task, best.utility, boundAfter(best.utility, searched, known));
}
