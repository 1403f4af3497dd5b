// What the pages say in words about behaviour. Each test finds its sentence on the page, so that the two change
// together. The agent is that of test/reference wherever the sentence is about the model.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { powers } from "../../docs/src/powers.ts";
import { workedExamples } from "../../docs/src/worked-examples.ts";
import {
  compare,
  evaluate,
  optimalContract,
  optimalFee,
  optimalLinearContract,
  recommend,
  robustContract,
} from "../../solver/src/index.ts";
import { backwardInduction } from "../reference/backward-induction.ts";
import { fullTable } from "../reference/full-table.ts";
import { boxesOf, F } from "../reference/model.ts";
import { box } from "../support/helpers.ts";

const source = (page) => readFileSync(`docs/src/content/docs/${page}.mdx`, "utf8");

function says(page, sentence, check) {
  test(`${page}: ${sentence}`, async () => {
    expect(source(page).replace(/\s+/g, " ")).toContain(sentence);
    await check();
  });
}

const kept = (instance, favour) => backwardInduction(boxesOf(instance), favour).principal.valueOf();
const optimum = (instance) => fullTable(boxesOf(instance)).valueOf();
const withCost = (instance, i, cost) => ({
  ...instance,
  boxes: instance.boxes.with(i, { ...instance.boxes[i], cost }),
});

function byPower(cost) {
  const instance = withCost(workedExamples.lab, 1, cost);
  const best = (of) => Math.max(...[0, 20, 100].map((refuseBelow) => of({ ...instance, refuseBelow })));
  return { neither: kept(instance), paying: optimum(instance), refusing: best(kept), both: best(optimum) };
}

says("model/delegation", "While that is low, the sponsor does best to refuse publications", () => {
  for (let cost = 0; cost <= 60; cost++) {
    const { neither, paying, refusing, both } = byPower(cost);
    expect(Object.values(powers(cost)).map(({ value }) => value)).toEqual([neither, paying, refusing, both]);
    // Unpaid, a product is worth 40 to the lab half the time.
    if (cost <= 20) expect([refusing > paying, refusing]).toEqual([true, both]);
    else expect([paying > refusing, refusing]).toEqual([true, neither]);
  }
});

says("model/delegation", "which costs more than it brings", () => {
  expect(byPower(10).paying).toBe(byPower(10).neither);
});

says("model/delegation", "Refusing publications would only send it home", () => {
  expect(kept({ ...withCost(workedExamples.lab, 1, 30), refuseBelow: 100 })).toBe(0);
  expect(byPower(30).both).toBeGreaterThan(byPower(30).paying);
});

says("model/delegation", "the best set may earn her more", () => {
  const [poor, tempting, best] = [
    box(0, [1, 1, 4]),
    box(0, [0.5, 9, 5], [0.5, 0, 0]),
    box(0, [0.5, 2, 10], [0.5, 0, 0]),
  ];
  const byThreshold = [0, 5, 10].map((refuseBelow) => kept({ boxes: [poor, tempting, best], refuseBelow }));
  expect(kept({ boxes: [poor, best] })).toBeGreaterThan(Math.max(...byThreshold));
});

const { hiring } = workedExamples;

/** The boxes that the solver's agent may open, in order, once backward induction has confirmed what that earns. */
function orderIn(instance) {
  const { policy, boxes, principalUtility } = evaluate(instance);
  expect(principalUtility.value).toBeCloseTo(kept(instance), 8);
  return policy.order.map((i) => boxes[i].name);
}

const underBest = (instance) => ({ ...instance, contract: optimalContract(instance).contract });

says("reading-the-paper", "the recruiter gets 20% of the value to the employer", () => {
  expect(hiring.contract).toEqual({ type: "linear", share: "20%" });
});

says("reading-the-paper", "and is never tried, although only it can bring a star", () => {
  expect(orderIn(hiring)).toEqual(["Recruiter's network", "Job board"]);
});

