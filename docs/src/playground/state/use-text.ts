import type { Issue, Remedy } from "exploration-contracts";
import { useRef, useState } from "preact/hooks";
import { type Draft, draftOf, newDraft } from "./draft.ts";
import { decode, encode } from "./link.ts";
import { loadForTab, saveForTab } from "./storage.ts";
import type { Store } from "./use-workspace.ts";
import { withReader } from "./with-reader.ts";
import { isSameWork } from "./workspace.ts";

/** The instance as text that is being typed. Text that cannot be read is kept until it is mended. */
interface Typed {
  text?: string;
  faults: string[];
  issues?: Issue[];
  /** The answers to the questions that the text has raised so far. */
  options?: Remedy["options"];
}

export interface Source extends Typed {
  read(text: string, options?: Remedy["options"]): Promise<void>;
  discard(): void;
}

const LEFT_OVER = "This text from your last visit has not been read into the table.";

/** The instance as it was when its text stopped being readable. It may change, or another be opened, before the text is mended. */
interface Base {
  slot: string;
  draft: Draft;
}

/** Text that was stored without its instance is taken to be a new one's. */
function storedBase(): Base {
  const [, slot = "", stored = ""] = /^(\S*) (.*)$/s.exec(loadForTab("text-of") ?? "") ?? [];
  const draft = decode(stored);
  return { slot, draft: typeof draft === "string" ? newDraft() : draft };
}

export function useText(store: Store): Source {
  const [typed, setTyped] = useState((): Typed => {
    const text = loadForTab("text");
    return { text, faults: text === undefined ? [] : [LEFT_OVER] };
  });
  // Reading waits for the reader to load, and by then the store or the text may have moved on.
  const latest = useRef({ store, turn: 0 });
  const [leftOver] = useState(() => (typed.text === undefined ? undefined : storedBase()));
  const base = useRef(leftOver);
  latest.current.store = store;

  const settle = (next: Typed): void => {
    const isUnread = next.faults.length > 0;
    base.current = isUnread ? (base.current ?? latest.current.store.open) : undefined;
    saveForTab("text", isUnread ? next.text : undefined);
    saveForTab("text-of", base.current && `${base.current.slot} ${encode(base.current.draft)}`);
    setTyped(next);
  };
  const read = async (text: string, options: Remedy["options"] = {}): Promise<void> => {
    const turn = ++latest.current.turn;
    setTyped((now) => ({ ...now, text }));
    const outcome = await withReader((reader) => reader.readDocument(text, options));
    if (turn !== latest.current.turn) return;
    const { open, draft, add, change, keepBoth } = latest.current.store;
    const before = base.current ?? open;
    settle({ text, options, ...("faults" in outcome ? outcome : { faults: [] }) });
    if ("faults" in outcome) return;
    const { document, warnings } = outcome.value;
    const said = warnings.join(" ");
    if (isSameWork(before.draft, draft)) change(draftOf(document, draft), { cell: "text", text: said });
    else if (before.slot === open.slot) keepBoth(draftOf(document, draft));
    else add(draftOf(document, before.draft), `The text belongs to other work, and was saved apart. ${said}`);
  };
  return { ...typed, read, discard: () => settle({ faults: [] }) };
}
