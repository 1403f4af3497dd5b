import * as fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, optimalContract } from "../../solver/src/index.ts";
import { backwardInduction } from "../reference/backward-induction.ts";
import { fullTable, fullTableInDoubles } from "../reference/full-table.ts";
import { boxesOf, F } from "../reference/model.ts";
import { optimumByLinearPrograms } from "../reference/policy-lp.ts";
import { instances, withContract } from "../support/arbitraries.ts";
import { families, opposedWithSizes, SHAPES_OF_24 } from "../support/families.ts";
import { box } from "../support/helpers.ts";
import { searchAlone } from "../support/search-alone.ts";

const general = (instance, effort = 1) => optimalContract(instance, { method: "general", effort });

test("the optimum is that of one linear program per policy", () => {
  for (let seed = 1; seed <= 24; seed++) {
    const instance = families[["generic", "ties", "opposed"][seed % 3]](2, 2, seed);
    expect(general(instance).principalUtility.value).toBeCloseTo(optimumByLinearPrograms(boxesOf(instance)), 5);
  }
});

test("the optimum is that of the full table, and the contract earns it with no payment above value", async () => {
  await fc.assert(
    fc.property(instances(3, 3), (instance) => {
      const optimum = fullTable(boxesOf(instance)).toFraction();
      const { optimality, contract, principalUtility } = general(instance);
      expect([optimality.proven, principalUtility.exact, searchAlone(instance).utility.toFraction()]).toEqual([
        true,
        optimum,
        optimum,
      ]);
      const paid = boxesOf({ ...instance, contract });
      expect(backwardInduction(paid).principal.toFraction()).toBe(optimum);
      expect(paid.every(({ prizes }) => prizes.every(({ t, b }) => t.lte(b)))).toBe(true);
    }),
  );
});

test("gains too small for doubles are still found", async () => {
  await fc.assert(
    fc.property(instances(2, 3), fc.constantFrom(14, 15, 16, 20, 70), ({ boxes }, digits) => {
      // The rest is reached only when a box that is always opened first misses, which it almost never does.
      const gate = box("1/7", [`0.${"9".repeat(digits)}`, "1000/7", "1000/3"], [`1/1${"0".repeat(digits)}`, 0, 0]);
      const instance = { boxes: [gate, ...boxes] };
      const optimum = fullTable(boxesOf(instance)).toFraction();
      expect([general(instance).principalUtility.exact, searchAlone(instance).utility.toFraction()]).toEqual([
        optimum,
        optimum,
      ]);
    }),
  );
});

const ODDS = 6n * 10n ** 17n + 2n;
const rare = box(
  "249.1",
  [`${ODDS - 2n}/${ODDS}`, 879, 0],
  [`1/${ODDS}`, 197, 0],
  [`1/${ODDS}`, `${898n * 10n ** 17n}`, 721],
);
const huge = box(0, ["2/3", `${4n * 10n ** 40n}`, 4], ["1/3", 2, 8]);

test.for([
  [box("384.2", ["3/8", 680, 0], ["1/2", 191, 0], ["1/8", 43, 1895]), rare],
  [huge, box("0.2", [1, 0, 12]), huge],
])("rounding does not trap the local search in a cycle (%#)", (boxes) => {
  const { principalUtility, optimality } = general({ boxes });
  expect([principalUtility.exact, optimality.proven]).toEqual([fullTable(boxesOf({ boxes })).toFraction(), true]);
});

test.for(["generic", "ties", "cents", "opposed", "doubles"])(
  "%s instances of 24 prizes and of 10 x 4 are proven",
  (name) => {
    for (const [n, m] of [...SHAPES_OF_24, [10, 4]]) {
      for (let seed = 1; seed <= 3; seed++) expect(general(families[name](n, m, seed)).optimality.proven).toBe(true);
    }
  },
);

