// A recommendation moves only for a reason.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { examples, recommend, stress } from "../../solver/src/index.ts";
import { boxesOf } from "../reference/model.ts";
import { withFee } from "../support/arbitraries.ts";
import { unlessRefused } from "../support/deals.ts";
import { funnel } from "../support/families.ts";
import { part, vectors } from "../support/helpers.ts";

const caseOf = (wanted) => {
  const { boxes, contract, options } = vectors("recommend").find(({ name }) => name === wanted);
  return { boxes, contract, ...options };
};
const feesOf = ({ recommended, alternatives }) => [recommended, ...alternatives].map(({ contract }) => contract);
const reversed = (instance) => ({
  ...instance,
  boxes: instance.boxes.map((box) => ({ ...box, prizes: box.prizes.toReversed() })).toReversed(),
});

test.for(["recruiter-0", "seller-1", "funnel-1"])(
  "%s has the same fees in another order and with another seed",
  (name) => {
    const instance = caseOf(name);
    const usual = recommend(instance);
    const [turned, seeded] = [recommend(reversed(instance)), recommend(instance, { seed: 7 })];
    for (const other of [turned, seeded]) expect(feesOf(other)).toEqual(feesOf(usual));
    expect(turned.recommended.risk.mean).toBeCloseTo(usual.recommended.risk.mean, 6);
    expect(seeded.recommended.risk.mean).not.toBeCloseTo(usual.recommended.risk.mean, 6);
  },
);

test("the order of rows changes nothing where ties are common", async () => {
  const quick = { effort: 0.02, scenarios: 50 };
  await fc.assert(
    fc.property(withFee(), (instance) => {
      const [first, second] = [instance, reversed(instance)].map((each) => unlessRefused(() => recommend(each, quick)));
      expect(second?.recommended.contract).toEqual(first?.recommended.contract);
    }),
    part(0.5),
  );
});

test("a table of payments as today's fee moves with its rows", () => {
  const instance = examples[0].instance;
  const payments = boxesOf(instance).map(({ prizes }, i) => prizes.map(({ t }) => t.add(10 * i).toFraction()));
  const fees = [
    { ...instance, contract: { type: "general", payments } },
    {
      ...reversed(instance),
      contract: { type: "general", payments: payments.map((row) => row.toReversed()).toReversed() },
    },
  ].map((each) => feesOf(recommend(each)));
  expect(fees[1]).toEqual(fees[0]);
});

test.for(["posts-1", "seller-0"])("more effort is no worse for %s, on scenarios that no search saw", (name) => {
  const instance = caseOf(name);
  const [usual, longer] = [1, 4].map((effort) => recommend(instance, { effort, seed: 9 }).recommended.risk);
  expect(longer.mean).toBeGreaterThan(usual.mean - usual.standardError);
});

test("a payment that makes no difference stays near today's", () => {
  // The agent never pays for the dear source, so its results could be paid anything from the floor up.
  const { boxes, contract } = caseOf("recruiter-0");
  const dear = { cost: 1e7, prizes: [{ name: "Trainee", probability: 1, principalValue: 10_000, feeBase: 40_000 }] };
  const { payments } = recommend({ boxes: [...boxes, dear], contract }).recommended.contract;
  expect(Number(payments.find(({ prize }) => prize === "Trainee").payment)).toBeGreaterThanOrEqual(7000);
  expect(Number(payments.find(({ prize }) => prize === "Trainee").payment)).toBeLessThanOrEqual(9000);
});

test("the estimates of a stress test do not depend on the order of rows", () => {
  const [first, second] = [caseOf("posts-0"), reversed(caseOf("posts-0"))].map(
    (each) => stress(each, { scenarios: 50 }).risk,
  );
  expect(second.mean).toBeCloseTo(first.mean, 6);
});

test("a funnel of 20,000 candidates gets a full search within the API's budget", () => {
  const { recommended, notices } = recommend(funnel(2000), {}, { limits: { work: 5000, memory: 26e6 } });
  expect([recommended.shape, notices.map(({ code }) => code)]).toEqual(["outcome", ["pays-by-grade"]]);
});
