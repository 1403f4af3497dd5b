// Which rows of a record are results. None is dropped or counted unasked.

import { quote, quotedList } from "../../base/errors.ts";
import { accumulate, type Rational, reduce, written, ZERO } from "../../numbers/rational.ts";
import type { Field } from "../fields/table.ts";
import type { Choice } from "../findings/findings.ts";
import { amountIn } from "../layouts/amounts.ts";
import { type Heading, isChosen } from "../table/column-candidates.ts";
import { leaveOut } from "../table/columns.ts";
import { agreedIn } from "../table/group.ts";
import { isDate, numeralOf } from "../table/numbers.ts";
import { cellIn, MISSING, placeOf, roughly, type TableReading, type TableRecord } from "../table/records.ts";
import { leaveOutRows, namedRows } from "../table/rows.ts";
import { useAs } from "../table/suggestions.ts";
import { identifies, mayBeNoResult, REFUND, topicOf } from "./cues.ts";
import { onlyRowsWith } from "./where.ts";

/** Its `box` is its kind. If several rows made it, `rows` has them all. */
export type ResultRow = TableRecord & { rows?: number[] };

const SHARED: Field[] = ["prize", "occurrences", "principalValue", "feeBase", "reference", "startDate", "endDate"];

function numbersOf(records: ResultRow[]): number[] {
  return records.flatMap(({ row, rows = [row] }) => rows);
}

function isRefund({ payment, box = "" }: TableRecord): boolean {
  return roughly(payment) < 0 || REFUND.test(box);
}

/** A row with no key is a group of its own. */
function groupedBy(records: TableRecord[], column: Heading): TableRecord[][] {
  const groups = new Map<string | number, TableRecord[]>();
  for (const record of records) {
    const text = cellIn(record, column);
    const key = /[\p{L}\d]/u.test(text) && !MISSING.test(text) ? text.toLowerCase() : record.row;
    if (!groups.get(key)?.push(record)) groups.set(key, [record]);
  }
  return [...groups.values()];
}

/** Under a heading that does not say so, a text identifies a result if it is rare, and its rows agree or one is a refund. */
function repeatsIn(records: TableRecord[], column: Heading): TableRecord[][] {
  const topic = topicOf(column);
  if (topic && !identifies(column)) return [];
  const groups = groupedBy(records, column);
  const repeats = groups.filter(({ length }) => length > 1);
  if (identifies(column) || repeats.length === 0) return repeats;
  const sample = cellIn(repeats[0][0], column);
  const agree = (group: TableRecord[]): boolean =>
    group.every((record) => isRefund(record) || (record.feeBase && record.feeBase === group[0].feeBase));
  const isRare = groups.length > 2 && 2 * groups.length > records.length;
  return isRare && !isDate(sample) && !numeralOf(sample, false) && repeats.every(agree) ? repeats : [];
}

export function queryRepeats(records: TableRecord[], unread: Heading[], { columns, findings }: TableReading): void {
  for (const column of columns.has("resultKey") ? [] : unread) {
    const repeats = repeatsIn(records, column);
    if (repeats.length === 0) continue;
    const later = repeats.flatMap((group) => group.slice(1));
    const added = useAs("resultKey", column, "Such rows are one result: add up their payments, less any refunds");
    const once: Choice = ["They are repeats: read only the first of each", { skipRows: numbersOf(later) }];
    const all = numbersOf(repeats.flat());
    const undone: Choice = ["Those results were undone: leave out all their rows", { skipRows: all }];
    const refund = later.find(({ box = "" }) => REFUND.test(box))?.box;
    const areCopies = repeats.every((group) => new Set(group.map(({ cells }) => String(cells))).size === 1);
    const detail =
      `${quote(cellIn(later[0], column))} stands on several rows under ${quote(column.heading)}, so they may be one result: ` +
      `a repeat, an instalment or a refund.${refund ? ` A row with ${quote(refund)} takes back all or part of an earlier one.` : ""}`;
    throw findings.refusal("rows-of-one-result", { row: later[0].row, column: column.heading }, detail, [
      ...(refund ? [undone, added] : areCopies ? [once, added] : [added, once]),
      ["Each row is a result of its own", leaveOut(column)[1]],
    ]);
  }
}

/** The rows that share a `resultKey` become one. Its refunds are its rebate. */
export function merged(records: TableRecord[], table: TableReading): ResultRow[] {
  const column = table.columns.get("resultKey");
  if (!column) return records;
  const total = (group: TableRecord[], field: Field): Rational =>
    group.reduce((sum, record) => {
      const size = amountIn({ ...record, [field]: record[field]?.replace(/^-/, "") }, field, table);
      return accumulate(sum, size ?? ZERO);
    }, ZERO);
  return groupedBy(records, column).map((group) => {
    const own = group.flatMap((record) => (isRefund(record) ? [] : { ...record, prize: record.box }));
    if (group.length === 1 || own.length === 0) return { ...group[0], rows: numbersOf(group) };
    const result: ResultRow = { ...own[0], rows: numbersOf(group) };
    const owner = quote(cellIn(group[0], column));
    for (const field of SHARED) result[field] = agreedIn(own, field, owner, table)?.[field];
    const rebate = accumulate(total(group.filter(isRefund), "payment"), total(group, "rebate"));
    const payment = own.some((record) => record.payment) ? written(reduce(total(own, "payment"))) : undefined;
    return { ...result, box: result.prize, payment, rebate: written(reduce(rebate)) };
  });
}

