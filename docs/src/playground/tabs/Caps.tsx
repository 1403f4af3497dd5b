import * as Plot from "@observablehq/plot";
import type { Evaluation } from "exploration-contracts";
import type { JSX } from "preact";
import { cellValue, decimal } from "../../format.ts";
import { examining } from "../answer/requests.ts";
import { Chart, COLOURS } from "../Chart.tsx";
import { HelpLink } from "../controls.tsx";
import { inOpeningOrder, type Solved } from "../research/solved.ts";
import { boxLabel } from "../state/draft.ts";
import { type Run, runHolding } from "../state/runs.ts";
import { useAnswers } from "../state/use-answers.ts";
import { SolvedAt, Trouble } from "../status.tsx";

/** The chart shows this many boxes at most: the ones that the agent reaches first. */
const MOST_BOXES = 12;

/** A label that fits a margin of about this many pixels. The end is kept, as it may number a copy. */
export function fitted(label: string, pixels: number): string {
  const [letters, room] = [[...label], Math.floor(pixels / 6.4)];
  return letters.length <= room ? label : `${letters.slice(0, room - 4).join("")}…${letters.slice(-3).join("")}`;
}

export function labelMargin(width: number): number {
  return Math.min(140, Math.floor(0.36 * width));
}

function CapsChart({ solved, unpaid }: { solved: Solved; unpaid: Evaluation }): JSX.Element {
  const { result: paid, runs } = solved;
  // The margin is narrow, so all the copies of a box go by its name alone.
  const shortLabel = ({ box, index, count, label }: Run): string =>
    count === cellValue(box.count) ? boxLabel(box, index) : label;
  const labels = new Map(
    inOpeningOrder(paid)
      .slice(0, MOST_BOXES)
      .map((box) => [box, shortLabel(runs[box])]),
  );
  const boxIn = (result: Evaluation, box: number): Evaluation["boxes"][number] =>
    result.boxes[runHolding(result, runs[box].first)];
  const shown = [...labels.keys()];
  const { picks } = paid.policy;
  const sides = [
    { result: unpaid, colour: COLOURS.other, dy: -9 },
    { result: paid, colour: COLOURS.you, dy: 9 },
  ];
  const draw = (width: number): Plot.PlotOptions => ({
    height: 50 + 58 * shown.length,
    marginLeft: labelMargin(width),
    marginTop: 4,
    x: { grid: true, ticks: 4, label: "Value to the agent", inset: 12, zero: true },
    y: {
      type: "point",
      domain: shown,
      ticks: shown,
      grid: false,
      tickSize: 0,
      tickFormat: (box: number) => fitted(labels.get(box) ?? "", labelMargin(width)),
    },
    r: { domain: [0, 1], range: [2, 9] },
    marks: sides.flatMap(({ result, colour, dy }) => {
      const prizes = shown.flatMap((box) =>
        runs[box].box.prizes.map((prize, j) => {
          const { name, payment } = boxIn(result, box).prizes[j];
          const value = cellValue(prize.agentValue) + payment.value;
          return { box, value, chance: cellValue(prize.probability), title: `${name}: ${decimal(value)}` };
        }),
      );
      const caps = shown.map((box) => ({ box, cap: boxIn(result, box).fairCap.value }));
      return [
        Plot.ruleY(shown, { y: (box) => box, stroke: colour, strokeOpacity: 0.3, dy }),
        Plot.dot(prizes, {
          filter: "chance",
          x: "value",
          y: "box",
          r: "chance",
          fill: colour,
          fillOpacity: 0.55,
          title: "title",
          dy,
        }),
        Plot.dot(caps, {
          x: "cap",
          y: "box",
          symbol: "diamond2",
          r: 6,
          stroke: COLOURS.ink,
          strokeWidth: 1.5,
          title: ({ cap }) => `Fair cap: ${decimal(cap)}`,
          dy,
        }),
      ];
    }),
  });
  const change = (box: number): string =>
    `${labels.get(box)}: from ${decimal(boxIn(unpaid, box).fairCap.value)} to ${decimal(paid.boxes[box].fairCap.value)}.`;
  return (
    <>
      <p class="hint">
        The agent opens the box with the highest <HelpLink href="/model/fair-caps/">fair cap</HelpLink> first, and stops
        once it holds {picks ? `${picks} prizes` : "a prize"} above every cap left. A larger dot is a likelier prize.{" "}
        {runs.length > MOST_BOXES && `The first ${MOST_BOXES} boxes are shown.`}
      </p>
      <Chart
        label={`Fair caps without and with this fee. ${shown.map(change).join(" ")}`}
        draw={draw}
        of={[solved]}
        legend={[
          ["dot", COLOURS.other, "Prizes, unpaid"],
          ["dot", COLOURS.you, "Prizes with this fee"],
          ["diamond", COLOURS.ink, "Fair cap"],
        ]}
      />
    </>
  );
}

export function Caps({ solved }: { solved: Solved }): JSX.Element {
  const answers = useAnswers<[Evaluation]>([examining("/v1/evaluate", solved.draft, undefined)], undefined, 0);
  if (!answers.fresh) return <Trouble answers={answers} />;
  return (
    <>
      <CapsChart solved={solved} unpaid={answers.fresh[0]} />
      <SolvedAt of={[answers]} />
    </>
  );
}
