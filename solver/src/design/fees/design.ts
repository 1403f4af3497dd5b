import { principalUtility } from "../../agent/response.ts";
import { endOf, spent, UNITS_PER_MS, withAllowance } from "../../base/budget.ts";
import { onTheSide } from "../../base/plan.ts";
import { reporter } from "../../base/progress.ts";
import { type Contract, type Fee, paymentsOf } from "../../model/contracts/index.ts";
import { atMost } from "../../model/payments.ts";
import { toDouble } from "../../numbers/double.ts";
import { add, divide, min, ONE, powerOfTenAbove, type Rational, whole, ZERO } from "../../numbers/rational.ts";
import { isAcceptable, isPreferred } from "../deal.ts";
import { boundAfter, type Designed, Headway, isWithin, mayStop, surplusBound, type Task } from "../designed.ts";
import type { Terms } from "../form.ts";
import { designOptimum } from "../general/optimum.ts";
import { roundFee } from "../rounding/exact.ts";
import { Grid } from "../rounding/grid.ts";
import { type Scored, score } from "../scored.ts";
import { BestFee } from "./best-fee.ts";
import { RegionSearch } from "./branch-and-bound.ts";
import { feeProblem } from "./problem.ts";
import { type Shape, type ShapeKind, settingOf, shapeOf } from "./shapes/shape.ts";
import { shortTerms } from "./short-terms.ts";

export interface DesignedFee extends Designed<Fee> {
  shape: Shape;
  terms: Terms;
  /** The search ran to its end, so it has met every equally good fee, and chosen the simplest. */
  isFinished: boolean;
}

/** With more parameters than this a region has too many corners to find good fees soon, so a local search helps. */
const MANY_PARAMETERS = 4;
/** Its work, and into how many steps it divides a whole share or the surplus. */
const LOCAL = { work: 300 * UNITS_PER_MS, parts: whole(10n ** 7n) };
/** Whatever the effort, a search has this long to find some fee that both sides would sign. */
const FIRST_ACCEPTABLE_WORK = 300 * UNITS_PER_MS;
/** A bound that is below any retainer, for a shape that has no acceptable fee. */
const NONE_ACCEPTABLE: Rational = whole(-1n);

function scoreTerms({ boxes, market }: Task, shape: Shape, terms: Terms): Scored {
  return score(market, paymentsOf(boxes, shape.write(terms)));
}

/** The search for one shape alone. A run with more work begins with the same steps as one with less. */
export function searchShape(task: Task, shape: Shape): DesignedFee {
  const { baselines, allowance, gap } = task;
  const noFee = shape.kinds.map(() => ZERO);
  const best = isAcceptable(task, baselines.unpaid)
    ? new BestFee(shape.kinds, principalUtility(baselines.unpaid), noFee)
    : new BestFee(shape.kinds, task.retainer, undefined);
  const known = surplusBound(task);
  const problem = feeProblem(task);
  const report = reporter(allowance, task.onProgress);
  const headway = new Headway();
  let search: RegionSearch | undefined;
  let bound = toDouble(known);
  let isFinished = false;
  let nodes = 0;
  const searchUntil = (isEnough: () => boolean): void => {
    search ??= new RegionSearch(problem, shape.families, best);
    while (!isFinished && !isEnough()) {
      isFinished = search.step();
      if (isFinished) return;
      nodes++;
      bound = Math.min(bound, search.bound);
      headway.note(bound - best.roughUtility);
      report(best.roughUtility, bound);
    }
  };

  const began = spent();
  const forFirst = Math.max(allowance, Math.min(FIRST_ACCEPTABLE_WORK, onTheSide()));
  let end = best.terms ? "finished" : endOf(forFirst, () => searchUntil(() => best.terms !== undefined));
  // With no gap it goes on after a proof, to find the simplest of the best fees.
  const isNear = (): boolean => gap.n > 0n && nodes > 0 && mayStop(task, best, bound, known);
  if (end === "finished") end = endOf(Math.max(0, allowance - (spent() - began)), () => searchUntil(isNear));

  const short = best.terms && shortTerms(task, shape, best.terms, best.utility);
  const terms = short?.terms ?? best.terms ?? noFee;
  const scored = short?.best ?? scoreTerms(task, shape, terms);
  const proven = short ? best.utility : best.terms ? scored.utility : NONE_ACCEPTABLE;
  const upperBound = isFinished ? proven : boundAfter(best.utility, bound, known);
  const isStalled = headway.isStalled(task.market);
  const searched = { nodes, isOutOfMemory: end === "memory", isStalled, isRounded: isFinished && short !== undefined };
  return { shape, terms, contract: shape.write(terms), best: scored, upperBound, searched, isFinished };
}

