// A column that holds no field may give each row's currency, or the period that its pay is for.

import { quote, quotedList } from "../../base/errors.ts";
import { parseNumber } from "../../numbers/parse.ts";
import { multiply, reduce, whole, written } from "../../numbers/rational.ts";
import type { Field } from "../fields/table.ts";
import { isMoney } from "../fields/table.ts";
import type { Choice } from "../findings/findings.ts";
import type { Heading } from "./column-candidates.ts";
import { leaveOut } from "./columns.ts";
import { currencyOf, isSameCurrency } from "./currency.ts";
import type { Table, TableRecord } from "./records.ts";
import { cellIn } from "./records.ts";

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
function payBeside({ index }: Heading, { columns }: Table): Field | undefined {
  const left = [...columns]
    .filter(([field, column]) => isMoney(field) && column.index < index)
    .sort(([, x], [, y]) => y.index - x.index);
  return columns.has("feeBase") ? "feeBase" : left[0]?.[0];
}

/** Brings the records' pay to a year where a column gives several periods, and returns any currency that a column gives. */
export function applyUnitColumns(records: TableRecord[], ignored: Heading[], table: Table): string | undefined {
  let currency: string | undefined;
  for (const column of ignored) {
    const texts = [...new Set(records.map((record) => cellIn(record, column).slice(0, LONGEST_UNIT)))].filter(Boolean);
    const place = { row: table.grid.header.number, column: column.heading };
    const [, asTheyAre] = leaveOut(column);
    if (
      texts.length > 0 &&
      texts.every(
        (text) => currencyOf(text) === text || (/curr|währung|devise/i.test(column.heading) && currencyOf(text)),
      )
    ) {
      const [first, ...others] = texts.map((text) => currencyOf(text) ?? text);
      const other = others.find((each) => !isSameCurrency(first, each, true));
      const detail = `${quote(column.heading)} gives two currencies, ${first} and ${other}. Convert the amounts to one.`;
      if (other)
        table.findings.fail("mixed-currencies", place, detail, [
          ["The amounts are in one currency already", asTheyAre],
        ]);
      else if (/curr|währung|devise/i.test(column.heading)) {
        currency = first;
        table.consulted.add(column.index);
      }
    }
    const periods = new Set(texts.map(periodOf));
    const field = payBeside(column, table);
    if (periods.size < 2 || periods.has(-1) || !field) continue;
    const pay = quote(table.columns.get(field)?.heading ?? "");
    const canConvert = [...periods].every((period) => PERIODS[period][1]);
    const inYears: Choice = [`Bring ${pay} to a year`, { accept: ["mixed-periods"] }];
    table.findings.doubt({
      code: "mixed-periods",
      place,
      finding: `${quote(column.heading)} gives several periods, ${quotedList(texts)}, so the amounts of ${pay} may not compare.`,
      readings: [...(canConvert ? [inYears] : []), ["The amounts are for one period already", asTheyAre]],
    });
    if (canConvert) table.consulted.add(column.index);
    for (const record of canConvert ? records : []) {
      const amount = parseNumber(record[field] ?? "");
      const factor = PERIODS[periodOf(cellIn(record, column))]?.[1] ?? 1n;
      if (typeof amount !== "string") record[field] = written(reduce(multiply(amount, whole(factor))));
    }
  }
  return currency;
}
