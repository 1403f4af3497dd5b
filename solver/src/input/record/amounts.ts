// The amounts of a record's row, each for one result.

import { quote } from "../../base/errors.ts";
import { toDouble } from "../../numbers/double.ts";
import { divide, multiply, ONE, type Rational, reduce, ZERO } from "../../numbers/rational.ts";
import type { Choice } from "../findings/findings.ts";
import { amountIn } from "../layouts/amounts.ts";
import { amountPer } from "../table/name-and-units.ts";
import { roughly, type TableReading, type TableRecord } from "../table/records.ts";
import { UNSETTLED, type WrittenResult } from "./document.ts";

const OF_ONE_OR_ALL = ["principalValue", "feeBase", "payment"] as const;

type AmountField = (typeof OF_ONE_OR_ALL)[number];

/** Whether the numbers are all the same, to within rounding. */
function areLevel(numbers: number[]): boolean {
  return numbers.every((number) => Math.abs(number / numbers[0] - 1) < 0.002);
}

/** Whether a row that was left out as a total holds the sum of the column. */
function isSummed(field: AmountField, records: TableRecord[], { grid, columns }: TableReading): boolean {
  const { index = 0, factor = ONE } = columns.get(field) ?? {};
  const read = new Set(records.map(({ row }) => row));
  const sum = records.reduce((all, record) => all + (roughly(record[field]) || 0), 0) / toDouble(factor);
  const digits = (text: string): number => Number(text.replace(/[.,]\d\d?(\D*)$/, "").replace(/\D/g, ""));
  return grid.rows.some(
    ({ number, cells }) => !read.has(number) && Math.abs(digits(cells[index] ?? "") - sum) <= 1 && sum > 1,
  );
}

/**
 * Whether an amount beside a count is for all the results of its row. A value or a fee base is for one, unless a total
 * says otherwise. A payment is asked about, unless it is one amount or one rate in rows of different counts.
 */
function isForAll(field: AmountField, records: TableRecord[], table: TableReading): boolean {
  const { columns, findings } = table;
  const column = columns.get(field);
  const counted = records.filter((record) => roughly(record.occurrences) > 0 && roughly(record[field]) > 0);
  if (!column || counted.every(({ occurrences }) => roughly(occurrences) === 1)) return false;
  const per = findings.options.per?.[field] ?? amountPer(column.heading);
  if (per) return per === "row";
  const each = (of: (record: TableRecord) => number): boolean => areLevel(counted.map(of));
  const doCountsDiffer = !each(({ occurrences }) => roughly(occurrences));
  const rateOf = ({ payment, feeBase }: TableRecord): number => roughly(payment) / roughly(feeBase);
  const isPlain =
    field !== "payment" ||
    column.heading === "payment" ||
    (doCountsDiffer && (each(rateOf) || each(({ payment }) => roughly(payment))));
  const hasTotal = isSummed(field, records, table);
  if (isPlain && !hasTotal) return false;
  const perResult = (record: TableRecord): number =>
    (record.feeBase ? rateOf(record) : roughly(record.payment)) / roughly(record.occurrences);
  const readings: Choice[] = [
    [`${quote(column.heading)} is for one result`, { per: { [field]: "success" } }],
    [`${quote(column.heading)} is for all the results of its row`, { per: { [field]: "row" } }],
  ];
  const detail = `${quote(column.heading)} stands beside a count, so it may be for one result, or for all the results of its row.`;
  const isLikely = hasTotal || (doCountsDiffer && each(perResult));
  throw findings.refusal("each-or-all", column.place, detail, isLikely ? readings.reverse() : readings);
}

export function resultsIn(records: TableRecord[], table: TableReading): WrittenResult[] {
  const { columns, findings } = table;
  const totals = OF_ONE_OR_ALL.filter((field) => isForAll(field, records, table));
  const counted = columns.has("occurrences") ? "occurrences" : "probability";
  const results = records.map((record, index) => {
    const count = amountIn(record, counted, table) ?? ONE;
    const forOne = (amount: Rational | undefined, field: AmountField): Rational | undefined =>
      amount && count.n > 0n && totals.includes(field) ? reduce(divide(amount, count)) : amount;
    const [value, feeBase, amount] = OF_ONE_OR_ALL.map((field) => forOne(amountIn(record, field, table), field));
    const rate = amountIn(record, "feeRate", table);
    if (rate && !amount && !feeBase) {
      const detail = "The fee is a percentage, so each result needs the salary, price or saving that it is taken of.";
      throw findings.refusal("fee-base-missing", { row: record.row }, detail);
    }
    const payment = amount ?? (rate && feeBase && reduce(multiply(rate, feeBase)));
    // A ledger may write what came back with a minus sign.
    const rebate = amountIn({ ...record, rebate: record.rebate?.replace(/^-/, "") }, "rebate", table);
    return {
      name: record.box,
      probability: count,
      value,
      feeBase,
      reference: forOne(amountIn(record, "reference", table), "feeBase"),
      payment,
      rebate: forOne(rebate, "payment"),
      place: { row: record.row },
      index,
      ...UNSETTLED,
      paid: payment ?? ZERO,
    };
  });
  findings.finish();
  return results;
}
