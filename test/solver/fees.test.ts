import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluate, optimalContract, optimalFee, optimalLinearContract } from "../../solver/src/index.ts";
import { backwardInduction } from "../reference/backward-induction.ts";
import { fullTable } from "../reference/full-table.ts";
import { boxesOf, F, larger } from "../reference/model.ts";
import { optimumByCrossings } from "../reference/tie-crossings.ts";
import { instances, namedInstances } from "../support/arbitraries.ts";
import { families, graded, named } from "../support/families.ts";
import { box, part, refusal, vectors } from "../support/helpers.ts";

const SHAPES = ["flat", "commission", "excess", "tiered", "outcome"];
const fee = (instance, shape, options, tiers = [3]) =>
  optimalFee(instance, { shape, ...(shape === "tiered" && { tiers }), ...options });
const earns = ({ boxes }, contract, favour) => backwardInduction(boxesOf({ boxes, contract }), favour).principal;
const renamed = ({ boxes }, nameOf) => ({
  boxes: boxes.map((box, i) => ({ ...box, prizes: box.prizes.map((prize, j) => ({ ...prize, name: nameOf(i, j) })) })),
});

/** The contract with each of its positive payments or shares left out in turn. */
function withOneLess(contract) {
  if (contract.type === "flat") return contract.fee === "0" ? [] : [{ ...contract, fee: 0 }];
  if (contract.type === "outcome")
    return contract.payments.map((_, k) => ({ ...contract, payments: contract.payments.toSpliced(k, 1) }));
  return contract.tiers.flatMap((tier, k) =>
    tier.share === "0" ? [] : { ...contract, tiers: contract.tiers.with(k, { ...tier, share: 0 }) },
  );
}

describe("fees.json", () => {
  test.for(vectors("fees"))("$name", ({ boxes, shape, tiers, principalUtility }) => {
    const result = optimalFee({ boxes }, { shape, tiers });
    expect(result.optimality).toEqual({
      proven: true,
      upperBound: result.principalUtility,
      method: shape,
      status: "optimal",
      gap: 0,
      nodes: expect.any(Number),
    });
    const again = evaluate({ boxes, contract: result.contract });
    expect([result.principalUtility.exact, again.principalUtility.exact]).toEqual([principalUtility, principalUtility]);
  });
});

test.for([
  ["flat", 3, 0.5],
  ["commission", 3, 0.5],
  ["excess", 3, 0.3],
  ["tiered", 3, 0.3],
  ["outcome", 3, 0.3],
])("%s is the best of all crossings of ties, earns that, and has no idle term", async ([shape, boxes, share]) => {
  await fc.assert(
    fc.property(namedInstances(boxes, 2, ["Low", "High"]), (instance) => {
      const optimum = optimumByCrossings(instance, shape, shape === "tiered" ? [3] : []).toFraction();
      const { contract, principalUtility, optimality } = fee(instance, shape);
      expect([optimality.proven, principalUtility.exact, earns(instance, contract).toFraction()]).toEqual([
        true,
        optimum,
        optimum,
      ]);
      for (const less of withOneLess(contract)) expect(earns(instance, less).lt(optimum)).toBe(true);
    }),
    part(share),
  );
});

test("a share that matters only through its threshold is still proven", () => {
  const based = (cost, ...rows) => ({
    cost,
    prizes: rows.map(([probability, agentValue, principalValue, feeBase]) => ({
      probability,
      agentValue,
      principalValue,
      feeBase,
    })),
  });
  const instance = {
    boxes: [based(0, [1, 4, 21, 3]), based(1.25, [0.6, 6, 20, 0], [0.4, 6, 3, 4]), based(0, [1, 4, 21, 0])],
  };
  const { optimality, principalUtility } = fee(instance, "excess", { effort: 0.05 });
  expect([optimality.proven, principalUtility.exact]).toEqual([
    true,
    optimumByCrossings(instance, "excess").toFraction(),
  ]);
});

test("splitting regions loses nothing: idle boxes, which rule out the shortcut for few prizes, change no fee", async () => {
  const idle = { cost: 1000, count: 25, prizes: [{ name: "Low", probability: 1, principalValue: 0 }] };
  await fc.assert(
    fc.property(namedInstances(3, 3), fc.constantFrom("commission", "tiered", "outcome"), ({ boxes }, shape) => {
      const [alone, padded] = [boxes, [...boxes, idle]].map((boxes) => fee({ boxes }, shape, {}, [2, 5]));
      expect([padded.optimality, padded.contract]).toEqual([
        { ...alone.optimality, nodes: expect.any(Number) },
        alone.contract,
      ]);
    }),
    part(0.2),
  );
});

