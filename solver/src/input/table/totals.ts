// Rows that sum up other rows. Read as data, one becomes a box with a sure and very large prize.
// A row is certainly a total only if its label is nothing but that and its arithmetic agrees. Less than that is a doubt.

import { quote, quotedList } from "../../base/errors.ts";
import { ESTIMATES, type Field, LAYOUTS, type TableLayout } from "../fields/table.ts";
import type { Findings } from "../findings/findings.ts";
import { labelOf, type TotalLabel } from "./names.ts";
import { roughly, type TableReading, type TableRecord } from "./records.ts";
import { doubtRows, keepRows } from "./rows.ts";
import { type Evidence, type Summed, Sums, type Values } from "./sums.ts";

const SUMMED: Field[] = ["probability", "cost", "principalValue", "agentValue", ...ESTIMATES];
const SUMMED_IN_RECORD: Field[] = [...SUMMED, "feeBase", "payment"];
/** A funnel's other columns are averages, and so are those of a record that has counts. */
const SUMMED_IN: Partial<Record<TableLayout, Field[]>> = {
  funnel: ["tried", "successes", "spend"],
  record: ["occurrences", "probability"],
};
const SLACK = 1e-6;
/** No more cells of a row are searched for a label. */
const MOST_LABELS = 8;

/** Rows in a run that have one box. A row that names no box belongs to the one above. */
interface RowsOfBox {
  owner: string | undefined;
  summands: Summand[];
  sums: Sums;
}

/** A row with numbers. */
interface Summand {
  record: TableRecord;
  values: Values;
  run: RowsOfBox;
  label?: TotalLabel & { text: string; isOfBox: boolean };
}

/** A `total` is certain. Of the doubts, a `sum` shows two signs of being a total, and the others show one. */
type Verdict = "total" | "sum" | "labelled" | "adds up" | "data";

const isRead = (verdict: Verdict): boolean => verdict === "data" || verdict === "adds up";
const isNamedAfter = (run: RowsOfBox, { owner }: RowsOfBox): boolean =>
  Boolean(owner && run.owner?.slice(0, 200).includes(owner));
/** With keys, a program wrote the table. */
const isSurelyData = ({ row, boxKey }: TableRecord, { isKept }: Findings): boolean =>
  boxKey !== undefined || isKept(row);

/** The label of a row is the name of its box if it is alone with that, or else of its prize, or else any cell. */
function labelFor({ box, prize, cells = [] }: TableRecord, isAlone: boolean, isOwnPrize: boolean): Summand["label"] {
  const texts =
    box === undefined && prize === undefined ? cells.filter((cell) => cell.length < 30 && /\D\D/.test(cell)) : [];
  for (const text of [isAlone && box, isOwnPrize && prize, ...texts.slice(0, MOST_LABELS)]) {
    const label = text && labelOf(text);
    if (label) return { ...label, text, isOfBox: isAlone && text === box };
  }
  return undefined;
}

function summandsOf(records: TableRecord[], fields: Field[], summed: Summed): Summand[] {
  const summands: Summand[] = [];
  const runs: RowsOfBox[] = [];
  let owner: string | undefined;
  for (const record of records) {
    owner = record.boxKey ?? record.box ?? owner;
    const values = fields.map((field) => roughly(record[field]));
    if (values.every((value, k) => fields[k] === "cost" || Number.isNaN(value))) continue;
    if (runs.length === 0 || runs[runs.length - 1].owner !== owner)
      runs.push({ owner, summands: [], sums: new Sums(summed) });
    const summand = { record, values, run: runs[runs.length - 1] };
    summand.run.summands.push(summand);
    summand.run.sums.add(values);
    summands.push(summand);
  }
  for (const run of runs) {
    const prizes = new Map<string | undefined, number>();
    for (const { record } of run.summands) prizes.set(record.prize, (prizes.get(record.prize) ?? 0) + 1);
    // A name that comes again in its box is that of a result.
    for (const summand of run.summands)
      summand.label = labelFor(summand.record, run.summands.length === 1, prizes.get(summand.record.prize) === 1);
  }
  return summands;
}

