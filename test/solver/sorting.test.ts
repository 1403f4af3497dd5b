import { expect, onTestFinished, test } from "vitest";
import { remaining, spent } from "../../solver/src/base/budget.ts";
import { examples } from "../../solver/src/index.ts";
import { compare, whole } from "../../solver/src/numbers/rational.ts";
import { sortBy } from "../../solver/src/numbers/sort.ts";
import { operations } from "../../solver/src/operations/index.ts";
import { families } from "../support/families.ts";

test("a sort is charged about a comparison for each item and halving, and one pass if there is nothing to do", () => {
  const rising = Array.from({ length: 1024 }, (_, k) => whole(BigInt(k)));
  const workOf = (task) => {
    const before = spent();
    task();
    return spent() - before;
  };
  const one = workOf(() => compare(rising[0], rising[1]));
  const shuffled = rising.map((_, k) => rising[(k * 389) % 1024]);
  expect(workOf(() => sortBy(shuffled, compare))).toBe(1023 * 10 * one);
  expect(shuffled).toEqual(rising);
  expect(workOf(() => sortBy(shuffled, compare))).toBe(1023 * one);
});

test("no work is counted inside a built-in sort, whose number of comparisons varies", () => {
  const [callers, originals] = [new Set(), { sort: Array.prototype.sort, toSorted: Array.prototype.toSorted }];
  onTestFinished(() => void Object.assign(Array.prototype, originals));
  for (const [name, original] of Object.entries(originals)) {
    Array.prototype[name] = function (order) {
      const before = spent();
      const sorted = original.call(this, order);
      const isCounted = Number.isFinite(remaining());
      if (isCounted && spent() !== before) callers.add(new Error().stack.split("\n")[2]);
      return sorted;
    };
  }
  const wanted = { shape: "excess", unit: 1, curve: true, runs: 50, scenarios: 30, uncertainty: 0.1, effort: 0.02 };
  for (const instance of [...examples.map(({ instance }) => instance), families.ties(12, 4), families.generic(12, 4)]) {
    for (const { run, options, readsRecord } of operations) {
      const given = Object.fromEntries(Object.entries(wanted).filter(([name]) => name in options.shape));
      run(instance, readsRecord ? { contract: "linear:100%" } : given, { work: 1e6 });
    }
  }
  expect([...callers]).toEqual([]);
});
