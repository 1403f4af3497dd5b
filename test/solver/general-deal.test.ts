// The best contract with any payments under a minimum, under a maximum, and with several picks.
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compare, evaluate, examples, optimalContract } from "../../solver/src/index.ts";
import { boxesOf, F } from "../reference/model.ts";
import { paretoTable } from "../reference/pareto-table.ts";
import { optimumByLinearPrograms } from "../reference/policy-lp.ts";
import { classes, instances, withContract } from "../support/arbitraries.ts";
import { deals, expectToMeet, outcomeOf, quarters, unlessRefused } from "../support/deals.ts";
import { families } from "../support/families.ts";
import { box, part, refusal, vectors } from "../support/helpers.ts";

const cases = ["minimum", "picks"].flatMap((kind) =>
  vectors(kind)
    .filter(({ name }) => name.startsWith("general"))
    .map((vector) => ({ ...vector, kind, instance: { boxes: vector.boxes, picks: vector.options.picks ?? 1 } })),
);
const withPicks = (given) => fc.tuple(given, fc.constantFrom(1, 1, 2, 3)).map(([rest, picks]) => ({ ...rest, picks }));
const small = withPicks(fc.oneof(instances(3, 2), instances(2, 3)));
const designed = (instance, options) => unlessRefused(() => optimalContract(instance, options));

describe("the vectors", () => {
  test.for(cases)("$kind.json, $name", ({ instance, options, principalUtility }) => {
    const { contract, optimality } = optimalContract(instance, options);
    expect([optimality.proven, optimality.upperBound.exact]).toEqual([true, principalUtility]);
    expect(outcomeOf(instance, contract).principal.toFraction()).toBe(principalUtility);
    expectToMeet(instance, contract, options);
  });
});

test("under a minimum or a maximum the optimum is that of the table of all rankings", async () => {
  const deal = fc.oneof(fc.record({ agentMinimum: quarters(0, 40) }), fc.record({ maximum: quarters(1, 16) }));
  await fc.assert(
    fc.property(small, deal, (instance, deal) => {
      const optimum = paretoTable(boxesOf(instance), { picks: instance.picks, ...deal });
      const result = designed(instance, deal);
      expect([result?.optimality.proven, result?.principalUtility.exact]).toEqual(
        optimum.lt(0) ? [undefined, undefined] : [true, optimum.toFraction()],
      );
    }),
    part(0.4),
  );
});

test("under both, the contract reaches what one linear program per policy does", () => {
  let unproven = 0;
  for (let seed = 1; seed <= 9; seed++) {
    const instance = families[["generic", "no-agent-value", "opposed"][seed % 3]](2, 2, seed);
    const { agentUtility, principalUtility } = optimalContract(instance);
    const agentMinimum = Math.ceil(agentUtility.value + principalUtility.value / 10);
    const paid = boxesOf({ ...instance, contract: optimalContract(instance, { agentMinimum }).contract });
    const maximum = Math.ceil(0.8 * Math.max(...paid.flatMap(({ prizes }) => prizes.map(({ t }) => t.valueOf()))));
    const optimum = optimumByLinearPrograms(boxesOf(instance), { agentMinimum, maximum });
    const result = designed(instance, { agentMinimum, maximum });
    expect(result?.principalUtility.value ?? -1).toBeCloseTo(optimum < 0 ? -1 : optimum, 4);
    if (result?.optimality.proven === false) unproven++;
  }
  expect(unproven).toBeGreaterThan(0);
});

test("under a maximum it can pay to reward a failure", () => {
  // Covering the cost of 100 takes 200 for a success, or 150 for it and 50 for a failure.
  const lead = { boxes: [box(100, [0.5, 0, 1000], [0.5, 0, 0])] };
  const { contract, principalUtility, optimality } = optimalContract(lead, { maximum: 150 });
  expect([contract.payments, principalUtility.exact, optimality.proven]).toEqual([[["150", "50"]], "400", true]);
  expect(optimalContract(lead, { maximum: 99 })).toMatchObject({
    contract: { payments: [["0", "0"]] },
    optimality: { proven: true },
  });
});

test("under a deal, two equal prizes can deserve different payments", () => {
  const tempting = box(0, [0.5, 10, 0], [0.5, 0, 0]);
  const keeps = (other) => optimalContract({ boxes: [tempting, other] }, { agentMinimum: 7 }).principalUtility.exact;
  // Lifting a sure prize of 15 to 10 leaves her 5, and leaving it low 12.5 - 7. Lifting one half leaves 13.75 - 7.5.
  expect([keeps(box(0, [1, 0, 15])), keeps(box(0, [0.5, 0, 15], [0.5, 0, 15]))]).toEqual(["11/2", "25/4"]);
});

