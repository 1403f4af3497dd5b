import { readInstance, toCsv } from "exploration-contracts";
import type { JSX } from "preact";
import { Button } from "../controls.tsx";
import { download } from "../hand-over.ts";
import { attempt, limits } from "../state/attempt.ts";
import { fileOf, jsonOf, type ReadSearch } from "../state/search.ts";
import type { Store } from "../state/use-workspace.ts";

export function Downloads({ store: { notify }, search }: { store: Store; search: ReadSearch }): JSX.Element {
  const saveCsv = (): void => {
    const csv = attempt(() => toCsv(readInstance(fileOf(search), {}, { limits })));
    const fault = search.issues[0]?.detail ?? ("faults" in csv && csv.faults[0]);
    if (fault) notify(`No file was made. ${fault} JSON can hold unfinished numbers.`);
    else if ("value" in csv) download(search.title, "csv", csv.value);
  };
  return (
    <div class="row foot">
      <Button label="Numbers as CSV" onClick={saveCsv} />
      <Button label="Numbers as JSON" onClick={() => download(search.title, "json", `${jsonOf(fileOf(search))}\n`)} />
    </div>
  );
}
