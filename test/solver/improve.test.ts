// A fee from the record, and its two promises.
import * as fc from "fast-check";
import loadHighs from "highs";
import { describe, expect, test } from "vitest";
import { evaluate, improve } from "../../solver/src/index.ts";
import { boxesOf, F, sum } from "../reference/model.ts";
import { namedInstances } from "../support/arbitraries.ts";
import { outcomeOf } from "../support/deals.ts";
import { areAlike, part, refusal, vectors } from "../support/helpers.ts";

const highs = await loadHighs();
const codesOf = ({ notices }) => notices.map(({ code }) => code);
const exactly = (figures, keys) => Object.fromEntries(keys.map((key) => [key, figures[key].exact]));
const paymentsUnder = (contract, results) =>
  boxesOf({
    contract,
    boxes: [{ cost: 0, prizes: results.map((row) => ({ probability: 0, principalValue: row.feeBase, ...row })) }],
  })[0].prizes.map(({ t }) => t);

const hires = {
  results: [
    { name: "Left within a year", count: 2, principalValue: 0, feeBase: 90000 },
    { name: "Stayed a year", count: 10, principalValue: 54000, feeBase: 90000 },
  ],
  contract: { type: "tiered", tiers: [{ above: 0, share: "20%" }] },
  labels: { currency: "$", feeBase: "salary", result: "hire", agent: "recruiter" },
};

describe("record.json", () => {
  test.for(vectors("record"))("$name", ({ results, contract, options, current, fee, share, payments }) => {
    const answer = improve({ results, contract }, { ...(areAlike(results) && { payOn: "base" }), ...options });
    expect(exactly(answer.current, ["payment", "kept"])).toEqual(current);
    if (fee) {
      expect(exactly(answer.fee, Object.keys(fee))).toEqual(fee);
      return;
    }
    const paid = paymentsUnder(answer.fee.contract, results);
    expect([answer.fee.share.exact, answer.results.map(({ payment }) => payment.exact)]).toEqual([
      share,
      paid.map((t) => t.toFraction()),
    ]);
    for (const [k, payment] of payments.entries())
      expect(paid[k].div(payment).sub(1).abs().valueOf()).toBeLessThan(0.05);
    const ratio = sum(paid.map((t, k) => t.mul(results[k].count)))
      .div(sum(results.map(({ count }) => F(count))))
      .div(current.payment);
    expect([ratio.gte(1), ratio.lte("1.02")]).toEqual([true, true]);
  });
});

const amount = fc.integer({ min: 0, max: 30 });
const records = fc
  .array(
    fc.record({
      count: fc.integer({ min: 0, max: 4 }),
      principalValue: fc.integer({ min: 1, max: 60 }),
      payment: amount,
      proposed: amount,
    }),
    { minLength: 1, maxLength: 7 },
  )
  .filter((rows) => rows.some(({ count }) => count > 0));

test("the guarantee is the optimum of its linear program", async () => {
  await fc.assert(
    fc.property(records, (rows) => {
      const results = rows.map(({ proposed, ...row }, k) => ({ ...row, name: `Kind ${k}` }));
      const proposed = {
        type: "outcome",
        payments: rows.map((row, k) => ({ prize: `Kind ${k}`, payment: row.proposed })),
      };
      const terms = (of) => rows.map((row, k) => `${of(row) < 0 ? "-" : "+"} ${Math.abs(of(row))} x${k}`).join(" ");
      const total = rows.reduce((all, { count }) => all + count, 0);
      const rise = rows.reduce((all, row) => all + row.count * (row.proposed - row.payment), 0);
      const { ObjectiveValue } = highs.solve(
        `Minimize\n kept: ${terms((row) => row.principalValue - row.proposed)}\nSubject To\n mix: ${terms(() => 1)} = 1\n` +
          ` rise: ${terms((row) => total * (row.proposed - row.payment))} >= ${rise}\nEnd`,
      );
      expect(improve({ results }, { proposed, payOn: "result" }).fee.guaranteed.value).toBeCloseTo(ObjectiveValue, 6);
    }),
  );
});

