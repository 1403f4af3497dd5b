// The rows of a table, gathered into boxes.
import { quote, shorten } from "../../base/errors.ts";
import { parseNumber } from "../../numbers/parse.ts";
import { BOX_FIELDS, type BoxField, described, PRIZE_FIELDS } from "../fields/instance.ts";
import { type Field, TABLE_FIELDS } from "../fields/table.ts";
import { DASH } from "./numbers.ts";
import { failCell, placeOf, type TableReading, type TableRecord } from "./records.ts";

/** The rows of one box. Each of its fields may stand on any of them, or on several if they agree. */
export interface BoxRows extends Partial<Record<BoxField, TableRecord>> {
  first: TableRecord;
  prizes: TableRecord[];
}

const OF_BOX = described(BOX_FIELDS);
const OF_PRIZE = described(PRIZE_FIELDS);
const MAKE_A_PRIZE: Field[] = ["prize", "payment", ...OF_PRIZE.map(([field]) => field)];

export const EMPTY = "This cell is empty. Every prize needs it, even if it is 0.";

function sameValue(x: string, y: string): boolean {
  if (x === y || x.normalize() === y.normalize()) return true;
  const [p, q] = [x, y].map(parseNumber);
  return typeof p !== "string" && typeof q !== "string" && p.n === q.n && p.d === q.d;
}

/** The first record that gives a field, which no other may contradict. A dash is a cost of 0 only if there is no other. */
export function agreedIn(
  records: TableRecord[],
  field: Field,
  owner: string,
  table: TableReading,
): TableRecord | undefined {
  const [first, ...others] = records.filter((record) => record[field] !== undefined && record[field] !== DASH);
  for (const { row, [field]: now = "" } of others) {
    const before = first[field] ?? "";
    if (sameValue(before, now)) continue;
    const values = `${shorten(before)} in row ${first.row} and ${shorten(now)} here`;
    const detail = `${owner} has two values for "${TABLE_FIELDS[field].title}": ${values}. It can have only one.`;
    failCell(table, row, field, "conflicting-cells", detail);
  }
  return first ?? records.find(({ cost }) => field === "cost" && cost === DASH);
}

/** The box that the first row names is the one in the second. */
export type RowPair = [row: number, other: number];

/** The records, with each name that is joined to another replaced by that. */
function withJoinedNames(
  records: TableRecord[],
  joinRows: RowPair[] | undefined,
  { findings }: TableReading,
): TableRecord[] {
  if (!joinRows) return records;
  const names = new Map(records.map(({ row, box }) => [row, box?.normalize()]));
  const joined = new Map<string, string>();
  // The names that are joined make trees, and each box takes the name at its root. Each step halves the path to it.
  const rootOf = (start: string): string => {
    let name = start;
    for (let next = joined.get(name); next !== undefined; next = joined.get(name)) {
      joined.set(name, joined.get(next) ?? next);
      name = joined.get(name) ?? next;
    }
    return name;
  };
  for (const rows of joinRows) {
    const [from, to] = rows.map((row) => names.get(row));
    if (from === undefined || to === undefined) {
      const detail = `Row ${rows[from === undefined ? 0 : 1]} is not read, or names no box, so it was joined to none.`;
      findings.note("option-ignored", { parameter: "joinRows" }, detail);
    } else if (rootOf(from) !== rootOf(to)) joined.set(rootOf(from), rootOf(to));
  }
  return records.map((record) => {
    const name = record.box?.normalize();
    return name !== undefined && joined.has(name) ? { ...record, box: rootOf(name) } : record;
  });
}

/** The rows of each box, in order of first mention. A row that names no box continues the one above. */
export function rowsByBox(
  records: TableRecord[],
  table: TableReading,
  joinRows: RowPair[] | undefined = table.findings.options.joinRows,
): TableRecord[][] {
  const boxes = new Map<string, TableRecord[]>();
  let rows: TableRecord[] | undefined;
  for (const record of withJoinedNames(records, joinRows, table)) {
    const { row, box, boxKey } = record;
    const key = boxKey === undefined ? box?.normalize() : `${boxKey}\0`;
    if (key !== undefined) {
      rows = boxes.get(key) ?? [];
      boxes.set(key, rows);
    }
    rows?.push(record);
    if (!rows)
      failCell(table, row, "box", "row-without-box", "This row names no box, and there is none above it to continue.");
    else if (boxKey !== undefined && box !== undefined && box !== rows[0].box)
      failCell(table, row, "box", "conflicting-cells", `Row ${rows[0].row} has the same boxKey with another name.`);
  }
  return [...boxes.values()];
}

export function groupOf(rows: TableRecord[], table: TableReading): BoxRows {
  const group: BoxRows = { first: rows[0], prizes: [] };
  const { row, box } = group.first;
  const owner = box === undefined ? "This box" : `Box ${quote(box)}`;
  for (const [field] of OF_BOX) group[field] = agreedIn(rows, field, owner, table);
  for (const record of rows) {
    if (MAKE_A_PRIZE.every((field) => record[field] === undefined)) continue;
    group.prizes.push(record);
    for (const [field, { isRequired }] of OF_PRIZE)
      if (isRequired && record[field] === undefined) failCell(table, record.row, field, "empty-cell", EMPTY);
  }
  if (group.prizes.length === 0)
    failCell(table, row, "box", "box-without-prizes", `${quote(box ?? "")} has no prizes. This row may be a note.`);
  else if (!group.cost) {
    const detail = "This box has no cost on any of its rows. If it is free, write 0.";
    table.findings.fail("empty-cell", placeOf(table, row, "cost"), detail);
  }
  return group;
}