says("reading-the-paper", "now goes headhunting, but it still tries its network first", () => {
  const { contract } = optimalLinearContract(hiring);
  expect(orderIn({ ...hiring, contract }).slice(0, 2)).toEqual(["Recruiter's network", "Headhunting"]);
});

says("reading-the-paper", "lifts the other two caps just to that of the network", () => {
  const { boxes, optimality, principalUtility } = optimalContract(hiring);
  // Unpaid, 0.1 × (1,200 − 700) + 0.5 × (1,000 − 700) is the network's cost.
  expect(boxes.map(({ fairCap }) => fairCap.exact)).toEqual(["700", "700", "700"]);
  expect([optimality.method, principalUtility.value]).toEqual(["general", optimum(hiring)]);
  expect(orderIn(underBest(hiring))[0]).toBe("Headhunting");
});

says("reading-the-paper", "a few cents more", () => {
  const { contract, payable } = optimalContract(hiring, { unit: 0.01 });
  const [exact, paid] = [contract, payable.contract].map(({ payments }) => payments.flat().map(F));
  expect(paid.filter((payment, k) => payment.sub(exact[k]).abs().gte("0.1"))).toEqual([]);
  expect(kept({ ...hiring, contract: payable.contract }, -1)).toBeGreaterThan(optimum(hiring) - 0.1);
});

says("reading-the-paper", "costs just 1 more than she thinks, the recruiter starts with the job board", () => {
  expect(orderIn(withCost(underBest(hiring), 2, 1501))[0]).toBe("Job board");
});

says("model/assumptions", "and so changes nothing in the search", () => {
  expect(evaluate(hiring, { contract: "linear:20%,retainer=5000" }).policy).toEqual(evaluate(hiring).policy);
});

says("model/assumptions", "A recommended fee that pays by a grade comes with", () => {
  const { recommended, notices } = recommend(workedExamples.recruiter);
  expect([recommended.shape, notices.map(({ code }) => code)]).toEqual(["outcome", ["pays-by-grade"]]);
});

says("model/assumptions", "A robust contract holds only about as far as the 10%", () => {
  const { contract } = robustContract(hiring, { unit: 50 });
  const at = (percent) =>
    kept({ contract, boxes: hiring.boxes.map((each) => ({ ...each, cost: (each.cost * (100 + percent)) / 100 })) });
  expect([at(10) > 0.95 * at(0), at(25) < 0.8 * at(0)]).toEqual([true, true]);
});

const sale = (cost, chance, principalValue) => ({
  cost,
  prizes: [
    { name: "Sale", probability: chance, principalValue, feeBase: principalValue / 5 },
    { name: "No sale", probability: 1 - chance, principalValue: 0 },
  ],
});
/** The first box is worth trying only for 80% of its fee base or more. */
const costly = { boxes: [sale(800, 0.5, 10_000), sale(10, 1, 100)] };
const highestRate = ({ contract }) => Math.max(...contract.tiers.map(({ share }) => F(share).valueOf()));

says("how-to/get-a-recommendation", "In a fee with a threshold or with tiers, no rate is above 50%", () => {
  const { recommended, alternatives } = recommend(costly, { tiers: "1000" });
  const fees = [recommended, ...alternatives].filter(({ shape }) => ["excess", "tiered"].includes(shape));
  expect(fees.map((fee) => highestRate(fee) <= 0.5)).toEqual([true, true]);
});

says("how-to/get-a-recommendation", "A single percentage of the whole fee base has no such limit", () => {
  const { recommended } = recommend(costly);
  expect([recommended.shape, highestRate(recommended) >= 0.8]).toEqual(["commission", true]);
});

says("how-to/get-a-recommendation", "need not be plain, and you may still be advised to keep it", () => {
  const { recommended } = recommend({ boxes: [sale(800, 0.5, 10_000)] }, { contract: "flat:1987.65" });
  expect([recommended.shape, recommended.plain]).toEqual(["current", false]);
});

