import * as Plot from "@observablehq/plot";
import type { Evaluation } from "exploration-contracts";
import type { JSX } from "preact";
import { cellValue, decimal } from "../../format.ts";
import { examining } from "../answer/requests.ts";
import { Chart, COLOURS } from "../Chart.tsx";
import { HelpLink } from "../controls.tsx";
import type { Solved } from "../research/use-research.ts";
import { boxLabel } from "../state/draft.ts";
import { inOpeningOrder, type ListedBox, runHolding } from "../state/runs.ts";
import { useAnswers } from "../state/use-answers.ts";
import { SolvedAt, Trouble } from "../status.tsx";

/** The chart shows this many boxes at most: the ones that the agent reaches first. */
const MOST_BOXES = 12;

export function Caps({ solved }: { solved: Solved }): JSX.Element {
  const answers = useAnswers<[Evaluation]>([examining("/v1/evaluate", solved.draft, undefined)], undefined, 0);
  if (!answers.fresh) return <Trouble answers={answers} />;
  const [unpaid] = answers.fresh;
  const { result: paid, runs } = solved;
  // The margin is narrow, so all the copies of a box go by its name alone.
  const shortLabel = ({ box, index, count, label }: ListedBox): string =>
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
  const marksOf = (result: Evaluation, colour: string, dy: number): Plot.Markish[] => {
    const prizes = shown.flatMap((box) =>
      runs[box].box.prizes.map((prize, j) => {
        const { name, payment } = boxIn(result, box).prizes[j];
        const value = cellValue(prize.agentValue) + payment.value;
        return { box, value, chance: cellValue(prize.probability), title: `${name}: ${decimal(value)}` };
      }),
    );
    const caps = shown.map((box) => {
      const { value } = boxIn(result, box).fairCap;
      return { box, value, title: `Fair cap: ${decimal(value)}` };
    });
    const placed = { x: "value", y: "box", title: "title", dy };
    return [
      Plot.ruleY(shown, { y: (box) => box, stroke: colour, strokeOpacity: 0.3, dy }),
      Plot.dot(prizes, { ...placed, filter: "chance", r: "chance", fill: colour, fillOpacity: 0.55 }),
      Plot.dot(caps, { ...placed, symbol: "diamond2", r: 6, stroke: COLOURS.ink, strokeWidth: 1.5 }),
    ];
  };
  const draw = (width: number): Plot.PlotOptions => {
    const marginLeft = Math.min(140, Math.floor(0.36 * width));
    // A long label loses its middle, since its end may number a copy. Its width is in ems of 12 pixels.
    const fitted = { textOverflow: "ellipsis-middle", lineWidth: marginLeft / 12 } as const;
    return {
      height: 50 + 58 * shown.length,
      marginLeft,
      marginTop: 4,
      x: { grid: true, ticks: 4, label: "Value to the agent", inset: 12, zero: true },
      y: { type: "point", domain: shown, grid: false },
      r: { domain: [0, 1], range: [2, 9] },
      marks: [
        Plot.axisY(shown, { ...fitted, label: null, tickSize: 0, text: (box) => labels.get(box) }),
        marksOf(unpaid, COLOURS.other, -9),
        marksOf(paid, COLOURS.you, 9),
      ],
    };
  };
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
      <SolvedAt of={[answers]} />
    </>
  );
}
