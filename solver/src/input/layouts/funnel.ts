// Each row is a source. Its box is one try, which succeeds as often as its past tries did, and can be made as often.

import { quote } from "../../base/errors.ts";
import {
  accumulate,
  compare,
  divide,
  format,
  max,
  multiply,
  ONE,
  type Rational,
  reduce,
  subtract,
  whole,
  ZERO,
} from "../../numbers/rational.ts";
import { NOTHING_FOUND } from "../document/probabilities.ts";
import type { Field } from "../fields/table.ts";
import type { Choice } from "../findings/findings.ts";
import { agreedIn } from "../table/group.ts";
import { amountPer, type Per } from "../table/name-and-units.ts";
import { failCell, placeOf, roughly, type TableReading, type TableRecord } from "../table/records.ts";
import { amountIn, countIn } from "./amounts.ts";

const NO_NUMBER = "This cell is empty. Every source needs it, even if it is 0.";
const OF_SUCCESS = ["principalValue", "agentValue", "feeBase", "payment"] as const;
type Amount = (typeof OF_SUCCESS)[number] | "cost" | "spend";

/** Whether a source with no success has an amount in this column. The total of no successes would be 0. */
function hasBarrenAmount(records: TableRecord[], field: Field, { columns }: TableReading): boolean {
  const { index = 0 } = columns.get(field) ?? {};
  return records.some(({ successes, cells }) => roughly(successes) === 0 && /^[^#]*[1-9]/.test(cells?.[index] ?? ""));
}

/** What the amounts of a column are for. Where that matters and nothing settles it, it is asked. */
function perOf(field: Amount, records: TableRecord[], table: TableReading): Per {
  const { findings, columns } = table;
  const usual = field === "cost" ? "try" : field === "spend" ? "row" : "success";
  const { heading = field } = columns.get(field) ?? {};
  const given = findings.options.per?.[field] as Per | undefined;
  if (given || !columns.has(field)) return given ?? usual;
  const place = placeOf(table, table.grid.header.number, field);
  const as = (per: Per): Choice => [`${quote(heading)} is for ${PER_WORDS[per]}`, { per: { [field]: per } }];
  const matters =
    usual === "success" && records.some((record) => roughly(record[field]) > 0 && roughly(record.successes) !== 1);
  const isForOne = heading === field || /salar|price/i.test(heading);
  const said = amountPer(heading);
  if (said && said !== usual)
    findings.note("amounts-converted", place, `${quote(heading)} was read as an amount for ${PER_WORDS[said]}.`, [
      as(usual),
    ]);
  if (said || !matters || isForOne) return said ?? usual;
  if (hasBarrenAmount(records, field, table)) return "success";
  const finding = `It is unclear whether ${quote(heading)} is for one success, or for all the successes of a row.`;
  findings.doubt("one-or-all", place, finding, [as("success"), as("row")]);
  return "success";
}

const PER_WORDS: Record<Per, string> = { try: "one try", success: "one success", row: "all of its row together" };

/** The rows of one source are added up. Nothing, if it was never tried or has a fault. */
function prizesOf(rows: TableRecord[], pers: Map<Amount, Per>, table: TableReading): TableRecord[] {
  const counts = rows.flatMap((record) => {
    const tries = countIn(record, "tried", 0n, table, "This cell is empty. Every source needs its number of tries.");
    const success = amountIn(record, "successes", table, NO_NUMBER);
    return tries === undefined || !success ? [] : { try: whole(tries), success, row: ONE };
  });
  if (counts.length < rows.length) return [];
  const total = (amountOf: (k: number) => Rational): Rational =>
    reduce(rows.reduce((sum, _, k) => accumulate(sum, amountOf(k)), ZERO));
  const [tried, successes] = [total((k) => counts[k].try), total((k) => counts[k].success)];
  const totalOf = (field: Amount, whenEmpty?: string): Rational =>
    total((k) => {
      const isNeeded = field === "cost" || field === "spend" ? counts[k].try.n > 0n : counts[k].success.n > 0n;
      return multiply(
        amountIn(rows[k], field, table, isNeeded ? whenEmpty : undefined) ?? ZERO,
        counts[k][pers.get(field) ?? "row"],
      );
    });
  const [{ row, box, boxKey, prize = "Success" }] = rows;
  if (compare(successes, tried) > 0)
    failCell(table, row, "successes", "more-successes-than-tries", "There are more successes than tries.");
  if (tried.n === 0n) {
    table.findings.note("row-ignored", { row }, `${quote(box ?? "")} has no tries, and was left out.`);
    return [];
  }
  const cost = format(reduce(divide(totalOf(table.columns.has("spend") ? "spend" : "cost", NO_NUMBER), tried)));
  const count = agreedIn(rows, "count", "This source", table)?.count ?? format(tried);
  const uncertainty = agreedIn(rows, "uncertainty", "This source", table)?.uncertainty;
  const ofBox = { row, box, boxKey, cost, count, uncertainty, trials: format(tried) };
  const chance = (part: Rational): string => format(reduce(divide(part, tried)));
  const nothing = {
    ...ofBox,
    prize: NOTHING_FOUND,
    probability: chance(max(ZERO, subtract(tried, successes))),
    principalValue: "0",
  };
  if (successes.n === 0n) return [nothing];

  const isGiven = (field: Field): boolean => rows.some((record) => record[field] !== undefined);
  const forOne = (field: Amount, whenEmpty?: string): Rational => reduce(divide(totalOf(field, whenEmpty), successes));
  const amounts = Object.fromEntries(
    OF_SUCCESS.filter(isGiven).map((field) => [
      field,
      format(forOne(field, field === "feeBase" ? NO_NUMBER : undefined)),
    ]),
  );
  const { successValue } = table.findings.options;
  let worth = successValue?.amount ?? ZERO;
  if (!successValue || isGiven("principalValue"))
    worth = forOne("principalValue", "This cell is empty. A source with a success needs its value.");
  else if (successValue.isShare)
    worth = reduce(
      multiply(
        worth,
        forOne("feeBase", "The value of a success is a percentage of the fee base, and this row has none."),
      ),
    );
  const success = { ...amounts, ...ofBox, prize, probability: chance(successes), principalValue: format(worth) };
  return compare(successes, tried) < 0 ? [success, nothing] : [success];
}

export function fromFunnel(boxes: TableRecord[][], table: TableReading): TableRecord[][] {
  const records = boxes.flat();
  const repeated = boxes.find((rows) => rows.length > 1);
  if (repeated) {
    const earlier = boxes.flatMap((rows) => rows.slice(0, -1).map(({ row }) => row));
    const finding = `${quote(repeated[0].box ?? "")} has several rows, as it would with one for each month or each applicant.`;
    table.findings.doubt("rows-of-one-source", placeOf(table, repeated[1].row, "box"), finding, [
      "Add up the rows of each source",
      ["They are running totals: read only the last row of each", { skipRows: earlier }],
    ]);
  }
  const pers = new Map(
    (["cost", "spend", ...OF_SUCCESS] as const).map((field) => [field, perOf(field, records, table)]),
  );
  const sources = boxes.map((rows) => prizesOf(rows, pers, table)).filter(({ length }) => length > 0);
  table.findings.finish();
  if (sources.length === 0)
    table.findings.fail("no-rows", { row: table.grid.header.number }, "No source has any tries.");
  return sources;
}
