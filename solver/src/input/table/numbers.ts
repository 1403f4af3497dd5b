// Numbers as spreadsheets show them. Which of "." and "," is the decimal mark is settled for the table as a whole.
import { quote } from "../../errors.ts";

export type DecimalMark = "point" | "comma";

/** A cell taken apart: the digits with their marks, and what stood around them. */
export interface Numeral {
  text: string;
  sign: string;
  digits: string;
  /** An exponent, or the rest of a fraction. */
  tail: string;
  percent: boolean;
  currency: string | undefined;
  /** The decimal marks under which the digits make sense. */
  marks: DecimalMark[];
}

const CODES =
  "USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ZAR|SGD|HKD|kr\\.?|zł|Kč|Ft|Fr\\.|Rs\\.?";
const CURRENCY = new RegExp(`(?:US|CA|AU|NZ|HK|[ACRS])?\\p{Sc}|${CODES}`, "u");
const PARTS = /^([+-]?) ?([\d.,](?:[\d.,' ]*[\d.,])?)(e[+-]?\d+| ?\/ ?\d+)?$/i;
const MIXED_FRACTION = /^(\d{1,40}) (\d{1,40})\/(\d{1,40})$/;
const DATE = /^\d{1,4}[-/.]\d{1,2}[-/.]\d{2,4}$|^\d{1,2}[-. ]+\p{L}{3,}|^\p{L}{3}[- ]\d{1,2}$/u;

/** Digits in plain or grouped form, for each decimal mark. Groups of two are the Indian way. */
const FORMS: Record<DecimalMark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}(?:[,' ]\d{3}){1,99}|[1-9]\d?(?:,\d\d){1,99},\d{3})(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}(?:[.' ]\d{3}){1,99})(?:,(\d*))?$/,
};

/** Takes a cell apart, or says why it is no number. A probability is never in the thousands. */
export function numeralOf(text: string, isProbability: boolean): Numeral | string {
  // Only full-width forms are folded: a general normalisation would turn 2½ into 21/2.
  const narrow = text.replace(/[！-～]/g, (character) => character.normalize("NFKC"));
  const currency = CURRENCY.exec(narrow)?.[0];
  let rest = narrow.replace(CURRENCY, "").replace(/\s+/g, " ").replace(/[−–]/g, "-").replaceAll("’", "'").trim();
  const percent = rest.endsWith("%");
  // An apostrophe marks a cell as text. Accounting formats show a negative in brackets, and 0 as a dash.
  rest = rest
    .replace(/^'| ?%$/g, "")
    .replace(/^\((.*)\)$/, "-$1")
    .replace(/[.,]-$/, "");
  if (currency && rest === "-") rest = "0";
  const mixed = MIXED_FRACTION.exec(rest);
  if (mixed) rest = `${BigInt(mixed[1]) * BigInt(mixed[3]) + BigInt(mixed[2])}/${mixed[3]}`;

  const [, sign = "", digits = "", tail = ""] = PARTS.exec(rest) ?? [];
  const marks = (["point", "comma"] as const).filter((mark) => {
    const integer = FORMS[mark].exec(digits)?.[1];
    return integer !== undefined && /\d/.test(digits) && !((isProbability || /^e/i.test(tail)) && /\D/.test(integer));
  });
  if (marks.length > 0) return { text, sign, digits, tail, percent, currency, marks };
  return DATE.test(rest)
    ? `${quote(text)} is a date. If the spreadsheet made it from a fraction, format the column as text and type it again.`
    : `${quote(text)} is not a number. Write one like 12, 0.25, 1/3 or 25%.`;
}

/** The one decimal mark that the numerals point to, if there is one. */
export function decimalMarkOf(numerals: Numeral[], delimiter: string): DecimalMark | undefined {
  const shown = new Set(numerals.flatMap(({ marks }) => (marks.length === 1 ? marks : [])));
  if (shown.size > 0) return shown.size === 1 ? [...shown][0] : undefined;
  // Programs that separate cells with commas write decimal points. A comma in a number still needs evidence.
  return delimiter === "," && !numerals.some(({ digits }) => digits.includes(",")) ? "point" : undefined;
}

/** The numeral as `parseNumber` takes it, or nothing if it has two readings and no mark decides. */
export function plainNumber(numeral: Numeral, tableMark: DecimalMark | undefined): string | undefined {
  const { sign, digits, tail, percent, marks } = numeral;
  const mark = marks.length === 1 || !/[.,]/.test(digits) ? marks[0] : tableMark;
  if (!mark) return undefined;
  const [, integer, fraction] = FORMS[mark].exec(digits) ?? [];
  return `${sign}${integer.replace(/\D/g, "")}${fraction ? `.${fraction}` : ""}${tail}${percent ? "%" : ""}`;
}
