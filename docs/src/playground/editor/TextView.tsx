import type { Remedy } from "exploration-contracts";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Button } from "../controls.tsx";
import { Doubts } from "../import/Doubts.tsx";
import { draftOf } from "../state/draft.ts";
import { readSearch } from "../state/reader.ts";
import { fileOf, jsonOf, type ReadSearch } from "../state/search.ts";
import type { Store } from "../state/use-workspace.ts";

/** All her numbers and terms as text. What the text does not say is not used. */
export function TextView({ store: { draft, change }, search }: { store: Store; search: ReadSearch }): JSX.Element {
  const json = useMemo(() => jsonOf(fileOf(search)), [search]);
  // While she types, the text stays as she lays it out.
  const [typed, setTyped] = useState<string>();
  const [answers, setAnswers] = useState<Remedy["options"]>({});
  const unread = useMemo(() => (draft.text ? readSearch(draft.text, answers) : undefined), [draft.text, answers]);
  const read = (text: string, options: Remedy["options"]): void => {
    setAnswers(options);
    const outcome = readSearch(text, options);
    const { title, trade, answers, isUnconfirmed } = draft;
    if ("issues" in outcome) change({ ...draft, text: text || " " }, { cell: "text" });
    else {
      const said = outcome.notices.map(({ detail }) => detail).join(" ");
      change(draftOf(outcome.document, { title, trade, answers, isUnconfirmed }), { cell: "text", text: said });
    }
  };
  return (
    <div class="text-view">
      <div id="text-faults" role="alert">
        {unread && "issues" in unread && (
          <Doubts issues={unread.issues} onAnswer={({ options }) => read(draft.text, { ...answers, ...options })} />
        )}
      </div>
      {unread && (
        <div class="row">
          {"document" in unread && <Button label="Use this text" onClick={() => read(draft.text, answers)} />}
          <Button
            label="Discard this text"
            onClick={() => change({ ...draft, text: "" }, { text: "Discarded the text." })}
          />
        </div>
      )}
      <textarea
        aria-label="Your numbers as JSON or CSV"
        aria-invalid={unread !== undefined}
        aria-describedby="text-faults"
        spellcheck={false}
        wrap="off"
        rows={26}
        value={typed ?? (draft.text || json)}
        onInput={({ currentTarget: { value } }) => {
          setTyped(value);
          read(value, {});
        }}
        onBlur={() => setTyped(undefined)}
      />
    </div>
  );
}
