// Significant digits of numbers that are not negative.
import {
  ceiling,
  compare,
  divide,
  floor,
  multiply,
  powerOfTenAbove,
  type Rational,
  reduce,
  whole,
} from "./rational.ts";

/** The value of the last place of a positive number that is written with so many significant digits. */
export function lastPlace(x: Rational, digits: number): Rational {
  const above = powerOfTenAbove(x);
  const places = compare(above, x) === 0 ? digits - 1 : digits;
  return reduce(divide(above, whole(10n ** BigInt(places))));
}

function toDigits(x: Rational, digits: number, round: (x: Rational) => bigint): Rational {
  if (x.n === 0n) return x;
  const place = lastPlace(x, digits);
  return reduce(multiply(whole(round(divide(x, place))), place));
}

export function roundedDown(x: Rational, digits: number): Rational {
  return toDigits(x, digits, floor);
}

export function roundedUpTo(x: Rational, digits: number): Rational {
  return toDigits(x, digits, ceiling);
}