says("how-to/check-a-fee", "makes the dearest houses the most attractive to show, and they are the worst value", () => {
  const house = workedExamples["house-search"];
  const by = (key) => house.boxes.toSorted((x, y) => y.prizes[0][key] - x.prizes[0][key]).map(({ name }) => name);
  const commission = (share) => ({ ...house, contract: { type: "tiered", tiers: [{ above: 0, share }] } });
  expect(orderIn(commission("1%"))).toEqual(by("feeBase"));
  expect(by("principalValue").slice(2).sort()).toEqual(by("feeBase").slice(0, 2).sort());
  expect(source("how-to/check-a-fee")).toContain("No percentage of the price does better than none");
  for (let k = 1; k <= 100; k++) expect(kept(commission(`${k}/2000`))).toBeLessThan(kept(house));
});

says("model/fair-caps", "The risky box is worse on average, yet it goes first", () => {
  const instance = workedExamples["safe-and-risky"];
  const [safe, risky] = instance.boxes.map((each) => backwardInduction(boxesOf({ boxes: [each] })).agent);
  expect([risky.lt(safe), orderIn(instance)]).toEqual([true, ["Risky", "Safe"]]);
});

says("model/ties", "stays home, and she gets", () => {
  expect([1, -1].map((favour) => kept(workedExamples["just-enough"], favour))).toEqual([40, 0]);
});

says("model/linear-contracts", "whichever rung it is. Paying for the top rung alone", () => {
  const { ladder } = workedExamples;
  for (const [k, share] of ["0", "0.9", "0.99", "0.999", "0.9999"].entries()) {
    const paid = { ...ladder, contract: { type: "linear", share } };
    expect(kept(paid)).toBe(10);
    expect(backwardInduction(boxesOf({ ...paid, boxes: [ladder.boxes[k]] })).agent.gte(0)).toBe(true);
  }
  const top = ladder.boxes.at(-1);
  const contract = { type: "flat", fee: top.cost, minimumValue: top.prizes[0].principalValue };
  expect(kept({ ...ladder, contract })).toBe(optimum(ladder));
});

says("model/no-agent-value", "A share of the value does so here only if the search is free", () => {
  for (let percent = 0; percent <= 300; percent += 10) {
    const boxes = workedExamples.supplier.boxes.map((each) => ({ ...each, cost: (each.cost * percent) / 100 }));
    // Paid the whole value, the agent searches as she would.
    const own = backwardInduction(boxesOf({ boxes, contract: { type: "linear", share: 1 } })).agent;
    const { principalUtility, benchmarks } = optimalContract({ boxes });
    expect([own.equals(F(principalUtility.exact)), own.equals(F(benchmarks.linear.exact))]).toEqual([true, !percent]);
  }
});

says("model/binary-boxes", "and the terraced house with it. The bungalow is not worth lifting", () => {
  const house = workedExamples["house-search"];
  expect(orderIn(house)[0]).toBe("New-build flat");
  // The flat's cap is 4,000 − 100 / 0.5, and a payment lifts a cap of a − c / p by its own amount.
  expect(optimalContract(house).contract.payments.map(([paid]) => paid)).toEqual(["0", "2300", "5800", "0"]);
  expect(kept(underBest(house))).toBe(optimum(house));
});

says("model/identical-boxes", "Paying in all of them is not the best", () => {
  const best = underBest(workedExamples.research);
  const payments = best.contract.payments.map(() => best.contract.payments[0]);
  expect(best.contract.payments.at(-1)).toEqual(["0", "0", "0"]);
  expect(kept({ ...best, contract: { type: "general", payments } })).toBeLessThan(kept(best));
});

says("model/payments-above-value", "The large sale can then pay less, but the principal never gains", () => {
  const { overpaid } = workedExamples;
  const at = (small) => kept({ ...overpaid, contract: { payments: [[Math.max(0, 20 - small), small]] } });
  expect(Math.max(...Array.from({ length: 41 }, (_, small) => at(small)))).toBe(at(0));
  expect(at(0)).toBe(optimum(overpaid));
});

