// Numbers as spreadsheets show them. Which of "." and "," is the decimal mark is settled for the table as a whole.
import { quote } from "../../base/errors.ts";
import { currencyOf, hasThousandths, isSameCurrency } from "./currency.ts";

export type DecimalMark = "point" | "comma";

/** What an accountant's dash is read as. It is 0, but does not contradict a cost on another row of the box. */
export const DASH = "-0";

/** A cell taken apart: the digits with their marks, and what stood around them. */
export interface Numeral {
  text: string;
  sign: string;
  digits: string;
  /** An exponent, or the rest of a fraction. */
  tail: string;
  percent: boolean;
  currency: string | undefined;
  /** The currency stands after the number. */
  isSuffixed: boolean;
  /** The decimal marks under which the digits make sense. */
  marks: DecimalMark[];
}

/** Letters or a sign before or after the number, outside or inside its sign and brackets. */
const AFFIXES =
  /^([-+−–(' ]*)([\p{L}\p{Sc}]{1,8}(?:(?<=\p{L})\.)?)?(.*?)(?<![\p{L}\p{Sc}])([\p{L}\p{Sc}]{1,8}\.?)?([) ]*)$/su;
const PARTS = /^([+-]?) ?([\d.,](?:[\d.,' ]*[\d.,])?)(e[+-]?\d+| ?\/ ?\d+)?$/i;
const MIXED_FRACTION = /^(\d{1,40}) (\d{1,40})\/(\d{1,40})$/;
const MONTH =
  "(jan|gen|ene|f[eé][bv]|m[aä]r|a[pbv]r|ma[yig]|ju[nli]|giu|lug|aug|ago|aoû|se[pt]|o[ckut]t|nov|d[eéi][cz])\\p{L}*\\.?";
const DATE = new RegExp(
  `^\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{2,4}(\\W|T|$)|^20\\d\\d[-/]\\d\\d$|^\\d\\d?[-/]20\\d\\d$|^\\d{1,2}[-./ ]+${MONTH}|^${MONTH}[-/ ]\\d{1,2}$|^\\d+[月월] ?\\d+[日일]$`,
  "iu",
);

/** Digits in plain or grouped form, for each decimal mark. Groups of two are the Indian way. */
const FORMS: Record<DecimalMark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}(?:[,' ]\d{3}){1,99}|[1-9]\d?(?:,\d\d){1,99},\d{3})(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}(?:[.' ]\d{3}){1,99})(?:,(\d*))?$/,
};

/** Takes a cell apart, if it is a number. A probability is never in the thousands. */
export function numeralOf(text: string, isProbability: boolean): Numeral | undefined {
  // Only full-width forms are folded: a general normalisation would turn 2½ into 21/2.
  const narrow = text.replace(/[！-～]/g, (character) => character.normalize("NFKC")).replace(/F\sCFA/, "XOF");
  const [, before = "", prefix, middle = narrow, suffix, after = ""] =
    (narrow.length < 200 && AFFIXES.exec(narrow)) || [];
  // A lone R is the rand only in front.
  const [first, second] = [prefix === "R" ? "ZAR" : prefix && currencyOf(prefix), suffix && currencyOf(suffix)];
  const currency = second || first || undefined;
  const isMoney =
    currency &&
    !(prefix && !first) &&
    !(suffix && !second) &&
    (!first || !second || isSameCurrency(first, second, true));
  let rest = (isMoney ? before + middle + after : narrow)
    .replace(/\s+/g, " ")
    .replace(/[−–—]/g, "-")
    .replaceAll("’", "'")
    .trim();
  const percent = /^%|%$/.test(rest);
  // An apostrophe marks a cell as text. Accounting formats show a negative in brackets, and 0 as a dash.
  rest = rest
    .replace(/^'|^% ?(?!.*%)| ?%$/g, "")
    .replace(/^\( ?(.*?) ?\)$/, "-$1")
    .replace(/[.,]-$/, "");
  if (/^-{1,3}$/.test(rest)) rest = DASH;
  const mixed = MIXED_FRACTION.exec(rest);
  if (mixed) rest = `${BigInt(mixed[1]) * BigInt(mixed[3]) + BigInt(mixed[2])}/${mixed[3]}`;

  const [, sign = "", digits = "", tail = ""] = PARTS.exec(rest) ?? [];
  const marks = (["point", "comma"] as const).filter((mark) => {
    const integer = FORMS[mark].exec(digits)?.[1];
    return integer !== undefined && /\d/.test(digits) && !((isProbability || /^e/i.test(tail)) && /\D/.test(integer));
  });
  if (marks.length > 0) return { text, sign, digits, tail, percent, currency, isSuffixed: Boolean(second), marks };
  return undefined;
}

export function isDate(text: string): boolean {
  return DATE.test(text.slice(0, 60));
}

/** Why a cell is no number. */
export function faultOfCell(text: string): { code: "date-as-number" | "not-a-number"; detail: string } {
  if (isDate(text)) {
    const advice = "If the spreadsheet made it from a fraction, format the column as text and type it again.";
    return { code: "date-as-number", detail: `${quote(text)} is a date. ${advice}` };
  }
  const advice = /[¹²³⁰⁴-⁹]/.test(text)
    ? "Its superscript may be a footnote or a power: write the number without it."
    : "Write one like 12, 0.25, 1/3 or 25%.";
  return { code: "not-a-number", detail: `${quote(text)} is not a number. ${advice}` };
}

/** A numeral with the units of its heading. */
export interface HeadedNumeral {
  numeral: Numeral;
  /** The currency that its heading gives. */
  currency: string | undefined;
  isScaled: boolean;
}

/**
 * A number such as 9.000 beside 0.25. Its last zero is pointless as a decimal, unless the table fills its numbers up to
 * three places, so its mark may well separate thousands.
 */
function strayThousands(amounts: HeadedNumeral[], mark: DecimalMark): Numeral | undefined {
  const filled = mark === "point" ? /\.\d\d0$/ : /,\d\d0$/;
  const found = amounts.filter(({ numeral }) => filled.test(numeral.digits));
  const isExplained = ({ numeral, currency = numeral.currency }: HeadedNumeral): boolean =>
    numeral.marks.length === 1 || (!!currency && hasThousandths(currency));
  return found.some(isExplained) ? undefined : found[0]?.numeral;
}

/**
 * The one decimal mark that the amounts point to, if there is one. `doubtful` is a number that it may misread, and
 * `isShown` says that some other number can only have this mark.
 */
export function decimalMarkOf(
  amounts: HeadedNumeral[],
  delimiter: string | undefined,
): { mark?: DecimalMark; doubtful?: Numeral; isShown?: boolean } {
  const numerals = amounts.map(({ numeral }) => numeral);
  const [shown, other] = new Set(numerals.flatMap(({ marks }) => (marks.length === 1 ? marks : [])));
  if (shown) return other ? {} : { mark: shown, doubtful: strayThousands(amounts, shown), isShown: true };
  const open = amounts.filter(({ numeral }) => /[.,]/.test(numeral.digits));
  const separators = new Set(open.map(({ numeral }) => (numeral.digits.includes(",") ? "," : ".")));
  if (separators.size !== 1) return {};

  // Money has no third decimal place, so the mark in $9,000 or 9.000 € separates thousands.
  const isInCents = (currency: string | undefined, isScaled: boolean): boolean =>
    !!currency && !isScaled && !hasThousandths(currency);
  const marked = open.find(({ numeral, isScaled }) => isInCents(numeral.currency, isScaled))?.numeral;
  const money = marked ?? open.find(({ currency, isScaled }) => isInCents(currency, isScaled))?.numeral;
  if (separators.has(","))
    return money ? { mark: "point", doubtful: marked && !marked.isSuffixed ? undefined : money } : {};
  if (delimiter !== "," && delimiter !== undefined) return money ? { mark: "comma", doubtful: money } : {};
  // Programs that separate cells with commas write decimal points, but not 9.000 €.
  const round = open.find(
    ({ numeral, currency = numeral.currency }) =>
      numeral.digits.endsWith("0") && !(currency && hasThousandths(currency)),
  )?.numeral;
  return { mark: marked && (marked.isSuffixed || round) ? "comma" : "point", doubtful: marked ?? round };
}

/** The numeral as `parseNumber` takes it, or nothing if it has two readings and no mark decides. */
export function plainNumber(numeral: Numeral, tableMark: DecimalMark | undefined): string | undefined {
  const { sign, digits, tail, percent, marks } = numeral;
  const mark = marks.length === 1 || !/[.,]/.test(digits) ? marks[0] : tableMark;
  if (!mark) return undefined;
  const [, integer, fraction] = FORMS[mark].exec(digits) ?? [];
  return `${sign}${integer.replace(/\D/g, "")}${fraction ? `.${fraction}` : ""}${tail}${percent ? "%" : ""}`;
}

/**
 * A cell that stands alone, as in an editor: its number as `parseNumber` takes it, and its currency. Where both marks
 * make sense the decimal one is a point. But most money has no third decimal place, so 9.000 € is nine thousand.
 */
export function typedNumber(text: string, isProbability: boolean): { plain: string; currency?: string } | undefined {
  const numeral = numeralOf(text.trim(), isProbability);
  if (!numeral) return undefined;
  const isGrouped = numeral.currency && !hasThousandths(numeral.currency) && numeral.digits.includes(".");
  const plain = plainNumber(numeral, isGrouped ? "comma" : "point");
  return plain === undefined ? undefined : { plain: plain === DASH ? "0" : plain, currency: numeral.currency };
}
