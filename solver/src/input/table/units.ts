// The units of a table's columns: their currency, their scale, and whether they are percentages.

import { quote } from "../../base/errors.ts";
import { parseNumber } from "../../numbers/parse.ts";
import { divide, multiply, type Rational, reduce, written } from "../../numbers/rational.ts";
import { type Field, HEADINGS, isFraction, isMoney, isName } from "../fields/table.ts";
import type { Choice, Findings } from "../findings/findings.ts";
import { filledCells, type HeadedSheet } from "./cells.ts";
import type { Heading } from "./column-candidates.ts";
import type { ChosenColumns } from "./columns.ts";
import { isCode, isSameCurrency } from "./currency.ts";
import { amountPer, unitsOf, unknownUnitIn } from "./name-and-units.ts";
import { typedNumber } from "./numbers.ts";
import { exponentsOf, formatsOf, type Numeric, powerOfTen, scaleBy, unitAbove } from "./scales.ts";

export interface Column extends Heading {
  /** What its numbers are multiplied by, unless that is 1. A cell that is a percentage is not multiplied. */
  factor?: Rational;
  /** The currency that its heading gives. */
  currency?: string;
}

export type ColumnsByField = ReadonlyMap<Field, Column>;

const PERCENTILES: Partial<Record<Field, number>> = { low: 10, likely: 50, high: 90 };

/** Another name for the same field, such as the paper's symbol, or the percentile that an estimate is, says nothing new. */
function restates(words: string, field: Field): boolean {
  const percentile = /^p?\s?(\d0)\s?(%|th)?\s?(percentile|pctl?|%?ile)?\.?$/i.exec(words)?.[1];
  if (percentile !== undefined && Number(percentile) === PERCENTILES[field]) return true;
  // A capital B may be billions.
  return HEADINGS.get(words.length === 1 ? words : words.toLowerCase().replaceAll(" ", ""))?.field === field;
}

function numericOf(field: Field, column: Heading, grid: HeadedSheet, isFunnel: boolean): Numeric {
  const { index, match } = column;
  // A funnel converts an amount by what it is for. Elsewhere a cost is for one try, and a value for one success.
  const saysWhatFor = (words: string): boolean =>
    /^(total|(per|each) \w+)$/i.test(words) &&
    (isFunnel ? amountPer(words) !== undefined : amountPer(words) === (field === "cost" ? "try" : "success"));
  const units = unitsOf(grid.header.cells[index], match?.name, (words) => restates(words, field) || saysWhatFor(words));
  const formats = formatsOf(index, grid);
  const above = unitsOf(unitAbove(grid, index) ?? "");
  units.currencies.push(...above.currencies);
  units.isPercent ||= above.isPercent;
  units.time ??= above.time ?? formats.find((format) => format.units.time)?.units.time;
  return { ...column, field, units, formats };
}

/** In "$ CAD" the code says which dollar is meant. */
function distinct(marks: string[]): string[] {
  return marks.filter(
    (mark) => isCode(mark) || !marks.some((code) => isCode(code) && isSameCurrency(code, mark, true)),
  );
}

/** All amounts must be in one unit. A column that the option `scales` converts is taken to be so. */
function checkAmounts(columns: Numeric[], findings: Findings): void {
  const money = columns.filter(({ field }) => isMoney(field) && !findings.options.scales?.[field]);
  const [first] = money.flatMap(({ units }) => distinct(units.currencies));
  for (const column of money) {
    const { time, currencies } = column.units;
    const other = distinct(currencies).find((currency) => !isSameCurrency(first, currency, false));
    if (other) {
      const detail = `This column is in ${other}, and another in ${first}. Convert them to one currency.`;
      findings.fail("mixed-currencies", column.place, detail);
    } else if (time && money.some(({ units }) => units.time?.[0].toLowerCase() !== time[0].toLowerCase())) {
      const finding = `${quote(column.heading)} seems to be in ${quote(time)}, a unit of time, and other amounts are not. Convert it to money.`;
      findings.doubt("time-as-money", column.place, finding, [scaleBy([column.field], 0)]);
    }
  }
}

