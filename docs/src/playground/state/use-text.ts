import type { ReadOptions } from "exploration-contracts";
import { useRef, useState } from "preact/hooks";
import { load, save } from "./storage.ts";
import type { Store } from "./use-workspace.ts";
import { withReader } from "./with-reader.ts";

/** Text that is being typed, or an import that could not be read. It is kept until it is mended. */
interface Pending {
  /** Text, or the bytes of a workbook. */
  input?: string | Uint8Array;
  /** Names an import. Without it, the text stays for further typing. */
  origin?: string;
  options?: ReadOptions;
  sheets?: string[];
  /** Warnings from opening the file. */
  notes?: string[];
  faults: string[];
}

export interface Source extends Pending {
  /** Reads text into the table. */
  read(text: string, origin?: string): Promise<void>;
  /** Reads the same input again, with further options. */
  retry(options: ReadOptions): Promise<void>;
  open(file: File): Promise<void>;
  discard(): void;
}

export function useText(store: Store): Source {
  const [pending, setPending] = useState((): Pending => {
    const input = load("text");
    return {
      input,
      faults: input === undefined ? [] : ["This text from your last visit has not been read into the table."],
    };
  });
  // Reading waits for the reader to load, and by then the store or the text may have moved on.
  const latest = useRef({ store, turn: 0 });
  latest.current.store = store;

  const settle = (next: Pending): void => {
    save("text", next.faults.length > 0 && typeof next.input === "string" ? next.input : undefined);
    setPending(next);
  };
  const attempt = async (source: Omit<Pending, "faults">): Promise<void> => {
    const { input = "", origin, options = {}, notes = [] } = source;
    const turn = ++latest.current.turn;
    if (!origin) setPending((now) => ({ ...now, input }));
    const outcome = await withReader((reader) => reader.readDraft(input, options));
    if (turn !== latest.current.turn) return;
    if ("faults" in outcome) return settle({ ...source, faults: outcome.faults });
    const { draft, warnings } = outcome.value;
    const { store } = latest.current;
    settle(origin ? { faults: [] } : { input, options, faults: [] });
    if (origin || warnings.length > 0)
      store.replace(draft, [`Read ${origin ?? "the text"}.`, ...notes, ...warnings].join(" "));
    else store.change({ draft });
  };
  const open = async (file: File): Promise<void> => {
    const outcome = await withReader(async (reader) => reader.readFile(new Uint8Array(await file.arrayBuffer())));
    if ("faults" in outcome) return latest.current.store.notify({ text: `${file.name}: ${outcome.faults.join(" ")}` });
    const { input, sheets, warnings: notes } = outcome.value;
    await attempt({ input, origin: file.name, sheets, notes });
  };
  return {
    ...pending,
    read: (input, origin) => attempt({ input, origin, options: origin ? undefined : pending.options }),
    retry: (options) =>
      attempt({ ...pending, origin: pending.origin ?? "the text", options: { ...pending.options, ...options } }),
    open,
    discard: () => settle({ faults: [] }),
  };
}
