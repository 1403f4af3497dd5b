import * as Plot from "@observablehq/plot";
import type { StressResult } from "exploration-contracts";
import type { JSX } from "preact";
import { about, cellValue, counted, decimal } from "../../format.ts";
import type { Solved } from "../answer/solved.ts";
import { isUncertain } from "../answer/use-comparison.ts";
import { Chart, COLOURS, fitted, tick } from "../Chart.tsx";
import { pathWith } from "../state/api.ts";
import type { Draft } from "../state/draft.ts";
import { useAnswers } from "../state/use-answers.ts";
import { Trouble } from "../Trouble.tsx";

const MOST_BARS = 8;

function Spread({ risk }: StressResult): JSX.Element {
  const bars = risk.histogram.map((bin) => ({ ...bin, share: bin.count / risk.scenarios }));
  const draw = (): Plot.PlotOptions => ({
    height: 170,
    marginBottom: 36,
    x: { ticks: 5, tickFormat: tick, label: "You keep", labelArrow: false },
    y: { ticks: 3, tickFormat: "%", label: null, grid: true },
    marks: [
      Plot.rectY(bars, { x1: "from", x2: "to", y: "share", fill: COLOURS.you, insetLeft: 1 }),
      Plot.ruleX([risk.p5], { stroke: COLOURS.agent, strokeWidth: 2 }),
      Plot.ruleX([risk.mean], { stroke: COLOURS.ink, strokeWidth: 2 }),
    ],
  });
  if (risk.p5 === risk.p95 && bars.length < 2) return <p>You keep {decimal(risk.mean)} in every scenario.</p>;
  return (
    <Chart
      label={`In nine scenarios of ten you keep from about ${about(risk.p5)} to ${about(risk.p95)}.`}
      draw={draw}
      of={[risk]}
      legend={[
        ["square", COLOURS.you, `Share of ${counted(risk.scenarios, "scenario")}`],
        ["line", COLOURS.agent, `Bad case, ~${about(risk.p5)}`],
        ["line", COLOURS.ink, `Average, ~${about(risk.mean)}`],
      ]}
    />
  );
}

function Tornado(stress: StressResult): JSX.Element {
  const kept = stress.principalUtility;
  const harmful = stress.sensitivity.filter(({ least }) => least.exact !== kept.exact);
  const bars = harmful.slice(0, MOST_BARS).map(({ box, prize, stated, least, leastAt }, place) => {
    const { name, prizes } = stress.boxes[box];
    const what =
      prize === undefined ? `The cost of ${name}` : `The agent's value of ${prizes[prize].name} from ${name}`;
    const isHigher = leastAt.value > stated.value;
    const words = `${what}: at ${decimal(leastAt.value)} in place of ${decimal(stated.value)}, you keep ${decimal(least.value)}.`;
    return {
      place,
      what,
      words,
      loss: (isHigher ? 1 : -1) * (kept.value - least.value),
      colour: isHigher ? COLOURS.agent : COLOURS.other,
    };
  });
  if (bars.length === 0) return <p>No cost or value to the agent lowers what you keep by being off alone.</p>;
  const widest = Math.abs(bars[0].loss);
  const draw = (width: number): Plot.PlotOptions => ({
    height: 44 + 44 * bars.length,
    marginTop: 8,
    marginBottom: 36,
    marginLeft: 14,
    marginRight: 14,
    x: {
      domain: [-widest, widest],
      ticks: 5,
      tickFormat: (loss: number) => tick(Math.abs(loss)),
      label: "What you lose",
      labelArrow: false,
      labelAnchor: "center",
    },
    y: { type: "point", domain: bars.map(({ place }) => place), axis: null },
    marks: [
      Plot.ruleY(bars, { y: "place", x1: 0, x2: "loss", stroke: "colour", strokeWidth: 14, dy: 10, title: "words" }),
      Plot.text(bars, { y: "place", x: 0, text: ({ what }) => fitted(what, width), dy: -8 }),
    ],
  });
  return (
    <>
      <Chart
        label={bars.map(({ words }) => words).join(" ")}
        draw={draw}
        of={[stress.sensitivity]}
        legend={[
          ["square", COLOURS.other, "If it is lower than you think"],
          ["square", COLOURS.agent, "If it is higher"],
        ]}
      />
      <p>
        Check this first. {bars[0].words}{" "}
        {harmful.length > MOST_BARS && `The chart shows the worst ${MOST_BARS} of ${harmful.length}.`}
      </p>
    </>
  );
}

export function Risk({ solved, draft }: { solved: Solved; draft: Draft }): JSX.Element {
  const isSupposed = !isUncertain(draft);
  const uncertainty = isSupposed ? "10%" : draft.uncertainty.trim() || "0";
  const path = pathWith("/v1/stress", { uncertainty, ties: solved.choice.ties });
  const answers = useAnswers<[StressResult]>(
    Number.isNaN(cellValue(uncertainty)) ? [] : [[path, solved.body]],
    undefined,
  );
  const { shown, failure } = answers;
  return (
    <>
      <p class="hint">
        {isSupposed && "You said that your numbers are exact. Suppose that they are up to 10% off. "}
        This is an estimate of how this fee fares across <a href="/model/uncertainty/">scenarios</a>.
      </p>
      <Trouble answers={answers} />
      {shown && !failure && (
        <>
          <Spread {...shown.results[0]} />
          <h3>One number at a time</h3>
          <Tornado {...shown.results[0]} />
          {shown.results[0].warnings
            .filter((warning) => !solved.warnings.includes(warning))
            .map((warning) => (
              <p class="hint" key={warning}>
                {warning}
              </p>
            ))}
        </>
      )}
    </>
  );
}
