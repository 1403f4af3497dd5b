// A heading is a name, its units and remarks, as in "Cost (kEUR)", "value_usd" or "Saving (after tax)".
// Words are a unit only if all of them are. An unmistakable scale among other words is a doubt. The rest is a remark.
import { payForWords } from "./size.ts";
import { isUnmistakable, type Meaning, meaningOf } from "./unit-words.ts";

/** No more of a heading or a title is looked at. */
const LONGEST = 300;
/** No known name has more words. */
const MOST_WORDS = 8;

export interface Scale {
  word: string;
  /** The powers of ten that it can stand for. They start with 0 where it is usually no scale at all. */
  exponents: number[];
  isCertain: boolean;
}

export interface Units {
  scales: Scale[];
  isPercent: boolean;
  currencies: string[];
  /** A unit of time, such as hours. */
  time?: string;
  /** What stands in brackets and says nothing of units. */
  remarks: string[];
}

const BRACKETS = /[([{（]([^()[\]{}（）]*)(?:[)\]}）]|$)/g;
const TOKENS =
  /10\^\d+|1e\+?\d+|\d[\d,.' ]*\d|\d|(?:(?<![A-Za-z])(?:US|CA|AU|NZ|HK|MX|CN|NT|[ACRS]))?\p{Sc}|\p{L}+(?:&\p{L}+)*|[%‰]/gu;

/** Letters and digits alone, so that case, spacing and punctuation make no difference. */
export function bare(words: string): string {
  return words
    .slice(0, LONGEST)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/['’]s\b|[^\p{L}\p{N}]/gu, "");
}

function tokensOf(words: string): string[] {
  const tokens = words.match(TOKENS) ?? [];
  payForWords(tokens.length);
  return tokens;
}

/** The text outside all brackets, and the text in each. */
function split(heading: string): { outside: string; inside: string[] } {
  // Superscripts would otherwise turn 10³ into 103.
  let outside = heading
    .slice(0, LONGEST)
    .replace(/10(?=[²³⁴-⁹])/g, "10^")
    .normalize("NFKC")
    .slice(0, LONGEST)
    .replace(/['’]s\b/g, "");
  const inside: string[] = [];
  // A bracket may hold another.
  for (let depth = 0; depth < 3; depth++) {
    outside = outside.replace(BRACKETS, (_, words: string) => {
      inside.push(words.trim());
      return " ";
    });
  }
  return { outside, inside };
}

/** The bare names that a heading may have, the longest first: its words outside brackets, less any units at the end. */
export function namesIn(heading: string): string[] {
  const tokens = tokensOf(split(heading).outside);
  const names: string[] = [];
  for (let end = tokens.length; end > 0 && names.length < MOST_WORDS; end--) {
    names.push(bare(tokens.slice(0, end).join("")));
    if (!meaningOf(tokens[end - 1])) break;
  }
  return names;
}

/** Whether all of a text parses as a unit, as "USD", "%" and "($000)" do. */
export function isUnit(text: string): boolean {
  const { outside, inside } = split(text);
  const tokens = [outside, ...inside].flatMap(tokensOf);
  return tokens.length > 0 && tokens.every(meaningOf);
}

/** Adds what some words say to the units, and tells whether they said anything. */
function read(tokens: string[], units: Units): boolean {
  const meanings = tokens.map(meaningOf);
  const isWhole = meanings.every(Boolean);
  let hasSaid = isWhole;
  for (const [k, word] of tokens.entries()) {
    const { exponents, currency, isPercent, isTime, isWeak }: Meaning = meanings[k] ?? {};
    const before = tokens[k - 1] ?? "";
    // In "25% tax", "12 months" and "per thousand", the unit belongs to the word before it. A year has no unit.
    const isOwned = !isWhole && /^(per|(?!20\d\d$)\d.*)$/i.test(before);
    if (currency && (isWhole || isUnmistakable(currency))) units.currencies.push(currency);
    if (isPercent && !isOwned) units.isPercent = true;
    if (isTime && (isWhole || !(isOwned || isWeak))) units.time = word;
    if (!exponents) continue;
    const isPlain = !isWeak || [k - 1, k + 1].some((beside) => meanings[beside]?.currency);
    // In "1000 calls" and "401k" there is a number, and no scale.
    const isNumber = /^1[,.' ]?000/.test(word)
      ? !/^(x|in)$/i.test(before)
      : isOwned && word.length === 1 && before !== "1";
    if (!isWhole && (!isPlain || isNumber)) continue;
    // Unless it follows a currency, a lone B far more often labels something than it means billions.
    const isOther = isOwned || (/^[bt]$/i.test(word) && meanings[k - 1]?.currency === undefined);
    const isCertain = isWhole && isPlain && !isOther;
    units.scales.push({ word, exponents: isOther ? [0, ...exponents] : exponents, isCertain });
    hasSaid = true;
  }
  return hasSaid;
}

/**
 * What a heading says of units. `name` is the known name that it starts with, if any. Brackets that match `isIdle` are
 * passed over.
 */
export function unitsOf(heading: string, name?: string, isIdle: (words: string) => boolean = () => false): Units {
  const units: Units = { scales: [], isPercent: false, currencies: [], remarks: [] };
  const { outside, inside } = split(heading);
  const tokens = tokensOf(outside);
  const named = tokens.slice(0, MOST_WORDS).findIndex((_, k) => bare(tokens.slice(0, k + 1).join("")) === name);
  read(tokens.slice(named + 1), units);
  for (const words of inside) if (!isIdle(words) && !read(tokensOf(words), units)) units.remarks.push(words);
  return units;
}

/** A number to multiply or divide by, as in "x100", "100x", "per 100", "in 100s" or "1 = 100". */
const FACTOR =
  /(?:[×*/÷=]|(?<!\p{L})(?:x|times|by|per|in|of|factor)) ?(?!20\d\d\b)(\d+(?:[.,]\d+)?)|(\d+) ?(?:[x×]|'?s)(?!\p{L})/iu;
/** A rate, or a word for a scale that is not among the units. */
const OTHER_UNIT =
  /^in \p{L}+$|\bper\b|\/ ?\p{L}{2}|\b(hourly|daily|weekly|monthly|quarterly|tens|dozens?|grand|scaled|log\w*)\b/iu;

/**
 * Words of a heading that could be a unit or a scale, though they parse as none, and any number in them.
 * Other remarks, such as "(after tax)", are notes.
 */
export function unknownUnitIn(heading: string, remarks: string[]): { words: string; factor?: string } | undefined {
  const outside = FACTOR.exec(split(heading).outside);
  for (const words of outside && !isUnit(outside[0]) ? [outside[0], ...remarks] : remarks) {
    const tokens = tokensOf(words);
    const [other, ...more] = tokens.filter((token) => !meaningOf(token));
    // "100 EUR" and "ribu Rp" are units but for one word. A year is none.
    const isNumber = more.length === 0 && /^(?!20\d\d$)\d/.test(other ?? "");
    const isBesideCurrency =
      tokens.length === 2 && !words.includes(",") && tokens.some((each) => meaningOf(each)?.currency);
    const factor = FACTOR.exec(words)?.slice(1).find(Boolean) ?? (isNumber ? other : undefined);
    if (factor || isBesideCurrency || OTHER_UNIT.test(words)) return { words, factor };
  }
  return undefined;
}

/** A heading as a noun for a sentence: "Avg Salary (USD)" is "salary". An abbreviation keeps its capitals. */
export function nounIn(heading: string): string {
  const words = split(heading)
    .outside.split(/[\s_,]+/)
    .filter((word) => word !== "");
  while (words.length > 1 && isUnit(words[words.length - 1])) words.pop();
  if (words.length > 1 && /^(avg\.?|average|mean|median|typical|expected)$/i.test(words[0])) words.shift();
  return words.map((word) => (/^.[^A-Z]*$/.test(word) ? word.toLowerCase() : word)).join(" ");
}

/** What an amount in a funnel is for: one try, one success, or all of a row together. */
export type Per = "try" | "success" | "row";

const PER = "(\\bper\\b|/|\\beach\\b|\\bof (an?|one)\\b) ?";
export const ONE_TRY = "(candidate|applica|lead|prospect|try|attempt|interview|viewing|pitch|bid|call|cv)";
const PER_TRY = new RegExp(PER + ONE_TRY, "i");
const PER_SUCCESS = new RegExp(`${PER}(hire|deal|sale|win|placement|conversion|success|customer)`, "i");

/** What a heading says of that, if anything. */
export function amountPer(heading: string): Per | undefined {
  const words = heading.slice(0, LONGEST).replace(/(?<=[a-z])(?=[A-Z])|_/g, " ");
  if (PER_SUCCESS.test(words)) return "success";
  if (PER_TRY.test(words)) return "try";
  if (/\b(avg|average|mean|median|typical|each)\b/i.test(words))
    return /cost|spen/i.test(words) ? undefined : "success";
  // "Total compensation" and "Total contract value" may well be for one.
  return /\b(total|sum)\b/i.test(words) && !/salar|comp|\bpay\b|package|contract|lifetime|price/i.test(words)
    ? "row"
    : undefined;
}
