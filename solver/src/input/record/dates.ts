// The kinds of hire, from the days on which each started and left.

import { parseDate } from "numfmt";
import { spend } from "../../base/budget.ts";
import { grouped, quote } from "../../base/errors.ts";
import { MISSING, placeOf, type TableReading } from "../table/records.ts";
import { leaveOutRows } from "../table/rows.ts";
import type { ResultRow } from "./rows.ts";

const WORK = { perDate: 8000 };

const DEFAULT_STAY = 12;
const LOCALES = { dmy: ["en-GB", "de"], mdy: ["en-US"] };
/** Payroll systems write a day that will never come for someone who has not left. */
const STILL_THERE = /^(-+|present|current|active|ongoing)$|\b(9999|2999|4712|0000)\b/i;

type DateOrder = keyof typeof LOCALES;

/** Its start, as a time in UTC. A date needs a day, a month and a year, and any time after it is dropped. */
function dayOf(text: string, order: DateOrder): number | undefined {
  const date = text.slice(0, 60).replace(/[T ]\d\d?:\d\d.*$/, "");
  if (date.split(/[-./, ]+/).length !== 3) return undefined;
  spend(WORK.perDate);
  // With the year first, or the month by its name, the order is plain.
  const isPlain = /^\d{4}|\p{L}/u.test(date);
  const locales = isPlain ? Object.values(LOCALES).flat() : LOCALES[order];
  const typed = isPlain ? date : date.replaceAll(".", "/");
  for (const locale of locales) {
    const parsed = parseDate(typed, { locale });
    // A spreadsheet counts days from 30 December 1899.
    if (parsed) return Date.UTC(1899, 11, 30 + parsed.value);
  }
  return undefined;
}

export function isDay(text: string): boolean {
  return (dayOf(text, "dmy") ?? dayOf(text, "mdy")) !== undefined;
}

/** The same day of a later month, or that month's last. */
function monthsAfter(day: number, months: number): number {
  const start = new Date(day);
  const [year, month] = [start.getUTCFullYear(), start.getUTCMonth() + months];
  return Math.min(Date.UTC(year, month, start.getUTCDate()), Date.UTC(year, month + 1, 0));
}

/** The name of those who left, and of those who stayed. */
export function kindsOfStay(stay = DEFAULT_STAY): [left: string, stayed: string] {
  const time = stay === 12 ? "a year" : stay === 1 ? "a month" : `${stay} months`;
  return [`Left within ${time}`, `Stayed ${time}`];
}

/** The day of each text that is a start or an end. All have one order, which some date must show unless the option `dateOrder` gives it. */
function daysIn(records: ResultRow[], table: TableReading): Map<string | undefined, number> {
  const cells = records.flatMap((record) =>
    (["startDate", "endDate"] as const).flatMap((field) => {
      const text = record[field];
      const isOpen = field === "endDate" && (STILL_THERE.test(text ?? "") || MISSING.test(text ?? ""));
      return text === undefined || isOpen ? [] : { row: record.row, field, text };
    }),
  );
  const { findings } = table;
  const { dateOrder } = findings.options;
  const orders: DateOrder[] = dateOrder ? [dateOrder] : ["dmy", "mdy"];
  const readings = orders.map((order) => cells.map(({ text }) => dayOf(text, order)));
  const [days, others] = readings.filter((each): each is number[] => !each.includes(undefined));
  const unclear = others && cells.find((_, k) => days[k] !== others[k]);
  if (unclear) {
    const detail = `${quote(unclear.text)} could have the day first or the month, and no other date settles that.`;
    throw findings.refusal("unclear-date-order", placeOf(table, unclear.row, unclear.field), detail, [
      ["The day comes first", { dateOrder: "dmy" }],
      ["The month comes first", { dateOrder: "mdy" }],
    ]);
  }
  if (days) return new Map(cells.map(({ text }, k) => [text, days[k]]));
  const [faulty] = readings
    .map((each) => cells.filter((_, k) => each[k] === undefined))
    .sort((x, y) => x.length - y.length);
  const [{ row, field, text }] = faulty;
  const rows = [...new Set(faulty.map((cell) => cell.row))];
  const detail = `${quote(text)} is no date, or has day and month in another order than the rest. Write one like 2025-01-31.`;
  throw findings.refusal("not-a-date", placeOf(table, row, field), detail, [leaveOutRows(rows)]);
}

/** Leaves out the hires that are too recent to judge, leavers too. With end dates, gives the others their kinds. */
export function byDates(records: ResultRow[], table: TableReading): ResultRow[] {
  const { columns, findings } = table;
  const { stay = DEFAULT_STAY, asOf } = findings.options;
  const days = daysIn(records, table);
  const dayIn = (text: string | undefined): number => days.get(text) ?? Number.POSITIVE_INFINITY;
  const reversed = records.flatMap(({ row, startDate, endDate }) => (dayIn(endDate) < dayIn(startDate) ? row : []));
  if (reversed.length > 0)
    throw findings.refusal("not-a-date", placeOf(table, reversed[0], "endDate"), "This end comes before its start.", [
      leaveOutRows(reversed),
    ]);
  const today = dayOf(asOf ?? "", "dmy") ?? [...days.values()].reduce((x, y) => Math.max(x, y));
  const [left, stayed] = kindsOfStay(stay);
  const judged = records.flatMap((record) => {
    const lasted = monthsAfter(dayIn(record.startDate), stay);
    if (lasted > today) return [];
    return columns.has("endDate") ? { ...record, box: dayIn(record.endDate) < lasted ? left : stayed } : record;
  });
  const recent = records.length - judged.length;
  const when = `started less than ${stay} month${stay > 1 ? "s" : ""} before ${new Date(today).toISOString().slice(0, 10)}${asOf ? "" : ", the latest date of the table"}`;
  if (judged.length === 0)
    throw findings.refusal("no-results", { parameter: "asOf" }, `Every hire ${when}, so none can be judged yet.`);
  if (recent > 0) {
    const detail = `${grouped(recent)} of ${grouped(records.length)} rows ${when}. They are too recent to judge, and were left out, leavers too.`;
    findings.note("too-recent", { parameter: "asOf" }, detail);
  }
  return judged;
}
