// The textbook method: for each policy of the agent, a linear program finds the cheapest payments under which it
// is a best response. Payments are not bounded by the prizes' values here.
import loadHighs from "highs";
import { inDoubles } from "./model.ts";

const highs = await loadHighs();

/** Every decision tree, as its chance of selecting each prize followed by its expected cost. */
function policiesOf(boxes) {
  const offsets = boxes.map((_, i) => boxes.slice(0, i).flatMap((box) => box.prizes).length);
  const size = boxes.flatMap((box) => box.prizes).length;
  const only = (index, amount) => Array.from({ length: size + 1 }, (_, k) => (k === index ? amount : 0));
  function from(closed, found) {
    // No prize is worth less than 0 to the agent, so selecting nothing matters only with nothing found.
    const policies = found.length === 0 ? [only(0, 0)] : found.map((prize) => only(prize, 1));
    for (const i of closed) {
      let partial = [only(size, boxes[i].c)];
      boxes[i].prizes.forEach(({ p }, j) => {
        const after = from(
          closed.filter((k) => k !== i),
          [...found, offsets[i] + j],
        );
        partial = partial.flatMap((head) => after.map((tail) => head.map((x, k) => x + p * tail[k])));
      });
      policies.push(...partial);
    }
    return [...new Map(policies.map((policy) => [policy.map((x) => x.toFixed(12)).join(), policy])).values()];
  }
  return from([...boxes.keys()], []);
}

/** It is -∞ if no contract is within the deal. */
export function optimumByLinearPrograms(exactBoxes, { agentMinimum = 0, maximum = undefined } = {}) {
  const boxes = inDoubles(exactBoxes);
  const prizes = boxes.flatMap((box) => box.prizes);
  const policies = policiesOf(boxes);
  const expected = (policy, field) => prizes.reduce((sum, prize, k) => sum + policy[k] * prize[field], 0);
  const unpaid = policies.map((policy) => expected(policy, "a") - policy[prizes.length]);
  const terms = (weight) =>
    prizes.map((_, k) => `${weight(k) < 0 ? "-" : "+"} ${Math.abs(weight(k)).toFixed(14)} t${k}`).join(" ");
  let best = Number.NEGATIVE_INFINITY;
  policies.forEach((policy, x) => {
    const rows = policies.map(
      (other, y) => `r${y}: ${terms((k) => policy[k] - other[k])} >= ${(unpaid[y] - unpaid[x]).toFixed(14)}`,
    );
    if (agentMinimum > 0) rows.push(`least: ${terms((k) => policy[k])} >= ${(agentMinimum - unpaid[x]).toFixed(14)}`);
    if (maximum !== undefined) rows.push(...prizes.map((_, k) => `most${k}: t${k} <= ${maximum}`));
    rows.push(...prizes.flatMap(({ isRefused }, k) => (isRefused ? `refused${k}: t${k} <= 0` : [])));
    const solution = highs.solve(`Minimize\n paid: ${terms((k) => policy[k])}\nSubject To\n${rows.join("\n")}\nEnd`);
    if (solution.Status === "Optimal") best = Math.max(best, expected(policy, "b") - solution.ObjectiveValue);
  });
  return best;
}
