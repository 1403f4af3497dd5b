// The round contract with the best mean across scenarios. Several starts climb on a small sample, the best of them
// climbs on a large one, and a third sample decides between the stages. None of these is the sample that is reported.
import { limitsInForce, spent, withAllowance } from "../../base/budget.ts";
import { reporter } from "../../base/progress.ts";
import { meetsMinimum } from "../../design/deal.ts";
import { type Climb, climb } from "../../design/rounding/climb.ts";
import type { Counts, Grid } from "../../design/rounding/grid.ts";
import { score } from "../../design/scored.ts";
import type { Payments } from "../../model/boxes.ts";
import { basisOf, type Contract, paymentsOf } from "../../model/contracts/index.ts";
import { toDouble } from "../../numbers/double.ts";
import { type Random, randomFrom } from "../../numbers/random.ts";
import { Sample } from "../sample.ts";
import { ScenarioAgent } from "../scenario-agent.ts";
import { Scenarios } from "../scenarios.ts";
import { fallbacksOf } from "../signing.ts";
import { AtStated } from "./at-stated.ts";
import { groupsOf } from "./general-form.ts";
import { anywhere, forHigherCosts, withBonuses, withMarkups } from "./starts.ts";
import type { RobustTask } from "./task.ts";
import { Tidying, tidyRobust, withoutTinyPayments } from "./tidy.ts";

/** Each sample's size at effort 1, and the least number of passes over it that the allowance must pay for. */
const SAMPLES = { small: { size: 64, passes: 400 }, large: { size: 512, passes: 250 } };
const [FEWEST_SCENARIOS, MOST_SCENARIOS] = [8, 2 ** 15];
/** Trials of a climb at effort 1: at the least, and for each term that may move. */
const TRIALS = { base: 60, perTerm: 35 };
/** Where a response takes less work than this, the samples are twice as large. */
const CHEAP_RESPONSE = 250;
export const FIRST_CLIMBS = 3;
const RANDOM_STARTS_PER_TERM = 25;
/** Under a minimum, this part of the steps are scaled to leave the agent what it had before the step. */
const LEVEL_STEPS = 0.6;
/** A start is scaled to the agent's minimum and then by this, since at the minimum the agent declines half the time. */
const START_MARKUP = 1.04;
/** Parts of the allowance. There are three rankings, and drawing the samples takes the rest. */
const PARTS = { starts: 0.12, ranking: 0.07, firstClimbs: 0.25, lastClimb: 0.25, tidying: 0.08 };

/** The choices in which one use of the search differs from another. */
export interface Strategy {
  /** How many of the starts climb, for a contract with so many terms. */
  climbs(terms: number, effort: number, isRough: boolean): number;
  /** Simplifies the best contract. The `rivals` are the seeds that are allowed. */
  tidy(tidying: Tidying, rivals: Counts[]): void;
}

const ROBUST_STRATEGY: Strategy = {
  climbs: (_, effort, isRough) => (isRough ? 1 : Math.ceil(FIRST_CLIMBS * Math.sqrt(effort))),
  tidy: tidyRobust,
};

class Search {
  /** The answer, should the work run out now. */
  best: Counts;
  isRough = false;
  readonly #task: RobustTask;
  readonly #grid: Grid;
  readonly #seeds: Contract[];
  readonly #random: Random;
  readonly #report: ReturnType<typeof reporter>;
  /** Only where the agent may decline. */
  #atStated: AtStated | undefined;
  #last: { counts: Counts; payments: Payments } | undefined;

