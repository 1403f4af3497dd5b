import { compare, type Rational } from "../../numbers/rational.ts";
import { ESTIMATES, LAYOUTS } from "../fields/table.ts";
import { failCell, type TableReading, type TableRecord } from "../table/records.ts";
import { amountIn } from "./amounts.ts";

/** Swanson's rule: these weights on the 10th, 50th and 90th percentiles keep the mean of a moderately skewed value. */
const SWANSON = { low: ["Low", "3/10"], likely: ["Likely", "2/5"], high: ["High", "3/10"] };

/** Each row is a box, whose three estimates become three prizes. */
export function fromEstimates(boxes: TableRecord[][], table: TableReading): TableRecord[][] {
  return boxes.map(([record, second]) => {
    if (second) {
      const detail = `Where each row is ${LAYOUTS.estimates.row}, a box has one row, and this continues row ${record.row}. Give it a name of its own.`;
      failCell(table, second.row, "box", "wrong-layout", detail);
    }
    let before: Rational | undefined;
    return ESTIMATES.map((field, k) => {
      const value = amountIn(record, field, table, "This cell is empty. Every box needs all three estimates.");
      if (value && before && compare(value, before) < 0) {
        const detail = `This is below the ${ESTIMATES[k - 1]} estimate. The three must rise from low to high.`;
        failCell(table, record.row, field, "estimates-not-rising", detail);
      }
      before = value;
      const [prize, probability] = SWANSON[field];
      return { ...record, prize, probability, principalValue: record[field] ?? "0" };
    });
  });
}
