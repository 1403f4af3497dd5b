import { linearOffer } from "../../agent/offer.ts";
import { rank } from "../../agent/ranking.ts";
import { limitsInForce, spend, spent, UNITS_PER_MS, withAllowance } from "../../budget.ts";
import type { Payments } from "../../model.ts";
import { toDouble } from "../../numbers/double.ts";
import type { Rational } from "../../numbers/rational.ts";
import { type Progress, reporter } from "../../progress.ts";
import { boundAfter } from "../designed.ts";
import type { EssentialBox } from "../essential.ts";
import { BranchAndBound, type Heuristic } from "./branch-and-bound/search.ts";
import { Incumbent } from "./incumbent.ts";
import { localSearch, seemsBetter } from "./local-search/search.ts";
import { type Plan, type Problem, planOf, problemOf } from "./problem.ts";

export interface GeneralTask {
  /** The best commission, which the answer must not fall below. */
  share: Rational;
  /** A bound that is already known. */
  upperBound: Rational;
  /** Work to spend on reach. */
  allowance: number;
  onProgress?: (progress: Progress) => void;
}

/** The exact search's memory: this much at first, and at most this much for each second of work. */
const BYTES_PER_SECOND = 26e6;
/** What is held for each prize comes out of that. A few megabytes stay for the nodes, if the limit in force allows. */
const BYTES = { perPrize: 1700, leastForNodes: 4e6 };
/** The local search gets one part in this many of the work. */
const LOCAL_PARTS = 4;

/**
 * Lets a local search and the exact search take turns, calling `report` with the bound after each turn, and tells
 * whether the optimum was proven. The schedule depends only on the work done so far, so a longer run extends a shorter.
 */
function alternate(problem: Problem, start: Plan, best: Incumbent, report: (bound: number) => void): boolean {
  const began = spent();
  const held = BYTES.perPrize * problem.market.prizeCount;
  const starts = [start];
  const heuristic: Heuristic = (plan, isBetter) => {
    if (seemsBetter(problem, plan, best.roughUtility) || isBetter) best.offer(plan);
    starts[0] = plan;
  };
  const exact = held < limitsInForce().memory ? new BranchAndBound(problem, best, heuristic) : undefined;
  const local = localSearch(problem, starts);
  let [localWork, improving] = [0, true];
  // When the exact search fills its memory it rests, until the run is long enough to be granted twice as much.
  let [seconds, restsUntil] = [1, exact ? 0 : Number.POSITIVE_INFINITY];
  while (improving || Number.isFinite(restsUntil)) {
    const done = spent() - began;
    if (improving && (done < restsUntil || LOCAL_PARTS * localWork <= done)) {
      const step = local.next();
      if (step.value) best.offer(step.value);
      improving = !step.done;
      localWork += spent() - began - done;
    } else {
      spend(Math.max(0, restsUntil - done));
      const memory = Math.min(Math.max(seconds * BYTES_PER_SECOND, held + BYTES.leastForNodes), limitsInForce().memory);
      const outcome = exact?.step(memory - held);
      if (outcome === "proven") return true;
      if (outcome === "full") {
        seconds *= 2;
        restsUntil = memory < limitsInForce().memory ? seconds * 1000 * UNITS_PER_MS : Number.POSITIVE_INFINITY;
      }
    }
    report(exact?.bound ?? Number.POSITIVE_INFINITY);
  }
  return false;
}

/** The best contract that the allowance finds, and a bound that equals its utility once it is proven optimal. */
export function designGeneral(boxes: EssentialBox[], task: GeneralTask): { payments: Payments; upperBound: Rational } {
  const problem = problemOf(boxes);
  const start = planOf(problem, rank(linearOffer(problem.market, task.share), "principal"));
  const best = new Incumbent(problem);
  best.offer(start);

  const known = toDouble(task.upperBound);
  const tell = reporter(task.allowance, task.onProgress);
  let [bound, proven] = [known, false];
  const report = (latest: number): void => {
    if (latest < bound) bound = latest;
    tell(best.roughUtility, bound);
  };
  withAllowance(task.allowance, () => {
    proven = alternate(problem, start, best, report);
  });
  if (proven) return { payments: best.payments, upperBound: best.utility };
  return { payments: best.payments, upperBound: boundAfter(best.utility, bound, task.upperBound) };
}