  constructor(task: RobustTask, grid: Grid, seeds: Contract[]) {
    [this.#task, this.#grid, this.#seeds] = [task, grid, seeds];
    this.#random = randomFrom(task.seed, 1);
    this.#report = reporter(task.allowance, task.onProgress);
    [this.best] = this.#countsOf([seeds[0]]);
  }

  run(strategy: Strategy): void {
    const { boxes, market, uncertain, ties, allowance, effort, outsideOption, retainer } = this.#task;
    const isGeneral = basisOf(this.#seeds[0]) === "source";
    const free = [...this.best.keys()].filter((k) => !isGeneral || market.principal[k] > 0n);
    const trials = Math.ceil(Math.sqrt(effort) * (TRIALS.base + TRIALS.perTerm * free.length));
    const correct = (before: Counts, after: Counts): Counts =>
      this.#atStated && this.#random() < LEVEL_STEPS ? this.#atStated.level(before, after) : after;
    const plan = { free, trials, correct, groups: isGeneral ? groupsOf(boxes, market, free) : [] };
    const paymentsAt = (counts: Counts): Payments => this.#paymentsAt(counts);
    const scenarios = new Scenarios(uncertain, this.#random);
    const agent = new ScenarioAgent(uncertain, ties);
    const fallbackIn = fallbacksOf(uncertain, ties, outsideOption);
    if (outsideOption) this.#atStated = new AtStated(this.#task, this.#grid, scenarios.stated, paymentsAt);

    agent.offer(this.#paymentsAt(this.best));
    const before = spent();
    agent.utilityIn(scenarios.stated);
    const responses = Math.min(allowance, this.#task.sampledFor ?? allowance) / (spent() - before);
    const scale = (spent() - before < CHEAP_RESPONSE ? 2 : 1) * Math.sqrt(Math.max(1, effort));
    const room = limitsInForce().memory / 4 / (400 + 24 * market.boxOf.length);
    const sampleOf = ({ size, passes }: typeof SAMPLES.small): Sample => {
      const count = Math.min(size * scale, responses / passes, room, MOST_SCENARIOS);
      if (count < size / 2) this.isRough = true;
      const drawn = scenarios.stratified(Math.ceil(Math.max(FEWEST_SCENARIOS, count)));
      return new Sample(drawn, agent, drawn.map(fallbackIn), toDouble(retainer));
    };

    const given = this.#countsOf(this.#seeds);
    const small = sampleOf(SAMPLES.small);
    const starts = this.#ranked(this.#starts(given, isGeneral), small);
    const chosen = starts.slice(0, strategy.climbs(free.length, effort, this.isRough));
    const climbed = chosen.map((start) =>
      this.#climb(start, small, { ...plan, reach: [-2, 0] }, PARTS.firstClimbs / chosen.length),
    );

    const large = sampleOf(SAMPLES.large);
    const [leader] = this.#ranked([...climbed, starts[0], ...given], large);
    const last = this.#climb(leader, large, { ...plan, reach: [-2.7, -0.3] }, PARTS.lastClimb);

    const fresh = sampleOf(SAMPLES.large);
    this.#ranked([last, leader, starts[0], ...given], fresh);
    const isAllowed = (counts: Counts): boolean => this.#isAllowed(counts);
    const expectedPayment = (counts: Counts): number => {
      agent.offer(paymentsAt(counts));
      agent.utilityIn(scenarios.stated);
      return agent.expectedPayment;
    };
    const level = (before: Counts, after: Counts): Counts => this.#atStated?.level(before, after) ?? after;
    const tidying = new Tidying(
      { grid: this.#grid, sample: fresh, paymentsAt, isAllowed, expectedPayment, level },
      this.best,
    );
    const rivals = given.filter(isAllowed);
    withAllowance(PARTS.tidying * allowance, () => {
      fresh.hold(paymentsAt(this.best));
      strategy.tidy(tidying, rivals);
    });
    this.best = tidying.counts;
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
      return terms ? [this.#grid.countsOf(terms)] : [];
    });
  }

  /** The likeliest first, in case there is no work for them all. */
  #starts(given: Counts[], isGeneral: boolean): Counts[] {
    const { boxes, uncertain, allowance } = this.#task;
    const starts = [...given, given[0].map(() => 0), ...given.flatMap((counts) => withMarkups(this.#grid, counts))];
    if (!isGeneral) {
      const length = RANDOM_STARTS_PER_TERM * given[0].length;
      withAllowance(PARTS.starts * allowance, () => {
        for (let k = 0; k < length; k++) starts.push(this.#nearMinimum(anywhere(this.#grid, this.#random)));
      });
      return starts;
    }
    withAllowance(PARTS.starts * allowance, () => {
      starts.splice(given.length, 0, ...this.#countsOf(withBonuses(boxes, this.#seeds[0])));
      const cautious = forHigherCosts({ ...this.#task, allowance: (PARTS.starts * allowance) / 2 }, uncertain);
      starts.splice(given.length, 0, ...this.#countsOf([...withBonuses(boxes, cautious), cautious]));
    });
    return starts;
  }

  #within(part: number, stage: () => void): void {
    if (!withAllowance(part * this.#task.allowance, stage)) this.isRough = true;
  }

  /** Best first, as far as the work goes. */
  #ranked(candidates: Counts[], sample: Sample): Counts[] {
    const scored = new Map<string, { counts: Counts; mean: number }>();
    this.#within(PARTS.ranking, () => {
      for (const counts of candidates)
        if (!scored.has(counts.join()) && this.#isAllowed(counts))
          scored.set(counts.join(), { counts, mean: sample.meanOf(this.#paymentsAt(counts)) });
    });
    const ranked =
      scored.size === 0 ? candidates : [...scored.values()].sort((x, y) => y.mean - x.mean).map(({ counts }) => counts);
    [this.best] = ranked;
    return ranked;
  }

  #climb(start: Counts, sample: Sample, plan: Climb, part: number): Counts {
    let best = start;
    const tried = new Set<string>();
    const improves = (counts: Counts): boolean => {
      // With few digits there are few contracts nearby, and steps keep coming back to them.
      if (this.#grid.digits && tried.size === tried.add(this.#grid.keyOf(counts)).size) return false;
      this.#report(sample.mean, Number.POSITIVE_INFINITY);
      const isBetter = this.#isAllowed(counts) && sample.challenge(this.#paymentsAt(counts));
      if (isBetter) best = counts;
      return isBetter;
    };
    this.#within(part, () => {
      sample.hold(this.#paymentsAt(start));
      climb(this.#grid, start, plan, improves, this.#random);
    });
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
): { contract: Written | undefined; isRough: boolean } {
  const search = new Search(task, grid, seeds);
  const isFinished = withAllowance(task.allowance, () => search.run(strategy));
  const found = withoutTinyPayments(grid, search.best);
  // The search tested the minimum in doubles. This test is exact, and a contract that just fails is raised a little.
  const raised = found.map((count, k) =>
    count > 0 && grid.form.kinds[k] !== "threshold" ? grid.clamp(k, count + 1, Math.ceil) : count,
  );
  const isAllowed = (counts: Counts): boolean => {
    if (!task.admits && task.agentMinimum.n <= 0n) return true;
    const payments = paymentsOf(task.boxes, grid.contractAt(counts));
    return (task.admits?.(payments) ?? true) && meetsMinimum(task, score(task.market, payments).response);
  };
  const counts = [found, raised].find(isAllowed);
  return { contract: counts && grid.contractAt(counts), isRough: search.isRough || !isFinished };
}