/** A kind that the option `where` names has been asked for. */
export function queryKindsOfNoResult(records: ResultRow[], table: TableReading): void {
  const { columns, consulted, findings } = table;
  const column = columns.get("prize");
  if (!column || consulted.has(column.index)) return;
  const kinds = [...new Set(records.map(({ box = "" }) => box))];
  const doubtful = kinds.filter(mayBeNoResult);
  if (doubtful.length === 0) return;
  const others = kinds.filter((kind) => !mayBeNoResult(kind));
  const { row } = records.find(({ box }) => box === doubtful[0]) ?? records[0];
  const detail =
    `${quotedList(doubtful)} may be no result: one that did not happen or is not yet known, or a refund that undoes an earlier row. ` +
    "As a result, today's fee would be taken to have paid for it.";
  const without = onlyRowsWith(column, others, findings, `Leave out the rows with ${quotedList(doubtful)}`);
  const all = onlyRowsWith(column, kinds, findings, "Every row is a result");
  throw findings.refusal(
    "maybe-no-result",
    placeOf(table, row, "prize"),
    detail,
    others.length > 0 ? [without, all] : [all],
  );
}

type Fault = "empty" | "0" | "negative";

/** For each column, the cells that are asked about, and the label of the remedy that reads them all the same, if any does. */
function faultsFor(isPay: boolean): Partial<Record<Field, Partial<Record<Fault, string | false>>>> {
  const needed = { empty: false, negative: false } as const;
  const paid = {
    empty: "Today's fee paid for them",
    0: "They were results, and nothing was paid",
    negative: false,
  } as const;
  return {
    prize: { empty: "Those rows are a kind of their own" },
    startDate: { empty: false },
    occurrences: needed,
    probability: needed,
    payment: paid,
    feeRate: paid,
    feeBase: { ...needed, 0: !isPay && "They were results all the same" },
    reference: { ...needed, 0: false },
    principalValue: { negative: false },
  };
}

const HINTS: Partial<Record<Field, Partial<Record<Fault, string>>>> = {
  occurrences: { empty: "If a result has not happened, write 0." },
  payment: {
    0: "A duplicate or a rejected one may be no result.",
    negative: "That may be a refund, which takes back part of an earlier fee: take it off there.",
  },
  principalValue: { negative: "Add one amount to every value, and say that the values are differences." },
};

function faultOf(record: TableRecord, field: Field): Fault | undefined {
  const text = field === "prize" ? record.box : record[field];
  // A payment may be given as an amount or as a rate.
  if (text === undefined)
    return (field === "payment" || field === "feeRate") && (record.payment ?? record.feeRate) ? undefined : "empty";
  const number = roughly(text);
  return number < 0 ? "negative" : number === 0 ? "0" : undefined;
}

/** One question for each column, with remedies for all its rows. `isPay` says that the fee base is a salary. */
export function queryCells(records: ResultRow[], table: TableReading, isPay: boolean, hasKinds: boolean): void {
  const { columns, findings } = table;
  for (const [field, faults] of Object.entries(faultsFor(isPay)) as [Field, Record<Fault, string | false>][]) {
    const column = columns.get(field);
    if (!column || (field === "prize" && !hasKinds)) continue;
    const found = (Object.keys(faults) as Fault[]).flatMap((fault) => {
      const rows = records.filter(
        (each) => faultOf(each, field) === fault && !(faults[fault] && findings.isKept(each.row)),
      );
      return rows.length > 0 ? { fault, rows: numbersOf(rows) } : [];
    });
    if (found.length === 0) continue;
    const rows = found.flatMap((each) => each.rows).sort((x, y) => x - y);
    const where = found.map((each) => `${each.fault} in ${namedRows(each.rows).toLowerCase()}`).join(", and ");
    const hints = found.flatMap(({ fault }) => HINTS[field]?.[fault] ?? []);
    if (field === "feeBase" && isPay) hints.push("With no salary, a percentage cannot be worked out.");
    const asTheyAre = found.map(({ fault }) => faults[fault]);
    const detail = [`${quote(column.heading)} is ${where}.`, ...hints].join(" ");
    findings.fail("unclear-cells", placeOf(table, rows[0], field), detail, [
      ...(rows.length < numbersOf(records).length ? [leaveOutRows(rows)] : []),
      ...(asTheyAre.every(Boolean) ? [[asTheyAre.join(". "), { keepRows: rows }] as Choice] : []),
      ...(isChosen(column) ? [] : [leaveOut(column)]),
    ]);
  }
  findings.finish();
}
