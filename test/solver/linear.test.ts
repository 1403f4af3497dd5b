import * as fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, optimalLinearContract } from "../../solver/src/index.ts";
import { backwardInduction } from "../reference/backward-induction.ts";
import { criticalShares } from "../reference/critical-shares.ts";
import { boxesOf, F } from "../reference/model.ts";
import { instances } from "../support/arbitraries.ts";
import { families } from "../support/families.ts";

const utilityAt = ({ boxes }, share, favour = 1) =>
  backwardInduction(boxesOf({ boxes, contract: { share: share.toFraction() } }), favour).principal;
const firstBestOf = (entries) =>
  entries.reduce((best, entry) => (entry[1].gt(best[1]) ? entry : best)).map((x) => x.toFraction());

test("the commission is the smallest of the best critical shares, and the curve holds at and between them", async () => {
  await fc.assert(
    fc.property(instances(3), (instance) => {
      const result = optimalLinearContract(instance, { curve: true });
      const critical = criticalShares(boxesOf(instance));
      const shares = critical.flatMap((share, k) => (k === 0 ? [share] : [share.add(critical[k - 1]).div(2), share]));
      const utilities = shares.map((share) => [share, utilityAt(instance, share)]);
      expect([result.contract.share, result.principalUtility.exact]).toEqual(firstBestOf(utilities));
      for (const [share, utility] of utilities) {
        const piece = result.curve.findLast((piece) => share.gte(piece.share.exact));
        expect(F(1).sub(share).mul(piece.expectedValue.exact).toFraction()).toBe(utility.toFraction());
        if (share.equals(piece.share.exact)) expect(piece.principalUtility.exact).toBe(utility.toFraction());
      }
      expect(new Set(result.curve.map((piece) => piece.expectedValue.exact)).size).toBe(result.curve.length);
    }),
  );
});

test("the payable share is the best step under adversarial ties", async () => {
  await fc.assert(
    fc.property(instances(3), fc.constantFrom("1", "1/4", "3/10", "1/12"), (instance, unit) => {
      const steps = Array.from({ length: F(1).div(unit).floor().valueOf() + 1 }, (_, k) => F(unit).mul(k));
      const { payable } = optimalLinearContract(instance, { step: unit });
      expect([payable.contract.share, payable.guaranteedUtility.exact]).toEqual(
        firstBestOf(steps.map((share) => [share, utilityAt(instance, share, -1)])),
      );
    }),
  );
});

test.for(["generic", "ties", "doubles", "long"])(
  "narrowing in doubles keeps the top of the whole curve: %s",
  (name) => {
    for (let seed = 1; seed <= 6; seed++) {
      const instance =
        name === "generic" ? families.generic(120, 2, seed) : families[name](name === "ties" ? 250 : 12, 3, seed);
      const { curve, share, principalUtility } = optimalLinearContract(instance, { curve: true });
      const value = ({ exact }) => [...exact.split("/"), 1].map(BigInt);
      const top = curve.reduce((best, piece) => {
        const [[n, d], [m, e]] = [value(piece.principalUtility), value(best.principalUtility)];
        return n * e > m * d ? piece : best;
      });
      expect([share, principalUtility]).toEqual([top.share, top.principalUtility]);
    }
  },
);

test("a very fine step ends, and comes as close as it can", () => {
  const instance = families.generic(10, 5);
  const { payable, principalUtility } = optimalLinearContract(instance, { step: "1e-30" });
  expect(payable.guaranteedUtility.value).toBe(principalUtility.value);
  expect(evaluate({ ...instance, contract: payable.contract }, { ties: "adversarial" }).principalUtility).toEqual(
    payable.guaranteedUtility,
  );
});
