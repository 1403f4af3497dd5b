import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { splitMarket } from "../../solver/src/agent/market.ts";
import { optimalContract, readInstance, stress } from "../../solver/src/index.ts";
import { paymentsOf } from "../../solver/src/model/contracts/index.ts";
import { parseNumber } from "../../solver/src/numbers/parse.ts";
import { randomFrom } from "../../solver/src/numbers/random.ts";
import { ScenarioAgent } from "../../solver/src/uncertainty/scenario-agent.ts";
import { Scenarios } from "../../solver/src/uncertainty/scenarios.ts";
import { backwardInduction } from "../reference/backward-induction.ts";
import { boxesOf, F, sum } from "../reference/model.ts";
import { boxesWith, profile } from "../reference/sensitivity.ts";
import { withContract, withCopiesAndPicks } from "../support/arbitraries.ts";
import { families } from "../support/families.ts";
import { box, part, refusal, vectors } from "../support/helpers.ts";

const anyTies = fc.constantFrom(["principal", 1], ["adversarial", -1]);
const mean = (values) => values.reduce((x, y) => x + y) / values.length;
const variance = (values) => mean(values.map((value) => value ** 2)) - mean(values) ** 2;

function drawn(document, uncertainty, count, isStratified = false, cuts = []) {
  const { boxes, market, contract } = readInstance(document);
  const instance = { boxes, market: splitMarket(market, cuts), uncertainty: parseNumber(uncertainty) };
  const source = new Scenarios(instance, randomFrom(5));
  const scenarios = isStratified ? source.stratified(count) : source.blanks(count);
  if (!isStratified) for (const scenario of scenarios) source.draw(scenario);
  return { instance, contract, scenarios };
}

const anyInstance = fc.oneof(withContract(3), withCopiesAndPicks(4, 1), withCopiesAndPicks(4));

describe("robust.json", () => {
  test.for(vectors("robust"))("$name", ({ boxes, contract, uncertainty, mean, deviation, p5, leastOverCost }) => {
    const { risk, sensitivity } = stress({ boxes, contract }, { uncertainty, scenarios: 20_000 });
    expect(Math.abs(risk.mean - mean)).toBeLessThan(4 * deviation * Math.sqrt(1 / 20_000 + 1 / 40_000) + 0.05);
    expect((risk.standardError * Math.sqrt(20_000)) / deviation).toBeCloseTo(1, 0.6);
    expect(Math.abs(risk.p5 - p5)).toBeLessThan(0.2 * deviation);
    const least = (i) => sensitivity.find(({ pointer }) => pointer === `/boxes/${i}/cost`).least.exact;
    expect(boxes.map((_, i) => least(i))).toEqual(leastOverCost);
  });
});

test("the sensitivity is that of backward induction at and between all ties, and comes worst first", async () => {
  await fc.assert(
    fc.property(anyInstance, fc.constantFrom("1/4", "1"), anyTies, (instance, uncertainty, [ties, favour]) => {
      const { sensitivity, principalUtility } = stress(instance, { uncertainty, ties, scenarios: 1 });
      const numbers = instance.boxes.flatMap(({ cost, prizes }, i) => [
        [`/boxes/${i}/cost`, F(cost)],
        ...prizes.flatMap(({ agentValue }, j) =>
          agentValue ? [[`/boxes/${i}/prizes/${j}/agentValue`, F(agentValue)]] : [],
        ),
      ]);
      expect(sensitivity).toHaveLength(numbers.length);
      for (const [pointer, stated] of numbers) {
        const [low, high] = [-1, 1].map((side) => stated.mul(F(uncertainty).mul(side).add(1)));
        const steps = profile(instance, pointer, [low, stated, high], favour);
        const changes = steps.filter(({ utility }) => !utility.equals(principalUtility.exact));
        const [below, above] = [
          changes.findLast(({ to }) => to.lte(stated)),
          changes.find(({ from }) => from.gte(stated)),
        ];
        const least = steps.map(({ utility }) => utility).reduce((x, y) => (x.lte(y) ? x : y));
        const entry = sensitivity.find((candidate) => candidate.pointer === pointer);
        const there = backwardInduction(
          boxesWith(instance, pointer, entry.leastAt.exact),
          favour,
          instance.picks,
        ).principal;
        const { range, stable } = entry;
        expect(
          [
            entry.least,
            entry.least,
            range.from,
            range.to,
            stable.from,
            stable.to,
            entry.utilityBelow,
            entry.utilityAbove,
          ].map((x) => x?.exact),
        ).toEqual(
          [least, there, low, high, below?.to ?? low, above?.from ?? high, below?.utility, above?.utility].map((x) =>
            x?.toFraction(),
          ),
        );
      }
      expect(sensitivity.every(({ least }, k) => k === 0 || F(least.exact).gte(sensitivity[k - 1].least.exact))).toBe(
        true,
      );
    }),
    part(0.3),
  );
});

