// What the principal keeps at each share of the value.
import * as Plot from "@observablehq/plot";
import type { LinearResult } from "exploration-contracts";
import { COLOURS, JUMP } from "../Chart.tsx";
import { retainerOf } from "../state/fee.ts";

/** A dashed line stands at `kept`, the chart reaches up to `ceiling`, and the share `chosen` is marked. */
export function drawCurve(
  { curve = [], share, principalUtility, contract }: LinearResult,
  [kept, ceiling]: [number, number],
  chosen: number,
): Plot.PlotOptions {
  const retainer = retainerOf(contract);
  const pieces = curve.map((piece, k) => {
    const to = curve[k + 1]?.share.value ?? 1;
    return {
      from: piece.share.value,
      to,
      start: piece.principalUtility.value,
      end: (1 - to) * piece.expectedValue.value - retainer,
    };
  });
  const jumps = pieces.slice(1).map((piece, k) => ({ at: piece.from, low: pieces[k].end, high: piece.start }));
  const height =
    (1 - chosen) * (curve.findLast((piece) => piece.share.value <= chosen)?.expectedValue.value ?? 0) - retainer;
  const best = [[share.value, principalUtility.value]];
  return {
    x: { domain: [0, 1], tickFormat: "%", label: "Share of the value" },
    y: { domain: [Math.min(-retainer, kept), 1.08 * ceiling || 1], label: "You keep" },
    marks: [
      Plot.ruleY([kept], { stroke: COLOURS.other, strokeDasharray: "5 4", strokeWidth: 1.5 }),
      Plot.ruleX(jumps, { x: "at", y1: "low", y2: "high", stroke: COLOURS.you, ...JUMP }),
      Plot.link(pieces, { x1: "from", x2: "to", y1: "start", y2: "end", stroke: COLOURS.you, strokeWidth: 2.5 }),
      Plot.ruleX([chosen], { stroke: COLOURS.agent, strokeWidth: 1.5 }),
      Plot.dot(best, { r: 8, stroke: COLOURS.ink }),
      Plot.dot([[chosen, height]], { r: 4.5, fill: COLOURS.agent }),
    ],
  };
}
