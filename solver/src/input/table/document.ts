// The boxes of a table as an instance in JSON, and the way back from a place in that to a cell.
import { limitsInForce } from "../../base/budget.ts";
import type { Notice } from "../../base/errors.ts";
import { parseNumber } from "../../numbers/parse.ts";
import { BOX_FIELDS, type BoxField, byField, PRIZE_FIELDS } from "../fields/instance.ts";
import { FIELDS, type Field, TABLE_FIELDS } from "../fields/table.ts";
import { agreedIn, type BoxRows, groupOf } from "./group.ts";
import { placeOf, type TableReading, type TableRecord } from "./records.ts";

export interface Gathered {
  groups: BoxRows[];
  /** For each field that the table has only once, the record that gives it. */
  once: ReadonlyMap<Field, TableRecord>;
  hasPayments: boolean;
}

export function gathered(boxes: TableRecord[][], records: TableRecord[], table: TableReading): Gathered {
  const groups = boxes.map((rows) => groupOf(rows, table));
  const once = new Map<Field, TableRecord>();
  for (const field of FIELDS) {
    if (!TABLE_FIELDS[field].pointer || !table.columns.has(field)) continue;
    const first = agreedIn(records, field, "The table", table);
    if (first) once.set(field, first);
  }
  const paid = records.find(({ payment }) => payment !== undefined);
  const fail = (row: number, field: Field, detail: string): void =>
    table.findings.fail("conflicting-cells", placeOf(table, row, field), detail);
  if (paid && once.has("commissionShare"))
    fail(paid.row, "payment", "A table holds payments or a commissionShare, not both.");
  const own = once.get("contract");
  if (own && (paid || once.has("commissionShare") || once.has("contractRetainer")))
    fail(own.row, "contract", "A table holds a contract, or its payments or share and its retainer, but not both.");
  const maximum = once.get("contractMaximum");
  if (maximum && !once.has("commissionShare"))
    fail(maximum.row, "contractMaximum", "This maximum needs a commissionShare.");
  return { groups, once, hasPayments: paid !== undefined };
}

/** Each group once per copy. A count that is wrong or too large is left for `validate` to report. */
function expanded(groups: BoxRows[]): BoxRows[] {
  const { boxes, boxesWithCopies = 0 } = limitsInForce();
  let room = Math.max(boxes, boxesWithCopies);
  return groups.flatMap((group) => {
    const count = parseNumber(group.count?.count ?? 1);
    const copies = typeof count === "string" || count.n < 1n || count.n > room ? 1 : Number(count.n);
    room -= copies;
    return new Array<BoxRows>(copies).fill(group);
  });
}

export function documentOf({ groups, once, hasPayments }: Gathered): unknown {
  const boxes = groups.map((group) => ({
    name: group.first.box,
    ...byField(BOX_FIELDS, (field) => group[field]?.[field]),
    prizes: group.prizes.map((record) => ({ name: record.prize, ...byField(PRIZE_FIELDS, (field) => record[field]) })),
  }));
  const document: Record<string, unknown> = { boxes };
  if (hasPayments) {
    const rows = new Map(groups.map((group) => [group, group.prizes.map((prize) => prize.payment ?? 0)]));
    document.contract = { type: "general", payments: expanded(groups).map((group) => rows.get(group)) };
  } else if (once.has("commissionShare") || once.has("contractRetainer"))
    document.contract = { type: "linear", share: 0 };
  for (const [field, record] of once) {
    if (field === "contract") continue;
    const [, key, inner] = TABLE_FIELDS[field].pointer?.split("/") ?? [];
    document[key] = inner ? { ...(document[key] as object | undefined), [inner]: record[field] } : record[field];
  }
  return document;
}

/** The cell that a pointer into the document came from. */
function cellOf(pointer: string, { groups, once }: Gathered): [TableRecord | undefined, Field] {
  const single = FIELDS.find((field) => TABLE_FIELDS[field].pointer === pointer);
  if (single) return [once.get(single), single];
  const [, top, box, key, prize, field] = pointer.split("/");
  if (top === "contract") return [expanded(groups)[Number(key)]?.prizes[Number(prize)], "payment"];
  const group: BoxRows | undefined = groups[Number(box)];
  if (key in BOX_FIELDS) return [group?.[key as BoxField], key as BoxField];
  if (key !== "prizes") return [group?.first, "box"];
  if (prize === undefined) return [group?.prizes[0], "probability"];
  return [group?.prizes[Number(prize)], field === "name" ? "prize" : (field as Field)];
}

/** The error or notice, with the row and column that its pointer leads to. */
export function located<Found extends Notice>(found: Found, all: Gathered, table: TableReading): Found {
  const [record, field] = cellOf(found.pointer ?? "", all);
  // A funnel's tries are its copies.
  const column = field === "count" && !table.columns.has(field) ? "tried" : field;
  return record ? { ...found, ...placeOf(table, record.row, column) } : found;
}