says("model/any-deal", "so a failure is paid too. Below 10 nothing covers it", () => {
  const paid = (maximum) => optimalContract(workedExamples["just-enough"], { maximum }).contract.payments[0];
  expect([9, 10, 19, 20].map((maximum) => paid(maximum).map(Number))).toEqual([
    [0, 0],
    [10, 10],
    [19, 1],
    [20, 0],
  ]);
});

says("model/uncertainty", "falls off its edge as soon as the cost is higher", () => {
  const at = (contract, cost) => kept({ ...withCost(hiring, 2, cost), contract });
  const [exact, robust] = [optimalContract(hiring), robustContract(hiring, { unit: 50 })].map((x) => x.contract);
  expect(at(exact, 1515)).toBeLessThan(0.8 * at(exact, 1500));
  expect(source("model/uncertainty")).toContain("loses little within that range");
  for (let cost = 1350; cost <= 1650; cost += 15) expect(at(robust, cost)).toBeGreaterThan(0.95 * at(robust, 1500));
});

says("model/the-deal", "and it would not sign. Held to what it nets today", () => {
  const under = (agentMinimum) =>
    backwardInduction(
      boxesOf({ ...hiring, contract: optimalFee(hiring, { shape: "outcome", agentMinimum }).contract }),
    );
  const [today, free, held] = [backwardInduction(boxesOf(hiring)), under(undefined), under("current")];
  expect([free.agent.lt(today.agent), held.agent.gte(today.agent), held.principal.gt(today.principal)]).toEqual([
    true,
    true,
    true,
  ]);
});

says("model/the-deal", "paying for worse hires too, and the recruiter searches less hard", () => {
  const [free, limited] = [undefined, 5000].map((maximum) =>
    optimalFee(hiring, { shape: "flat", agentMinimum: 2400, maximum }),
  );
  expect(Number(limited.contract.minimumValue)).toBeLessThan(Number(free.contract.minimumValue));
  expect(limited.expectedCost.value).toBeLessThan(free.expectedCost.value);
});

says("model/the-deal", "A fee that meets the minimum only just is signed about half the time", () => {
  const { rows } = compare(hiring, { agentMinimum: "current", uncertainty: "10%" });
  const { risk, robust } = rows.find(({ shape }) => shape === "outcome");
  expect([Math.abs(risk.acceptance - 0.5) < 0.1, robust.risk.acceptance > 0.9]).toEqual([true, true]);
});

says("model/picks-and-copies", "it runs out of referrals and goes on to other sources", () => {
  const opened = (picks) =>
    evaluate(workedExamples.recruiter, { picks, copies: "grouped" }).boxes.map((x) => x.reachProbability > 0.5);
  expect([opened(1), opened(12)]).toEqual([
    [true, false, false, false],
    [true, true, true, true],
  ]);
});

says("model/bounds", "The larger of these is the best-prize bound. Here a contract earns just that", () => {
  const { tempted } = workedExamples;
  const at = (level) => kept({ ...tempted, contract: { payments: [[level], [0, 0]] } });
  // The friend has something half the time.
  expect([at(0), at(4), optimum(tempted)]).toEqual([(10 + 1) / 2, (6 + 6) / 2, 6]);
});

test("each short form of a fee pays what its row says", () => {
  const prizes = [
    { name: "Strong hire", probability: 0.5, principalValue: 8000, feeBase: 30_000 },
    { name: "Star hire", probability: 0.5, principalValue: 9000, feeBase: 2_000_000 },
  ];
  const rows = [...source("how-to/check-a-fee").matchAll(/^\| \d.*\| `(.*)` \|$/gm)].map(([, contract]) => {
    const answer = evaluate({ boxes: [{ cost: 0, prizes }] }, { contract });
    return answer.boxes[0].prizes.map(({ payment }) => payment.value + Number(answer.contract.retainer ?? 0));
  });
  expect(rows).toEqual([
    [2200, 2200],
    [0, 2200],
    [6000, 400_000],
    [0, 170_000],
    [1500, 50_000 + 40_000],
    [8000 + 5000, 30_000 + 5000],
    [1500, 6000],
    [3000, 500 + 440_000],
    [1600, 1800],
  ]);
});
