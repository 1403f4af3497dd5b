import { spend } from "../base/budget.ts";
import { bitLength, productWork, words } from "./size.ts";

const WORK = {
  divisionPerBit: 1 / 4,
  lehmerStep: 1100,
  lehmerPerBit: 2 / 9,
  lastDivision: 250,
  lastPerWord: 8,
  small: 150,
};

const SAFE: bigint = BigInt(Number.MAX_SAFE_INTEGER);
/** Leading bits that Lehmer's steps work on; with their cofactors they stay exact in doubles. */
const LEAD = 50;

/** The greatest common divisor, never negative. Long numbers take Lehmer's method, some 25 bits a step. */
export function gcd(first: bigint, second: bigint): bigint {
  let a = first < 0n ? -first : first;
  let b = second < 0n ? -second : second;
  if (a < b) [a, b] = [b, a];
  let bits = 0;
  while (b > SAFE) {
    bits = bits > 0 ? shrunkLength(a, bits) : bitLength(a);
    const shift = BigInt(bits - LEAD);
    const [p, q, r, s] = cofactors(Number(a >> shift), Number(b >> shift));
    if (q === 0) {
      spend(productWork(words(a) - words(b) + 1, words(b)) + WORK.divisionPerBit * bits);
      [a, b, bits] = [b, a % b, 0];
    } else {
      spend(WORK.lehmerStep + WORK.lehmerPerBit * bits);
      [a, b] = [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
    }
  }
  if (b === 0n) return a;
  spend(a > SAFE ? WORK.lastDivision + WORK.lastPerWord * words(a) : WORK.small);
  return BigInt(smallGcd(Number(b), Number(a % b)));
}

export function lcm(a: bigint, b: bigint): bigint {
  spend(productWork(words(a), words(b)));
  return a % b === 0n ? a : a * (b / gcd(a, b));
}

export function smallGcd(first: number, second: number): number {
  let a = first;
  let b = second;
  while (b !== 0) {
    // The remainder of doubles is far slower than that of 32-bit integers.
    const rest = a < 2 ** 31 && b < 2 ** 31 ? (a | 0) % (b | 0) : a % b;
    a = b;
    b = rest;
  }
  return a;
}

/** The bit length of x, given that it was `bits` a step ago. */
function shrunkLength(x: bigint, bits: number): number {
  const top = Number(x >> BigInt(bits - 32));
  return top === 0 ? bitLength(x) : bits - Math.clz32(top);
}

/** The matrix of as many of Euclid's steps as the leading bits settle. */
function cofactors(leadA: number, leadB: number): [number, number, number, number] {
  let [x, y, p, q, r, s] = [leadA, leadB, 1, 0, 0, 1];
  while (y + r > 0 && y + s > 0) {
    const quotient = Math.floor((x + p) / (y + r));
    if (quotient !== Math.floor((x + q) / (y + s))) break;
    const nextR = p - quotient * r;
    const nextS = q - quotient * s;
    const nextY = x - quotient * y;
    p = r;
    q = s;
    x = y;
    r = nextR;
    s = nextS;
    y = nextY;
  }
  return [p, q, r, s];
}
