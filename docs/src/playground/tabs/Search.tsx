import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { counted, percent } from "../../format.ts";
import type { Solved } from "../answer/solved.ts";
import { useSome } from "../use-some.tsx";
import { StepThrough } from "./StepThrough.tsx";

const MOST_NAMED = 3;

/** The prizes that end the search after a step, and did not before: this box's first, and then earlier ones. */
function endingAt(step: number, { result: { policy, boxes }, copies }: Solved): string[] {
  const { order, stopAbove, prizeRanks } = policy;
  const [now, before] = [stopAbove[step + 1] ?? 0, stopAbove[step]];
  return order
    .slice(0, step + 1)
    .toReversed()
    .flatMap((box, age) =>
      boxes[box].prizes.flatMap(({ name, selectProbability }, j) => {
        const rank = prizeRanks[box][j];
        if (selectProbability === 0 || rank <= now || (age > 0 && rank > before)) return [];
        return age === 0 ? name : `${name} from ${copies[box].label}`;
      }),
    );
}

export function Search({ solved }: { solved: Solved }): JSX.Element {
  const { result, copies } = solved;
  const { order } = result.policy;
  const [steps, more] = useSome(order, 6, "steps");
  const [reached, setReached] = useState<number>();
  const chanceAt = (step: number): number => result.boxes[order[step]]?.openProbability ?? 0;
  return (
    <>
      <p class="hint">
        {order.length > 0
          ? "With this fee the agent goes down the boxes, and stops as soon as it holds something good enough."
          : "With this fee the agent opens nothing."}
        {order.length > 0 &&
          order.length < copies.length &&
          ` It never opens the other ${copies.length - order.length}.`}
      </p>
      <ol class="diagram" aria-label="The agent's search">
        {steps.map((box, step) => {
          const [ending, isLast] = [endingAt(step, solved), step === order.length - 1];
          const stops = Number((chanceAt(step) - chanceAt(step + 1)).toPrecision(10));
          return (
            <li key={box} aria-current={box === reached && "step"}>
              <div class="node">
                <strong>{copies[box].label}</strong>
                <span>opened in {percent(chanceAt(step))}</span>
              </div>
              {stops > 0 && (
                <div class="exit">
                  <strong>Stops in {percent(stops)}</strong>
                  <span>
                    {isLast
                      ? "with the best that it found"
                      : `with ${ending.slice(0, MOST_NAMED).join(" or ")}${ending.length > MOST_NAMED ? `, or ${counted(ending.length - MOST_NAMED, "other")}` : ""}`}
                  </span>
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
