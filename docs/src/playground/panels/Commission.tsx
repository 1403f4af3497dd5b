import * as Plot from "@observablehq/plot";
import type { Evaluation, LinearResult } from "exploration-contracts";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { commission, decimal } from "../../format.ts";
import { Amount } from "../Amount.tsx";
import { Chart, COLOURS, tick } from "../Chart.tsx";
import { orderInWords, type Solved } from "../solved.ts";
import { type Copy, documentOf } from "../state/draft.ts";
import { useAnswers } from "../state/use-answers.ts";
import { Trouble } from "../Trouble.tsx";

/** Beyond this many prizes the curve has so many pieces that it is fetched only on request. */
const MANY_PRIZES = 200;
const STEPS = 1000;

function drawCurve(
  { curve = [], share, principalUtility }: LinearResult,
  ceiling: number,
  chosen: number,
): Plot.PlotOptions {
  const pieces = curve.map((piece, k) => {
    const to = curve[k + 1]?.share.value ?? 1;
    return {
      from: piece.share.value,
      to,
      start: piece.principalUtility.value,
      end: (1 - to) * piece.expectedValue.value,
    };
  });
  const jumps = pieces.slice(1).map((piece, k) => ({ at: piece.from, low: pieces[k].end, high: piece.start }));
  const height = (1 - chosen) * (curve.findLast((piece) => piece.share.value <= chosen)?.expectedValue.value ?? 0);
  const best = [[share.value, principalUtility.value]];
  return {
    height: 250,
    marginLeft: 46,
    marginTop: 26,
    marginBottom: 36,
    x: { domain: [0, 1], tickFormat: "%", ticks: 5, label: "Commission", labelArrow: false },
    y: {
      domain: [0, 1.08 * ceiling || 1],
      grid: true,
      ticks: 5,
      tickFormat: tick,
      label: "You keep",
      labelArrow: false,
    },
    marks: [
      Plot.ruleY([ceiling], { stroke: COLOURS.other, strokeDasharray: "5 4", strokeWidth: 1.5 }),
      Plot.ruleX(jumps, { x: "at", y1: "low", y2: "high", stroke: COLOURS.you, strokeDasharray: "2 2" }),
      Plot.link(pieces, { x1: "from", x2: "to", y1: "start", y2: "end", stroke: COLOURS.you, strokeWidth: 2.5 }),
      Plot.ruleX([chosen], { stroke: COLOURS.agent, strokeWidth: 1.5 }),
      Plot.dot(best, { r: 8, stroke: COLOURS.ink }),
      Plot.dot([[chosen, height]], { r: 4.5, fill: COLOURS.agent }),
    ],
  };
}

export function Commission({ solved }: { solved: Solved }): JSX.Element {
  const { linear, optimal, draft, copies } = solved;
  const document = useMemo(() => documentOf(draft, "none"), [draft]);
  const [asked, setAsked] = useState(false);
  const wanted = asked || optimal.boxes.reduce((count, box) => count + box.prizes.length, 0) <= MANY_PRIZES;
  const curve = useAnswers<[LinearResult]>(wanted ? ["/v1/contracts/linear?curve=true"] : [], document, undefined, 0);

  // The slider rests on the optimum until it is moved, and goes back when the optimum changes.
  const [moved, setMoved] = useState<{ step: number; from: string }>();
  const step = moved?.from === linear.share.exact ? moved.step : undefined;
  const chosen = step === undefined ? linear.share : { exact: `${step}/${STEPS}`, value: step / STEPS };
  const probe = useAnswers<[Evaluation], [Copy[], typeof chosen]>(
    step === undefined ? [] : [`/v1/evaluate?share=${chosen.exact}`],
    document,
    [copies, chosen],
    80,
  );
  const probed = step !== undefined && probe.shown;
  const [response, [labels, at]] = probed
    ? [probed.results[0], probed.context]
    : [linear, [copies, linear.share] as const];
  const drawn = wanted && !curve.failure ? curve.shown?.results[0] : undefined;

  return (
    <section class="panel" aria-labelledby="commission-title">
      <h2 id="commission-title">If you paid a commission instead</h2>
      <p class="hint">
        Each jump is a rate at which the agent changes how it searches. Between jumps, a higher rate only costs you.
      </p>
      {!wanted && (
        <button type="button" onClick={() => setAsked(true)}>
          Draw the curve, which is long for this instance
        </button>
      )}
      {wanted && <Trouble answers={curve} />}
      {drawn && (
        <Chart
          label={`What you keep at each commission. The most is ${decimal(linear.principalUtility.value)}, at ${commission(linear.share.value)}.`}
          draw={() =>
            drawCurve(drawn, Math.max(optimal.principalUtility.value, drawn.principalUtility.value), chosen.value)
          }
          of={[drawn, optimal, chosen.value]}
          legend={[
            ["ring", COLOURS.ink, "Best commission"],
            ["dash", COLOURS.other, "Best contract"],
            ["dot", COLOURS.agent, "Slider"],
          ]}
        />
      )}
      <input
        type="range"
        aria-label="Commission"
        aria-valuetext={commission(chosen.value)}
        min={0}
        max={STEPS}
        value={Math.round(chosen.value * STEPS)}
        onInput={(event) => setMoved({ step: event.currentTarget.valueAsNumber, from: linear.share.exact })}
      />
      <p id="at-commission" aria-live="polite">
        At <strong>{commission(at.value)}</strong> you keep{" "}
        <strong>
          <Amount of={response.principalUtility} />
        </strong>
        . The agent opens {orderInWords(response, labels)}.{" "}
        {step !== undefined && (
          <button type="button" class="quiet" onClick={() => setMoved(undefined)}>
            Back to the best
          </button>
        )}
      </p>
      {step !== undefined && <Trouble answers={probe} />}
    </section>
  );
}
