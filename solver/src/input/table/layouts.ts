// Other layouts of a table, turned into one row for each prize. Each function takes the rows of one box.
import { quote } from "../../errors.ts";
import { parseNumber } from "../../numbers/parse.ts";
import { accumulate, compare, divide, format, type Rational, reduce, whole, ZERO } from "../../numbers/rational.ts";
import type { Faults } from "./faults.ts";
import { ESTIMATES, type Field, type Layout } from "./fields.ts";
import { EMPTY } from "./group.ts";
import type { TableRecord } from "./records.ts";

/** Swanson's rule: these weights on the 10th, 50th and 90th percentiles keep the mean of a moderately skewed value. */
const SWANSON = { low: ["Low", "3/10"], likely: ["Likely", "2/5"], high: ["High", "3/10"] };

function amountIn(record: TableRecord, field: Field, faults: Faults): Rational | undefined {
  const text = record[field];
  const value = text === undefined ? undefined : parseNumber(text);
  if (typeof value !== "string" && !(value && value.n < 0n)) return value;
  faults.add(
    record.row,
    field,
    typeof value === "string" ? value : `${quote(text ?? "")} is negative. Amounts are 0 or more.`,
  );
  return undefined;
}

/** Each row is one past trial. Rows with the same result are one prize, as likely as it was frequent. */
function fromTrials(rows: TableRecord[], faults: Faults): TableRecord[] {
  const results = new Map<string, { record: TableRecord; times: number }>();
  for (const record of rows) {
    if (record.principalValue === undefined) faults.add(record.row, "principalValue", EMPTY);
    const amounts = (["principalValue", "agentValue", "feeBase", "payment"] as const).map((field) => {
      const amount = amountIn(record, field, faults) ?? (field === "feeBase" ? undefined : ZERO);
      return amount && format(amount);
    });
    const key = JSON.stringify([record.prize?.normalize(), ...amounts]);
    const result = results.get(key) ?? { record, times: 0 };
    results.set(key, { ...result, times: result.times + 1 });
  }
  const costs = rows.flatMap((record) => amountIn(record, "cost", faults) ?? []);
  const unpriced = rows.find(({ cost }) => cost === undefined);
  if (unpriced && costs.length > 1)
    faults.warn("cost", `Row ${unpriced.row} has no cost, and was left out of its box's mean cost.`, 5);
  const cost =
    costs.length > 0 ? format(reduce(divide(costs.reduce(accumulate, ZERO), whole(BigInt(costs.length))))) : undefined;
  return [
    ...[...results.values()].map(({ record, times }) => ({
      ...record,
      cost,
      probability: `${times}/${rows.length}`,
      trials: `${rows.length}`,
    })),
    // These hold no prize, and only keep what a merged row said of the box.
    ...rows.flatMap(({ row, count, uncertainty }) => (count || uncertainty ? [{ row, count, uncertainty }] : [])),
  ];
}

function fromEstimates([record, second]: TableRecord[], faults: Faults): TableRecord[] {
  if (second)
    faults.add(
      second.row,
      "box",
      `With estimates a box has one row, and this continues row ${record.row}. Give it a name of its own.`,
    );
  let before: Rational | undefined;
  return ESTIMATES.map((field, k) => {
    const value = amountIn(record, field, faults);
    if (record[field] === undefined)
      faults.add(record.row, field, "This cell is empty. Every box needs all three estimates.");
    if (value && before && compare(value, before) < 0)
      faults.add(
        record.row,
        field,
        `This is below the ${ESTIMATES[k - 1]} estimate. The three must rise from low to high.`,
      );
    before = value;
    const [prize, probability] = SWANSON[field];
    return { ...record, prize, probability, principalValue: record[field] ?? "0" };
  });
}

export const AS_PRIZES: Record<Layout, (rows: TableRecord[], faults: Faults) => TableRecord[]> = {
  prizes: (rows) => rows,
  trials: fromTrials,
  estimates: fromEstimates,
};
