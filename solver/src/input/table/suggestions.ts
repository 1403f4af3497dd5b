// What a table that lacks a needed column plainly suggests: a layout, and columns under headings of the user's own.
// A column is plainly a field if its cells fit, its heading hints at that field alone, and no other heading does.

import { quote, quotedList } from "../../base/errors.ts";
import {
  ESTIMATES,
  FIELDS,
  type Field,
  isMoney,
  isName,
  LAYOUTS,
  TABLE_FIELDS,
  type TableLayout,
  uses,
} from "../fields/table.ts";
import type { Choice, Findings } from "../findings/findings.ts";
import type { Reading } from "../options/reading.ts";
import { filledCells, type HeadedSheet } from "./cells.ts";
import { candidatesOf, type Heading, headingsOf } from "./column-candidates.ts";
import { ONE_TRY } from "./name-and-units.ts";
import { numeralOf } from "./numbers.ts";

const SAMPLE_ROWS = 12;
const MOST_OFFERED = 8;
/** In a funnel "Cost" alone may be the total, and a cost per hire is not the cost of a try. */
const COST_OF_A_TRY = new RegExp(`cost.*(\\bper\\b|/) ?${ONE_TRY}`, "i");

interface Sampled extends Heading {
  holds: "words" | "chances" | "numbers" | "nothing";
}

/** The columns that may be each field that has none, under one layout. */
interface ColumnsOfLayout {
  layout: TableLayout;
  known: Map<Field, Heading[]>;
  hinted: Map<Field, Sampled[]>;
  plain: Map<Field, Sampled>;
}

function sampled(heading: Heading, { rows }: HeadedSheet): Sampled {
  const cells = filledCells(rows.slice(0, SAMPLE_ROWS), heading.index).map((cell) => cell.slice(0, 60));
  const numbers = cells.filter((cell) => numeralOf(cell, false));
  if (2 * numbers.length <= cells.length)
    return { ...heading, holds: cells.some((cell) => /\p{L}/u.test(cell)) ? "words" : "nothing" };
  const areChances =
    numbers.every((cell) => /%|\/|^(0?[.,]\d+|[01]([.,]0+)?)$/.test(cell)) && numbers.some((cell) => /\D/.test(cell));
  return { ...heading, holds: areChances || /(^|\D)%/.test(heading.heading) ? "chances" : "numbers" };
}

/** Whether a heading of the user's own hints at a field. */
export function isCued(field: Field, layout: TableLayout, heading: string): boolean {
  const cue = layout === "funnel" && field === "cost" ? COST_OF_A_TRY : TABLE_FIELDS[field].cue;
  return cue?.test(heading.replaceAll("_", " ")) ?? false;
}

function isHinted(field: Field, layout: TableLayout, { heading, holds }: Sampled): boolean {
  const wanted = isName(field) ? "words" : field === "probability" ? "chances" : "numbers";
  return holds === wanted && isCued(field, layout, heading);
}

function planFor(layout: TableLayout, columns: Sampled[]): ColumnsOfLayout {
  const known = candidatesOf(columns, layout);
  const free = columns.filter(({ match }) => !match || !uses(layout, match.field));
  const hasCost = known.has("cost") || known.has("spend");
  const open = FIELDS.filter(
    (field) => uses(layout, field) && !known.has(field) && !(hasCost && (field === "cost" || field === "spend")),
  );
  const hinted = new Map(open.map((field) => [field, free.filter((column) => isHinted(field, layout, column))]));
  const all = [...hinted.values()].flat();
  const plain = new Map<Field, Sampled>();
  for (const [field, [column, rival]] of hinted)
    if (column && !rival && all.indexOf(column) === all.lastIndexOf(column)) plain.set(field, column);
  // Of several stages of a funnel, the tries are the first and the successes the last.
  const [tried, successes] = [hinted.get("tried")?.[0], hinted.get("successes")?.at(-1)];
  if (tried && successes !== tried) plain.set("tried", tried);
  if (successes && successes !== tried) plain.set("successes", successes);
  if (plain.has("spend")) plain.delete("cost");
  const first = free.find((column) => column.holds === "words" && !all.includes(column));
  if (first && open.includes("box")) plain.set("box", first);
  // These are offered, though they are not plain: any percentages as the chance, and a price as the value of a sale.
  const chances = free.filter(({ holds }) => holds === "chances");
  if (hinted.get("probability")?.length === 0) hinted.set("probability", chances);
  if (hinted.get("principalValue")?.length === 0 && layout !== "funnel") {
    hinted.set("principalValue", hinted.get("feeBase") ?? []);
    plain.delete("feeBase");
  }
  return { layout, known, hinted, plain };
}

