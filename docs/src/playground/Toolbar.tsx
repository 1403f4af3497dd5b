import type { Example } from "exploration-contracts";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { boxesOf, exampleDraft, newDraft } from "./state/draft.ts";
import type { InstanceSlot } from "./state/storage.ts";
import type { Store } from "./state/use-workspace.ts";

interface ToolbarProps {
  store: Store;
  examples: readonly Example[];
  isImporting: boolean;
  /** Text that cannot be read belongs to the open instance, so that one stays until it is mended or discarded. */
  hasUnreadText: boolean;
  onFile(file: File): void;
  /** Called before another instance is opened. */
  onLeave(): void;
}

export function Toolbar({ store, examples, isImporting, hasUnreadText, onFile, onLeave }: ToolbarProps): JSX.Element {
  const { saved, open, draft } = store;
  const isSaved = saved.has(open.slot);
  const example = useMemo(() => {
    const boxes = isSaved ? undefined : JSON.stringify(boxesOf(draft));
    return examples.find((example) => JSON.stringify(boxesOf(exampleDraft(example))) === boxes);
  }, [open.slot, isSaved]);
  const show = (value: string): void => {
    const [own, chosen] = [saved.get(value as InstanceSlot), examples.find(({ id }) => id === value)];
    onLeave();
    if (own) store.show(own, value as InstanceSlot);
    else if (chosen) store.show(exampleDraft(chosen));
  };
  const start = (): void => {
    const titles = new Set([...saved.values()].map(({ title }) => title));
    const fresh = newDraft();
    let title = fresh.title;
    for (let k = 2; titles.has(title); k++) title = `${fresh.title} ${k}`;
    onLeave();
    store.add({ ...fresh, title });
  };
  const choose = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    if (input.files?.[0]) onFile(input.files[0]);
    input.value = "";
  };
  return (
    <section class="toolbar" aria-label="Your work">
      <fieldset class="row" disabled={hasUnreadText}>
        <label class="button primary">
          Open a spreadsheet
          <input class="sr-only" type="file" onChange={choose} />
        </label>
        <button type="button" onClick={start}>
          Start my own
        </button>
        <select
          aria-label="Your work and the examples"
          value={example?.id ?? open.slot}
          onChange={(event) => show(event.currentTarget.value)}
        >
          {!isSaved && !example && <option value={open.slot}>From a link: {draft.title}</option>}
          {saved.size > 0 && (
            <optgroup label="Your work">
              {[...saved].map(([slot, { title }]) => (
                <option key={slot} value={slot}>
                  {title || "Untitled"}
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
        <div class="segments">
          <button type="button" disabled={store.past.length === 0} onClick={store.undo}>
            Undo
          </button>
          <button type="button" disabled={store.future.length === 0} onClick={store.redo}>
            Redo
          </button>
          <button type="button" disabled={!isSaved} onClick={store.remove}>
            Delete
          </button>
        </div>
      </fieldset>
      <p class="hint" hidden={isImporting}>
        {isSaved
          ? "This is saved in your browser as you type."
          : `${example?.description ?? "This came from a link."} Change anything, and it is saved as your own copy.`}{" "}
        <a href="/tutorial/">Tutorial</a>
      </p>
    </section>
  );
}