/** Improves a search that was cut off: by any rival that has its shape or resembles it, and by a bound on all contracts. */
export function withRivals(task: Task, designed: DesignedFee, rivals: Contract[], bound?: Rational): DesignedFee {
  const { shape } = designed;
  let { terms, best } = designed;
  if (designed.isFinished) return designed;
  withAllowance(onTheSide(), () => {
    const consider = (candidate: Terms | undefined): void => {
      const other = candidate?.map((term, k) => (shape.kinds[k] === "payment" ? atMost(term, task.maximum) : term));
      const scored = other && scoreTerms(task, shape, other);
      if (scored && isPreferred(task, scored, best)) [terms, best] = [other, scored];
    };
    const starts: Contract[] = [...rivals, { type: "linear", share: task.baselines.share }];
    for (const start of starts) consider(shape.termsOf(start));
    if (shape.nearestTo) for (const start of [designed.contract, ...starts]) consider(shape.nearestTo(start));
    // Leave out any term that is no help.
    for (const k of terms.keys()) {
      const scored = terms[k].n > 0n && scoreTerms(task, shape, terms.with(k, ZERO));
      if (scored && !isPreferred(task, best, scored)) [terms, best] = [terms.with(k, ZERO), scored];
    }
  });
  const upperBound = bound ? min(bound, designed.upperBound) : designed.upperBound;
  return { ...designed, terms, contract: shape.write(terms), best, upperBound };
}

/** A fee from a local search on a fine grid. It does not depend on the effort. */
export function localRivals(task: Task, { shape, isFinished }: DesignedFee): Fee[] {
  if (shape.kinds.length <= MANY_PARAMETERS || isFinished) return [];
  const unit = divide(powerOfTenAbove(add(task.baselines.firstBest, ONE)), LOCAL.parts);
  const grid = new Grid(shape, task, { unit, step: divide(ONE, LOCAL.parts) });
  const start = shape.termsOf({ type: "linear", share: task.baselines.share }) ?? shape.kinds.map(() => ZERO);
  return [roundFee(task, grid, start, "principal", Math.min(LOCAL.work, onTheSide())).contract];
}

/**
 * The best fee of a shape. If the effort runs out, the shapes that it contains are searched with the same allowance,
 * so that none of them ever does better. It also draws on the optimal contract, where it may equal that.
 */
export function designFee(task: Task, kind: ShapeKind): DesignedFee {
  const designed = searchShape(task, shapeOf(kind, task));
  if (designed.isFinished) return designed;
  if (
    task.gap.n > 0n &&
    isAcceptable(task, designed.best.response) &&
    isWithin(task, designed.best.utility, designed.upperBound)
  )
    return withRivals(task, designed, task.rivals);
  const aside = (): Task => ({ ...task, allowance: Math.min(task.allowance, onTheSide()), onProgress: undefined });
  const rivals = [...task.rivals, ...localRivals(task, designed)];
  for (const inner of kind.contained?.(settingOf(task)) ?? []) rivals.push(designFee(aside(), inner).contract);
  if (!kind.mayBeOptimum) return withRivals(task, designed, rivals);
  const optimum = designOptimum({ ...aside(), allowance: Math.min(task.allowance / 4, onTheSide()) });
  return withRivals(task, designed, [...rivals, optimum.contract], optimum.upperBound);
}
