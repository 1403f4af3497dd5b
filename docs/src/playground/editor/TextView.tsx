import type { ReadOptions } from "exploration-contracts";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type Draft, documentOf } from "../state/draft.ts";
import type { Source } from "../state/use-text.ts";
import { inOurWords } from "./Cell.tsx";

const REMEDIES: [cue: string, label: string, options: ReadOptions][] = [
  ["option normalize", "Rescale", { normalize: true }],
  ["option remainder", "The rest is “Nothing found”", { remainder: true }],
  ["layout=trials", "Each row is one past trial", { layout: "trials" }],
  ["layout=estimates", "Each row has three estimates", { layout: "estimates" }],
  ["option decimal", "The decimal mark is a point", { decimal: "point" }],
  ["option decimal", "The decimal mark is a comma", { decimal: "comma" }],
];

/** JSON with each prize on one line. */
export function jsonOf(draft: Draft): string {
  const json = JSON.stringify(documentOf(draft), null, 2);
  return json.replace(/\n {10}/g, " ").replace(/\n {8}\}/g, " }");
}

export function TextView({ draft, source }: { draft: Draft; source: Source }): JSX.Element {
  const json = useMemo(() => jsonOf(draft), [draft]);
  const { input = json, faults, sheets = [] } = source;
  const remedies = [
    ...REMEDIES.filter(([cue]) => faults.some((fault) => fault.includes(cue))),
    ...(sheets.length > 1
      ? sheets.map((sheet): (typeof REMEDIES)[number] => ["", `Read the sheet “${sheet}”`, { sheet }])
      : []),
  ];
  return (
    <div class="text-view">
      <div id="text-faults" role="alert">
        {faults.map((fault) => (
          <p class="fault" key={fault}>
            {inOurWords(fault)}
          </p>
        ))}
      </div>
      {faults.length > 0 && (
        <div class="row">
          {remedies.map(([, label, options]) => (
            <button type="button" key={label} onClick={() => source.retry(options)}>
              {label}
            </button>
          ))}
          <button type="button" onClick={source.discard}>
            Discard this {typeof input === "string" ? "text" : "file"}
          </button>
        </div>
      )}
      {typeof input === "string" && (
        <textarea
          aria-label="The instance as JSON or CSV"
          aria-invalid={faults.length > 0}
          aria-describedby="text-faults"
          spellcheck={false}
          wrap="off"
          rows={26}
          value={input}
          onInput={(event) => source.read(event.currentTarget.value)}
          onBlur={() => faults.length === 0 && source.discard()}
        />
      )}
    </div>
  );
}