test("a deal that the free optimum is within changes nothing", async () => {
  await fc.assert(
    fc.property(withPicks(instances()), (instance) => {
      const free = optimalContract(instance);
      const payments = free.contract.payments.flat().map(F);
      const maximum = payments.reduce((most, payment) => (payment.gt(most) ? payment : most), F("1/100")).toFraction();
      const { contract, optimality } = optimalContract(instance, { agentMinimum: free.agentUtility.exact, maximum });
      expect([contract, optimality]).toEqual([free.contract, free.optimality]);
    }),
    part(0.3),
  );
  const large = families.generic(30, 20);
  const free = optimalContract(large, { effort: 0.05 });
  expect(free.optimality.proven).toBe(false);
  expect(optimalContract(large, { effort: 0.05, agentMinimum: 1 }).contract).toEqual(free.contract);
});

test("raising the minimum or lowering the maximum never helps her", async () => {
  await fc.assert(
    fc.property(small, deals, quarters(1, 8), (instance, deal, more) => {
      const { agentMinimum, maximum = 6 } = deal;
      const raised = F(agentMinimum).add(more).toFraction();
      const lowered = F(maximum).div(F(more).add(1)).toFraction();
      const keeps = (options) => F(designed(instance, options)?.principalUtility.exact ?? -1);
      expect(keeps({ agentMinimum: raised }).lte(keeps({ agentMinimum }))).toBe(true);
      expect(keeps({ maximum: lowered }).lte(keeps({ maximum }))).toBe(true);
      // Under both the answer need not be the optimum, so a harder deal is held to the easier one's bound.
      const bound = designed(instance, { agentMinimum, maximum })?.optimality.upperBound.exact;
      if (bound) expect(keeps({ agentMinimum: raised, maximum: lowered }).lte(bound)).toBe(true);
    }),
    part(0.25),
  );
});

test("every contract, exact or rounded, is within the deal as written, and earns what is shown", async () => {
  let rounded = 0;
  await fc.assert(
    fc.property(withPicks(instances()), deals, fc.constantFrom("0.01", "1/3", "2"), (instance, deal, unit) => {
      const result = designed(instance, { ...deal, unit, effort: 0.02 });
      if (!result) return;
      expectToMeet(instance, result.contract, deal);
      expect(outcomeOf(instance, result.contract).principal.toFraction()).toBe(result.principalUtility.exact);
      expect(result.notices.some(({ code }) => code === "no-payable-contract")).toBe(!result.payable);
      if (!result.payable) return;
      rounded++;
      expectToMeet(instance, result.payable.contract, deal);
      const { principal, payments } = outcomeOf(instance, result.payable.contract, -1);
      expect(principal.toFraction()).toBe(result.payable.guaranteedUtility.exact);
      expect(payments.filter((payment) => payment.div(unit).d !== 1n)).toEqual([]);
    }),
    part(0.5),
  );
  expect(rounded).toBeGreaterThan(part(1 / 6).numRuns);
});

test("cents keep 99 percent of the optimum under a deal", () => {
  for (let seed = 1; seed <= 12; seed++) {
    const instance = families.cents(4, 3, seed);
    const { agentUtility, principalUtility } = optimalContract(instance);
    for (const deal of [
      { agentMinimum: Math.round(agentUtility.value + principalUtility.value / 4) },
      { maximum: 150 },
    ]) {
      const { payable, principalUtility } = optimalContract(instance, { ...deal, unit: 0.01 });
      expect(payable.guaranteedUtility.value).toBeGreaterThanOrEqual(0.99 * principalUtility.value);
    }
  }
});

test("a search that is cut off is within the deal, and brackets the optimum", () => {
  let cutOff = 0;
  for (const { instance, options, principalUtility: optimum } of cases) {
    for (const effort of [0, 1e-4, 2e-4, 4e-4]) {
      const { contract, optimality, principalUtility } = optimalContract(instance, { ...options, effort });
      const [utility, bound] = [F(principalUtility.exact), F(optimality.upperBound.exact)];
      expect([utility.lte(optimum), bound.gte(optimum), optimality.proven]).toEqual([
        true,
        true,
        utility.equals(bound),
      ]);
      expectToMeet(instance, contract, options);
      if (!optimality.proven) cutOff++;
    }
  }
  expect(cutOff).toBeGreaterThan(20);
});

