import * as Plot from "@observablehq/plot";
import type { StressResult } from "exploration-contracts";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { counted, percent } from "../../format.ts";
import { Chart, COLOURS } from "../Chart.tsx";
import { HelpLink } from "../controls.tsx";
import { FigureTable } from "../FigureTable.tsx";
import { listedBoxes } from "../state/runs.ts";
import { isUncertain, type ReadSearch } from "../state/search.ts";
import { Latest, SolvedAt, Trouble } from "../status.tsx";
import { examining, useAsking } from "./requests.ts";
import type { AdvisedFee } from "./use-advice.ts";
import { sourceName, type Words } from "./words.ts";

const MOST_LISTED = 6;

function Spread({ risk, words }: { risk: AdvisedFee["risk"]; words: Words }): JSX.Element {
  const bars = risk.histogram.map((bin) => ({ ...bin, share: bin.count / risk.scenarios }));
  const draw = (): Plot.PlotOptions => ({
    height: 170,
    x: { label: "You keep" },
    y: { ticks: 3, tickFormat: "%" },
    marks: [
      Plot.rectY(bars, { x1: "from", x2: "to", y: "share", fill: COLOURS.you, insetLeft: 1 }),
      Plot.ruleX([risk.p5], { stroke: COLOURS.agent, strokeWidth: 2 }),
      Plot.ruleX([risk.mean], { stroke: COLOURS.ink, strokeWidth: 2 }),
    ],
  });
  if (risk.p5 === risk.p95 && bars.length < 2) return <p>You keep {words.about(risk.mean)} in every case.</p>;
  return (
    <Chart
      label={`In nine cases of ten you keep from about ${words.about(risk.p5)} to ${words.about(risk.p95)}.`}
      draw={draw}
      of={[risk]}
      legend={[
        ["square", COLOURS.you, `Share of ${counted(risk.scenarios, "case")}`],
        ["line", COLOURS.agent, `Bad case, ${words.about(risk.p5)}`],
        ["line", COLOURS.ink, `Average, ${words.about(risk.mean)}`],
      ]}
    />
  );
}

/** The numbers that can cost her something by being off alone, from the one with the least room. */
function Margins({ stress, draft, words }: { stress: StressResult; draft: ReadSearch; words: Words }): JSX.Element {
  const runs = useMemo(() => listedBoxes(draft, stress), [draft, stress]);
  const kept = stress.principalUtility;
  const margins = stress.sensitivity.flatMap(
    ({ box, prize, stated, stable, utilityBelow, utilityAbove, least, leastAt }) => {
      if (least.exact === kept.exact) return [];
      const source = sourceName(draft, runs[box].index);
      const result =
        prize === undefined ? undefined : runs[box].box.prizes[prize].name || `${words.result} ${prize + 1}`;
      const changes = [
        { at: stable.from.value, keeps: utilityBelow, way: "lower" },
        { at: stable.to.value, keeps: utilityAbove, way: "higher" },
      ].flatMap(({ keeps, ...change }) => (keeps && keeps.value < kept.value ? { ...change, keeps } : []));
      // Where the first change on each side helps her, the harm lies further out.
      const further = { at: leastAt.value, keeps: least, way: leastAt.value > stated.value ? "higher" : "lower" };
      const [{ at, keeps, way } = further] = changes.toSorted(
        (x, y) => Math.abs(x.at - stated.value) - Math.abs(y.at - stated.value),
      );
      const room = Math.abs(at / stated.value - 1);
      const what = result ? `What ${result} from ${source} is worth to ${words.agent}` : `The cost of ${source}`;
      const losses = [keeps, least].map(({ value }) => words.about(kept.value - value));
      return { title: what, room, figures: [room === 0 ? `any ${way}` : `${percent(room)} ${way}`, ...losses] };
    },
  );
  if (margins.length === 0) return <p>No cost or value to {words.agent} lowers what you keep by being off alone.</p>;
  return (
    <FigureTable
      class="margins"
      caption={
        margins.length > MOST_LISTED &&
        `These are the ${MOST_LISTED} with the least room, of ${margins.length} numbers that can cost you something.`
      }
      columns={["The search changes if it is", "You then lose", "At worst"]}
      rows={margins.toSorted((x, y) => x.room - y.room).slice(0, MOST_LISTED)}
    />
  );
}

interface WhatCouldBreakProps {
  draft: ReadSearch;
  words: Words;
  /** Its own risk, if it has one, counts the cases in which the agent does not sign. */
  fee: Pick<AdvisedFee, "contract"> & { risk?: AdvisedFee["risk"]; ties?: string };
  /** Warnings that are shown elsewhere. */
  known: string[];
}

export function WhatCouldBreak({ draft, words, fee, known }: WhatCouldBreakProps): JSX.Element {
  const isSupposed = !isUncertain(draft);
  const uncertainty = isSupposed ? "10%" : draft.uncertainty;
  const answers = useAsking<[StressResult], Pick<WhatCouldBreakProps, "draft" | "fee">>(
    { draft, fee },
    () => [examining("/v1/stress", draft, fee.contract, { uncertainty, ties: fee.ties })],
    0,
  );
  const { shown } = answers;
  const risk = isSupposed ? undefined : fee.risk;
  return (
    <>
      <p class="hint">
        {isSupposed && "You said that your numbers are exact. Suppose that they are up to 10% off. "}
        This is an estimate of what you keep when <HelpLink href="/model/uncertainty/">the numbers are off</HelpLink>
        {risk ? "" : `, once ${words.agent} has signed`}.
      </p>
      <Trouble answers={answers} />
      {shown && !answers.failure && (
        <Latest isCurrent={answers.fresh !== undefined}>
          <Spread risk={risk ?? shown.results[0].risk} words={words} />
          <h3>One number at a time, once {words.agent} has signed</h3>
          <Margins stress={shown.results[0]} draft={shown.context.draft} words={words} />
          {shown.results[0].warnings
            .filter((warning) => !known.includes(warning))
            .map((warning) => (
              <p class="hint" key={warning}>
                {warning}
              </p>
            ))}
          <SolvedAt of={[answers]} />
        </Latest>
      )}
    </>
  );
}