test("a retainer lowers every utility in the sensitivity, and moves no range", () => {
  // The box is opened while its cost is at most 50, and then she keeps 20 on average.
  const document = {
    boxes: [box(48, [0.5, 0, 140], [0.5, 0, 0])],
    contract: { type: "flat", fee: 100, retainer: "7/2" },
  };
  const [{ least, utilityAbove, stable }] = stress(document, { scenarios: 1 }).sensitivity;
  expect([least.exact, utilityAbove.exact, stable.to.exact]).toEqual(["-7/2", "-7/2", "50"]);
});

test("a scenario is evaluated as backward induction evaluates it, ties included", async () => {
  const kinds = fc.array(fc.constantFrom({}, {}, { uncertainty: 0 }, { uncertainty: 0, trials: 5 }, { trials: 5 }), {
    minLength: 3,
    maxLength: 3,
  });
  const exactly = (double) => F(`${BigInt(Math.round(double * 2 ** 70))}/${2n ** 70n}`);
  await fc.assert(
    fc.property(anyInstance, kinds, anyTies, ({ boxes, contract, picks }, own, [ties, favour]) => {
      const document = { boxes: boxes.map((box, i) => ({ ...box, ...own[i] })), contract, picks };
      const { instance, scenarios, contract: read } = drawn(document, "0.3", 3);
      const agent = new ScenarioAgent(instance, ties);
      agent.offer(paymentsOf(instance.boxes, read));
      for (const scenario of scenarios) {
        // What no draw touches stays the fraction that it was.
        const { first, start } = instance.market;
        const exact = boxesOf(document).map(({ c, prizes }, i) => {
          const [isFixed, { trials }] = [instance.boxes[i].uncertainty !== undefined, instance.boxes[i]];
          const listedAs = first.findLastIndex((copy) => copy <= i);
          let j = start[listedAs];
          const changed = prizes
            .filter(({ p }) => p.gt(0))
            .map((prize) => {
              const [p, a] = [scenario.probability[j], scenario.agentValue[j++]].map(exactly);
              return { ...prize, p: isFixed && !trials ? prize.p : p, a: isFixed ? prize.a : a };
            });
          const total = sum(changed.map(({ p }) => p));
          return {
            c: isFixed ? c : exactly(scenario.cost[listedAs]),
            prizes: changed.map((prize) => ({ ...prize, p: prize.p.div(total) })),
          };
        });
        expect(agent.utilityIn(scenario)).toBeCloseTo(backwardInduction(exact, favour, picks).principal.valueOf(), 9);
      }
    }),
  );
});

describe.for([false, true])("draws, stratified: %s", (isStratified) => {
  const even = box(100, [0.5, 40, 1], [0.5, 0, 1]);
  const boxes = [
    { ...even, count: 2 },
    { ...even, uncertainty: "50%" },
    { ...box(100, [0.2, 0, 1], [0, 5, 1], [0.8, 0, 1]), trials: 9 },
  ];
  // The two copies are drawn as boxes of their own, as in a search that may pay them differently.
  const { scenarios } = drawn({ boxes }, "10%", 20_000, isStratified, [1]);
  const column = (field, k) => scenarios.map((scenario) => scenario[field][k]);

  test.for([
    ["cost", 0, 90, 110],
    ["agentValue", 0, 36, 44],
    ["cost", 2, 50, 150],
    ["cost", 3, 90, 110],
  ])("%s %i is uniform from %i to %i", ([field, k, low, high]) => {
    const parts = column(field, k)
      .map((value) => (value - low) / (high - low))
      .sort((x, y) => x - y);
    // Kolmogorov's distance, against its 0.1% point.
    expect(Math.max(...parts.map((value, rank) => Math.abs(value - rank / parts.length)))).toBeLessThan(
      1.95 / Math.sqrt(parts.length),
    );
    expect([parts[0] >= 0, parts.at(-1) <= 1]).toEqual([true, true]);
  });

  test("copies share their draws, other numbers are independent, and probabilities sum to 1", () => {
    expect(
      scenarios.every(
        ({ cost, probability: p, agentValue: a }) =>
          cost[0] === cost[1] && p[0] === p[2] && a[0] === a[2] && a[1] === 0,
      ),
    ).toBe(true);
    expect(
      scenarios.every(({ probability: p }) => Math.abs(p[0] + p[1] - 1) < 1e-15 && Math.abs(p[6] + p[7] - 1) < 1e-15),
    ).toBe(true);
    const products = scenarios.map(({ cost, agentValue }) => ((cost[0] - 100) / 10) * ((agentValue[0] - 40) / 4));
    expect(Math.abs(mean(products))).toBeLessThan(0.01);
    // To first order an even chance is 1/2 + (x - y) / 4, where x and y each have the variance 0.1² / 3.
    expect(variance(column("probability", 0)) / (0.01 / 24)).toBeCloseTo(1, 1);
  });

  test("with trials, a probability has the mean and variance of the Dirichlet distribution", () => {
    expect(mean(column("probability", 6))).toBeCloseTo(0.2, 2);
    expect(variance(column("probability", 6)) / ((0.2 * 0.8) / 10)).toBeCloseTo(1, 1);
  });
});