test("a search that is cut off brackets the optimum, and more effort never does worse", () => {
  let cutOff = 0;
  for (let seed = 1; seed <= 30; seed++) {
    const instance = families[seed % 2 ? "generic" : "opposed"](5, 3, seed);
    const optimum = fullTableInDoubles(boxesOf(instance));
    let before;
    for (const effort of [0, 1e-4, 1.5e-4, 2e-4, 3e-4, 4e-4, 6e-4, 1]) {
      const result = general(instance, effort);
      const [utility, bound] = [F(result.principalUtility.exact), F(result.optimality.upperBound.exact)];
      expect(utility.valueOf()).toBeLessThan(optimum + 1e-9);
      expect(bound.valueOf()).toBeGreaterThan(optimum - 1e-9);
      expect(result.optimality.proven).toBe(utility.equals(bound));
      expect(utility.gte(result.benchmarks.linear.exact)).toBe(true);
      if (before) expect(utility.gte(before.utility) && bound.lte(before.bound)).toBe(true);
      before = { utility, bound };
      if (!result.optimality.proven) cutOff++;
    }
  }
  expect(cutOff).toBeGreaterThan(60);
});

test("with no effort at all it is no worse than the current contract, even one that overpays", async () => {
  await fc.assert(
    fc.property(withContract(), (instance) => {
      const { principalUtility, benchmarks, contract } = general(instance, 0);
      const current = backwardInduction(boxesOf(instance)).principal;
      expect(benchmarks.current.exact).toBe(current.toFraction());
      expect(current.lte(principalUtility.exact)).toBe(true);
      expect(boxesOf({ ...instance, contract }).every(({ prizes }) => prizes.every(({ t, b }) => t.lte(b)))).toBe(true);
    }),
  );
  const instance = families.generic(12, 4);
  const best = general(instance);
  expect(general(instance, 0).principalUtility.value).toBeLessThan(best.principalUtility.value);
  expect(general({ ...instance, contract: best.contract }, 0).principalUtility).toEqual(best.principalUtility);
});

test("the benchmarks are those of the references", async () => {
  await fc.assert(
    fc.property(instances(), ({ boxes }) => {
      const { benchmarks } = optimalContract({ boxes });
      const under = (share) => backwardInduction(boxesOf({ boxes, contract: { share } }));
      expect(benchmarks.noContract.exact).toBe(under(0).principal.toFraction());
      expect(benchmarks.linear.exact).toBe(under(benchmarks.linearShare.exact).principal.toFraction());
      expect(benchmarks.firstBest.exact).toBe(under(1).agent.toFraction());
    }),
  );
});

test("a large instance gets a scored contract and a bound, reports progress, and answers alike twice", () => {
  const instance = families.generic(100, 10);
  const reports = [];
  const result = optimalContract(instance, { effort: 0.3 }, { onProgress: (progress) => reports.push(progress) });
  expect(result.optimality).toMatchObject({ method: "general", proven: false });
  expect(evaluate({ ...instance, contract: result.contract }).principalUtility).toEqual(result.principalUtility);
  expect(result.principalUtility.value / result.optimality.upperBound.value).toBeGreaterThan(0.95);
  expect(reports.length).toBeGreaterThan(3);
  expect(reports.map((report) => report.fraction)).toEqual(
    reports.map((report) => report.fraction).sort((x, y) => x - y),
  );
  expect(reports.every(({ fraction, utility, upperBound }) => fraction <= 1 && utility <= upperBound)).toBe(true);
  expect(optimalContract(instance, { effort: 0.3 })).toEqual(result);
});

test("a budget below the effort shortens the search and says so, instead of refusing", () => {
  const { optimality, warnings } = optimalContract(
    families.generic(100, 10),
    { effort: 100 },
    { limits: { work: 100 } },
  );
  expect(optimality.proven).toBe(false);
  expect(warnings).toEqual([expect.stringContaining("budget")]);
});

test("instances of 40 x 5 are proven", () => {
  for (let seed = 1; seed <= 5; seed++) expect(general(families.generic(40, 5, seed)).optimality.proven).toBe(true);
});

test("opposed values in two wide boxes are proven", () => {
  // Each of these takes over a hundred thousand nodes under the surplus bound.
  for (const [sizes, seed] of [
    [[22, 2], 8],
    [[20, 4], 146],
    [[21, 3], 137],
    [[12, 12], 146],
    [[12, 12], 71],
  ]) {
    expect(general(opposedWithSizes(sizes, seed)).optimality.proven).toBe(true);
  }
});
