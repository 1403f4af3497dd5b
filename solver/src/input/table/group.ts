import { quote, shorten } from "../../errors.ts";
import { parseNumber } from "../../numbers/parse.ts";
import { BOX_FIELDS, type Field } from "./columns.ts";
import { isTotal } from "./names.ts";
import type { Faults, TableRecord } from "./records.ts";

/** The rows of one box. Each of `BOX_FIELDS` may stand on any of them, or on several if they agree. */
export interface Group extends Partial<Record<(typeof BOX_FIELDS)[number], TableRecord>> {
  first: TableRecord;
  prizes: TableRecord[];
}

const PRIZE_FIELDS: Field[] = ["prize", "probability", "principalValue", "agentValue", "feeBase", "payment"];

const PLURALS: Partial<Record<Field, string>> = { uncertainty: "uncertainties", trials: "numbers of trials" };

function sameNumber(x = "", y = ""): boolean {
  if (x === y) return true;
  const [p, q] = [parseNumber(x), parseNumber(y)];
  return typeof p !== "string" && typeof q !== "string" && p.n === q.n && p.d === q.d;
}

/** The first record that gives a field, after checking that a later one does not contradict it. */
export function agreed(
  earlier: TableRecord | undefined,
  record: TableRecord,
  field: Field,
  owner: string,
  faults: Faults,
): TableRecord | undefined {
  const [before, now] = [earlier?.[field], record[field]];
  if (now === undefined) return earlier;
  if (earlier && before !== undefined && !sameNumber(before, now)) {
    faults.add(
      record.row,
      field,
      `${owner} has two ${PLURALS[field] ?? `${field}s`}: ${shorten(before)} in row ${earlier.row} and ${shorten(now)} here. It can have only one.`,
    );
  }
  return earlier ?? record;
}

/** Gathers rows by box, in order of first mention. A row that names no box continues the one above. */
export function groupByBox(records: TableRecord[], faults: Faults): Group[] {
  const groups = new Map<string, Group>();
  let group: Group | undefined;
  for (const record of records) {
    const key = record.boxKey === undefined ? record.box?.normalize() : `${record.boxKey}\0`;
    if (key !== undefined) {
      group = groups.get(key) ?? { first: record, prizes: [] };
      groups.set(key, group);
    }
    if (!group) {
      faults.add(record.row, "box", "This row names no box, and there is none above it to continue.");
      continue;
    }
    if (record.boxKey !== undefined && record.box !== undefined && record.box !== group.first.box) {
      faults.add(record.row, "box", `Row ${group.first.row} has the same boxKey with another name.`);
    }
    const owner = group.first.box === undefined ? "This box" : `Box ${quote(group.first.box)}`;
    for (const field of BOX_FIELDS) group[field] = agreed(group[field], record, field, owner, faults);
    if (PRIZE_FIELDS.every((field) => record[field] === undefined)) continue;
    group.prizes.push(record);
    for (const field of ["probability", "principalValue"] as const) {
      if (record[field] === undefined)
        faults.add(record.row, field, "This cell is empty. Every prize needs it, even if it is 0.");
    }
  }
  for (const { first, cost, prizes } of groups.values()) {
    if (prizes.length === 1 && first === records.at(-1) && first.boxKey === undefined && isTotal(first.box ?? ""))
      faults.add(first.row, "box", "This looks like a row of totals. Delete it, or rename it if it is a box.");
    else if (prizes.length === 0)
      faults.add(first.row, "box", `${quote(first.box ?? "")} has no prizes. If this row is a note, delete it.`);
    else if (!cost) faults.add(first.row, "cost", "This box has no cost on any of its rows. If it is free, write 0.");
  }
  return [...groups.values()];
}
