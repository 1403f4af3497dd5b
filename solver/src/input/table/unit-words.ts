// The single words and signs of which a unit is made, as in "kEUR", "$ millions" or "%".
import { currencyOf, isCode, isSign } from "./currency.ts";

/** What one token says. A filler such as "in" says nothing. */
export interface Meaning {
  /** The powers of ten that it can stand for. */
  exponents?: number[];
  currency?: string;
  isPercent?: true;
  /** It measures time, and not money. */
  isTime?: true;
  /** It is a common word or letter in its own right, and so no unmistakable unit. */
  isWeak?: true;
}

/** The words after a semicolon are weak. */
const WORDS: [Meaning, string][] = [
  [{ exponents: [2] }, "hundreds; hundred"],
  [
    { exponents: [3] },
    "k thousand thousands thous tsd tausend millier milliers migliaia duizend tys тыс 千 천; ths tis mille miles",
  ],
  [{ exponents: [4] }, "万 萬 만"],
  [{ exponents: [5] }, "lakh lakhs lacs lpa; lac"],
  [
    { exponents: [6] },
    "mm mn mln mio million millions millionen millones milhões milioni miljoen млн 百万 百萬 백만; m mill",
  ],
  [{ exponents: [7] }, "crore crores 千万; cr"],
  [{ exponents: [8] }, "億 亿 억"],
  [{ exponents: [9] }, "bn bln billion billions mrd mld milliarde milliarden milliard milliards млрд; b md mds"],
  [{ exponents: [12] }, "trn trillion trillions; tn"],
  [{ exponents: [-2] }, "cents pence paise ¢; cent ct cts"],
  [{ exponents: [-3] }, "‰ permille"],
  [{ exponents: [-4] }, "bps; bp"],
  [{ exponents: [-6] }, "micros"],
  // "mil" is a thousand in Spanish and a million in English. "T" and "Bio." differ so between German and English.
  [{ exponents: [3, 6] }, "; mil"],
  [{ exponents: [3, 12] }, "; t"],
  [{ exponents: [9, 12] }, "; bio"],
  [{ isPercent: true }, "% percent percentage pct prozent"],
  [
    { isTime: true },
    "h hr hrs hours minutes mins days weeks months stunden tage heures jours horas días; hour minute min day week month",
  ],
  [{}, "in of en em x s"],
];

const MEANINGS: ReadonlyMap<string, Meaning> = new Map(
  WORDS.flatMap(([meaning, words]) =>
    words
      .split(";")
      .flatMap((part, k) =>
        part.split(" ").flatMap((word) => (word ? [[word, k > 0 ? { ...meaning, isWeak: true } : meaning]] : [])),
      ),
  ) as [string, Meaning][],
);

const LONGEST_UNIT = 14;

function scaleOf(token: string): Meaning | undefined {
  const power = /^(?:10\^|1e\+?)(\d\d?)$/.exec(token);
  const digits = power ? undefined : /^1?(0{3,15})$/.exec(token.replace(/[,.' ]/g, ""));
  if (power || digits) return { exponents: [power ? Number(power[1]) : (digits?.[1].length ?? 0)] };
  const meaning = MEANINGS.get(token.toLowerCase());
  return meaning?.exponents && meaning;
}

/** A scale and a currency are often one word: kEUR, EURm, TCHF, 万円. In small letters, "mars" and "bars" are not. */
function scaledCurrency(scale: string, text: string, isInFront: boolean): Meaning | undefined {
  const currency = currencyOf(text);
  if (!currency || (isCode(currency) && text !== currency && !isUnmistakable(currency))) return undefined;
  const exponents = isInFront && /^t$/i.test(scale) ? [3] : scaleOf(scale)?.exponents;
  return exponents && { exponents, currency };
}

/** Among other words, a code such as PHP or CAD may mean something else. */
export function isUnmistakable(currency: string): boolean {
  return isSign(currency) || ["USD", "EUR", "GBP", "CHF", "JPY"].includes(currency);
}

export function meaningOf(token: string): Meaning | undefined {
  const known = MEANINGS.get(token.toLowerCase()) ?? scaleOf(token);
  if (known || token.length > LONGEST_UNIT) return known;
  const currency = currencyOf(token);
  if (currency) return { currency };
  for (let at = 1; at < token.length; at++) {
    const head = token.slice(0, at);
    const tail = token.slice(at);
    const meaning = scaledCurrency(head, tail, true) ?? scaledCurrency(tail, head, false);
    if (meaning) return meaning;
  }
  return undefined;
}
