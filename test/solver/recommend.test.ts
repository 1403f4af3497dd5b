import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { spent, UNITS_PER_MS } from "../../solver/src/base/budget.ts";
import { compare, evaluate, examples, InputError, recommend, stress } from "../../solver/src/index.ts";
import { backwardInduction } from "../reference/backward-induction.ts";
import { boxesOf, F } from "../reference/model.ts";
import { brokenRules } from "../reference/plain.ts";
import { withFee } from "../support/arbitraries.ts";
import { part, refusal, vectors } from "../support/helpers.ts";

const ORDER = ["current", "flat", "commission", "excess", "tiered", "outcome"];
const QUICK = { effort: 0.05, scenarios: 100 };
const cases = vectors("recommend");
const caseOf = (wanted) => cases.find(({ name }) => name === wanted);
const single = (boxes) => boxes.map(({ count, ...box }) => box);
const codesOf = ({ notices }) => notices.map(({ code }) => code);

/** A source from rows of [name, probability, value, fee base]. */
const source = (name, cost, ...rows) => ({
  name,
  cost,
  prizes: rows.map(([name, probability, principalValue, feeBase]) => ({ name, probability, principalValue, feeBase })),
});

const withMoney = (boxes, ofCost, ofValue = ofCost) =>
  boxes.map((box) => ({
    ...box,
    cost: ofCost(box.cost),
    prizes: box.prizes.map(({ principalValue, feeBase, agentValue, ...prize }) => ({
      ...prize,
      principalValue: ofValue(principalValue),
      ...(feeBase !== undefined && { feeBase: ofValue(feeBase) }),
      ...(agentValue !== undefined && { agentValue: ofCost(agentValue) }),
    })),
  }));

describe("recommend.json", () => {
  test.for(cases)("$name", ({ boxes, contract, options, todayMean, mean, expectedPayment }) => {
    const { recommended, current, alternatives } = recommend({ boxes, contract }, options);
    expect(brokenRules({ boxes: single(boxes) }, recommended.contract)).toEqual([]);
    const again = evaluate({ boxes, contract: recommended.contract }, options);
    expect([again.principalUtility, again.agentUtility]).toEqual([
      recommended.principalUtility,
      recommended.agentUtility,
    ]);
    expect(F(again.agentUtility.exact).gte(F(current.agentUtility.exact))).toBe(true);
    expect(Math.abs(current.risk.mean - todayMean)).toBeLessThan(5 * current.risk.standardError);
    expect(recommended.risk.mean).toBeGreaterThan(mean - 0.1 * Math.min(mean, expectedPayment));

    const all = [current, recommended, ...alternatives].sort((x, y) => ORDER.indexOf(x.shape) - ORDER.indexOf(y.shape));
    const best = all.reduce((x, y) => (y.risk.mean > x.risk.mean ? y : x));
    const near = best.risk.mean - 0.1 * Math.min(best.risk.mean, best.expectedPayment.value);
    expect(recommended.shape).toBe(all.find(({ risk }) => risk.mean >= near).shape);
  });
});