test("whatever the boxes, the agent does not lose and she keeps her guarantee", async () => {
  // The promise takes each kind to be worth one amount, so here a name settles the value and the fee base.
  const kinds = fc.tuple(
    ...Array(3).fill(
      fc.record({ principalValue: fc.integer({ min: 0, max: 40 }), feeBase: fc.integer({ min: 10, max: 40 }) }),
    ),
  );
  const contracts = fc.constantFrom(
    "flat:6",
    "commission:20%",
    "commission:35%,retainer=1",
    "linear:25%",
    "tiered:30%,10%@20",
  );
  const options = fc.record(
    {
      payOn: fc.constantFrom("result", "base"),
      floor: fc.constant(0),
      share: fc.constant("2/3"),
      picks: fc.constantFrom(2, 3),
    },
    { requiredKeys: [] },
  );
  const seen = { changed: 0, guaranteed: 0 };
  await fc.assert(
    fc.property(namedInstances(4, 3), kinds, contracts, options, (given, kinds, today, options) => {
      const kindOf = ({ name }) => kinds[["Low", "Mid", "High"].indexOf(name)];
      const boxes = given.boxes.map((box) => ({
        ...box,
        prizes: box.prizes.map((prize) => ({ ...prize, ...kindOf(prize) })),
      }));
      const instance = { boxes, picks: options.picks };
      const before = evaluate(instance, { contract: today });
      if (before.expectedPayment.value <= Number(before.contract.retainer ?? 0)) return;
      const { fee, current, results } = improve(instance, { ...options, contract: today });
      const retainer = F(before.contract.retainer ?? 0);
      const count = sum(
        results
          .filter((row) => row.principalValue.value + row.currentPayment.value + row.payment.value > 0)
          .map((row) => F(row.count.exact)),
      );
      expect(F(current.kept.exact).mul(count).sub(retainer).toFraction()).toBe(
        outcomeOf(instance, before.contract).principal.toFraction(),
      );

      for (const [ties, favour] of [
        ["principal", 1],
        ["adversarial", -1],
      ]) {
        const after = evaluate(instance, { contract: fee.contract, ties });
        expect(outcomeOf(instance, fee.contract, favour).agent.gte(F(before.agentUtility.exact))).toBe(true);
        const brought = unitsBrought(after);
        if (Math.abs(after.expectedCost.value - before.expectedCost.value) > 0) seen.changed++;
        // The guarantee is for as many results as today, and in a percentage for the same total of fee bases.
        const isPerBase = fee.contract.payments?.some(({ share }) => share);
        const units = (response) => unitsBrought(response, (prize) => (isPerBase ? kindOf(prize).feeBase : 1));
        if (brought === 0 || Math.abs(units(after) - units(before)) > 1e-9) continue;
        seen.guaranteed++;
        expect(F(after.principalUtility.exact).add(retainer).gte(F(fee.guaranteed.exact).mul(count))).toBe(true);
      }

      function unitsBrought(response, unitsOf = () => 1) {
        const isResult = (prize) =>
          results.some(
            (row) =>
              row.name === prize.name && row.principalValue.value + row.currentPayment.value + row.payment.value > 0,
          );
        return response.boxes
          .flatMap(({ prizes }) => prizes.filter(isResult))
          .reduce((all, prize) => all + prize.selectProbability * unitsOf(prize), 0);
      }
    }),
    part(3),
  );
  expect([seen.changed > 10, seen.guaranteed > 100]).toEqual([true, true]);
});

test("a designed fee keeps to the floor and the maximum, and pays the record no less", async () => {
  const limits = fc.record({
    floor: fc.constantFrom("0", "1/2", "9/10"),
    above: fc.constantFrom("0", "1/7", "3"),
    payOn: fc.constantFrom("result", "base"),
  });
  const rows = fc.array(
    fc.record({
      name: fc.constantFrom("A", "B", "C"),
      count: fc.integer({ min: 1, max: 5 }),
      principalValue: fc.integer({ min: 1, max: 9999 }),
      feeBase: fc.integer({ min: 1000, max: 9999 }),
    }),
    { minLength: 1, maxLength: 6 },
  );
  const contracts = fc.constantFrom(
    { type: "flat", fee: "1000/3" },
    { type: "tiered", tiers: [{ above: 0, share: "1/7" }] },
    { type: "tiered", tiers: [{ above: 0, share: "10%" }], maximum: 600 },
  );
  await fc.assert(
    fc.property(rows, contracts, limits, (results, contract, { floor, above, payOn }) => {
      const today = paymentsUnder(contract, results);
      const maximum = today.reduce((x, y) => (x.gt(y) ? x : y)).add(above);
      const paid = paymentsUnder(
        improve({ results, contract }, { floor, payOn, maximum: maximum.toFraction() }).fee.contract,
        results,
      );
      expect(paid.filter((t, k) => t.gt(maximum) || t.lt(today[k].mul(floor)))).toEqual([]);
      expect(sum(paid.map((t, k) => t.sub(today[k]).mul(results[k].count))).gte(0)).toBe(true);
    }),
    part(3),
  );
});

