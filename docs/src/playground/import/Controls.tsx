// The choices about a file that can be made at any time, whether or not the reader asks.
import {
  FIELDS,
  type Field,
  LAYOUT_NAMES,
  LAYOUTS,
  TABLE_FIELDS,
  type TableLayout,
  uses,
  withColumn,
} from "exploration-contracts/internal/editor";
import type { JSX } from "preact";
import { Select } from "../controls.tsx";
import { Faults, Field as Typed } from "../editor/Cell.tsx";
import type { FileReading } from "./use-reading.ts";

const OF_RECORD: Partial<Record<Field, string>> = {
  prize: "Kind of result",
  probability: "Share of the results",
  feeBase: "Salary or price",
  payment: "Fee paid",
};

export function Controls({ reading }: { reading: FileReading }): JSX.Element {
  const { choices, choose, options, sheets, sheet = "", table, has, settings, faults } = reading;
  const layout = (options.layout ?? "prizes") as TableLayout;
  // What was said about one sheet or layout need not hold for another.
  const restart = (first: Record<string, string>): void => choose([{ options: first }]);
  const offered = FIELDS.filter((field) => uses(layout, field) && (!TABLE_FIELDS[field].pointer || has(field)));
  const titles = offered.map((field) => [
    field,
    (layout === "record" && OF_RECORD[field]) || TABLE_FIELDS[field].title,
  ]);
  return (
    <>
      <div class="row fields">
        {sheets.length > 1 && (
          <Select
            label="Sheet"
            value={sheet}
            options={[...(sheet ? [] : [["", "Choose one"]]), ...sheets.map((name) => [name, name])]}
            onChange={(name) => restart({ sheet: name, layout: layout === "record" ? layout : "" })}
          />
        )}
        {table && (
          <Select
            label="Each row is"
            value={layout}
            options={[...LAYOUT_NAMES, "record" as const].map((name) => [name, LAYOUTS[name].row])}
            onChange={(name) => restart({ sheet, layout: name })}
          />
        )}
      </div>
      {table && (
        <ul class="columns">
          {table.columns.map(({ heading, cells, field }, k) => (
            <li key={k} data-used={Boolean(field)}>
              <Select<Field | "">
                label={heading || `Column ${k + 1}`}
                value={field ?? ""}
                options={[["", "Not used"], ...titles]}
                onChange={(chosen) =>
                  choose([...choices, { options: withColumn(options, table, k, chosen || undefined) }])
                }
              />
              {cells.map((cell, i) => (
                <span key={i}>{cell || "\u00a0"}</span>
              ))}
            </li>
          ))}
        </ul>
      )}
      <div class="row fields">
        {settings.map(({ name, title, placeholder, text, units }) => (
          <Typed
            key={name}
            title={title}
            pointer={`/${name}`}
            column={units?.[0] === "amount" ? name : `${name}-name`}
            placeholder={placeholder}
            value={text}
            issues={faults}
            onInput={(typed) => reading.type(name, typed)}
          />
        ))}
      </div>
      <Faults issues={faults} />
    </>
  );
}
