import type { InstanceDocument } from "exploration-contracts";
import type { Field } from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { cellValue, counted, decimal, percent } from "../../format.ts";
import { Select } from "../Select.tsx";
import { draftOf } from "../state/draft.ts";
import type { Store } from "../state/use-workspace.ts";
import type { Import } from "./use-import.ts";

const FIELDS: Record<Field | "", string> = {
  "": "Not used",
  box: "Box name",
  cost: "Cost",
  prize: "Prize name",
  probability: "Chance",
  principalValue: "Value to you",
  agentValue: "Value to agent",
  feeBase: "Fee base",
  low: "Low estimate",
  likely: "Likely estimate",
  high: "High estimate",
  count: "Copies",
  uncertainty: "Off by",
  trials: "Past trials",
  payment: "Today's payment",
  commissionShare: "Today's share",
  boxKey: "Box number",
};
const LAYOUTS = { prizes: "One result of a box", trials: "One past attempt", estimates: "A box with three estimates" };
const SUMS = { remainder: "The rest is “Nothing found”", normalize: "Rescale them" };
const MARKS = { point: "A point: 1,200.50", comma: "A comma: 1.200,50" };
const BOXES_SHOWN = 4;

/** The preview has a control where the API has an option. */
function inOurWords(message: string): string {
  return message
    .replace(/^Option "\w+": /, "")
    .replace(/The columns? (.*) (is|are) missing\. The headings found.*/, (_, names: string) => {
      const labels = names.replace(/"(\w+)"/g, (_, field: Field) => `“${FIELDS[field]}”`);
      return `Choose above which column holds ${labels}, or what each row is.`;
    })
    .replace(/Leave out the option layout, or remove/, "Change what each row is, or do not use")
    .replace(/set the option (decimal to \w+( or comma)?|remainder|normalize)/, "choose above");
}

function Understood({ boxes }: InstanceDocument): JSX.Element {
  const value = (number: string | number): number => cellValue(String(number));
  return (
    <div class="understood">
      <p>This reads as {counted(boxes.length, "box", "boxes")}:</p>
      <ul>
        {boxes.slice(0, BOXES_SHOWN).map(({ name, cost, prizes }, index) => (
          <li key={index}>
            <strong>{name ?? `Box ${index + 1}`}</strong> costs {decimal(value(cost))}, and is worth{" "}
            {prizes
              .slice(0, 4)
              .map((prize) => `${decimal(value(prize.principalValue))} (${percent(value(prize.probability))})`)
              .join(" or ")}
            {prizes.length > 4 && ` or ${counted(prizes.length - 4, "other amount")}`} to you.
          </li>
        ))}
        {boxes.length > BOXES_SHOWN && <li>And {boxes.length - BOXES_SHOWN} more.</li>}
      </ul>
    </div>
  );
}

export function ImportPreview({ source, store }: { source: Required<Import>; store: Store }): JSX.Element {
  const { title, preview } = source.pending;
  const { choices, sheets, cells, guessed = [], outcome } = preview;
  const { fields = [] } = choices;
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), [source.pending.input]);
  // What was guessed about the numbers is guessed again for the new columns.
  const assign = (column: number, field: Field | ""): void =>
    source.choose({
      sheet: choices.sheet,
      layout: field === "probability" || field === "likely" ? undefined : choices.layout,
      fields: fields.map((other, k) => (k === column ? field : other === field ? "" : other)),
    });
  const accept = (document: InstanceDocument): void => {
    store.add(draftOf(document, { title }));
    source.close();
  };
  return (
    <section class="panel preview" aria-labelledby="preview-title">
      <h2 id="preview-title" tabIndex={-1} ref={heading}>
        Is this how to read “{title}”?
      </h2>
      <p class="hint">
        A box is one place where the agent can look, at a cost to the agent. A prize is what it may find there.{" "}
        <a href="/reference/input-formats/#which-sheet-do-you-have">Sheets that can be read</a>
      </p>
      <div class="row fields">
        {sheets.length > 1 && (
          <Select
            label="Sheet"
            value={choices.sheet ?? ""}
            options={sheets.map((sheet) => [sheet, sheet])}
            onChange={(sheet) => source.choose({ sheet })}
          />
        )}
        {choices.layout && (
          <Select
            label="Each row is"
            value={choices.layout}
            options={LAYOUTS}
            onChange={(layout) => source.choose({ ...choices, layout })}
          />
        )}
        {choices.decimal && (
          <Select
            label="The decimal mark is"
            value={choices.decimal}
            options={MARKS}
            onChange={(decimal) => source.choose({ ...choices, decimal })}
          />
        )}
        {choices.sums && (
          <Select
            label="Some chances do not sum to 100%"
            value={choices.sums}
            options={SUMS}
            onChange={(sums) => source.choose({ ...choices, sums })}
          />
        )}
      </div>
      {cells && (
        <ul class="columns">
          {cells[0].map((name, k) => (
            <li key={k} data-used={Boolean(fields[k])}>
              <Select
                label={name.trim() || `Column ${k + 1}`}
                value={fields[k]}
                options={FIELDS}
                onChange={(field) => assign(k, field)}
              />
              {cells.slice(1).map((row, i) => (
                <span key={i}>{row[k] || "\u00a0"}</span>
              ))}
            </li>
          ))}
        </ul>
      )}
      <div role="status" class="result">
        {guessed.length > 0 && (
          <p class="caution">Check the guess for {guessed.map((name) => `“${name}”`).join(", ")}.</p>
        )}
        {"faults" in outcome ? (
          <div class="trouble">
            {outcome.faults.map((fault) => (
              <p key={fault}>{inOurWords(fault)}</p>
            ))}
          </div>
        ) : (
          <>
            <Understood {...outcome.value.document} />
            {outcome.value.warnings.map((warning) => (
              <p class="caution" key={warning}>
                {inOurWords(warning)}
              </p>
            ))}
          </>
        )}
      </div>
      <div class="row">
        <button
          type="button"
          class="primary"
          disabled={"faults" in outcome}
          onClick={() => "value" in outcome && accept(outcome.value.document)}
        >
          Use these numbers
        </button>
        <button type="button" onClick={source.close}>
          Cancel
        </button>
      </div>
    </section>
  );
}
