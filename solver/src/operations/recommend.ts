import * as z from "zod";
import { currentCautions, instanceCautions, reversalCaution } from "../advice/cautions.ts";
import { simplestNearBest } from "../advice/choice.ts";
import { designPlainFees, plainGrid, rescaled, rewritten } from "../advice/plain-fees.ts";
import { type Assessed, reasonFor, reasonToKeep } from "../advice/reason.ts";
import { largestReversal } from "../advice/reversal.ts";
import { type Advice, type Recommendation, recommendationSchema } from "../advice/schema.ts";
import { searchOf } from "../advice/search-words.ts";
import { offerOf } from "../agent/offer.ts";
import { respond } from "../agent/response.ts";
import { type Omission, omission, titleOf } from "../answers/comparison/schema.ts";
import { PLAIN_DIGITS } from "../answers/plain/faults.ts";
import { namesOf } from "../answers/plain/names.ts";
import { remaining, UNITS_PER_MS } from "../base/budget.ts";
import { type InputError, inputError, type Notice } from "../base/errors.ts";
import { MAX_EFFORT } from "../base/limits.ts";
import { PLAN } from "../base/plan.ts";
import { partOf } from "../base/progress.ts";
import { offered } from "../design/deal.ts";
import { SHAPE_NAMES, SHAPES, type ShapeName } from "../design/fees/shapes/index.ts";
import { settingOf } from "../design/fees/shapes/shape.ts";
import type { Input, Instance } from "../input/instance.ts";
import { bounded, flag } from "../input/options/kinds.ts";
import { reading } from "../input/options/reading.ts";
import { roughMoney } from "../model/amounts.ts";
import { listed } from "../model/boxes.ts";
import { type Contract, inWords, paymentsOf } from "../model/contracts/index.ts";
import { roundedDown } from "../numbers/digits.ts";
import { toDouble } from "../numbers/double.ts";
import { compare, min, rationalOf, ZERO } from "../numbers/rational.ts";
import { RISK, UTILITIES } from "../output/columns.ts";
import type { Table } from "../output/table.ts";
import { noticed } from "../results/notices.ts";
import { exactContract, quantity } from "../results/quantity.ts";
import { DEFAULT_SCENARIOS, risksOf, sampleNotices } from "../uncertainty/risk.ts";
import type { RobustTask } from "../uncertainty/robust/task.ts";
import { DEFAULT_UNCERTAINTY } from "../uncertainty/scenarios.ts";
import { call, type Operation, type Settings } from "./call.ts";
import { dealOptions, type WantedDeal, withoutDeal } from "./deal.ts";
import { type ComparingTask, LOSS, summaryOf, taskFor } from "./designing.ts";
import { ROUGH_SEARCH } from "./estimating.ts";
import { type WithFormat, withFormat } from "./format.ts";
import { scenariosOption, seedOption, tiersOption, uncertaintyOption } from "./options.ts";

const optionsSchema = z.strictObject({
  uncertainty: uncertaintyOption("That is the default."),
  ...dealOptions,
  agentMinimum: dealOptions.agentMinimum.meta({
    description: `${dealOptions.agentMinimum.description} That is the default where there is one.`,
  }),
  tiers: tiersOption,
  effort: bounded("number", 0, MAX_EFFORT, "How thorough the search is (default 1)."),
  scenarios: scenariosOption,
  seed: seedOption,
  ...reading,
  strict: flag("Refuse while any doubt about the reading is open. Here that is the default."),
});

export type RecommendOptions = z.input<typeof optionsSchema>;

/**
 * At effort 1, each shape's samples are sized for `sampled` work, but a large instance gets enough for so many passes
 * over its prizes. The search may take `slack` times that, and usually needs less.
 */
const SEARCH = { sampled: 14 * UNITS_PER_MS, perPrize: 4e5, most: 250 * UNITS_PER_MS, slack: 4 };
/** Another fee must be ahead by this many times what counts as near, before a changed number is pointed out. */
const REVERSAL = { margins: 2, work: 100 * UNITS_PER_MS };

type Advising = ComparingTask & RobustTask;