test("the words are hers, and the reason has the record, the gains and the promise", () => {
  // She keeps 30% of a salary on average. The floor allows a fifth of each difference: 20% - 50% / 5, and 20% + 10% / 5.
  const { fee, current } = improve(hires);
  expect([current.description, fee.description, fee.share.exact]).toEqual([
    "20% of the salary",
    '10% of the salary for "Left within a year"; 22% of the salary for "Stayed a year"',
    "1/5",
  ]);
  expect(fee.reason).toMatch(
    /12 hires, this fee would have paid about \$18,000.*you keep about \$43,200 more and the recruiter is paid about \$10,800 more.*If the record's mix of hires is typical, the recruiter cannot lose.*as many hires as today, you keep at least about \$27,000/,
  );
});

test("prices get a low rate up to the lowest, and a high one above it", () => {
  const results = [480_000, 500_000, 520_000].map((feeBase) => ({ feeBase }));
  // The floor allows 6,000 at 480,000, where she keeps 19,500 less than on average. So 4/13 of each further 0.975 passes on.
  expect(improve({ results }, { contract: "commission:2.5%,retainer=500", payOn: "base" }).fee.contract).toEqual({
    type: "tiered",
    tiers: [
      { above: "0", share: "1/80" },
      { above: "480000", share: "13/40" },
    ],
    retainer: "500",
  });
});

test("no fee is designed that would pay a search for finding nothing", () => {
  const prizes = [100, 200, 0].map((value) => ({ probability: "1/3", principalValue: value, feeBase: value || 150 }));
  const answer = improve({ boxes: [{ cost: 1, prizes }] }, { contract: "flat:10" });
  expect([answer.fee.contract.type, codesOf(answer)]).toEqual(["flat", ["no-room-to-improve"]]);
});

test("a flat fee has paid for every row, even one that is worth nothing", () => {
  const { current, fee, results } = improve(hires, { contract: "flat:9000" });
  const total = sum(results.map(({ count, payment }) => F(count.exact).mul(payment.exact)));
  expect([current.payment.exact, total.gte(108_000), fee.isKept]).toEqual(["9000", true, false]);
});

test("her ceiling stays in a percentage by kind, for salaries above any on the record", () => {
  const { contract, description } = improve(hires, { maximum: 25_000 }).fee;
  const larger = { results: hires.results.map((row) => ({ ...row, feeBase: 200_000 })), contract };
  expect(description).toMatch(/; at most \$25,000$/);
  expect(improve(larger, { share: 0 }).results.map((row) => row.currentPayment.exact)).toEqual(["20000", "25000"]);
});

test("the agent's break-even mix stands beside the range that the record allows", () => {
  // A leaver is paid 9,000 less and a stayer 1,800 more. Wilson's interval for 10 of 12 is 55.2% to 95.3%.
  const { breakEven, promise } = improve(hires).fee;
  expect(breakEven).toMatchObject({ names: ["Stayed a year"], share: { exact: "5/6" }, recorded: { exact: "5/6" } });
  expect([breakEven.range.low, breakEven.range.high]).toEqual([expect.closeTo(0.552, 3), expect.closeTo(0.953, 3)]);
  expect(promise.evidence).toMatch(/83.3% of hires are "Stayed a year".*12 allows anything from 55% to 95%/);
  const proposed = "outcome:Left within a year=15%,Stayed a year=25%";
  expect(improve(hires, { proposed }).fee.breakEven.share.exact).toBe("1/2");
});

test.for([
  ["commission:24%", "costs you about $3,600 more"],
  ["commission:20%", "costs you no more"],
])("a counter-offer of %s is told by its cost, and rewards nothing", ([proposed, cost]) => {
  const answer = improve(hires, { proposed });
  expect([answer.fee.rewards, codesOf(answer)]).toEqual([false, ["rewards-nothing"]]);
  expect(answer.fee.reason).toContain(cost);
  expect(answer.fee.reason).not.toMatch(/at most|keep at least/);
});

test("a fee with a lower retainer is not said to be one under which the agent cannot lose", () => {
  const { promise } = improve(hires, { contract: "commission:20%,retainer=9000", proposed: "commission:21%" }).fee;
  expect(promise.agent).toMatch(/paid about \$900 more for an average hire, and a lower retainer/);
});

