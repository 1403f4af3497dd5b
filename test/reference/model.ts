// The references share no code with the solver. They compute with Fraction.js, or in plain doubles.
import Fraction from "fraction.js";

export const F = (x) => new Fraction(String(x));
export const sum = (terms) => terms.reduce((total, term) => total.add(term), F(0));
export const larger = (x, y) => (x.compare(y) >= 0 ? x : y);

/** Boxes with `count` expanded, impossible prizes kept, and fields in the paper's letters. */
export function boxesOf({ boxes, contract }) {
  const expanded = boxes.flatMap((box) => Array(Number(box.count ?? 1)).fill(box));
  const share = contract?.share ?? 0;
  const rate = String(share).endsWith("%") ? F(share.slice(0, -1)).div(100) : F(share);
  return expanded.map((box, i) => ({
    c: F(box.cost),
    prizes: box.prizes.map((prize, j) => ({
      p: F(prize.probability),
      a: F(prize.agentValue ?? 0),
      b: F(prize.principalValue),
      t: contract?.payments ? F(contract.payments[i][j]) : rate.mul(F(prize.principalValue)),
    })),
  }));
}

export function inDoubles(boxes) {
  return boxes.map(({ c, prizes }) => ({
    c: c.valueOf(),
    prizes: prizes.map(({ p, a, b, t }) => ({ p: p.valueOf(), a: a.valueOf(), b: b.valueOf(), t: t.valueOf() })),
  }));
}
