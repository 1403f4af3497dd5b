// She sets payments, and the agent's search follows as she drags. The best contracts stay hidden until she asks.
import type { Evaluation } from "exploration-contracts";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useState } from "preact/hooks";
import { asPercentage, cellValue, decimal, percent, term } from "../format.ts";
import { Chart, COLOURS } from "../playground/Chart.tsx";
import { Button } from "../playground/controls.tsx";
import { drawCurve } from "../playground/tabs/curve.ts";
import { amount, BoxCard } from "./BoxCard.tsx";
import { Dial } from "./Dial.tsx";
import { type Best, type Game, keepsAsMuch, paymentsIn } from "./game.ts";
import { Lesson, ToLesson } from "./Lesson.tsx";
import type { GameLevel } from "./levels.ts";
import { asTyped, figureIn, type Pay, paymentLabel, SHARE } from "./pay.ts";

/** How long she must rest on a solution, in milliseconds. Dragging past one solves nothing. */
const REST = 600;

function orderOf({ boxes }: Game, { policy: { order } }: Evaluation): string {
  if (order.length === 0) return "The agent opens nothing.";
  const [first, ...others] = order.map((i) => boxes[i].name);
  return `The agent opens ${first}${others.length > 0 ? `, and if need be ${others.join(", then ")}` : ""}.`;
}

interface BePrincipalProps {
  level: GameLevel;
  game: Game;
  best: Best;
  pay: Pay;
  /** Nothing counts as solved before she has set anything. */
  hasMoved: boolean;
  onPay(pay: Pay): void;
  /** The response to the last payments that could be read, and the fault of these if they have one. */
  response: Evaluation;
  fault?: string;
  lesson: ComponentChildren;
}

