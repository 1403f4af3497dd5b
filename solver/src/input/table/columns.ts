// Which column holds each field.

import { distance } from "fastest-levenshtein";
import { type Place, quote, quotedList } from "../../base/errors.ts";
import { type Field, LAYOUTS, type Layout, TABLE_FIELDS, uses } from "../fields/table.ts";
import type { Choice, Findings } from "../findings/findings.ts";
import type { Grid } from "./cells.ts";
import { candidatesOf, type Heading, headingsOf, isChosen } from "./column-candidates.ts";
import { amountPer, bare } from "./name-and-units.ts";
import { explainMissing, missingFields, useAs } from "./suggestions.ts";

export type Chosen = ReadonlyMap<Field, Heading>;

const MOST_OFFERED = 8;

function placeOf({ header }: Grid, { heading }: Heading): Place {
  return { row: header.number, column: heading };
}

export function leaveOut({ heading, index }: Heading): Choice {
  return [`Leave out the column ${quote(heading)}`, { skipColumns: [index + 1] }];
}

function resembles(heading: string, field: Field): boolean {
  const typed = bare(heading.replace(/[([].*/, ""));
  const known = field.toLowerCase();
  const letters = (word: string): string => [...word].sort().join("");
  return distance(typed, known) <= (known.length > 5 ? 2 : 1) || letters(typed) === letters(known);
}

/** Two columns that could both be a field are a doubt, unless the option `columns` has named one. */
function queryRivals(field: Field, [first, ...others]: Heading[], grid: Grid, findings: Findings): void {
  const isTie = others[0]?.match?.rank === first.match?.rank;
  if (others.length === 0 || (isChosen(first) && !isTie)) return;
  const rivals = [first, ...others].slice(0, MOST_OFFERED);
  findings.doubt({
    code: "rival-columns",
    place: placeOf(grid, others[0]),
    finding: `The columns ${quote(first.heading)} and ${quote(others[0].heading)} could both give "${TABLE_FIELDS[field].title}".`,
    readings: rivals.map((rival) => {
      const [label, change] = useAs(field, rival);
      return [
        rivals.some((other) => other !== rival && other.heading === rival.heading)
          ? `${label} (column ${rival.index + 1})`
          : label,
        change,
      ];
    }),
  });
}

/** A funnel has either the cost of one try or the total spend, and people call both "Cost". */
function settleCost(chosen: Map<Field, Heading>, grid: Grid, findings: Findings): void {
  const cost = chosen.get("cost");
  const spent = chosen.get("spend");
  if (!cost) return;
  const ofOneTry: Choice = [`${quote(cost.heading)} is the cost of one try`, useAs("cost", cost)[1]];
  const ofAll = (column: Heading): Choice => [
    `${quote(column.heading)} is the total for all tries`,
    useAs("spend", column)[1],
  ];
  if (spent && isChosen(cost) !== isChosen(spent)) chosen.delete(isChosen(cost) ? "spend" : "cost");
  else if (spent) {
    const finding = `The columns ${quote(cost.heading)} and ${quote(spent.heading)} could both give the cost. A funnel has one of them.`;
    const place = placeOf(grid, cost);
    if (isChosen(cost)) findings.fail("rival-columns", place, finding);
    else findings.doubt({ code: "rival-columns", place, finding, readings: [ofAll(spent), ofOneTry] });
    chosen.delete("cost");
  } else if (
    !isChosen(cost) &&
    !(cost.heading === "cost" && chosen.get("tried")?.heading === "tried") &&
    !amountPer(cost.heading)
  ) {
    findings.doubt({
      code: "cost-or-spend",
      place: placeOf(grid, cost),
      finding: `It is unclear whether ${quote(cost.heading)} is the cost of one try, or the total for a source.`,
      readings: [ofOneTry, ofAll(cost)],
    });
  }
}

function checkLog(chosen: Chosen, grid: Grid, findings: Findings): void {
  const chance = chosen.get("probability");
  const count = chosen.get("count");
  if (chance) {
    findings.fail("wrong-layout", placeOf(grid, chance), "A log of trials has no probabilities.", [
      [`Each row is ${LAYOUTS.prizes.row}`, { layout: "prizes" }],
      ...(isChosen(chance) ? [] : [leaveOut(chance)]),
    ]);
  }
  if (!count || isChosen(count) || count.match?.name !== "count") return;
  findings.doubt({
    code: "copies-or-times",
    place: placeOf(grid, count),
    finding: `In a log, ${quote(count.heading)} may be how many copies of the box there are, or how often the row happened.`,
    readings: [
      ["It is how many more such trials the agent can make", useAs("count", count)[1]],
      ["It is how often the row happened", useAs("occurrences", count)[1]],
      leaveOut(count),
    ],
  });
}

function checkOptions(chosen: Chosen, headings: Heading[], layout: Layout, findings: Findings): void {
  const { columns = {} } = findings.options;
  for (const [field, wanted] of Object.entries(columns) as [Field, string][]) {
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
function checkMissing(chosen: Chosen, headings: Heading[], grid: Grid, layout: Layout, findings: Findings): void {
  const needed = missingFields(layout, (field) => chosen.has(field), findings.options);
  if (needed.length > 2 && headings.filter(({ heading }) => /^[\d\s.,%/$€£-]+$/.test(heading)).length >= 2) {
    const detail = "This row holds numbers, so the table seems to have no header. Add a row of headings above it.";
    throw findings.refusal("no-header", { row: grid.header.number }, detail);
  }
  const nearTo = (field: Field): Heading | undefined =>
    headings.find(({ heading, match }) => !match && resembles(heading, field));
  const areMisspelt = needed.every(nearTo);
  for (const field of areMisspelt ? needed : []) {
    const near = nearTo(field);
    const detail = `This looks like a misspelling of "${field}".`;
    if (near) findings.fail("misspelt-heading", placeOf(grid, near), detail, [useAs(field, near)]);
  }
  if (!areMisspelt) explainMissing(headings, grid, findings);
}

/** Finds each field's column, and lists the others. */
export function chooseColumns(grid: Grid, findings: Findings): { chosen: Chosen; ignored: Heading[] } {
  const { layout = "prizes" } = findings.options;
  const headings = headingsOf(grid, findings.options);
  const candidates = candidatesOf(headings, layout);
  const chosen = new Map([...candidates].map(([field, [best]]) => [field, best]));
  checkOptions(chosen, headings, layout, findings);
  for (const [field, rivals] of candidates) queryRivals(field, rivals, grid, findings);
  if (layout === "funnel") settleCost(chosen, grid, findings);
  if (layout === "trials") checkLog(chosen, grid, findings);
  const hidden = new Set(grid.hiddenColumns);
  for (const [field, column] of chosen) {
    if (!hidden.has(column.index) || isChosen(column)) continue;
    findings.doubt({
      code: "hidden-column",
      place: placeOf(grid, column),
      finding: `The column ${quote(column.heading)} is hidden.`,
      readings: [useAs(field, column), leaveOut(column)],
    });
  }
  checkMissing(chosen, headings, grid, layout, findings);
  findings.finish();
  const used = new Set(chosen.values());
  return { chosen, ignored: headings.filter((heading) => !used.has(heading)) };
}
