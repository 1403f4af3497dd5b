import { useEffect, useRef, useState } from "preact/hooks";
import { withReader } from "../state/with-reader.ts";
import type { Choices, Preview } from "./preview.ts";

export interface Import {
  /** What is waiting to be confirmed. */
  pending?: { title: string; input: string | Uint8Array; preview: Preview };
  open(file: File): Promise<void>;
  choose(choices: Choices): void;
  close(): void;
}

/** Reads a chosen file, a dropped one, or several lines that are pasted where no cell or text area takes them. */
export function useImport(): Import {
  const [pending, setPending] = useState<Import["pending"]>();
  const turn = useRef(0);
  const start = async (title: string, input: string | Uint8Array, choices: Choices = {}): Promise<void> => {
    const mine = ++turn.current;
    const outcome = await withReader((reader) => ({ value: reader.previewOf(input, choices) }));
    const preview = "value" in outcome ? outcome.value : { choices, sheets: [], outcome };
    if (mine === turn.current) setPending({ title, input, preview });
  };
  const open = async (file: File): Promise<void> =>
    start(file.name.replace(/(?<=.)\.\w+$/, ""), new Uint8Array(await file.arrayBuffer()));

  useEffect(() => {
    const listening = new AbortController();
    const paste = (event: ClipboardEvent): void => {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      if (event.defaultPrevented || event.target instanceof HTMLTextAreaElement) return;
      if (!/[\r\n]|^\[?\{\s*"/.test(text.trim())) return;
      event.preventDefault();
      void start("Pasted cells", text);
    };
    const drop = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type === "drop" && event.dataTransfer.files[0]) void open(event.dataTransfer.files[0]);
    };
    document.addEventListener("paste", paste, listening);
    document.addEventListener("dragover", drop, listening);
    document.addEventListener("drop", drop, listening);
    return () => listening.abort();
  }, []);

  return {
    pending,
    open,
    choose: (choices) => pending && void start(pending.title, pending.input, choices),
    close: () => setPending(undefined),
  };
}
