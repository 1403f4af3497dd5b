// The published script that checks an answer, run as a reader runs it.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import {
  evaluate,
  examples,
  generate,
  optimalContract,
  optimalFee,
  optimalLinearContract,
  readInstance,
  robustContract,
  stress,
  toDocument,
} from "../../solver/src/index.ts";
import { fullTable } from "../reference/full-table.ts";
import { boxesOf, F } from "../reference/model.ts";
import { paretoTable } from "../reference/pareto-table.ts";
import { ALL_TESTS } from "../support/all-tests.ts";
import { instances, withCopiesAndPicks, withFee } from "../support/arbitraries.ts";
import { outcomeOf, quarters, unlessRefused } from "../support/deals.ts";
import { part } from "../support/helpers.ts";
import { onPath, output, run } from "../support/run.ts";

const SCRIPT = "solver/check.py";
/** These hide every package that is not Python's own, and write no cache. */
const FLAGS = ["-I", "-S", "-B"];
const folder = mkdtempSync(join(tmpdir(), "contracts-"));
afterAll(() => rmSync(folder, { recursive: true }));

async function check(instance, answer, ...options) {
  const files = Object.entries({ instance, answer }).map(([name, data]) => {
    const file = join(folder, `${name}.json`);
    writeFileSync(file, typeof data === "string" ? data : JSON.stringify(data));
    return file;
  });
  const { status, stdout, stderr } = await run("python3", [...FLAGS, SCRIPT, ...files, ...options]);
  expect(stderr).toBe("");
  return { status, stdout };
}

const ending = (status, words) => ({ status, stdout: expect.stringContaining(words) });
const example = (id) => examples.find((each) => each.id === id).instance;
const quantity = (x) => ({ exact: F(x).toFraction(), value: F(x).valueOf() });
const hiring = example("hiring");
const BASELINE = { baseline: 3000 };
const OVER_BASELINE = { ...BASELINE, refuseBelow: "best" };

/** An answer that calls its contract proven, or else gives this bound. */
function claiming(answer, bound, method = "general") {
  const { principalUtility } = answer;
  const gap = bound && F(bound).sub(principalUtility.exact).div(bound).valueOf();
  const claim = bound
    ? { proven: false, status: "effort", upperBound: quantity(bound), gap }
    : { proven: true, status: "optimal", upperBound: principalUtility, gap: 0 };
  return { ...answer, optimality: { ...claim, method } };
}

const TERMS = {
  picks: fc.constantFrom(1, 2, 3),
  refuseBelow: fc.nat(3),
  baseline: fc.nat(3),
  retainer: quarters(0, 4),
  maximum: quarters(1, 24),
  agentMinimum: fc.oneof(quarters(0, 24), fc.constant("current")),
};
const withTerms = fc
  .tuple(fc.oneof(withFee(), withCopiesAndPicks(4)), fc.nat(1), fc.record(TERMS, { requiredKeys: [] }))
  .map(([given, retainer, terms]) => ({ ...given, ...terms, contract: { ...given.contract, retainer } }));

const DESIGNS = {
  optimal: (instance, options) => optimalContract(instance, { unit: 0.25, effort: 0.05, ...options }),
  linear: (instance, options) => optimalLinearContract(instance, { step: "10%", ...options }),
  fee: (instance, options) => optimalFee(instance, { shape: "commission", unit: 1, ...options }),
  robust: (instance, options) => robustContract(instance, { effort: 0.02, ties: "adversarial", ...options }),
  "robust fee": (instance, options) => robustContract(instance, { shape: "flat", effort: 0.02, ...options }),
};
const OPERATIONS = {
  ...DESIGNS,
  evaluate: (instance, options) => evaluate(instance, { ties: "adversarial", copies: "grouped", ...options }),
  stress: (instance, options) => stress(instance, { scenarios: 10, ...options }),
  "best threshold": (instance, options) => evaluate(instance, { refuseBelow: "best", ...options }),
};

function answerOf(name, instance, options) {
  const answer = unlessRefused(() => OPERATIONS[name](instance, options));
  fc.pre(answer !== undefined);
  return answer;
}

/** Every quantity of an answer that the script's page says is checked. */
function quantitiesIn(data) {
  const leftOut = ["expectedPayment", "expectedCost", "sensitivity", "uncertainty", "unit", "step", "asStated"];
  if (typeof data !== "object") return [];
  if ("exact" in data) return [data];
  return Object.entries(data).flatMap(([key, inner]) => (leftOut.includes(key) ? [] : quantitiesIn(inner)));
}

