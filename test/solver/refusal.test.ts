// Results that the principal refuses, by `refuseBelow` or by a baseline.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import {
  compare,
  evaluate,
  optimalContract,
  optimalFee,
  optimalLinearContract,
  readInstance,
  recommend,
  robustContract,
  toCsv,
  toDocument,
} from "../../solver/src/index.ts";
import { boxesOf, F, larger } from "../reference/model.ts";
import { optimumByLinearPrograms } from "../reference/policy-lp.ts";
import { instances, namedInstances, withFee } from "../support/arbitraries.ts";
import { outcomeOf, quarters, unlessRefused } from "../support/deals.ts";
import { box, part, refusal } from "../support/helpers.ts";

const house = `Channel,Cost,Outcome,Chance,Value
Listing,500,Sold,0.6,480000
Listing,500,Low offer,0.4,440000
Open house,1200,Sold,0.3,500000
Open house,1200,Low offer,0.7,430000`;
const threshold = fc.integer({ min: 1, max: 8 });

test("no fee by outcome pays for an offer below the baseline", () => {
  // 4,000 covers the open house, so both are tried: 0.6 × 26,000 + 0.3 × 46,000. The listing alone leaves 17,500.
  const { contract, principalUtility, boxes } = optimalFee(house, { baseline: 450000, shape: "outcome", picks: 2 });
  expect([contract.payments, principalUtility.exact]).toEqual([[{ prize: "Sold", payment: "4000" }], "29400"]);
  expect(boxes[0].prizes[1]).toMatchObject({ name: "Low offer", refused: true, payment: { exact: "0" } });
});

test("a minimum and a maximum are met without paying for it", () => {
  const { contract } = optimalContract(house, { baseline: 450000, agentMinimum: 4000, maximum: 7000 });
  expect(contract.payments.map(([, low]) => low)).toEqual(["0", "0"]);
  expect(evaluate(house, { baseline: 450000, contract }).agentUtility.exact).toBe("4000");
  // At 7,000 for each sale the agent nets 4,200 - 500 + 0.4 × (2,100 - 1,200), which is 4,060.
  const tooHigh = refusal(() => optimalContract(house, { baseline: 450000, agentMinimum: 5000, maximum: 7000 }));
  expect(tooHigh.issues[0].remedies[0].options).toEqual({ agentMinimum: "4060" });
});

test("beside a baseline, the threshold is in values as they are written", () => {
  const options = { baseline: 450000, contract: "flat:5000" };
  // Only the open house is left: 0.3 × (50,000 - 5,000). She does better with both: 0.6 × 25,000 + 0.4 × 13,500.
  expect(evaluate(house, { ...options, refuseBelow: 490000 }).principalUtility.exact).toBe("13500");
  expect(evaluate(house, { ...options, refuseBelow: "best" })).toMatchObject({
    refuseBelow: { exact: "480000" },
    principalUtility: { exact: "20400" },
  });
});

test("refusing can beat every contract that accepts all results", () => {
  const tempted = { boxes: [box(0, [1, 10, 1]), box(0, [1, 1, 8])] };
  expect(optimalContract(tempted).principalUtility.exact).toBe("1");
  expect(evaluate(tempted, { refuseBelow: "best" })).toMatchObject({
    refuseBelow: { exact: "8" },
    principalUtility: { exact: "8" },
  });
  expect(refusal(() => optimalContract(tempted, { refuseBelow: "best" })).issues[0].parameter).toBe("refuseBelow");
});

test("any fee earns what backward induction says, from the option and from each kind of file", async () => {
  await fc.assert(
    fc.property(withFee(), threshold, (instance, refuseBelow) => {
      const kept = outcomeOf({ ...instance, refuseBelow }, instance.contract).principal.toFraction();
      const read = readInstance({ ...instance, refuseBelow: 100 }, { refuseBelow });
      for (const input of [read, toDocument(read), toCsv(read)])
        expect(evaluate(input).principalUtility.exact).toBe(kept);
    }),
  );
});

