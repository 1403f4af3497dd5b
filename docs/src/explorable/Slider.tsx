import * as Plot from "@observablehq/plot";
import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { Chart, COLOURS, JUMP, tick } from "../playground/Chart.tsx";
import type { Explorable } from "./positions.ts";

const PALETTE = [COLOURS.you, COLOURS.agent, COLOURS.other, COLOURS.ink];

function drawSeries(
  { positions, isShare }: Explorable,
  { quantity, series }: Explorable["charts"][number],
  at: number,
): Plot.PlotOptions {
  return {
    height: 170,
    marginBottom: 24,
    x: { tickFormat: isShare ? "%" : tick },
    y: { ticks: 4, zero: true, label: quantity },
    marks: [
      Plot.ruleX([positions[at].value], { stroke: COLOURS.other, strokeDasharray: "4 3" }),
      ...series.flatMap(({ heights, jumps }, k) => {
        const points = heights.map((height, i) => [positions[i].value, height]);
        // A point with no height breaks the line.
        const pieces = points.flatMap((point, i) => {
          const jump = jumps.find(({ step }) => step === i);
          return jump ? [point, ...[jump.from, Number.NaN, jump.to].map((height) => [jump.value, height])] : [point];
        });
        // Where two series coincide, the thinner one shows on top.
        const isThick = k === 0 && series.length > 1;
        return [
          Plot.line(pieces, { stroke: PALETTE[k], strokeWidth: isThick ? 4 : 2 }),
          Plot.ruleX(jumps, { x: "value", y1: "from", y2: "to", stroke: PALETTE[k], ...JUMP }),
          Plot.dot([points[at]], { fill: PALETTE[k], r: isThick ? 6 : 4 }),
        ];
      }),
    ],
  };
}

function drawArea({ steps, caps }: NonNullable<Explorable["area"]>, at: number): Plot.PlotOptions {
  const cap = caps[at];
  const shaded = steps.slice(0, -1).flatMap(([from, chance], k) => {
    const [to] = steps[k + 1];
    return to > cap ? [{ from: Math.max(from, cap), to, chance }] : [];
  });
  return {
    x: { label: "Value to the agent" },
    y: { domain: [0, 1], tickFormat: "%", label: "Chance of finding more" },
    marks: [
      Plot.rectY(shaded, { x1: "from", x2: "to", y: "chance", fill: COLOURS.you }),
      Plot.line(steps, { curve: "step-after", stroke: COLOURS.ink, strokeWidth: 2 }),
      Plot.ruleX([cap], { stroke: COLOURS.agent, strokeWidth: 2 }),
    ],
  };
}

export default function Slider(figure: Explorable): JSX.Element {
  const { control, positions, charts, area } = figure;
  const [at, setAt] = useState(figure.start);
  const id = useId();
  const { label, sentence } = positions[at];
  return (
    <>
      <div class="movable stack needs-script">
        {area && (
          <Chart
            label="The chance that the prize is above each value, shaded to the right of the fair cap."
            draw={() => drawArea(area, at)}
            of={[at]}
            legend={[
              ["square", COLOURS.you, "An area equal to the cost"],
              ["line", COLOURS.agent, "The fair cap"],
            ]}
          />
        )}
        {charts.map((chart) => (
          <Chart
            key={chart.quantity}
            label={`${chart.quantity}, against the slider. The sentence below gives the figures.`}
            draw={() => drawSeries(figure, chart, at)}
            of={[at]}
            legend={chart.series.length > 1 ? chart.series.map(({ name }, k) => ["dot", PALETTE[k], name]) : undefined}
          />
        ))}
        <input
          type="range"
          id={id}
          min={0}
          max={positions.length - 1}
          value={at}
          aria-valuetext={label}
          onInput={(event) => setAt(event.currentTarget.valueAsNumber)}
        />
      </div>
      <p aria-live="polite">
        <label for={id}>
          <strong>
            {control}: {label}.
          </strong>
        </label>{" "}
        {sentence}
      </p>
    </>
  );
}
