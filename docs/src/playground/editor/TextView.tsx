import type { ReadOptions } from "exploration-contracts";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type Draft, documentOf } from "../state/draft.ts";
import type { Source } from "../state/use-text.ts";
import { inOurWords } from "./Cell.tsx";

const REMEDIES: [cue: string, label: string, options: ReadOptions][] = [
  ["option normalize", "Rescale", { normalize: true }],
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
  const { text = json, faults } = source;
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
          {REMEDIES.filter(([cue]) => faults.some((fault) => fault.includes(cue))).map(([, label, options]) => (
            <button type="button" key={label} onClick={() => source.read(text, "the text", options)}>
              {label}
            </button>
          ))}
          <button type="button" onClick={source.discard}>
            Discard this text
          </button>
        </div>
      )}
      <textarea
        aria-label="The instance as JSON or CSV"
        aria-invalid={faults.length > 0}
        aria-describedby="text-faults"
        spellcheck={false}
        wrap="off"
        rows={26}
        value={text}
        onInput={(event) => source.read(event.currentTarget.value)}
        onBlur={() => faults.length === 0 && source.discard()}
      />
    </div>
  );
}