test("with every prize named differently, a fee by outcome is the general optimum", async () => {
  await fc.assert(
    fc.property(fc.oneof(instances(2, 2), instances(4, 1)), (instance) => {
      const { optimality, principalUtility } = fee(
        renamed(instance, (i, j) => `${i}.${j}`),
        "outcome",
      );
      expect([optimality.proven, principalUtility.exact]).toEqual([true, fullTable(boxesOf(instance)).toFraction()]);
    }),
    part(0.3),
  );
  const twelve = renamed(families.generic(4, 3), (i, j) => `${i}.${j}`);
  const { optimality, principalUtility } = fee(twelve, "outcome", { effort: 0.05 });
  expect([optimality.proven, principalUtility]).toEqual([true, optimalContract(twelve).principalUtility]);
});

test("with no fee base, the commission is the linear contract, down to the smallest share", async () => {
  const check = (instance) => {
    const { share, principalUtility } = optimalLinearContract(instance);
    expect(fee(instance, "commission")).toMatchObject({
      principalUtility,
      contract: { tiers: [{ above: "0", share: share.exact }] },
    });
  };
  await fc.assert(fc.property(instances(), check), part(0.5));
  for (const name of ["generic", "ties", "cents", "doubles"]) check(families[name](30, 5));
});

test.for(["1e-400", "1e200"])("money scaled by %s, which doubles cannot bound, scales every fee", (scale) => {
  const { boxes } = graded(3, 3);
  const times = (amount) => `${amount}${scale.slice(1)}`;
  const scaled = boxes.map(({ cost, prizes }) => ({
    cost: times(cost),
    prizes: prizes.map((prize) => ({
      ...prize,
      agentValue: times(prize.agentValue),
      principalValue: times(prize.principalValue),
    })),
  }));
  for (const shape of SHAPES) {
    const { optimality, principalUtility } = fee({ boxes: scaled }, shape, { unit: 1 }, [times(5000)]);
    const expected = F(fee({ boxes }, shape, {}, [5000]).principalUtility.exact).mul(F(10).pow(Number(scale.slice(2))));
    expect([optimality.proven, principalUtility.exact]).toEqual([true, expected.toFraction()]);
  }
});

test("a search that is cut off brackets the optimum, and more effort never does worse", () => {
  let cutOff = 0;
  for (const { boxes, shape, tiers, principalUtility } of vectors("fees").filter(({ name }) =>
    /(6|10)x\d/.test(name),
  )) {
    let before;
    for (const effort of [0, 1e-4, 3e-4, 1e-3, 3e-3, 1e-2]) {
      const result = optimalFee({ boxes }, { shape, tiers, effort });
      const [utility, bound] = [F(result.principalUtility.exact), F(result.optimality.upperBound.exact)];
      expect([utility.lte(principalUtility), bound.gte(principalUtility), result.optimality.proven]).toEqual([
        true,
        true,
        utility.equals(bound),
      ]);
      expect(evaluate({ boxes, contract: result.contract }).principalUtility).toEqual(result.principalUtility);
      if (before) expect(utility.gte(before.utility) && bound.lte(before.bound)).toBe(true);
      before = { utility, bound };
      if (!result.optimality.proven) cutOff++;
    }
  }
  expect(cutOff).toBeGreaterThan(30);
});

test("at any effort, a shape is no worse than one that it contains, or than the current fee of its shape", () => {
  for (let seed = 1; seed <= 4; seed++) {
    const byName = (prize, j) => ({ ...prize, principalValue: 4000 * j });
    const instance = { boxes: graded(12, 4, seed).boxes.map((box) => ({ ...box, prizes: box.prizes.map(byName) })) };
    for (const effort of [3e-4, 3e-3]) {
      const [flat, commission, excess, tiered, outcome] = SHAPES.map((shape) =>
        F(fee(instance, shape, { effort }, [5000]).principalUtility.exact),
      );
      expect([excess.gte(commission), tiered.gte(commission), outcome.gte(larger(flat, excess))]).toEqual([
        true,
        true,
        true,
      ]);
    }
    for (const shape of SHAPES.slice(0, 4)) {
      const { contract, principalUtility } = fee(instance, shape, {}, [5000]);
      expect(fee({ ...instance, contract }, shape, { effort: 0 }, [5000]).principalUtility).toEqual(principalUtility);
    }
  }
});