describe.skipIf(!onPath("python3"))("check.py", () => {
  test.for(Object.keys(OPERATIONS))("it finds no fault in a right answer, under any terms: %s", async (name) => {
    await fc.assert(
      fc.asyncProperty(withTerms, fc.boolean(), async (given, isOption) => {
        const { baseline, refuseBelow, ...rest } = given;
        // The option replaces the instance's own threshold.
        const own = name === "best threshold" ? rest : { ...rest, refuseBelow };
        const instance = isOption ? toDocument(readInstance(own, { baseline })) : { ...own, baseline };
        const answer = isOption ? answerOf(name, own, { baseline }) : answerOf(name, instance);
        const { status, stdout } = await check(instance, answer);
        const isHeld = given.maximum !== undefined || (name === "optimal" && given.agentMinimum !== undefined);
        const mayStayOpen = answer.optimality && (name === "fee" || isHeld);
        if (status === 2 && mayStayOpen) expect(stdout).toMatch(/Cannot check: (.* best of its shape|.* own bound)/);
        else expect(status, stdout).toBe(0);
      }),
      part(0.12),
    );
  });

  test("it finds any one figure that is altered, under any terms", async () => {
    const names = fc.constantFrom(...Object.keys(OPERATIONS).filter((name) => name !== "best threshold"));
    await fc.assert(
      fc.asyncProperty(withTerms, names, fc.nat(), fc.constantFrom("1/1024", "-1"), async (instance, name, k, by) => {
        const answer = JSON.parse(JSON.stringify(answerOf(name, instance)));
        const { boxes, ...overall } = answer;
        const quantities = quantitiesIn(k % 4 === 0 ? boxes : overall);
        const chosen = quantities[Math.floor(k / 4) % quantities.length];
        Object.assign(chosen, quantity(F(chosen.exact).add(by)));
        expect((await check(instance, answer)).status).toBe(1);
      }),
      part(0.4),
    );
  });

  test("a design that was made without one of the terms passes only if it is right with it", async () => {
    const left = fc.constantFrom("picks", "refuseBelow", "retainer", "maximum", "agentMinimum");
    const all = fc.record({ ...TERMS, agentMinimum: quarters(0, 24) });
    await fc.assert(
      fc.asyncProperty(
        instances(3, 2),
        all,
        left,
        fc.constantFrom(...Object.keys(DESIGNS)),
        async (given, terms, key, name) => {
          const instance = { ...given, [key]: terms[key] };
          const answer = answerOf(name, given);
          const { agent, principal, payments } = outcomeOf(
            instance,
            answer.contract,
            answer.ties === "principal" ? 1 : -1,
          );
          const isWrong =
            !principal.equals(answer.principalUtility.exact) ||
            agent.lt(instance.agentMinimum ?? 0) ||
            F(instance.retainer ?? 0).gt(0) ||
            payments.some((payment) => payment.gt(instance.maximum ?? payment)) ||
            (name === "optimal" && paretoTable(boxesOf(instance), instance).gt(principal));
          fc.pre(isWrong);
          expect((await check(instance, answer)).status).toBe(1);
        },
      ),
      part(0.3),
    );
  });

  test("it finds the utilities of backward induction, and the optimum of the reference table, with any picks", async () => {
    await fc.assert(
      fc.asyncProperty(withCopiesAndPicks(4), fc.nat(3), async (given, refuseBelow) => {
        const instance = { ...given, refuseBelow };
        const { principal } = outcomeOf(instance, instance.contract);
        const most = paretoTable(boxesOf(instance), { picks: instance.picks });
        const words = `the optimum is ${most.toFraction()}, and the contract earns ${principal.toFraction()}\n`;
        const status = most.equals(principal) ? 0 : 1;
        expect(await check(instance, evaluate(instance), "--gap", "0")).toEqual(ending(status, words));
      }),
      part(0.15),
    );
  });

  test("it cuts distributions into the solver's prizes, or says that a rounding is too close to call", async () => {
    const value = fc.oneof(
      fc.nat(50),
      fc.tuple(fc.integer({ min: -50, max: 50 }), fc.nat(99)).map(([low, width]) => ({ uniform: [low, low + width] })),
      fc.record({ normal: fc.tuple(fc.integer({ min: -20, max: 200 }), fc.nat(60)) }),
      fc.record({ lognormal: fc.tuple(fc.integer({ min: 1, max: 200 }), fc.nat(200)) }),
    );
    const box = fc.record({
      cost: fc.nat(9),
      points: fc.integer({ min: 1, max: 7 }),
      principalValue: value,
      agentValue: value,
    });
    let checked = 0;
    await fc.assert(
      fc.asyncProperty(fc.tuple(box, box), async (boxes) => {
        const instance = { boxes, contract: { type: "linear", share: "1/3" } };
        const { status, stdout } = await check(instance, evaluate(instance));
        if (status === 0) checked++;
        else expect(stdout).toContain("Cannot check: how a slice");
      }),
      part(0.2),
    );
    expect(checked).toBeGreaterThan(part(0.15).numRuns);
  });

  test("the manual's ten normal boxes pass with a gap of 0.01%", async () => {
    const instance = readFileSync("docs/public/examples/ten-normal-boxes.json", "utf8");
    const checked = await check(instance, optimalContract(instance), "--gap", "0.01%");
    expect(checked).toEqual(ending(0, "within 0.01% of every other"));
  });

  /** The level-path bound alone, which the script would not use on instances as small as these. */
  async function levelPathBounds(all, settings = "") {
    const code = `import sys; sys.path.insert(0, "solver"); import check, json; ${settings}
for each in json.load(sys.stdin): print(float(check.level_path_bound(check.useful(check.read_boxes(each)))))`;
    return (await output("python3", [...FLAGS, "-c", code], { input: JSON.stringify(all) }))
      .trim()
      .split("\n")
      .filter((line) => !line.startsWith("Margin"))
      .map(Number);
  }

  test.for(["", "check.MOST_LEVELS = 2"])("the level-path bound is never below the optimum: %s", async (settings) => {
    const opposed = Array.from({ length: part(0.2).numRuns }, (_, seed) =>
      generate("opposed", { boxes: 3, prizes: 3, seed }),
    );
    const all = [...(await fc.sample(instances(3, 3), part(0.6))), ...opposed];
    const bounds = await levelPathBounds(all, settings);
    expect(all.filter((instance, k) => !(bounds[k] >= fullTable(boxesOf(instance)).valueOf()))).toEqual([]);
  });

  describe("past the size of its table", () => {
    const large = generate("generic", { boxes: 20, prizes: ALL_TESTS ? 50 : 10 });
    const found = optimalContract(large, { effort: 0.2 });

    test("--gap passes a good contract, and a proof that is not confirmed is called so", async () => {
      expect(await check(large, found, "--gap", "1%")).toEqual(ending(0, "must be within 1% of every other"));
      expect(await check(large, claiming(found))).toEqual(ending(2, "Cannot check: the answer's own bound"));
    });

    test("--gap passes no contract that another beats by more, whatever the answer claims", async () => {
      const payments = large.boxes.map(({ prizes }) => prizes.map(() => 100));
      const answer = claiming(evaluate(large, { contract: { type: "general", payments } }));
      const shortfall = 1 - answer.principalUtility.value / found.principalUtility.value;
      expect(await check(large, answer, "--gap", (shortfall - 1e-6).toFixed(6))).toEqual(ending(2, "does not show it"));
      expect((await check(large, answer, "--gap", (shortfall + 0.01).toFixed(6))).status).toBe(0);
    });

    test("660 boxes with three picks are checked", async () => {
      const recruiter = example("recruiter");
      expect(await check(recruiter, optimalLinearContract(recruiter))).toEqual(ending(0, "Agrees: the best linear"));
    });
  });

  const best = optimalContract(hiring, { unit: 50 });
  const altered = (change) => {
    const answer = structuredClone(best);
    change(answer);
    return answer;
  };
  const unpaid = evaluate(hiring, {
    contract: { type: "general", payments: best.contract.payments.map(() => [0, 0, 0]) },
  });

  test.for([
    [
      "principalUtility is 6380,",
      altered((x) => (x.principalUtility.exact = `${6380n * 10n ** 30n + 1n}/${10n ** 30n}`)),
    ],
    ["principalUtility is 6380,", altered((x) => (x.principalUtility.value += 0.01))],
    ["principalUtility", altered((x) => (x.contract.payments[2][0] = "6299"))],
    ["principalUtility", altered((x) => (x.ties = "adversarial"))],
    ["payable.guaranteedUtility", altered((x) => (x.payable.contract = x.contract))],
    ["benchmarks.linear is", altered((x) => (x.benchmarks.linear = quantity(1)))],
    ["optimality.upperBound", altered((x) => (x.optimality.gap = 0.5))],
    ["the optimum is 6380, and the contract earns", claiming(unpaid)],
    ["the optimum is 6380, and the contract earns", claiming(unpaid, 6379)],
    ["the best linear contract earns", claiming(evaluate(hiring), undefined, "linear")],
    ["the optimum is 6380", claiming(optimalLinearContract(hiring))],
    ["refuseBelow", { ...optimalContract(hiring, { refuseBelow: 9000 }), refuseBelow: quantity(9000) }],
    ["refuseBelow", { ...evaluate(hiring, { refuseBelow: 16000 }), refuseBelow: quantity(16000) }],
  ])("it catches an altered answer: %s", async ([words, answer]) => {
    expect(await check(hiring, answer)).toEqual(ending(1, `DIFFERS: ${words}`));
  });

  test.for([
    ["a bound above the optimum", hiring, () => claiming(unpaid, 7000)],
    ["the best threshold over a baseline", { ...hiring, ...BASELINE }, () => evaluate(hiring, OVER_BASELINE)],
    ["that baseline taken off", toDocument(readInstance(hiring, BASELINE)), () => evaluate(hiring, OVER_BASELINE)],
    ["what /v1/read gives", { instance: hiring, reading: {} }, () => evaluate(hiring)],
    ["the 30 prizes of Example 14", example("example-14"), () => optimalContract(example("example-14"))],
  ])("it agrees with %s", async ([, instance, solve]) => {
    expect((await check(instance, solve())).status).toBe(0);
  });

  const [first, ...others] = hiring.boxes;
  const withBox = (change) => ({ boxes: [{ ...first, ...change }, ...others] });
  const withPrize = (change) => withBox({ prizes: first.prizes.with(1, { ...first.prizes[1], ...change }) });

  test.for([
    ['the instance has "deadline"', { ...hiring, deadline: 100 }, best],
    ['box 1 has "discount"', withBox({ discount: 1 }), best],
    ['prize 2 of box 1 has "tax"', withPrize({ tax: 1 }), best],
    ['prize 2 of box 1 has "lots" in place of a number', withPrize({ agentValue: "lots" }), best],
    ["the probabilities of box 1 do not sum", withPrize({ probability: 0.4 }), best],
    ["the count of box 1 must be a whole number", withBox({ count: 1.5 }), best],
    ['the answer has "bonus"', hiring, { ...best, bonus: 1 }],
    ['the answer has no "contract"', hiring, { rows: [] }],
    ['the contract has "bonus"', hiring, altered((x) => (x.contract.bonus = "1"))],
    ['a contract of type "hourly"', hiring, altered((x) => (x.contract.type = "hourly"))],
    ['the contract has "-1"', hiring, altered((x) => (x.contract.payments[0][0] = "-1"))],
    ["one payment for each prize of this instance", { boxes: others }, best],
    ["not an instance and its answer", hiring, { ...best, ties: "random" }],
    ["the instance is too large", withBox({ count: 10_001 }), best],
    ['the instance has no "contract"', { boxes: hiring.boxes }, best],
    ['the instance has no "agentMinimum"', hiring, optimalContract(hiring, { agentMinimum: 2000 })],
    [
      'the "refuseBelow" of the instance refuses',
      { ...hiring, refuseBelow: 16000 },
      evaluate(hiring, { refuseBelow: "best" }),
    ],
    ["instance.json cannot be read as JSON", "box,cost\n", best],
  ])("it refuses what it does not understand: %s", async ([words, instance, answer]) => {
    const { status, stdout } = await check(instance, answer);
    expect([status, stdout.split("Cannot check: ")[1]]).toEqual([2, expect.stringContaining(words)]);
  });

  test("a difference counts for more than what could not be checked", async () => {
    const answer = { ...optimalFee(hiring, { shape: "flat" }), agentUtility: quantity(1) };
    expect(await check(hiring, answer)).toEqual(ending(1, "Cannot check"));
  });
});

test("the script imports nothing that could reach the solver", () => {
  const modules = readFileSync(SCRIPT, "utf8").match(/(?<=^\s*(?:import|from) )\w+/gm);
  expect(modules.join(" ")).toBe(
    "argparse json sys bisect collections decimal fractions functools itertools math statistics unicodedata",
  );
});
