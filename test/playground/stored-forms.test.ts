import { readFileSync } from "node:fs";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { readRecordDraft } from "../../docs/src/playground/improve/reading.ts";
import { counterOfferIn, proposalIn } from "../../docs/src/playground/sheet/links.ts";
import { draftOf } from "../../docs/src/playground/state/draft.ts";
import * as link from "../../docs/src/playground/state/link.ts";
import { searchOf } from "../../docs/src/playground/state/search.ts";
import { workOf } from "../../docs/src/playground/state/work.ts";
import { improve, toDocument } from "../../solver/src/index.ts";
import { withFee } from "../support/arbitraries.ts";
import { families } from "../support/families.ts";

/** These leave out the view and the term sheet. */
const encode = (draft) => link.encodeLink(workOf(draft));
const decode = (text) => link.decodeLink(text).draft ?? link.decodeLink(text);
const documentOf = (draft) => searchOf(draft).document;
const stored = (version) => readFileSync(`test/fixtures/workspace-v${version}.txt`, "utf8").trim();
const prizes = (more) => [
  { name: "Sale", probability: "1/3", principalValue: "100", ...more },
  { probability: "2/3", principalValue: "0" },
];

test("version 1 keeps its numbers, its contract and its unused share, and is stored again without loss", () => {
  const draft = decode(stored(1));
  expect(draft).toMatchObject({ uncertainty: "0", unit: "0.01", fee: { share: "15%" } });
  expect(link.decodeLink(stored(1)).view).toMatchObject({ exact: true, chosen: "general" });
  expect(documentOf(draft)).toEqual({
    boxes: [{ name: "Café", cost: "10", count: "2", prizes: prizes() }],
    contract: {
      type: "general",
      payments: [
        ["30", "0"],
        ["45", "0"],
      ],
    },
  });
  expect(decode(encode(draft))).toEqual(draft);
});

test("version 2 opens as it was written", () => {
  const draft = decode(stored(2));
  expect(draft).toMatchObject({
    title: "Ours",
    uncertainty: "25%",
    unit: "5",
    tiers: "200",
  });
  expect(link.decodeLink(stored(2)).view).toMatchObject({ exact: true, chosen: "flat" });
  expect([draft.boxes[0].prizes[0].payments, draft.fee.byName]).toEqual([
    ["30", "45"],
    [{ prize: "Sale", payment: "9" }],
  ]);
  expect(documentOf(draft)).toEqual({
    boxes: [
      { name: "Café", cost: "1200", count: "2", uncertainty: "5%", trials: "12", prizes: prizes({ feeBase: "600" }) },
    ],
    contract: { type: "tiered", tiers: [{ above: "100", share: "5%" }], minimum: "1", maximum: "70" },
  });
});

test("the maximum of version 2's tiers does not hold for its share of the value", () => {
  const draft = decode(stored(2));
  expect(documentOf({ ...draft, fee: { ...draft.fee, kind: "linear" } }).contract).not.toHaveProperty("maximum");
});

test("version 3 opens as it was written, and what it leaves out has its default", () => {
  const draft = decode(stored(3));
  expect(draft).toMatchObject({ title: "Ours", uncertainty: "25%", unit: "" });
  const document = {
    boxes: [
      { name: "Café", cost: "1200", count: "2", uncertainty: "5%", trials: "12", prizes: prizes({ feeBase: "600" }) },
    ],
    contract: { type: "linear", share: "15%", maximum: "12", retainer: "1000" },
    agentMinimum: "current",
    labels: { currency: "€", result: "sale" },
  };
  expect(documentOf(draft)).toEqual(document);
  expect(searchOf(draft)).toMatchObject({ baseline: "20", retainer: "500", maximum: "2000" });
  expect(draft.answers).toEqual([
    { key: "salary", text: "600", isAssumed: true },
    { key: "posts", text: "1", isAssumed: false },
  ]);
  expect(decode(encode(draft))).toEqual(draft);
  const several = { ...document, picks: "3" };
  expect(documentOf(decode(encode(draftOf(several))))).toEqual(several);
});

test("a blank whose default is not blank stays blank", () => {
  expect(decode(encode({ ...decode(stored(3)), title: "", uncertainty: "" }))).toMatchObject({
    title: "",
    uncertainty: "",
  });
});

test("a link that inflates past any instance is refused", () => {
  const padded = (spaces) =>
    `v3=${deflateRawSync(`${" ".repeat(spaces)}{"boxes":[{"prizes":[{}]}]}`).toString("base64url")}`;
  expect([decode(padded(1e5)).boxes.length, decode(padded(21e6))]).toEqual([1, expect.stringContaining("damaged")]);
});

