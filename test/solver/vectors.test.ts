import { describe, expect, test } from "vitest";
import { evaluate, optimalContract, optimalLinearContract } from "../../solver/src/index.ts";
import { boxesOf } from "../reference/model.ts";
import { vectors } from "../support/helpers.ts";

function expectSound(boxes, result) {
  expect(result.optimality.proven).toBe(true);
  expect(result.optimality.upperBound).toEqual(result.principalUtility);
  const again = evaluate({ boxes, contract: result.contract });
  expect([again.principalUtility, again.agentUtility]).toEqual([result.principalUtility, result.agentUtility]);
  for (const { t, b } of boxesOf({ boxes, contract: result.contract }).flatMap((box) => box.prizes)) {
    expect(t.gte(0) && t.lte(b)).toBe(true);
  }
}

describe("evaluate.json", () => {
  test.for(vectors("evaluate"))("$name", ({ boxes, contract, agentUtility, principalUtility, adversarialUtility }) => {
    const utilities = (ties) => {
      const result = evaluate({ boxes, contract }, { ties });
      return [result.agentUtility.exact, result.principalUtility.exact];
    };
    expect(utilities("principal")).toEqual([agentUtility, principalUtility]);
    expect(utilities("adversarial")).toEqual([agentUtility, adversarialUtility]);
  });
});

describe("linear.json", () => {
  test.for(vectors("linear"))("$name", ({ boxes, share, principalUtility }) => {
    const result = optimalLinearContract({ boxes });
    expect([result.contract.share, result.principalUtility.exact]).toEqual([share, principalUtility]);
    expectSound(boxes, result);
  });
});

describe("special.json", () => {
  test.for(vectors("special"))("$name", ({ name, boxes, principalUtility }) => {
    expect(optimalContract({ boxes }).optimality.method).not.toBe("general");
    const ownMethod = /^(no-agent-value|binary|iid)/.exec(name)?.[0] ?? "auto";
    for (const method of new Set(["auto", ownMethod, "general"])) {
      const result = optimalContract({ boxes }, { method });
      expect(result.principalUtility.exact).toBe(principalUtility);
      expectSound(boxes, result);
    }
  });
});

describe("general.json", () => {
  test.for(vectors("general"))("$name", ({ boxes, principalUtility, approximateUtility }) => {
    const result = optimalContract({ boxes }, { method: "general" });
    expectSound(boxes, result);
    if (principalUtility) return expect(result.principalUtility.exact).toBe(principalUtility);
    expect(result.principalUtility.value / approximateUtility).toBeCloseTo(1, 9);
  });
});
