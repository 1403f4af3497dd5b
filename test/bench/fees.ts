import assert from "node:assert/strict";
import { score } from "../../solver/src/design/scored.ts";
import { optimalFee, readInstance } from "../../solver/src/index.ts";
import { compare, format, reduce } from "../../solver/src/numbers/rational.ts";
import { crossings } from "../reference/tie-crossings.ts";
import { families, graded, named } from "../support/families.ts";
import { figure, once, proofRow, sideBySide, table } from "./measure.ts";

export const FAMILIES = {
  generic: { make: (n, m, seed) => named(families.generic(n, m, seed)), tiers: [600, 1200] },
  graded: { make: graded, tiers: [4000, 8000] },
};

function proofs() {
  const sizes = [
    ["flat", 100, 10],
    ["commission", 100, 10],
    ["excess", 10, 4],
    ["excess", 100, 10],
    ["tiered", 10, 4],
    ["tiered", 30, 4],
    ["outcome", 10, 4],
    ["outcome", 30, 4],
    ["outcome", 10, 6],
    ["outcome", 4, 6],
  ];
  const rows = sizes.flatMap(([shape, n, m]) =>
    Object.entries(FAMILIES).map(([name, { make, tiers }]) => {
      const documents = Array.from({ length: 10 }, (_, seed) => make(n, m, seed + 11));
      const options = { shape, tiers: shape === "tiered" ? tiers : undefined };
      return proofRow(`${shape}, ${n} x ${m}, ${name}`, documents, (document) => optimalFee(document, options));
    }),
  );
  table("Fees: proofs and gaps", ["Instances", "Proven", "Median gap", "Worst gap", "Median ms"], rows);
}

function againstCrossings() {
  const sizes = [
    ["flat", 10, 4],
    ["commission", 10, 4],
    ["excess", 4, 3],
    ["tiered", 3, 2],
    ["outcome", 2, 3],
  ];
  const rows = sizes.map(([shape, n, m]) => {
    const document = FAMILIES.generic.make(n, m, 1);
    const tiers = shape === "tiered" ? FAMILIES.generic.tiers : undefined;
    const instance = readInstance(document);
    let [count, ms, best] = [0, 0, { n: 0n, d: 1n }];
    for (const fractions of crossings(document, shape, tiers)) {
      const payments = fractions.map((row) => row.map(({ n, d }) => ({ n, d })));
      const run = once(() => score(instance.market, payments).utility);
      [count, ms, best] = [count + 1, ms + run.ms, compare(run.result, best) > 0 ? run.result : best];
    }
    const ours = () => optimalFee(instance, { shape, tiers });
    assert.equal(ours().principalUtility.exact, format(reduce(best)));
    const [time] = sideBySide(ours);
    return [`${shape}, ${n} x ${m}`, figure(time), figure(count), figure(ms), figure(ms / time)];
  });
  table("Fees: against every crossing of ties", ["Work", "ms", "Crossings", "Baseline, ms", "Times faster"], rows);
}

export function fees() {
  proofs();
  againstCrossings();
}
