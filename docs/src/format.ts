// Numbers for people, on the pages and in the playground alike.
import {
  format,
  multiply,
  parseNumber,
  rationalOf,
  reduce,
  toDouble,
  written,
} from "exploration-contracts/internal/editor";

const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const cents = new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const small = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });

export function decimal(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return value.toExponential(3);
  if (Number.isInteger(value)) return whole.format(value + 0);
  return (size < 10 ? small : cents).format(value);
}

export function percent(share: number): string {
  if (share > 0 && share < 0.0005) return "<0.1%";
  if (share < 1 && share > 0.9995) return ">99.9%";
  return `${Number((100 * share).toFixed(1))}%`;
}

/** An estimate, to three digits. */
export function about(value: number): string {
  return decimal(Number(value.toPrecision(3)));
}

/** The value of a number as the API takes it, for drawing. A blank is 0. What she types goes through typed.ts first. */
export function cellValue(text: string): number {
  const parsed = parseNumber(text.trim() || "0");
  return typeof parsed === "string" ? Number.NaN : toDouble(parsed);
}

/** A term of a fee as one would type it, with nothing rounded: 6,300.04, or 4000/3 where no decimal will do. */
export function typed(number: string, unit: "" | "%" = ""): string {
  const value = /^-?[\d/]+$/.test(number) ? rationalOf(number) : parseNumber(number);
  if (typeof value === "string") return number;
  const text = written(unit ? reduce(multiply(value, { n: 100n, d: 1n })) : value);
  return text.includes("/")
    ? format(value)
    : text.replace(/^\d{4,21}(?=\.|$)/, (digits) => whole.format(BigInt(digits))) + unit;
}

/** The same for reading, where a fraction is followed by its rough size. */
export function term(exact: string, unit: "" | "%" = ""): string {
  const [text, value] = [typed(exact, unit), toDouble(rationalOf(exact))];
  return text.includes("/")
    ? `${text} (about ${unit ? `${Number((100 * value).toPrecision(4))}%` : decimal(value)})`
    : text;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${whole.format(count)} ${count === 1 ? one : many}`;
}

/** A share that is written in any way, as an exact percentage. */
export function asPercentage(share: string | number): string {
  const parsed = parseNumber(share);
  return typeof parsed === "string" ? String(share) : `${written(reduce(multiply(parsed, { n: 100n, d: 1n })))}%`;
}
