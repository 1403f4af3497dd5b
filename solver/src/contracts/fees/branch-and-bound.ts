// The best fee of a union of linear families. Boxes of parameters, here called regions, are split and pruned in
// doubles, highest bound first. What splitting cannot dispose of is solved exactly by cutting planes. The constants
// decide only which of the two does the work, and were chosen on the benchmark's families.
import TinyQueue from "tinyqueue";
import { limitsInForce, spend, spent } from "../../budget.ts";
import { shortestDecimal } from "../../numbers/parse.ts";
import { type Bounded, Bounds, type RoughRates, roughRates } from "./bound.ts";
import { CuttingPlanes } from "./cutting-planes.ts";
import type { Incumbent } from "./incumbent.ts";
import { type Problem, unitFamily } from "./problem.ts";
import { type Family, FEW_PRIZES } from "./shape.ts";

interface Region extends Bounded {
  family: Family;
  low: number[];
  high: number[];
  /** Of the doubles. NaN if they cannot be used. */
  error: number;
  parent: Region | undefined;
  /** Within this region so far: the splits made, and the policies first met. */
  splits: number;
  policies: number;
  /** The fewest splits after which cutting planes are tried, or tried again. */
  patience: number;
  solved: boolean;
}

/** A region has stalled when it has been split this often, and keeps showing the same policies. */
const STALLED = { splits: 100, splitsPerCorner: 10, splitsPerPolicy: 100 };
/** Cutting planes then get this many evaluations. */
const EVALUATIONS = { perCorner: 20, perSplit: 0.3 };
/** They take at most this part of the work, until the gap is down to the second figure. */
const [EXACT_PART, SMALL_GAP] = [0.2, 1e-4];
/** Splitting ends at this width, or when the gap, and much of the swing, are within this many errors of the doubles. */
const [NARROWEST, NOISE] = [1e-10, 30];
/** The region then solved is this many splits wider for each parameter, to take in neighbours that would end alike. */
const WIDER = 3;
/** Scoring a promising point exactly takes at most one part in this many of the work. */
const SCORING_PARTS = 16;
/** A queued region and the one that it was split from, and the tables of all families. */
const BYTES = { region: 800, perCorner: 16, policy: 40, tables: 8e6 };
const WORK = { step: 1200, perEnclosing: 25 };

/** A short decimal near the middle, so that a fee found there is easy to write. */
function middleOf(low: number, high: number): number {
  let scale = 1;
  while ((high - low) * scale < 4) scale *= 10;
  return Math.round(((low + high) / 2) * scale) / scale;
}

export class BranchAndBound {
  readonly #problem: Problem;
  readonly #best: Incumbent;
  readonly #bounds: Bounds;
  readonly #isSmall: boolean;
  readonly #unopened: Family[];
  readonly #queue = new TinyQueue<Region>([], (x, y) => y.bound - x.bound);
  readonly #policies = new Set<number>();
  readonly #rates = new Map<Family, RoughRates>();
  #planes: { family: Family; of: CuttingPlanes } | undefined;
  /** The best point in doubles. They may break a tie wrongly, so it counts only once it is scored exactly. */
  #promising: { family: Family; point: number[]; utility: number } | undefined;
  readonly #began: number = spent();
  #nextScoring = 0;
  #exactWork = 0;

  constructor(problem: Problem, families: Family[], best: Incumbent) {
    this.#problem = problem;
    this.#best = best;
    this.#bounds = new Bounds(problem);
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
    spend(WORK.step + WORK.perEnclosing * enclosing.length);
    if (!enclosing.some(({ solved }) => solved) && !this.#solveExactly(enclosing)) this.#split(enclosing);
    return false;
  }

  /** Given a region and those around it, tells whether cutting planes were due on one of them, and finished. */
  #solveExactly(enclosing: Region[]): boolean {
    const [region] = enclosing;
    const { low, high, axis, bound, error, part } = region;
    const corners = region.atCorners.length;
    const gap = bound - this.#best.roughUtility;
    const stalled = enclosing.findLast(
      ({ splits, policies, patience }) => splits >= Math.max(patience, STALLED.splitsPerPolicy * policies),
    );
    if (stalled && (gap < SMALL_GAP * bound || this.#exactWork <= EXACT_PART * (spent() - this.#began))) {
      stalled.patience = 4 * stalled.splits + STALLED.splitsPerCorner * corners;
      const before = spent();
      const isSolved = this.#solve(stalled, EVALUATIONS.perCorner * corners + EVALUATIONS.perSplit * stalled.splits);
      this.#exactWork += spent() - before;
      if (isSolved) return true;
    }
    // With no error bound the first test holds at once.
    if (!(Math.max(gap, region.swing / NOISE) > (NOISE * error) / part) || high[axis] - low[axis] < NARROWEST)
      return this.#solve(enclosing[Math.min(WIDER * low.length, enclosing.length - 1)]);
    const bytes = this.#queue.length * (BYTES.region + BYTES.perCorner * corners) + this.#policies.size * BYTES.policy;
    return bytes > limitsInForce().memory / 2 && this.#solve(region);
  }

  #split(enclosing: Region[]): void {
    const [region] = enclosing;
    const { low, high, axis } = region;
    const [known, middle, bit] = [this.#policies.size, middleOf(low[axis], high[axis]), 1 << axis];
    // Each half keeps one face of the region, and the second takes the new face from the first.
    const lower = region.atCorners.map((value, corner) => (corner & bit ? Number.NaN : value));
    this.#add({ ...region, high: high.with(axis, middle), atCorners: lower, parent: region });
    const upper = region.atCorners.map((value, corner) => (corner & bit ? value : lower[corner | bit]));
    this.#add({ ...region, low: low.with(axis, middle), atCorners: upper, parent: region });
    for (const outer of enclosing) {
      outer.splits++;
      outer.policies += this.#policies.size - known;
    }
  }

  /** Queues a family's first region: the unit cube, cut down where the agent alone would get too much. */
  #open(family: Family): void {
    const rates = this.#ratesOf(family);
    const low = rates.map(() => 0);
    const error = this.#bounds.errorOf(rates);
    const high = low.map((_, k) => {
      const isTooMuch = (end: number): boolean =>
        this.#bounds.surplusLeft(rates, low.with(k, end), error) < this.#best.roughUtility;
      let end = 1;
      while (error > 0 && end > NARROWEST && isTooMuch(middleOf(0, end))) end = middleOf(0, end);
      return end;
    });
    const atCorners = new Array<number>(2 ** low.length).fill(Number.NaN);
    const unbounded = { bound: Number.POSITIVE_INFINITY, part: 1 / 3, atCorners, axis: 0, swing: 0 };
    this.#add({ ...unbounded, family, low, high, error, parent: undefined });
  }

