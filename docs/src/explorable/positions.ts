import type { Quantity } from "exploration-contracts";
import { term } from "../format.ts";
import { type Jump, jumpsOf } from "./jumps.ts";

/** A figure with one slider. Every position is solved when the site is built, so moving it needs no request. */
export interface Explorable {
  /** What the slider sets. */
  control: string;
  /** The position that the page starts at, which is all that shows without JavaScript. */
  start: number;
  positions: { value: number; label: string; sentence: string }[];
  isShare?: boolean;
  /** Charts against the slider's value. Each series has one height for each position. */
  charts: { quantity: string; series: { name: string; heights: number[]; jumps: Jump[] }[] }[];
  /** For a fair cap: the chance that the prize is above each value, and the cap at each position. */
  area?: { steps: [value: number, chance: number][]; caps: number[] };
}

/** What a figure shows at one value: a sentence, and for each chart the height of each series. */
export type Shown = [sentence: string, charts: Record<string, Record<string, Pick<Quantity, "value">>>];

/** Whole numbers: the slider's first and last value, its step, and where it starts. */
export type SliderRange = [from: number, to: number, step: number, start: number];

interface SliderSettings {
  /** The values are percentages. */
  isShare?: boolean;
  /** The values are counts, so there is nothing between two steps. */
  isCount?: boolean;
}

/** Solves every position of a slider. Unless they are counts, values between them are tried too, to find the jumps. */
export function solvePositions(
  control: string,
  [from, to, step, start]: SliderRange,
  { isShare, isCount }: SliderSettings,
  shownAt: (value: number) => Shown,
): Explorable {
  const values = Array.from({ length: (to - from) / step + 1 }, (_, k) => from + k * step);
  const shown = values.map(shownAt);
  const onAxis = (value: number): number => (isShare ? value / 100 : value);
  const charts = Object.entries(shown[0][1]).map(([quantity, series]) => ({
    quantity,
    series: Object.keys(series).map((name) => {
      const heightIn = ([, charts]: Shown): number => Number(charts[quantity][name].value.toPrecision(6));
      const heights = shown.map(heightIn);
      const jumps = isCount ? [] : jumpsOf(values, heights, (value) => heightIn(shownAt(value)));
      return { name, heights, jumps: jumps.map((jump) => ({ ...jump, value: onAxis(jump.value) })) };
    }),
  }));
  const positions = values.map((value, k) => ({
    value: onAxis(value),
    label: isShare ? `${value}%` : term(String(value)),
    sentence: shown[k][0],
  }));
  return { control, isShare, start: (start - from) / step, positions, charts };
}
