// What the columns that hold no field could be. Only what says how a result turned out is offered as its kind.

import { quote, quotedList } from "../../base/errors.ts";
import { areTraits } from "../../model/record/traits.ts";
import type { Choice } from "../findings/findings.ts";
import { type Heading, isChosen } from "../table/column-candidates.ts";
import { leaveOut, namedColumns } from "../table/columns.ts";
import { numeralOf } from "../table/numbers.ts";
import { cellIn, type TableReading, type TableRecord } from "../table/records.ts";
import { useAs } from "../table/suggestions.ts";
import { accountForUnread, type Unread } from "../table/unread.ts";
import { dateFieldOf, identifies, labelsIn, mayBeNoResult, topicOf, YES_OR_NO } from "./cues.ts";
import { isDay } from "./dates.ts";
import { onlyRowsWith } from "./where.ts";

/** So many cells show whether a column holds dates. */
const SAMPLE = 20;
const MOST_OFFERED = 8;

function holdsDates({ cells }: Unread): boolean {
  const filled = cells.filter((cell) => /\d/.test(cell)).slice(0, SAMPLE);
  return 2 * filled.filter(isDay).length > filled.length;
}

function isAboutWho(column: Unread): boolean {
  return topicOf(column) === "trait" || areTraits(labelsIn(column.cells) ?? []);
}

function mayBeKind(column: Unread): boolean {
  const labels = labelsIn(column.cells);
  const topic = topicOf(column);
  if (!labels || isAboutWho(column) || holdsDates(column)) return false;
  const isFlag = labels.every((label) => YES_OR_NO.test(label));
  // An amount under a heading such as "Sold at" is no grade.
  return topic === "outcome"
    ? !labels.some((label) => /\d\d/.test(label) && numeralOf(label, false))
    : !topic && isFlag;
}

/** A reading that also leaves some columns out. */
function without([label, change]: Choice, columns: Heading[]): Choice {
  return [label, { ...change, ...(columns.length > 0 && leaveOut(...columns)[1]) }];
}

function asKind(column: Heading): Choice {
  return useAs("prize", column, `${quote(column.heading)} is the kind of result`);
}

function asDates(start: Heading, end: Heading): Choice {
  const label = `${quote(start.heading)} and ${quote(end.heading)} tell who left early and who stayed`;
  return [label, { columns: { startDate: start.reference, endDate: end.reference } }];
}

function asStart(start: Heading): Choice {
  return useAs("startDate", start, `Leave out those who are too recent to judge, by ${quote(start.heading)}`);
}

/** Those of the columns that no step has read yet, with their cells. */
export function unreadOf(ignored: Heading[], records: TableRecord[], { consulted }: TableReading): Unread[] {
  const unread = ignored.filter(({ index }) => !consulted.has(index));
  return unread.map((column) => ({ ...column, cells: records.map((record) => cellIn(record, column)) }));
}

/**
 * Asks what gives the kinds, if no column does and some could, or if dates were read that may not be meant to.
 * `isOfHires` is false if the fee base is a price or a saving.
 */
export function queryKinds(unread: Unread[], table: TableReading, hasKinds: boolean, isOfHires: boolean): void {
  const { grid, columns, findings } = table;
  const read = (["startDate", "endDate"] as const).flatMap((field) => columns.get(field) ?? []);
  const isSettled = read.length === 2 ? !hasKinds && isOfHires : read.length === 0 && hasKinds;
  if (isSettled || (columns.has("startDate") && read.every(isChosen))) return;
  const [start, end] = (["startDate", "endDate"] as const).map(
    (field) =>
      columns.get(field) ??
      unread.find((column) => dateFieldOf(column) === field && (holdsDates(column) || !column.cells.some(Boolean))),
  );
  if (!start && end && isChosen(end))
    throw findings.refusal("missing-column", { row: grid.header.number }, "With end dates, give the start dates too.");
  const dates = start && end ? [start, end] : read;
  const labelled = hasKinds ? [] : unread.filter(mayBeKind).sort((x, y) => Number(!topicOf(x)) - Number(!topicOf(y)));
  const all = [...dates, ...labelled];
  if (all.length === 0) return;
  const named = quotedList(all.map(({ heading }) => heading));
  const byDates = start && end ? [asDates(start, end)] : [];
  const byKinds = labelled.slice(0, MOST_OFFERED).map((column) => without(asKind(column), read));
  const byAge = start && hasKinds ? [without(asStart(start), end ? [end] : [])] : [];
  const byNone = without([hasKinds ? `Leave out ${named}` : "The results are all of one kind", {}], all);
  const detail = `${named} may tell the kind of each result, such as who left and who stayed${hasKinds ? ", or which are too recent to judge" : ""}.`;
  const readings =
    hasKinds || !isOfHires ? [...byKinds, byNone, ...byAge, ...byDates] : [...byDates, ...byKinds, byNone];
  throw findings.refusal("kinds-of-result", all[0].place, detail, readings);
}

/** Dates and repeated labels could change the answer too. So could any two agencies, however seldom each comes. */
function choicesFor(column: Unread, { columns, findings }: TableReading): Choice[] | undefined {
  const topic = topicOf(column);
  if (column.match?.field === "feeBase" && !columns.has("reference")) return [useAs("reference", column)];
  if (holdsDates(column)) {
    const field = dateFieldOf(column);
    if (field === "startDate" && !columns.has(field)) return [asStart(column)];
    return field === "endDate" && columns.has("startDate") ? [useAs(field, column)] : [];
  }
  const texts = [...new Set(column.cells)];
  const labels = topic === "agent" && texts.length > 1 ? texts : labelsIn(column.cells);
  if (!labels || labels.some((label) => /\d\d/.test(label) && numeralOf(label, false))) return undefined;
  const results = labels.filter((label) => !mayBeNoResult(label));
  const filters = [
    ...(results.length > 1 && results.length < labels.length ? [results] : []),
    ...results.map((label) => [label]),
  ];
  return [
    ...filters.slice(0, MOST_OFFERED).map((values) => onlyRowsWith(column, values, findings)),
    ...(mayBeKind(column) ? [asKind(column)] : []),
  ];
}

/** A short number under a bare "No." could be a count. */
function isKey(column: Unread): boolean {
  const saysNumber = /(number|\bno|\bref|#|invoice|address)\.?$/i.test(column.heading);
  return (
    saysNumber && identifies(column) && (/\w \S/.test(column.heading) || column.cells.every(({ length }) => length > 3))
  );
}

/** Traits, notes and the numbers of invoices are passed over. Sources and statuses come first, where few remedies fit. */
export function queryUnread(records: TableRecord[], ignored: Heading[], table: TableReading): void {
  const unread = unreadOf(ignored, records, table);
  const idle = unread.filter((column) => isAboutWho(column) || topicOf(column) === "nothing" || isKey(column));
  for (const { index } of idle) table.consulted.add(index);
  if (idle.length > 0)
    table.findings.note("columns-ignored", { row: table.grid.header.number }, `Ignored the ${namedColumns(idle)}.`);
  const rank = (column: Heading): number => ["outcome", "agent"].indexOf(topicOf(column) ?? "");
  const ordered = ignored.toSorted((x, y) => rank(y) - rank(x));
  accountForUnread(table, records, ordered, (column) => choicesFor(column, table));
}