function likeliestPlan(headings: Heading[], grid: HeadedSheet, given?: TableLayout): ColumnsOfLayout {
  const columns = headings.map((heading) => sampled(heading, grid));
  if (given) return planFor(given, columns);
  const mayHave = ({ known, hinted }: ColumnsOfLayout, field: Field): boolean =>
    known.has(field) || Boolean(hinted.get(field)?.length);
  const [prizes, estimates, funnel, trials] = (["prizes", "estimates", "funnel", "trials"] as const).map((layout) =>
    planFor(layout, columns),
  );
  if (ESTIMATES.filter((field) => mayHave(estimates, field)).length >= 2) return estimates;
  if (prizes.known.has("probability") && prizes.known.has("cost")) return prizes;
  if (mayHave(funnel, "tried") && mayHave(funnel, "successes")) return funnel;
  const box = trials.known.get("box")?.[0] ?? trials.plain.get("box");
  const names = box ? filledCells(grid.rows, box.index) : [];
  const isLog = new Set(names).size < names.length || LAYOUTS.trials.required.every((field) => trials.known.has(field));
  return isLog && !mayHave(prizes, "probability") ? trials : prizes;
}

/** The fields that the layout needs, and for which `has` finds no column. */
export function missingFields(layout: TableLayout, has: (field: Field) => boolean, { successValue }: Reading): Field[] {
  const needed: Field[] = [...LAYOUTS[layout].required];
  if (layout === "funnel" && !has("cost")) needed.push("spend");
  if (layout === "funnel" && !successValue) needed.push("principalValue");
  if (layout === "funnel" && successValue?.isShare && !has("principalValue")) needed.push("feeBase");
  return needed.filter((field) => !has(field));
}

export function useAs(field: Field, { heading, index, reference }: Heading, label?: string): Choice {
  const name = heading ? quote(heading) : `column ${index + 1}`;
  return [label ?? `Use ${name} for ${TABLE_FIELDS[field].title}`, { columns: { [field]: reference } }];
}

function choiceOf({ layout, plain }: ColumnsOfLayout, inForce: TableLayout): Choice {
  const named = [...plain]
    .map(([field, { heading }]) => `${quote(heading)} for ${TABLE_FIELDS[field].title}`)
    .join(", ");
  const columns = Object.fromEntries([...plain].map(([field, { reference }]) => [field, reference]));
  if (layout === inForce) return [`Use ${named}`, { columns }];
  const row = `Each row is ${LAYOUTS[layout].row}`;
  return plain.size > 0 ? [`${row}. Use ${named}`, { layout, columns }] : [row, { layout }];
}

/** The reading of a log as a funnel, if its headings suggest that. */
export function asFunnel(grid: HeadedSheet, options: Reading): Choice[] {
  const plan = likeliestPlan(headingsOf(grid, options), grid);
  return plan.layout === "funnel" ? [choiceOf(plan, "trials")] : [];
}

/** Says what the table plainly suggests, and then which fields would still be missing. For those nothing is guessed. */
export function explainMissing(needed: Field[], headings: Heading[], grid: HeadedSheet, findings: Findings): void {
  const { options, layout: inForce } = findings;
  const row = grid.header.number;
  const plan = likeliestPlan(headings, grid, options.layout);
  const { layout, known, hinted, plain } = plan;
  const has = (field: Field): boolean => known.has(field) || plain.has(field);
  const missing = missingFields(layout, has, options);
  const [label, suggested] = choiceOf(plan, inForce);
  if (layout !== inForce || missing.length < missingFields(layout, (field) => known.has(field), options).length) {
    const found = `They are ${quotedList(headings.flatMap(({ heading }) => heading || []))}.`;
    const detail = `The table has no heading for ${quotedList(needed.map((field) => TABLE_FIELDS[field].title))}, but its own headings suggest how to read it. ${found}`;
    findings.fail("unknown-headings", { row }, detail, [[label, suggested]]);
  }
  for (const field of missing) {
    const choices = (hinted.get(field) ?? []).slice(0, MOST_OFFERED).map((column): Choice => {
      const [label, change] = useAs(field, column);
      return [label, { ...suggested, columns: { ...suggested.columns, ...change.columns } }];
    });
    if (layout === "funnel" && field === "principalValue") {
      const detail =
        "Nothing says what one success is worth to you, before any fee. Give that amount, or add a column for it.";
      findings.fail("success-value-missing", { parameter: "successValue" }, detail, choices);
    } else {
      const { title, meaning } = TABLE_FIELDS[field];
      const detail =
        `"${title}" is missing: no column plainly holds it. It is ${meaning}. Add a column for it, or say which one it is.` +
        (isMoney(field)
          ? " If it follows from other columns, as days times a rate do, let the spreadsheet work it out."
          : "");
      findings.fail("missing-column", { row, column: field }, detail, choices);
    }
  }
}
