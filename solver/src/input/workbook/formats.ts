// A workbook stores a number, and its format says whether that is a percentage, money, a date or a duration.
import { type Token, tokenize } from "numfmt";
import { currencyOf } from "../table/currency.ts";
import { payForWords } from "../table/size.ts";

/** Excel allows no longer code. */
export const LONGEST_CODE = 255;

/** One section of a format. A `percent` shows 0.25 as 25%. With `percent sign`, the number 25 is shown so. */
export interface Format {
  kind: "plain" | "percent" | "percent sign" | "date" | "duration";
  currency?: string;
  /** Any other words beside the number. */
  unit?: string;
  /** The number is shown divided by this power of ten. */
  exponent?: number;
  /** Whether the section is the one for a number. A section without a condition takes any. */
  takes?(value: number): boolean;
}

export const PLAIN: Format = { kind: "plain" };

/** The ranges of the numbered formats that are not plain (ECMA-376, part 1, 18.8.30), with East Asian and Thai ones. */
const BUILT_IN: [first: number, last: number, kind: Format["kind"]][] = [
  [9, 10, "percent"],
  [18, 21, "duration"],
  [32, 33, "duration"],
  [45, 47, "duration"],
  [67, 68, "percent"],
  [75, 76, "duration"],
  [78, 80, "duration"],
  [14, 22, "date"],
  [27, 36, "date"],
  [50, 58, "date"],
  [71, 81, "date"],
];

const DIGITS = new Set(["ZERO", "HASH", "QMARK", "GENERAL"]);
/** Letters and signs that stand for themselves. Beside digits, so do those that would otherwise be parts of a date. */
const LETTERS = new Set(["CHAR", "ESCAPED", "CURRENCY", "ERROR", "DATETIME"]);

export function builtIn(id: number): Format[] {
  const kind = BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2];
  return [kind ? { kind } : PLAIN];
}

/** The literal texts among some tokens, without the brackets and signs of a negative number. */
function literalsOf(tokens: Token[]): string[] {
  const texts = tokens.map(({ type, value }) => {
    if (LETTERS.has(type)) return value.replace(/\s/, "\n");
    if (type === "STRING") return `\n${value}\n`;
    // In [$€-407] a sign comes before the number of a language.
    return type === "LOCALE" ? `\n${value.split("-")[0]}\n` : "\n";
  });
  return texts
    .join("")
    .split("\n")
    .map((text) => text.trim())
    .filter((text) => /[\p{L}\p{N}\p{Sc}%‰]/u.test(text));
}

/** Each comma after the digits divides by a thousand. A literal point among them, as in 0\.0,"万", divides further. */
function exponentOf(tokens: Token[]): number {
  const point = tokens.findIndex(
    ({ type, value }, k) => type !== "POINT" && value === "." && tokens[k - 1]?.raw === "0",
  );
  const places = point < 0 ? [] : tokens.slice(point).filter(({ type }) => DIGITS.has(type));
  const commas = tokens.reduce((count, { type, raw }) => count + (type === "SCALE" ? raw.length : 0), 0);
  return commas === 0 ? 0 : 3 * commas + places.length;
}

function numberFormat(tokens: Token[], firstDigit: number): Format {
  const before = literalsOf(tokens.slice(0, firstDigit));
  const after = literalsOf(tokens.slice(firstDigit));
  // Only a sign next to the digits makes a percentage: "incl. 20% VAT" does not.
  const hasSign = before.at(-1) === "%" || after[0]?.startsWith("%");
  const kind = tokens.some(({ type }) => type === "PERCENT") ? "percent" : hasSign ? "percent sign" : "plain";
  const literals = [...before, ...after].map((text) => (hasSign ? text.replace(/^%\s*/, "") : text));
  const currencyIn = (text: string): string | undefined => currencyOf(text.replace(/^[-+(]+|\)$/g, ""));
  const [currency] = kind === "plain" ? literals.flatMap((text) => currencyIn(text) ?? []) : [];
  const unit = literals.filter((text) => text !== "" && !(currency && currencyIn(text))).join(" ");
  return { kind, currency, unit: unit || undefined, exponent: exponentOf(tokens) || undefined };
}

function sectionFormat(tokens: Token[]): Format {
  const ofTime = tokens.filter(({ type }) => ["DATETIME", "DURATION", "AMPM"].includes(type));
  const letters = ofTime.map(({ value }) => value).join("");
  // The zeros of "mm:ss.00" are parts of a second.
  const fraction = tokens.findIndex(({ type }, k) => type === "POINT" && /^s+$/i.test(tokens[k - 1]?.value ?? ""));
  const firstDigit = tokens.findIndex(({ type }) => DIGITS.has(type));
  if (firstDigit >= 0 && (fraction < 0 || firstDigit < fraction)) return numberFormat(tokens, firstDigit);
  if (ofTime.length === 0) return PLAIN;
  // An "m" is a month unless hours or seconds stand beside it, or it is in brackets.
  const isTime = /[hs]/i.test(letters) || ofTime.some(({ type }) => type !== "DATETIME");
  return { kind: isTime && !/[dy]/i.test(letters) ? "duration" : "date" };
}

/** A condition such as ">=1000" as a test. */
function testOf(condition: string): (value: number) => boolean {
  const bound = Number(condition.replace(/^[<=>]+/, ""));
  return (value) => condition.includes(value < bound ? "<" : value > bound ? ">" : "=");
}

/** The sections of a format's code, up to the first without a condition. The rest are for negatives, zero and text. */
export function sectionsOf(code: string): Format[] {
  const tokens = tokenize(code);
  payForWords(tokens.length);
  const sections: Format[] = [];
  for (let start = 0, end = 0; start <= tokens.length && sections.length < 3; start = ++end) {
    while (end < tokens.length && tokens[end].type !== "BREAK") end++;
    const section = tokens.slice(start, end);
    const condition = section.find(({ type }) => type === "CONDITION");
    sections.push({ ...sectionFormat(section), takes: condition && testOf(condition.value) });
    if (!condition) break;
  }
  return sections;
}