test("values that are only differences get the same fee, and no word of what she keeps in all", () => {
  const worth = (least) => ({
    ...hires,
    results: hires.results.map((row, k) => ({ ...row, principalValue: least + 9000 * k })),
  });
  const [whole, apart] = [improve(worth(50_000)), improve(worth(0), { differences: true })];
  expect([apart.fee.contract, codesOf(apart)]).toEqual([whole.fee.contract, ["short-record"]]);
  // Rounding the two percentages up costs her 45.
  expect(apart.fee.promise.principal).toMatch(/you keep at worst about \$45 less than today[^$]*$/);
});

describe("a fee against a reference", () => {
  const sales = fc.array(
    fc.record({ reference: fc.integer({ min: 200, max: 900 }), part: fc.integer({ min: 850, max: 1100 }) }),
    { minLength: 2, maxLength: 12 },
  );

  test("pays today's fee and a share of what she keeps beyond the usual part of the reference", async () => {
    await fc.assert(
      fc.property(sales, (rows) => {
        fc.pre(rows.some(({ part }) => part !== rows[0].part));
        const results = rows.map(({ reference, part }) => ({ reference: 1000 * reference, feeBase: reference * part }));
        const answer = improve({ results }, { contract: "commission:2.5%" });
        const total = (key) => results.reduce((all, row) => all + row[key], 0);
        const usual = (0.975 * total("feeBase")) / total("reference");
        for (const [k, { feeBase, reference }] of results.entries()) {
          const wanted = 0.025 * feeBase + answer.fee.share.value * (0.975 * feeBase - usual * reference);
          const rounding = answer.results[k].payment.value / wanted - 1;
          expect([rounding > -1e-9, rounding < 0.011]).toEqual([true, true]);
        }
        const again = improve({ results }, { contract: "commission:2.5%", proposed: answer.fee.contract });
        expect(again.results).toEqual(answer.results);
      }),
      part(3),
    );
  });

  test("pays less for a large house that sold badly, and is put in her words", () => {
    const results = [
      { feeBase: 900_000, reference: 1_000_000 },
      { feeBase: 550_000, reference: 500_000 },
    ];
    const record = { results, labels: { feeBase: "price", reference: "appraisal" } };
    const answer = improve(record, { contract: "commission:2%", share: "10%" });
    // She keeps 98% of 29/30 of an appraisal, so the first sale gets 18,000 - 6,533.33 and the second 11,000 + 6,533.33.
    expect(answer.fee.description).toBe(
      "1.28% of the price up to 90% of the appraisal; 11.8% of the part above 90% of the appraisal",
    );
    for (const { results } of [answer, improve(record, { contract: "flat:1", proposed: "tiered:1.28%,11.8%@90%" })])
      expect(results.map(({ payment }) => payment.exact)).toEqual(["11520", "17560"]);
  });
});

