// What someone would write without this solver. The benchmark checks that each gives the solver's answer.
import { F } from "../reference/model.ts";

/** Weitzman's rule in doubles: a cap for each box, one sort, one sweep. Ties go to the principal if doubles see them. */
export function weitzmanInDoubles(boxes) {
  const falling = (x, y) => y.v - x.v || y.u - x.u;
  const items = [];
  boxes.forEach(({ c, prizes }, box) => {
    const sorted = prizes.map(({ p, a, b, t }) => ({ box, p, v: a + t, u: b - t, last: false })).sort(falling);
    let [mass, agent, principal, k] = [0, -c, 0, 0];
    do {
      mass += sorted[k].p;
      agent += sorted[k].p * sorted[k].v;
      principal += sorted[k].p * sorted[k].u;
    } while (++k < sorted.length && (sorted[k].v - agent / mass || sorted[k].u - principal / mass) > 0);
    items.push({ box, p: mass, v: agent / mass, u: principal / mass, last: false });
    for (; k < sorted.length; k++) items.push(sorted[k]);
    items[items.length - 1].last = true;
  });
  const left = new Float64Array(boxes.length).fill(1);
  let [searching, agent, principal] = [1, 0, 0];
  for (const { box, p, v, u, last } of items.sort(falling)) {
    if ((v || u) <= 0) break;
    const wins = searching / left[box];
    agent += wins * p * v;
    principal += wins * p * u;
    if (last) break;
    left[box] -= p;
    searching = wins * left[box];
  }
  return { agent, principal };
}

/** The same sweep on Fraction.js. */
export function weitzmanInFractions(boxes) {
  const falling = (x, y) => y.v.compare(x.v) || y.u.compare(x.u);
  const items = boxes.flatMap(({ c, prizes }, box) => {
    const sorted = prizes.map(({ p, a, b, t }) => ({ box, p, v: a.add(t), u: b.sub(t) })).sort(falling);
    let [mass, agent, principal, k, cap] = [F(0), c.neg(), F(0), 0];
    do {
      const { p, v, u } = sorted[k];
      [mass, agent, principal] = [mass.add(p), agent.add(p.mul(v)), principal.add(p.mul(u))];
      cap = { box, p: mass, v: agent.div(mass), u: principal.div(mass) };
    } while (++k < sorted.length && falling(sorted[k], cap) < 0);
    return [cap, ...sorted.slice(k)];
  });
  const left = boxes.map(() => F(1));
  let [searching, agent, principal] = [F(1), F(0), F(0)];
  for (const { box, p, v, u } of items.sort(falling)) {
    if ((v.compare(0) || u.compare(0)) <= 0 || searching.equals(0)) break;
    const wins = searching.div(left[box]);
    [agent, principal] = [agent.add(wins.mul(p.mul(v))), principal.add(wins.mul(p.mul(u)))];
    left[box] = left[box].sub(p);
    searching = wins.mul(left[box]);
  }
  return { agent, principal };
}
