// A record as people keep one: a row for each past result, or a row for each kind with a count or a percentage.
// Each step that has a question ends the reading with it.

import { grouped, quote, type Remedy } from "../../base/errors.ts";
import { MAX_NAME_LENGTH } from "../../base/limits.ts";
import { feeShownBy } from "../../model/record/today.ts";
import { areIndividuals, isSalary, type RecordLabels } from "../../model/record/track-record.ts";
import { MAX_LABEL_LENGTH } from "../document/schema.ts";
import { LAST_RESORT, LAYOUTS, type TableLayout } from "../fields/table.ts";
import type { Findings } from "../findings/findings.ts";
import { remedyFor } from "../findings/remedies.ts";
import type { Reading } from "../options/reading.ts";
import { labelsOf, tableOf } from "../read-table.ts";
import { filledCells, type HeadedSheet } from "../table/cells.ts";
import { headingsOf } from "../table/column-candidates.ts";
import { rowsByBox } from "../table/group.ts";
import { nounIn } from "../table/name-and-units.ts";
import { placeOf, type TableReading, type TableRecord } from "../table/records.ts";
import { checkSpellings } from "../table/spellings.ts";
import { useAs } from "../table/suggestions.ts";
import { resultsIn } from "./amounts.ts";
import { queryKinds, queryUnread, unreadOf } from "./columns.ts";
import { YES_OR_NO } from "./cues.ts";
import { byDates, kindsOfStay } from "./dates.ts";
import { checkLength, type WrittenRecord } from "./document.ts";
import { checkHeadings, checkNumbers } from "./headings.ts";
import { merged, queryCells, queryKindsOfNoResult, queryRepeats } from "./rows.ts";
import { filtered } from "./where.ts";

/** Whether the headings are those of an instance, or of a funnel, and not those of a record. */
export function describesSearch(grid: HeadedSheet, options: Reading): boolean {
  const fields = new Set(headingsOf(grid, { ...options, layout: undefined }).map(({ match }) => match?.field));
  const hasAll = (layout: TableLayout): boolean => LAYOUTS[layout].required.every((field) => fields.has(field));
  return (
    hasAll("prizes") || hasAll("estimates") || hasAll("funnel") || (fields.has("cost") && fields.has("probability"))
  );
}

/** Without counts, a column "Name" in which most names come only once holds those of people or houses. */
function namesPeople(records: TableRecord[], { columns }: TableReading): boolean {
  if (columns.get("prize")?.match?.rank !== LAST_RESORT || columns.has("occurrences") || columns.has("probability"))
    return false;
  const { size } = new Set(records.map(({ box }) => box));
  return size === records.length || (size > 2 && 2 * size > records.length);
}

/** "Yes" or a blank says little in a fee, so the heading goes with it. */
function nameFor(kind: string | undefined, heading: string, isFlag: boolean): string {
  if (kind === undefined) return `No ${heading.toLowerCase()}`;
  return isFlag ? `${heading}${/[?:]$/.test(heading) ? "" : ":"} ${kind}` : kind;
}

/** The records in their order, each with the name of its kind. */
function named(records: TableRecord[], table: TableReading): TableRecord[] {
  const { heading = "" } = table.columns.get("prize") ?? {};
  const isFlag = records.every(({ box }) => box === undefined || YES_OR_NO.test(box));
  const all = records.map((record) => ({ ...record, box: nameFor(record.box, heading, isFlag) }));
  return checkSpellings(rowsByBox(all, table), table)
    .flat()
    .sort((x, y) => x.row - y.row);
}

function nounsOf(table: TableReading, currency: string | undefined): RecordLabels {
  const reference = nounIn(table.columns.get("reference")?.heading ?? "");
  return {
    ...(table.columns.has("endDate") && { result: "hire" }),
    ...labelsOf(table, currency),
    ...(reference && reference.length <= MAX_LABEL_LENGTH && { reference }),
  };
}

function checkLimits(records: TableRecord[], table: TableReading): void {
  checkLength(records.length, { row: records[records.length - 1].row });
  const long = records.find(({ box = "" }) => box.length > MAX_NAME_LENGTH);
  const detail = `This name is longer than the limit of ${grouped(MAX_NAME_LENGTH)} characters.`;
  if (long) throw table.findings.refusal("text-too-long", placeOf(table, long.row, "prize"), detail);
}

/** Her values become a fee base only if she says so. */
function valuesAsBase({ columns, findings }: TableReading): Remedy[] | undefined {
  const column = columns.get("principalValue");
  if (!column || columns.has("feeBase")) return undefined;
  const label = `The fee is a percentage of ${quote(column.heading)}, which the agent will then see`;
  const { options } = remedyFor(findings.options, label, useAs("feeBase", column)[1]);
  return [{ label, options: { ...options, values: "100%", payOn: "base" } }];
}

export function readRecordTable(whole: HeadedSheet, findings: Findings): WrittenRecord {
  const { options } = findings;
  const { grid, conditions } = filtered(whole, findings);
  checkHeadings(grid, findings);
  const { table, records: rows, ignored, notation } = tableOf(grid, findings);
  const { columns, consulted } = table;
  checkLimits(rows, table);
  for (const { column } of conditions) consulted.add(column.index);

  const labels = nounsOf(table, notation.currency);
  const words = { ...labels, ...options.labels };
  const names = columns.get("prize");
  const hasPeople = namesPeople(rows, table);
  const hasKinds = names !== undefined && !hasPeople;
  const isSummary = names !== undefined && new Set(rows.map(({ box }) => box)).size === rows.length;
  checkNumbers(rows, table, isSummary);
  queryRepeats(rows, [...(names && hasPeople ? [names] : []), ...ignored], table);
  let records = merged(rows, table);
  if (hasKinds) queryKindsOfNoResult(records, table);
  queryKinds(unreadOf(ignored, records, table), table, hasKinds, !words.feeBase || isSalary(words));
  const isByDates = columns.has("endDate");
  queryCells(records, table, isSalary(words), hasKinds && !isByDates);
  if (columns.has("startDate")) records = byDates(records, table);
  else
    for (const parameter of (["stay", "asOf"] as const).filter((name) => options[name]))
      findings.fail("invalid-option", { parameter }, "This option needs a column of start dates, and none was read.");
  if (hasKinds && !isByDates) records = named(records, table);
  queryUnread(records, ignored, table);

  const results = resultsIn(records, table);
  const isPeople = hasPeople && !isByDates;
  if (isPeople && options.payOn === "result") {
    const detail = `${quote(names?.heading ?? "")} has another name in each row, as people have, and no fee is designed on those. If they are kinds, head the column "Outcome".`;
    throw findings.refusal("protected-trait", { parameter: "payOn" }, detail);
  }
  const hasShares = columns.has("probability") && !columns.has("occurrences");
  const hasIndividuals = isPeople || areIndividuals(results);
  const areRates = records.every(({ feeRate, payment }, k) => feeRate && !payment && !results[k].rebate?.n);
  return {
    results,
    contract: areRates && options.contract === undefined ? feeShownBy(results, hasIndividuals, true) : undefined,
    labels,
    decimal: notation.decimal,
    isCounted: !hasShares && results.every(({ probability }) => probability.d === 1n),
    hasIndividuals,
    otherNames: isByDates ? kindsOfStay(options.stay) : names && [...new Set(filledCells(whole.rows, names.index))],
    baseRemedies: valuesAsBase(table),
  };
}
