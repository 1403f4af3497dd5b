import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  compare,
  evaluate,
  optimalFee,
  optimalLinearContract,
  robustContract,
  stress,
} from "../../solver/src/index.ts";
import { F } from "../reference/model.ts";
import { optimumWithMinimum } from "../reference/tie-crossings.ts";
import { instances, namedInstances } from "../support/arbitraries.ts";
import { deals, expectToMeet, outcomeOf, quarters, unlessRefused } from "../support/deals.ts";
import { graded } from "../support/families.ts";
import { box, part, refusal, vectors } from "../support/helpers.ts";

const SHAPES = ["flat", "commission", "excess", "tiered", "outcome"];
const shaped = (shape, tiers = [3]) => ({ shape, ...(shape === "tiered" && { tiers }) });
const feeVectors = vectors("minimum").filter(({ options }) => options.shape);

describe("minimum.json", () => {
  test.for(feeVectors)("$name", ({ boxes, options, principalUtility }) => {
    const { contract, optimality, accepted } = optimalFee({ boxes }, options);
    expect([optimality.proven, optimality.upperBound.exact, accepted]).toEqual([true, principalUtility, true]);
    expect(outcomeOf({ boxes }, contract).principal.toFraction()).toBe(principalUtility);
    expectToMeet({ boxes }, contract, options);
  });
});

test.for(["commission", "tiered"])("%s under a minimum is the best that brute force finds", async (shape) => {
  await fc.assert(
    fc.property(namedInstances(2, shape === "tiered" ? 1 : 2), quarters(0, 30), (instance, agentMinimum) => {
      const optimum = optimumWithMinimum(instance, shape, shape === "tiered" ? [3] : [], F(agentMinimum));
      const result = unlessRefused(() => optimalFee(instance, { ...shaped(shape), agentMinimum }));
      expect(result?.principalUtility.exact).toBe(optimum?.toFraction());
    }),
    part(0.3),
  );
});

test("splitting regions loses nothing: idle boxes, which rule out the shortcut for few prizes, change no answer", async () => {
  const idle = Array.from({ length: 25 }, (_, k) => ({
    cost: 1000 + k,
    prizes: [{ name: "Low", probability: 1, principalValue: 0 }],
  }));
  await fc.assert(
    fc.property(namedInstances(3, 3), fc.constantFrom(...SHAPES), deals, ({ boxes }, shape, deal) => {
      const [alone, padded] = [boxes, [...boxes, ...idle]].map((boxes) =>
        unlessRefused(() => optimalFee({ boxes }, { ...shaped(shape), ...deal })),
      );
      expect([padded?.optimality.proven, padded?.principalUtility]).toEqual([alone && true, alone?.principalUtility]);
    }),
    part(0.4),
  );
});

test("a minimum that the free optimum meets changes nothing", async () => {
  await fc.assert(
    fc.property(namedInstances(), fc.constantFrom(...SHAPES), fc.constantFrom(1, 0.5), (instance, shape, factor) => {
      const free = optimalFee(instance, shaped(shape));
      const agentMinimum = F(free.agentUtility.exact).mul(factor).toFraction();
      expect(optimalFee(instance, { ...shaped(shape), agentMinimum }).contract).toEqual(free.contract);
    }),
    part(0.5),
  );
});

test("raising the minimum never helps her, nor does lowering the maximum of a fee in amounts", async () => {
  await fc.assert(
    fc.property(namedInstances(), fc.constantFrom(...SHAPES), deals, quarters(1, 8), (instance, shape, deal, more) => {
      const keeps = (changed) =>
        F(
          unlessRefused(() => optimalFee(instance, { ...shaped(shape), ...deal, ...changed }))?.principalUtility
            .exact ?? -1,
        );
      const raised = keeps({ agentMinimum: F(deal.agentMinimum).add(more).toFraction() });
      const lowered = keeps({
        maximum: F(deal.maximum ?? 6)
          .div(F(more).add(1))
          .toFraction(),
      });
      expect(raised.lte(keeps())).toBe(true);
      if (shape === "flat" || shape === "outcome") expect(lowered.lte(keeps())).toBe(true);
    }),
    part(0.5),
  );
});

test("a maximum is a term of a percentage, and so can help her", () => {
  // Any plain percentage sends the agent to the second box, for its high base. At most 100 makes that box a loss.
  const prize = (principalValue, feeBase) => ({ probability: 1, principalValue, feeBase });
  const boxes = [
    { cost: 100, prizes: [prize(1000, 1000)] },
    { cost: 150, prizes: [prize(500, 2000)] },
  ];
  const keeps = (maximum) => optimalFee({ boxes }, { shape: "commission", maximum }).principalUtility.exact;
  expect([keeps(undefined), keeps(100)]).toEqual(["350", "900"]);
});

