// What the numbers of a column are multiplied by. A heading, a number format and a title can each give a scale.
import type { Code } from "../../base/codes/index.ts";
import { grouped, quote } from "../../base/errors.ts";
import { type Rational, written } from "../../numbers/rational.ts";
import { type Field, isFraction, isMoney, isName, TABLE_FIELDS } from "../fields/table.ts";
import type { Choice, Findings } from "../findings/findings.ts";
import type { HeadedSheet } from "./cells.ts";
import type { Heading } from "./column-candidates.ts";
import type { ChosenColumns } from "./columns.ts";
import { isUnit, type Scale, type Units, unitsOf } from "./name-and-units.ts";

/** A column of numbers, with what its heading says. */
export interface Numeric extends Heading {
  field: Field;
  units: Units;
  /** The formats of its cells that hold a number other than 0, each once. */
  formats: { units: Units; text: string; exponent: number }[];
}

export function powerOfTen(exponent: number): Rational {
  const power = 10n ** BigInt(Math.abs(exponent));
  return exponent > 0 ? { n: power, d: 1n } : { n: 1n, d: power };
}

function times(exponent: number): string {
  const factor = written(powerOfTen(exponent));
  return exponent > 0 ? grouped(factor) : factor;
}

export function scaleBy(fields: Field[], exponent: number, label?: string): Choice {
  const usual = exponent === 0 ? "Take the numbers as they are written" : `Multiply them by ${times(exponent)}`;
  return [
    label ?? usual,
    { scales: Object.fromEntries(fields.map((field) => [field, written(powerOfTen(exponent))])) },
  ];
}

export function formatsOf(index: number, { rows }: HeadedSheet): Numeric["formats"] {
  const formats = new Map<string, Numeric["formats"][number]>();
  for (const { cells, kinds, styles } of rows) {
    if (kinds?.[index] !== "number" || Number.parseFloat(cells[index]) === 0) continue;
    const { unit: text = "", exponent = 0 } = styles?.[index] ?? {};
    const key = `${exponent} ${text}`;
    if (!formats.has(key)) formats.set(key, { units: unitsOf(text), text, exponent });
  }
  return [...formats.values()];
}

/** A doubt about the scale of one column. Besides these exponents, the numbers may always be meant as they are written. */
interface Unclear {
  code: Code;
  finding: string;
  exponents: number[];
}

function unclearHeading({ field, heading, units: { scales } }: Numeric, hasDoubleM: boolean): Unclear | undefined {
  if (scales.length === 0) return undefined;
  const unclear = (cause: string, exponents: number[]): Unclear => ({
    code: "unclear-scale",
    finding: `The scale of ${quote(heading)} is unclear: ${cause}`,
    exponents,
  });
  const exponents = [...new Set(scales.flatMap((scale) => scale.exponents))];
  const word = quote(scales[0].word);
  const fits = exponents.every((power) => (isFraction(field) ? power <= 0 : power !== -3 && power !== -4));
  if (!fits) return unclear(`${word} does not fit "${TABLE_FIELDS[field].title}".`, [0, ...exponents]);
  if (hasDoubleM && /^"m"$/i.test(word)) return unclear("beside MM, M may mean thousands.", [3, 6]);
  if (exponents.length === 1 && scales.some(({ isCertain }) => isCertain)) return undefined;
  return unclear(scales.length > 1 ? "it gives two." : `${word} can be read in more than one way.`, exponents);
}

/** A format may show 9 as "9k", which is 9,000, or show 9,000 as "9.0" under a heading that says thousands. */
function unclearFormats({ heading, formats }: Numeric, ofHeading: number): Unclear | undefined {
  const meant = formats.map(({ units, exponent }) => {
    const shown = units.scales[0]?.exponents.find(Boolean);
    return shown === undefined && ofHeading === 0 ? 0 : (shown ?? ofHeading) - exponent;
  });
  const odd = formats[meant.findIndex((exponent) => exponent !== ofHeading)];
  if (!odd) return undefined;
  const isUniform = new Set(meant).size === 1;
  const shows = odd.text ? `shows ${quote(odd.text)} beside them` : `shows them divided by ${times(odd.exponent)}`;
  const finding = `Under ${quote(heading)}, the format of ${isUniform ? "the" : "some"} numbers ${shows}, so their scale is unclear.`;
  return { code: "scale-in-format", finding, exponents: isUniform ? [meant[0], ofHeading] : [ofHeading] };
}

