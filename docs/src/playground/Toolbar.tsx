import { examples } from "exploration-contracts";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Button, HelpLink } from "./controls.tsx";
import { Cell } from "./editor/Cell.tsx";
import { copyLink, download } from "./hand-over.ts";
import { exampleWork } from "./state/examples.ts";
import { startLink } from "./state/fragment.ts";
import { encodeLink } from "./state/link.ts";
import { searchOf } from "./state/search.ts";
import { namedWork } from "./state/titles.ts";
import type { AnyStore } from "./state/use-workspace.ts";
import { isRecord } from "./state/work.ts";
import type { Slot } from "./state/workspace.ts";

export function Toolbar({ store }: { store: AnyStore }): JSX.Element {
  const { saved, unsaved, open, draft } = store;
  const isOwn = saved.has(open.slot);
  const example = useMemo(() => {
    const boxes = isOwn || isRecord(draft) ? undefined : JSON.stringify(searchOf(draft).document.boxes);
    return examples.find((example) => JSON.stringify(searchOf(exampleWork(example).draft).document.boxes) === boxes);
  }, [open.slot, isOwn]);
  const show = (value: string): void => {
    const own = saved.get(value as Slot);
    const chosen = examples.find(({ id }) => id === value);
    if (own) store.show(own, value as Slot);
    else if (chosen) store.show(exampleWork(chosen));
  };
  let standing = "This is saved in your browser as you type.";
  if (!isOwn)
    standing = `${example?.description ?? "This is not among your saved work."} Change anything to make it your own.`;
  if (!isOwn && isRecord(draft) && draft.answers.length + draft.rows.length === 0)
    standing = "Your answers are saved in your browser as you type.";
  const link = (): string => new URL(`#${encodeLink(open.work)}`, location.href).href;
  return (
    <section class="toolbar" id="toolbar" tabIndex={-1} aria-label="Your work">
      <div class="row">
        <select
          aria-label="Your work and the examples"
          value={example?.id ?? open.slot}
          onChange={(event) => show(event.currentTarget.value)}
        >
          {!isOwn && !example && <option value={open.slot}>Not saved: {draft.title}</option>}
          {saved.size > 0 && (
            <optgroup label="Your work">
              {namedWork(saved).map(({ slot, name }) => (
                <option key={slot} value={slot}>
                  {unsaved.has(slot) ? `${name} (not saved)` : name}
                </option>
              ))}
            </optgroup>
          )}
          <optgroup label="Examples">
            {examples.map(({ id, name }) => (
              <option key={id} value={id}>
                Example: {name}
              </option>
            ))}
          </optgroup>
        </select>
        <Cell
          label="Title"
          pointer="/title"
          column="title-name"
          value={draft.title}
          issues={[]}
          onInput={(title, edit) => store.change({ ...draft, title }, edit)}
        />
        <Button label="New" onClick={() => location.assign(startLink())} />
        <Button
          label="Copy my link"
          onClick={() =>
            copyLink(store, link(), "Copied a link that holds all your numbers. It is not for the other side.")
          }
        />
        <Button label="Download" onClick={() => download(draft.title, "txt", `${link()}\n`)} />
        <div class="segments">
          <Button label="Undo" onClick={store.past.length > 0 && store.undo} />
          <Button label="Redo" onClick={store.future.length > 0 && store.redo} />
          <Button label="Delete" onClick={isOwn && store.remove} />
        </div>
      </div>
      {unsaved.has(open.slot) ? (
        <p class="trouble">
          This is not saved: the browser's storage is full or switched off. Delete other work to make room, or download
          this or copy its link before you leave.
        </p>
      ) : (
        <p class="hint">
          {standing} <HelpLink href="/tutorial/">Tutorial</HelpLink>
        </p>
      )}
    </section>
  );
}
