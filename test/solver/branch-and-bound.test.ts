import * as fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { BOUNDS } from "../../solver/src/design/general/bounds/index.ts";
import { levelPathBound } from "../../solver/src/design/general/bounds/level-path.ts";
import { fullTableInDoubles } from "../reference/full-table.ts";
import { boxesOf } from "../reference/model.ts";
import { ALL_TESTS } from "../support/all-tests.ts";
import { instances } from "../support/arbitraries.ts";
import { families, opposedWithSizes, tempting } from "../support/families.ts";
import { box } from "../support/helpers.ts";
import { searchAlone, searchOf } from "../support/search-alone.ts";

/** From nothing, and from a utility so near the optimum that a bound which is a little too low would prune it. */
function expectOptimum(instance, digits = 8) {
  const optimum = fullTableInDoubles(boxesOf(instance));
  for (const toBeat of [-1, optimum - 1e-6]) {
    const { utility, lowestBound } = searchAlone(instance, toBeat);
    expect(utility.valueOf()).toBeCloseTo(optimum, digits);
    expect(lowestBound).toBeGreaterThan(optimum - 1e-9);
  }
}

test("no rule or bound loses the optimum among small integers", async () => {
  await fc.assert(
    fc.property(fc.oneof(instances(2, 7), instances(4, 4), instances(5, 3), instances(7, 2)), (instance) =>
      expectOptimum(instance, 10),
    ),
  );
});

test.for(["generic", "ties", "opposed"])("no rule or bound loses the optimum of %s instances", (name) => {
  const sizes = [
    [2, 7],
    [3, 5],
    [5, 3],
    [7, 2],
  ];
  for (let seed = 1; seed <= 120; seed++) expectOptimum(families[name](...sizes[seed % 4], seed));
});

test("no rule or bound loses the optimum where poor prizes tempt the agent to stop", () => {
  const sizes = [
    [3, 4],
    [4, 3],
    [6, 2],
  ];
  for (let seed = 1; seed <= 600; seed++) expectOptimum(tempting(...sizes[seed % 3], seed));
});

test("no rule or bound loses the optimum of a few wide boxes", () => {
  const sizes = [
    [9, 3],
    [6, 6],
    [7, 3, 2],
    [8, 2, 1, 1],
  ];
  for (let seed = 1; seed <= 400; seed++) expectOptimum(opposedWithSizes(sizes[seed % 4], seed));
});

test("the level-path bound loses no optimum when it is used at every node", async () => {
  const usual = BOUNDS["level path"];
  onTestFinished(() => void Object.assign(BOUNDS, { "level path": usual }));
  BOUNDS["level path"] = (problem) => levelPathBound(problem, { boxes: 1, prizesLeft: 0 });
  const seeded = fc
    .tuple(fc.constantFrom(families.generic, families.opposed, tempting), fc.constantFrom([2, 6], [4, 3]), fc.nat())
    .map(([family, size, seed]) => family(...size, seed));
  await fc.assert(fc.property(fc.oneof(seeded, instances(4, 3)), (instance) => expectOptimum(instance)));
});

test("the bound counts prizes that are almost never the best", () => {
  const gate = box(0, ["0.9999999", 3000, 1000], ["0.0000001", 0, 0]);
  for (let seed = 1; seed <= 20; seed++) expectOptimum({ boxes: [gate, ...families.generic(3, 3, seed).boxes] });
});

test.runIf(ALL_TESTS)("a cap item of thousands of prizes fills the memory, and not the stack", () => {
  const rows = Array.from({ length: 14_000 }, (_, j) => ["1/14000", 0, j]);
  expect(searchOf({ boxes: [box(5000, ...rows)] }).step(1e9)).toBe("full");
});
