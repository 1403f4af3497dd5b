import { F, sum } from "./model.ts";

/**
 * Every share at which two lines cross, of these: 0, each prize's value, and each subset's candidate for its box's cap.
 * `paperOnly` keeps the paper's list: no crossings of two prizes, and no boxes of cost 0.
 */
export function criticalShares(boxes, { paperOnly = false } = {}) {
  const lines = [{ at: F(0), slope: F(0) }];
  for (const { c, prizes: all } of boxes) {
    if (paperOnly && c.equals(0)) continue;
    const prizes = all.filter(({ p }) => p.gt(0));
    for (const { a, b } of prizes) lines.push({ at: a, slope: b });
    for (let mask = 1; mask < 2 ** prizes.length; mask++) {
      const top = prizes.filter((_, j) => mask & (1 << j));
      const mass = sum(top.map(({ p }) => p));
      const [at, slope] = [
        sum(top.map(({ p, a }) => p.mul(a)))
          .sub(c)
          .div(mass),
        sum(top.map(({ p, b }) => p.mul(b))).div(mass),
      ];
      const isCapAt = (share) =>
        sum(
          prizes.map(({ p, a, b }) => p.mul(a.add(share.mul(b)).sub(at.add(share.mul(slope))))).filter((x) => x.gt(0)),
        ).equals(c);
      lines.push({ at, slope, isCapAt });
    }
  }
  const shares = new Map([F(0), F(1)].map((share) => [share.toFraction(), share]));
  lines.forEach((x, k) => {
    for (const y of lines.slice(0, k)) {
      if (x.slope.equals(y.slope) || (paperOnly && !x.isCapAt && !y.isCapAt)) continue;
      const share = y.at.sub(x.at).div(x.slope.sub(y.slope));
      if (share.gt(0) && share.lt(1) && [x, y].every((line) => line.isCapAt?.(share) ?? true))
        shares.set(share.toFraction(), share);
    }
  });
  return [...shares.values()].sort((x, y) => x.compare(y));
}
