// Fractions that are reduced only on request. A library that reduces after every operation spends nearly all
// its time on gcds here; the benchmark measures that against Fraction.js.
import { needMemory, spend } from "../base/budget.ts";
import { gcd } from "./gcd.ts";
import { productWork, words } from "./size.ts";

const WORK = { add: 60, addPerWord: 3, power: 600, compare: 25, format: 80 };

/** In words. */
const LONG_FACTOR = 8;
/** Between two trials of a common power. */
const SQUARINGS = 4;

/** n / d with d > 0. */
export interface Rational {
  readonly n: bigint;
  readonly d: bigint;
}

export const ZERO: Rational = { n: 0n, d: 1n };
export const ONE: Rational = { n: 1n, d: 1n };

export function whole(n: bigint): Rational {
  return { n, d: 1n };
}

export function lengthOf(x: Rational): number {
  return Math.max(words(x.n), words(x.d));
}

function pay(products: number, x: Rational, y: Rational): void {
  spend(products * productWork(lengthOf(x), lengthOf(y)));
}

export function add(x: Rational, y: Rational): Rational {
  if (y.n === 0n) return x;
  if (x.n === 0n) return y;
  if (x.d === y.d) {
    spend(WORK.add + WORK.addPerWord * lengthOf(x));
    return { n: x.n + y.n, d: x.d };
  }
  pay(4, x, y);
  return { n: x.n * y.d + y.n * x.d, d: x.d * y.d };
}

export function subtract(x: Rational, y: Rational): Rational {
  return y.n === 0n ? x : add(x, { n: -y.n, d: y.d });
}

export function multiply(x: Rational, y: Rational): Rational {
  if (x.n === 0n || y.n === 0n) return ZERO;
  if (x === ONE) return y;
  if (y === ONE) return x;
  pay(2.5, x, y);
  return { n: x.n * y.n, d: x.d * y.d };
}

/** x / y for a positive y. */
export function divide(x: Rational, y: Rational): Rational {
  return multiply(x, { n: y.d, d: y.n });
}

export function midpoint(x: Rational, y: Rational): Rational {
  const { n, d } = add(x, y);
  return { n, d: 2n * d };
}

export function power(x: Rational, exponent: number): Rational {
  const length = Math.ceil(exponent * Math.min(lengthOf(x), Math.log2(Number(x.n + x.d)) / 64));
  spend(WORK.power + productWork(length, length));
  return { n: x.n ** BigInt(exponent), d: x.d ** BigInt(exponent) };
}

export function integerProduct(x: bigint, y: bigint): bigint {
  spend(2 * productWork(words(x), words(y)));
  return x * y;
}

export function integerPower(base: bigint, exponent: number): bigint {
  if (exponent === 1 || base <= 1n) return exponent === 0 ? 1n : base;
  const length = Math.ceil(exponent * Math.min(words(base), Math.log2(Number(base)) / 64));
  needMemory(8 * length);
  spend(WORK.power / 2 + productWork(length, length) / 2);
  return base ** BigInt(exponent);
}

export function sign(x: bigint): number {
  return x > 0n ? 1 : x < 0n ? -1 : 0;
}

export function compare(x: Rational, y: Rational): number {
  if (x.d === y.d) {
    spend(WORK.compare);
    return x.n > y.n ? 1 : x.n < y.n ? -1 : 0;
  }
  pay(3, x, y);
  return sign(x.n * y.d - y.n * x.d);
}

export function max(x: Rational, y: Rational): Rational {
  return compare(x, y) >= 0 ? x : y;
}

export function min(x: Rational, y: Rational): Rational {
  return compare(x, y) <= 0 ? x : y;
}

/** The floor of a fraction that is not negative. */
export function floor(x: Rational): bigint {
  pay(1, x, x);
  return x.n / x.d;
}

/** The ceiling of a fraction that is not negative. */
export function ceiling(x: Rational): bigint {
  return floor({ n: x.n + x.d - 1n, d: x.d });
}