test("a search that is cut off gives an acceptable fee, and brackets the optimum", () => {
  let cutOff = 0;
  for (const { boxes, options, principalUtility } of feeVectors) {
    for (const effort of [0, 1e-4]) {
      const { contract, optimality, principalUtility: found } = optimalFee({ boxes }, { ...options, effort });
      const [utility, bound] = [F(found.exact), F(optimality.upperBound.exact)];
      expect([utility.lte(principalUtility), bound.gte(principalUtility)]).toEqual([true, true]);
      expect(optimality.proven).toBe(utility.equals(bound));
      expectToMeet({ boxes }, contract, options);
      if (!optimality.proven) cutOff++;
    }
  }
  expect(cutOff).toBeGreaterThan(20);
});

test("every contract of a comparison, exact, payable or robust, meets the deal and earns what is shown", async () => {
  await fc.assert(
    fc.property(namedInstances(), deals, (instance, deal) => {
      const options = { ...deal, tiers: [3], unit: "1/2", step: 0.05, uncertainty: 0.1, effort: 0.01 };
      const { rows, omitted } = compare(instance, { ...options, frontier: "excess" });
      expect(rows.length + omitted.length).toBe(7);
      for (const row of rows.slice(1)) {
        for (const { contract, principalUtility, agentUtility } of [row, row.robust]) {
          expectToMeet(instance, contract, deal);
          const { agent, principal } = outcomeOf(instance, contract);
          expect([principal.toFraction(), agent.toFraction()]).toEqual([principalUtility.exact, agentUtility.exact]);
        }
        if (!row.payable) continue;
        expectToMeet(instance, row.payable.contract, deal);
        const { principal } = outcomeOf(instance, row.payable.contract, -1);
        expect(principal.toFraction()).toBe(row.payable.guaranteedUtility.exact);
      }
    }),
    part(0.2),
  );
});

test("a share of the value under a deal is the commission of an instance with no fee bases", async () => {
  await fc.assert(
    fc.property(namedInstances(), deals, (instance, deal) => {
      const bare = instance.boxes.map(({ cost, prizes }) => ({
        cost,
        prizes: prizes.map(({ feeBase, ...rest }) => rest),
      }));
      const linear = unlessRefused(() => optimalLinearContract(instance, { ...deal, step: 0.05 }));
      const fee = unlessRefused(() => optimalFee({ boxes: bare }, { shape: "commission", ...deal }));
      expect([linear?.share.exact, linear?.principalUtility]).toEqual([
        fee?.contract.tiers[0].share,
        fee?.principalUtility,
      ]);
      for (const each of [linear, linear?.payable]) if (each) expectToMeet(instance, each.contract, deal);
    }),
    part(0.5),
  );
});

test("each point of a frontier is the best fee for what it leaves the agent", () => {
  const instance = { ...graded(4, 3), contract: { type: "linear", share: 0.3 } };
  const { frontier, rows, firstBest } = compare(instance, { frontier: "outcome" });
  const nets = frontier.points.map(({ agentUtility }) => agentUtility.value);
  expect(nets).toEqual(nets.toSorted((x, y) => x - y));
  expect(frontier.points[0].principalUtility).toEqual(rows.find(({ shape }) => shape === "outcome").principalUtility);
  expect([nets.length > 20, nets.at(-1) > 0.9 * firstBest.value]).toEqual([true, true]);
  expect(nets).toContain(rows[1].agentUtility.value);
  for (const { agentUtility, principalUtility, contract } of frontier.points) {
    expect(outcomeOf(instance, contract).principal.toFraction()).toBe(principalUtility.exact);
    const alone = optimalFee(instance, { shape: "outcome", agentMinimum: agentUtility.exact });
    expect(alone.principalUtility).toEqual(principalUtility);
  }
});

// One try costs 100 and finds 1,000 half the time, so the two sides can gain 400 together.
const lead = { boxes: [box(100, [0.5, 0, 1000], [0.5, 0, 0])] };
const today = { ...lead, contract: { type: "flat", fee: 400, retainer: 20 } };

test("current is what today's fee gives the agent, with its retainer", () => {
  expect(optimalFee(today, { shape: "flat", agentMinimum: "current", retainer: 50 })).toMatchObject({
    agentMinimum: { exact: "120" },
    contract: { fee: "340", retainer: "50" },
    description: "340 for any result of value; and a retainer of 50",
    principalUtility: { exact: "280" },
    expectedPayment: { exact: "220" },
  });
  expect(optimalFee({ ...today, agentMinimum: "current" }, { shape: "flat" }).contract.fee).toBe("440");
  expect(optimalFee({ ...today, agentMinimum: "current" }, { shape: "flat", agentMinimum: 0 }).contract.fee).toBe(
    "200",
  );
});

test("a given contract is evaluated as before, and says whether the agent signs", () => {
  expect([120, 121].map((agentMinimum) => evaluate(today, { agentMinimum }).accepted)).toEqual([true, false]);
  expect(evaluate(today, { agentMinimum: 121 }).principalUtility.exact).toBe("280");
  expect(evaluate(today)).not.toHaveProperty("accepted");
  expect(compare(today, { agentMinimum: 121 }).rows.map(({ accepted }) => accepted)).toEqual([
    false,
    false,
    true,
    true,
    true,
    true,
  ]);
});

