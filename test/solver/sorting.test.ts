import * as fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { spent } from "../../solver/src/base/budget.ts";
import { examples } from "../../solver/src/index.ts";
import { mergeSort } from "../../solver/src/numbers/merge-sort.ts";
import { operations } from "../../solver/src/operations/index.ts";
import { families } from "../support/families.ts";

test("the merge sort orders as the built-in one does, equal items included", async () => {
  await fc.assert(
    fc.property(fc.array(fc.nat(20), { maxLength: 100, size: "max" }), (keys) => {
      const order = (i, k) => keys[i] - keys[k];
      expect(mergeSort([...keys.keys()], order)).toEqual([...keys.keys()].sort(order));
    }),
  );
});

test("no work is counted inside a built-in sort, whose number of comparisons varies", () => {
  const [callers, originals] = [new Set(), { sort: Array.prototype.sort, toSorted: Array.prototype.toSorted }];
  onTestFinished(() => void Object.assign(Array.prototype, originals));
  for (const [name, original] of Object.entries(originals)) {
    Array.prototype[name] = function (order) {
      const before = spent();
      const sorted = original.call(this, order);
      if (spent() !== before) callers.add(new Error().stack.split("\n")[2]);
      return sorted;
    };
  }
  const wanted = { shape: "excess", unit: 1, curve: true, runs: 50, scenarios: 30, uncertainty: 0.1, effort: 0.02 };
  for (const instance of [...examples.map(({ instance }) => instance), families.ties(12, 4), families.generic(12, 4)]) {
    for (const { run, options, readsRecord } of operations) {
      const given = Object.fromEntries(Object.entries(wanted).filter(([name]) => name in options.shape));
      run(instance, readsRecord ? { contract: "linear:100%" } : given, {});
    }
  }
  expect([...callers]).toEqual([]);
});
