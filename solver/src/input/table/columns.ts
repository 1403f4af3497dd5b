// Which column holds each field.

import { distance } from "fastest-levenshtein";
import { quote, quotedList } from "../../base/errors.ts";
import { type Field, LAYOUTS, TABLE_FIELDS, uses } from "../fields/table.ts";
import type { Choice, Findings } from "../findings/findings.ts";
import type { HeadedSheet } from "./cells.ts";
import { candidatesOf, type Heading, headingsOf, isChosen } from "./column-candidates.ts";
import { amountPer, bare } from "./name-and-units.ts";
import { explainMissing, missingFields, useAs } from "./suggestions.ts";

export type ChosenColumns = ReadonlyMap<Field, Heading>;

const MOST_OFFERED = 8;

export function leaveOut(...columns: Heading[]): Choice {
  return [`Leave out the ${namedColumns(columns)}`, { skipColumns: columns.map(({ index }) => index + 1) }];
}

export function namedColumns(columns: Heading[]): string {
  const names = columns.map(({ heading, index }) => heading || `#${index + 1}`);
  return `column${names.length > 1 ? "s" : ""} ${quotedList(names)}`;
}

function resembles(heading: string, field: Field): boolean {
  const typed = bare(heading.replace(/[([].*/, ""));
  const known = field.toLowerCase();
  const letters = (word: string): string => [...word].sort().join("");
  return distance(typed, known) <= (known.length > 5 ? 2 : 1) || letters(typed) === letters(known);
}

/** Two columns that could both be a field are a doubt, unless the option `columns` has named one. */
function queryRivals(field: Field, rivals: Heading[], findings: Findings): void {
  const [first, second] = rivals;
  if (!second || (isChosen(first) && second.match?.rank !== first.match?.rank)) return;
  const readings = rivals.map((rival): Choice => {
    const [label, change] = useAs(field, rival);
    const hasTwin = rivals.some((other) => other !== rival && other.heading === rival.heading);
    return [hasTwin ? `${label} (column ${rival.index + 1})` : label, change];
  });
  const finding = `The columns ${quote(first.heading)} and ${quote(second.heading)} could both give "${TABLE_FIELDS[field].title}".`;
  findings.doubt("rival-columns", second.place, finding, readings);
}

/** A funnel has either the cost of one try or the total spend, and people call both "Cost". */
function settleCost(chosen: Map<Field, Heading>, findings: Findings): void {
  const cost = chosen.get("cost");
  const spent = chosen.get("spend");
  if (!cost) return;
  const total = spent ?? cost;
  const ofOneTry = useAs("cost", cost, `${quote(cost.heading)} is the cost of one try`);
  const ofAll = useAs("spend", total, `${quote(total.heading)} is the total for all tries`);
  const isStandard = cost.heading === "cost" && chosen.get("tried")?.heading === "tried";
  if (spent && isChosen(cost) !== isChosen(spent)) chosen.delete(isChosen(cost) ? "spend" : "cost");
  else if (spent) {
    const finding = `The columns ${quote(cost.heading)} and ${quote(spent.heading)} could both give the cost. A funnel has one of them.`;
    if (isChosen(cost)) findings.fail("rival-columns", cost.place, finding);
    else findings.doubt("rival-columns", cost.place, finding, [ofAll, ofOneTry]);
    chosen.delete("cost");
  } else if (!isChosen(cost) && !isStandard && !amountPer(cost.heading)) {
    const finding = `It is unclear whether ${quote(cost.heading)} is the cost of one try, or the total for a source.`;
    findings.doubt("cost-or-spend", cost.place, finding, [ofOneTry, ofAll]);
  }
}

function checkLog(chosen: ChosenColumns, findings: Findings): void {
  const chance = chosen.get("probability");
  const count = chosen.get("count");
  if (chance) {
    findings.fail("wrong-layout", chance.place, "A log of trials has no probabilities.", [
      [`Each row is ${LAYOUTS.prizes.row}`, { layout: "prizes" }],
      ...(isChosen(chance) ? [] : [leaveOut(chance)]),
    ]);
  }
  if (!count || isChosen(count) || count.match?.name !== "count") return;
  const finding = `In a log, ${quote(count.heading)} may be how many copies of the box there are, or how often the row happened.`;
  findings.doubt("copies-or-times", count.place, finding, [
    useAs("count", count, "It is how many more such trials the agent can make"),
    useAs("occurrences", count, "It is how often the row happened"),
    leaveOut(count),
  ]);
}

function checkOptions(chosen: ChosenColumns, headings: Heading[], findings: Findings): void {
  const { layout, options } = findings;
  for (const [field, wanted] of Object.entries(options.columns ?? {}) as [Field, string][]) {
    const column = chosen.get(field);
    if (column && isChosen(column)) continue;
    const { only } = TABLE_FIELDS[field];
    const place = { parameter: "columns" };
    if (!uses(layout, field)) {
      const choices: Choice[] = only ? [[`Each row is ${LAYOUTS[only].row}`, { layout: only }]] : [];
      throw findings.refusal("column-not-found", place, `The layout "${layout}" has no use for "${field}".`, choices);
    }
    const found = quotedList(headings.flatMap(({ heading }) => heading || []));
    const detail = `No heading is ${quote(wanted)}, or it is left out or given for another field too. The headings are ${found}.`;
    throw findings.refusal("column-not-found", place, detail);
  }
}

/** Needed fields that have no column. A heading that is nearly theirs is queried, and otherwise they are explained. */
function checkMissing(chosen: ChosenColumns, headings: Heading[], grid: HeadedSheet, findings: Findings): void {
  const needed = missingFields(findings.layout, (field) => chosen.has(field), findings.options);
  if (needed.length > 2 && headings.filter(({ heading }) => /^[\d\s.,%/$€£-]+$/.test(heading)).length >= 2) {
    const detail = "This row holds numbers, so the table seems to have no header. Add a row of headings above it.";
    throw findings.refusal("no-header", { row: grid.header.number }, detail);
  }
  const misspelt = needed.flatMap((field) => {
    const near = headings.find(({ heading, match }) => !match && resembles(heading, field));
    return near ? { field, near } : [];
  });
  if (misspelt.length < needed.length) explainMissing(needed, headings, grid, findings);
  else
    for (const { field, near } of misspelt)
      findings.fail("misspelt-heading", near.place, `This looks like a misspelling of "${field}".`, [
        useAs(field, near),
      ]);
}

/** Finds each field's column, and lists the others. */
export function chooseColumns(grid: HeadedSheet, findings: Findings): { chosen: ChosenColumns; ignored: Heading[] } {
  const { layout } = findings;
  const headings = headingsOf(grid, findings.options);
  const candidates = candidatesOf(headings, layout);
  const chosen = new Map([...candidates].map(([field, [best]]) => [field, best]));
  checkOptions(chosen, headings, findings);
  for (const [field, rivals] of candidates) queryRivals(field, rivals.slice(0, MOST_OFFERED), findings);
  if (layout === "funnel") settleCost(chosen, findings);
  if (layout === "trials") checkLog(chosen, findings);
  for (const [field, column] of chosen) {
    if (!grid.hiddenColumns?.includes(column.index) || isChosen(column)) continue;
    const finding = `The column ${quote(column.heading)} is hidden.`;
    findings.doubt("hidden-column", column.place, finding, [useAs(field, column), leaveOut(column)]);
  }
  checkMissing(chosen, headings, grid, findings);
  findings.finish();
  const used = new Set(chosen.values());
  return { chosen, ignored: headings.filter((heading) => !used.has(heading)) };
}
