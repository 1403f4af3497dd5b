// The level-path bound makes all boxes share one level at each moment, and that level may only fall (docs: "The
// level-path bound"). It is for one pick.
import { spend } from "../../../base/budget.ts";
import type { Problem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";
import type { Bound } from "./bound.ts";
import { type Form, GreedyRuns, type Piece } from "./greedy-run.ts";

const WORK = { perCell: 60, perPeak: 9, perStep: 2 };
/** A band is split only where the path spends more than this part of one cell's chance in it. */
const WORTH_SPLITTING = 0.01;
/** Rounding may delay the time at which a level is reached by this part, at most. */
const DELAY = 1e-9;

/** A stretch of a path, with the level that it pays and the run that it follows. It ends at the time `until`. */
export interface Stretch {
  level: number;
  run: Piece[];
  until: number;
}

export interface Path {
  /** No ranking of the unranked prizes earns more, for each unit of the chance that the search reaches them. */
  bound: number;
  stretches: Stretch[];
}

export interface PathTask {
  unranked: Unranked;
  /** The highest level that is left. */
  level: number;
  form: Form;
  cells: number;
  /** The work ends early once the bound is below this. */
  needed: number;
  /** An earlier path. The bound holds with any, and is the lower the nearer that is to the best. */
  guide?: Stretch[];
}

/** Cell k lasts from `times[k]` to `times[k + 1]`, and the search ends in it with `chances[k]`. */
interface Cells {
  times: number[];
  chances: number[];
  slopes: number[];
  /** The integral of the slopes' lines. */
  base: number;
}

/** Neighbouring levels that are taken as one: it has the run of the highest, and pays the lowest. */
interface Band {
  low: number;
  high: number;
  run: Piece[];
  /** For each cell, the most by which the run is above a line with the cell's slope. */
  peaks: number[];
  /** 1 for each cell in which the best path through this band and the lower ones is in this one. */
  isTaken: Uint8Array;
}

/** Cells are short where the search is likely to end. The chance of passing the last is (count + 1) to the power -4. */
const timeAt = (cell: number, count: number): number => -4 * Math.log1p(-cell / (count + 1));
const reachAt = (cell: number, count: number): number => (1 - cell / (count + 1)) ** 4;

/** Each cell takes the slope that the guide has in its middle. */
function cellsAlong(guide: Stretch[], count: number): Cells {
  spend(WORK.perCell * count);
  const cells: Cells = { times: [0], chances: [], slopes: [], base: 0 };
  for (let k = 0, stretch = 0, piece = 0; k < count; k++) {
    const [start, end] = [cells.times[k], timeAt(k + 1, count)];
    const middle = (start + end) / 2;
    for (; guide[stretch].until < middle && stretch + 1 < guide.length; piece = 0) stretch++;
    const { run } = guide[stretch];
    while (piece + 1 < run.length && run[piece + 1].time < middle) piece++;
    const chance = reachAt(k, count) - reachAt(k + 1, count);
    cells.times.push(end);
    cells.chances.push(chance);
    cells.slopes.push(run[piece].index);
    cells.base += run[piece].index * (chance - (end - start) * reachAt(k + 1, count));
  }
  return cells;
}

/** A run is concave, so its peak in a cell is where its index falls to the cell's slope, or else at an end. */
function peaksOf(run: Piece[], { times, slopes }: Cells): number[] {
  spend(WORK.perPeak * slopes.length);
  const peaks = slopes.map(() => Number.NEGATIVE_INFINITY);
  for (let k = 0, n = 0; k < slopes.length && run.length > 0; k++) {
    const [start, end] = [times[k], times[k + 1]];
    if (run[0].time > end * (1 + DELAY)) continue;
    while (n + 1 < run.length && run[n + 1].time <= (run[n].index > slopes[k] ? end : start)) n++;
    const { time, total, index } = run[n];
    const at = Math.max(time, index > slopes[k] ? end : start);
    peaks[k] = total + index * (at - time) - slopes[k] * (at - start);
  }
  return peaks;
}

export class LevelPaths {
  readonly #problem: Problem;
  readonly #runs: GreedyRuns;
  readonly #highestWorth: number;

  constructor(problem: Problem) {
    this.#problem = problem;
    this.#runs = new GreedyRuns(problem);
    this.#highestWorth = problem.worth.reduce((most, worth) => Math.max(most, worth), 0);
  }

  /** Starts with all levels in one band, and splits the bands on the best path until it lies on single levels. */
  best({ unranked, level, form, cells: count, needed, guide }: PathTask): Path {
    const horizon = timeAt(count, count);
    const runOn = (high: number): Piece[] => this.#runs.on(high, unranked, form, horizon * (1 + DELAY));
    const top = runOn(level);
    const cells = cellsAlong(guide ?? [{ level, run: top, until: horizon }], count);
    const bandOf = (low: number, high: number, run: Piece[]): Band => {
      return { low, high, run, peaks: peaksOf(run, cells), isTaken: new Uint8Array(count) };
    };
    const beyond = cells.base + this.#margin(count, horizon);
    const bands = [bandOf(0, level, top)];
    for (;;) {
      const bound = this.#bestValue(bands, cells) + beyond;
      const stretches: Stretch[] = [];
      let isFine = true;
      for (let b = bands.length - 1, k = 0; k < count; b--) {
        const band = bands[b];
        const first = k;
        while (k < count && band.isTaken[k]) k++;
        if (k === first) continue;
        stretches.push({ level: band.low, run: band.run, until: cells.times[k] });
        const chance = reachAt(first, count) - reachAt(k, count);
        if (band.low === band.high || chance * count < WORTH_SPLITTING || bound < needed) continue;
        const middle = (band.low + band.high) >> 1;
        bands.splice(b, 0, bandOf(band.low, middle, runOn(middle)));
        band.low = middle + 1;
        isFine = false;
      }
      if (isFine) return { bound, stretches };
    }
  }

  /** The most that a falling path collects of the bands' peaks, less their levels. It also fills in `isTaken`. */
  #bestValue(bands: Band[], { chances }: Cells): number {
    spend(WORK.perStep * bands.length * chances.length);
    // This is the most that can be collected from each cell on, in the bands so far.
    const ahead = chances.map(() => Number.NEGATIVE_INFINITY);
    for (const { low, peaks, isTaken } of bands) {
      const paid = this.#problem.height[low];
      for (let k = chances.length - 1, later = 0; k >= 0; k--) {
        const value = later + chances[k] * (peaks[k] - paid);
        isTaken[k] = Number(value > ahead[k]);
        if (value > ahead[k]) ahead[k] = value;
        later = ahead[k];
      }
    }
    return ahead[0];
  }

  /** What the time past the last cell can add, and a bound on the rounding error (docs: "Rounding"). */
  #margin(count: number, horizon: number): number {
    const { market, widest } = this.#problem;
    const rounding = 32 * (market.prizeCount + count) * (widest + 1) * Number.EPSILON;
    return (reachAt(count, count) + rounding) * (horizon + 1) * this.#highestWorth;
  }
}

/** At a node, this bound repays its cost only with several `boxes`, of which the `widest` has many prizes. */
const AT_NODES = { boxes: 4, widest: 12, cells: 128 };

export function levelPathBound(problem: Problem): Bound | undefined {
  if (problem.market.boxCount < AT_NODES.boxes || problem.widest < AT_NODES.widest) return undefined;
  const paths = new LevelPaths(problem);
  return ({ unranked, level, reach, needed }) => {
    const { bound } = paths.best({ unranked, level, form: "pooled", cells: AT_NODES.cells, needed: needed / reach });
    return { ahead: reach * bound };
  };
}
