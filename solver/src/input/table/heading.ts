// A heading is a name and its units, as in "Cost (kEUR)", "value_usd" or "Saving in $ millions".
import { currencyOf } from "./currency.ts";

export interface Units {
  /** The power of ten by which the numbers below are to be multiplied. */
  exponent: number;
  percent: boolean;
  currencies: string[];
  /** A unit that is no money, such as hours. */
  measure?: string;
  /** What stood in brackets, or beside a number, and means nothing here. */
  unknown: string[];
  /** Why the scale cannot be applied, if it cannot. */
  doubt?: string;
}

const SCALES: [RegExp, number][] = [
  [/^(k|thousands?|thous|ths|tsd|tausend|milliers?|mille|miles|migliaia|duizend|tys|tis|тыс|千|천)$/iu, 3],
  [/^(万|萬|만)$/u, 4],
  [/^(lakhs?|lacs?)$/i, 5],
  [/^(m|mm|mn|mln|mio|mill|millions?|millionen|millones|milhões|milioni|miljoen|млн|百万|百萬|백만)$/iu, 6],
  [/^(crores?|cr|千万)$/iu, 7],
  [/^(億|亿|억)$/u, 8],
  [/^(b|bn|bln|billions?|mrd|mld|md|mds|milliarden?|milliards?|млрд)$/iu, 9],
  [/^(tn|trn|trillions?)$/i, 12],
  [/^(hundreds?)$/i, 2],
  [/^(cents?|ct|cts|pence|paise|¢)$/iu, -2],
  [/^(‰|permille)$/iu, -3],
  [/^(bps?)$/i, -4],
];
/** "mil" is a thousand in Spanish and a million in English, and "T" a thousand in German and a trillion in English. */
const TWO_SCALES = /^(mil|t|bio)$/i;
const MEASURES = /^(h|hrs?|hours?|minutes?|mins?|days?|weeks?|months?|stunden|tage|heures|jours|horas|días)$/iu;
const FILLERS = /^(in|of|en|em|x|s)$/i;
const BRACKETS = /[([{（]([^()[\]{}（）]*)[)\]}）]/gu;
const TOKENS =
  /10\^\d+|1e\+?\d+|\d[\d,.' ]*\d|\d|(?:(?<!\p{L})(?:US|CA|AU|NZ|HK|MX|CN|NT|[ACRS]))?\p{Sc}|\p{L}+|[%‰]/gu;

function exponentOf(token: string): number | undefined {
  const power = /^(?:10\^|1e\+?)(\d\d?)$/.exec(token);
  if (power) return Number(power[1]);
  const digits = token.replace(/[,.' ]/g, "");
  if (/^(1?0{3,15}|100)$/.test(digits)) return digits.replace("1", "").length;
  return SCALES.find(([pattern]) => pattern.test(token))?.[1];
}

/** Adds what a token says to the units, and tells whether it said anything. */
function understand(token: string, units: Units): boolean {
  if (/^(%|percent(age)?|pct|prozent)$/i.test(token)) units.percent = true;
  else if (MEASURES.test(token)) units.measure = token;
  else if (TWO_SCALES.test(token)) units.doubt = `"${token}" stands for different scales in different countries.`;
  else if (!FILLERS.test(token)) {
    // A scale and a currency are often one word: kEUR, EURm, TCHF, 万円.
    const cuts = Array.from({ length: Math.min(token.length, 12) + 1 }, (_, at) => [
      token.slice(0, at),
      token.slice(at),
    ]);
    const scaleOf = (text: string): number | undefined => (text === "" ? 0 : exponentOf(text));
    const exponent = exponentOf(token);
    const reading =
      exponent !== undefined
        ? { exponent, currency: undefined }
        : cuts
            .flatMap(([head, tail]) => [
              { exponent: /^t$/i.test(head) ? 3 : scaleOf(head), text: tail },
              { exponent: scaleOf(tail), text: head },
            ])
            .map(({ exponent, text }) => ({
              exponent,
              currency: exponent === undefined ? undefined : currencyOf(text),
            }))
            .find(({ currency }) => currency);
    if (!reading) return false;
    if (reading.exponent && units.exponent) units.doubt = "It gives two scales.";
    units.exponent ||= reading.exponent ?? 0;
    if (reading.currency) units.currencies.push(reading.currency);
  }
  return true;
}

/** Letters and digits alone, so that case, spacing and punctuation make no difference. */
export function bare(words: string): string {
  return words
    .normalize("NFKC")
    .toLowerCase()
    .replace(/['’]s\b|[^\p{L}\p{N}]/gu, "");
}

function split(heading: string): { outside: string[]; inside: string[] } {
  // Superscripts would otherwise turn 10³ into 103.
  const text = heading
    .slice(0, 200)
    .replace(/10(?=[²³⁴-⁹])/g, "10^")
    .normalize("NFKC")
    .replace(/['’]s\b/g, "");
  const inside = [...text.matchAll(BRACKETS)].map(([, words]) => words.trim());
  return { outside: text.replace(BRACKETS, " ").match(TOKENS) ?? [], inside };
}

/** The bare name that `isKnown` accepts, once units are taken off its end. */
export function nameIn(heading: string, isKnown: (name: string) => boolean): string | undefined {
  const { outside } = split(heading);
  for (let end = outside.length; end > 0; end--) {
    const name = bare(outside.slice(0, end).join(""));
    if (isKnown(name)) return outside.slice(end).every((token) => understand(token, noUnits())) ? name : undefined;
  }
  return undefined;
}

function noUnits(): Units {
  return { exponent: 0, percent: false, currencies: [], unknown: [] };
}

/** `name` is what `nameIn` found. A heading of the user's own has none, and then its first word is taken for it. */
export function unitsOf(heading: string, name: string | undefined): Units {
  const [units, { outside, inside }] = [noUnits(), split(heading)];
  const named = outside.findIndex((_, k) => bare(outside.slice(0, k + 1).join("")) === name);
  const first =
    named >= 0 ? named : outside.findIndex((token) => /\p{L}/u.test(token) && !understand(token, noUnits()));
  const isLetter = (token: string): boolean => /^[a-z]$/i.test(token);
  for (const [k, token] of outside.entries()) {
    // In "Plan B" the letter is no scale. In "Fee $m" it is.
    const isName =
      /\p{L}/u.test(token) &&
      (named >= 0
        ? k <= named
        : k === first ||
          (isLetter(token) && !/^k$/i.test(token) && !outside.some((other) => /\p{Sc}|^[A-Z]{3}$/u.test(other))));
    if (!isName && !understand(token, units) && /\d/.test(token)) units.unknown.push(token);
  }
  for (const words of inside) {
    const understood = (words.match(TOKENS) ?? []).map((token) => understand(token, units));
    if (understood.includes(false)) units.unknown.push(words);
  }
  return units;
}

/** Whether a title, such as "All amounts in thousands", gives a scale. */
export function mentionsScale(title: string): boolean {
  const tokens = title.slice(0, 200).normalize("NFKC").match(TOKENS) ?? [];
  return tokens.some((token) => {
    const units = noUnits();
    return token.length > 2 && understand(token, units) && units.exponent > 2;
  });
}
