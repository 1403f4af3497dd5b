import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compare, evaluate, examples, robustContract, stress } from "../../solver/src/index.ts";
import { backwardInduction } from "../reference/backward-induction.ts";
import { fullTable } from "../reference/full-table.ts";
import { boxesOf, F } from "../reference/model.ts";
import { withFee } from "../support/arbitraries.ts";
import { families } from "../support/families.ts";
import { box, part, vectors } from "../support/helpers.ts";

const SHAPES = ["flat", "commission", "excess", "tiered", "outcome", "general"];
const realistic = examples.slice(0, 3);
const isNoWorse = (risk, other) => risk.mean >= other.mean - 3 * Math.hypot(risk.standardError, other.standardError);

describe("robust.json", () => {
  test.for(vectors("robust"))("$name", ({ boxes, uncertainty, mean }) => {
    const { contract } = robustContract({ boxes }, { uncertainty });
    expect(stress({ boxes, contract }, { uncertainty, seed: 77 }).risk.mean).toBeGreaterThan(0.99 * mean);
  });
});

// One box holds a sure prize worth b, at a cost that is uniform on [50, 150]. A fee t there is accepted with the chance
// (t - 50) / 100, so the mean is (b - t)(t - 50) / 100. That is highest at t = (b + 50) / 2, or at 150 if that is less.
test.for([
  [170, 110, 36],
  [1000, 150, 850],
])("for a sure prize worth %i the robust fee is %i, with a mean of %i", ([value, fee, mean]) => {
  for (const shape of ["flat", "general"]) {
    const { boxes, risk } = robustContract(
      { boxes: [box(100, [1, 0, value])] },
      { uncertainty: "50%", shape, unit: 5 },
    );
    expect(boxes[0].prizes[0].payment.exact).toBe(String(fee));
    expect(Math.abs(risk.mean - mean)).toBeLessThan(3 * risk.standardError + 1e-9);
  }
});

test("any shape is in round terms, earns what it says, and is no worse than the optimum for the stated numbers", async () => {
  await fc.assert(
    fc.property(withFee(), fc.constantFrom(...SHAPES), fc.constantFrom(1, -1), (instance, shape, favour) => {
      const ties = favour > 0 ? "principal" : "adversarial";
      const result = robustContract(instance, {
        shape,
        tiers: shape === "tiered" ? [4] : undefined,
        unit: "1/300",
        step: "1/3000",
        ties,
        effort: 0.3,
      });
      const { type, fee = 0, minimumValue = 0, payments = [], tiers = [] } = result.contract;
      const amounts = [
        fee,
        minimumValue,
        ...payments.flatMap((entry) => entry.payment ?? entry),
        ...tiers.map(({ above }) => above),
      ];
      const counts = [...amounts.map((x) => F(x).mul(300)), ...tiers.map(({ share }) => F(share).mul(3000))];
      expect([type, counts.filter(({ d }) => d !== 1n)]).toEqual([
        ["flat", "outcome", "general"].includes(shape) ? shape : "tiered",
        [],
      ]);
      const { principal } = backwardInduction(boxesOf({ ...instance, contract: result.contract }), favour);
      expect(result.principalUtility.exact).toBe(principal.toFraction());
      // Rounding up costs at most a unit, or a step of the largest base.
      const { asStated, current } = result.benchmarks;
      for (const other of [asStated, ...(shape === "general" ? [current] : [])])
        expect(isNoWorse({ ...result.risk, mean: result.risk.mean + 0.02 }, other.risk)).toBe(true);
    }),
    part(0.15),
  );
});

test("with no uncertainty it is the exact optimum, unless a box has its own", async () => {
  await fc.assert(
    fc.property(withFee(), (instance) => {
      const { principalUtility, risk, unit } = robustContract(instance, { uncertainty: 0 });
      expect([principalUtility.exact, unit]).toEqual([fullTable(boxesOf(instance)).toFraction(), undefined]);
      expect(risk.mean).toBeCloseTo(principalUtility.value, 9);
    }),
    part(0.1),
  );
  const boxes = [{ ...box(100, [1, 0, 1000]), uncertainty: "20%" }];
  expect(robustContract({ boxes }, { uncertainty: 0, unit: 10 }).contract.payments).toEqual([["120"]]);
});

test.for(realistic)(
  "$id: 50s are nearly as good as cents, with no token payments and no claim of a proof",
  ({ instance }) => {
    const [cents, fifties] = [0.01, 50].map((unit) => robustContract(instance, { unit }));
    expect(fifties.risk.mean).toBeGreaterThan(0.99 * cents.risk.mean);
    expect(fifties.risk.mean).toBeGreaterThan(1.05 * fifties.benchmarks.asStated.risk.mean);
    expect(
      cents.contract.payments
        .flat()
        .map((x) => F(x).valueOf())
        .filter((x) => x > 0 && x < 50),
    ).toEqual([]);
    expect(JSON.stringify(cents)).not.toMatch(/proven|guarantee/i);
  },
);

test("its risk is that of a stress test with the same seed, and equal requests get equal answers", () => {
  const { instance } = examples[0];
  const result = robustContract(instance, { seed: 9, shape: "excess" });
  expect(stress({ ...instance, contract: result.contract }, { seed: 9 }).risk).toEqual(result.risk);
  expect(robustContract(instance, { seed: 9, shape: "excess" })).toEqual(result);
});

test("it says so when the current contract, of another shape, does better", () => {
  const { instance } = examples[2];
  const { contract } = robustContract(instance);
  expect(robustContract({ ...instance, contract }, { shape: "flat" }).warnings).toEqual([
    expect.stringContaining("current contract has a higher"),
  ]);
});

test("a large instance gets a rougher search, says so, and reports its progress", () => {
  const [instance, reports] = [families.generic(100, 10), []];
  const result = robustContract(
    instance,
    {},
    { limits: { work: 700 }, onProgress: ({ fraction }) => reports.push(fraction) },
  );
  expect(result.warnings[0]).toContain("rougher");
  expect(result.risk.mean).toBeGreaterThan(result.benchmarks.asStated.risk.mean);
  expect([reports.length > 2, reports]).toEqual([true, reports.toSorted((x, y) => x - y)]);
});

test.for(realistic)("$id: a comparison shows each shape both ways, on the same scenarios", ({ instance }) => {
  const { rows } = compare(instance, { uncertainty: "10%", unit: 50 });
  const riskOf = (contract) => stress({ ...instance, contract }).risk;
  for (const { shape, contract, risk, robust } of rows) {
    expect([risk, robust === undefined]).toEqual([riskOf(contract), ["none", "current"].includes(shape)]);
    if (!robust) continue;
    expect([robust.risk, robust.contract.type]).toEqual([riskOf(robust.contract), contract.type]);
    expect(robust.principalUtility).toEqual(evaluate({ ...instance, contract: robust.contract }).principalUtility);
    expect([isNoWorse(robust.risk, risk), isNoWorse(rows.at(-1).robust.risk, robust.risk)]).toEqual([true, true]);
  }
});
