// The references share no code with the solver. They compute with Fraction.js, or in plain doubles.
import Fraction from "fraction.js";

export const F = (x) => (x instanceof Fraction ? x : new Fraction(String(x)));
export const sum = (terms) => terms.reduce((total, term) => total.add(term), F(0));
export const larger = (x, y) => (x.compare(y) >= 0 ? x : y);

const amount = (x) => (String(x).endsWith("%") ? F(x.slice(0, -1)).div(100) : F(x));

function paymentOf(contract = {}, prize, i, j) {
  const [value, base] = [F(prize.principalValue), F(prize.feeBase ?? prize.principalValue)];
  if (contract.type === "flat") return F(value.gt(0) && value.gte(F(contract.minimumValue ?? 0)) ? contract.fee : 0);
  if (contract.type === "outcome") {
    const { payment = 0, share = 0 } = contract.payments.find((paid) => paid.prize === prize.name) ?? {};
    return F(payment).add(amount(share).mul(base));
  }
  if (contract.type === "tiered") {
    // At each tier that the base reaches, the rate on all the rest changes.
    const steps = contract.tiers.map(({ above, share }, k, all) =>
      larger(F(0), base.sub(F(above))).mul(amount(share).sub(amount(all[k - 1]?.share ?? 0))),
    );
    const fee = sum(steps);
    if (contract.maximum !== undefined && fee.gt(F(contract.maximum))) return F(contract.maximum);
    return fee.gt(0) ? larger(fee, F(contract.minimum ?? 0)) : fee;
  }
  if (contract.payments) return F(contract.payments[i][j]);
  const fee = amount(contract.share ?? 0).mul(value);
  return contract.maximum !== undefined && fee.gt(F(contract.maximum)) ? F(contract.maximum) : fee;
}

/** Boxes with `count` expanded, impossible prizes kept, and fields in the paper's letters. */
export function boxesOf({ boxes, contract, refuseBelow = 0 }) {
  const expanded = boxes.flatMap((box) => Array(Number(box.count ?? 1)).fill(box));
  return expanded.map((box, i) => ({
    c: F(box.cost),
    prizes: box.prizes.map((prize, j) => ({
      p: F(prize.probability),
      a: F(prize.agentValue ?? 0),
      b: F(prize.principalValue),
      t: paymentOf(contract, prize, i, j),
      ...(F(prize.principalValue).lt(F(refuseBelow)) && { a: F(0), b: F(0), t: F(0), isRefused: true }),
    })),
  }));
}

export function inDoubles(boxes) {
  return boxes.map(({ c, prizes }) => ({
    c: c.valueOf(),
    prizes: prizes.map(({ p, a, b, t, isRefused }) => ({
      isRefused,
      p: p.valueOf(),
      a: a.valueOf(),
      b: b.valueOf(),
      t: t.valueOf(),
    })),
  }));
}