test("the best threshold is the best of all whole ones, and earns as much when it is given", async () => {
  await fc.assert(
    fc.property(withFee(), (instance) => {
      const keptAt = (refuseBelow) => outcomeOf({ ...instance, refuseBelow }, instance.contract).principal;
      const most = Array.from({ length: 26 }, (_, k) => keptAt(k)).reduce(larger);
      const { principalUtility, refuseBelow } = evaluate(instance, { refuseBelow: "best" });
      expect([principalUtility.exact, keptAt(refuseBelow.exact).toFraction()]).toEqual([
        most.toFraction(),
        most.toFraction(),
      ]);
    }),
    part(0.3),
  );
});

test("a proven optimum is that of one linear program per policy, and no bound is below that", async () => {
  const deal = fc.record(
    { agentMinimum: fc.integer({ min: 0, max: 5 }), maximum: fc.integer({ min: 1, max: 6 }) },
    { requiredKeys: [] },
  );
  await fc.assert(
    fc.property(instances(2, 2), threshold, deal, (instance, refuseBelow, deal) => {
      const optimum = optimumByLinearPrograms(boxesOf({ ...instance, refuseBelow }), deal);
      const result = unlessRefused(() => optimalContract(instance, { refuseBelow, ...deal }));
      expect(result === undefined).toBe(optimum < -1e-9);
      if (!result) return;
      expect(result.principalUtility.value).toBeLessThan(optimum + 1e-6);
      expect(result.optimality.upperBound.value).toBeGreaterThan(optimum - 1e-6);
    }),
    part(0.5),
  );
});

/** Every contract in a result that has utilities beside it. */
function offersIn(part) {
  if (typeof part !== "object") return [];
  const isOffer = part.contract && (part.principalUtility ?? part.guaranteedUtility);
  return [...(isOffer ? [part] : []), ...Object.values(part).flatMap(offersIn)];
}

const quick = { effort: 0.01 };
test.for([
  ["optimal", optimalContract, { ...quick, unit: "1/2" }],
  ["linear", optimalLinearContract, { step: "5%" }],
  ...["flat", "commission", "excess", "outcome"].map((shape) => [shape, optimalFee, { ...quick, shape, unit: 1 }]),
  ["tiered", optimalFee, { ...quick, shape: "tiered", tiers: 4 }],
  ["robust", robustContract, quick],
  ["compare", compare, { ...quick, uncertainty: "10%", frontier: "outcome" }, 0.1],
  ["recommend", recommend, { ...quick, scenarios: 50 }, 0.1],
])(
  "a contract of %s, posted back with the same reading, earns what was shown",
  async ([, design, own, share = 0.25]) => {
    const readings = fc.record(
      {
        baseline: threshold,
        refuseBelow: threshold,
        picks: fc.integer({ min: 2, max: 3 }),
        contract: fc.constantFrom("flat:2", "commission:20%,retainer=1/4"),
        labels: fc.constant("currency:$"),
        remainder: fc.constant(true),
        normalize: fc.constant(true),
        scales: fc.constant("principalValue:1.5"),
        skipRows: fc.constant("2"),
      },
      { requiredKeys: [] },
    );
    const deals = fc.record(
      { agentMinimum: quarters(0, 16), retainer: quarters(0, 2), maximum: quarters(1, 24) },
      { requiredKeys: [] },
    );
    let offers = 0;
    await fc.assert(
      fc.property(namedInstances(), readings, deals, ({ boxes }, given, deal) => {
        // Leaving out a row takes some probability with it, which one of two options must make up for.
        const [first, second] = boxes[0].prizes;
        const canSkip = second && F(first.probability).lt(1) && Boolean(given.remainder) !== Boolean(given.normalize);
        const reading = { ...given, strict: false, skipRows: canSkip ? given.skipRows : undefined };
        if (given.remainder) reading.normalize = undefined;
        const table = toCsv({ boxes });
        for (const offer of offersIn(unlessRefused(() => design(table, { ...reading, ...deal, ...own })))) {
          const ties = offer.guaranteedUtility ? "adversarial" : "principal";
          const back = evaluate(table, { ...reading, contract: offer.contract, ties });
          expect(back.principalUtility).toEqual(offer.guaranteedUtility ?? offer.principalUtility);
          if (offer.agentUtility) expect(back.agentUtility).toEqual(offer.agentUtility);
          offers++;
        }
      }),
      part(share),
    );
    expect(offers).toBeGreaterThan(0);
  },
);