/**
 * The rows that head groups, as in a pivot table. Each is the sum of the rows after it, and together they cover the
 * table down to any grand total. All names must differ. Some group must have several rows, or the rows must be indented.
 */
function groupRows(summands: Summand[], summed: Summed, nameIndex: number): Summand[] {
  if (new Set(summands.map(({ run }) => run.owner)).size < summands.length) return [];
  const body = summands.at(-1)?.label?.kind === "total" ? summands.slice(0, -1) : summands;
  const heads: Summand[] = [];
  for (let at = 0; at < body.length; ) {
    const sums = new Sums(summed);
    const head = body[at++];
    while (at < body.length && !sums.match(head.values, false)) sums.add(body[at++].values);
    if (!sums.match(head.values, false)) return [];
    heads.push(head);
  }
  const isIndented = /^\s/.test(body[1]?.record.cells?.[nameIndex] ?? "");
  return isIndented || (heads.length > 1 && 2 * heads.length < body.length) ? heads : [];
}

/** Whether a row would be an error as data: it lacks a cell, or its box has a probability of 1 without it. */
function isImpossible(record: TableRecord, chance: number, ofBox: number, { layout, options }: Findings): boolean {
  const lacksValue = !options.successValue && record.principalValue === undefined && roughly(record.successes) > 0;
  return (
    LAYOUTS[layout].required.some((field) => field !== "box" && field !== "cost" && record[field] === undefined) ||
    (record.box === undefined && (layout === "estimates" || layout === "funnel")) ||
    (layout === "funnel" && lacksValue) ||
    (chance > 1 - SLACK && ofBox > (options.normalize ? 2 - SLACK : 1 + SLACK))
  );
}

/** Classifies the rows of one table, from the top down. A row that is left out is no part of the sums after it. */
function verdictsOn(summands: Summand[], summed: Summed, findings: Findings): Verdict[] {
  const isUnmarked = ({ label }: Summand): boolean => !label?.isOfBox && !(label?.isWhole && label.kind === "total");
  // The sums of the rows whose label does not mark them out, of those above the row in hand, and of those since the last total.
  const all = new Sums(summed);
  const above = new Sums(summed);
  let section = new Sums(summed);
  for (const { values } of summands.filter(isUnmarked)) all.add(values);
  const boxes = new Map<string | undefined, { rows: number; chance: number }>();
  for (const { run, values } of summands) {
    const box = boxes.get(run.owner) ?? { rows: 0, chance: 0 };
    boxes.set(run.owner, { rows: box.rows + 1, chance: box.chance + (values[summed.chance] || 0) });
  }

  /** The best evidence that a row is the sum of its box, of a box beside it, or of the table. */
  function evidenceOfSum(summand: Summand, beside: RowsOfBox[]): Evidence {
    const { record, values, run, label } = summand;
    const isAlone = run.summands.length === 1;
    const match = (sums: Sums, fewest: number, isAmong = false): Evidence => {
      if (isAmong) sums.add(values, -1);
      const evidence = sums.count >= fewest ? sums.match(values, label !== undefined) : undefined;
      if (isAmong) sums.add(values);
      return evidence;
    };
    const found = [match(run.sums, label?.isWhole ? 1 : 2, true)];
    if (isAlone) found.push(...beside.map((other) => match(other.sums, label && isNamedAfter(run, other) ? 1 : 2)));
    if (isAlone || record.box === undefined)
      found.push(match(all, 2, isUnmarked(summand)), match(above, 2), match(section, 2));
    return found.includes("strong") ? "strong" : found.find(Boolean);
  }

  function verdictOn(summand: Summand, beside: RowsOfBox[]): Verdict {
    const { record, values, run, label } = summand;
    // Small counts add up by chance, so in a record an ordinary name is a result.
    if (findings.layout === "record" && !label && record.box !== undefined) return "data";
    const box = boxes.get(run.owner) ?? { rows: 0, chance: 0 };
    const chance = values[summed.chance] || 0;
    const saysTotal = label?.kind === "total" && label.isWhole;
    // A box needs all the rows that make up its chances.
    const isNeeded = chance > 0 && chance < 1 && Math.abs(box.chance - 1) < SLACK;
    if (isNeeded && !findings.options.remainder && !saysTotal) return "data";

    const sum = evidenceOfSum(summand, beside);
    // A row that is the only one of its box has two labels, and the box's name must say so too.
    if (saysTotal && sum) return !isNeeded && (label.isOfBox || run.summands.length > 1) ? "total" : "sum";
    const isNoData = isImpossible(record, chance, box.chance, findings);
    const isSubtotal = beside.some(
      (other) =>
        other !== run &&
        isNamedAfter(run, other) &&
        (label?.isOfBox || (!record.prize && other.summands[0].record.prize)),
    );
    if (sum && (isNoData || isSubtotal || (label?.isOfBox && sum === "strong"))) return "sum";
    // A name that comes again is that of a box, and "Average" may be that of a result.
    const isApart = label?.isOfBox
      ? box.rows === 1
      : saysTotal || isNoData || (record.box === undefined && chance === 0);
    // A sure box may well be called "Mean Machine".
    const isName = !label?.isWhole && chance === 1 && !all.match(values, true, all.count);
    if (isApart && (saysTotal || (label?.kind === "statistic" && !isName))) return "labelled";
    return sum === "strong" ? "adds up" : "data";
  }

  return summands.map((summand, k) => {
    const beside = [summands[k - 1], summands[k + 1]].flatMap((other) => other?.run ?? []);
    const verdict = isSurelyData(summand.record, findings) ? "data" : verdictOn(summand, beside);
    if (isRead(verdict)) for (const sums of [above, section]) sums.add(summand.values);
    else {
      summand.run.sums.add(summand.values, -1);
      if (isUnmarked(summand)) all.add(summand.values, -1);
      section = new Sums(summed);
    }
    return verdict;
  });
}

