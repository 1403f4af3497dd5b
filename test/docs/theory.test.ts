// What the pages on linear contracts and on payments above value claim, by the reference methods.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { allExamples } from "../../solver/src/examples/index.ts";
import { optimalContract } from "../../solver/src/index.ts";
import { boxesOf, F, larger } from "../reference/model.ts";
import { paretoTable } from "../reference/pareto-table.ts";
import { instances } from "../support/arbitraries.ts";
import { outcomeOf } from "../support/deals.ts";
import { box, part } from "../support/helpers.ts";

test.for([
  [3, "2.97"],
  [6, "5.94"],
  [12, "11.88"],
])("with %i prizes, a share of two free boxes loses a factor of %s", ([m, ratio]) => {
  const A = 100n ** BigInt(m + 1);
  const gains = Array.from({ length: m }, (_, k) => 100n ** BigInt(k));
  const total = gains.reduce((x, y) => x + y);
  const prizes = gains.map((gain) => [`${gains.at(-1) / gain}/${total}`, 0, `${A + gain}`]);
  const instance = { boxes: [box(0, [1, `${A}`, 0]), box(0, ...prizes)] };
  const kept = (contract) => outcomeOf(instance, contract).principal;
  // The agent's choice changes only where a share of some prize reaches A.
  const linear = gains.map((gain) => kept({ type: "linear", share: `${A}/${A + gain}` })).reduce(larger);
  const best = kept({ type: "general", payments: [[0], gains.map(() => `${A}`)] });
  expect(best.div(linear).valueOf().toFixed(2)).toBe(ratio);

  const shown = m === 3 ? allExamples.find(({ id }) => id === "two-free-boxes").instance : instance;
  const { principalUtility, benchmarks } = optimalContract(shown);
  expect([principalUtility.exact, benchmarks.linear.exact]).toEqual([best.toFraction(), linear.toFraction()]);
});

test("with any picks, a contract that pays no prize above its value earns as much as any other", async () => {
  await fc.assert(
    fc.property(instances(3, 3), fc.constantFrom(1, 2, 3), ({ boxes }, picks) => {
      const { contract } = optimalContract({ boxes, picks });
      const overpaid = boxes.flatMap(({ prizes }, i) =>
        prizes.filter(({ principalValue }, j) => F(contract.payments[i][j]).gt(principalValue)),
      );
      expect(overpaid).toEqual([]);
      const { principal } = outcomeOf({ boxes, picks }, contract);
      expect(principal.toFraction()).toBe(paretoTable(boxesOf({ boxes }), { picks }).toFraction());
    }),
    part(0.5),
  );
});