test("with no effort at all it is no worse than a current contract that is within the deal", async () => {
  await fc.assert(
    fc.property(withPicks(withContract()), fc.boolean(), (instance, isCapped) => {
      const { principal, payments } = outcomeOf(instance, instance.contract);
      const highest = payments.reduce((most, payment) => (payment.gt(most) ? payment : most), F("1/2")).toFraction();
      const result = designed(instance, { agentMinimum: "current", effort: 0, ...(isCapped && { maximum: highest }) });
      if (principal.gte(0)) expect(principal.lte(result.principalUtility.exact)).toBe(true);
    }),
    part(0.5),
  );
});

test("with no agent value she keeps the first best less the minimum, with any picks", async () => {
  await fc.assert(
    fc.property(withPicks(classes["no-agent-value"](5)), fc.nat(10), (instance, tenths) => {
      const firstBest = outcomeOf(instance, { share: 1 }).agent;
      const agentMinimum = firstBest.mul(tenths).div(10);
      const { contract, optimality } = optimalContract(instance, {
        agentMinimum: agentMinimum.toFraction(),
        effort: 0,
      });
      const { agent, principal } = outcomeOf(instance, contract);
      expect([optimality.method, optimality.proven]).toEqual(["no-agent-value", true]);
      expect([agent, principal]).toEqual([agentMinimum, firstBest.sub(agentMinimum)]);
    }),
    part(0.3),
  );
});

test("a minimum that takes a long fraction is met exactly, or just exceeded if that would not read back", () => {
  const instance = families["no-agent-value"](120, 4);
  const [exact, rounded] = [10_000, 100].map((digits) => {
    const { contract, optimality } = optimalContract(instance, { agentMinimum: 500 }, { limits: { digits } });
    return { optimality, ...evaluate({ ...instance, contract }, {}, { limits: { digits } }) };
  });
  expect([exact.optimality.proven, exact.agentUtility.exact]).toEqual([true, "500"]);
  expect([rounded.optimality.proven, F(rounded.agentUtility.exact).gt(500)]).toEqual([false, true]);
  expect(rounded.optimality.gap).toBeLessThan(1e-10);
});

test("a current contract that is exactly the best is not given up for one that had to be rounded", () => {
  // With so high a share the agent searches as she would, and no contract leaves her more beside what it gets.
  const boxes = [{ ...box(0, ["1/101", 0, 10], ["100/101", 0, 0]), count: 90 }, box(1, [1, 0, 7])];
  const instance = { boxes, picks: 2, contract: { type: "linear", share: "99%" } };
  const today = evaluate(instance).principalUtility;
  const options = { agentMinimum: "current", effort: 0 };
  const { principalUtility } = optimalContract(instance, options, { limits: { digits: 30 } });
  expect(F(principalUtility.exact).gte(today.exact)).toBe(true);
});

test.for(["binary", "iid"])("%s is not used for several picks, and forcing it is an error", (method) => {
  const instance = { ...families[method](3, 2), picks: 2 };
  const { optimality, principalUtility } = optimalContract(instance);
  expect([optimality.method, principalUtility.exact]).toEqual([
    "general",
    paretoTable(boxesOf(instance), instance).toFraction(),
  ]);
  expect(refusal(() => optimalContract(instance, { method })).issues).toMatchObject([
    { code: "method-does-not-apply", detail: expect.stringContaining("one pick") },
  ]);
});

test.for(examples)("a binding minimum is proven on $id", ({ instance }) => {
  const { agentUtility, principalUtility, benchmarks } = optimalContract(instance);
  // The hard minimums are near the surplus that the free optimum wastes.
  const wasted = benchmarks.firstBest.value - agentUtility.value - principalUtility.value;
  for (const more of [1.2 * wasted + principalUtility.value / 100, principalUtility.value / 2]) {
    const agentMinimum = (agentUtility.value + more).toPrecision(6);
    expect(optimalContract(instance, { agentMinimum })).toMatchObject({ accepted: true, optimality: { proven: true } });
  }
});

test("in a comparison no fee beats the contract with any payments, even with no effort", async () => {
  await fc.assert(
    fc.property(withPicks(instances()), deals, (instance, deal) => {
      const rows = compare(instance, { ...deal, effort: 0 }).rows.filter(({ optimality }) => optimality);
      if (rows.length > 0) expect(rows.at(-1).shape).toBe("general");
      for (const row of rows) expect(F(row.principalUtility.exact).lte(rows.at(-1).principalUtility.exact)).toBe(true);
    }),
    part(0.15),
  );
});
