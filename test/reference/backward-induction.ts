// The agent's best response by trying every policy. It knows nothing of fair caps.
import { F } from "./model.ts";

/** Both utilities. The agent maximises its own, and among equals the principal's times `favour` (1 or -1). */
export function backwardInduction(boxes, favour = 1) {
  const better = (x, y) => ((x[0].compare(y[0]) || favour * x[1].compare(y[1])) >= 0 ? x : y);
  const known = new Map();
  function value(opened, hand) {
    const key = `${opened} ${hand[0].toFraction()} ${hand[1].toFraction()}`;
    if (!known.has(key)) {
      let best = hand;
      boxes.forEach(({ c, prizes }, i) => {
        if (opened & (1 << i)) return;
        let open = [c.neg(), F(0)];
        for (const { p, a, b, t } of prizes) {
          const [agent, principal] = value(opened | (1 << i), better(hand, [a.add(t), b.sub(t)]));
          open = [open[0].add(p.mul(agent)), open[1].add(p.mul(principal))];
        }
        best = better(best, open);
      });
      known.set(key, best);
    }
    return known.get(key);
  }
  const [agent, principal] = value(0, [F(0), F(0)]);
  return { agent, principal };
}