export function withoutTotals(records: TableRecord[], table: TableReading): TableRecord[] {
  const { columns, findings } = table;
  const { layout } = findings;
  const has = (field: Field): boolean => columns.has(field);
  const own = SUMMED_IN[layout]?.filter(has) ?? [];
  const fields = own.length > 0 ? own : (layout === "record" ? SUMMED_IN_RECORD : SUMMED).filter(has);
  const summed = { chance: fields.indexOf("probability"), loose: layout === "prizes" ? fields.indexOf("cost") : -1 };
  const summands = summandsOf(records, fields, summed);
  const without = (rows: number[]): TableRecord[] => {
    const leftOut = new Set(rows);
    return records.filter(({ row }) => !leftOut.has(row));
  };

  const heads = layout === "funnel" ? groupRows(summands, summed, columns.get("box")?.index ?? 0) : [];
  const groups = heads.flatMap(({ record }) => (isSurelyData(record, findings) ? [] : record.row));
  doubtRows(findings, "possible-total", groups, "probably the total of a group of sources below it", true);
  if (groups.length > 0) return withoutTotals(without(groups), table);

  const verdicts = verdictsOn(summands, summed, findings);
  for (const [k, { record, label }] of summands.entries()) {
    if (verdicts[k] === "data") continue;
    const { row } = record;
    const text = quote(label?.text ?? "");
    if (verdicts[k] === "total") {
      const detail = `Row ${row} (${text}) is a total of other rows, and was left out.`;
      findings.note("total-left-out", { row }, detail, [keepRows([row])]);
    } else if (verdicts[k] === "labelled")
      doubtRows(findings, "possible-total", [row], `labelled ${text}, like a total or a statistic of other rows`, true);
    else if (verdicts[k] === "adds up")
      doubtRows(findings, "possible-total", [row], "like a total: its numbers sum up those of other rows", false);
  }
  const sums = summands.filter((_, k) => verdicts[k] === "sum");
  const names = [...new Set(sums.flatMap(({ record, label }) => label?.text ?? record.box ?? []))];
  const named = names.length > 0 ? ` (${quotedList(names, 3)})` : "";
  const rows = sums.map(({ record }) => record.row);
  doubtRows(findings, "possible-total", rows, `probably a total of other rows${named}`, true);
  return without(summands.flatMap(({ record }, k) => (isRead(verdicts[k]) ? [] : record.row)));
}
