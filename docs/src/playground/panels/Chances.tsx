import * as Plot from "@observablehq/plot";
import type { JSX } from "preact";
import { percent } from "../../format.ts";
import { Chart, COLOURS, fitted, labelMargin, MOST_BOXES } from "../Chart.tsx";
import { inOpeningOrder, type Solved } from "../solved.ts";

export function Chances({ solved }: { solved: Solved }): JSX.Element {
  const { optimal, copies } = solved;
  const rows = inOpeningOrder(optimal)
    .slice(0, MOST_BOXES)
    .map((box) => {
      const { openProbability, prizes } = optimal.boxes[box];
      return {
        box,
        opened: openProbability,
        selected: Number(prizes.reduce((sum, prize) => sum + prize.selectProbability, 0).toPrecision(12)),
      };
    });
  const draw = (width: number): Plot.PlotOptions => ({
    height: 50 + 58 * rows.length,
    marginLeft: labelMargin(width),
    marginRight: 44,
    marginTop: 4,
    marginBottom: 38,
    x: { domain: [0, 1], tickFormat: "%", ticks: 2, grid: true, label: null },
    y: {
      type: "point",
      domain: rows.map(({ box }) => box),
      label: null,
      tickSize: 0,
      tickFormat: (box: number) => fitted(copies[box].label, labelMargin(width)),
    },
    marks: (
      [
        ["opened", COLOURS.other, -9],
        ["selected", COLOURS.you, 9],
      ] as const
    ).flatMap(([field, stroke, dy]) => [
      Plot.ruleY(rows, { y: "box", x1: 0, x2: field, stroke, strokeWidth: 16, dy }),
      Plot.text(rows, { y: "box", x: field, text: (row) => percent(row[field]), textAnchor: "start", dx: 5, dy }),
    ]),
  });
  return (
    <section class="panel" aria-labelledby="chances-title">
      <h2 id="chances-title">Who gets opened and selected</h2>
      <p class="hint">
        Under the best contract, in the order of the search. The agent often stops early, so later boxes are opened
        less. {copies.length > MOST_BOXES && `The first ${MOST_BOXES} are shown.`}
      </p>
      <Chart
        label={rows
          .map(
            ({ box, opened, selected }) =>
              `${copies[box].label}: opened ${percent(opened)}, selected ${percent(selected)}.`,
          )
          .join(" ")}
        draw={draw}
        of={[solved]}
        legend={[
          ["square", COLOURS.other, "The box is opened"],
          ["square", COLOURS.you, "Its prize is selected"],
        ]}
      />
    </section>
  );
}