test("a fee that just covers a sure prize's cost works half the time, and has no margin", () => {
  const instance = { boxes: [box(10, [1, 0, 110])] };
  const { risk, sensitivity } = stress(instance, { contract: "flat:10" });
  expect(Math.abs(risk.mean - 50)).toBeLessThan(3 * risk.standardError);
  expect([risk.standardError * Math.sqrt(4000), risk.p5, risk.p95].map(Math.round)).toEqual([50, 0, 100]);
  expect(risk.histogram.reduce((count, bin) => count + bin.count, 0)).toBe(4000);
  expect(sensitivity).toMatchObject([{ least: { exact: "0" }, stable: { from: { exact: "9" }, to: { exact: "10" } } }]);
  expect(stress(instance, { contract: "flat:10" }).risk).toEqual(risk);
  expect(stress(instance, { contract: "flat:10", seed: 2 }).risk.mean).not.toBe(risk.mean);
  const certain = (ties) => stress(instance, { contract: "flat:10", uncertainty: 0, ties }).risk;
  expect(["principal", "adversarial"].map(certain)).toMatchObject([{ mean: 100, standardError: 0 }, { mean: 0 }]);
});

test("the two ways to find the steps agree on a larger instance", () => {
  const { boxes } = families.ties(14, 4);
  const instance = { boxes, contract: optimalContract({ boxes }).contract };
  const exactly = (settings) =>
    stress(instance, { scenarios: 1, uncertainty: 0.5 }, settings).sensitivity.map(({ leastAt, ...rest }) => rest);
  // This much memory holds the instance, but not the sums over the other boxes.
  expect(exactly({ limits: { memory: 20_000 } })).toEqual(exactly());
});

test("a small budget gives fewer scenarios and a shorter sensitivity, and says so", () => {
  const { risk, sensitivity, warnings } = stress(families.generic(100, 10), { share: 0.2 }, { limits: { work: 40 } });
  expect([risk.scenarios < 4000, sensitivity.length > 0]).toEqual([true, true]);
  expect(warnings).toEqual([
    expect.stringContaining(`${risk.scenarios} of 4000 scenarios`),
    expect.stringContaining("out of the sensitivity"),
  ]);
});

test.for([
  [{}, { uncertainty: 10 }, { parameter: "uncertainty" }, 'write 0.1 or "10%"'],
  [{}, { scenarios: 0 }, { parameter: "scenarios" }, "from 1 to"],
  [{ uncertainty: "101%" }, {}, { pointer: "/boxes/0/uncertainty" }, "between 0 and 1"],
  [{ trials: 0.5 }, {}, { pointer: "/boxes/0/trials" }, "whole number"],
])("fault %# is placed", ([own, options, place, cause]) => {
  expect(refusal(() => stress({ boxes: [{ ...box(1, [1, 0, 5]), ...own }] }, options)).issues).toEqual([
    { code: expect.any(String), pointer: "", ...place, detail: expect.stringContaining(cause) },
  ]);
});

test("the sensitivity covers the boxes that are opened first, and says so", () => {
  const instance = families.generic(102, 2);
  const options = { share: 0.3, scenarios: 30 };
  const usual = stress(instance, options);
  const [{ code, remedies }] = usual.notices;
  const whole = stress(instance, { ...options, ...remedies[0].options });
  const byCap = [...whole.boxes.keys()].sort((x, y) => whole.boxes[y].fairCap.value - whole.boxes[x].fairCap.value);
  expect([code, whole.notices]).toEqual(["sensitivity-of-first-boxes", []]);
  expect(usual.sensitivity).toEqual(whole.sensitivity.filter(({ box }) => byCap.indexOf(box) < 100));
  expect(usual.sensitivity.length).toBeLessThan(whole.sensitivity.length);
});

test("a result is cut to fit the limit on its size as it is really written", () => {
  const settings = { limits: { resultBytes: 300_000 } };
  const result = stress(families.generic(60, 10), { share: 0.3, scenarios: 30 }, settings);
  expect(result.notices[0].code).toBe("sensitivity-cut-by-budget");
  expect(JSON.stringify(result).length).toBeLessThanOrEqual(300_000);
});
