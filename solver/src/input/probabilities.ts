import { needMemory } from "../budget.ts";
import type { Prize } from "../model.ts";
import { toDouble } from "../numbers/double.ts";
import { accumulate, compare, divide, format, lengthOf, type Rational, reduce, ZERO } from "../numbers/rational.ts";

const LOWEST: Rational = { n: 999_999_999n, d: 1_000_000_000n };
const HIGHEST: Rational = { n: 1_000_000_001n, d: 1_000_000_000n };

export function totalProbability(prizes: Prize[]): Rational {
  let sum = ZERO;
  for (const prize of prizes) sum = accumulate(sum, prize.probability);
  return sum;
}

/** Within 1e-9 of 1, as when thirds were written out by a program. */
export function isNearlyOne(sum: Rational): boolean {
  return compare(sum, LOWEST) >= 0 && compare(sum, HIGHEST) <= 0;
}

export function rescaled(prizes: Prize[], sum: Rational): Prize[] {
  needMemory(prizes.length * 32 * lengthOf(sum));
  return prizes.map((prize) => ({ ...prize, probability: reduce(divide(prize.probability, sum)) }));
}

/** A sum for a message: the decimal, after the fraction where the decimal is not exact. Never a bare "1". */
export function showSum(sum: Rational): string {
  const value = toDouble(sum);
  if (value === 1) return `${sum.n < sum.d ? "just under" : "just over"} 1`;
  if (lengthOf(sum) > 1) return `about ${value}`;
  const exact = reduce(sum);
  return 10n ** 16n % exact.d === 0n ? String(value) : `${format(exact)} (about ${Number(value.toPrecision(12))})`;
}
