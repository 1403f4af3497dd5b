// Numbers as they stand in a sentence.
import { grouped } from "../base/errors.ts";
import { toDouble } from "../numbers/double.ts";
import { add, floor, multiply, type Rational, reduce, whole, written } from "../numbers/rational.ts";
import type { Labels } from "./boxes.ts";

/** A fraction with a denominator of this size is too long to read. The contract beside the words has it in full. */
const LONG_DENOMINATOR: bigint = 10n ** 40n;

function withCommas(text: string): string {
  return text.replace(/^(-?)(\d{1,21})(?=\.|$)/, (_, sign: string, digits: string) => sign + grouped(digits));
}

/** Whether the currency has no smaller coin than its unit, as the yen has not. */
export function hasNoCents({ currency = "" }: Labels): boolean {
  return /^(JPY|JP¥|[¥￥円]|KRW|[₩원]|VND|₫|CLP|ISK|PYG|₲|UGX|RWF|X[AOP]F)$/.test(currency);
}

/** An amount to the nearest of the currency's smallest coin, in plain digits. Without a currency, one below 1 keeps six places. */
export function toSmallestCoin(x: Rational, labels: Labels): string {
  const { currency = "" } = labels;
  const isSmall = !currency && x.n < x.d;
  const places = isSmall ? 6 : hasNoCents(labels) ? 0 : /^(BHD|IQD|JOD|KWD|LYD|OMR|TND)$/.test(currency) ? 3 : 2;
  const coins = 10n ** BigInt(places);
  const text = written(reduce({ n: floor(add(multiply(x, whole(coins)), { n: 1n, d: 2n })), d: coins }));
  return isSmall ? text : text.replace(/(?<=\.)\d+$/, (digits) => digits.padEnd(places, "0"));
}

/** A currency's sign goes before the number, as in €500, and its name or code after it, as in 500 CHF. */
function inCurrency(text: string, currency: string | undefined): string {
  if (!currency) return text;
  if (!/[$\u00a2-\u00a5\u20a0-\u20cf]$/.test(currency)) return `${text} ${currency}`;
  return text.startsWith("-") ? `-${currency}${text.slice(1)}` : `${currency}${text}`;
}

function rounded(x: number, digits: number): string {
  return withCommas(String(Number(x.toPrecision(digits))));
}

/** A reduced fraction in full. One that is no short decimal is followed by its rough size, or replaced by it if long. */
function inFull(x: Rational, withUnit: (text: string) => string, rough = rounded(toDouble(x), 6)): string {
  const isLong = x.d >= LONG_DENOMINATOR;
  const text = isLong ? "/" : written(x);
  if (!text.includes("/")) return withUnit(withCommas(text));
  const about = `about ${withUnit(rough)}`;
  return isLong ? `${about} (a long fraction)` : `${withUnit(text)} (${about})`;
}

/** A term of a fee, with nothing rounded. */
export function money(x: Rational, labels: Labels): string {
  const { currency } = labels;
  // Money is written with two decimal places or none, unless it needs more.
  const withUnit = (text: string): string => inCurrency(currency && /\.\d$/.test(text) ? `${text}0` : text, currency);
  return inFull(x, withUnit, currency && x.n >= x.d ? withCommas(toSmallestCoin(x, labels)) : undefined);
}

/** An amount as it would be paid. */
export function paidMoney(x: Rational, labels: Labels): string {
  return inCurrency(withCommas(toSmallestCoin(x, labels)), labels.currency);
}

/** For a figure that is no term of a fee, and so need not be exact. Any cents that it shows are the true ones. */
export function roughMoney(x: number, { currency }: Labels, digits = 3): string {
  const text = rounded(hasNoCents({ currency }) && Math.abs(x) >= 1 ? Math.round(x) : x, digits);
  return inCurrency(currency && /\.\d$/.test(text) ? withCommas(x.toFixed(2)) : text, currency);
}

export function percentage(share: Rational): string {
  return inFull(reduce(multiply(share, whole(100n))), (text) => `${text}%`);
}

/** Two amounts and the size of their difference, all rounded alike and finely enough to show it. */
export function roughChange(
  after: number,
  before: number,
  labels: Labels,
): [after: string, before: string, change: string] {
  const size = (x: number): number => Number(Math.abs(x).toExponential(5).split("e")[1]);
  const change = Math.abs(after - before);
  const place = Math.min(
    size(Number(change.toPrecision(2))) - 1,
    size(Math.max(Math.abs(after), Math.abs(before))) - 2,
  );
  const inWords = (x: number): string => roughMoney(x, labels, Math.max(1, Math.min(15, size(x) - place + 1)));
  return [inWords(after), inWords(before), inWords(change)];
}

/** An expected count, to two digits. */
export function roughNumber(count: number): string {
  return count < 1e-12 ? "none" : count < 0.05 ? "almost none" : rounded(count, count < 0.1 ? 1 : 2);
}

/** A chance in whole percent. Only what is certain is called 0% or 100%. */
export function roughPercent(chance: number): string {
  if (chance > 1e-12 && chance < 0.005) return "under 1%";
  return chance >= 0.995 && chance < 1 - 1e-12 ? "over 99%" : `${Math.round(100 * chance)}%`;
}