interface Candidate extends Assessed {
  shape: Advice["shape"];
  /** As it is offered. */
  fee: Contract;
}

function advisingTask(
  instance: Instance,
  options: z.output<typeof optionsSchema>,
  shapes: number,
  settings: Settings,
): Advising {
  const { boxes, market, contract, agentMinimum } = instance;
  const { uncertainty = DEFAULT_UNCERTAINTY, effort = 1, seed = 1 } = options;
  const deal: WantedDeal = {
    agentMinimum: options.agentMinimum ?? (contract && !agentMinimum ? "current" : undefined),
    // A percentage carries the maximum as one of its terms, so that must be short too.
    maximum: options.maximum && roundedDown(options.maximum, PLAIN_DIGITS),
  };
  const sampledFor = effort * Math.min(SEARCH.most, Math.max(SEARCH.sampled, SEARCH.perPrize * market.prizeCount));
  const seconds = (SEARCH.slack * sampledFor) / UNITS_PER_MS / 1000;
  const plan = { ...PLAN.recommend, search: PLAN.recommend.search / shapes };
  const task = taskFor(instance, { ...options, ...deal, effort: seconds }, plan, settings);
  return {
    ...task,
    names: namesOf(boxes),
    uncertain: { boxes, market, uncertainty },
    ties: "principal",
    seed,
    effort,
    sampledFor,
  };
}

/** `noun` says of which shape. */
function noPlainFee(task: Advising, noun: string): InputError {
  const { labels, outsideOption, baselines } = task;
  const agent = `the ${labels.agent ?? "agent"}`;
  const [minimum, surplus] = [outsideOption?.amount ?? ZERO, baselines.firstBest].map((x) =>
    roughMoney(toDouble(x), labels, 6),
  );
  const detail =
    `No plain ${noun} was found that leaves ${agent} ${minimum} without a loss to you. ` +
    `The two sides together can gain at most ${surplus}.`;
  return inputError("no-acceptable-fee", detail, { parameter: "agentMinimum", remedies: [withoutDeal(task)] });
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
    best = { ...other, shape: own.shape, fee, contract: exactContract(fee), description: inWords(fee, task) };
  }
  return best;
}

