import { accumulate, divide, format, multiply, reduce, whole, ZERO } from "../../numbers/rational.ts";
import { BOX_FIELDS, described, PRIZE_FIELDS } from "../fields/instance.ts";
import type { Field } from "../fields/table.ts";
import type { Choice } from "../findings/findings.ts";
import { EMPTY } from "../table/group.ts";
import { DASH } from "../table/numbers.ts";
import { placeOf, type TableReading, type TableRecord } from "../table/records.ts";
import { asFunnel } from "../table/suggestions.ts";
import { amountIn, countIn } from "./amounts.ts";

/** Trials that agree in these, and in the name of their prize, have the same result. */
const OF_RESULT: [Field, usual: string | undefined][] = [
  ...described(PRIZE_FIELDS).flatMap(([field, { usual }]): [Field, string | undefined][] =>
    field === "probability" ? [] : [[field, usual]],
  ),
  ["payment", "0"],
];
/** What a row can say of its box, apart from what the log itself gives. */
const OF_BOX = described(BOX_FIELDS).flatMap(([field]) => (field === "cost" || field === "trials" ? [] : field));

const FREE: Choice = ["Those trials cost nothing", { blankCost: "zero" }];
const UNKNOWN: Choice = ["They cost what the others did on average", { blankCost: "unknown" }];

function isPriced({ cost }: TableRecord): boolean {
  return cost !== undefined && cost !== DASH;
}

/** Which rows without a cost were free. A cost on just one row of a box holds for all, and a dash is usually 0. */
function freeTrials(boxes: TableRecord[][], table: TableReading): (record: TableRecord) => boolean {
  const { blankCost } = table.findings.options;
  if (blankCost) return () => blankCost === "zero";
  const counted = boxes.map((rows) => ({ rows, priced: rows.filter(isPriced).length }));
  const dashed = counted.filter(({ rows, priced }) => priced > 0 && rows.some(({ cost }) => cost === DASH));
  const areDashesFree = dashed.some(({ priced }) => priced > 1);
  const dash = dashed[0]?.rows.find(({ cost }) => cost === DASH);
  const blank = counted.flatMap(({ rows, priced }) => (priced > 1 ? rows : [])).find(({ cost }) => cost === undefined);
  for (const record of [dash, blank]) {
    if (!record) continue;
    const isFree = record === dash && areDashesFree;
    const finding = `Row ${record.row} has ${record === dash ? "a dash for its cost" : "no cost"}, while other trials of its box have one.`;
    table.findings.doubt(
      "trial-without-cost",
      placeOf(table, record.row, "cost"),
      finding,
      isFree ? [FREE, UNKNOWN] : [UNKNOWN, FREE],
    );
  }
  return ({ cost }) => cost === DASH && areDashesFree;
}

/** Rows with the same result are one prize, as likely as it was frequent. The cost is the mean of the rows. */
function prizesOf(rows: TableRecord[], isFree: (record: TableRecord) => boolean, table: TableReading): TableRecord[] {
  const results = new Map<string, { record: TableRecord; times: bigint }>();
  let trials = 0n;
  let priced = 0n;
  let spent = ZERO;
  for (const record of rows) {
    const times = countIn(record, "occurrences", 1n, table) ?? 1n;
    const amounts = OF_RESULT.map(([field, usual]) => {
      const amount = amountIn(record, field, table, field === "principalValue" ? EMPTY : undefined);
      return amount ? format(amount) : usual;
    });
    const key = JSON.stringify([record.prize?.normalize(), ...amounts]);
    const result = results.get(key) ?? { record, times: 0n };
    results.set(key, { record: result.record, times: result.times + times });
    trials += times;
    if (!isPriced(record) && !isFree(record)) continue;
    priced += times;
    spent = accumulate(spent, multiply(amountIn(record, "cost", table) ?? ZERO, whole(times)));
  }
  const cost = priced > 0n ? format(reduce(divide(spent, whole(priced)))) : rows.find((row) => row.cost)?.cost;
  return [
    ...[...results.values()].map(({ record, times }) => ({
      ...record,
      cost,
      probability: `${times}/${trials}`,
      trials: `${trials}`,
    })),
    // These hold no prize, and only keep what a merged row said of the box.
    ...rows.flatMap((record) =>
      OF_BOX.flatMap((field) => (record[field] ? { row: record.row, [field]: record[field] } : [])),
    ),
  ];
}

/** Each row is one past trial of its box. */
export function fromTrials(boxes: TableRecord[][], table: TableReading): TableRecord[][] {
  if (boxes.length > 1 && !table.columns.has("occurrences") && boxes.every((rows) => rows.length === 1)) {
    const finding =
      "Each box has only one trial, so its result would be certain. A row may sum up many tries, or another column may name the box.";
    table.findings.doubt("single-trials", placeOf(table, boxes[0][0].row, "box"), finding, [
      "Each row is one trial",
      ...asFunnel(table.grid, table.findings.options),
    ]);
  }
  const isFree = freeTrials(boxes, table);
  return boxes.map((rows) => prizesOf(rows, isFree, table));
}
