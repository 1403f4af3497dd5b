// Each place where the solver departs from a published or plausible method, with the instance that shows why.
import { expect, test } from "vitest";
import { workedExamples } from "../../docs/src/worked-examples.ts";
import { examples, optimalContract, optimalLinearContract } from "../../solver/src/index.ts";
import { backwardInduction } from "../reference/backward-induction.ts";
import { criticalShares } from "../reference/critical-shares.ts";
import { fullTable } from "../reference/full-table.ts";
import { boxesOf, larger } from "../reference/model.ts";
import { optimumByLinearPrograms } from "../reference/policy-lp.ts";
import { box } from "../support/helpers.ts";

const example = (id) => examples.find((candidate) => candidate.id === id).instance;

test("the paper's critical shares miss an optimum where two prizes cross", () => {
  const { boxes } = workedExamples["prizes-cross"];
  const bestOf = (shares) =>
    shares
      .map((share) => backwardInduction(boxesOf({ boxes, contract: { share: share.toFraction() } })).principal)
      .reduce(larger);
  expect(bestOf(criticalShares(boxesOf({ boxes }), { paperOnly: true })).toFraction()).toBe("21/10");
  expect(bestOf(criticalShares(boxesOf({ boxes }))).toFraction()).toBe("7/2");
  expect(optimalLinearContract({ boxes })).toMatchObject({
    share: { exact: "1/8" },
    principalUtility: { exact: "7/2" },
  });
});

test("in Example 14 the paid phase has n - k boxes, or one fewer, and not k", () => {
  const { boxes } = example("example-14");
  const withPaid = (count) => {
    const payments = Array.from({ length: 10 }, (_, i) => [i < count ? 1 : 0, 0, 0]);
    return backwardInduction(boxesOf({ boxes, contract: { payments } })).principal;
  };
  const optimum = optimalContract({ boxes }).principalUtility.exact;
  expect([6, 7].map((count) => withPaid(count).toFraction())).toEqual([optimum, optimum]);
  expect(withPaid(3).lt(optimum)).toBe(true);
});

test("the set of ranked prizes does not fix the level: a table keyed by the set promises too much", () => {
  const instance = { boxes: [box(1, [0.5, 5, 0], [0.5, 6, 8]), box(0, [0.5, 4, 9], [0.5, 0, 10])] };
  expect(optimumByLinearPrograms(boxesOf(instance))).toBeCloseTo(7, 7);
  expect(fullTable(boxesOf(instance)).toFraction()).toBe("7");
  expect(fullTable(boxesOf(instance), { levelOfSet: true }).toFraction()).toBe("29/4");
  expect(optimalContract(instance).principalUtility.exact).toBe("7");
});

test("the examples use every method, and a commission loses a factor near 5 on the ladder", () => {
  const results = examples.map(({ instance }) => optimalContract(instance));
  expect(new Set(results.map((result) => result.optimality.method))).toEqual(
    new Set(["general", "binary", "no-agent-value", "iid"]),
  );
  for (const { principalUtility, benchmarks } of results)
    expect(principalUtility.value).toBeGreaterThan(benchmarks.linear.value);
  expect(optimalContract(example("ladder"))).toMatchObject({
    principalUtility: { exact: "46" },
    benchmarks: { linear: { exact: "10" } },
  });
  expect(new Set(optimalContract(example("research")).contract.payments.map(String)).size).toBe(2);
});