test("every fee is plain, keeps to the deal, and earns what is shown", async () => {
  const deals = fc.record(
    {
      agentMinimum: fc.constantFrom("0", "1", "7/2"),
      retainer: fc.constant("1/4"),
      maximum: fc.constantFrom("2.345", "5"),
      floor: fc.constantFrom("0", "9/10"),
      payOn: fc.constantFrom("result", "base"),
    },
    { requiredKeys: [] },
  );
  await fc.assert(
    fc.property(withFee(), deals, fc.constantFrom(1, 2), (instance, given, picks) => {
      const deal = { ...given };
      // A remedy for the floor may leave the minimum to be mended.
      const advice = (remediesLeft) => {
        try {
          return recommend(instance, { ...deal, ...QUICK, picks, tiers: [3] });
        } catch (error) {
          if (!(error instanceof InputError) || remediesLeft === 0) throw error;
          const [{ code, remedies }] = error.issues;
          expect(code).toBe("no-acceptable-fee");
          Object.assign(deal, remedies[0].options);
          return advice(remediesLeft - 1);
        }
      };
      const result = advice(2);
      const exact = (contract) => backwardInduction(boxesOf({ boxes: instance.boxes, contract }), 1, picks);
      const minimum = deal.agentMinimum ? F(deal.agentMinimum) : exact(instance.contract).agent;
      for (const { shape, contract, principalUtility, plain } of [result.recommended, ...result.alternatives]) {
        const { agent, principal } = exact(contract);
        const retainer = F(deal.retainer ?? 0);
        expect([agent.add(retainer).gte(minimum), principalUtility.exact]).toEqual([
          true,
          principal.sub(retainer).toFraction(),
        ]);
        const paid = boxesOf({ boxes: instance.boxes, contract }).flatMap(({ prizes }) => prizes.map(({ t }) => t));
        expect(paid.filter((t) => t.gt(F(deal.maximum ?? 1000)))).toEqual([]);
        if (shape === "current") continue;
        expect([brokenRules(instance, contract), plain]).toEqual([[], true]);
        expect(contract.type).not.toBe({ result: "tiered", base: "outcome" }[deal.payOn]);
        // A maximum is cut to three digits, and goes before the floor.
        const most = F(deal.maximum?.slice(0, 4) ?? 1000);
        const isUnderFloor = ({ p, b, t }, k) =>
          p.gt(0) && b.gt(0) && paid[k].lt(t.mul(F(deal.floor ?? "1/2"))) && paid[k].lt(most);
        expect(
          boxesOf(instance)
            .flatMap(({ prizes }) => prizes)
            .filter(isUnderFloor),
        ).toEqual([]);
      }
    }),
    part(0.5),
  );
});

test("a row of a comparison that breaks a rule says that it is not plain", async () => {
  await fc.assert(
    fc.property(withFee(), (instance) => {
      for (const { contract, plain, whyNotPlain, expectedPayment } of compare(instance).rows.slice(1, -1)) {
        if (expectedPayment.value > 0 && brokenRules(instance, contract).some((rule) => rule !== "unseen"))
          expect(plain).toBe(false);
        expect(whyNotPlain.length === 0).toBe(plain);
      }
    }),
    part(0.3),
  );
});

const hires = [
  source("Ads", 500, ["Solid", 0.5, 40_000, 60_000], ["Star", 0.1, 90_000, 55_000], ["Leaves early", 0.4, 0, 60_000]),
  source("Search", 4000, ["Star", 0.5, 90_000, 80_000], ["Nobody", 0.5, 0, 0]),
];

test.for([
  ["outcome:Solid=2000,Star=5000", []],
  ["flat:2000", []],
  ["flat:2000@50000", ["pays-by-private-value"]],
  ["linear:5%", ["pays-by-private-value"]],
  ["commission:10%", ["pays-for-worthless", "pays-more-for-less"]],
  ["outcome:Solid=4100,Star=3700", ["pays-more-for-less"]],
  ["outcome:Star=3701", ["too-many-digits"]],
  [
    {
      type: "general",
      payments: [
        [0, 100, 0],
        [200, 0],
      ],
    },
    ["pays-by-source"],
  ],
  [
    {
      type: "general",
      payments: [
        [0, 100, 0],
        [100, 0],
      ],
    },
    [],
  ],
])("why %j is not plain", ([contract, codes]) => {
  const { whyNotPlain } = compare({ boxes: hires }, { contract }).rows[1];
  expect(whyNotPlain.map(({ code }) => code)).toEqual(codes);
});

test("thousands of names are checked within a small budget", () => {
  const rows = Array.from({ length: 3000 }, (_, k) => [
    `Candidate ${k}`,
    "1/3000",
    1000 + k,
    k === 1500 ? 1 : 1000 + k,
  ]);
  const options = { contract: "commission:10%", effort: 0 };
  const { whyNotPlain } = compare({ boxes: [source("Pool", 10, ...rows)] }, options, { limits: { work: 1000 } })
    .rows[1];
  expect(whyNotPlain).toMatchObject([
    { detail: expect.stringContaining('"Candidate 1499" than for "Candidate 1500"') },
  ]);
});

test("a large amount on every sale price does not hide a gain", () => {
  const { boxes, contract } = caseOf("seller-1");
  for (const more of [0, 2_000_000]) {
    const raised = withMoney(boxes, Number, (price) => price && price + more);
    // Today's fee stays about the same amount.
    const today = more ? { type: "flat", fee: 14_000 } : contract;
    const { recommended, current } = recommend({ boxes: raised, contract: today });
    expect([recommended.shape, recommended.risk.mean - current.risk.mean > 10_000]).toEqual(["excess", true]);
  }
});

