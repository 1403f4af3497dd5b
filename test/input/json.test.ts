import { runInNewContext } from "node:vm";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  evaluate,
  optimalContract,
  optimalLinearContract,
  readInstance,
  simulate,
  toDocument,
} from "../../solver/src/index.ts";
import { withContract } from "../support/arbitraries.ts";
import { box, refusal } from "../support/helpers.ts";

/** JSON text in which one sure prize is worth `value` to the principal. */
const worth = (value) => `{"boxes":[{"cost":0,"prizes":[{"probability":1,"principalValue":${value}}]}]}`;
const withChances = (...chances) => ({ boxes: [{ name: "Odds", ...box(0, ...chances.map((p, j) => [p, 0, j])) }] });
const one = box(1, [1, 0, 5]);

describe("numbers", () => {
  test.for([
    ["0.1", "1/10"],
    ["999999.99", "99999999/100"],
    ['"999999.99"', "99999999/100"],
    ['"1e+21"', "1000000000000000000000"],
    ["1e21", "1000000000000000000000"],
    ['"1E-7"', "1/10000000"],
    ["0.0000001", "1/10000000"],
    ["9007199254740993", "9007199254740993"],
    ["0.10000000000000000001", "10000000000000000001/100000000000000000000"],
    ["1e-400", `1/1${"0".repeat(400)}`],
    ['" 2 / 6 "', "1/3"],
    ['"12.5%"', "1/8"],
    ['".5"', "1/2"],
    ["-0", "0"],
  ])("%s is read exactly", ([text, exact]) => {
    expect(evaluate(worth(text)).principalUtility.exact).toBe(exact);
  });

  test("a fraction with 2,000 digits above and below has the right value", () => {
    const fraction = `${10n ** 1999n * 7n + 1n}/${10n ** 1999n * 2n}`;
    expect(evaluate(worth(`"${fraction}"`)).principalUtility).toEqual({ exact: fraction, value: 3.5 });
  });

  test.for([
    ['"1e999999999"', "limit of 1,000,000 digits"],
    ["1e999999999", "limit of 1,000,000 digits"],
    ["1e400", "above the limit of 1e300"],
    ['"1/0"', "denominator above zero"],
    ['"1,5"', "Use a point for decimals"],
    ['""', "is not a number"],
    ['"0x10"', "is not a number"],
    ['"Infinity"', "is not a number"],
    ['"1/2/3"', "is not a number"],
    ["-2", "is negative"],
    ["null", "must be a number, not null"],
    ["[1]", "must be a number, not a list"],
  ])("%s is refused at its place", ([text, cause]) => {
    expect(refusal(() => evaluate(worth(text))).issues).toEqual([
      { code: expect.any(String), pointer: "/boxes/0/prizes/0/principalValue", detail: expect.stringContaining(cause) },
    ]);
  });
});

describe("probabilities", () => {
  test("0.7, 0.2 and 0.1 sum to 1 with no warning", () => {
    expect(evaluate(withChances(0.7, 0.2, 0.1))).toMatchObject({ warnings: [], principalUtility: { exact: "2/5" } });
  });

  test("0.3333333333333333 three times becomes thirds", () => {
    const instance = readInstance(JSON.stringify(withChances(1 / 3, 1 / 3, 1 / 3)));
    expect(toDocument(instance).boxes[0].prizes.map((prize) => prize.probability)).toEqual(["1/3", "1/3", "1/3"]);
    expect(instance.warnings).toEqual([expect.stringMatching(/"Odds".*rescaled/)]);
  });

  test("0.333 three times is refused with its sum, unless normalize is set", () => {
    const instance = withChances(0.333, 0.333, 0.333);
    expect(refusal(() => evaluate(instance)).issues).toEqual([
      {
        code: expect.any(String),
        pointer: "/boxes/0/prizes",
        detail: expect.stringContaining('box "Odds" sum to 0.999, not 1'),
        remedies: ["normalize", "remainder"].map((name) => ({
          label: expect.any(String),
          options: { [name]: "true" },
        })),
      },
    ]);
    expect(evaluate(instance, { normalize: true }).principalUtility.exact).toBe("1");
  });

  test("the allowance ends at exactly 1e-9, and a sum of 0 cannot be rescaled", () => {
    expect(evaluate(withChances("0.999999999")).warnings).toHaveLength(1);
    expect(refusal(() => evaluate(withChances("0.9999999989999999999"))).kind).toBe("invalid");
    expect(refusal(() => evaluate(withChances(0, 0), { normalize: true })).message).toContain("sum to 0");
  });
});

