import type { Simulation } from "exploration-contracts";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Amount, Term } from "../Amount.tsx";
import type { Solved } from "../answer/solved.ts";
import { useAnswers } from "../state/use-answers.ts";
import { Trouble } from "../Trouble.tsx";

type Trace = Simulation["traces"][number];

function Steps({ trace, solved, count }: { trace: Trace; solved: Solved; count: number }): JSX.Element {
  const nameOf = ({ box, prize }: { box: number; prize: number }): string =>
    solved.result.boxes[box].prizes[prize].name;
  const { steps, selected } = trace;
  return (
    <ol class="steps" aria-live="polite">
      {steps.slice(0, count).map((step) => (
        <li key={step.box}>
          <strong>Opens {solved.copies[step.box].label}.</strong> <span class="hint">{step.reason}</span>
          <span>
            Finds <strong>{nameOf(step)}</strong>
            {!step.holding
              ? ", which it does not want."
              : step.holding.box === step.box
                ? ", the best so far."
                : `, but prefers the earlier ${nameOf(step.holding)}.`}
          </span>
        </li>
      ))}
      {count > steps.length && (
        <li class="last">
          <strong>
            Stops, and brings you{" "}
            {selected ? `${nameOf(selected)} from ${solved.copies[selected.box].label}` : "nothing"}.
          </strong>{" "}
          <span class="hint">{trace.stopReason}</span>
          <span>
            You pay <Term of={trace.payment} /> and keep <Amount of={trace.principalPayoff} />. The agent spent{" "}
            <Amount of={trace.cost} /> and nets <Amount of={trace.agentPayoff} />.
          </span>
        </li>
      )}
    </ol>
  );
}

/** `onReach` is told the box that was opened last. */
export function StepThrough({
  solved,
  onReach,
}: {
  solved: Solved;
  onReach(box: number | undefined): void;
}): JSX.Element {
  const [seed, setSeed] = useState(1);
  const path = `/v1/simulate?runs=1&seed=${seed}&ties=${solved.choice.ties}`;
  const answers = useAnswers<[Simulation], Solved>([[path, solved.body]], solved, 0);
  const trace = answers.shown?.results[0].traces[0];
  const [revealed, setRevealed] = useState<{ trace?: Trace; count: number }>({ count: 1 });
  const count = revealed.trace === trace ? revealed.count : 1;
  const reached = trace?.steps.slice(0, count).at(-1)?.box;
  useEffect(() => onReach(reached), [reached]);
  return (
    <>
      <h3>Step through one search</h3>
      <div class="row">
        <button
          type="button"
          class="primary"
          disabled={!trace || count > trace.steps.length}
          onClick={() => setRevealed({ trace, count: count + 1 })}
        >
          Next step
        </button>
        <button type="button" onClick={() => setSeed(seed + 1)}>
          Another search
        </button>
        <span class="hint">Search {seed}, with the boxes filled at random</span>
      </div>
      <Trouble answers={answers} />
      {answers.shown && trace && <Steps trace={trace} solved={answers.shown.context} count={count} />}
    </>
  );
}
