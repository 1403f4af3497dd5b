import { accumulate, compare, divide, multiply, type Rational, reduce, ZERO } from "../numbers/rational.ts";
import { sortBy } from "../numbers/sort.ts";

/**
 * The level above which the prizes' expected excess equals `cost`; at cost 0, the highest value.
 * This is for designing one box's payments. `rank` finds the caps of a whole market in integers.
 */
export function fairCap(prizes: { probability: Rational; value: Rational }[], cost: Rational): Rational {
  let mass = ZERO;
  let net: Rational = { n: -cost.n, d: cost.d };
  let cap: Rational | undefined;
  for (const { probability, value } of sortBy([...prizes], (x, y) => compare(y.value, x.value))) {
    if (cap && compare(value, cap) <= 0) break;
    mass = accumulate(mass, probability);
    net = accumulate(net, multiply(probability, value));
    cap = divide(net, mass);
  }
  return reduce(cap ?? ZERO);
}