test.for(["recruiter-2", "seller-0", "posts-0"])("scaling all money by 1,000 scales the fee: %s", (name) => {
  const { boxes, contract, options } = caseOf(name);
  const [small, large] = [1, 1000].map(
    (factor) => recommend({ boxes: withMoney(boxes, (x) => factor * x), contract }, options).recommended,
  );
  const payments = ({ contract }, factor) =>
    boxesOf({ boxes: withMoney(boxes, (x) => factor * x), contract }).flatMap(({ prizes }) =>
      prizes.map(({ t }) => t.div(factor).toFraction()),
    );
  expect(payments(large, 1000)).toEqual(payments(small, 1));
});

test("its risk is that of the same fee under stress", () => {
  const { boxes, contract } = caseOf("recruiter-0");
  const { recommended } = recommend({ boxes, contract }, { agentMinimum: 20_000, ...QUICK });
  const again = stress({ boxes, contract: recommended.contract }, { agentMinimum: 20_000, scenarios: QUICK.scenarios });
  expect(again.risk).toEqual(recommended.risk);
});

test("the words are hers, and the reason covers both sides and the search", () => {
  const { instance } = examples.find(({ id }) => id === "recruiter");
  const { recommended, current, notices } = recommend(instance);
  expect([current.description, codesOf({ notices })]).toEqual(["20% of the salary", ["pays-by-grade"]]);
  expect(recommended.description).toMatch(/\$[\d,]+ for a star hire$/);
  expect(recommended.reason).toMatch(
    /better than today.* the recruiter nets about \$.* signs in .* turn more to "Sourced candidates"/,
  );
});

test.for([
  ["outcome:Solid=34000,Star=34000", "currency:€,result:hire", "€34,000 for a solid or a star hire"],
  ["outcome:Leaves early=1,Star=2.5", "currency:CHF,result:hire", '1 CHF for "Leaves early"; 2.50 CHF for a star hire'],
  [
    "outcome:Solid=10%,Star=1e+3+12.5%",
    "currency:$,result:hire,feeBase:salary",
    "10% of the salary for a solid hire; $1,000 plus 12.5% of the salary for a star hire",
  ],
  ["tiered:0%,21%@38000", "currency:€,feeBase:salary", "21% of the salary above €38,000"],
  ["flat:900,retainer=100", "currency:£,result:hire", "£900 for each hire; and a retainer of £100"],
  ["flat:0,retainer=100", "result:hire", "A retainer of 100, and nothing more"],
  ["linear:5%,maximum=3000", "currency:$&", "5% of the result's value; at most 3,000 $&"],
])("%s with the labels %s", ([contract, labels, words]) => {
  expect(compare({ boxes: hires }, { contract, labels }).rows[1].description).toBe(words);
});

test("a table of payments is described by source, however many copies there are", () => {
  const boxes = [{ ...source("Ads", 1, ["Hire", 0.01, 1000], ["Nobody", 0.99, 0]), count: 400 }];
  const payments = Array.from({ length: 400 }, (_, copy) => [copy < 399 ? 150 : 0, 0]);
  const words = (table) =>
    compare({ boxes }, { contract: { type: "general", payments: table }, effort: 0 }).rows[1].description;
  expect(words(payments)).toBe('150 for "Hire" from "Ads" (boxes 1 to 399)');
  expect(words(payments.fill([150, 0]))).toBe('150 for "Hire" from "Ads"');
});

