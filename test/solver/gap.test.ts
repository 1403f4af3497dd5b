import { expect, test } from "vitest";
import { spent } from "../../solver/src/base/budget.ts";
import { compare, evaluate, optimalContract, optimalFee } from "../../solver/src/index.ts";
import { fullTableInDoubles } from "../reference/full-table.ts";
import { boxesOf, F } from "../reference/model.ts";
import { families } from "../support/families.ts";
import { vectors } from "../support/helpers.ts";

const isWithin = (gap, { principalUtility, optimality }) =>
  F(principalUtility.exact).gte(F(1).sub(gap).mul(optimality.upperBound.exact));

function counted(task) {
  const before = spent();
  const result = task();
  return { ...result, work: spent() - before };
}

test("a contract is within the gap of a bound on the optimum, and a smaller gap never does worse", () => {
  let stopped = 0;
  for (let seed = 1; seed <= 30; seed++) {
    const instance = families[seed % 2 ? "generic" : "opposed"](4, 3, seed);
    const optimum = fullTableInDoubles(boxesOf(instance));
    let before = 0;
    for (const gap of ["1", "1/5", "1/30", "1/1000", "0"]) {
      const result = optimalContract(instance, { method: "general", gap });
      const { principalUtility, optimality, contract } = result;
      expect(isWithin(gap, result)).toBe(true);
      expect(optimality.upperBound.value).toBeGreaterThan(optimum - 1e-9);
      expect(optimality.proven).toBe(principalUtility.exact === optimality.upperBound.exact);
      expect(evaluate({ ...instance, contract }).principalUtility).toEqual(principalUtility);
      expect(principalUtility.value).toBeGreaterThanOrEqual(before);
      before = principalUtility.value;
      if (!optimality.proven) stopped++;
    }
  }
  expect(stopped).toBeGreaterThan(50);
});

test("a fee is within the gap of a bound on the best of its shape", () => {
  let stopped = 0;
  for (const { boxes, shape, tiers, principalUtility } of vectors("fees").filter(({ name }) =>
    /(6|10)x\d/.test(name),
  )) {
    const result = optimalFee({ boxes }, { shape, tiers, gap: "2%" });
    expect([isWithin("1/50", result), F(result.optimality.upperBound.exact).gte(principalUtility)]).toEqual([
      true,
      true,
    ]);
    if (!result.optimality.proven) stopped++;
  }
  expect(stopped).toBeGreaterThan(3);
});

test.for([
  ["optimal", (options, settings) => optimalContract(families.generic(100, 10, 3), options, settings)],
  ["fee", (options, settings) => optimalFee(families.generic(30, 5), { shape: "excess", ...options }, settings)],
  ["compare", (options, settings) => compare(families.generic(30, 5), options, settings)],
])("on %s a gap saves work, and is not blamed on the budget", ([, run]) => {
  const settings = { limits: { work: 5000 } };
  const [whole, near] = [{}, { gap: 0.1 }].map((options) => counted(() => run({ effort: 100, ...options }, settings)));
  const designs = near.rows?.filter((row) => row.optimality) ?? [near];
  expect(designs.every((design) => isWithin("1/10", design))).toBe(true);
  expect(designs.some((design) => !design.optimality.proven)).toBe(true);
  expect([near.work < whole.work / 2, near.warnings]).toEqual([true, []]);
});

test.for([-0.1, 5, "101%"])("a gap of %s is refused", (gap) => {
  expect(() => optimalContract(families.generic(2, 2), { gap })).toThrow(/gap.*from 0 to 1/s);
});
