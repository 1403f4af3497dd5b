import type { JSX } from "preact";
import { download } from "../hand-over.ts";
import { documentOf, jsonOf } from "../state/draft.ts";
import type { Store } from "../state/use-workspace.ts";
import { withReader } from "../state/with-reader.ts";

export function Downloads({ store: { draft, notify } }: { store: Store }): JSX.Element {
  const csv = async (): Promise<void> => {
    const outcome = await withReader((reader) => reader.writeCsv(documentOf(draft)));
    if ("faults" in outcome) notify(`No CSV was made. ${outcome.faults[0]}`);
    else download(draft.title, "csv", outcome.value);
  };
  return (
    <div class="row foot">
      <button type="button" onClick={csv}>
        Numbers as CSV
      </button>
      <button type="button" onClick={() => download(draft.title, "json", `${jsonOf(draft)}\n`)}>
        Numbers as JSON
      </button>
    </div>
  );
}
