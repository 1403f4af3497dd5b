// Answers that list each run of copies once.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, optimalContract, optimalFee, readInstance, stress } from "../../solver/src/index.ts";
import { followPolicy } from "../reference/follow-policy.ts";
import { boxesOf, F } from "../reference/model.ts";
import { withCopiesAndPicks } from "../support/arbitraries.ts";
import { outcomeOf } from "../support/deals.ts";
import { box, part, refusal } from "../support/helpers.ts";

const grouped = { copies: "grouped" };
const lead = { name: "Lead", ...box(1, [0.5, 0, 10], [0.5, 0, 0]), count: 3 };

test("three copies are one box, with the chances of an average one", () => {
  const { boxes, policy } = evaluate({ boxes: [lead] }, { ...grouped, contract: "flat:4" });
  // They are opened in 1, 1/2 and 1/4 of the searches, and 7/8 of the searches succeed.
  expect(boxes).toMatchObject([
    { name: "Lead", count: 3, reachProbability: 1, openProbability: expect.closeTo(7 / 12) },
  ]);
  expect([boxes[0].prizes[0].selectProbability, policy.order]).toEqual([expect.closeTo(7 / 24), [0]]);
});

test("the grouped policy and contract, written out by their counts, earn what backward induction says", async () => {
  await fc.assert(
    fc.property(withCopiesAndPicks(5, 3), (instance) => {
      const { boxes, policy, contract } = evaluate(instance, grouped);
      const runOf = boxes.flatMap(({ count }, run) => Array(count).fill(run));
      const copiesOf = (run) => [...runOf.keys()].filter((copy) => runOf[copy] === run);
      const written = {
        ...policy,
        order: policy.order.flatMap(copiesOf),
        stopAbove: policy.order.flatMap((run, step) => copiesOf(run).map(() => policy.stopAbove[step])),
        prizeRanks: runOf.map((run) => policy.prizeRanks[run]),
      };
      const kept = outcomeOf(instance, instance.contract).principal.toFraction();
      expect(followPolicy(boxesOf(instance), written).totals.principalUtility.toFraction()).toBe(kept);
      expect(evaluate({ ...instance, contract }).principalUtility.exact).toBe(kept);
      if (contract.payments) expect(contract.counts).toEqual(boxes.map(({ count }) => count));
    }),
  );
});

test("an optimum and its payable contract have the runs of the answer's boxes", async () => {
  await fc.assert(
    fc.property(withCopiesAndPicks(5, 2), (instance) => {
      const { boxes, contract, payable } = optimalContract(instance, { ...grouped, unit: 2 });
      const counts = boxes.map(({ count }) => count);
      expect([contract.counts, payable.contract.counts]).toEqual([counts, counts]);
      const payments = payable.contract.payments.flatMap((row, run) => Array(counts[run]).fill(row));
      expect(outcomeOf(instance, { payments }, -1).principal.toFraction()).toBe(payable.guaranteedUtility.exact);
    }),
    part(0.5),
  );
});

test("the sensitivity points into the grouped boxes", () => {
  const { sensitivity } = stress({ boxes: [lead, { ...lead, name: "Other" }] }, { ...grouped, contract: "flat:4" });
  expect(sensitivity.map(({ box }) => box).sort()).toEqual([0, 1]);
});

test.for([
  [[3], "/contract/counts", "one count for each row"],
  [[3, 2], "/contract/counts", "6, not 5"],
  [[2, 4], "/contract/counts/1", "reaches into the next box"],
  [[6, 0], "/contract/counts/1", "whole number"],
])("the counts %j are refused", ([counts, pointer, cause]) => {
  const contract = {
    type: "general",
    payments: [
      [4, 0],
      [5, 0],
    ],
    counts,
  };
  expect(refusal(() => readInstance({ boxes: [lead, lead], contract })).issues).toMatchObject([
    { pointer, detail: expect.stringContaining(cause) },
  ]);
});

test("a funnel past the limit on copies has a remedy, which is then noted", () => {
  const funnel =
    "Source,Applicants,Hires,Total cost,principalValue\nBoard,30000,30,60000,9000\nReferral,40,8,4000,9000";
  const read = (options) => readInstance(funnel, { layout: "funnel", ...options }, { limits: { boxes: 20_000 } });
  const [{ options }] = refusal(read).issues[0].remedies;
  expect(options).toEqual({ mostCopies: "10000" });
  expect(read(options).notices.map(({ code }) => code)).toContain("copies-limited");
  expect(evaluate(read(options), grouped).boxes.map(({ count }) => count)).toEqual([10_000, 40]);
});

test("an answer that is too large has a remedy that fits", () => {
  const answer = (options) =>
    evaluate({ boxes: [{ ...lead, count: 1000 }] }, options, { limits: { resultBytes: 50_000 } });
  const [{ options }] = refusal(answer).issues[0].remedies;
  expect(answer(options).boxes).toHaveLength(1);
});

test("a fee that would have a thousand digits has fifteen, and says so", () => {
  // The agent searches until it succeeds, and so nets (1 - 0.99^600) × (fee - 100). The minimum is 50.
  const leads = { boxes: [{ ...box(1, [0.01, 0, 1000], [0.99, 0, 0]), count: 600 }] };
  const succeeds = F(1).sub(F(0.99).pow(600));
  const exact = F(50).div(succeeds).add(100);
  const { contract, optimality, accepted } = optimalFee(leads, { ...grouped, shape: "flat", agentMinimum: 50 });
  expect(F(contract.fee).equals(exact.ceil(12))).toBe(true);
  expect([accepted, optimality.proven, optimality.status]).toEqual([true, false, "rounded"]);
  expect(F(optimality.upperBound.exact).equals(F(1000).sub(exact).mul(succeeds))).toBe(true);
});
