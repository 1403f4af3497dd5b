import type { Remedy } from "exploration-contracts";
import { decodeLink } from "../state/link.ts";
import { seemsRecord } from "../state/reader.ts";
import type { AnyStore } from "../state/use-workspace.ts";
import { isRecord } from "../state/work.ts";
import { useListeners } from "../use-listeners.ts";

/** A file or pasted text that is waiting to be confirmed. */
export interface Pending {
  title: string;
  input: string | Uint8Array;
  /** How it is read until she says otherwise. */
  options: Remedy["options"];
}

export type OpenFileAs = (file: File, isPastResults?: boolean) => Promise<void>;

/** What the toolbar's download holds: the link to her work. */
const LINK = /^\S*\/playground\/#(\w+=[\w-]+)\s*$/;

export function textOf(input: Pending["input"]): string {
  return typeof input === "string" ? input : new TextDecoder().decode(input);
}

/** Takes a chosen file, a dropped one, or several lines that are pasted where no cell or text area takes them. */
export function useImport(store: AnyStore, setPending: (pending: Pending | undefined) => void): OpenFileAs {
  const start = (title: string, input: Pending["input"], isPastResults?: boolean): void => {
    const [, link] = LINK.exec(textOf(input)) ?? [];
    if (link) {
      const work = decodeLink(link);
      if (typeof work === "string") store.notify(`This file cannot be opened. ${work}`);
      else store.show(work);
      setPending(undefined);
      return;
    }
    const asRecord = isPastResults || (!store.isAtStart && isRecord(store.draft)) || seemsRecord(input);
    setPending({ title, input, options: asRecord ? { layout: "record" } : {} });
  };
  const open: OpenFileAs = async (file, isPastResults) =>
    start(file.name.replace(/(?<=.)\.\w+$/, ""), new Uint8Array(await file.arrayBuffer()), isPastResults);
  const paste = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (event.defaultPrevented || event.target instanceof HTMLTextAreaElement) return;
    if (!/[\r\n]|^\[?\{\s*"/.test(text.trim())) return;
    event.preventDefault();
    start("Pasted cells", text);
  };
  const drop = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (event.type === "drop" && event.dataTransfer.files[0]) void open(event.dataTransfer.files[0]);
  };
  useListeners({ paste, drop, dragover: drop, hashchange: () => setPending(undefined) });
  return open;
}
