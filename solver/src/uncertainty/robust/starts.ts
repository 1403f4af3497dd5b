// Contracts from which the search for a robust one sets out.
import type { Counts, Grid } from "../../design/rounding/grid.ts";
import type { Random } from "../../numbers/random.ts";

/** Factors on all of a contract's payments or shares. */
const MARKUPS: number[] = [1.05, 1.12, 1.3, 1.7];

export function withMarkups(grid: Grid, counts: Counts): Counts[] {
  return MARKUPS.map((factor) => grid.scaled(counts, factor));
}

/** Terms of any size, some of them 0. A fee has so few that this finds its other peaks. */
export function anywhere(grid: Grid, random: Random): Counts {
  const bases = grid.likelyThresholds;
  return grid.spans.map((span, k) => {
    if (random() < 0.2) return 0;
    if (grid.form.kinds[k] !== "threshold") return grid.clamp(k, span * 10 ** (-2.5 * random()));
    if (bases.length === 0) return grid.clamp(k, span * random());
    // Prices may lie close together and far from 0. The thresholds that matter are then among them or just below.
    const [first, second] = [random(), random()].map((part) => bases[Math.floor(part * bases.length)]);
    const low = Math.min(first, second);
    return grid.clamp(k, low + (3 * random() - 2) * (Math.abs(first - second) || low / 4));
  });
}
