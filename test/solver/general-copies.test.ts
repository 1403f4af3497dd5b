// The best contract with any payments for sources with many copies.
import { expect, test } from "vitest";
import { spent, UNITS_PER_MS } from "../../solver/src/base/budget.ts";
import { evaluate, optimalContract } from "../../solver/src/index.ts";
import { boxesOf, F } from "../reference/model.ts";
import { families, sources } from "../support/families.ts";
import { box } from "../support/helpers.ts";

const withCount = ({ boxes }, count) => ({ boxes: boxes.map((each) => ({ ...each, count })) });
const writtenOut = ({ boxes }) => ({
  boxes: boxes.flatMap(({ count, ...rest }) => Array.from({ length: count }, () => structuredClone(rest))),
});

test.for([
  [{}],
  [{ picks: 3 }],
  [{ picks: 3, agentMinimum: "current" }],
  [{ picks: 3, maximum: 15_000 }],
  [{ picks: 3, agentMinimum: "current", maximum: 25_000 }],
])("1,600 copies take little of the effort, and the contracts hold when posted back: %j", ([options]) => {
  const instance = sources(400, 2, 8000);
  const before = spent();
  const result = optimalContract(instance, { ...options, unit: 1 }, { limits: { work: 1200 } });
  expect((spent() - before) / UNITS_PER_MS).toBeLessThan(500);
  expect(result.notices).toEqual([]);
  expect(result.principalUtility.value).toBeGreaterThan(result.benchmarks.current.value);
  expect(result.principalUtility.value).toBeLessThanOrEqual(result.optimality.upperBound.value);
  expect(result.payable.guaranteedUtility.value).toBeGreaterThan(0.98 * result.principalUtility.value);

  const { picks, maximum = Number.POSITIVE_INFINITY } = options;
  for (const [contract, ties, utility] of [
    [result.contract, "principal", result.principalUtility],
    [result.payable.contract, "adversarial", result.payable.guaranteedUtility],
  ]) {
    const again = evaluate({ ...instance, contract }, { picks, ties, agentMinimum: result.agentMinimum?.exact ?? 0 });
    expect([again.principalUtility, again.accepted]).toEqual([utility, true]);
    const rows = [...new Set(contract.payments.map(String))].map((row) => row.split(",").map(F));
    expect(rows.length).toBeLessThanOrEqual(13);
    expect(rows.flat().every((payment) => payment.floor().valueOf() <= maximum)).toBe(true);
    if (!options.maximum) expect(rows.every((row) => row[3].equals(0))).toBe(true);
  }
});

test("the groups find the two phases of identical boxes, whose optimum the paper's method gives", () => {
  // The paper's Example 14, with 300 boxes.
  const instance = { boxes: [{ ...box("1/300", ["1/300", 0, 3], ["1/300", 2, 0], ["298/300", 0, 0]), count: 300 }] };
  const [known, found] = ["iid", "general"].map((method) => optimalContract(instance, { method, effort: 0.05 }));
  expect(new Set(known.contract.payments.map(String)).size).toBe(2);
  expect(found.principalUtility.value / known.principalUtility.value).toBeCloseTo(1, 6);
  expect(found.optimality.upperBound.value).toBeGreaterThanOrEqual(known.principalUtility.value);
});

test("the groups do as well as the search by copy does for two dozen, where more copies hardly matter", () => {
  for (const seed of [1, 2, 6]) {
    const instance = families.generic(3, 3, seed);
    const few = optimalContract(withCount(instance, 24), { effort: 0.1 });
    const many = optimalContract(withCount(instance, 400));
    expect(many.principalUtility.value / few.principalUtility.value).toBeCloseTo(1, 2);
  }
});

test("binary sources give what the general method proves for their copies written out", () => {
  for (let seed = 1; seed <= 30; seed++) {
    const instance = withCount(families.binary(3, 2, seed), 1 + (seed % 4));
    const { principalUtility, optimality, contract } = optimalContract(instance, { method: "binary" });
    const general = optimalContract(writtenOut(instance), { method: "general" });
    expect([optimality.proven, general.optimality.proven]).toEqual([true, true]);
    expect(principalUtility).toEqual(general.principalUtility);
    expect(boxesOf({ ...instance, contract }).every(({ prizes }) => prizes.every(({ t, b }) => t.lte(b)))).toBe(true);
  }
});
