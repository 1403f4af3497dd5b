import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Store } from "../state/use-workspace.ts";
import { type Answered, figureInWords } from "./questions.ts";
import type { RecordDraft } from "./record.ts";

export function TradeQuestions({
  store: { draft, change },
  answered,
}: {
  store: Store<RecordDraft>;
  answered: Answered;
}): JSX.Element {
  const { trade, figures, assumed, issues, table } = answered;
  // A number is out of range while it is half typed, so its fault waits until she has left it.
  const [typingIn, setTypingIn] = useState<string>();
  return (
    <ol class="questions stack">
      {Object.entries(trade.questions).map(([key, { text: question, hint, usual }]) => {
        const id = `/answers/${key}`;
        const text = draft.answers.find((answer) => answer.key === key)?.text ?? "";
        const fault = typingIn === key ? undefined : issues.find(({ pointer }) => pointer === id)?.detail;
        const read = figures[key] && figureInWords(figures[key], table.labels.currency);
        const isAssumed = read && assumed.includes(key);
        const type = (typed: string): void => {
          setTypingIn(key);
          change(
            { ...draft, answers: [...draft.answers.filter((answer) => answer.key !== key), { key, text: typed }] },
            { cell: id },
          );
        };
        return (
          <li key={key}>
            <label for={id}>{question}</label>
            {hint && <p class="hint">{hint}</p>}
            <input
              type="text"
              id={id}
              autocomplete="off"
              placeholder={isAssumed ? read : undefined}
              value={text}
              aria-invalid={fault !== undefined}
              aria-describedby={`note${id}`}
              onInput={(event) => type(event.currentTarget.value)}
              onBlur={() => setTypingIn(undefined)}
              onKeyDown={({ key: pressed }) => pressed === "Enter" && setTypingIn(undefined)}
            />
            <p id={`note${id}`} class={fault ? "fault" : "hint"}>
              {isAssumed && <span class="assumed-mark">Assumed. </span>}
              {fault ?? (isAssumed ? `${usual?.credit}.` : read && read !== text.trim() && `Read as ${read}.`)}
            </p>
          </li>
        );
      })}
    </ol>
  );
}