test("a key of a later release is refused rather than dropped, and so is a value of the wrong type", () => {
  const linkTo = (box) => `v3=${deflateRawSync(JSON.stringify({ boxes: [box] })).toString("base64url")}`;
  expect(decode(linkTo({ cost: "1", prizes: [{}] })).boxes[0].cost).toBe("1");
  expect(decode(linkTo({ cost: "1", prizes: [{ delay: "3" }] }))).toContain("newer version");
  for (const box of [{ cost: 1, prizes: [{}] }, { cost: "1" }, { prizes: [[]] }])
    expect(decode(linkTo(box))).toContain("damaged");
});

test("any instance and fee comes back from its link, and a link that is cut short is refused", async () => {
  await fc.assert(
    fc.property(withFee(), fc.string({ unit: "grapheme" }), fc.nat(), ({ boxes, contract }, title, cut) => {
      const draft = draftOf({ boxes, contract }, { title });
      const text = encode(draft);
      expect(decode(text)).toEqual(draft);
      expect(toDocument(documentOf(decode(text))).boxes).toEqual(toDocument({ boxes }).boxes);
      expect(decode(text.slice(0, 3 + (cut % (text.length - 12))))).toContain("damaged");
    }),
  );
});

test("a link is plain deflate, and under half the size of its JSON", () => {
  const text = encode(draftOf(families.generic(500, 5)));
  const json = inflateRawSync(Buffer.from(text.slice(3), "base64url"));
  expect(JSON.parse(json).boxes).toHaveLength(500);
  expect(text.length).toBeLessThan(json.length / 2);
});

test("an amount that an earlier release took as a percentage keeps its value", () => {
  const boxes = [{ cost: "50%", prizes: [{ probability: "100%", principalValue: "250 %" }] }];
  const { cost, prizes } = decode(`v3=${deflateRawSync(JSON.stringify({ boxes })).toString("base64url")}`).boxes[0];
  expect([cost, prizes[0].probability, prizes[0].principalValue]).toEqual(["0.5", "100%", "2.5"]);
});

test("version 1 of a record, of the agent's link and of its reply open as they were written", () => {
  const [record, terms, reply] = readFileSync("test/fixtures/record-links-v1.txt", "utf8").trim().split("\n");
  const work = link.decodeLink(record);
  expect(work).toMatchObject({
    draft: { trade: "hiring", answers: expect.arrayContaining([{ key: "hires", text: "12" }]) },
    sheet: { client: "Us" },
  });
  expect(link.decodeLink(link.encodeLink(work))).toEqual(work);
  expect(proposalIn(terms)).toMatchObject({
    client: "Us",
    reference: work.sheet.reference,
    description: expect.stringMatching(/^10% of the salary for "Left within a year"; 22%/),
    lines: [{ payment: "9000" }, { payment: "19800" }],
  });
  expect(counterOfferIn(reply).fee.byName).toContainEqual({ prize: "Left within a year", payment: "15%" });
  expect([proposalIn(terms.slice(0, -9)), proposalIn("terms2=x")]).toEqual([
    expect.stringContaining("damaged"),
    expect.stringContaining("newer"),
  ]);
});

test("version 1 of a record with rows gives the answer that it gave, and its link the same fee", () => {
  const [record, terms] = readFileSync("test/fixtures/record-links-v1-table.txt", "utf8").trim().split("\n");
  const { draft, sheet } = link.decodeLink(record);
  const read = readRecordDraft(draft);
  expect(read.options).toMatchObject({ floor: "60%", maximum: "30000", payOn: "base" });
  expect(sheet).toMatchObject({ due: "At completion", checks: [{ text: "By the deed" }], showsMaximum: true });
  const { fee } = improve(read.document, { proposed: read.proposed });
  expect([fee.payment.exact, fee.kept.exact]).toEqual(["25000/3", "1445000/3"]);
  expect(proposalIn(terms)).toMatchObject({ description: fee.description, due: "At completion" });
});

test("a small amount beside large prices stays an amount: in today's fee, and anywhere in version 1", () => {
  const byName = (lead, sale) => ({
    kind: "outcome",
    byName: [
      { prize: "Lead", payment: lead },
      { prize: "Sale", payment: sale },
    ],
  });
  const read = (version, fee) => {
    const record = {
      rows: ["Lead", "Sale"].map((name) => ({ name, feeBase: "2,000" })),
      worth: [{ name: "", text: "62.5" }],
      proposed: byName("0", "22"),
      fee,
    };
    const stored = `${version}=${deflateRawSync(JSON.stringify(record)).toString("base64url")}`;
    const { document, proposed } = readRecordDraft(link.decodeLink(link.encodeLink(link.decodeLink(stored))).draft);
    const { results } = improve(document, { proposed });
    return ["principalValue", "currentPayment", "payment"].map((key) => results[1][key].value);
  };
  const tenth = { kind: "tiered", tiers: [{ above: "0", share: "10%" }] };
  expect(read("record1", tenth)).toEqual([62.5, 200, 22]);
  expect(read("record2", tenth)).toEqual([1250, 200, 440]);
  expect(read("record2", byName("5", "50"))).toEqual([1250, 50, 22]);
});
