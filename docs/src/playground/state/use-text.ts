import type { ReadOptions } from "exploration-contracts";
import { useRef, useState } from "preact/hooks";
import { load, save } from "./storage.ts";
import type { Store } from "./use-workspace.ts";
import { withReader } from "./with-reader.ts";

/** Text that is being typed, or that was pasted or dropped and could not be read. It is kept until it is mended. */
export interface Source {
  text: string | undefined;
  faults: string[];
  /** Reads text into the table. `origin` names an import; without one, the text stays for further typing. */
  read(text: string, origin?: string, options?: ReadOptions): Promise<void>;
  open(file: File): Promise<void>;
  discard(): void;
}

export function useText(store: Store): Source {
  const [{ text, faults }, setState] = useState(() => {
    const text = load("text");
    return {
      text,
      faults: text === undefined ? [] : ["This text from your last visit has not been read into the table."],
    };
  });
  // Reading waits for the reader to load, and by then the store or the text may have moved on.
  const latest = useRef({ store, turn: 0 });
  latest.current.store = store;

  const settle = (text: string | undefined, faults: string[] = []): void => {
    save("text", faults.length > 0 ? text : undefined);
    setState({ text, faults });
  };
  const read = async (
    text: string,
    origin?: string,
    options: ReadOptions = {},
    notes: string[] = [],
  ): Promise<void> => {
    const turn = ++latest.current.turn;
    if (!origin) setState((now) => ({ ...now, text }));
    const outcome = await withReader((reader) => reader.readDraft(text, options));
    if (turn !== latest.current.turn) return;
    if ("faults" in outcome) return settle(text, outcome.faults);
    const { draft, warnings } = outcome.value;
    const { store } = latest.current;
    settle(origin ? undefined : text);
    if (origin || warnings.length > 0)
      store.replace(draft, [`Read ${origin ?? "the text"}.`, ...notes, ...warnings].join(" "));
    else store.change({ draft });
  };
  const open = async (file: File): Promise<void> => {
    const outcome = await withReader(async (reader) => reader.readFile(new Uint8Array(await file.arrayBuffer())));
    if ("faults" in outcome) latest.current.store.notify({ text: `${file.name}: ${outcome.faults.join(" ")}` });
    else await read(outcome.value.text, file.name, {}, outcome.value.warnings);
  };
  return { text, faults, read, open, discard: () => settle(undefined) };
}
