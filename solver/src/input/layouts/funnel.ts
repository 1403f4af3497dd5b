import { divide, format, multiply, type Rational, reduce, whole } from "../../numbers/rational.ts";
import { NOTHING_FOUND } from "../document/probabilities.ts";
import { failCell, type Table, type TableRecord } from "../table/records.ts";
import { amountIn, countIn, onlyRow } from "./amounts.ts";

const NO_NUMBER = "This cell is empty. Every source needs it, even if it is 0.";

function worthOfSuccess(record: TableRecord, table: Table): Rational | undefined {
  const given = table.findings.options.successValue;
  if (!given || record.principalValue !== undefined)
    return amountIn(record, "principalValue", table, "This cell is empty. A source with a success needs its value.");
  if (!given.isShare) return given.amount;
  const base = amountIn(
    record,
    "feeBase",
    table,
    "The value of a success is a percentage of the fee base, and this row has none.",
  );
  return base && reduce(multiply(given.amount, base));
}

function prizesOf(record: TableRecord, table: Table): TableRecord[] {
  const tried = countIn(record, "tried", 1n, table, "This cell is empty. Every source needs its number of tries.");
  const successes = countIn(record, "successes", 0n, table, NO_NUMBER);
  const isTotal = table.columns.has("spend");
  const paid = amountIn(record, isTotal ? "spend" : "cost", table, NO_NUMBER);
  if (tried === undefined || successes === undefined || !paid) return [];
  if (successes > tried) {
    const detail = "There are more successes than tries.";
    failCell(table, record.row, "successes", "more-successes-than-tries", detail);
    return [];
  }
  const { row, box, boxKey, uncertainty, count = `${tried}` } = record;
  const cost = format(isTotal ? reduce(divide(paid, whole(tried))) : paid);
  const ofBox = { row, box, boxKey, cost, count, uncertainty, trials: `${tried}` };
  const nothing = { ...ofBox, prize: NOTHING_FOUND, probability: `${tried - successes}/${tried}`, principalValue: "0" };
  const worth = successes > 0n && worthOfSuccess(record, table);
  if (!worth) return [nothing];
  const success = {
    prize: "Success",
    ...record,
    ...ofBox,
    probability: `${successes}/${tried}`,
    principalValue: format(worth),
  };
  return successes < tried ? [success, nothing] : [success];
}

/** Each row is a source. Its box is one try, which succeeds as often as its past tries did, and can be made as often. */
export function fromFunnel(boxes: TableRecord[][], table: Table): TableRecord[][] {
  return boxes.map((rows) => prizesOf(onlyRow(rows, "funnel", table), table));
}
