// The round contract with the best mean across scenarios. Several starts climb on a small sample, the best of them
// climbs on a large one, and a third sample decides between the stages. None of these is the sample that is reported.

import { perCopy } from "../../agent/layout.ts";
import { limitsInForce, spent, withAllowance } from "../../base/budget.ts";
import { DEFAULT_LIMITS, type Limits } from "../../base/limits.ts";
import { reporter } from "../../base/progress.ts";
import { meetsMinimum } from "../../design/deal.ts";
import { groupsOf } from "../../design/rounding/general-form.ts";
import type { Counts, Grid } from "../../design/rounding/grid.ts";
import { type Climb, searchGrid } from "../../design/rounding/search.ts";
import { score } from "../../design/scored.ts";
import { basisOf, type Contract, paymentsOf } from "../../model/contracts/index.ts";
import { toDouble } from "../../numbers/double.ts";
import { randomFrom } from "../../numbers/random.ts";
import { ONE } from "../../numbers/rational.ts";
import { Sample } from "../sample.ts";
import { ScenarioAgent } from "../scenario-agent.ts";
import { type Scenario, Scenarios } from "../scenarios.ts";
import { fallbacksOf } from "../signing.ts";
import { AtStated } from "./at-stated.ts";
import { responsesFor, type Sizes, sizesOf, type WantedSizes } from "./sizes.ts";
import { anywhere, withMarkups } from "./starts.ts";
import type { RobustTask } from "./task.ts";
import { Tidying, tidyRobust, withoutTinyPayments } from "./tidy.ts";

/** So many of the seeds are scored again at each stage. */
const MOST_RIVALS = 6;
/** Under a minimum, this part of the steps are scaled to leave the agent what it had before the step. */
const LEVEL_STEPS = 0.6;

/** The choices in which one use of the search differs from another. */
export interface Strategy {
  /** The sizes for a contract with so many terms. */
  wanted(terms: number): WantedSizes;
  /** What is taken off a contract's mean in the later stages. It is made once the `leader` is the sample's incumbent. */
  penalty?(atStated: AtStated, sample: Sample, leader: Counts): (counts: Counts) => number;
  /** Simplifies the best contract. The `rivals` are the seeds that are allowed. */
  tidy(tidying: Tidying, rivals: Counts[]): void;
}

const ROBUST_STRATEGY: Strategy = { wanted: () => ({ small: 80, large: 640, climbs: 3 }), tidy: tidyRobust };

export interface Robust<Written = Contract> {
  contract: Written;
  /** The instance is so large that the samples are less than half their usual size. */
  isRough: boolean;
  /** The budget made the search smaller, or ended it. */
  isCut: boolean;
}

/** Where a search stands. */
interface Standing extends Omit<Robust, "contract"> {
  /** The answer, should the work run out now. */
  best: Counts;
}

/** The sizes for the instance, or smaller ones if the allowance does not pay for so many responses. */
function sizesFor(
  task: RobustTask,
  wanted: WantedSizes,
  terms: number,
  agent: ScenarioAgent,
  stated: Scenario,
): Sizes & { isCut: boolean } {
  const { boxes, market, effort, allowance } = task;
  // Paid the whole value, the agent opens every box that it might open at all.
  agent.offer(paymentsOf(boxes, { type: "linear", share: ONE }));
  const before = spent();
  agent.utilityIn(stated);
  const responses = responsesFor(market, effort);
  const affordable = Math.min(responses, allowance / (spent() - before));
  const roomIn = ({ memory }: Limits): number => memory / 4 / (400 + 24 * market.boxOf.length);
  const planned = sizesOf(wanted, terms, effort, responses, roomIn(DEFAULT_LIMITS));
  const sizes = sizesOf(wanted, terms, effort, affordable, roomIn(limitsInForce()));
  return { ...sizes, isCut: String(Object.values(planned)) !== String(Object.values(sizes)) };
}

/** With few digits, a contract is kept in its usual terms, which also meet any floor that its form has. */
function settled(grid: Grid, counts: Counts): Counts {
  return grid.digits ? grid.usual(counts) : counts;
}

/** Those of the contracts that have the grid's form, rounded. */
function rounded(grid: Grid, contracts: Contract[]): Counts[] {
  return contracts.flatMap((contract) => {
    const terms = grid.form.termsOf(contract);
    return terms ? [settled(grid, grid.countsOf(terms))] : [];
  });
}

function distinct(contracts: Counts[]): Counts[] {
  return [...new Map(contracts.map((counts) => [counts.join(), counts])).values()];
}

