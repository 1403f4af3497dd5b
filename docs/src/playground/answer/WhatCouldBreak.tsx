import * as Plot from "@observablehq/plot";
import type { StressResult } from "exploration-contracts";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { counted } from "../../format.ts";
import { Chart, COLOURS, fitted, tick } from "../Chart.tsx";
import { Latest } from "../Latest.tsx";
import type { Draft } from "../state/draft.ts";
import { runsOf } from "../state/runs.ts";
import { useAnswers } from "../state/use-answers.ts";
import { Trouble } from "../Trouble.tsx";
import { examining, isUncertain } from "./requests.ts";
import type { Advice } from "./use-advice.ts";
import { sourceName, type Words } from "./words.ts";

const MOST_BARS = 8;

function Spread({ risk, words }: { risk: Advice["risk"]; words: Words }): JSX.Element {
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
  if (risk.p5 === risk.p95 && bars.length < 2) return <p>You keep {words.about(risk.mean)} in every case.</p>;
  return (
    <Chart
      label={`In nine cases of ten you keep from about ${words.estimate(risk.p5)} to ${words.estimate(risk.p95)}.`}
      draw={draw}
      of={[risk]}
      legend={[
        ["square", COLOURS.you, `Share of ${counted(risk.scenarios, "case")}`],
        ["line", COLOURS.agent, `Bad case, ~${words.estimate(risk.p5)}`],
        ["line", COLOURS.ink, `Average, ~${words.estimate(risk.mean)}`],
      ]}
    />
  );
}

function Tornado({ stress, draft, words }: { stress: StressResult; draft: Draft; words: Words }): JSX.Element {
  const runs = useMemo(() => runsOf(draft, stress), [draft, stress]);
  const kept = stress.principalUtility;
  const harmful = stress.sensitivity.filter(({ least }) => least.exact !== kept.exact);
  const bars = harmful.slice(0, MOST_BARS).map(({ box, prize, stated, least, leastAt }, place) => {
    const source = sourceName(draft, runs[box].index);
    const result = prize === undefined ? undefined : runs[box].box.prizes[prize].name || `${words.result} ${prize + 1}`;
    const what = result ? `What ${result} from ${source} is worth to ${words.agent}` : `The cost of ${source}`;
    const isHigher = leastAt.value > stated.value;
    const change = `at ${words.about(leastAt.value)} in place of ${words.about(stated.value)}`;
    return {
      place,
      what,
      sentence: `${what}: ${change}, you keep ${words.about(least.value)}.`,
      loss: (isHigher ? 1 : -1) * (kept.value - least.value),
      colour: isHigher ? COLOURS.agent : COLOURS.other,
    };
  });
  if (bars.length === 0) return <p>No cost or value to {words.agent} lowers what you keep by being off alone.</p>;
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
      Plot.ruleY(bars, { y: "place", x1: 0, x2: "loss", stroke: "colour", strokeWidth: 14, dy: 10, title: "sentence" }),
      Plot.text(bars, { y: "place", x: 0, text: ({ what }) => fitted(what, width), dy: -8 }),
    ],
  });
  return (
    <>
      <Chart
        label={bars.map(({ sentence }) => sentence).join(" ")}
        draw={draw}
        of={[stress.sensitivity]}
        legend={[
          ["square", COLOURS.other, "If it is lower than you think"],
          ["square", COLOURS.agent, "If it is higher"],
        ]}
      />
      <p>
        {bars[0].sentence}{" "}
        {harmful.length > MOST_BARS && `The chart shows the worst ${MOST_BARS} of ${harmful.length}.`}
      </p>
    </>
  );
}

interface WhatCouldBreakProps {
  draft: Draft;
  words: Words;
  /** Its own risk, if it has one, counts the cases in which the agent does not sign. */
  fee: Pick<Advice, "contract"> & { risk?: Advice["risk"]; ties?: string };
  /** Warnings that are shown elsewhere. */
  known: string[];
}

export function WhatCouldBreak({ draft, words, fee, known }: WhatCouldBreakProps): JSX.Element {
  const isSupposed = !isUncertain(draft);
  const uncertainty = isSupposed ? "10%" : draft.uncertainty.trim() || "0";
  const request = useMemo(
    () => examining("/v1/stress", draft, fee.contract, { uncertainty, ties: fee.ties }),
    [draft, fee],
  );
  const answers = useAnswers<[StressResult], Draft>([request], draft, 0);
  const { shown } = answers;
  const risk = isSupposed ? undefined : fee.risk;
  return (
    <>
      <p class="hint">
        {isSupposed && "You said that your numbers are exact. Suppose that they are up to 10% off. "}
        This is an estimate of what you keep when <a href="/model/uncertainty/">the numbers are off</a>
        {risk ? "" : `, once ${words.agent} has signed`}.
      </p>
      <Trouble answers={answers} />
      {shown && !answers.failure && (
        <Latest isCurrent={answers.fresh !== undefined}>
          <Spread risk={risk ?? shown.results[0].risk} words={words} />
          <h3>One number at a time, once {words.agent} has signed</h3>
          <Tornado stress={shown.results[0]} draft={shown.context} words={words} />
          {shown.results[0].warnings
            .filter((warning) => !known.includes(warning))
            .map((warning) => (
              <p class="hint" key={warning}>
                {warning}
              </p>
            ))}
        </Latest>
      )}
    </>
  );
}
