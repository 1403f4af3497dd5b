// She opens boxes and decides when to stop. Each choice is scored by what it gives up on average, so luck does not count.
import { evaluate } from "exploration-contracts";
import { accumulate, type Rational, rationalOf, subtract, toDouble, ZERO } from "exploration-contracts/internal/editor";
import type { ComponentChildren, JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { cellValue, decimal } from "../format.ts";
import { Button } from "../playground/controls.tsx";
import { amount, BoxCard } from "./BoxCard.tsx";
import { type AgentMove, type GameBox, inHand, lossesOf } from "./game.ts";
import { Lesson, ToLesson } from "./Lesson.tsx";

interface Turn {
  move: AgentMove;
  /** The prize in the box that was opened. */
  prize: number;
  loss: Rational;
  /** A move that loses nothing. */
  best: AgentMove;
}

const rough = (x: Rational): string => decimal(toDouble(x));

function drawn({ prizes }: GameBox): number {
  let left = Math.random();
  const j = prizes.findIndex(({ probability }) => {
    left -= cellValue(probability);
    return left < 0;
  });
  return j < 0 ? prizes.findLastIndex(({ probability }) => probability !== "0") : j;
}

interface BeAgentProps {
  /** Each prize has all that it brings the agent as its `agentValue`. */
  boxes: GameBox[];
  picks: number;
  lesson: ComponentChildren;
}

export function BeAgent({ boxes, picks, lesson }: BeAgentProps): JSX.Element {
  const [turns, setTurns] = useState<Turn[]>([]);
  const status = useRef<HTMLDivElement>(null);
  const best = useMemo(() => evaluate({ boxes, picks }), [boxes, picks]);
  const found = new Map(turns.flatMap(({ move, prize }) => (move === "stop" ? [] : [[move, prize]])));
  const isOver = turns.at(-1)?.move === "stop";
  const hand = inHand(boxes, picks, found);
  const spent = [...found.keys()].map((i) => rationalOf(boxes[i].cost)).reduce(accumulate, ZERO);
  const lost = turns.map(({ loss }) => loss).reduce(accumulate, ZERO);

  const play = (move: AgentMove): void => {
    const losses = lossesOf(boxes, picks, found);
    const [[best]] = [...losses].filter(([, { n }]) => n === 0n);
    const turn = { move, prize: move === "stop" ? 0 : drawn(boxes[move]), loss: losses.get(move) ?? ZERO, best };
    setTurns([...turns, turn]);
    // The button that was pressed goes away.
    status.current?.focus({ preventScroll: true });
  };
  const playAgain = (): void => {
    setTurns([]);
    document.getElementById("level-title")?.focus();
  };
  const told = ({ move, prize }: Turn): string =>
    move === "stop"
      ? "You stopped."
      : `You opened ${boxes[move].name}, and found ${amount(boxes[move].prizes[prize].agentValue)}.`;
  const verdict = ({ loss, best }: Turn): string =>
    loss.n === 0n
      ? "No choice was better."
      : `On average that loses ${rough(loss)}. The best was to ${best === "stop" ? "stop" : `open ${boxes[best].name}`}.`;

  return (
    <>
      <div class="score row" role="status" tabIndex={-1} ref={status}>
        <p>
          In hand <strong>{rough(hand)}</strong>
        </p>
        <p>
          Spent <strong>{rough(spent)}</strong>
        </p>
        <p>
          Lost to your choices <strong>{rough(lost)}</strong>
        </p>
        {isOver ? <ToLesson /> : <Button class="primary" label="Stop here" onClick={() => play("stop")} />}
      </div>
      <ul class="box-cards">
        {boxes.map((box, i) => (
          <BoxCard
            key={i}
            box={box}
            isOpen={found.has(i)}
            held={found.get(i)}
            prize={(j) => <strong>{amount(box.prizes[j].agentValue)}</strong>}
          >
            {!isOver && !found.has(i) && (
              <Button label="Open it" aria-label={`Open it: ${box.name}`} onClick={() => play(i)} />
            )}
            {isOver && <p class="cap kept">Fair cap {decimal(best.boxes[i].fairCap.value)}</p>}
          </BoxCard>
        ))}
      </ul>
      <ol class="steps" aria-live="polite">
        {turns.map((turn, k) => (
          <li key={k} class={turn.loss.n === 0n ? "last" : undefined}>
            <strong>{told(turn)}</strong> <span>{verdict(turn)}</span>
          </li>
        ))}
      </ol>
      {isOver && (
        <Lesson headline={lost.n === 0n ? "A perfect search." : `Your choices lost ${rough(lost)} on average.`}>
          <p>
            This time you ended with {rough(subtract(hand, spent))}, which is partly luck. The best rule ends with{" "}
            {decimal(best.agentUtility.value)} on average.
          </p>
          <p>
            That rule needs one number for each box, its <strong>fair cap</strong>: with that much in hand, opening the
            box only just pays. Open the box with the highest cap, and stop once{" "}
            {picks > 1 ? `you hold ${picks} prizes` : "you hold a prize"} above every cap that is left. Never open a box
            whose cap is below 0.
          </p>
          {lesson}
          <Button label="Play again" onClick={playAgain} />
        </Lesson>
      )}
    </>
  );
}
