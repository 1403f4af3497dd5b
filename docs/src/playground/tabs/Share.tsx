import type { Evaluation, LinearResult, Quantity } from "exploration-contracts";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { decimal, percent } from "../../format.ts";
import { Amount, Term } from "../Amount.tsx";
import { designing, examining } from "../answer/requests.ts";
import { Chart, COLOURS } from "../Chart.tsx";
import { Button } from "../controls.tsx";
import type { Solved } from "../research/use-research.ts";
import type { Request } from "../state/request.ts";
import { orderInWords } from "../state/runs.ts";
import { type Answers, useAnswers } from "../state/use-answers.ts";
import { SolvedAt, Trouble } from "../status.tsx";
import { drawCurve } from "./curve.ts";

/** Beyond this many prizes the curve has so many pieces that it is fetched only on request. */
const MANY_PRIZES = 200;
const STEPS = 1000;

interface SliderProps {
  solved: Solved;
  linear: LinearResult;
  asked: Answers;
}

function Slider({ solved, linear, asked }: SliderProps): JSX.Element {
  const ceiling = Math.max(linear.principalUtility.value, ...solved.choices.map(({ kept }) => kept.value));
  // The slider rests on the optimum until it is moved.
  const [step, setStep] = useState<number>();
  const chosen = step === undefined ? linear.share : { exact: `${step}/${STEPS}`, value: step / STEPS };
  const probe = useAnswers<[Evaluation], Quantity>(
    step === undefined ? [] : [examining("/v1/evaluate", solved.draft, { ...linear.contract, share: chosen.exact })],
    chosen,
    80,
  );
  const [response, at] =
    step !== undefined && probe.shown ? [probe.shown.results[0], probe.shown.context] : [linear, linear.share];
  return (
    <>
      {linear.curve && (
        <Chart
          label={`What you keep at each share. The most is ${decimal(linear.principalUtility.value)}, at about ${percent(linear.share.value)}.`}
          draw={() => drawCurve(linear, [solved.choice.kept.value, ceiling], chosen.value)}
          of={[linear, solved, chosen.value]}
          legend={[
            ["ring", COLOURS.ink, "Best share"],
            ["dash", COLOURS.other, solved.choice.title],
            ["dot", COLOURS.agent, "Slider"],
          ]}
        />
      )}
      <input
        type="range"
        aria-label="Share of the value"
        aria-valuetext={percent(chosen.value)}
        min={0}
        max={STEPS}
        value={Math.round(chosen.value * STEPS)}
        onInput={(event) => setStep(event.currentTarget.valueAsNumber)}
      />
      <p id="at-share" aria-live="polite">
        At{" "}
        <strong>
          <Term of={at} unit="%" />
        </strong>{" "}
        you keep{" "}
        <strong>
          <Amount of={response.principalUtility} />
        </strong>
        . The agent opens {orderInWords(response, solved.draft)}
        {linear.agentMinimum && (
          <>
            , and nets <Amount of={response.agentUtility} /> where it needs <Amount of={linear.agentMinimum} />
          </>
        )}
        . {step !== undefined && <Button class="quiet" label="Back to the best" onClick={() => setStep(undefined)} />}
      </p>
      <Trouble answers={probe} />
      <SolvedAt of={[asked, probe]} />
    </>
  );
}

export function Share({ solved }: { solved: Solved }): JSX.Element {
  const [asked, setAsked] = useState(false);
  const isShort = asked || solved.draft.boxes.reduce((count, { prizes }) => count + prizes.length, 0) <= MANY_PRIZES;
  const { draft, agentMinimum } = solved;
  const request = (curve?: "true"): Request => designing("/v1/contracts/linear", draft, { curve, agentMinimum });
  // The API has no curve for a share with a maximum.
  const hasCurve = isShort && !draft.maximum;
  const curve = useAnswers<[LinearResult]>(hasCurve ? [request("true")] : [], undefined, 0);
  const isOver = curve.failure?.kind === "budget";
  const best = useAnswers<[LinearResult]>(!hasCurve || isOver ? [request()] : [], undefined, 0);
  const [linear] = curve.fresh ?? best.fresh ?? [];
  return (
    <>
      <p class="hint">
        Suppose that you paid a share of the value to you. Each jump is a share at which the agent changes how it
        searches. Between jumps, a higher one only costs you.
      </p>
      {draft.maximum && <p class="hint">With a maximum there is no curve, but the slider still works.</p>}
      {!isShort && !draft.maximum && (
        <Button label="Draw the curve, which is long at this size" onClick={() => setAsked(true)} />
      )}
      {isOver ? <p class="caution">The curve is too much work at this size.</p> : <Trouble answers={curve} />}
      <Trouble answers={best} />
      {linear && <Slider key={request().join()} solved={solved} linear={linear} asked={curve.fresh ? curve : best} />}
    </>
  );
}
