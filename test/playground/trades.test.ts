// The questions of each trade, read as people type them, and the record that they make.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { wordsOf } from "../../docs/src/playground/answer/words.ts";
import { forecastPromise } from "../../docs/src/playground/improve/forecast.ts";
import { answersIn, tradeRecord } from "../../docs/src/playground/improve/questions.ts";
import { readRecordDraft, requestsFor } from "../../docs/src/playground/improve/reading.ts";
import { TRADES } from "../../docs/src/playground/improve/trades.ts";
import { improve } from "../../solver/src/index.ts";

const draftOf = (trade, texts) => ({
  ...tradeRecord(trade),
  answers: Object.entries(texts).map(([key, text]) => ({ key, text: String(text) })),
});
const answered = (trade, texts) => answersIn(draftOf(trade, texts));
function improved(trade, texts, maximum = "", proposed = undefined) {
  const [[path, body]] = requestsFor(readRecordDraft({ ...draftOf(trade, texts), maximum }), proposed);
  return improve(body, Object.fromEntries(new URLSearchParams(path.split("?")[1])));
}

test("no trade has more than six questions", () => {
  for (const { questions } of TRADES.values()) expect(Object.keys(questions).length).toBeLessThanOrEqual(6);
});

test.for([
  ["salary", "85.000", 85_000, "money"],
  ["salary", "85.000 €", 85_000, "money"],
  ["salary", "1.250.000", 1_250_000, "money"],
  ["salary", "£85.5k", 85_500, "money"],
  ["salary", "1.250m", 1_250_000, "money"],
  ["fee", "20", 0.2, "percentage"],
  ["fee", "2.375", 0.02375, "percentage"],
  ["fee", "17,5 %", 0.175, "percentage"],
  ["fee", "15.000", 15_000, "money"],
  ["fee", "$50", 50, "money"],
  ["leavers", "25", 0.25, "percentage"],
])("as the %s, %s is %d", ([key, text, value, unit]) => {
  expect(answered("hiring", { [key]: text }).figures[key]).toMatchObject({ value, unit });
});

test.for([
  ["hiring", { salary: "85" }, "salary", "not thousands"],
  ["hiring", { salary: "20%" }, "salary", "Give an amount"],
  ["hiring", { salary: "$90,000", fee: "€9,000" }, "fee", "Give it in $"],
  ["hiring", { salary: "90,000", fee: "95,000" }, "fee", "less than the salary"],
  ["hiring", { hires: "3", leavers: "4" }, "leavers", "more than all"],
  ["hiring", { hires: "2.5" }, "hires", "whole number"],
  ["hiring", { worth: "-5" }, "worth", "negative"],
  ["selling", { price: "500k", lowest: "510k" }, "lowest", "below the expected"],
  ["savings", { spend: "1m", saving: "5%", lowest: "60,000" }, "lowest", "less than the expected"],
])("for %s, %j is refused at its question", ([trade, texts, key, cause]) => {
  const { issues, table } = answered(trade, texts);
  expect([issues, table.rows]).toMatchObject([
    [{ pointer: `/answers/${key}`, detail: expect.stringContaining(cause) }],
    [],
  ]);
});

test.for([
  ["hiring", { salary: "80k", worth: "50%" }, 16_000, 0.83 * 40_000],
  ["hiring", { salary: "80k", fee: "9,000", hires: "5", leavers: "1", worth: "30k" }, 9000, 24_000],
  ["selling", { price: "400k", lowest: "380k" }, 9200, 400_000],
  ["selling", { price: "400k", lowest: "380k", fee: "6,000" }, 6000, 400_000],
  ["savings", { spend: "2m", lowest: "5%", years: "3" }, 40_000, 600_000],
])("for %s, %j stands for what she said, and gives a new fee that pays as much", ([trade, texts, paid, worth]) => {
  const { current, fee } = improved(trade, texts);
  expect([current.payment.value, current.kept.value]).toEqual([paid, worth - paid]);
  expect(fee.share.value).toBeGreaterThan(0);
  expect(fee.payment.value / paid).toSatisfy((ratio) => ratio >= 1 && ratio < 1.02);
});

test("a forecast's promise holds for any spread that has the forecast as its mean", async () => {
  const part = fc.integer({ min: 1, max: 99 }).map((percent) => percent / 100);
  const asked = fc.oneof(
    fc.record({ trade: fc.constant("selling"), fee: fc.constantFrom("1%", "2.5%", "6,000") }),
    fc.record({ trade: fc.constant("savings"), fee: fc.constantFrom("20%", "35%", "6,000") }),
  );
  /** Pairs of results on either side of the forecast, each with the chances that make that their mean. */
  const spread = fc.array(fc.tuple(part, part), { minLength: 1, maxLength: 3 });
  const expected = 650_000;
  let promises = 0;
  await fc.assert(
    fc.property(asked, part, fc.constantFrom("", "400,000"), spread, ({ trade, fee }, low, maximum, pairs) => {
      const lowest = Math.round(low * expected);
      const improvement = improved(trade, { price: expected, spend: "9m", saving: expected, fee, lowest }, maximum);
      if (improvement.fee.isKept) return;
      const [toAgent, toHer] = forecastPromise(improvement, wordsOf({}));
      const figure = (pattern, sentence) => Number(pattern.exec(sentence)?.[1].replaceAll(",", ""));
      const highest = figure(/ up to ([\d,]+\d)/, toAgent) || 5 * expected;
      const { tiers, maximum: most = Number.POSITIVE_INFINITY } = improvement.fee.contract;
      const number = (text) =>
        String(text)
          .split("/")
          .reduce((n, d) => n / d) * 1;
      const band = (base, k) =>
        Math.max(0, Math.min(base, number(tiers[k + 1]?.above ?? base)) - number(tiers[k].above));
      const paid = (base) =>
        Math.min(
          most,
          tiers.reduce((sum, { share }, k) => sum + number(share) * band(base, k), 0),
        );
      const meanPaid = pairs.reduce((sum, [down, up]) => {
        const [below, above] = [down * (expected - lowest), up * (highest - expected)];
        return sum + (above * paid(expected - below) + below * paid(expected + above)) / (above + below) / pairs.length;
      }, 0);
      expect(toAgent).toContain("at least as much");
      expect(meanPaid).toBeGreaterThan(improvement.current.payment.value - 1e-6);
      expect(expected - meanPaid).toBeGreaterThan(figure(/at least ([\d,]+)/, toHer) - 1e-6);
      promises++;
    }),
    { numRuns: 100 },
  );
  expect(promises).toBeGreaterThan(50);
});

test("where no fee can keep a forecast's promise, that is said", () => {
  const promise = (...asked) => forecastPromise(improved(...asked), wordsOf({ feeBase: "price" })).join(" ");
  expect(promise("savings", { spend: "2m", lowest: 0 })).toContain("No other fee");
  const tiers = [
    { above: 0, share: "1%" },
    { above: 650_000, share: "30%" },
  ];
  expect(promise("selling", { price: "650k", lowest: "600k" }, "", { type: "tiered", tiers })).toContain(
    "Nothing can be promised",
  );
});
