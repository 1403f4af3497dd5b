// The bounds of the general method: how far they close the gap on wide boxes, and what each of them prunes.
import { readFileSync } from "node:fs";
import { spent, UNITS_PER_MS } from "../../solver/src/base/budget.ts";
import { BOUNDS } from "../../solver/src/design/general/bounds/index.ts";
import { boxOf, family } from "../../solver/src/families/random.ts";
import { optimalContract } from "../../solver/src/index.ts";
import { families, opposedWithSizes } from "../support/families.ts";
import { figure, median, table } from "./measure.ts";

const percent = (part) => `${figure(100 * part)}%`;
const seeded = (count, make) => Array.from({ length: count }, (_, k) => make(k + 1));

const bell = (draw) => (seeded(12, () => draw(0, 1000)).reduce((x, y) => x + y) - 6000) / 1000;
const equallyLikely = (highestCost, values) =>
  family((draw, m) =>
    boxOf(draw(0, highestCost), new Array(m).fill(`1/${m}`), () => values(draw).map((x) => Math.max(0, Math.round(x)))),
  );
const normal = equallyLikely(60, (draw) => [500 + 150 * bell(draw), 1000 + 300 * bell(draw)]);
const normalOpposed = equallyLikely(100, (draw) => {
  const liking = 200 * bell(draw);
  return [500 + liking, 1000 - liking + 250 * bell(draw)];
});
const lognormal = equallyLikely(60, (draw) => [400 * Math.exp(bell(draw) / 2), 700 * Math.exp(0.6 * bell(draw))]);

/** The gaps at the default effort, against a separate program's figures and on seeds that nothing was tuned to. */
export function wide() {
  const vectors = JSON.parse(readFileSync("test/fixtures/wide.json", "utf8")).map((vector) => ({
    kind: vector.name.replace(/, \d+$/, ""),
    utility: Math.max(vector.oneLevel, vector.before.utility),
    bound: Math.min(vector.bound, vector.before.bound),
    boxes: vector.boxes.map(([cost, rows]) =>
      boxOf(cost, new Array(rows.length).fill(`1/${rows.length}`), (j) => rows[j]),
    ),
  }));
  const fresh = [
    ["generic", families.generic, 10, 50],
    ["generic", families.generic, 50, 20],
    ["opposed", families.opposed, 20, 50],
    ["opposed", families.opposed, 4, 50],
    ["normal", normal, 10, 50],
    ["normal, opposed", normalOpposed, 20, 25],
    ["lognormal", lognormal, 10, 100],
  ].flatMap(([name, make, n, m]) => seeded(4, (seed) => ({ kind: `${name} ${n}x${m}`, ...make(n, m, 7000 + seed) })));
  for (const [title, cases] of Object.entries({ "the vectors": vectors, "fresh seeds": fresh })) {
    const runs = cases.map(({ kind, boxes, utility, bound }) => {
      const { optimality, principalUtility } = optimalContract({ boxes });
      const [worse, looser] = [1 - principalUtility.value / utility, optimality.upperBound.value / bound - 1];
      return { kind, gap: optimality.gap, behind: Math.max(worse, looser, 0) };
    });
    table(
      `Wide boxes: ${title}`,
      ["Instances", "Median gap", "Worst gap", "Most behind the vector"],
      [...Map.groupBy(runs, ({ kind }) => kind), ["All", runs]].map(([kind, own]) => {
        const gaps = own.map(({ gap }) => gap);
        const behind = Math.max(...own.map((run) => run.behind));
        return [kind, percent(median(gaps)), percent(Math.max(...gaps)), cases === vectors ? percent(behind) : ""];
      }),
    );
  }
}

/**
 * Solves the documents with one bound left out, or none, and counts the nodes that each of the others prunes. A bound
 * also keeps nodes from being made, which shows only in the work that is needed without it.
 */
function solveWithout(documents, leftOut) {
  const usual = { ...BOUNDS };
  const pruned = {};
  for (const [name, boundOf] of Object.entries(usual)) {
    pruned[name] = 0;
    BOUNDS[name] = (problem) => {
      const bound = name !== leftOut && boundOf(problem);
      if (!bound) return undefined;
      return (position) => {
        const verdict = bound(position);
        if (verdict.ahead < position.needed) pruned[name]++;
        return verdict;
      };
    };
  }
  const before = spent();
  const proven = documents.filter((document) => optimalContract(document).optimality.proven).length;
  Object.assign(BOUNDS, usual);
  return { pruned, summary: `${proven}/${documents.length} in ${figure((spent() - before) / UNITS_PER_MS)} ms` };
}

export function bounds() {
  const sets = {
    "10 x 4, generic": seeded(10, (seed) => families.generic(10, 4, seed)),
    "40 x 5, generic": seeded(4, (seed) => families.generic(40, 5, seed)),
    "2 x 12, opposed": seeded(10, (seed) => opposedWithSizes([12, 12], seed)),
    "3 x 15, opposed": seeded(4, (seed) => families.opposed(3, 15, seed)),
    "20 x 20, opposed": seeded(4, (seed) => families.opposed(20, 20, seed)),
  };
  const names = Object.keys(BOUNDS);
  table(
    "What each bound prunes, and the proofs and counted work without it",
    ["Instances", "With all", ...names.flatMap((name) => [`Nodes pruned by ${name}`, "Without it"])],
    Object.entries(sets).map(([title, documents]) => {
      const { summary, pruned } = solveWithout(documents);
      return [title, summary, ...names.flatMap((name) => [pruned[name], solveWithout(documents, name).summary])];
    }),
  );
}