test.for([
  [{ agentMinimum: 401 }, "the two sides together can gain only 400", "400"],
  [{ agentMinimum: 300, maximum: 500 }, "with at most 500 for a result", "150"],
  [{ agentMinimum: 300, maximum: 500, retainer: 30 }, "with at most 500 for a result", "180"],
])("a refusal says why, and its remedy is the most that the agent can be left: %j", ([deal, cause, most]) => {
  const [issue] = refusal(() => optimalFee(lead, { shape: "flat", ...deal })).issues;
  expect(issue).toMatchObject({ code: "no-acceptable-fee", detail: expect.stringContaining(cause) });
  expect(issue.remedies[0].options).toEqual({ agentMinimum: most });
  expect(optimalFee(lead, { shape: "flat", ...deal, ...issue.remedies[0].options }).agentUtility.exact).toBe(most);
  const { rows, omitted } = compare(lead, { ...deal, uncertainty: 0.1 });
  // Under the maximum, only the contract with any payments can make up the rest, by paying for a failure too.
  expect([rows.map(({ shape }) => shape), omitted.find(({ shape }) => shape === "flat").reason]).toEqual([
    deal.maximum ? ["none", "general"] : ["none"],
    issue.detail,
  ]);
});

test("every remedy of a refusal gets past it, and a little more would not", async () => {
  await fc.assert(
    fc.property(namedInstances(), fc.constantFrom(...SHAPES), deals, (instance, shape, deal) => {
      const options = { ...shaped(shape), ...deal, agentMinimum: 100 };
      const [remedy] = refusal(() => optimalFee(instance, options)).issues[0].remedies;
      expect(optimalFee(instance, { ...options, ...remedy.options }).accepted).toBe(true);
      if (remedy.options.retainer) return;
      const agentMinimum = F(remedy.options.agentMinimum).add(0.01).toFraction();
      expect(unlessRefused(() => optimalFee(instance, { ...options, agentMinimum }))).toBeUndefined();
    }),
    part(0.3),
  );
});

test("a retainer alone is taken off the optimum, and a loss is pointed out", async () => {
  await fc.assert(
    fc.property(instances(), quarters(1, 20), (instance, retainer) => {
      const { share, principalUtility, notices, curve } = optimalLinearContract(instance, { retainer, curve: true });
      const free = optimalLinearContract(instance, { curve: true });
      const less = (utility) => F(utility.exact).sub(retainer).toFraction();
      expect([share, principalUtility.exact]).toEqual([free.share, less(free.principalUtility)]);
      expect(curve.map((piece) => piece.principalUtility.exact)).toEqual(
        free.curve.map((piece) => less(piece.principalUtility)),
      );
      expect(notices.map(({ code }) => code)).toEqual(principalUtility.value < 0 ? ["retainer-makes-a-loss"] : []);
    }),
    part(0.3),
  );
});

describe("under uncertainty", () => {
  // Only the cost is uncertain: it is uniform from 90 to 110, so a fee of 150 leaves the agent from 40 to 60.
  const sure = { boxes: [box(100, [1, 0, 1000])] };

  test("an agent that declines an amount leaves the principal nothing", () => {
    const { risk } = stress(sure, { contract: "flat:150", agentMinimum: 55, scenarios: 20_000 });
    expect(risk.acceptance).toBeCloseTo(0.25, 1);
    expect(risk.mean).toBeCloseTo(850 * risk.acceptance, 6);
    expect(stress(sure, { contract: "flat:150" }).risk.acceptance).toBe(1);
  });

  test("the robust fee pays the margin that makes the agent sign", () => {
    const { contract, risk } = robustContract(sure, { shape: "flat", agentMinimum: 55 });
    expect([contract.fee, risk.acceptance]).toEqual(["165", 1]);
  });

  test("an agent that declines stays on the current contract, and signs at a tie", () => {
    const { rows } = compare(sure, { contract: "flat:150,retainer=10", agentMinimum: "current", uncertainty: 0.1 });
    expect(rows.slice(0, 3).map(({ risk }) => [risk.mean, risk.acceptance])).toEqual([
      [840, 0],
      [840, 1],
      [840, 1],
    ]);
  });
});

test.for([
  [lead, { agentMinimum: "current" }, { code: "no-current-contract", parameter: "agentMinimum" }],
  [{ ...lead, agentMinimum: "current" }, {}, { code: "no-current-contract", pointer: "/agentMinimum" }],
  [lead, { agentMinimum: "20%" }, { parameter: "agentMinimum", detail: expect.stringContaining("not a percentage") }],
  [lead, { agentMinimum: "today" }, { parameter: "agentMinimum", detail: expect.stringContaining("current") }],
  [lead, { retainer: -1 }, { parameter: "retainer" }],
  [lead, { maximum: 0 }, { parameter: "maximum" }],
  [lead, { maximum: 5, curve: true }, { code: "options-conflict", parameter: "curve" }],
])("fault %# has its code and place", ([instance, options, issue]) => {
  expect(refusal(() => optimalLinearContract(instance, options)).issues).toMatchObject([issue]);
});