/** The least power of ten that is at least a positive x. */
export function powerOfTenAbove(x: Rational): Rational {
  if (compare(x, ONE) > 0) return whole(10n ** BigInt(String(ceiling(x) - 1n).length));
  return { n: 1n, d: 10n ** BigInt(String(x.d / x.n).length - 1) };
}

/** A running sum's next value, over the least common denominator, so that long sums stay short. */
export function accumulate(total: Rational, term: Rational): Rational {
  if (total.d === term.d || total.n === 0n || term.n === 0n) return add(total, term);
  pay(4, total, term);
  if (total.d % term.d === 0n) return { n: total.n + term.n * (total.d / term.d), d: total.d };
  const common = gcd(total.d, term.d);
  const widen = term.d / common;
  return { n: total.n * widen + term.n * (total.d / common), d: total.d * widen };
}

export function reduce(x: Rational): Rational {
  if (x.d === 1n) return x;
  const common = gcd(x.n, x.d);
  return common === 1n ? x : { n: x.n / common, d: x.d / common };
}

/** A numerator and a denominator, or what a division leaves of them. */
type Pair = [bigint, bigint];

function remainders(pair: Pair, divisor: bigint): Pair {
  for (const x of pair) spend(1.5 * productWork(words(x), words(divisor)));
  return [pair[0] % divisor, pair[1] % divisor];
}

function quotients(pair: Pair, divisor: bigint): Pair {
  for (const x of pair) spend(1.5 * productWork(words(x), words(divisor)));
  return [pair[0] / divisor, pair[1] / divisor];
}

/**
 * The highest power of a factor that divides two integers. Few divisions are of the whole integers: once a power
 * leaves a remainder, the lower ones need divide only that.
 */
function commonPower(pair: Pair, factor: bigint): bigint {
  const powers = [factor];
  let rests = remainders(pair, factor);
  while (rests[0] === 0n && rests[1] === 0n) {
    for (let k = 0; k < SQUARINGS && powers[0] <= pair[1]; k++) powers.unshift(integerPower(powers[0], 2));
    rests = remainders(pair, powers[0]);
  }
  let common = 1n;
  for (const power of powers.slice(1)) {
    const next = remainders(rests, power);
    const divides = next[0] === 0n && next[1] === 0n;
    rests = divides ? quotients(rests, power) : next;
    if (divides) common *= power;
  }
  return common;
}

/**
 * Reduces a fraction when every prime of its denominator is known to divide `primes`. The denominator of an
 * expectation is a long product of few distinct factors, so this avoids a gcd of two long numbers.
 */
export function reduceOver(x: Rational, primes: bigint): Rational {
  if (x.n === 0n) return ZERO;
  let { n, d } = x;
  for (let common = gcd(gcd(n, primes), d); common !== 1n; ) {
    // A box of many copies that is never opened leaves a high power in both.
    const isLong = words(common) > LONG_FACTOR;
    [n, d] = quotients([n, d], isLong ? commonPower([n, d], common) : common);
    common = gcd(gcd(n, isLong ? common : common * common), d);
  }
  return { n, d };
}

/** x - y for reduced fractions, reduced. Only a prime of y's denominator can cancel, so x may be very long. */
export function lessShort(x: Rational, y: Rational): Rational {
  return reduceOver(subtract(x, y), y.d);
}

/** "7/2" or "3", for a reduced fraction. */
export function format(x: Rational): string {
  const length = lengthOf(x);
  spend(WORK.format + 6 * productWork(length, length));
  return x.d === 1n ? `${x.n}` : `${x.n}/${x.d}`;
}

/** Reads back what `format` wrote. */
export function rationalOf(exact: string): Rational {
  const [n, d = "1"] = exact.split("/");
  return { n: BigInt(n), d: BigInt(d) };
}

/** The decimal if a short one is exact, and otherwise the fraction. */
export function written(x: Rational): string {
  if (x.d === 1n || 10n ** 20n % x.d !== 0n) return format(x);
  if (x.n < 0n) return `-${written({ n: -x.n, d: x.d })}`;
  const digits = String(x.n * (10n ** 20n / x.d)).padStart(21, "0");
  return `${digits.slice(0, -20)}.${digits.slice(-20).replace(/0+$/, "")}`;
}
