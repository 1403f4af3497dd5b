import { F } from "./model.ts";

/** Follows a returned policy to the letter through every combination of prizes. */
export function followPolicy(boxes, { order, stopAbove, prizeRanks }) {
  const totals = { principalUtility: F(0), agentUtility: F(0), expectedPayment: F(0), expectedCost: F(0) };
  const open = boxes.map(() => F(0));
  const select = boxes.map(({ prizes }) => prizes.map(() => F(0)));
  const earn = (name, chance, amount) => {
    totals[name] = totals[name].add(chance.mul(amount));
  };
  function step(k, chance, hand) {
    if (k < order.length && hand.rank <= stopAbove[k]) {
      const i = order[k];
      open[i] = open[i].add(chance);
      earn("expectedCost", chance, boxes[i].c);
      earn("agentUtility", chance, boxes[i].c.neg());
      boxes[i].prizes.forEach(({ p }, j) => {
        step(k + 1, chance.mul(p), prizeRanks[i][j] > hand.rank ? { rank: prizeRanks[i][j], i, j } : hand);
      });
    } else if (hand.rank > 0) {
      const { a, b, t } = boxes[hand.i].prizes[hand.j];
      select[hand.i][hand.j] = select[hand.i][hand.j].add(chance);
      earn("principalUtility", chance, b.sub(t));
      earn("agentUtility", chance, a.add(t));
      earn("expectedPayment", chance, t);
    }
  }
  step(0, F(1), { rank: 0 });
  return { totals, open, select };
}
