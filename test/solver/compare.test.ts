import * as fc from "fast-check";
import { expect, test } from "vitest";
import { compare, evaluate, examples, optimalFee } from "../../solver/src/index.ts";
import { backwardInduction } from "../reference/backward-induction.ts";
import { fullTable } from "../reference/full-table.ts";
import { boxesOf, F } from "../reference/model.ts";
import { withFee } from "../support/arbitraries.ts";
import { families, graded, sources } from "../support/families.ts";
import { part, vectors } from "../support/helpers.ts";

const byShape = ({ rows }) => Object.fromEntries(rows.map((row) => [row.shape, row]));

test("each row earns what it says, loses what it says to the optimum, and is the fee of its own route", async () => {
  await fc.assert(
    fc.property(withFee(), ({ boxes, contract }) => {
      const { rows, omitted } = compare({ boxes, contract }, { tiers: [4], unit: 1, step: 0.25 });
      expect([rows.map(({ shape }) => shape).join(" "), omitted]).toEqual([
        "none current flat commission excess tiered outcome general",
        [],
      ]);
      const optimum = fullTable(boxesOf({ boxes }));
      for (const row of rows) {
        const { agent, principal } = backwardInduction(boxesOf({ boxes, contract: row.contract }));
        expect([row.principalUtility, row.agentUtility, row.loss].map(({ exact }) => exact)).toEqual(
          [principal, agent, optimum.sub(principal)].map((amount) => amount.toFraction()),
        );
        if (!row.optimality) continue;
        const hostile = backwardInduction(boxesOf({ boxes, contract: row.payable.contract }), -1).principal;
        expect([row.optimality.proven, row.payable.guaranteedUtility.exact]).toEqual([true, hostile.toFraction()]);
      }
      expect(rows[4].contract).toEqual(optimalFee({ boxes }, { shape: "excess" }).contract);
    }),
    part(1 / 8),
  );
});

test("on the values of the hiring example, a commission keeps 75%, a flat fee 85% and a share above a threshold 95%", () => {
  const rows = byShape(compare({ boxes: vectors("robust").find(({ name }) => name === "hiring").boxes }));
  expect([rows.commission, rows.flat, rows.excess].map(({ partKept }) => Math.round(100 * partKept))).toEqual([
    75, 85, 95,
  ]);
});

test("four sources of 400 copies are compared under uncertainty within the API's budget, with no warning", () => {
  const settings = { limits: { work: 5000, memory: 26e6 } };
  const { rows, warnings } = compare(sources(400), { picks: 3, uncertainty: "10%" }, settings);
  expect(warnings).toEqual([]);
  expect(rows.map(({ optimality }) => optimality?.proven).slice(2)).toEqual([true, true, true, true, true]);
  expect(rows.at(-1).description).not.toMatch(/\d payments/);
});

test("every example is proven in every shape, and a percentage of the price makes the buyer worse off than no fee", () => {
  for (const { instance } of examples)
    expect(compare(instance).rows.filter(({ optimality }) => optimality?.proven === false)).toEqual([]);
  const { none, current, commission } = byShape(compare(examples[1].instance, { contract: "tiered:1%" }));
  expect([F(current.principalUtility.exact).lt(none.principalUtility.exact), commission.description]).toEqual([
    true,
    "Nothing",
  ]);
});

test("shapes that do not apply are named, with what to do", () => {
  expect(compare(families.generic(2, 2)).omitted).toEqual([
    {
      shape: "tiered",
      code: "tiers-missing",
      pointer: "",
      parameter: "tiers",
      reason: expect.stringContaining("5000,10000"),
    },
    {
      shape: "outcome",
      code: "unnamed-prize",
      pointer: "/boxes/0/prizes/0/name",
      reason: expect.stringContaining("Name every prize"),
    },
  ]);
});

test("cut off, rows still earn what they say, and keep their order and their bounds", () => {
  const instance = graded(30, 4);
  const result = compare(instance, { tiers: [4000, 8000] }, { limits: { work: 60 } });
  const rows = byShape(result);
  const utility = (shape) => F(rows[shape].principalUtility.exact);
  expect(result.warnings).toEqual([expect.stringContaining("budget")]);
  for (const [outer, inner] of [
    ["excess", "commission"],
    ["tiered", "commission"],
  ])
    expect(utility(outer).gte(utility(inner))).toBe(true);
  for (const { shape, contract, principalUtility, optimality } of result.rows.slice(1)) {
    expect(evaluate({ ...instance, contract }).principalUtility).toEqual(principalUtility);
    expect([
      utility(shape).lte(utility("general")),
      F(optimality.upperBound.exact).lte(rows.general.optimality.upperBound.exact),
    ]).toEqual([true, true]);
  }
});

test("a bound of thousands of digits is rounded up, and stays above what its fee earns", () => {
  const funnel = "Source,Candidates,Hires,Spend,Salary\nReferrals,1600,89,240000,90000\nAgency,3201,72,416000,95000";
  const reading = { layout: "funnel", columns: "feeBase:Salary", successValue: "60%", copies: "grouped" };
  const open = compare(funnel, { ...reading, effort: 0 }).rows.filter(({ optimality }) => optimality?.proven === false);
  const fraction = ({ exact }) => [...exact.split("/"), "1"].map(BigInt);
  for (const { principalUtility, optimality } of open) {
    const [[n, d], [above, below]] = [principalUtility, optimality.upperBound].map(fraction);
    expect(above * d).toBeGreaterThan(n * below);
  }
  expect(open.filter(({ optimality }) => optimality.upperBound.exact.length < 70)).not.toEqual([]);
});
