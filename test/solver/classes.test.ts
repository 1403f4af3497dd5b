import * as fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, optimalContract } from "../../solver/src/index.ts";
import { fullTable } from "../reference/full-table.ts";
import { boxesOf } from "../reference/model.ts";
import { classes } from "../support/arbitraries.ts";
import { families, randomFrom } from "../support/families.ts";
import { box, refusal } from "../support/helpers.ts";

const methods = Object.keys(classes);

test.for(methods)("%s finds the optimum of the full table", async (method) => {
  await fc.assert(
    fc.property(classes[method](2), (instance) => {
      expect(optimalContract(instance, { method }).principalUtility.exact).toBe(
        fullTable(boxesOf(instance)).toFraction(),
      );
    }),
  );
});

test.for(methods)("%s and the general method agree", async (method) => {
  await fc.assert(
    fc.property(classes[method](10), (instance) => {
      const general = optimalContract(instance, { method: "general" });
      expect(general.optimality.proven).toBe(true);
      expect(optimalContract(instance, { method }).principalUtility).toEqual(general.principalUtility);
    }),
  );
});

test.for(methods)("%s is recognised and solved at 1,000 boxes within a request's budget", (method) => {
  const instance = families[method](1000, 10);
  const result = optimalContract(instance, {}, { limits: { work: 5000 } });
  expect(result.optimality).toMatchObject({ method, proven: true });
  expect(evaluate({ ...instance, contract: result.contract }).principalUtility).toEqual(result.principalUtility);
});

test("a class is recognised through reordered, split and impossible prizes and a hopeless box", () => {
  const hopeless = box(99, [0.5, 1, 2], [0.5, 3, 4]);
  const methodOf = (...boxes) => optimalContract({ boxes: [...boxes, hopeless] }).optimality.method;
  expect(methodOf(box(1, [0.5, 0, 9], [0.5, 0, 4], [0, 7, 7]))).toBe("no-agent-value");
  expect(methodOf(box(1, [0.25, 2, 9], [0.5, 0, 0], [0.25, 2, 9]), box(1, [1, 3, 1], [0, 5, 5]))).toBe("binary");
  expect(methodOf(box(1, [0.5, 0, 9], [0.5, 4, 0]), box(1, [0.25, 4, 0], [0.5, 0, 9], ["1/4", 4, 0]))).toBe("iid");
});

test.for([
  [
    "no-agent-value",
    [box(1, [1, 0, 9]), { name: "Fond", ...box(1, [1, 2, 9]) }],
    'box 2 ("Fond") has a prize whose agentValue is not 0',
  ],
  ["binary", [box(1, [0.5, 1, 9], [0.5, 1, 0])], "box 1 has more than one prize that is worth something"],
  ["iid", [box(1, [1, 1, 9]), box(2, [1, 1, 9])], "box 2 differs from box 1"],
  ["iid", [box(1, [0.5, 1, 9], [0.5, 1, 8])], "more than one prize of value to the principal"],
])("forcing %s outside its class names the condition", ([method, boxes, condition]) => {
  expect(refusal(() => optimalContract({ boxes }, { method })).message).toContain(condition);
});

test("identical boxes with many prizes agree with the general method, and fit a request's budget", () => {
  let twoPhases = 0;
  for (let seed = 1; seed <= 150; seed++) {
    const random = randomFrom(seed);
    const others = Array.from({ length: 19 }, () => ["1/22", random(0, 1000), 0]);
    const instance = { boxes: [{ ...box(random(10, 80), ["3/22", 0, random(700, 3000)], ...others), count: 3 }] };
    const result = optimalContract(instance, { method: "iid" });
    expect(result.principalUtility).toEqual(optimalContract(instance, { method: "general" }).optimality.upperBound);
    if (new Set(result.contract.payments.map(String)).size > 1) twoPhases++;
  }
  expect(twoPhases).toBeGreaterThan(0);
  expect(optimalContract(families.iid(2, 10_000), {}, { limits: { work: 5000 } }).optimality.method).toBe("iid");
});