/** The exponent of a column whose heading has a percent sign. */
function percentExponent(column: Numeric, grid: HeadedSheet, findings: Findings): number {
  const { field, index, heading, place } = column;
  if (!isFraction(field)) {
    const finding = `${quote(heading)} is a column of ${isMoney(field) ? "money" : "counts"}, but its heading has a percent sign. If it is a part of another amount, enter the result.`;
    findings.doubt("percentage-as-money", place, finding, [scaleBy([field], -2), scaleBy([field], 0)]);
    return -2;
  }
  const unsigned = filledCells(grid.rows, index).filter((cell) => /^[^%]*\d[^%]*$/.test(cell.slice(0, 40)));
  const values = unsigned.map((cell) => Number.parseFloat(cell.replace(",", ".")));
  if (!values.some((value) => value > 0) || values.some((value) => value > 1)) return -2;
  // As percentages, these could sum to 1 only with a hundred prizes, or with a prize for the rest.
  const areFractions = field === "probability" && !findings.options.remainder && values.reduce((x, y) => x + y) < 99;
  const readings = [
    scaleBy([field], -2, "They are percentages: 0.5 is 0.5%"),
    scaleBy([field], 0, "They are fractions: 0.5 is a half"),
  ];
  const finding = `${quote(heading)} has a percent sign, but no number below it is above 1, so ${quote(unsigned[0])} may be a percentage or a fraction of 1.`;
  findings.doubt("percent-or-fraction", place, finding, areFractions ? readings.reverse() : readings);
  return areFractions ? 0 : -2;
}

/** A remark that could be a unit is a doubt. `factor` is what the rest of the heading multiplies the numbers by. */
function checkRemarks(column: Numeric, grid: HeadedSheet, factor: Rational, findings: Findings): void {
  const { field, index, heading, place, units } = column;
  const unknown = unknownUnitIn(grid.header.cells[index], units.remarks);
  if (!unknown) {
    for (const words of units.remarks)
      findings.note("heading-remark", place, `${quote(words)} in the heading ${quote(heading)} was read as a remark.`);
    return;
  }
  const by = (label: string, x: Rational): Choice => [label, { scales: { [field]: written(reduce(x)) } }];
  const readings = [by("It changes no number", factor)];
  const number = parseNumber(typedNumber(unknown.factor ?? "", false)?.plain ?? "");
  if (typeof number !== "string" && number.n > 0n)
    readings.push(
      by(`Multiply the numbers by ${unknown.factor}`, multiply(factor, number)),
      by(`Divide the numbers by ${unknown.factor}`, divide(factor, number)),
    );
  const finding = `${quote(unknown.words)} in the heading ${quote(heading)} may be a unit or a scale. The option scales can convert the numbers.`;
  findings.doubt("unclear-scale", place, finding, readings);
}

export function withUnits(chosen: ChosenColumns, grid: HeadedSheet, findings: Findings): ColumnsByField {
  const { scales = {} } = findings.options;
  for (const field of (Object.keys(scales) as Field[]).filter((each) => !chosen.has(each))) {
    const finding = `There is a scale for "${field}", but no column holds that.`;
    findings.doubt("scale-without-column", { parameter: "scales" }, finding, ["Do without that scale"]);
  }
  const numeric = [...chosen].flatMap(([field, column]) =>
    isName(field) ? [] : numericOf(field, column, grid, findings.layout === "funnel"),
  );
  checkAmounts(numeric, findings);
  const exponents = exponentsOf(numeric, chosen, grid, findings);
  const columns = new Map<Field, Column>(chosen);
  for (const column of numeric) {
    const { field, units } = column;
    const given = scales[field];
    const exponent =
      (exponents.get(field) ?? 0) + (units.isPercent && !given ? percentExponent(column, grid, findings) : 0);
    const factor = given ? (parseNumber(given) as Rational) : powerOfTen(exponent);
    const currency = isMoney(field) ? distinct(units.currencies)[0] : undefined;
    // A factor that is no power of ten converts the column from its own currency.
    const isConverted = given !== undefined && !/^(10*|0\.0*1)$/.test(given);
    columns.set(field, {
      ...column,
      factor: factor.n === factor.d ? undefined : factor,
      currency: isConverted ? undefined : currency,
    });
    if (!given) checkRemarks(column, grid, factor, findings);
  }
  findings.finish();
  return columns;
}
