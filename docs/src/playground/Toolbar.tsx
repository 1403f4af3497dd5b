import type { Example } from "exploration-contracts";
import type { JSX } from "preact";
import { jsonOf } from "./editor/TextView.tsx";
import { boxesKey, documentOf, draftOf, newDraft } from "./state/draft.ts";
import { encode } from "./state/link.ts";
import type { Store } from "./state/use-workspace.ts";
import { withReader } from "./state/with-reader.ts";

function download(name: string, type: string, text: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

/** In single quotes a shell expands nothing, so names become plain ASCII escapes that hold no quote. */
function curlLine(url: string, document: unknown): string {
  const json = JSON.stringify(document).replace(
    /[^ -&(-~]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return `curl -s '${url}' --data-binary '${json}'`;
}

export function Gallery({ store, examples }: { store: Store; examples: readonly Example[] }): JSX.Element {
  const boxes = boxesKey(store.workspace.draft);
  const current = examples.find(({ instance }) => boxesKey(draftOf(instance)) === boxes);
  return (
    <section class="gallery" aria-label="Examples">
      <div class="row">
        {examples.map((example) => (
          <button
            type="button"
            class="chip"
            key={example.id}
            aria-pressed={example === current}
            onClick={() => store.replace(draftOf(example.instance), `Opened “${example.name}”.`)}
          >
            {example.name}
          </button>
        ))}
        <button type="button" class="chip" onClick={() => store.replace(newDraft(), "Started afresh.")}>
          Start my own
        </button>
      </div>
      <p class="hint">{current?.description ?? "Your own instance. It is saved in this browser as you type."}</p>
    </section>
  );
}

export function Sharing({ store, path }: { store: Store; path: string }): JSX.Element {
  const { workspace, notify } = store;
  const copy = async (text: string, done: string, failed: string): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      notify({ text: done });
    } catch {
      notify({ text: failed });
    }
  };
  const share = (): Promise<void> => {
    history.replaceState(null, "", `#${encode(workspace)}`);
    return copy(
      location.href,
      "Copied a link that holds this instance.",
      "The link is in the address bar. Copy it from there.",
    );
  };
  const curl = (): Promise<void> =>
    copy(
      curlLine(location.origin + path, documentOf(workspace.draft)),
      "Copied the curl command.",
      "This browser does not allow copying. Download the JSON instead.",
    );
  const csv = async (): Promise<void> => {
    const outcome = await withReader((reader) => reader.writeCsv(workspace.draft));
    if ("faults" in outcome) notify({ text: `No CSV was made. ${outcome.faults[0]}` });
    else download("instance.csv", "text/csv", outcome.value);
  };
  return (
    <div class="row sharing">
      <button type="button" class="primary" onClick={share}>
        Copy link
      </button>
      <button
        type="button"
        onClick={() => download("instance.json", "application/json", `${jsonOf(workspace.draft)}\n`)}
      >
        Download JSON
      </button>
      <button type="button" onClick={csv}>
        Download CSV
      </button>
      <button type="button" onClick={curl}>
        Copy as curl
      </button>
    </div>
  );
}