describe("as written", () => {
  const rows = fc.array(
    fc.record({
      name: fc.constantFrom("A", "B", "C"),
      count: fc.integer({ min: 1, max: 3 }),
      principalValue: fc.integer({ min: 0, max: 200_000 }),
      feeBase: fc.integer({ min: 1000, max: 200_000 }),
      payment: fc.integer({ min: 1, max: 12_000 }),
    }),
    { minLength: 1, maxLength: 5 },
  );
  const options = fc.record({ floor: fc.constantFrom("0", "1/2", "9/10"), payOn: fc.constantFrom("result", "base") });

  test("a fee from payments alone keeps to the floor, and to keep it changes no payment", async () => {
    const seen = new Set();
    await fc.assert(
      fc.property(rows, options, fc.boolean(), (given, options, isFlat) => {
        const results = given.map((row) => ({ ...row, payment: isFlat ? 9876 : row.payment }));
        const { fee, results: listed } = improve({ results }, options);
        // The reference pays no flat fee for a prize that is worth 0.
        const paid = paymentsUnder(
          fee.contract,
          results.map((row) => ({ ...row, principalValue: 1 })),
        );
        const rises = paid.map((t, k) => t.sub(results[k].payment));
        seen.add(fee.isKept ? "kept" : fee.contract.type);
        expect(listed.map(({ payment }) => payment.exact)).toEqual(paid.map((t) => t.toFraction()));
        expect(paid.filter((t, k) => t.lt(F(options.floor).mul(results[k].payment)))).toEqual([]);
        expect(sum(rises.map((rise, k) => rise.mul(results[k].count))).gte(0)).toBe(true);
        if (fee.isKept) expect(rises.filter((rise) => !rise.equals(0))).toEqual([]);
        expect(fee.reason.startsWith("Keep")).toBe(fee.isKept);
      }),
    );
    expect([...seen].sort()).toEqual(["kept", "outcome", "tiered"]);
  });

  test("a threshold is not rounded down to where it breaks the floor", () => {
    const results = [{ feeBase: 4938 }, { feeBase: 122_215 }];
    const answer = improve({ results }, { contract: "flat:9876", payOn: "base" });
    expect(answer.results[0].payment.value).toBeGreaterThanOrEqual(4938);
  });

  test("no value of hers is a fee base or a threshold, in a record or a search", async () => {
    // Values are a million or more, and all else is far less.
    const prize = fc.record(
      {
        name: fc.constantFrom("A", "B"),
        principalValue: fc.integer({ min: 1e6, max: 2e6 }),
        feeBase: fc.integer({ min: 1000, max: 1500 }),
      },
      { requiredKeys: ["principalValue"] },
    );
    const cases = fc.oneof(
      fc.tuple(fc.constant(false), fc.constantFrom("flat:200", "commission:22%", "linear:0.01%")),
      fc.tuple(fc.constant(true), fc.constant("flat:200")),
    );
    const payOn = fc.constantFrom(undefined, "result", "base");
    let answered = 0;
    await fc.assert(
      fc.property(
        fc.array(prize, { minLength: 2, maxLength: 3 }),
        cases,
        payOn,
        (results, [isSearch, contract], payOn) => {
          const prizes = results.map((each) => ({ ...each, probability: `1/${results.length}` }));
          let answer;
          try {
            answer = improve(isSearch ? { boxes: [{ cost: 1, prizes }] } : { results }, { contract, payOn });
          } catch (error) {
            expect(["fee-base-missing", "reference-missing", "unnamed-prize"]).toContain(error.issues[0].code);
            return;
          }
          answered++;
          const bases = [...answer.results, ...answer.kinds].map(({ feeBase }) => feeBase?.value ?? 0);
          const thresholds = (answer.fee.contract.tiers ?? []).map(({ above }) => F(above).valueOf());
          expect(Math.max(...bases, ...thresholds)).toBeLessThanOrEqual(1500);
        },
      ),
    );
    expect(answered).toBeGreaterThan(20);
  });
});

test("a search with many results has rounded counts, which agree with its exact utility", () => {
  const boxes = Array.from({ length: 200 }, (_, k) => ({
    cost: 1,
    prizes: [
      { probability: "0.07", principalValue: 1000 + k },
      { probability: "0.93", principalValue: 0 },
    ],
  }));
  const options = { contract: "commission:20%" };
  const answer = improve({ boxes }, options);
  const count = answer.results.reduce((all, row) => all + row.count.value, 0);
  expect(codesOf(answer)).toContain("counts-rounded");
  expect(count * answer.current.kept.value).toBeCloseTo(evaluate({ boxes }, options).principalUtility.value, 6);
});

test("the CSV gives the reason once, and LaTeX has a row for each kind", () => {
  const results = Array.from({ length: 40 }, (_, k) => ({ ...hires.results[k % 6 ? 1 : 0], count: 1 }));
  const [csv, latex] = ["csv", "latex"].map((format) => improve({ ...hires, results }, { format }));
  expect([csv.trim().split("\n").length, csv.split("cannot lose").length - 1]).toEqual([41, 1]);
  expect(latex.match(/^(Left|Stayed).*? & .*? &/gm)).toEqual(["Left within a year & $7$ &", "Stayed a year & $33$ &"]);
});

