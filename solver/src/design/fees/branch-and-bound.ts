// The best fee of a union of families. A region is a range for each parameter of one family. The region with the
// highest bound is split in two, and a region whose bound is below the best fee so far is dropped. All that is done in
// doubles. It never disposes of the region around the best fee, so such regions are solved exactly by cutting planes.
// The constants decide only which of the two methods does the work, and were chosen on the benchmark's instances.
import TinyQueue from "tinyqueue";
import { hasManyCopies } from "../../agent/layout.ts";
import { limitsInForce, spend, spent, UNITS_PER_MS, withAllowance } from "../../base/budget.ts";
import { shortestDecimal } from "../../numbers/parse.ts";
import type { BestFee } from "./best-fee.ts";
import { type Extent, tighten } from "./bound.ts";
import { CuttingPlanes } from "./cutting-planes.ts";
import { type FeeProblem, unitFamily } from "./problem.ts";
import { type RoughFamily, RoughResponses, type RoughTangent, riseTo } from "./rough-responses.ts";
import { FEW_PRIZES, type FeeFamily } from "./shapes/shape.ts";

interface Region extends Extent {
  family: FeeFamily;
  /** The most that a utility in doubles is off. NaN if doubles cannot be used. */
  error: number;
  parent: Region | undefined;
  /** How often it and the regions inside it have been split, and how many new policies of the agent that has shown. */
  splits: number;
  policies: number;
  /** The fewest splits after which cutting planes are tried on it, or tried again. */
  patience: number;
  solved: boolean;
}

/**
 * A region has stalled when it has been split this often and keeps showing the same policies. It then holds few pieces
 * of the agent's utility, which is when cutting planes are quick.
 */
const STALLED = { splits: 100, splitsPerCorner: 10, splitsPerPolicy: 100 };
/** Cutting planes give up on a stalled region after this many evaluations. */
const EVALUATIONS = { perCorner: 20, perSplit: 0.3 };
/** With many parameters the vertices outgrow the evaluations. So a try also ends after this work, or as much as is done. */
const LEAST_TRY = 200 * UNITS_PER_MS;
/** They get at most this part of the work, until the gap is less than `SMALL_GAP` of the bound. */
const EXACT_PART = 0.2;
const SMALL_GAP = 1e-4;
/** A region is not split once it is this narrow, or once its bound is within `NOISE` rounding errors of the best fee. */
const NARROWEST = 1e-10;
const NOISE = 30;
/**
 * When one region is too narrow to split, those next to it soon will be too. So cutting planes solve a region around
 * them all, which is found by going back this many splits for each parameter.
 */
const WIDER = 3;
/** Scoring the best point found in doubles exactly takes at most one part in this many of the work. */
const SCORING_PARTS = 16;
/** A point that is scaled to the agent's minimum is rounded up to this many digits. */
const SCALED_DIGITS = 10;
/** The memory of a queued region together with its parent, of a policy, and of the rates of all families. */
const BYTES = { region: 800, perCorner: 16, policy: 40, tables: 8e6 };
const WORK = { step: 1200, perEnclosing: 25, perCorner: 200 };

/** A short decimal near the middle, so that a fee found there is easy to write. */
function middleOf(low: number, high: number): number {
  let scale = 1;
  while ((high - low) * scale < 4) scale *= 10;
  return Math.round(((low + high) / 2) * scale) / scale;
}

export class RegionSearch {
  readonly #problem: FeeProblem;
  readonly #best: BestFee;
  readonly #responses: RoughResponses;
  readonly #isSmall: boolean;
  readonly #unopened: FeeFamily[];
  readonly #queue = new TinyQueue<Region>([], (x, y) => y.bound - x.bound);
  readonly #policies = new Set<number>();
  readonly #rough = new Map<FeeFamily, RoughFamily>();
  #planes: { family: FeeFamily; of: CuttingPlanes } | undefined;
  /** The best point in doubles. They may break a tie wrongly, so it counts only once it is scored exactly. */
  #promising: { family: FeeFamily; point: number[]; utility: number } | undefined;
  readonly #began: number = spent();
  #nextScoring = 0;
  #exactWork = 0;

  constructor(problem: FeeProblem, families: FeeFamily[], best: BestFee) {
    this.#problem = problem;
    this.#best = best;
    this.#responses = new RoughResponses(problem);
    this.#isSmall = families.length === 1 && problem.prizes.length <= FEW_PRIZES;
    this.#unopened = families.toReversed();
  }