function unclearCellAbove({ heading, index }: Numeric, grid: HeadedSheet): Unclear | undefined {
  const text = unitAbove(grid, index) ?? "";
  const scale: Scale | undefined = unitsOf(text).scales[0];
  const finding = `${quote(text)} above the heading ${quote(heading)} may be the scale of its numbers.`;
  return scale && { code: "scale-above-header", finding, exponents: scale.exponents };
}

/**
 * Asks about the first scale that is not of one column: in a title, or as all of a cell in the first row of a column
 * that is not read. "All amounts in thousands" holds for every amount alike, so the answer is right in that scale too.
 */
function queryScaleOfTable(unscaled: Numeric[], grid: HeadedSheet, chosen: ChosenColumns, findings: Findings): void {
  const used = new Map([...chosen].map(([field, { index }]) => [index, field]));
  const all = unscaled.map(({ field }) => field);
  for (const { number: row, cells } of [...grid.title, ...grid.rows.slice(0, 1)]) {
    const isTitle = row !== grid.rows[0]?.number;
    for (const [index, cell] of cells.entries()) {
      const field = used.get(index);
      const isOfColumn = isTitle ? field && !isName(field) && cell === unitAbove(grid, index) : field || !isUnit(cell);
      if (isOfColumn || !cell.trim()) continue;
      const scale = unitsOf(cell).scales.find(({ exponents, isCertain, word }) =>
        isTitle ? exponents[0] !== 0 : isCertain && !/\d/.test(word),
      );
      if (!scale) continue;
      const readings = [0, ...scale.exponents].map((power) => scaleBy(all, power));
      // A title may also span just the columns from its own on.
      const below = unscaled.filter((column) => column.index >= index).map(({ field }) => field);
      if (isTitle && below.length > 0 && below.length < all.length) {
        const [exponent] = scale.exponents;
        const scales = { ...scaleBy(all, 0)[1].scales, ...scaleBy(below, exponent)[1].scales };
        readings.push([`Multiply those from column ${index + 1} on by ${times(exponent)}`, { scales }]);
      }
      const finding = `Row ${row} says ${quote(cell)}, which may be the scale of the amounts.`;
      findings.doubt("scale-above-header", { row }, finding, readings);
      return;
    }
  }
}

/** The unit that stands right above a column's heading, if one does. */
export function unitAbove({ title, header }: HeadedSheet, index: number): string | undefined {
  const last = title.at(-1);
  const cell = last?.number === header.number - 1 ? last.cells[index] : undefined;
  return cell && isUnit(cell) ? cell : undefined;
}

/** The power of ten for each column, among those for which the option `scales` gives nothing. */
export function exponentsOf(
  columns: Numeric[],
  chosen: ChosenColumns,
  grid: HeadedSheet,
  findings: Findings,
): Map<Field, number> {
  const hasDoubleM = columns.some(({ units }) => units.scales.some(({ word }) => word === "MM"));
  const exponents = new Map<Field, number>();
  const unscaled: Numeric[] = [];
  for (const column of columns) {
    const { field, heading, place, units } = column;
    if (findings.options.scales?.[field]) continue;
    const certain = units.scales[0]?.exponents[0] ?? 0;
    const unclear =
      unclearHeading(column, hasDoubleM) ??
      unclearFormats(column, certain) ??
      (certain === 0 ? unclearCellAbove(column, grid) : undefined);
    exponents.set(field, unclear?.exponents[0] ?? certain);
    if (unclear) {
      const readings = [...new Set([...unclear.exponents, 0])].map((exponent) => scaleBy([field], exponent));
      findings.doubt(unclear.code, place, unclear.finding, readings);
      continue;
    }
    if (certain === 0 && isMoney(field)) unscaled.push(column);
    if (certain === 0) continue;
    const detail = `The numbers under ${quote(heading)} were multiplied by ${times(certain)}.`;
    findings.note("scale-applied", place, detail, [scaleBy([field], 0)]);
  }
  if (unscaled.length > 0) queryScaleOfTable(unscaled, grid, chosen, findings);
  return exponents;
}