describe("weak advice says so", () => {
  test("a short record, with how far the average payment may be off", () => {
    // The rises are -9,000 twice and 1,800 ten times. Their deviation is 4,025, and over the root of 12 that is 1,162.
    expect(improve(hires).notices).toMatchObject([{ code: "short-record", detail: expect.stringContaining("$1,200") }]);
    expect(
      improve({ ...hires, results: hires.results.map((row) => ({ ...row, count: 10 * row.count })) }).notices,
    ).toEqual([]);
  });

  test("a record of only the best kind, under which the agent has nothing to gain", () => {
    const best = { ...hires, results: [{ ...hires.results[0], count: 0 }, hires.results[1]] };
    const answer = improve(best);
    expect(answer.results.map(({ payment }) => payment.exact)).toEqual(["9000", "18000"]);
    expect(codesOf(answer)).toContain("nothing-to-reward");
    expect(codesOf(improve(best, { proposed: "commission:21%" }))).not.toContain("nothing-to-reward");
  });

  test.for([
    ["results-look-alike", { payOn: "base" }],
    ["no-room-to-improve", { floor: 1 }],
    ["no-room-to-improve", { maximum: 18_000 }],
  ])("%s keeps today's fee: %j", ([code, options]) => {
    const answer = improve(hires, options);
    expect([answer.fee.description, answer.fee.reason, codesOf(answer)]).toEqual([
      "20% of the salary",
      expect.stringMatching(/^Keep/),
      [code],
    ]);
  });

  test.for([
    ["current-loses-money", { contract: "commission:60%" }],
    ["weak-guarantee", { proposed: "outcome:Left within a year=30%,Stayed a year=20%" }],
    ["agent-may-lose", { proposed: "commission:19%" }],
    ["retainer-not-counted", { proposed: "commission:20%,retainer=5" }],
    ["rewards-nothing", { proposed: "commission:24%" }],
  ])("%s", ([code, options]) => {
    expect(codesOf(improve(hires, options))).toContain(code);
    expect(codesOf(improve(hires))).not.toContain(code);
  });
});

test.for([
  ["empty-list", { ...hires, results: [] }, {}],
  ["no-results", { ...hires, results: hires.results.map((row) => ({ ...row, count: 0 })) }, {}],
  ["no-current-contract", { results: hires.results }, {}],
  ["no-current-contract", { boxes: [{ cost: 1, prizes: [{ probability: 1, principalValue: 5 }] }] }, {}],
  ["maximum-below-current", hires, { maximum: 17_999 }],
  ["values-missing", { ...hires, results: [{ name: "Stayed" }] }, {}],
  ["negative-number", { ...hires, results: [{ count: -1, feeBase: 5 }] }, {}],
  ["values-missing", { results: [{ name: "Left", feeBase: 9 }, hires.results[1]], contract: hires.contract }, {}],
  ["values-missing", { results: [{ feeBase: 9 }, { feeBase: 8, principalValue: 5 }], contract: hires.contract }, {}],
  ["values-missing", { ...hires, results: [{ feeBase: 80_000 }, { feeBase: 90_000 }] }, {}],
  ["values-missing", { results: hires.results.map(({ principalValue, ...row }) => row) }, { contract: "flat:5" }],
  ["fee-base-missing", { ...hires, results: [{ name: "Left", principalValue: 12_345 }, hires.results[1]] }, {}],
  ["fee-base-missing", { ...hires, results: [{ ...hires.results[0], feeBase: 0 }, hires.results[1]] }, {}],
  ["fee-base-missing", { results: [{ principalValue: 4938 }, { principalValue: 122_215 }] }, { contract: "flat:9876" }],
  ["fee-base-missing", { results: [{ principalValue: 5, payment: 1 }] }, { proposed: "commission:5%" }],
  ["reference-missing", { results: [{ feeBase: 100 }, { feeBase: 110 }] }, { contract: "commission:2%" }],
  ["reference-missing", { results: [{ feeBase: 100, reference: 90 }, { feeBase: 110 }] }, { contract: "flat:2" }],
  ["reference-missing", hires, { proposed: "tiered:1%,17%@90%" }],
  ["kind-not-priced", hires, { proposed: "outcome:Stayed a year=25%" }],
  ["protected-trait", { ...hires, results: hires.results.map((row, k) => ({ ...row, name: "MF"[k] })) }, {}],
  ["invalid-option", hires, { where: "Source:Agency" }],
  ["invalid-option", hires, { baseline: 5 }],
  ["unknown-prize", hires, { proposed: "outcome:Stayed=5" }],
  ["unnamed-prize", { ...hires, results: [...hires.results, { feeBase: 5, principalValue: 5 }] }, {}],
])("bad input is refused as %s", ([code, record, options]) => {
  expect(refusal(() => improve(record, options)).issues[0].code).toBe(code);
});

test("no remedy offers to take a hire for worth its salary", () => {
  const results = [
    { name: "Left", count: 2, feeBase: 120_000 },
    { name: "Stayed", count: 10, feeBase: 90_000 },
  ];
  const [issue] = refusal(() => improve({ results }, { contract: "commission:20%" })).issues;
  expect([issue.code, issue.remedies]).toEqual(["values-missing", undefined]);
});
