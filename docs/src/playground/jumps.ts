// Sampled points of a function that may jump.
import * as Plot from "@observablehq/plot";
import { JUMP } from "./Chart.tsx";

export type Point = [x: number, y: number];

/**
 * Marks that join each point to the next: by a line where the function is known to be continuous between them, and
 * otherwise by a dotted step, so that no jump looks like a slope. By default the step is half way between them.
 */
export function joined(
  points: Point[],
  isContinuous: (k: number) => boolean,
  stroke: string,
  step: "step" | "step-before" = "step",
): Plot.Markish[] {
  const pairs = points
    .slice(1)
    .map(([x2, y2], k) => ({ x1: points[k][0], y1: points[k][1], x2, y2, isLine: isContinuous(k) }));
  const ends = { x1: "x1", y1: "y1", x2: "x2", y2: "y2", stroke };
  return [
    Plot.link(pairs, { ...ends, filter: "isLine", strokeWidth: 2, strokeLinecap: "round" }),
    Plot.link(pairs, { ...ends, filter: ({ isLine }) => !isLine, curve: step, ...JUMP }),
  ];
}