describe("advice that is not worth having says so", () => {
  const lead = (cost) => [source("Ads", cost, ["Hire", 0.5, 1000], ["Nobody", 0.5, 0])];

  test.for([
    ["no-search-pays", { boxes: lead(600) }],
    ["every-chance-is-certain", { boxes: [source("Shop", 100, ["Part", 1, 500])] }],
    ["current-loses-money", { boxes: lead(100), contract: { type: "flat", fee: 1200 } }],
    ["current-leaves-agent-nothing", { boxes: lead(100), contract: { type: "flat", fee: 150 } }],
  ])("%s", ([code, instance]) => {
    expect(codesOf(recommend(instance, QUICK))).toContain(code);
  });

  test("gain-within-error", () => {
    // Today's fee only just pays for the search, so what it earns swings widely, and 30 scenarios say little.
    const instance = { boxes: lead(100), contract: { type: "flat", fee: 214 } };
    const seeds = Array.from({ length: 10 }, (_, seed) => recommend(instance, { scenarios: 30, effort: 0.05, seed }));
    const unclear = seeds.map(({ recommended: { risk }, current }) => {
      const gain = risk.mean - current.risk.mean;
      return gain > 0 && gain <= 2 * Math.hypot(risk.standardError, current.risk.standardError);
    });
    expect(seeds.map((result) => codesOf(result).includes("gain-within-error"))).toEqual(unclear);
    expect(unclear).toContain(true);
  });

  test("advice-is-sensitive names the number", () => {
    // The fee covers the cost with little to spare, so a higher cost ends the search.
    expect(recommend({ boxes: lead(100) }).notices).toMatchObject([
      { code: "current-contract-missing" },
      { code: "advice-is-sensitive", pointer: expect.stringMatching(/^\/boxes\/0\//) },
    ]);
  });

  test("keeping a fee that cannot be bettered is an answer", () => {
    const { recommended, notices } = recommend({ boxes: lead(100), contract: { type: "flat", fee: 400 } }, QUICK);
    expect([recommended.shape, recommended.reason, notices]).toEqual(["current", expect.stringMatching(/^Keep/), []]);
  });

  test("a fee that breaks the deal is not kept, and a deal that nobody can meet is refused", () => {
    const instance = { boxes: lead(100), contract: { type: "flat", fee: 400 } };
    const { recommended } = recommend(instance, { maximum: 300, retainer: 50, ...QUICK });
    expect(recommended.contract).toEqual({ type: "flat", fee: "300", retainer: "50" });
    expect(refusal(() => recommend(instance, { agentMinimum: 500 })).issues[0].code).toBe("no-acceptable-fee");
  });

  test("a fee that is worse than today's names the term that ruled that out", () => {
    // Today's 400 leaves her 300. The search takes a fee of 200, which with the retainer leaves her 150.
    const instance = { boxes: lead(100), contract: { type: "flat", fee: 400 } };
    const { notices } = recommend(instance, { retainer: 250, maximum: 300, uncertainty: 0 });
    expect(notices[0]).toMatchObject({ code: "worse-than-current", parameter: "retainer" });
    expect(notices[0].detail).toContain("You keep about 150 less than today");
  });

  test("mostly-declined", () => {
    // The maximum leaves the agent just its minimum, and few past trials put the chance below its mean more often than above.
    const boxes = [{ ...source("Ads", 10, ["Hire", 0.1, 1000], ["Nobody", 0.9, 0]), trials: 10 }];
    expect(codesOf(recommend({ boxes }, { agentMinimum: 20, maximum: 300, uncertainty: 0 }))).toContain(
      "mostly-declined",
    );
  });

  test.for([
    ["maximum", 400, { maximum: 300 }, "even the maximum of 300 for every result leaves it only 50"],
    ["agentMinimum", 400, { agentMinimum: 500 }, "together can gain at most 400"],
    ["floor", 2400, { agentMinimum: 0, retainer: 1 }, "even 50% of today's fee"],
  ])("where the %s is why there is no fee, that is named", ([parameter, fee, options, cause]) => {
    const instance = { boxes: lead(100), contract: { type: "flat", fee } };
    const [issue] = refusal(() => recommend(instance, { ...options, ...QUICK })).issues;
    expect(issue).toMatchObject({ parameter, detail: expect.stringContaining(cause) });
    expect(recommend(instance, { ...options, ...issue.remedies[0].options, ...QUICK }).recommended.accepted).toBe(true);
  });

  test("a percentage of her own values is pointed out, unless she has named them as the fee base", () => {
    const bugs = [
      source("Fuzzing", 300, ["", 0.5, 1000], ["", 0.5, 0]),
      source("Audit", 4000, ["", 0.2, 60_000], ["", 0.8, 2000]),
    ];
    const { recommended, notices } = recommend({ boxes: bugs }, QUICK);
    expect([recommended.contract.type, codesOf({ notices })]).toEqual([
      "tiered",
      expect.arrayContaining(["no-fee-base"]),
    ]);
    expect(codesOf(recommend({ boxes: bugs }, { labels: "feeBase:saving", ...QUICK }))).not.toContain("no-fee-base");
  });

  test("a fee by grade says what the agent loses if she always gives the lowest", () => {
    const { boxes, contract } = caseOf("recruiter-0");
    const { recommended, notices } = recommend({ boxes, contract });
    const [lowest] = recommended.contract.payments;
    const hires = evaluate({ boxes, contract: recommended.contract })
      .boxes.flatMap(({ prizes }) => prizes.filter(({ name }) => name !== "Nothing"))
      .reduce((sum, { selectProbability }) => sum + selectProbability, 0);
    const loss = Number((recommended.expectedPayment.value - hires * lowest.payment).toPrecision(3));
    expect(notices).toMatchObject([
      { code: "pays-by-grade", detail: expect.stringContaining(`lose about ${loss.toLocaleString("en")}`) },
    ]);
  });
});

test("no fee is recommended while a doubt about the sheet is open", () => {
  const sheet = 'box,cost,probability,"value (thousands, net)"\nAds,100,0.5,1000\nAds,100,0.5,0';
  const [doubt] = refusal(() => recommend(sheet, QUICK)).issues;
  expect(codesOf(recommend(sheet, { ...QUICK, strict: false }))).toContain(doubt.code);
  expect(doubt.remedies.length).toBeGreaterThan(1);
});

test("under a minimum that today's fee misses, the reason still compares with what she keeps today", () => {
  // The search is worth 40. Today's 30 leaves the agent 5 and her 35, and a minimum of 15 leaves her 25.
  const boxes = [source("Lead", 10, ["Sale", 0.5, 100], ["None", 0.5, 0])];
  const { reason } = recommend({ boxes }, { contract: "flat:30", agentMinimum: 15, uncertainty: 0 }).recommended;
  expect(reason).toContain("you keep 25, against 35 today.");
  expect(reason).not.toContain("better than today");
});

test("with no current contract, a minimum that no fee can meet is refused by its code", () => {
  const { issues } = refusal(() => recommend("box,c,p,b\nA,1,1,5", { agentMinimum: 1e9, ...QUICK }));
  expect(issues).toMatchObject([{ code: "no-acceptable-fee", parameter: "agentMinimum" }]);
});

test.for(examples)("under any budget, $id gets the advice that it gets with none, or is refused", ({ instance }) => {
  const options = { scenarios: 400 };
  const before = spent();
  const usual = recommend(instance, options);
  const needed = (spent() - before) / UNITS_PER_MS;
  expect(recommend(instance, options, { limits: { work: needed + 0.001 } })).toEqual(usual);
  for (const work of [5, 0.5 * needed, 0.9 * needed, 0.99 * needed, needed - 0.001])
    expect(refusal(() => recommend(instance, options, { limits: { work } })).issues[0].code).toBe("work-limit");
});

describe("a funnel that contradicts the model gets a question, and no advice", () => {
  const ask = (contract, ...rows) =>
    recommend(`Source,Candidates,Hires,Total cost\n${rows.join("\n")}`, {
      layout: "funnel",
      successValue: 40_000,
      contract,
      ...QUICK,
    });
  const feesPaid = ["Agency,120,15,180000", "Referrals,40,8,96000"];

  test.for([
    ["costs above today's fee", "flat:11000", feesPaid, /23 hires from 2 sources.*276,000.*253,000/],
    ["costs that are just today's fee", "flat:12000", feesPaid, /276,000.*276,000/],
    ["most results at a loss", "flat:11000", [feesPaid[0], "Referrals,40,8,800"], /15 hires from "Agency"/],
    ["a loss in all", "flat:11000", ["Agency,120,15,160000", "Fair,40,1,50000"], /1 hire from "Fair"/],
  ])("%s", ([, contract, rows, detail]) => {
    expect(refusal(() => ask(contract, ...rows)).issues).toMatchObject([
      { code: "fee-contradicts-table", detail: expect.stringMatching(detail) },
    ]);
  });

  test("but one unlucky source does not, nor a funnel with no fee of today", () => {
    const { current } = ask("flat:11000", "Agency,120,15,60000", "Fair,40,1,20000", "Ads,50,0,500000");
    expect(current.principalUtility.value).toBeGreaterThan(0);
    expect(ask(undefined, ...feesPaid).recommended.principalUtility.value).toBeGreaterThan(0);
  });
});
