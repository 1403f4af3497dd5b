// A column that holds no field may give each row's currency, or the period that its pay is for.

import { quote, quotedList } from "../../base/errors.ts";
import { parseNumber } from "../../numbers/parse.ts";
import { multiply, reduce, whole, written } from "../../numbers/rational.ts";
import { type Field, isMoney } from "../fields/table.ts";
import type { Choice } from "../findings/findings.ts";
import type { Heading } from "./column-candidates.ts";
import { leaveOut } from "./columns.ts";
import { currencyOf, isSameCurrency } from "./currency.ts";
import { cellIn, type TableReading, type TableRecord } from "./records.ts";

const LONGEST_UNIT = 20;

/** How many of each period make a year. Hours and days have no such number. */
const PERIODS: [RegExp, bigint | undefined][] = [
  [/^(per |a |\/)?(year(ly)?|annual(ly)?|annum|yr|p\.?a\.?)$/i, 1n],
  [/^(per |a |\/)?quarter(ly)?$/i, 4n],
  [/^(per |a |\/)?(month(ly)?|mo|p\.?m\.?)$/i, 12n],
  [/^(per |a |\/)?week(ly)?$/i, 52n],
  [/^(per |a |an |\/)?(hour(ly)?|hr|day|daily)$/i, undefined],
];

function periodOf(cell: string): number {
  return PERIODS.findIndex(([words]) => words.test(cell));
}

/** The pay that a period belongs to: the fee base, or else the nearest amount on its left. */
function payBeside({ index }: Heading, { columns }: TableReading): Field | undefined {
  const left = [...columns]
    .filter(([field, column]) => isMoney(field) && column.index < index)
    .sort(([, x], [, y]) => y.index - x.index);
  return columns.has("feeBase") ? "feeBase" : left[0]?.[0];
}

/** The one currency that a column's texts name, if its heading says that this is what they are. */
function currencyIn(column: Heading, texts: string[], { findings, consulted }: TableReading): string | undefined {
  const isHeaded = /curr|währung|devise/i.test(column.heading);
  const currencies = texts.flatMap((text) => ((isHeaded || currencyOf(text) === text) && currencyOf(text)) || []);
  const [first] = currencies;
  if (!first || currencies.length < texts.length) return undefined;
  const other = currencies.find((each) => !isSameCurrency(first, each, true));
  if (other) {
    const detail = `${quote(column.heading)} gives two currencies, ${first} and ${other}. Convert the amounts to one.`;
    const asTheyAre: Choice = ["The amounts are in one currency already", leaveOut(column)[1]];
    findings.fail("mixed-currencies", column.place, detail, [asTheyAre]);
  } else if (isHeaded) consulted.add(column.index);
  return isHeaded ? first : undefined;
}

/** Brings the records' pay to a year where a column gives several periods, and returns any currency that a column gives. */
export function applyUnitColumns(records: TableRecord[], ignored: Heading[], table: TableReading): string | undefined {
  let currency: string | undefined;
  for (const column of ignored) {
    const texts = [...new Set(records.map((record) => cellIn(record, column).slice(0, LONGEST_UNIT)))].filter(Boolean);
    currency = currencyIn(column, texts, table) ?? currency;
    const periods = new Set(texts.map(periodOf));
    const field = payBeside(column, table);
    if (periods.size < 2 || periods.has(-1) || !field) continue;
    const pay = quote(table.columns.get(field)?.heading ?? "");
    const canConvert = [...periods].every((period) => PERIODS[period][1]);
    const finding = `${quote(column.heading)} gives several periods, ${quotedList(texts)}, so the amounts of ${pay} may not compare.`;
    table.findings.doubt("mixed-periods", column.place, finding, [
      ...(canConvert ? [`Bring ${pay} to a year`] : []),
      ["The amounts are for one period already", leaveOut(column)[1]],
    ]);
    if (!canConvert) continue;
    table.consulted.add(column.index);
    for (const record of records) {
      const amount = parseNumber(record[field] ?? "");
      const factor = PERIODS[periodOf(cellIn(record, column))]?.[1] ?? 1n;
      if (typeof amount !== "string") record[field] = written(reduce(multiply(amount, whole(factor))));
    }
  }
  return currency;
}
