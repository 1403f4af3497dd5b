// Rows that sum up other rows. Read as data, one becomes a box with a sure and very large prize.
// A row is certainly a total only if its label is nothing but that and its arithmetic agrees. Less than that is a doubt.

import { quote, quotedList } from "../../base/errors.ts";
import { ESTIMATES, type Field, LAYOUTS, type Layout } from "../fields/table.ts";
import { within } from "../options/ranges.ts";
import { type Label, labelOf } from "./names.ts";
import { roughly, type Table, type TableRecord } from "./records.ts";
import { doubtRows, keepRows } from "./rows.ts";
import { type Evidence, type Summed, Sums, type Values } from "./sums.ts";

const SUMMED: Field[] = ["probability", "cost", "principalValue", "agentValue", ...ESTIMATES];
/** A funnel's other columns are averages, and so are those of a record that has counts. */
const SUMMED_IN: Partial<Record<Layout, Field[]>> = {
  funnel: ["tried", "successes", "spend"],
  record: ["occurrences", "probability"],
};
const SLACK = 1e-6;
/** No more cells of a row are searched for a label. */
const MOST_LABELS = 8;

/** Rows in a run that have one box. A row that names no box belongs to the one above. */
interface Run {
  owner: string | undefined;
  lines: Line[];
  sums: Sums;
}

/** A row with numbers. */
interface Line {
  record: TableRecord;
  values: Values;
  run: Run;
  label?: Label & { text: string; isOfBox: boolean };
}

/** A `total` is certain. Of the doubts, a `sum` shows two signs of being a total, and the others show one. */
type Verdict = "total" | "sum" | "labelled" | "adds up" | "data";

/** The label of a row is the name of its box if it is alone with that, or else of its prize, or else any cell. */
function labelFor(
  { record: { box, prize, cells = [] }, run }: Line,
  prizes: Map<string | undefined, number>,
): Line["label"] {
  const texts =
    box === undefined && prize === undefined ? cells.filter((cell) => cell.length < 30 && /\D\D/.test(cell)) : [];
  const isAlone = run.lines.length === 1;
  // A name that comes again in its box is that of a result.
  for (const text of [
    isAlone ? box : undefined,
    prizes.get(prize) === 1 ? prize : undefined,
    ...texts.slice(0, MOST_LABELS),
  ]) {
    const label = text === undefined ? undefined : labelOf(text);
    if (text !== undefined && label) return { ...label, text, isOfBox: isAlone && text === box };
  }
  return undefined;
}

function linesOf(records: TableRecord[], fields: Field[], summed: Summed): Line[] {
  const lines: Line[] = [];
  const runs: Run[] = [];
  let owner: string | undefined;
  for (const record of records) {
    owner = record.boxKey ?? record.box ?? owner;
    const values = fields.map((field) => roughly(record[field]));
    if (values.every((value, k) => fields[k] === "cost" || Number.isNaN(value))) continue;
    if (runs.length === 0 || runs[runs.length - 1].owner !== owner)
      runs.push({ owner, lines: [], sums: new Sums(summed) });
    const line = { record, values, run: runs[runs.length - 1] };
    line.run.lines.push(line);
    line.run.sums.add(values);
    lines.push(line);
  }
  for (const run of runs) {
    const prizes = new Map<string | undefined, number>();
    for (const { record } of run.lines) prizes.set(record.prize, (prizes.get(record.prize) ?? 0) + 1);
    for (const line of run.lines) line.label = labelFor(line, prizes);
  }
  return lines;
}

/**
 * The rows that head groups, as in a pivot table. Each is the sum of the rows after it, and together they cover the
 * table down to any grand total. Some group must have several rows, or the rows must be indented.
 */
