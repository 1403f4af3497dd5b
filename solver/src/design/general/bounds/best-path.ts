// The best falling path through the greedy runs of all levels, found in cells of time (docs: "The level-path bound").
import { spend } from "../../../base/budget.ts";
import type { GeneralProblem } from "../problem/problem.ts";
import type { Unranked } from "../problem/unranked.ts";
import { greedyRunsOf, type Piece, type RunForm } from "./greedy-run.ts";

const WORK = { run: 600, perBox: 120, perPrize: 16, perPiece: 40, perCell: 60, perPeak: 9, perStep: 2 };
/** A band is split only where the path spends more than this part of one cell's chance in it. */
const WORTH_SPLITTING = 1e-3;
/** Nor is it split once there are as many bands as cells, or they have this many peaks, which take 9 bytes each. */
const MOST_PEAKS = 500_000;
/** Rounding may delay the time at which a level is reached by this part, at most. */
const DELAY = 1e-9;

/** A stretch of a path, with the level that it pays and the pieces that it follows. It ends at the time `until`. */
export interface Stretch {
  level: number;
  run: Piece[];
  until: number;
}

export interface Path {
  /** No ranking of the unranked prizes earns more, for each unit of the chance that the search reaches them. */
  bound: number;
  /** There are none if the bound is below what is needed. */
  stretches: Stretch[];
  /** A ranking that earns what is needed leaves the highest level between these times. */
  earliest: number;
  latest: number;
}

export interface PathTask {
  unranked: Unranked;
  /** The highest level that is left. */
  level: number;
  form: RunForm;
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

/** For each cell, the most that a falling path in these bands collects from there on. It also fills in `isTaken`. */
function aheadIn(bands: Band[], { chances }: Cells, height: Float64Array): number[] {
  spend(WORK.perStep * bands.length * chances.length);
  const ahead = [...chances.map(() => Number.NEGATIVE_INFINITY), 0];
  for (const { low, peaks, isTaken } of bands) {
    const paid = height[low];
    for (let k = chances.length - 1; k >= 0; k--) {
      const value = ahead[k + 1] + chances[k] * (peaks[k] - paid);
      isTaken[k] = Number(value > ahead[k]);
      if (value > ahead[k]) ahead[k] = value;
    }
  }
  return ahead;
}

/** The times between which a path can leave the highest band and still earn what is needed, widened to whole cells. */
function windowOf(
  bands: Band[],
  cells: Cells,
  height: Float64Array,
  needed: number,
): Pick<Path, "earliest" | "latest"> {
  const { low, peaks } = bands[bands.length - 1];
  let collected = 0;
  const canLeave = aheadIn(bands.slice(0, -1), cells, height).map((ahead, k) => {
    if (k > 0) collected += cells.chances[k - 1] * (peaks[k - 1] - height[low]);
    return collected + ahead >= needed;
  });
  return {
    earliest: cells.times[canLeave.indexOf(true) - 1] ?? 0,
    latest: cells.times[canLeave.lastIndexOf(true) + 1] ?? Number.POSITIVE_INFINITY,
  };
}

/** The highest level starts as one band and the others as another. The bands on the best path are then split. */
export function bestPathsOf(problem: GeneralProblem): (task: PathTask) => Path {
  const { market, widest, height, highestWorth } = problem;
  const greedyRun = greedyRunsOf(problem);
  return ({ unranked, level, form, cells: count, needed, guide }) => {
    const horizon = timeAt(count, count);
    const runOn = (high: number, until = horizon): Piece[] => {
      const run = greedyRun(high, unranked, form, until * (1 + DELAY));
      spend(WORK.run + WORK.perBox * market.boxCount + WORK.perPrize * market.prizeCount + WORK.perPiece * run.length);
      return run;
    };
    const top = runOn(level);
    const cells = cellsAlong(guide ?? [{ level, run: top, until: horizon }], count);
    const bandOf = (low: number, high: number, run = runOn(high)): Band => {
      return { low, high, peaks: peaksOf(run, cells), isTaken: new Uint8Array(count) };
    };
    // The bound adds three things to the peaks: the slopes' lines, the time past the last cell, and the rounding error.
    const rounding = 32 * (market.prizeCount + count) * (widest + 1) * Number.EPSILON;
    const added = cells.base + (reachAt(count, count) + rounding) * (horizon + 1) * highestWorth;
    const bands = [...(level > 0 ? [bandOf(0, level - 1)] : []), bandOf(level, level, top)];
    for (;;) {
      const bound = aheadIn(bands, cells, height)[0] + added;
      const visits: { band: Band; from: number; until: number }[] = [];
      const before = bands.length;
      const maySplit = bound >= needed && before < Math.min(count, MOST_PEAKS / count);
      for (let b = bands.length - 1, k = 0; k < count; b--) {
        const band = bands[b];
        const first = k;
        while (k < count && band.isTaken[k]) k++;
        if (k === first) continue;
        visits.push({ band, from: cells.times[first], until: cells.times[k] });
        const chance = reachAt(first, count) - reachAt(k, count);
        if (band.low === band.high || chance * count < WORTH_SPLITTING || !maySplit) continue;
        const middle = (band.low + band.high) >> 1;
        bands.splice(b, 0, bandOf(band.low, middle));
        band.low = middle + 1;
      }
      if (bands.length > before) continue;
      // A run can be as long as the instance, so the bands do not keep theirs, and a stretch keeps only its own part.
      const stretches = (bound < needed ? [] : visits).map(({ band, from, until }) => {
        const run = band.high === level ? top : runOn(band.high, until);
        return { level: band.low, run: run.filter((_, n) => !(run[n + 1]?.time < from)), until };
      });
      return { bound, stretches, ...windowOf(bands, cells, height, needed - added) };
    }
  };
}
