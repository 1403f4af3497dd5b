// Rows that sum up other rows. Read as data, one becomes a box with a sure and very large prize.
// A row is left out only if two things show it: its arithmetic, and its label or its place. One alone is queried.
import { spend } from "../../budget.ts";
import { quote } from "../../errors.ts";
import type { Faults } from "./faults.ts";
import { ESTIMATES, type TableOptions } from "./fields.ts";
import { isSummary, isTotal, mentionsTotal } from "./names.ts";
import { roughly, type TableRecord } from "./records.ts";

const WORK = { perRecord: 900 };

const SUMMED = ["probability", "cost", "principalValue", "agentValue", ...ESTIMATES] as const;
const [CHANCE, COST] = [0, 1];
/** How near a value must be to a sum. A total with a label may be shown rounded, like the cells above it. */
const [EXACT, ROUNDED] = [1e-6, 5e-3];

/** A row with numbers. NaN stands for an empty cell. */
interface Line {
  record: TableRecord;
  values: number[];
  /** Its box. A row with no box belongs to the one above. */
  owner: string | undefined;
  isLabelled: boolean;
  /** The sums of the rows around it that have its box. */
  stretch: Sums;
}

/** The sums of some rows: plain, and weighted by probability. */
class Sums {
  count = 0;
  readonly plain = SUMMED.map(() => 0);
  readonly expected = SUMMED.map(() => 0);

  add({ values }: Line, sign = 1): void {
    this.count += sign;
    for (let k = 0; k < values.length; k++) {
      this.plain[k] += sign * (values[k] || 0);
      this.expected[k] += sign * (values[k] * values[CHANCE] || 0);
    }
  }

  /** Whether a row holds these sums wherever it holds anything. With a label, means and expected values count too. */
  match({ values, isLabelled }: Line, fewestRows = 2): boolean {
    const isNear = (k: number, sum: number): boolean =>
      Math.abs(values[k] - sum) <= (isLabelled ? ROUNDED : EXACT) * Math.abs(sum);
    const fits = (k: number): boolean =>
      Number.isNaN(values[k]) ||
      isNear(k, this.plain[k]) ||
      // Costs are totalled in several ways, so they are needed only where there is little else to go by.
      (k === COST && (isLabelled || values[CHANCE] > 0)) ||
      (k > COST && isLabelled && (isNear(k, this.expected[k]) || isNear(k, this.plain[k] / this.count)));
    return (
      this.count >= fewestRows &&
      values.some((value, k) => value > 0 && (k > COST || isLabelled)) &&
      values.every((_, k) => fits(k))
    );
  }

  /** The same for a row that is one of those summed. */
  matchOthers(line: Line, fewestRows?: number): boolean {
    this.add(line, -1);
    const isMatch = this.match(line, fewestRows);
    this.add(line);
    return isMatch;
  }
}

function linesOf(records: TableRecord[]): Line[] {
  const lines: Line[] = [];
  let owner: string | undefined;
  for (const record of records) {
    spend(WORK.perRecord);
    const { box = "", prize = "", cells = [] } = record;
    owner = record.boxKey ?? record.box ?? owner;
    const values = SUMMED.map((field) => roughly(record[field]));
    if (values.every((value, k) => k === COST || Number.isNaN(value))) continue;
    const isLabelled =
      mentionsTotal(box) || mentionsTotal(prize) || cells.some((cell) => cell.length < 20 && isSummary(cell));
    const last = lines.at(-1);
    const line = {
      record,
      values,
      owner,
      isLabelled,
      stretch: last && last.owner === owner ? last.stretch : new Sums(),
    };
    line.stretch.add(line);
    lines.push(line);
  }
  return lines;
}

export function withoutTotals(records: TableRecord[], { remainder }: TableOptions, faults: Faults): TableRecord[] {
  const lines = linesOf(records);
  const hasPrizeNames = records.some(({ prize }) => prize !== undefined);
  const chances = new Map<string | undefined, number>();
  // The whole table, all above a row, and all since the last total.
  const [all, above] = [new Sums(), new Sums()];
  let section = new Sums();
  const standsOut = (line: Line): boolean =>
    line.isLabelled && (line.stretch.count === 1 || isTotal(line.record.prize ?? ""));
  const unmarked = new Set(lines.filter((line) => !standsOut(line)));
  for (const line of unmarked) all.add(line);
  for (const { owner, values } of lines) chances.set(owner, (chances.get(owner) ?? 0) + (values[CHANCE] || 0));

  function verdictOn(line: Line, neighbours: Line[]): "total" | "looks like a sum" | "data" {
    const { record, values, owner, isLabelled, stretch } = line;
    const [isAlone, ofOwner] = [stretch.count === 1, chances.get(owner) ?? 0];
    // A row that its box needs to make up a probability of 1 is a prize, unless the option remainder would do that.
    const isNeeded = values[CHANCE] > 0 && values[CHANCE] < 1 && Math.abs(ofOwner - 1) < EXACT;
    if (record.boxKey !== undefined || (isNeeded && !remainder)) return "data";

    const isNamedAfter = (other: Line): boolean => Boolean(other.owner && owner?.includes(other.owner));
    const summed = isAlone
      ? neighbours.filter((other) => other.stretch.match(line, isLabelled && isNamedAfter(other) ? 1 : 2))
      : [];
    const isOfOwnBox = stretch.matchOthers(line, isTotal(record.prize ?? "") ? 1 : 2);
    const isOfTable =
      (isAlone || record.box === undefined) &&
      ((unmarked.has(line) ? all.matchOthers(line) : all.match(line)) || above.match(line) || section.match(line));
    if (summed.length === 0 && !isOfOwnBox && !isOfTable) return "data";
    const isOutOfPlace =
      (values[CHANCE] > 1 - EXACT && ofOwner > 2 - EXACT) ||
      (hasPrizeNames && !record.prize && summed.some(isNamedAfter));
    return !isNeeded && (isLabelled || isOutOfPlace) ? "total" : "looks like a sum";
  }

  const totals = new Set<TableRecord>();
  for (const [k, line] of lines.entries()) {
    const { record, stretch } = line;
    const verdict = verdictOn(line, [lines[k - 1], lines[k + 1]].filter(Boolean));
    const name = record.box ?? record.prize;
    const row = (): string => `Row ${record.row}${name === undefined ? "" : ` (${quote(name)})`}`;
    if (verdict === "total") {
      faults.warn("total", `${row()} is a total of other rows, and was left out.`, 5);
      totals.add(record);
      stretch.add(line, -1);
      if (unmarked.has(line)) all.add(line, -1);
      section = new Sums();
      continue;
    }
    const isSuspect = record.boxKey === undefined && standsOut(line);
    if (isSuspect && stretch.count === 1 && isTotal(record.box ?? "")) {
      faults.add(record.row, "box", "This looks like a row of totals. Delete it, or rename it if it is a box.");
    } else if (verdict !== "data" || (isSuspect && mentionsTotal(`${record.box} ${record.prize}`))) {
      const cause = verdict === "data" ? "is labelled like a total" : "its values are the sums of other rows";
      faults.warn("maybe total", `${row()} was read as data, but ${cause}. If it is a total, delete it.`, 5);
    }
    for (const sums of [section, above]) sums.add(line);
  }
  faults.finish();
  return records.filter((record) => !totals.has(record));
}