  #add(start: Omit<Region, "splits" | "policies" | "patience" | "solved">): void {
    const { family, low, high, error, parent } = start;
    const exceeds = (from: number[], to: number[]): boolean | undefined =>
      family.atMost?.some(([lesser, greater]) => from[lesser] > to[greater]);
    if (exceeds(low, high)) return;
    let bounded: Bounded = start;
    if (!Number.isNaN(error)) {
      const rates = this.#ratesOf(family);
      const tangent = this.#bounds.tangentAt(
        rates,
        low.map((from, k) => middleOf(from, high[k])),
      );
      this.#policies.add(tangent.slopes.reduce((key, slope) => Math.SQRT2 * key + slope, 0));
      // The best fee often leaves a term out, and may rest on ties that only then occur.
      const onFace = tangent.point.map((middle, k) => low[k] && middle);
      const others = low.includes(0) && onFace.some(Boolean) ? [this.#bounds.tangentAt(rates, onFace)] : [];
      for (const { point, principalUtility: utility } of [tangent, ...others]) {
        if (
          !exceeds(point, point) &&
          utility > Math.max(this.#promising?.utility ?? 0, this.#best.roughUtility) + error
        )
          this.#promising = { family, point, utility };
      }
      bounded = this.#bounds.over(rates, [low, high], tangent, error, start, this.#best.roughUtility);
    }
    const { bound, part, atCorners, swing } = bounded;
    // Where the region reaches outside the family, only splitting the wider of the two parameters cuts that part off.
    const crossed = family.atMost?.find(([lesser, greater]) => high[lesser] > low[greater]);
    const [first, second] = crossed ?? [bounded.axis, bounded.axis];
    const axis = high[first] - low[first] > high[second] - low[second] ? first : second;
    if (bound < this.#best.roughUtility) return;
    const patience = !parent && this.#isSmall ? 0 : STALLED.splits + STALLED.splitsPerCorner * atCorners.length;
    this.#queue.push({
      bound,
      part,
      atCorners,
      axis,
      swing,
      family,
      low,
      high,
      error,
      parent,
      splits: 0,
      policies: 0,
      patience,
      solved: false,
    });
  }

  #scorePromising(): void {
    if (!this.#promising) return;
    const before = spent();
    this.#planesOf(this.#promising.family).tryPoint(this.#promising.point.map(shortestDecimal));
    this.#promising = undefined;
    this.#nextScoring = before + SCORING_PARTS * (spent() - before);
  }

  #solve(region: Region, evaluations: number = Number.POSITIVE_INFINITY): boolean {
    const [low, high] = [region.low, region.high].map((corner) => corner.map(shortestDecimal));
    region.solved = this.#planesOf(region.family).solve(low, high, evaluations);
    return region.solved;
  }

  #ratesOf(family: Family): RoughRates {
    const known = this.#rates.get(family);
    if (known) return known;
    const rates = roughRates(unitFamily(this.#problem, family));
    if (this.#rates.size * rates.length * rates[0].byteLength > BYTES.tables) this.#rates.clear();
    this.#rates.set(family, rates);
    return rates;
  }

  #planesOf(family: Family): CuttingPlanes {
    if (this.#planes?.family !== family)
      this.#planes = { family, of: new CuttingPlanes(this.#problem, unitFamily(this.#problem, family), this.#best) };
    return this.#planes.of;
  }
}
