// The round contract with the best mean across scenarios. Several starts climb on a small sample, the best of them
// climbs on a large one, and a third sample decides between the stages. None of these is the sample that is reported.

import { perCopy } from "../../agent/layout.ts";
import { limitsInForce, spent, withAllowance } from "../../base/budget.ts";
import { DEFAULT_LIMITS, type Limits } from "../../base/limits.ts";
import { reporter } from "../../base/progress.ts";
import { meetsMinimum } from "../../design/deal.ts";
import { type Climb, climb } from "../../design/rounding/climb.ts";
import type { Counts, Grid } from "../../design/rounding/grid.ts";
import { score } from "../../design/scored.ts";
import type { Payments } from "../../model/boxes.ts";
import { basisOf, type Contract, paymentsOf } from "../../model/contracts/index.ts";
import { toDouble } from "../../numbers/double.ts";
import { type Random, randomFrom } from "../../numbers/random.ts";
import { ONE } from "../../numbers/rational.ts";
import { Sample } from "../sample.ts";
import { ScenarioAgent } from "../scenario-agent.ts";
import type { Scenario } from "../scenarios.ts";
import { Scenarios } from "../scenarios.ts";
import { fallbacksOf } from "../signing.ts";
import { AtStated } from "./at-stated.ts";
import { groupsOf } from "./general-form.ts";
import type { Sizes, Wanted } from "./sizes.ts";
import { responsesFor, sizesOf } from "./sizes.ts";
import { anywhere, withMarkups } from "./starts.ts";
import type { RobustTask } from "./task.ts";
import type { Searching } from "./tidy.ts";
import { Tidying, tidyRobust, withoutTinyPayments } from "./tidy.ts";

/** So many of the seeds are scored again at each stage. */
const MOST_RIVALS = 6;
/** Under a minimum, this part of the steps are scaled to leave the agent what it had before the step. */
const LEVEL_STEPS = 0.6;
/** A start is scaled to the agent's minimum and then by this, since at the minimum the agent declines half the time. */
const START_MARKUP = 1.04;

/** The choices in which one use of the search differs from another. */
export interface Strategy {
  /** The sizes for a contract with so many terms. */
  wanted(terms: number): Wanted;
  /** What is taken off a contract's mean in the later stages. It is made once the `leader` is the sample's incumbent. */
  penalty?(search: Searching, leader: Counts): (counts: Counts) => number;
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

class Search {
  /** The answer, should the work run out now. */
  best: Counts;
  isRough = false;
  isCut = false;
  readonly #task: RobustTask;
  readonly #grid: Grid;
  readonly #seeds: Contract[];
  readonly #random: Random;
  readonly #report: ReturnType<typeof reporter>;
  /** The trials that were made so far, and those that are planned. */
  readonly #trials = { made: 0, planned: 1 };
  /** Only where the agent may decline. */
  #atStated: AtStated | undefined;
  #penalty: (counts: Counts) => number = () => 0;
  #last: { counts: Counts; payments: Payments } | undefined;

