import { quote, shorten } from "../../errors.ts";
import { parseNumber } from "../../numbers/parse.ts";
import type { Faults } from "./faults.ts";
import { BOX_FIELDS, type Field } from "./fields.ts";
import { DASH } from "./numbers.ts";
import type { TableRecord } from "./records.ts";

/** The rows of one box. Each of `BOX_FIELDS` may stand on any of them, or on several if they agree. */
export interface Group extends Partial<Record<(typeof BOX_FIELDS)[number], TableRecord>> {
  first: TableRecord;
  prizes: TableRecord[];
}

const PRIZE_FIELDS: Field[] = ["prize", "probability", "principalValue", "agentValue", "feeBase", "payment"];

const PLURALS: Partial<Record<Field, string>> = { uncertainty: "uncertainties", trials: "numbers of trials" };

export const EMPTY = "This cell is empty. Every prize needs it, even if it is 0.";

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
  if (now === undefined || (now === DASH && (earlier || field !== "cost"))) return earlier;
  if (before === DASH) return record;
  if (earlier && before !== undefined && !sameNumber(before, now)) {
    faults.add(
      record.row,
      field,
      `${owner} has two ${PLURALS[field] ?? `${field}s`}: ${shorten(before)} in row ${earlier.row} and ${shorten(now)} here. It can have only one.`,
    );
  }
  return earlier ?? record;
}

/** The rows of each box, in order of first mention. A row that names no box continues the one above. */
export function rowsByBox(records: TableRecord[], faults: Faults): TableRecord[][] {
  const boxes = new Map<string, TableRecord[]>();
  let rows: TableRecord[] | undefined;
  for (const record of records) {
    const key = record.boxKey === undefined ? record.box?.normalize() : `${record.boxKey}\0`;
    if (key !== undefined) {
      rows = boxes.get(key) ?? [];
      boxes.set(key, rows);
    }
    if (!rows) faults.add(record.row, "box", "This row names no box, and there is none above it to continue.");
    else if (
      rows.push(record) > 1 &&
      record.boxKey !== undefined &&
      record.box !== undefined &&
      record.box !== rows[0].box
    )
      faults.add(record.row, "box", `Row ${rows[0].row} has the same boxKey with another name.`);
  }
  return [...boxes.values()];
}

export function groupOf(rows: TableRecord[], faults: Faults): Group {
  const group: Group = { first: rows[0], prizes: [] };
  const { row, box } = group.first;
  const owner = box === undefined ? "This box" : `Box ${quote(box)}`;
  for (const record of rows) {
    for (const field of BOX_FIELDS) group[field] = agreed(group[field], record, field, owner, faults);
    if (PRIZE_FIELDS.every((field) => record[field] === undefined)) continue;
    group.prizes.push(record);
    for (const field of ["probability", "principalValue"] as const) {
      if (record[field] === undefined) faults.add(record.row, field, EMPTY);
    }
  }
  if (group.prizes.length === 0)
    faults.add(row, "box", `${quote(box ?? "")} has no prizes. If this row is a note, delete it.`);
  else if (!group.cost) faults.add(row, "cost", "This box has no cost on any of its rows. If it is free, write 0.");
  return group;
}
