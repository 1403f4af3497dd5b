import * as z from "zod";
import { emit, withAllowance } from "../base/budget.ts";
import type { Notice } from "../base/errors.ts";
import { type Progress, reporter } from "../base/progress.ts";
import type { OutsideOption } from "../design/deal.ts";
import type { Ties } from "../model/boxes.ts";
import { type Contract, paymentsOf } from "../model/contracts/index.ts";
import { toDouble } from "../numbers/double.ts";
import { randomFrom } from "../numbers/random.ts";
import { ZERO } from "../numbers/rational.ts";
import { Tally } from "../numbers/tally.ts";
import { ScenarioAgent } from "./scenario-agent.ts";
import { Scenarios, type Uncertain } from "./scenarios.ts";
import { fallbacksOf, signs } from "./signing.ts";

export const riskSchema = z
  .object({
    estimate: z.literal(true),
    mean: z.number(),
    standardError: z.number().describe("Of the mean."),
    p5: z.number().describe("A bad case: 5% of the scenarios are no better."),
    p50: z.number(),
    p95: z.number(),
    histogram: z.array(z.object({ from: z.number(), to: z.number(), count: z.int() })),
    scenarios: z.int(),
    acceptance: z
      .number()
      .describe(
        "The part of the scenarios in which the agent signs. The other figures count those in which it does not.",
      ),
  })
  .meta({
    id: "Risk",
    description: "Estimates of the principal's expected utility across random scenarios. No design has seen them.",
  });

export type Risk = z.infer<typeof riskSchema>;

export const DEFAULT_SCENARIOS = 4000;
/** These are drawn whatever the allowance. */
const FEWEST_SCENARIOS = 8;
/** Below this, a percentile or a standard error is little more than a guess. */
const FEW_SCENARIOS = 30;
const BINS = 20;

function histogramOf(sorted: Float64Array): Risk["histogram"] {
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  // A spread of rounding errors is not worth drawing.
  const bins = high - low > 1e-12 * Math.max(Math.abs(low), Math.abs(high)) ? BINS : 1;
  const edge = (k: number): number => (k === bins ? high : low + ((high - low) * k) / bins);
  let next = 0;
  return Array.from({ length: bins }, (_, k) => {
    const first = next;
    while (next < sorted.length && (k === bins - 1 || sorted[next] < edge(k + 1))) next++;
    return { from: edge(k), to: edge(k + 1), count: next - first };
  });
}

function riskOf(utilities: Float64Array, signed: number): Risk {
  emit(230 + 70 * BINS);
  const sorted = utilities.toSorted();
  const tally = new Tally(Math.max(-sorted[0], sorted[sorted.length - 1]));
  for (const utility of sorted) tally.add(utility);
  const [p5, p50, p95] = [5, 50, 95].map((percent) => sorted[Math.ceil((percent * sorted.length) / 100) - 1]);
  const scenarios = sorted.length;
  const histogram = histogramOf(sorted);
  return { estimate: true, ...tally.moments(), p5, p50, p95, histogram, scenarios, acceptance: signed / scenarios };
}

export interface Sampling {
  seed: number;
  ties: Ties;
  count: number;
  outsideOption?: OutsideOption;
  /** Work after which no further scenario is drawn. */
  allowance: number;
  onProgress?: (progress: Progress) => void;
}

/** The risk of each contract, all on the same independent scenarios: the first stream of the seed. */
export function risksOf(instance: Uncertain, contracts: Contract[], sampling: Sampling): Risk[] {
  if (contracts.length === 0) return [];
  const { seed, ties, count, allowance } = sampling;
  const scenarios = new Scenarios(instance, randomFrom(seed));
  const [scenario] = scenarios.blanks(1);
  const agents = contracts.map((contract) => {
    const agent = new ScenarioAgent(instance, ties);
    agent.offer(paymentsOf(instance.boxes, contract));
    return agent;
  });
  const utilities = contracts.map(() => new Float64Array(count));
  const retainers = contracts.map(({ retainer = ZERO }) => toDouble(retainer));
  const fallbackIn = fallbacksOf(instance, ties, sampling.outsideOption);
  const isSigned = contracts.map(() => new Uint8Array(count));
  const report = reporter(allowance, sampling.onProgress);
  let done = 0;
  let sum = 0;
  const drawUpTo = (end: number): void => {
    for (; done < end; done++) {
      scenarios.draw(scenario);
      const fallback = fallbackIn(scenario);
      for (let k = 0; k < agents.length; k++) {
        const utility = agents[k].utilityIn(scenario) - retainers[k];
        isSigned[k][done] = Number(signs(agents[k].agentUtility + retainers[k], utility, fallback));
        utilities[k][done] = isSigned[k][done] ? utility : fallback.principal;
      }
      sum += utilities[0][done];
      report(sum / (done + 1), Number.POSITIVE_INFINITY, done / count);
    }
  };
  drawUpTo(Math.min(count, FEWEST_SCENARIOS));
  withAllowance(allowance, () => drawUpTo(count));
  const timesSigned = (k: number): number => isSigned[k].subarray(0, done).reduce((times, one) => times + one, 0);
  return utilities.map((all, k) => riskOf(all.subarray(0, done), timesSigned(k)));
}

/** Says so if the budget allowed fewer scenarios than were `wanted`, or if very few were. */
export function sampleNotices({ scenarios }: Risk, wanted: number): Notice[] {
  const notices: Notice[] = [];
  if (scenarios < wanted) {
    const sentence = `The work budget allowed ${scenarios} of ${wanted} scenarios, so the estimates are rougher.`;
    notices.push({ code: "scenarios-cut-by-budget", detail: `${sentence} The command line has no such budget.` });
  }
  if (wanted < FEW_SCENARIOS) {
    const detail = `With fewer than ${FEW_SCENARIOS} scenarios the estimates mean little.`;
    notices.push({ code: "small-sample", detail, parameter: "scenarios" });
  }
  return notices;
}

/** Whether one mean is above another by more than twice the error of the two estimates, and by more than rounding. */
export function isClearlyBetter(first: Risk, second: Risk): boolean {
  const error = 2 * Math.hypot(first.standardError, second.standardError) + 1e-9 * Math.abs(second.mean);
  return first.mean - second.mean > error;
}
