import * as Plot from "@observablehq/plot";
import type { JSX } from "preact";
import { decimal } from "../../format.ts";
import { Amount } from "../Amount.tsx";
import { Chart, COLOURS } from "../Chart.tsx";
import type { Solved } from "../research/use-research.ts";

export function Surplus({ solved }: { solved: Solved }): JSX.Element {
  const { firstBest, choices, choice, result } = solved;
  const splits = choices.flatMap(({ id, title, stated }) => {
    const { principalUtility, agentUtility } = id === choice.id ? result : stated;
    const isShown = [choice.id, "today", "optimum"].includes(id);
    return isShown ? [{ title, you: principalUtility.value, agent: agentUtility.value }] : [];
  });
  const total = Math.max(firstBest?.value ?? 0, ...splits.map(({ you, agent }) => you + agent));
  const parts = splits.flatMap(({ title, you, agent }) => [
    { title, from: 0, to: you, colour: COLOURS.you },
    { title, from: you, to: you + agent, colour: COLOURS.agent },
    { title, from: you + agent, to: Math.max(you + agent, firstBest?.value ?? 0), colour: COLOURS.other },
  ]);
  const draw = (width: number): Plot.PlotOptions => ({
    height: 40 + 84 * splits.length,
    marginLeft: 4,
    marginRight: 12,
    marginTop: 10,
    x: { domain: [Math.min(0, ...splits.map(({ you }) => you)), total || 1] },
    y: { domain: splits.map(({ title }) => title), axis: null, grid: false, padding: 0.5 },
    marks: [
      Plot.barX(parts, { y: "title", x1: "from", x2: "to", fill: "colour", stroke: COLOURS.paper }),
      Plot.text(splits, {
        y: "title",
        x: 0,
        text: "title",
        textAnchor: "start",
        dy: -30,
        fontSize: 13,
        fontWeight: 600,
      }),
      Plot.text(
        parts.filter(({ from, to }) => (Math.abs(to - from) / total) * width > 8 * decimal(to - from).length + 8),
        {
          y: "title",
          x: ({ from, to }) => (from + to) / 2,
          text: ({ from, to }) => decimal(Number((to - from).toPrecision(12))),
          fill: COLOURS.paper,
          fontWeight: 600,
        },
      ),
    ],
  });
  return (
    <>
      {firstBest && (
        <p class="hint">
          With no conflict of interest, the search would be worth <Amount of={firstBest} /> to the two of you together.
        </p>
      )}
      <Chart
        label={splits
          .map(({ title, you, agent }) => `${title}: you ${decimal(you)}, the agent ${decimal(agent)}.`)
          .join(" ")}
        draw={draw}
        of={[solved]}
        legend={[
          ["square", COLOURS.you, "You"],
          ["square", COLOURS.agent, "The agent, after costs"],
          ["square", COLOURS.other, "Lost to the wrong search"],
        ]}
      />
    </>
  );
}
