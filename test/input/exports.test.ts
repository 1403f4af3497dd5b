// Whatever is written opens again to the same instance, with its terms.
import { Readable } from "node:stream";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { runCommand } from "../../solver/src/cli/command.ts";
import { evaluate, optimalFee, readInstance, recommend, toCsv, toDocument } from "../../solver/src/index.ts";
import { withContract, withFee } from "../support/arbitraries.ts";
import { part, refusal } from "../support/helpers.ts";

async function readAsCsv(document) {
  let text = "";
  const stream = { write: (more) => (text += more) };
  const stdin = Readable.from([Buffer.from(JSON.stringify(document))]);
  expect(await runCommand(["read", "--format", "csv"], { stdin, stdout: stream, stderr: { write() {} } })).toBe(0);
  return text;
}

const terms = fc.record(
  {
    picks: fc.constant(2),
    agentMinimum: fc.constantFrom("current", "1/3"),
    refuseBelow: fc.constant("2"),
    baseline: fc.constant("1.5"),
    retainer: fc.constantFrom("0", "2/7"),
    maximum: fc.constant("9"),
    uncertainty: fc.constantFrom("0", "0.15"),
    tiers: fc.constantFrom("3", "3,6"),
    floor: fc.constant("0.5"),
    payOn: fc.constantFrom("result", "base"),
    unit: fc.constantFrom("auto", "1/3", "50"),
    proposed: fc.constant({ type: "flat", fee: "7", retainer: "1/3" }),
    labels: fc.constantFrom({ currency: "€" }, { currency: "$", feeBase: "salary", result: "=hire" }),
  },
  { requiredKeys: [] },
);
const documents = fc.tuple(fc.oneof(withFee(), withContract()), terms).map(([instance, more]) => [instance, more]);

test.for([
  ["JSON", (document) => JSON.stringify(toDocument(document))],
  ["CSV", toCsv],
  ["the CSV of read", readAsCsv],
])("%s opens again with the same terms and answer", async ([, write]) => {
  await fc.assert(
    fc.asyncProperty(documents, async ([instance, more]) => {
      const document = { ...instance, ...more };
      const opened = readInstance(Buffer.from(await write(document)), { strict: true });
      expect(toDocument(opened)).toMatchObject(more);
      const [before, after] = [document, opened].map((input) => evaluate(input));
      for (const key of ["principalUtility", "agentUtility"]) expect(after[key]).toEqual(before[key]);
      expect(toDocument(opened).contract.type).toBe(instance.contract.type);
    }),
    part(0.5),
  );
});

const SALES = "Channel,Cost,Chance,Value\nListing,5,0.6,480\nOpen house,12,0.3,500";
const sales = toDocument(readInstance(SALES, { remainder: true, contract: "commission:10%" }));

test("the terms in a file stand for the options of their names, which override them", () => {
  const given = { retainer: "1", maximum: "60", uncertainty: "0.05", floor: "0.25" };
  const adviceOn = (input, options) => recommend(input, { effort: 0.05, ...options }).recommended;
  expect(adviceOn(toCsv({ ...sales, ...given }))).toEqual(adviceOn(sales, given));
  const feeOn = (input, options) => optimalFee(input, { shape: "flat", ...options }).contract;
  expect(feeOn({ ...sales, retainer: "1" }).retainer).toBe("1");
  expect(feeOn({ ...sales, retainer: "1" }, { retainer: "2" }).retainer).toBe("2");
});

test.for([
  ["maximum", "0"],
  ["uncertainty", "150%"],
  ["tiers", "6,3"],
  ["payOn", "grade"],
  ["unit", "0"],
  ["proposed", "most of it"],
])("%s: %s in a file is refused at its place", ([key, value]) => {
  expect(refusal(() => readInstance({ ...sales, [key]: value })).issues).toMatchObject([{ pointer: `/${key}` }]);
});

test("a buyer's own column named like a term is not one", () => {
  const instance = readInstance("box,cost,p,b,Contract,Maximum\nA,1,1,5,Permanent,3\nB,1,1,6,Temporary,4", {
    strict: false,
  });
  expect(Object.keys(toDocument(instance))).toEqual(["boxes"]);
});

test("yen are rounded to whole units, and euros to cents", () => {
  const paymentIn = (currency) =>
    optimalFee("box,cost,p,b\nA,10,0.3,90\nA,10,0.7,0", { shape: "flat", unit: "auto", labels: { currency } }).payable
      .contract.fee;
  // The least fee that covers the cost is 10 / 0.3.
  expect(["¥", "JPY", "€"].map(paymentIn)).toEqual(["34", "34", "1667/50"]);
});
