import * as fc from "fast-check";
import { expect, test } from "vitest";
import { bestPathsOf } from "../../solver/src/design/general/bounds/best-path.ts";
import { generalProblemOf } from "../../solver/src/design/general/problem/problem.ts";
import { Unranked } from "../../solver/src/design/general/problem/unranked.ts";
import { optimalContract, optimalFee, readInstance } from "../../solver/src/index.ts";
import { essentialBoxes } from "../../solver/src/paper/essential-boxes.ts";
import { fullTable, fullTableInDoubles } from "../reference/full-table.ts";
import { boxesOf } from "../reference/model.ts";
import { instances } from "../support/arbitraries.ts";
import { families, named, tempting } from "../support/families.ts";
import { box } from "../support/helpers.ts";

/** The lowest bound of both forms, with few cells and with many, each guided by the one before. */
function lowestBound(instance) {
  const boxes = essentialBoxes(readInstance(instance).boxes);
  if (boxes.length === 0) return 0;
  const problem = generalProblemOf(boxes);
  const bestPath = bestPathsOf(problem);
  const root = { unranked: new Unranked(problem.market), level: problem.levels.length - 1, needed: 0 };
  let lowest = Number.POSITIVE_INFINITY;
  let guide;
  for (const cells of [1, 3, 12, 40, 1000, 4000]) {
    for (const form of ["pooled", "apart"]) {
      const path = bestPath({ ...root, form, cells, guide });
      lowest = Math.min(lowest, path.bound);
      guide = path.stretches;
    }
  }
  return lowest;
}

function expectAboveOptimum(instance) {
  expect(lowestBound(instance)).toBeGreaterThanOrEqual(fullTableInDoubles(boxesOf(instance)));
}

test("the bound is never below the optimum, with zero costs, sure prizes, equal floors and copies", async () => {
  await fc.assert(fc.property(fc.oneof(instances(2, 6), instances(4, 3), instances(6, 2)), expectAboveOptimum));
});

test.for(Object.entries({ generic: families.generic, opposed: families.opposed, tempting }))(
  "the bound is never below the optimum of %s instances",
  async ([, family]) => {
    const sizes = fc.constantFrom([1, 8], [2, 6], [3, 4], [4, 3], [6, 2]);
    await fc.assert(fc.property(sizes, fc.nat(), (size, seed) => expectAboveOptimum(family(...size, seed))));
  },
);

test("rounding does not take the bound below the optimum of extreme numbers", async () => {
  const scale = fc.constantFrom(`/1${"0".repeat(20)}`, "", "", "0", "0".repeat(9), "0".repeat(17));
  const amount = fc.oneof(
    fc.constant(0),
    fc.tuple(fc.integer({ min: 1, max: 9 }), scale).map((parts) => parts.join("")),
  );
  const weight = fc.constantFrom(1n, 3n, 10n ** 6n, 10n ** 9n, 10n ** 17n);
  const extreme = fc
    .tuple(amount, fc.array(fc.tuple(weight, amount, amount), { minLength: 1, maxLength: 3 }))
    .map(([cost, rows]) => {
      const total = rows.reduce((sum, [part]) => sum + part, 0n);
      return box(cost, ...rows.map(([part, a, b]) => [`${part}/${total}`, a, b]));
    });
  await fc.assert(
    fc.property(fc.array(extreme, { minLength: 1, maxLength: 3 }), (boxes) => {
      expect(lowestBound({ boxes })).toBeGreaterThanOrEqual(fullTable(boxesOf({ boxes })).valueOf());
    }),
  );
});

test("where the agent values nothing, there is one level, and the bound is the optimum", () => {
  for (let seed = 1; seed <= 20; seed++) {
    const instance = families["no-agent-value"](4, 3, seed);
    expect(lowestBound(instance)).toBeCloseTo(fullTableInDoubles(boxesOf(instance)), 2);
  }
});

test("the bound of a box with many copies is that of the same boxes listed one by one", () => {
  const boxes = families.generic(3, 4, 5).boxes.map((one) => ({ ...one, count: 80 }));
  const { upperBound } = optimalContract({ boxes }, { effort: 0.05 }).optimality;
  expect(upperBound.value / lowestBound({ boxes })).toBeCloseTo(1, 4);
});

test("wide boxes are proven where the best path meets the incumbent", () => {
  expect(optimalContract(families.opposed(20, 20, 2)).optimality.proven).toBe(true);
});

test("a search that more effort would not help says that it has stalled", () => {
  const { status, gap } = optimalContract(families.opposed(2, 50, 2), { effort: 0.7 }).optimality;
  expect([status, gap < 0.1]).toEqual(["stalled", true]);
});

test("a fee with six terms does not spend its effort on one node", () => {
  expect(optimalFee(named(families.generic(4, 6, 1)), { shape: "outcome" }).optimality.proven).toBe(true);
});