function groupRows(lines: Line[], summed: Summed, nameIndex: number): Line[] {
  const body = lines.at(-1)?.label?.kind === "total" ? lines.slice(0, -1) : lines;
  const heads: Line[] = [];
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

/** Classifies the rows of one table, from the top down. */
class Classifier {
  readonly lines: Line[];
  readonly #table: Table;
  readonly #summed: Summed;
  /** The rows whose label does not mark them out, those above the row in hand, and those since the last total. */
  readonly #unmarked: Set<Line>;
  readonly #all: Sums;
  readonly #above: Sums;
  #section: Sums;
  /** For each box, its number of rows and the sum of their chances. */
  readonly #boxes = new Map<string | undefined, { rows: number; chance: number }>();

  constructor(records: TableRecord[], table: Table) {
    const { layout = "prizes" } = table.findings.options;
    const has = (field: Field): boolean => table.columns.has(field);
    const own = SUMMED_IN[layout]?.filter(has) ?? [];
    const fields =
      own.length > 0 ? own : [...SUMMED, ...(layout === "record" ? (["feeBase", "payment"] as const) : [])].filter(has);
    const chance = fields.indexOf("probability");
    this.#table = table;
    this.#summed = { width: fields.length, chance, loose: layout === "prizes" ? fields.indexOf("cost") : -1 };
    this.lines = linesOf(records, fields, this.#summed);
    [this.#all, this.#above, this.#section] = Array.from({ length: 3 }, () => new Sums(this.#summed));
    this.#unmarked = new Set(
      this.lines.filter(({ label }) => !label || !(label.isOfBox || (label.isWhole && label.kind === "total"))),
    );
    for (const { values } of this.#unmarked) this.#all.add(values);
    for (const { run, values } of this.lines) {
      const box = this.#boxes.get(run.owner) ?? { rows: 0, chance: 0 };
      this.#boxes.set(run.owner, { rows: box.rows + 1, chance: box.chance + (values[chance] || 0) });
    }
  }

  /** The best evidence that a row is the sum of its box, of a box beside it, or of the table. */
  #evidenceOfSum(line: Line, beside: Run[], isNamedAfter: (run: Run) => boolean): Evidence {
    const { record, values, run, label } = line;
    const isAlone = run.lines.length === 1;
    const match = (sums: Sums, fewest: number, isAmong = false): Evidence => {
      if (isAmong) sums.add(values, -1);
      const evidence = sums.count >= fewest ? sums.match(values, label !== undefined) : undefined;
      if (isAmong) sums.add(values);
      return evidence;
    };
    const found = [match(run.sums, label?.isWhole ? 1 : 2, true)];
    if (isAlone) found.push(...beside.map((other) => match(other.sums, label && isNamedAfter(other) ? 1 : 2)));
    if (isAlone || record.box === undefined)
      found.push(match(this.#all, 2, this.#unmarked.has(line)), match(this.#above, 2), match(this.#section, 2));
    return found.includes("strong") ? "strong" : found.find(Boolean);
  }

  /** In a funnel, the rows that sum up the groups below them. */
  get groups(): Line[] {
    const { columns, findings } = this.#table;
    const hasOwnNames = this.#boxes.size === this.lines.length;
    return findings.layout === "funnel" && hasOwnNames
      ? groupRows(this.lines, this.#summed, columns.get("box")?.index ?? 0)
      : [];
  }

  /** Whether a row would be an error as data: it lacks a cell, or its box has a probability of 1 without it. */
  #isImpossible({ record }: Line, chance: number, ofBox: number): boolean {
    const { layout = "prizes", normalize, successValue } = this.#table.findings.options;
    return (
      LAYOUTS[layout].required.some((field) => field !== "box" && field !== "cost" && record[field] === undefined) ||
      (record.box === undefined && (layout === "estimates" || layout === "funnel")) ||
      (layout === "funnel" && !successValue && record.principalValue === undefined && roughly(record.successes) > 0) ||
      (chance > 1 - SLACK && ofBox > (normalize ? 2 - SLACK : 1 + SLACK))
    );
  }

  verdictOn(k: number): Verdict {
    const line = this.lines[k];
    const { record, values, run, label } = line;
    const { layout, remainder } = this.#table.findings.options;
    // Small counts add up by chance, so in a record an ordinary name is a result.
    if (layout === "record" && !label && record.box !== undefined) return "data";
    const box = this.#boxes.get(run.owner) ?? { rows: 0, chance: 0 };
    const chance = values[this.#summed.chance] || 0;
    const saysTotal = label?.kind === "total" && label.isWhole;
    // A box needs all the rows that make up its chances.
    const isNeeded = chance > 0 && chance < 1 && Math.abs(box.chance - 1) < SLACK;
    if (isNeeded && !remainder && !saysTotal) return "data";

    const beside = [this.lines[k - 1], this.lines[k + 1]].flatMap((other) => other?.run ?? []);
    const isNamedAfter = ({ owner }: Run): boolean => Boolean(owner && run.owner?.slice(0, 200).includes(owner));
    const sum = this.#evidenceOfSum(line, beside, isNamedAfter);
    // A row that is the only one of its box has two labels, and the box's name must say so too.
    if (saysTotal && sum) return !isNeeded && (label.isOfBox || run.lines.length > 1) ? "total" : "sum";
    const isImpossible = this.#isImpossible(line, chance, box.chance);
    const isSubtotal = beside.some(
      (other) =>
        other !== run && isNamedAfter(other) && (label?.isOfBox || (!record.prize && other.lines[0].record.prize)),
    );
    if (sum && (isImpossible || isSubtotal || (label?.isOfBox && sum === "strong"))) return "sum";
    // A name that comes again is that of a box, and "Average" may be that of a result.
    const isApart = label?.isOfBox
      ? box.rows === 1
      : saysTotal || isImpossible || (record.box === undefined && chance === 0);
    // A sure box may well be called "Mean Machine".
    const isName = !label?.isWhole && chance === 1 && !this.#all.match(values, true, this.#all.count);
    if (isApart && (saysTotal || (label?.kind === "statistic" && !isName))) return "labelled";
    return sum === "strong" ? "adds up" : "data";
  }

  /** Moves on past a row. */
  pass(line: Line, isLeftOut: boolean): void {
    if (!isLeftOut) {
      this.#above.add(line.values);
      this.#section.add(line.values);
      return;
    }
    line.run.sums.add(line.values, -1);
    if (this.#unmarked.has(line)) this.#all.add(line.values, -1);
    this.#section = new Sums(this.#summed);
  }
}

export function withoutTotals(records: TableRecord[], table: Table): TableRecord[] {
  const { findings } = table;
  const isKept = within(findings.options.keepRows);
  const classifier = new Classifier(records, table);
  const groups = new Set(
    classifier.groups.flatMap(({ record }) => (record.boxKey !== undefined || isKept(record.row) ? [] : record)),
  );
  if (groups.size > 0) {
    doubtRows(
      findings,
      "possible-total",
      [...groups].map(({ row }) => row),
      "probably the total of a group of sources below it",
      true,
    );
    return withoutTotals(
      records.filter((record) => !groups.has(record)),
      table,
    );
  }
  const leftOut = new Set<TableRecord>();
  const sums: Line[] = [];
  for (const [k, line] of classifier.lines.entries()) {
    const { record, label } = line;
    const { row } = record;
    const text = quote(label?.text ?? "");
    const verdict = record.boxKey !== undefined || isKept(row) ? "data" : classifier.verdictOn(k);
    const isLeftOut = verdict !== "data" && verdict !== "adds up";
    classifier.pass(line, isLeftOut);
    if (isLeftOut) leftOut.add(record);
    if (verdict === "sum") sums.push(line);
    else if (verdict === "total") {
      const detail = `Row ${row} (${text}) is a total of other rows, and was left out.`;
      findings.note("total-left-out", { row }, detail, [keepRows([row])]);
    } else if (verdict === "labelled")
      doubtRows(findings, "possible-total", [row], `labelled ${text}, like a total or a statistic of other rows`, true);
    else if (verdict === "adds up")
      doubtRows(findings, "possible-total", [row], "like a total: its numbers sum up those of other rows", false);
  }
  const names = [...new Set(sums.flatMap(({ record, label }) => label?.text ?? record.box ?? []))];
  const named = names.length > 0 ? ` (${quotedList(names, 3)})` : "";
  const rows = sums.map(({ record }) => record.row);
  doubtRows(findings, "possible-total", rows, `probably a total of other rows${named}`, true);
  findings.finish();
  return records.filter((record) => !leftOut.has(record));
}
