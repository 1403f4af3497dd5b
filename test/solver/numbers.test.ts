import * as fc from "fast-check";
import { expect, test } from "vitest";
import { roundedUp, toDouble } from "../../solver/src/numbers/double.ts";
import { gcd } from "../../solver/src/numbers/gcd.ts";
import { reduceOver } from "../../solver/src/numbers/rational.ts";
import { sortFalling } from "../../solver/src/numbers/sort.ts";

const upToBits = (most) => fc.integer({ min: 1, max: most }).chain((bits) => fc.bigInt(0n, 2n ** BigInt(bits)));

test("gcd agrees with Euclid's", async () => {
  const euclid = (a, b) => (b === 0n ? a : euclid(b, a % b));
  await fc.assert(
    fc.property(upToBits(1500), upToBits(1500), upToBits(300), (x, y, common) => {
      expect(gcd(-x * common, y * common)).toBe(euclid(x * common, y * common));
    }),
  );
});

test("a fraction is reduced over known primes, whatever power of each cancels", async () => {
  const exponents = fc.array(fc.nat(9000), { minLength: 3, maxLength: 3 });
  const product = ([i, j, k]) => 2n ** BigInt(i) * 5n ** BigInt(j) * 40_009n ** BigInt(k);
  await fc.assert(
    fc.property(exponents, exponents, fc.bigInt(-1000n, 1000n), (above, below, k) => {
      const common = product(above.map((exponent, at) => Math.min(exponent, below[at])));
      const [n, d] = [product(above) * (400_090n * k + 1n), product(below)];
      expect(reduceOver({ n, d }, 400_090n)).toEqual({ n: n / common, d: d / common });
    }),
    { numRuns: 30 },
  );
});

test("toDouble rounds as the language reads a decimal, down to the smallest doubles", async () => {
  await fc.assert(
    fc.property(upToBits(200), fc.integer({ min: 0, max: 400 }), upToBits(100), (n, places, extra) => {
      expect(toDouble({ n: n * (extra + 1n), d: 10n ** BigInt(places) * (extra + 1n) })).toBe(
        Number(`${n}e-${places}`),
      );
    }),
  );
  expect([1n, 3n].map((odd) => toDouble({ n: 2n ** 53n + odd, d: 1n }))).toEqual([2 ** 53, 2 ** 53 + 4]);
});

test("roundedUp lies just above its double", async () => {
  await fc.assert(
    fc.property(fc.double({ min: 1e-200, max: 1e200, noNaN: true }), (x) => {
      const ratio = toDouble(roundedUp(x)) / x;
      expect(ratio > 1 && ratio < 1 + 2e-8).toBe(true);
    }),
  );
});

test("sortFalling gives the true order from keys that are off by up to the error", async () => {
  const entry = fc.record({
    value: fc.integer({ min: -50, max: 50 }),
    noise: fc.double({ min: -1, max: 1, noNaN: true }),
  });
  await fc.assert(
    fc.property(
      fc.array(entry, { maxLength: 120, size: "max" }),
      fc.constantFrom(0, 1e-12, 0.4, 3),
      (entries, error) => {
        const keys = Float64Array.from(entries, ({ value, noise }) => value + noise * error);
        const compare = (x, y) => entries[x].value - entries[y].value;
        expect(sortFalling(0, keys.length, keys, error, compare)).toEqual(
          [...keys.keys()].sort((x, y) => compare(y, x)),
        );
      },
    ),
  );
});