/** The best plain fee of each shape, and the current contract before them. Each has its risk on the same scenarios. */
function candidatesOf(task: Advising, shapes: ShapeName[], count: number): Candidate[] {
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
function mayBeKept({ fee, accepted }: Candidate, { boxes }: Advising, { retainer, maximum }: WantedDeal): boolean {
  const isTooHigh = maximum && paymentsOf(boxes, fee).some((row) => row.some((paid) => compare(paid, maximum) > 0));
  return accepted !== false && !isTooHigh && (!retainer || compare(retainer, fee.retainer ?? ZERO) === 0);
}

/** Under a minimum the principal signs no loss, unless today's fee, on which she would then stay, loses her more. */
function isNoLoss({ principalUtility }: Candidate, today: Candidate | undefined, { outsideOption }: Advising): boolean {
  const otherwise = outsideOption?.contract && today ? rationalOf(today.principalUtility.exact) : ZERO;
  return !outsideOption || compare(rationalOf(principalUtility.exact), min(ZERO, otherwise)) >= 0;
}

/** Tests the chosen fee against the other candidates, and against itself much higher and much lower. */
function reversalCautions(task: Advising, chosen: Candidate, candidates: Candidate[], margin: number): Notice[] {
  const others = candidates.filter((other) => other !== chosen).map(({ fee }) => fee);
  if (chosen.shape !== "current") {
    const grid = plainGrid(task, task.names, SHAPES[chosen.shape]);
    others.push(...rescaled(grid, chosen.fee).map((fee) => offered(fee, task)));
  }
  const sources = listed(task.boxes);
  const opened = new Set([chosen, ...candidates].flatMap(({ search }) => [...search.tries.keys()]));
  const boxes = [...opened].map((box) => sources.indexOf(box));
  const allowance = Math.min(task.effort * REVERSAL.work, PLAN.recommend.reversal * remaining());
  const reversal = margin > 0 ? largestReversal({ ...task, allowance }, chosen.fee, others, boxes) : undefined;
  return reversal && reversal.gain > REVERSAL.margins * margin ? [reversalCaution(reversal, task)] : [];
}

function run(input: Input, options: RecommendOptions, settings: Settings): Recommendation {
  return call(optionsSchema, input, { ...options, strict: options?.strict ?? true }, settings, (instance, checked) => {
    const setting = settingOf({ boxes: instance.boxes, tiers: checked.tiers });
    const obstacles = new Map(SHAPE_NAMES.map((shape) => [shape, SHAPES[shape].obstacle?.(setting)]));
    const shapes = SHAPE_NAMES.filter((shape) => !obstacles.get(shape));
    const task = advisingTask(instance, checked, shapes.length, settings);

    const { scenarios = DEFAULT_SCENARIOS } = checked;
    const all = candidatesOf(task, shapes, scenarios);
    const today = all.find(({ shape }) => shape === "current");
    const candidates = all.filter((each) =>
      each === today ? mayBeKept(each, task, checked) : isNoLoss(each, today, task),
    );
    if (candidates.length === 0) throw noPlainFee(task, "fee");
    const { best, margin, chosen } = simplestNearBest(candidates);
    const omitted = SHAPE_NAMES.filter((shape) => !candidates.some((each) => each.shape === shape)).map(
      (shape): Omission => omission(shape, obstacles.get(shape) ?? noPlainFee(task, SHAPES[shape].noun)),
    );

    const adviceOn = (candidate: Candidate): Advice => {
      const { shape, fee: _, search: __, ...figures } = candidate;
      return { shape, title: titleOf(shape), ...figures, reason: reasonFor(candidate, today, task.market.picks, task) };
    };
    const isRough = task.allowance < (task.sampledFor ?? 0);
    const recommended = adviceOn(chosen);
    if (chosen === today)
      recommended.reason = `${reasonToKeep(chosen, best, isRough, task.labels)} ${recommended.reason}`;
    return {
      recommended,
      ...(today && { current: adviceOn(today) }),
      alternatives: candidates.filter((each) => each !== chosen && each !== today).map(adviceOn),
      omitted,
      ...(task.outsideOption && { agentMinimum: quantity(task.outsideOption.amount) }),
      uncertainty: quantity(task.uncertain.uncertainty),
      seed: task.seed,
      ...noticed(
        ...instance.notices,
        ...instanceCautions(task),
        ...(today ? currentCautions(today, chosen, task) : []),
        ...(chosen !== today && task.retainer.n > 0n && chosen.principalUtility.value < 0 ? [LOSS] : []),
        ...reversalCautions(task, chosen, candidates, margin),
        ...(isRough ? [ROUGH_SEARCH] : []),
        ...sampleNotices(chosen.risk, scenarios),
      ),
    };
  });
}

/** The recommended fee comes first. Where that is the current one, it has one row. */
function tableOf({ recommended, current, alternatives }: Recommendation): Table {
  const fees = [recommended, ...(current && recommended.shape !== "current" ? [current] : []), ...alternatives];
  return {
    rows: fees.map((fee) => ({ ...fee, recommended: fee === recommended })),
    columns: ["shape", "recommended", "description", ...UTILITIES, ...RISK, "reason"],
    overall: [],
  };
}

export const recommendOperation: Operation<Recommendation> = {
  name: "recommend",
  designs: false,
  summary: "Recommend one fee that both sides would sign",
  description:
    "The simplest plain fee whose estimated mean is near the best, with the reason for it. " +
    "By default the agent must net as much as under the instance's `contract`.",
  options: optionsSchema,
  example: { uncertainty: "25%" },
  result: recommendationSchema,
  table: tableOf,
  run,
};

/**
 * One fee to propose: the simplest plain fee that earns nearly as much as the best, when the numbers may be a little
 * wrong and the agent may decline. By default the agent must net as much as under the current contract.
 * @example recommend(text, { contract: "commission:20%" }).recommended.description
 */
export const recommend: WithFormat<RecommendOptions, Recommendation> = withFormat(recommendOperation);
