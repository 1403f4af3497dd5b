import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { about, counted, percent } from "../../format.ts";
import type { Solved } from "../research/use-research.ts";
import { runHolding } from "../state/runs.ts";
import { useSome } from "../use-some.tsx";
import { StepThrough } from "./StepThrough.tsx";

const MOST_NAMED = 3;

/** With one pick, the prizes that end the search at this step and did not before: those of its own box come first. */
function endingAt(step: number, { result: { policy, boxes }, runs }: Solved): string[] {
  const { order, stopAbove, prizeRanks } = policy;
  const [before, after = 0] = stopAbove.slice(step);
  return order
    .slice(0, step + 1)
    .toReversed()
    .flatMap((box, age) =>
      boxes[box].prizes.flatMap(({ name, selectProbability }, j) => {
        const rank = prizeRanks[box][j];
        if (selectProbability === 0 || rank <= after || (age > 0 && rank > before)) return [];
        return age === 0 ? name : `${name} from ${runs[box].label}`;
      }),
    );
}

/** What the agent holds if it stops at this step. */
function stopWords(step: number, solved: Solved): string {
  const isLast = step === solved.result.policy.order.length - 1;
  const { picks } = solved.result.policy;
  if (picks) return isLast ? `with the best that it found, up to ${picks}` : `with ${picks} that are good enough`;
  if (isLast) return "with the best that it found";
  const ending = endingAt(step, solved);
  const others = ending.length > MOST_NAMED ? `, or ${counted(ending.length - MOST_NAMED, "other")}` : "";
  return `with ${ending.slice(0, MOST_NAMED).join(" or ")}${others}`;
}

export function SearchDiagram({ solved }: { solved: Solved }): JSX.Element {
  const { result, runs } = solved;
  const { order, picks } = result.policy;
  const [shown, more] = useSome(order, 6, "steps");
  const copiesIn = (boxes: number[]): number => boxes.reduce((sum, box) => sum + runs[box].count, 0);
  const unopened = copiesIn([...runs.keys()]) - copiesIn(order);
  const [reached, setReached] = useState<number>();
  const chanceAt = (step: number): number => {
    const box = result.boxes[order[step]];
    return box ? (box.reachProbability ?? box.openProbability) : 0;
  };
  const enough = picks ? `${picks} results that are good enough` : "something good enough";
  return (
    <>
      <p class="hint">
        {order.length > 0
          ? `With this fee the agent goes down the boxes, and stops as soon as it holds ${enough}.`
          : "With this fee the agent opens nothing."}
        {order.length > 0 && unopened > 0 && ` It never opens the other ${unopened}.`}
      </p>
      <ol class="diagram" aria-label="The agent's search">
        {shown.map((box, step) => {
          const { label, count } = runs[box];
          const stops = Number((chanceAt(step) - chanceAt(step + 1)).toPrecision(10));
          const opened = count * result.boxes[box].openProbability;
          return (
            <li key={box} aria-current={reached !== undefined && runHolding(result, reached) === box && "step"}>
              <div class="node">
                <strong>{label}</strong>
                <span>
                  {count > 1
                    ? `reached in ${percent(chanceAt(step))}; ${about(opened)} opened on average`
                    : `opened in ${percent(chanceAt(step))}`}
                </span>
              </div>
              {stops > 0 && (
                <div class="exit">
                  <strong>Stops in {percent(stops)}</strong>
                  <span>{stopWords(step, solved)}</span>
                </div>
              )}
            </li>
          );
        })}
      </ol>
      {more}
      <StepThrough solved={solved} onReach={setReached} />
    </>
  );
}
