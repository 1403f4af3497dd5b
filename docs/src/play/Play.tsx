// The page on which a student learns the paper by playing. The solver runs in the page, so a drag needs no request.
import "../playground/state/no-eval.ts";
import type { Evaluation } from "exploration-contracts";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { Button } from "../playground/controls.tsx";
import { BeAgent } from "./BeAgent.tsx";
import { BePrincipal } from "./BePrincipal.tsx";
import { exerciseIn } from "./exercise.ts";
import { bestIn, forAgent, gameOf, keepsAsMuch, paymentsIn } from "./game.ts";
import { type GameLevel, LEVELS, TASKS } from "./levels.ts";
import { asTyped, type Pay, responseTo } from "./pay.ts";
import "./play.css";

/** Any other fragment is a place on the page, and changes nothing. */
function levelIn(fragment: string): GameLevel | string | undefined {
  if (fragment.startsWith("level="))
    return LEVELS.find(({ id }) => fragment === `level=${id}`) ?? "There is no such level.";
  if (fragment === "") return LEVELS[0];
  return /^\w+=/.test(fragment) ? exerciseIn(fragment) : undefined;
}

function Playing({ level }: { level: GameLevel }): JSX.Element {
  const game = useMemo(() => gameOf(level.instance), []);
  const best = useMemo(() => bestIn(game), []);
  // The payments start at today's fee, unless that would leave nothing to find.
  const start = useMemo((): Pay => {
    const today: Pay = { isShare: false, share: "0", payments: asTyped(game.payments), ties: "principal" };
    const isSolved = keepsAsMuch(responseTo(game, today) as Evaluation, best.optimum);
    const payments = isSolved ? game.payments.map((row) => row.map(() => "0")) : today.payments;
    return { ...today, payments, isShare: level.startsWithShare ?? false };
  }, []);
  const [role, setRole] = useState(level.role);
  const [pay, setPay] = useState(start);
  const latest = useMemo(() => responseTo(game, pay), [pay]);
  // The first payments are the solver's own, so they can be read.
  const readable = useRef(latest as Evaluation);
  if (typeof latest !== "string") readable.current = latest;
  const response = readable.current;
  const boxes = useMemo(() => forAgent(game, paymentsIn(response)), [response]);

  const next = level.page && LEVELS[LEVELS.indexOf(level) + 1];
  const lesson = level.page && role === level.role && (
    <>
      <p>{level.lesson}</p>
      {!next && (
        <p>
          That was the last level. You have met the paper's main ideas: fair caps, ties, shares and unequal pay.{" "}
          <a href="/reading-the-paper/">Read the paper</a> next, or try numbers of your own in the{" "}
          <a href="/playground/">playground</a>.
        </p>
      )}
      <div class="row">
        {next && (
          <a class="button primary" href={`#level=${next.id}`}>
            Next: {next.title}
          </a>
        )}
        <a href={`/model/${level.page[0]}`}>Read “{level.page[1]}”</a>
      </div>
    </>
  );
  return (
    <>
      <div class="row">
        <h2 id="level-title" tabIndex={-1}>
          {level.title}
        </h2>
        <div class="segments">
          {(["agent", "principal"] as const).map((each) => (
            <Button key={each} label={`Be the ${each}`} aria-pressed={role === each} onClick={() => setRole(each)} />
          ))}
        </div>
      </div>
      <p class="task">
        {role === level.role ? level.task : TASKS[role]} {level.rules}
      </p>
      {role === "agent" ? (
        <BeAgent boxes={boxes} picks={game.picks} lesson={lesson} />
      ) : (
        <BePrincipal
          level={level}
          game={game}
          best={best}
          hasMoved={pay !== start}
          pay={pay}
          onPay={setPay}
          response={response}
          fault={typeof latest === "string" ? latest : undefined}
          lesson={lesson}
        />
      )}
    </>
  );
}

function Levels(): JSX.Element {
  const [level, setLevel] = useState(() => levelIn(location.hash.slice(1)) ?? LEVELS[0]);
  useEffect(() => {
    const follow = (): void => {
      const next = levelIn(location.hash.slice(1));
      if (!next) return;
      setLevel(next);
      // The link that led here may be gone, so the keyboard and the page start again at the top.
      requestAnimationFrame(() => document.getElementById("level-title")?.focus());
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return (
    <div class="playground play not-content">
      <nav class="segments" aria-label="Levels">
        {LEVELS.map((each, k) => (
          <a
            key={each.id}
            class={each === level ? "button primary" : "button"}
            href={`#level=${each.id}`}
            aria-current={each === level && "page"}
          >
            {k + 1}
            <span class="level-name"> {each.title}</span>
          </a>
        ))}
      </nav>
      {typeof level === "string" ? (
        <p class="trouble">This link cannot be played. {level}</p>
      ) : (
        <Playing key={level.id} level={level} />
      )}
    </div>
  );
}

export default function Play(): JSX.Element {
  // Of all that the game needs, browsers got this last.
  if ("toSorted" in Array.prototype) return <Levels />;
  return <p role="alert">This browser is too old. The game needs Chrome 110, Firefox 115, Safari 16.4 or later.</p>;
}
