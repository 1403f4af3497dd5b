// No private number reaches the agent. The term sheet is drawn from the proposal alone, and the link holds all of that.
import { inflateRawSync } from "node:zlib";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { wordsOf } from "../../docs/src/playground/answer/words.ts";
import { readRecordDraft, requestsFor } from "../../docs/src/playground/improve/reading.ts";
import { BLANK_RECORD, BLANK_ROW } from "../../docs/src/playground/improve/record.ts";
import { recordTerms } from "../../docs/src/playground/sheet/from-record.ts";
import { searchTerms } from "../../docs/src/playground/sheet/from-search.ts";
import { proposalLink } from "../../docs/src/playground/sheet/links.ts";
import { proposalOf } from "../../docs/src/playground/sheet/proposal.ts";
import { scheduleOf } from "../../docs/src/playground/sheet/schedule.ts";
import { paymentsUnder, storedContract } from "../../docs/src/playground/sheet/worked.ts";
import { draftOf } from "../../docs/src/playground/state/draft.ts";
import { feeOf } from "../../docs/src/playground/state/fee.ts";
import { searchOf } from "../../docs/src/playground/state/search.ts";
import { BLANK_SHEET } from "../../docs/src/playground/state/work.ts";
import { evaluate, InputError, improve, recommend } from "../../solver/src/index.ts";

/** Her values are in the millions, and no base or payment is, so one is found even if it is rounded or averaged. */
const value = fc.integer({ min: 4e6, max: 9e6 });
const base = fc.integer({ min: 80_000, max: 120_000 });
const MAXIMUM = 31_357;
const maximum = fc.constantFrom("", String(MAXIMUM));
const NAMES = ["Left early", "Stayed", "Star"];
const todaysFee = fc.constantFrom(
  { type: "tiered", tiers: [{ above: 0, share: "5%" }] },
  { type: "tiered", tiers: [{ above: 0, share: "0.2%" }] },
  { type: "flat", fee: 9000 },
  { type: "flat", fee: 9000, minimumValue: 4e6 },
  { type: "linear", share: "0.2%" },
  undefined,
);
/** A column may be whole, have one blank, or be missing. */
const gaps = fc.constantFrom("none", "none", "one", "all");
const unless = (gap, k, cell) => (gap === "all" || (gap === "one" && k === 0) ? undefined : cell);

function numbersIn(proposal) {
  const link = inflateRawSync(Buffer.from(proposalLink(proposal).split("=")[1], "base64url"));
  const text = `${link} ${scheduleOf(proposal).flat().join(" ")}`.replace(/(?<=\d),(?=\d{3})/g, "");
  return [...text.matchAll(/(\d+(?:\.\d+)?)(?:\/(\d+))?/g)].map(([, n, d = 1]) => n / d);
}

/** Tells whether there is a sheet without her consent to anything. */
function check(terms) {
  const unasked = proposalOf(terms, BLANK_SHEET);
  if (unasked) expect(numbersIn(unasked).filter((number) => number >= 1e6 || number === MAXIMUM)).toEqual([]);
  const stated = proposalOf(terms, { ...BLANK_SHEET, showsMaximum: true });
  if (stated) expect(Math.max(...numbersIn(stated))).toBeLessThan(1e6);
  // What she signs keeps to her maximum, also for a result that nobody listed.
  if (stated && terms.maximum) {
    const huge = stated.lines.map((line) => ({ ...line, base: "900000000" }));
    for (const { n, d } of paymentsUnder(storedContract(stated.fee), huge)) expect(n <= BigInt(MAXIMUM) * d).toBe(true);
  }
  return unasked !== undefined;
}

function unlessRefused(solve) {
  try {
    return solve();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

test("for any shape of record", async () => {
  const row = fc.record({ value, base, count: fc.integer({ min: 1, max: 4 }) });
  const shape = fc.record({
    rows: fc.array(row, { minLength: 2, maxLength: 8 }),
    isNamed: fc.boolean(),
    bases: gaps,
    references: gaps,
    contract: todaysFee,
    payOn: fc.constantFrom("", "result", "base"),
    maximum,
  });
  let sheets = 0;
  await fc.assert(
    fc.property(shape, ({ rows, isNamed, bases, references, contract, ...terms }) => {
      const cells = rows.map((each, k) => ({
        ...BLANK_ROW,
        name: isNamed ? NAMES[k % 3] : "",
        count: String(each.count),
        principalValue: String(each.value),
        feeBase: String(unless(bases, k, each.base) ?? ""),
        reference: String(unless(references, k, 100_000 + 1000 * k) ?? ""),
        payment: contract ? "" : String(9000 + 500 * (k % 3)),
      }));
      const read = readRecordDraft({ ...BLANK_RECORD, ...terms, rows: cells, fee: feeOf(contract, String) });
      const [[path, body]] = requestsFor(read);
      const improvement = unlessRefused(() =>
        improve(body, Object.fromEntries(new URLSearchParams(path.split("?")[1]))),
      );
      const sheet = improvement && recordTerms(read, improvement);
      if (sheet && check(sheet)) sheets++;
    }),
    { numRuns: 400 },
  );
  expect(sheets).toBeGreaterThan(50);
});

test("for any shape of search, and each fee that she could choose", async () => {
  const shape = fc.record({
    prizes: fc.array(fc.record({ value, base }), { minLength: 3, maxLength: 3 }),
    isNamed: fc.boolean(),
    bases: gaps,
    contract: todaysFee,
    baseline: fc.constantFrom("", "3456789"),
    labels: fc.constantFrom({}, { feeBase: "price" }),
    maximum,
  });
  let sheets = 0;
  await fc.assert(
    fc.property(shape, ({ prizes, isNamed, bases, contract, labels, ...terms }) => {
      const found = prizes.map((each, k) => ({
        name: isNamed ? NAMES[k] : undefined,
        probability: 0.25,
        principalValue: each.value,
        feeBase: unless(bases, k, each.base),
      }));
      const nothing = (probability) => ({ probability, principalValue: 0 });
      const boxes = [
        { cost: 1000, prizes: [found[0], found[1], nothing(0.5)] },
        { cost: 2000, prizes: [found[2], nothing(0.75)] },
      ];
      const given = { baseline: terms.baseline || undefined };
      const instance = { boxes, contract, labels };
      const options = { ...given, maximum: terms.maximum || undefined, uncertainty: 0 };
      const recommendation = unlessRefused(() => recommend(instance, options));
      for (const fee of recommendation ? [recommendation.recommended, ...recommendation.alternatives] : []) {
        const [response, today] = [fee.contract, contract].map(
          (each) => each && evaluate({ boxes, contract: each }, given),
        );
        const draft = searchOf(draftOf(instance, terms));
        const sheet = searchTerms({ draft, words: wordsOf(labels), recommendation, fee, response, today });
        if (sheet && check(sheet)) sheets++;
      }
    }),
    { numRuns: 30 },
  );
  expect(sheets).toBeGreaterThan(15);
});
