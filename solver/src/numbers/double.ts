import { spend } from "../base/budget.ts";
import { lengthOf, type Rational } from "./rational.ts";
import { bitLength } from "./size.ts";

const WORK = { longDivision: 700, perWord: 60 };

const EXACT: bigint = 2n ** 53n;

/** The nearest double, ties to even, however long the numerator and denominator are. */
export function toDouble(x: Rational): number {
  const { n, d } = x;
  if (d === 1n) return Number(n);
  if (d <= EXACT && n <= EXACT && n >= -EXACT) return Number(n) / Number(d);
  if (n === 0n) return 0;
  if (n < 0n) return -toDouble({ n: -n, d });
  spend(WORK.longDivision + WORK.perWord * lengthOf(x));
  const atLeast = (exponent: number): boolean =>
    exponent >= 0 ? n >= d << BigInt(exponent) : n << BigInt(-exponent) >= d;
  const estimate = bitLength(n) - bitLength(d);
  const lastPlace = Math.max((atLeast(estimate) ? estimate : estimate - 1) - 52, -1074);
  const [top, bottom] = lastPlace >= 0 ? [n, d << BigInt(lastPlace)] : [n << BigInt(-lastPlace), d];
  const digits = top / bottom;
  const twiceRest = 2n * (top - digits * bottom);
  const up = twiceRest > bottom || (twiceRest === bottom && (digits & 1n) === 1n);
  return Number(up ? digits + 1n : digits) * 2 ** lastPlace;
}

/**
 * A double for filtering comparisons. It is NaN outside the range in which a few products keep their relative
 * error, and NaN passes no filter, so such numbers are always compared exactly.
 */
export function approximate(x: Rational): number {
  if (x.n === 0n) return 0;
  const value = toDouble(x);
  const size = Math.abs(value);
  return size > 1e-60 && size < 1e60 ? value : Number.NaN;
}

/** A decimal of nine digits that lies above a positive double. */
export function roundedUp(x: number): Rational {
  const [digits, exponent] = x.toExponential(8).replace(".", "").split("e");
  const places = 8 - Number(exponent);
  const scale = 10n ** BigInt(Math.abs(places));
  return places > 0 ? { n: BigInt(digits) + 1n, d: scale } : { n: (BigInt(digits) + 1n) * scale, d: 1n };
}
