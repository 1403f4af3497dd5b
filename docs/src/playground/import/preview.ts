// What a file would be read as, with the user's choices so far and guesses for the rest.
import { type InstanceDocument, toDocument } from "exploration-contracts";
import {
  type Content,
  contentOf,
  type Field,
  instanceFrom,
  isArchive,
  type Layout,
  matchOf,
  sheetNames,
  withLimits,
} from "exploration-contracts/internal/editor";
import { attempt, limits, type Outcome } from "../state/attempt.ts";
import { type Fields, guessFields, layoutOf } from "./guess.ts";

export interface Choices {
  sheet?: string;
  fields?: Fields;
  layout?: Layout;
  /** What to do about chances that do not sum to 1. It is asked only where some do not. */
  sums?: "remainder" | "normalize";
  /** It is asked only where the table leaves it open. */
  decimal?: "point" | "comma";
}

export interface Preview {
  choices: Choices;
  sheets: string[];
  /** The headings and the first rows of a table. */
  cells?: string[][];
  /** The headings whose fields are no more than a guess. */
  guessed?: string[];
  outcome: Outcome<{ document: InstanceDocument; warnings: string[] }>;
}

const ROWS_SHOWN = 4;

function read(content: Content, { fields = [], layout, sums, decimal }: Choices): Preview["outcome"] {
  let [chosen, options] = [content, {}];
  if (content.format !== "json") {
    const { header } = content.grid;
    // Without its heading a column is passed over, whatever the heading said.
    const cells = header.cells.map((heading, k) => (fields[k] ? heading.trim() || `Column ${k + 1}` : ""));
    const columns: Partial<Record<Field, string>> = Object.fromEntries(
      fields.flatMap((field, k) => (field ? [[field, cells[k]]] : [])),
    );
    [chosen, options] = [
      { ...content, grid: { ...content.grid, header: { ...header, cells } } },
      { columns, layout, decimal },
    ];
  }
  return attempt(() =>
    withLimits(limits, () => {
      const instance = instanceFrom(chosen, { ...options, ...(sums && { [sums]: true }) });
      const warnings = instance.warnings.filter((warning) => !warning.startsWith("Ignored the column"));
      return { document: toDocument(instance), warnings };
    }),
  );
}

function mentions(outcome: Preview["outcome"], words: string): boolean {
  return ("faults" in outcome ? outcome.faults : outcome.value.warnings).some((text) => text.includes(words));
}

export function previewOf(input: string | Uint8Array, given: Choices): Preview {
  const listed = attempt(() =>
    typeof input !== "string" && isArchive(input) ? withLimits(limits, () => sheetNames(input)) : [],
  );
  const sheets = "value" in listed ? listed.value : [];
  const open = (sheet?: string): Outcome<Content> =>
    attempt(() => withLimits(limits, () => contentOf(input, { sheet })));
  let opened = open(given.sheet);
  // Where several sheets hold a table, the message names them, and the first is the guess.
  if ("faults" in opened && given.sheet === undefined) {
    const [fault] = opened.faults;
    const named = sheets.find((sheet) => fault.includes("Several sheets") && fault.includes(JSON.stringify(sheet)));
    if (named) opened = open(named);
  }
  if ("faults" in opened) return { choices: given, sheets, outcome: opened };

  const content = opened.value;
  const grid = content.format === "json" ? undefined : content.grid;
  const fields = grid && (given.fields ?? guessFields(grid));
  const layout = fields && (given.layout ?? layoutOf(fields));
  const choices = { ...given, fields, layout, sheet: "sheet" in content ? content.sheet : undefined };
  let outcome = read(content, choices);
  if (!choices.decimal && mentions(outcome, "option decimal")) {
    // A warning names the mark that was not taken. Otherwise semicolons, or the user's language, suggest commas.
    const usesCommas =
      "value" in outcome
        ? mentions(outcome, "option decimal to point")
        : grid?.delimiter === ";" || (0.5).toLocaleString().includes(",");
    choices.decimal = usesCommas ? "comma" : "point";
    outcome = read(content, choices);
  }
  const sums = (["remainder", "normalize"] as const).find((option) => mentions(outcome, `option ${option}`));
  if (!choices.sums && sums) {
    choices.sums = sums;
    outcome = read(content, choices);
  }
  const cells = grid && [grid.header, ...grid.rows.slice(0, ROWS_SHOWN)].map((row) => row.cells);
  const guessed = given.fields ? [] : grid?.header.cells.filter((heading, k) => fields?.[k] && !matchOf(heading, {}));
  return { choices, sheets, cells, guessed, outcome };
}