function search(task: RobustTask, grid: Grid, seeds: Contract[], strategy: Strategy, standing: Standing): void {
  const { boxes, market, uncertain, ties, outsideOption, retainer } = task;
  const report = reporter(task.allowance, task.onProgress);
  const random = randomFrom(task.seed, 1);
  const scenarios = new Scenarios(uncertain, random);
  const agent = new ScenarioAgent(uncertain, ties);
  const atStated = new AtStated(task, grid, scenarios.stated);
  const fallbackIn = fallbacksOf(uncertain, ties, outsideOption);
  const sampleOf = (count: number): Sample => {
    const drawn = scenarios.stratified(count);
    return new Sample(drawn, agent, drawn.map(fallbackIn), toDouble(retainer));
  };

  const isGeneral = basisOf(seeds[0]) === "source";
  const free = [...grid.spans.keys()].filter((k) => !isGeneral || market.principal[k] > 0n);
  const groups = isGeneral ? groupsOf(boxes, market, free) : [];
  const wanted = strategy.wanted(free.length);
  const sizes = sizesFor(task, wanted, free.length, agent, scenarios.stated);
  standing.isCut = sizes.isCut;
  standing.isRough = sizes.small < wanted.small / 3 || sizes.large < wanted.large / 3;
  let penalty: (counts: Counts) => number = () => 0;
  let trialsMade = 0;

  /** The allowed candidates, best first. If none is allowed, all are returned as they came. */
  function ranked(candidates: Counts[], sample: Sample): Counts[] {
    const scored: { counts: Counts; mean: number }[] = [];
    for (const counts of distinct(candidates)) {
      if (!atStated.isAllowed(counts)) continue;
      const mean = sample.meanOf(atStated.paymentsAt(counts)) - penalty(counts);
      if (scored.every((other) => mean > other.mean)) standing.best = counts;
      scored.push({ counts, mean });
    }
    return scored.length === 0 ? candidates : scored.sort((x, y) => y.mean - x.mean).map(({ counts }) => counts);
  }

  function climb(start: Counts, sample: Sample, trials: number, reach: Climb["reach"]): Counts {
    let held = penalty(start);
    sample.hold(atStated.paymentsAt(start));
    const score = {
      counts: start,
      offer(next: Counts): boolean {
        report(
          sample.mean,
          Number.POSITIVE_INFINITY,
          ++trialsMade / (sizes.climbs * sizes.firstTrials + sizes.lastTrials),
        );
        if (!atStated.isAllowed(next)) return false;
        const own = penalty(next);
        if (!sample.challenge(atStated.paymentsAt(next), held - own)) return false;
        if (standing.best === score.counts) standing.best = next;
        [score.counts, held] = [next, own];
        return true;
      },
    };
    // With one term, levelling a step would only undo it.
    const correct = (before: Counts, after: Counts): Counts =>
      settled(grid, outsideOption && free.length > 1 && random() < LEVEL_STEPS ? atStated.level(before, after) : after);
    searchGrid(grid, [], score, { trials, reach, random, free, groups, correct });
    return score.counts;
  }

  const given = rounded(grid, seeds);
  const small = sampleOf(sizes.small);
  const likely = distinct([...given, given[0].map(() => 0), ...given.flatMap((counts) => withMarkups(grid, counts))]);
  while (!isGeneral && likely.length < sizes.starts)
    likely.push(atStated.nearMinimum(settled(grid, anywhere(grid, random))));
  const starts = ranked(
    likely.slice(0, sizes.starts).map((counts) => settled(grid, counts)),
    small,
  );
  const climbed = starts.slice(0, sizes.climbs).map((start) => climb(start, small, sizes.firstTrials, [-2, 0]));

  const large = sampleOf(sizes.large);
  const rivals = given.slice(0, MOST_RIVALS).filter((counts) => atStated.isAllowed(counts));
  const [leader] = ranked([...climbed, starts[0], ...rivals], large);
  large.hold(atStated.paymentsAt(leader));
  penalty = strategy.penalty?.(atStated, large, leader) ?? penalty;
  const last = climb(leader, large, sizes.lastTrials, [-2.7, -0.3]);

  const fresh = sampleOf(sizes.large);
  ranked([last, leader, starts[0], ...rivals], fresh);
  const tidying = new Tidying(atStated, fresh, standing.best, sizes.tidyings);
  strategy.tidy(tidying, rivals);
  standing.best = tidying.counts;
}

/**
 * `seeds` are good contracts at the stated numbers, and the first has the grid's form. There is no contract if none is
 * found that the task admits and that meets the agent's minimum.
 */
export function designRobust<Written extends Contract>(
  task: RobustTask,
  grid: Grid<Written>,
  seeds: Contract[],
  strategy: Strategy = ROBUST_STRATEGY,
): Robust<Written | undefined> {
  const standing: Standing = { best: rounded(grid, [seeds[0]])[0], isRough: false, isCut: false };
  const isFinished = withAllowance(task.allowance, () => search(task, grid, seeds, strategy, standing));
  const found = grid.digits ? standing.best : withoutTinyPayments(grid, standing.best);
  // The search tested the minimum in doubles. This test is exact, and a contract that just fails is raised a little.
  const raised = found.map((count, k) =>
    count > 0 && grid.form.kinds[k] !== "threshold" ? grid.clamp(k, count + 1, Math.ceil) : count,
  );
  const isAllowed = (counts: Counts): boolean => {
    if (!task.admits && task.agentMinimum.n <= 0n) return true;
    const payments = paymentsOf(task.boxes, grid.contractAt(counts));
    const ofCopies = payments.length === task.market.boxCount ? perCopy(payments, task.market) : payments;
    return (task.admits?.(payments) ?? true) && meetsMinimum(task, score(task.market, ofCopies).response);
  };
  const counts = [found, raised].find(isAllowed);
  return {
    contract: counts && grid.contractAt(counts),
    isRough: standing.isRough,
    isCut: standing.isCut || !isFinished,
  };
}