test("a payable fee has its shape and round terms, and earns its guarantee against a hostile agent", async () => {
  await fc.assert(
    fc.property(
      namedInstances(),
      fc.constantFrom(...SHAPES),
      fc.constantFrom("1/3", "2", "1000"),
      (instance, shape, unit) => {
        const { contract, payable } = fee(instance, shape, { unit, step: "1/12" }, [6000]);
        const { type, fee: flat = 0, minimumValue = 0, payments = [], tiers = [] } = payable.contract;
        const thresholds = shape === "excess" ? tiers.map(({ above }) => above) : [];
        const amounts = [flat, minimumValue, ...payments.map(({ payment }) => payment), ...thresholds];
        const counts = [...amounts.map((x) => F(x).div(unit)), ...tiers.map(({ share }) => F(share).mul(12))];
        expect([type, tiers.length, counts.filter(({ d }) => d !== 1n)]).toEqual([
          contract.type,
          contract.tiers?.length ?? 0,
          [],
        ]);
        expect(payable.guaranteedUtility.exact).toBe(earns(instance, payable.contract, -1).toFraction());
      },
    ),
    part(0.25),
  );
});

test("in cents a fee keeps nearly all of the optimum, and a commission's step is the best there is", () => {
  for (let seed = 1; seed <= 3; seed++) {
    const instance = named(families.generic(5, 3, seed));
    for (const shape of SHAPES) {
      const { payable, principalUtility } = fee(instance, shape, { unit: 0.01, step: 1e-5 }, [900]);
      expect(payable.guaranteedUtility.value).toBeGreaterThan(0.995 * principalUtility.value);
    }
    const { guaranteedUtility } = optimalLinearContract(instance, { step: 0.01 }).payable;
    expect(fee(instance, "commission", { step: 0.01 }).payable.guaranteedUtility).toEqual(guaranteedUtility);
  }
});

test("a fee is put into words that are exact", () => {
  const lead = { boxes: [box(400, [0.3, 0, 12_000], [0.7, 0, 0])] };
  expect(fee(lead, "flat").description).toBe("4000/3 (about 1,333.33) for any result of value");
  expect(fee(lead, "commission").description).toBe("100/9% (about 11.1111%) of the result's value");
  expect(fee(lead, "flat", { unit: 50 }).payable.description).toBe("1,350 for any result of value");
  const picky = { boxes: [box(0, [1, 0, 1000]), box(1100, [0.5, 0, 9000], [0.5, 0, 0])] };
  expect(fee(picky, "flat").description).toBe("2,200 for any result worth 9,000 or more");
});

test("a budget below the effort shortens the search and says so, instead of refusing", () => {
  const reports = [];
  const settings = { limits: { work: 250 }, onProgress: (progress) => reports.push(progress) };
  const { optimality, warnings } = optimalFee(families.generic(100, 10), { shape: "excess", unit: 1 }, settings);
  expect([optimality.proven, warnings, reports.length > 0]).toEqual([false, [expect.stringContaining("budget")], true]);
});

const plain = { boxes: [{ ...box(1, [1, 0, 5]), count: 2 }, box(1, [0, 0, 1], [1, 0, 5])] };
const partlyNamed = renamed(plain, (i) => (i === 0 ? "Sale" : undefined));

test.for([
  [plain, {}, { parameter: "shape" }, "It is missing. Use one of flat"],
  [plain, { shape: "tiered" }, { parameter: "tiers" }, "such as 5000,10000"],
  [
    plain,
    { shape: "flat", tiers: "5" },
    { parameter: "tiers", remedies: [{ label: "Design a tiered fee", options: { shape: "tiered" } }] },
    "Only a tiered fee",
  ],
  [plain, { shape: "tiered", tiers: "10000,5000" }, { parameter: "tiers" }, '"5000" is out of order'],
  [plain, { shape: "tiered", tiers: "5,050" }, { parameter: "tiers" }, "no thousands separators"],
  [plain, { shape: "tiered", tiers: "5%,10%" }, { parameter: "tiers" }, "is a share"],
  [plain, { shape: "tiered", tiers: [1, "x"] }, { parameter: "tiers" }, "not a number"],
  [plain, { shape: "tiered", tiers: "1,2,3,4,5,6,7,8,9,10,11,12" }, { parameter: "tiers" }, "at most 12 tiers"],
  [partlyNamed, { shape: "outcome" }, { pointer: "/boxes/1/prizes/1/name" }, "Name every prize"],
  [
    named(families.generic(1, 13)),
    { shape: "outcome" },
    { parameter: "shape" },
    "at most 12 prize names, and there are 13",
  ],
])("fault %# has its place and says what to do", ([instance, options, place, cause]) => {
  expect(refusal(() => optimalFee(instance, options)).issues).toEqual([
    { code: expect.any(String), pointer: "", ...place, detail: expect.stringContaining(cause) },
  ]);
});