  constructor(task: RobustTask, grid: Grid, seeds: Contract[]) {
    [this.#task, this.#grid, this.#seeds] = [task, grid, seeds];
    this.#random = randomFrom(task.seed, 1);
    this.#report = reporter(task.allowance, task.onProgress);
    [this.best] = this.#countsOf([seeds[0]]);
  }

  run(strategy: Strategy): void {
    const { boxes, market, uncertain, ties, outsideOption, retainer } = this.#task;
    const isGeneral = basisOf(this.#seeds[0]) === "source";
    const free = [...this.best.keys()].filter((k) => !isGeneral || market.principal[k] > 0n);
    const level = (before: Counts, after: Counts): Counts =>
      this.#settled(this.#atStated?.level(before, after) ?? after);
    // With one term, levelling a step would only undo it.
    const correct = (before: Counts, after: Counts): Counts =>
      this.#atStated && free.length > 1 && this.#random() < LEVEL_STEPS ? level(before, after) : this.#settled(after);
    const plan = { free, correct, groups: isGeneral ? groupsOf(boxes, market, free) : [] };
    const paymentsAt = (counts: Counts): Payments => this.#paymentsAt(counts);
    const scenarios = new Scenarios(uncertain, this.#random);
    const agent = new ScenarioAgent(uncertain, ties);
    const fallbackIn = fallbacksOf(uncertain, ties, outsideOption);
    if (outsideOption) this.#atStated = new AtStated(this.#task, this.#grid, scenarios.stated, paymentsAt);
    const expectedPayment = (counts: Counts): number => {
      agent.offer(paymentsAt(counts));
      agent.utilityIn(scenarios.stated);
      return agent.expectedPayment;
    };
    const sampleOf = (count: number): Sample => {
      const drawn = scenarios.stratified(count);
      return new Sample(drawn, agent, drawn.map(fallbackIn), toDouble(retainer));
    };

    const sizes = this.#sizes(strategy.wanted(free.length), free.length, agent, scenarios.stated);
    const given = this.#countsOf(this.#seeds);
    const small = sampleOf(sizes.small);
    const starts = this.#ranked(this.#starts(given, isGeneral, sizes.starts), small);
    const climbed = starts
      .slice(0, sizes.climbs)
      .map((start) => this.#climb(start, small, { ...plan, trials: sizes.firstTrials, reach: [-2, 0] }));

    const large = sampleOf(sizes.large);
    const rivals = given.slice(0, MOST_RIVALS).filter((counts) => this.#isAllowed(counts));
    const [leader] = this.#ranked([...climbed, starts[0], ...rivals], large);
    const isAllowed = (counts: Counts): boolean => this.#isAllowed(counts);
    const searching = { grid: this.#grid, paymentsAt, isAllowed, expectedPayment, level };
    large.hold(paymentsAt(leader));
    if (strategy.penalty) this.#penalty = strategy.penalty({ ...searching, sample: large }, leader);
    const last = this.#climb(leader, large, { ...plan, trials: sizes.lastTrials, reach: [-2.7, -0.3] });

    const fresh = sampleOf(sizes.large);
    this.#ranked([last, leader, starts[0], ...rivals], fresh);
    const tidying = new Tidying({ ...searching, sample: fresh }, this.best, sizes.tidyings);
    fresh.hold(paymentsAt(this.best));
    strategy.tidy(tidying, rivals);
    this.best = tidying.counts;
  }

  /** The sizes for the instance, or smaller ones if the allowance does not pay for so many responses. */
  #sizes(wanted: Wanted, terms: number, agent: ScenarioAgent, stated: Scenario): Sizes {
    const { boxes, market, effort, allowance } = this.#task;
    // Paid the whole value, the agent opens every box that it might open at all.
    agent.offer(paymentsOf(boxes, { type: "linear", share: ONE }));
    const before = spent();
    agent.utilityIn(stated);
    const responses = responsesFor(market, effort);
    const affordable = Math.min(responses, allowance / (spent() - before));
    const roomIn = ({ memory }: Limits): number => memory / 4 / (400 + 24 * market.boxOf.length);
    const planned = sizesOf(wanted, terms, effort, responses, roomIn(DEFAULT_LIMITS));
    const sizes = sizesOf(wanted, terms, effort, affordable, roomIn(limitsInForce()));
    this.isCut = String(Object.values(planned)) !== String(Object.values(sizes));
    this.isRough = sizes.small < wanted.small / 3 || sizes.large < wanted.large / 3;
    this.#trials.planned = sizes.climbs * sizes.firstTrials + sizes.lastTrials;
    return sizes;
  }

  /** With few digits, a contract is kept in its usual terms, which also meet any floor that its form has. */
  #settled(counts: Counts): Counts {
    return this.#grid.digits ? this.#grid.usual(counts) : counts;
  }

  #isAllowed(counts: Counts): boolean {
    return (this.#task.admits?.(this.#paymentsAt(counts)) ?? true) && (this.#atStated?.meetsMinimum(counts) ?? true);
  }

  /** Under a minimum, few contracts that are made up at random are worth a look until they are scaled to it. */
  #nearMinimum(counts: Counts): Counts {
    const atStated = this.#atStated;
    if (!atStated || atStated.minimum <= 0) return counts;
    return this.#grid.scaled(atStated.scaledTo(counts, atStated.minimum), START_MARKUP);
  }

  /** A contract is tested and then scored, so the last one's payments are kept. */
  #paymentsAt(counts: Counts): Payments {
    if (this.#last?.counts !== counts)
      this.#last = { counts, payments: paymentsOf(this.#task.boxes, this.#grid.contractAt(counts)) };
    return this.#last.payments;
  }

  /** Those of the contracts that have the grid's form, rounded. */
  #countsOf(contracts: Contract[]): Counts[] {
    return contracts.flatMap((contract) => {
      const terms = this.#grid.form.termsOf(contract);
      return terms ? [this.#settled(this.#grid.countsOf(terms))] : [];
    });
  }

  /** The `most` likeliest. */
  #starts(given: Counts[], isGeneral: boolean, most: number): Counts[] {
    const all = [...given, given[0].map(() => 0), ...given.flatMap((counts) => withMarkups(this.#grid, counts))];
    const starts = [...new Map(all.map((counts) => [counts.join(), counts])).values()];
    while (!isGeneral && starts.length < most)
      starts.push(this.#nearMinimum(this.#settled(anywhere(this.#grid, this.#random))));
    return starts.slice(0, most).map((counts) => this.#settled(counts));
  }

  /** Best first. */
  #ranked(candidates: Counts[], sample: Sample): Counts[] {
    const scored = new Map<string, { counts: Counts; mean: number }>();
    let highest = Number.NEGATIVE_INFINITY;
    for (const counts of candidates) {
      if (scored.has(counts.join()) || !this.#isAllowed(counts)) continue;
      const mean = sample.meanOf(this.#paymentsAt(counts)) - this.#penalty(counts);
      scored.set(counts.join(), { counts, mean });
      if (mean > highest) [this.best, highest] = [counts, mean];
    }
    if (scored.size === 0) return candidates;
    return [...scored.values()].sort((x, y) => y.mean - x.mean).map(({ counts }) => counts);
  }

  #climb(start: Counts, sample: Sample, plan: Climb): Counts {
    let [best, penalty] = [start, this.#penalty(start)];
    const tried = new Set<string>();
    const improves = (counts: Counts): boolean => {
      // With few digits there are few contracts nearby, and steps keep coming back to them.
      if (this.#grid.digits && tried.size === tried.add(counts.join()).size) return false;
      this.#report(sample.mean, Number.POSITIVE_INFINITY, ++this.#trials.made / this.#trials.planned);
      if (!this.#isAllowed(counts)) return false;
      const own = this.#penalty(counts);
      const isBetter = sample.challenge(this.#paymentsAt(counts), penalty - own);
      if (isBetter && best === this.best) this.best = counts;
      if (isBetter) [best, penalty] = [counts, own];
      return isBetter;
    };
    sample.hold(this.#paymentsAt(start));
    climb(this.#grid, start, plan, improves, this.#random);
    return best;
  }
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
  const search = new Search(task, grid, seeds);
  const isFinished = withAllowance(task.allowance, () => search.run(strategy));
  const found = grid.digits ? search.best : withoutTinyPayments(grid, search.best);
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
    isRough: search.isRough,
    isCut: search.isCut || !isFinished,
  };
}