test.for([
  [{ boxes: [{ ...one, cots: 1 }] }, "/boxes/0/cots", 'Did you mean "cost"?'],
  [{ boxes: [{ ...one, remarks: 1 }] }, "/boxes/0/remarks", "not a known key. The keys are name, cost"],
  [
    { boxes: [{ cost: 1, prizes: [{ probability: 1, principalValue: 1, agent_value: 2 }] }] },
    "/boxes/0/prizes/0/agent_value",
    '"agentValue"?',
  ],
  [{ boxes: [{ cost: 1, prizes: [{ p: 1, principalValue: 1 }] }] }, "/boxes/0/prizes/0/p", '"probability"?'],
  [{ boxes: [one], "a/b": 1 }, "/a~1b", "not a known key"],
  [`{"boxes":[${JSON.stringify(one)}],"__proto__":{}}`, "/__proto__", "not a known key"],
  ['{"boxes":[{"cost":1,"cost":2,"prizes":[]}]}', "/boxes/0/cost", "appears twice"],
  [{ boxes: [{ prizes: one.prizes }] }, "/boxes/0/cost", "is missing"],
  [{ boxes: [] }, "/boxes", "at least one"],
  ["[]", "", "must be an object, not a list"],
  [{ boxes: [{ ...one, name: "x".repeat(201) }] }, "/boxes/0/name", "200 characters"],
  [{ boxes: [{ ...one, count: 1.5 }] }, "/boxes/0/count", "whole number"],
  [{ boxes: [{ ...one, count: 0 }] }, "/boxes/0/count", "whole number"],
  [{ boxes: [{ ...one, count: 1e9 }] }, "/boxes/0/count", "limit of 1,000,000 boxes"],
  [{ boxes: [{ ...one, cost: Number.NaN }] }, "/boxes/0/cost", "not NaN"],
  [{ boxes: [one], contract: { type: "linear", share: 15 } }, "/contract/share", "between 0 and 1"],
  [{ boxes: [one], contract: { share: 0.1 } }, "/contract/type", '"linear" or "general"'],
  [{ boxes: [one], contract: { type: "linear", share: 0, payments: [] } }, "/contract/payments", "not a known key"],
  [{ boxes: [{ ...one, count: 2 }], contract: { type: "general", payments: [[1]] } }, "/contract/payments", "2, not 1"],
  [{ boxes: [one], contract: { type: "general", payments: [[1, 2]] } }, "/contract/payments/0", "1, not 2"],
  [{ boxes: [one], contract: { type: "general", payments: [[-1]] } }, "/contract/payments/0/0", "negative"],
])("a fault in %j is placed at %s", ([input, pointer, cause]) => {
  expect(refusal(() => readInstance(input)).issues[0]).toMatchObject({
    code: expect.any(String),
    pointer,
    detail: expect.stringContaining(cause),
  });
});

describe("the kinds of input", () => {
  const bytes = [...Buffer.from(worth(7))];
  test.for([
    "Uint8Array.from(bytes)",
    "Uint8Array.from(bytes).buffer",
    "Int8Array.from(bytes)",
    "new DataView(Uint8Array.from([0, ...bytes, 0]).buffer, 1, bytes.length)",
    "(() => { const shared = new SharedArrayBuffer(bytes.length); new Uint8Array(shared).set(bytes); return shared })()",
    "JSON.parse(String.fromCharCode(...bytes))",
  ])("%s is read, from this realm or another", (code) => {
    for (const input of [new Function("bytes", `return ${code}`)(bytes), runInNewContext(code, { bytes })])
      expect(evaluate(input).principalUtility.exact).toBe("7");
  });

  test.for([
    [Promise.resolve(worth(7)), "Promise, which cannot be read. Await it"],
    [new File([worth(7)], "fees.json"), "File, which cannot be read. Pass its text or its bytes"],
    [new Response(worth(7)), "Response"],
    [new URL("file:///fees.json"), "URL"],
  ])("what only leads to an instance is named: %#", ([input, cause]) => {
    expect(refusal(() => evaluate(input)).message).toContain(cause);
  });
});

test("several faults are reported at once, up to twenty", () => {
  expect(refusal(() => readInstance({ boxes: [box(-1, [1, "x", -2])] })).issues).toHaveLength(3);
  expect(refusal(() => readInstance({ boxes: Array(500).fill(7) })).issues).toHaveLength(20);
});

test.for([
  ['{"boxes": [\n  {"cost": 1,}]}', "line 2, column 14"],
  ['{"boxes": [', "at the end of the text"],
  ['// fees\n{"boxes": []}', "Comments are not allowed"],
  [worth("012345678901234567890"), "line 1"],
  [" \n", "empty"],
  ["hello", "neither JSON nor a table"],
])("%j is unreadable", ([text, cause]) => {
  expect(refusal(() => readInstance(text))).toMatchObject({
    kind: "unreadable",
    message: expect.stringContaining(cause),
  });
});

test.for([
  [evaluate, { ties: "mine" }, "ties", "principal, adversarial"],
  [evaluate, { shar: 0.1 }, "shar", 'Did you mean "share"?'],
  [evaluate, { share: "150%" }, "share", "between 0 and 1"],
  [optimalLinearContract, { curve: "yes" }, "curve", "true or false"],
  [optimalLinearContract, { step: 5 }, "step", "at most 1"],
  [optimalContract, { unit: 0 }, "unit", "above 0"],
  [optimalContract, { effort: -1 }, "effort", "from 0 to 10,000"],
  [optimalContract, { effort: "" }, "effort", "from 0 to 10,000"],
  [simulate, { runs: "1e12" }, "runs", "from 1 to 1,000,000"],
  [simulate, { runs: "2.00000000000000000001" }, "runs", "whole number"],
  [simulate, { seed: 2 ** 32 }, "seed", "whole number"],
])("option fault %#", ([operation, options, parameter, cause]) => {
  expect(refusal(() => operation({ boxes: [one] }, options)).issues).toEqual([
    { code: expect.any(String), pointer: "", parameter, detail: expect.stringContaining(cause) },
  ]);
});

test("a written document reads back to the same answers", async () => {
  await fc.assert(
    fc.property(withContract(), (instance) => {
      expect(evaluate(JSON.stringify(toDocument(readInstance(instance))))).toEqual(evaluate(instance));
    }),
  );
});
