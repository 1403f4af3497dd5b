import * as fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, optimalContract, readInstance, simulate, toCsv, toDocument } from "../../solver/src/index.ts";
import { backwardInduction } from "../reference/backward-induction.ts";
import { boxesOf } from "../reference/model.ts";
import { withFee } from "../support/arbitraries.ts";
import { refusal } from "../support/helpers.ts";

const paymentsIn = (result) => result.boxes.map((box) => box.prizes.map(({ payment }) => payment.exact));
const sale = { cost: 0, prizes: [{ name: "Café", probability: 1, principalValue: 9e6, feeBase: 3_500_000 }] };

test("a fee pays what its terms say, and earns what backward induction finds, wherever it is given", async () => {
  await fc.assert(
    fc.property(withFee(), (instance) => {
      const boxes = boxesOf(instance);
      const [friendly, hostile] = [1, -1].map((favour) => backwardInduction(boxes, favour).principal);
      const result = evaluate(instance);
      expect(paymentsIn(result)).toEqual(boxes.map((box) => box.prizes.map(({ t }) => t.toFraction())));
      expect(evaluate(instance, { ties: "adversarial" }).principalUtility.exact).toBe(hostile.toFraction());
      const best = optimalContract(instance, { method: "general", effort: 0 });
      const simulated = simulate(instance, { runs: 1 }).principalUtility.expected;
      for (const { exact } of [result.principalUtility, best.benchmarks.current, simulated])
        expect(exact).toBe(friendly.toFraction());
      expect(friendly.lte(best.principalUtility.exact)).toBe(true);
    }),
  );
});

test("a fee survives a document and a result, and its payments and bases survive CSV", async () => {
  await fc.assert(
    fc.property(withFee(), (instance) => {
      const result = evaluate(instance);
      expect(result.contract.type).toBe(instance.contract.type);
      expect(evaluate(JSON.stringify(toDocument(instance)))).toEqual(result);
      expect(evaluate({ ...instance, contract: result.contract })).toEqual(result);
      expect(paymentsIn(evaluate(toCsv(instance)))).toEqual(paymentsIn(result));
      expect(toDocument(toCsv(instance)).boxes).toEqual(toDocument(instance).boxes);
    }),
  );
});

test("the Lehman scale pays 130,000 on a sale of 3.5 million", () => {
  const tiers = [5, 4, 3, 2, 1].map((percent, k) => ({ above: k * 1e6, share: `${percent}%` }));
  expect(paymentsIn(evaluate({ boxes: [sale], contract: { type: "tiered", tiers } }))).toEqual([["130000"]]);
});

test("a name matches however its accents are encoded", () => {
  const contract = { type: "outcome", payments: [{ prize: "Cafe\u0301", payment: 7 }] };
  expect(paymentsIn(evaluate({ boxes: [sale], contract }))).toEqual([["7"]]);
});

const tier = (above, share = 0.1) => ({ above, share });
const paid = (...names) => names.map((prize) => ({ prize, payment: 1 }));

test.for([
  [{ type: "tiered", tiers: [tier(5), tier(5)] }, "/tiers/1/above", "rising order"],
  [{ type: "tiered", tiers: [tier(0, 20)] }, "/tiers/0/share", "between 0 and 1"],
  [{ type: "tiered", tiers: [] }, "/tiers", "at least one"],
  [{ type: "tiered", tiers: [{ share: 0.1 }] }, "/tiers/0/above", "is missing"],
  [{ type: "tiered", tiers: [tier(0)], minimum: 3, maximum: 2 }, "/minimum", "above the maximum"],
  [{ type: "flat", fee: "20%" }, "/fee", "is a percentage"],
  [{ type: "flat", fee: 5, minimum: 1 }, "/minimum", 'Did you mean "minimumValue"?'],
  [{ type: "outcome", payments: paid("cafe") }, "/payments/0/prize", 'Did you mean "Café"?'],
  [{ type: "outcome", payments: paid("Café", "Café") }, "/payments/1/prize", "twice"],
  [{ type: "outcome", payments: [[1]] }, "/payments/0", "must be an object"],
  [{ type: "outcome", payments: [{ prize: "Café" }] }, "/payments/0/payment", '"share" of the fee base'],
  [{ type: "outcome", payments: [{ prize: "Café", share: 10 }] }, "/payments/0/share", "between 0 and 1"],
  [{ type: "fixed" }, "/type", '"flat", "tiered", "outcome"'],
])("the fault in %j is placed", ([contract, pointer, cause]) => {
  expect(refusal(() => readInstance({ boxes: [sale], contract })).issues).toEqual([
    { code: expect.any(String), pointer: `/contract${pointer}`, detail: expect.stringContaining(cause) },
  ]);
});

test.for([
  ["flat:2200", "2200"],
  ["flat: 2200 @ 9000001", "0"],
  ["tiered:2%", "70000"],
  ["tiered:10%@3000000", "50000"],
  ["tiered:5%,4%@1000000", "150000"],
  ["linear:1%", "90000"],
  ["outcome: Café = 1/3", "1/3"],
  ["outcome:Café=2%", "70000"],
  ["outcome:Café=1e+3 + 2%", "71000"],
  [
    '{"type":"tiered","tiers":[{"above":0,"share":1}],"maximum":10000000000000000001e-18}',
    `${10n ** 19n + 1n}/${10n ** 18n}`,
  ],
  [{ type: "general", payments: [[4]] }, "4"],
])("the option contract=%j replaces the instance's, and says so", ([contract, payment]) => {
  const instance = { boxes: [sale], contract: { type: "flat", fee: 1 } };
  for (const input of [instance, readInstance(instance)]) {
    const result = evaluate(input, { contract });
    expect([paymentsIn(result), result.warnings]).toEqual([[[payment]], [expect.stringContaining("in place of")]]);
  }
});

test.for([
  ["2200", "Write flat:2200"],
  ["flat:2,200", "no thousands separators"],
  ["tiered:5%@1,000", "no thousands separators"],
  ["tiered:1,5%@100", "is not a contract"],
  ["outcome:Café=2,200", "no thousands separators"],
  ["tiered:5%@9,4%@3", "At /tiers/1/above: This tier does not start above"],
  ["outcome:Tea=1", 'No prize is named "Tea"'],
  ['{"type":', "JSON is not valid"],
  [7, "Use text or an object"],
])("the option contract=%j is refused with its cause", ([contract, cause]) => {
  expect(refusal(() => evaluate({ boxes: [sale] }, { contract })).issues).toEqual([
    { code: expect.any(String), pointer: "", parameter: "contract", detail: expect.stringContaining(cause) },
  ]);
});
