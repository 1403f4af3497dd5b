import type { Simulation } from "exploration-contracts";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Amount, Term } from "../Amount.tsx";
import { examining } from "../answer/requests.ts";
import { Button } from "../controls.tsx";
import type { Solved } from "../research/use-research.ts";
import { copiesOf } from "../state/draft.ts";
import { labelOfRun, runHolding } from "../state/runs.ts";
import { useAnswers } from "../state/use-answers.ts";
import { SolvedAt, Trouble } from "../status.tsx";

type Trace = Simulation["traces"][number];
type TraceStep = Trace["steps"][number];

const LIST = new Intl.ListFormat("en-GB");

function isKept(step: TraceStep): boolean {
  return step.isKept ?? step.holding?.box === step.box;
}

/** Each step alone, except that copies of a box which in a row give nothing to keep go together. */
function entriesOf({ steps }: Trace, { draft }: Solved): TraceStep[][] {
  const copies = copiesOf(draft);
  const entries: TraceStep[][] = [];
  for (const [k, step] of steps.entries()) {
    const before = steps[k - 1];
    const isNextCopy = before && step.box === before.box + 1 && copies[step.box].index === copies[before.box].index;
    if (isNextCopy && step.reason === before.reason && !isKept(step) && !isKept(before)) entries.at(-1)?.push(step);
    else entries.push([step]);
  }
  return entries;
}

interface StepsProps {
  trace: Trace;
  entries: TraceStep[][];
  solved: Solved;
  count: number;
}

function Steps({ trace, entries, solved, count }: StepsProps): JSX.Element {
  const { result, draft } = solved;
  const copies = copiesOf(draft);
  const { picks, prizeRanks } = result.policy;
  const nameOf = ({ box, prize }: { box: number; prize: number }): string =>
    result.boxes[runHolding(result, box)].prizes[prize].name;
  const verdictOn = (step: TraceStep): string => {
    if (!picks) {
      if (!step.holding) return ", which it does not want.";
      return isKept(step) ? ", the best so far." : `, but prefers the earlier ${nameOf(step.holding)}.`;
    }
    if (isKept(step))
      return step.displaces ? `, and keeps it in place of ${nameOf(step.displaces)}.` : ", and keeps it.";
    return prizeRanks[runHolding(result, step.box)][step.prize] > 0
      ? `, but prefers the ${picks} in hand.`
      : ", which it does not want.";
  };
  const brought = (trace.allSelected ?? (trace.selected ? [trace.selected] : [])).map(
    (pick) => `${nameOf(pick)} from ${copies[pick.box].label}`,
  );
  return (
    <ol class="steps" aria-live="polite">
      {entries.slice(0, count).map((entry) => (
        <li key={entry[0].box}>
          <strong>Opens {labelOfRun(copies[entry[0].box], entry.length)}.</strong>{" "}
          <span class="hint">{entry[0].reason}</span>
          {entry.length > 1 ? (
            <span>Finds nothing to keep.</span>
          ) : (
            <span>
              Finds <strong>{nameOf(entry[0])}</strong>
              {verdictOn(entry[0])}
            </span>
          )}
        </li>
      ))}
      {count > entries.length && (
        <li class="last">
          <strong>Stops, and brings you {LIST.format(brought) || "nothing"}.</strong>{" "}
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
export function StepThrough({ solved, onReach }: { solved: Solved; onReach(box?: number): void }): JSX.Element {
  const [seed, setSeed] = useState(1);
  const { contract, ties } = solved.choice;
  const request = examining("/v1/simulate", solved.draft, contract, { runs: 1, seed, ties });
  const answers = useAnswers<[Simulation], Solved>([request], solved, 0);
  const trace = answers.shown?.results[0].traces[0];
  const [revealed, setRevealed] = useState<{ trace?: Trace; count: number }>({ count: 1 });
  const count = revealed.trace === trace ? revealed.count : 1;
  const entries = answers.shown && trace ? entriesOf(trace, answers.shown.context) : [];
  const reached = entries.slice(0, count).at(-1)?.[0].box;
  const next = (): void => setRevealed({ trace, count: count + 1 });
  useEffect(() => onReach(reached), [reached]);
  return (
    <>
      <h3>Step through one search</h3>
      <div class="row">
        <Button class="primary" label="Next step" onClick={trace && count <= entries.length && next} />
        <Button label="Another search" onClick={() => setSeed(seed + 1)} />
        <span class="hint">Search {seed}, with the boxes filled at random</span>
      </div>
      <Trouble answers={answers} />
      <SolvedAt of={[answers]} />
      {answers.shown && trace && <Steps trace={trace} entries={entries} solved={answers.shown.context} count={count} />}
    </>
  );
}