  /** Between steps, no fee earns more than both this and the incumbent. */
  get bound(): number {
    return this.#unopened.length > 0 ? Number.POSITIVE_INFINITY : (this.#queue.peek()?.bound ?? 0);
  }

  /** Does a little more, and tells whether the incumbent is now proven best. */
  step(): boolean {
    if (spent() >= this.#nextScoring) this.#scorePromising();
    const family = this.#unopened.pop();
    if (family) {
      this.#open(family);
      return false;
    }
    const region = this.#queue.pop();
    if (!region || region.bound < this.#best.roughUtility) return true;
    const enclosing: Region[] = [];
    for (let outer: Region | undefined = region; outer; outer = outer.parent) enclosing.push(outer);
    spend(WORK.step + WORK.perEnclosing * enclosing.length + WORK.perCorner * region.atCorners.length);
    if (!enclosing.some(({ solved }) => solved) && !this.#solveExactly(enclosing)) this.#split(enclosing);
    return false;
  }

  /** Given a region and those around it, runs cutting planes on one if they are due. Tells whether they finished. */
  #solveExactly(enclosing: Region[]): boolean {
    const [region] = enclosing;
    const { low, high, axis, bound, error, part } = region;
    const corners = region.atCorners.length;
    const gap = bound - this.#best.roughUtility;

    // The widest stalled region is tried with a limit on the evaluations. If that fails, it waits four times as long.
    const stalled = enclosing.findLast(
      ({ splits, policies, patience }) => splits >= Math.max(patience, STALLED.splitsPerPolicy * policies),
    );
    if (stalled && (gap < SMALL_GAP * bound || this.#exactWork <= EXACT_PART * (spent() - this.#began))) {
      stalled.patience = 4 * stalled.splits + STALLED.splitsPerCorner * corners;
      const before = spent();
      const evaluations = EVALUATIONS.perCorner * corners + EVALUATIONS.perSplit * stalled.splits;
      withAllowance(Math.max(LEAST_TRY, before - this.#began), () => this.#solve(stalled, evaluations));
      this.#exactWork += spent() - before;
      if (stalled.solved) return true;
    }

    // The bound divides the rounding error by e. Splitting is no use once both the gap and the change in payment across
    // the region are near that size. The test also fails where the error is NaN, since doubles are then no use at all.
    const isAboveNoise = Math.max(gap, region.paymentRange / NOISE) > (NOISE * error) / part;
    if (!isAboveNoise || high[axis] - low[axis] < NARROWEST)
      return this.#solve(enclosing[Math.min(WIDER * low.length, enclosing.length - 1)]);

    // When the queue fills its memory, regions are solved as they come, and none is added.
    const bytes = this.#queue.length * (BYTES.region + BYTES.perCorner * corners) + this.#policies.size * BYTES.policy;
    return bytes > limitsInForce().memory / 2 && this.#solve(region);
  }

  #split(enclosing: Region[]): void {
    const [region] = enclosing;
    const { low, high, axis } = region;
    const known = this.#policies.size;
    const middle = middleOf(low[axis], high[axis]);
    const bit = 1 << axis;
    // Each half shares half of its corners with the region. The other corners lie on the cut, and the lower half
    // works them out for both.
    const lower = region.atCorners.map((value, corner) => (corner & bit ? Number.NaN : value));
    this.#add({ ...region, high: high.with(axis, middle), atCorners: lower, parent: region });
    const upper = region.atCorners.map((value, corner) => (corner & bit ? value : lower[corner | bit]));
    this.#add({ ...region, low: low.with(axis, middle), atCorners: upper, parent: region });
    for (const outer of enclosing) {
      outer.splits++;
      outer.policies += this.#policies.size - known;
    }
  }

  /**
   * Queues a family's first region. That is the unit cube, less the values of a parameter which by themselves would
   * give the agent so much of the first-best surplus that the rest is below the incumbent.
   */
  #open(family: FeeFamily): void {
    const rough = this.#roughOf(family);
    const low = rough.rates.map(() => 0);
    const { error } = rough;
    const high = low.map((_, k) => {
      const isTooMuch = (end: number): boolean =>
        this.#problem.roughFirstBest - this.#responses.agentUtility(rough, low.with(k, end)) + 2 * error <
        this.#best.roughUtility;
      let end = 1;
      // No share is too much by itself if a threshold can take it back.
      while (error > 0 && !family.hasThreshold && end > NARROWEST && isTooMuch(middleOf(0, end)))
        end = middleOf(0, end);
      return end;
    });
    const atCorners = new Array<number>(2 ** low.length).fill(Number.NaN);
    const bound = Number.POSITIVE_INFINITY;
    const unbounded = { bound, part: 1 / 3, atCorners, cappedFrom: bound, axis: 0, paymentRange: 0 };
    this.#add({ ...unbounded, family, low, high, error, parent: undefined });
  }

  /** Bounds a region, and queues it unless that rules it out. */
  #add(start: Omit<Region, "splits" | "policies" | "patience" | "solved">): void {
    // With many copies each cut costs more, and trying the whole cube at once pays only for few parameters.
    const isTriedAtOnce =
      !start.parent && this.#isSmall && (start.low.length <= 2 || !hasManyCopies(this.#problem.market));
    const patience = isTriedAtOnce ? 0 : STALLED.splits + STALLED.splitsPerCorner * start.atCorners.length;
    const region = { ...start, splits: 0, policies: 0, patience, solved: false };
    if (!Number.isNaN(region.error)) this.#bound(region);
    if (!(region.bound < this.#best.roughUtility)) this.#queue.push(region);
  }

  #bound(region: Region): void {
    const { family, low, high } = region;
    const rough = this.#roughOf(family);
    const middle = low.map((from, k) => middleOf(from, high[k]));
    const centre = this.#responses.tangentAt(rough, middle);
    tighten(region, this.#problem, this.#responses, rough, centre, this.#best.roughUtility);
    // Policies with different slopes are different, and almost surely get different keys.
    this.#policies.add(centre.slopes.reduce((key, slope) => Math.SQRT2 * key + slope, 0));
    this.#consider(region, centre);
    // The best fee often has a term of 0, and may rest on a tie that occurs only then. So that is tried as well.
    const withZeros = middle.map((value, k) => low[k] && value);
    if (low.includes(0) && withZeros.some(Boolean)) this.#consider(region, this.#responses.tangentAt(rough, withZeros));
  }

  /** Keeps a point for exact scoring if it looks better than all before it. */
  #consider({ family, error }: Region, tangent: RoughTangent): void {
    const { agentMinimum, roughMinimum } = this.#problem;
    const toBeat = (): number => Math.max(this.#promising?.utility ?? 0, this.#best.roughUtility) + error;
    const keep = ({ point, agentUtility, principalUtility: utility }: RoughTangent): void => {
      if (agentUtility >= roughMinimum + error && utility > toBeat()) this.#promising = { family, point, utility };
    };
    keep(tangent);

    // Where the minimum binds, the best fee leaves the agent just that, which no centre of a region does. If this way
    // of searching has surplus enough, scale the fee along its tangent to the minimum, and look there.
    const shortfall = roughMinimum + 2 * error - tangent.agentUtility;
    if (!agentMinimum || tangent.principalUtility - shortfall <= toBeat()) return;
    const rough = this.#roughOf(family);
    const factor = (1 + shortfall / riseTo(rough, tangent.slopes, tangent.point)) * (1 + 10 ** (1 - SCALED_DIGITS));
    if (!(factor > 0 && Number.isFinite(factor))) return;
    const scaled = tangent.point.map((value, k) =>
      family.hasThreshold && k === 1 ? value : Math.min(1, Number((factor * value).toPrecision(SCALED_DIGITS))),
    );
    keep(this.#responses.tangentAt(rough, scaled));
  }

  #scorePromising(): void {
    if (!this.#promising) return;
    const before = spent();
    this.#planesOf(this.#promising.family).tryPoint(this.#promising.point.map(shortestDecimal));
    this.#promising = undefined;
    this.#nextScoring = before + SCORING_PARTS * (spent() - before);
  }

  #solve(region: Region, evaluations: number = Number.POSITIVE_INFINITY): boolean {
    const planes = this.#planesOf(region.family);
    region.solved = planes.solve(region.low.map(shortestDecimal), region.high.map(shortestDecimal), evaluations);
    return region.solved;
  }

  #roughOf(family: FeeFamily): RoughFamily {
    const known = this.#rough.get(family);
    if (known) return known;
    const rough = this.#responses.inDoubles(unitFamily(this.#problem, family));
    if (this.#rough.size * rough.rates.length * rough.rates[0].byteLength > BYTES.tables) this.#rough.clear();
    this.#rough.set(family, rough);
    return rough;
  }

  #planesOf(family: FeeFamily): CuttingPlanes {
    if (this.#planes?.family !== family)
      this.#planes = { family, of: new CuttingPlanes(this.#problem, unitFamily(this.#problem, family), this.#best) };
    return this.#planes.of;
  }
}