export function BePrincipal(props: BePrincipalProps): JSX.Element {
  const { level, game, best, pay, hasMoved, onPay, response, fault, lesson } = props;
  const { boxes } = game;
  const { linear, optimum } = best;
  const [isRevealed, setRevealed] = useState(false);
  const [isSolved, setSolved] = useState(false);
  const group = useId();
  const bestShare = asPercentage(linear.share.exact).slice(0, -1);
  const bestPayments = asTyped(paymentsIn(optimum));
  const kept = response.principalUtility;
  const bars = [
    ["You", kept, undefined],
    [`The best share, ${term(linear.share.exact, "%")}`, linear.principalUtility, { isShare: true, share: bestShare }],
    [
      optimum.optimality.proven ? "The best contract" : "The best contract found",
      optimum.principalUtility,
      { isShare: false, payments: bestPayments },
    ],
    ["Both together, at best", optimum.benchmarks.firstBest, undefined],
  ] as const;
  const tallest = Math.max(...bars.map(([, { value }]) => value)) || 1;
  const counts = hasMoved && !fault;
  const isBest = counts && keepsAsMuch(response, optimum);
  const isBestShare = counts && pay.isShare && keepsAsMuch(response, linear);
  const praise = optimum.optimality.proven ? "No contract keeps more" : "We found none that keeps more";
  const solves = isBest || (isBestShare && level.asksForShare);
  useEffect(() => {
    const timer = solves ? setTimeout(() => setSolved(true), REST) : undefined;
    return () => clearTimeout(timer);
  }, [solves]);
  const choice = (name: string, words: string, isChosen: boolean, change: Partial<Pay>): JSX.Element => (
    <label class="switch">
      <input type="radio" name={group + name} checked={isChosen} onChange={() => onPay({ ...pay, ...change })} />
      {words}
    </label>
  );

  const prize = (i: number, j: number): JSX.Element => {
    const { principalValue, agentValue } = boxes[i].prizes[j];
    const { payment, selectProbability } = response.boxes[i].prizes[j];
    const most = Math.max(cellValue(principalValue), cellValue(game.payments[i][j]));
    const notes = [
      agentValue !== "0" && `Worth ${amount(agentValue)} to the agent.`,
      pay.isShare && payment.exact !== "0" && `Pays ${decimal(payment.value)}.`,
      most > 0 && `You get it in ${percent(selectProbability)} of searches.`,
    ];
    return (
      <>
        <span>
          <strong>{amount(principalValue)}</strong> to you
        </span>
        <span class="hint">{notes.filter(Boolean).join(" ")}</span>
        {!pay.isShare && most > 0 && (
          <Dial
            label={paymentLabel(game, i, j)}
            best={bestPayments[i][j]}
            most={most}
            text={pay.payments[i][j]}
            onInput={(text) => onPay({ ...pay, payments: pay.payments.with(i, pay.payments[i].with(j, text)) })}
          />
        )}
      </>
    );
  };
  return (
    <>
      <div class="score row" role="status">
        <p>
          You keep on average <strong>{decimal(kept.value)}</strong>
        </p>
        <p>
          The agent nets <strong>{decimal(response.agentUtility.value)}</strong>
        </p>
        <p class={fault ? "order fault" : "order"}>
          {(isBest || isBestShare) && <span class="badge">{isBest ? praise : "No share keeps more"}</span>}{" "}
          {fault ?? orderOf(game, response)}
        </p>
        {lesson && isSolved && <ToLesson />}
      </div>
      <div class="row">
        {choice("kind", "Pay for each prize", !pay.isShare, { isShare: false })}
        {choice("kind", "Pay one share of the value", pay.isShare, { isShare: true })}
      </div>
      {level.hasTies && (
        <div class="row">
          {choice("ties", "When indifferent, the agent helps you", pay.ties === "principal", { ties: "principal" })}
          {choice("ties", "It acts against you", pay.ties === "adversarial", { ties: "adversarial" })}
        </div>
      )}
      {pay.isShare && (
        <Dial
          label={SHARE}
          best={bestShare}
          most={100}
          text={pay.share}
          isShare
          onInput={(share) => onPay({ ...pay, share })}
        />
      )}
      <ul class="box-cards">
        {boxes.map((box, i) => {
          const step = response.policy.order.indexOf(i);
          const { openProbability, fairCap } = response.boxes[i];
          return (
            <BoxCard key={i} box={box} isOpen={step >= 0} prize={(j) => prize(i, j)}>
              <p class="kept">
                {step < 0 ? "Never opened" : `Step ${step + 1}, opened in ${percent(openProbability)}`}
              </p>
              {isRevealed && <p class="cap kept">Fair cap {decimal(fairCap.value)}</p>}
            </BoxCard>
          );
        })}
      </ul>
      <Button
        label={isRevealed ? "Hide the best" : "Show the best"}
        aria-expanded={isRevealed}
        onClick={() => setRevealed(!isRevealed)}
      />
      {isRevealed && (
        <section class="panel lesson" aria-label="The best contracts">
          <ul class="bars stack">
            {bars.map(([title, { value }, change]) => (
              <li key={title} class="row" style={{ "--length": `${(100 * Math.max(0, value)) / tallest}%` }}>
                <span>{title}</span>
                {change && (
                  <Button
                    class="quiet"
                    label="Try it"
                    aria-label={`Try it: ${title}`}
                    onClick={() => onPay({ ...pay, ...change })}
                  />
                )}
                <strong>{decimal(value)}</strong>
              </li>
            ))}
          </ul>
          {pay.ties === "adversarial" && (
            <p class="hint">The best contracts here are for an agent who helps you in a tie.</p>
          )}
          {pay.isShare && (
            <Chart
              label={`What you keep at each share. The most is ${decimal(linear.principalUtility.value)}.`}
              draw={() =>
                drawCurve(
                  linear,
                  [optimum.principalUtility.value, optimum.principalUtility.value],
                  figureIn(pay.share, true)?.value ?? 0,
                )
              }
              of={[pay.share]}
              legend={[
                ["ring", COLOURS.ink, "The best share"],
                ["dash", COLOURS.other, "The best contract"],
                ["dot", COLOURS.agent, "Yours"],
              ]}
            />
          )}
        </section>
      )}
      {lesson && (isSolved || isRevealed) && <Lesson headline={isSolved ? "Solved." : undefined}>{lesson}</Lesson>}
    </>
  );
}
