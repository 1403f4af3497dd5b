// The instances that the playground builds from a trade's questions.
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assumedIn } from "../../docs/src/playground/start/assumed.ts";
import { originOf, tradeDraft, withFigure } from "../../docs/src/playground/start/built.ts";
import { read, textOf } from "../../docs/src/playground/start/figures.ts";
import { TRADES } from "../../docs/src/playground/start/trades/index.ts";
import { documentOf, draftOf, optionsOf, withBox, withPrize } from "../../docs/src/playground/state/draft.ts";
import { decode, encode } from "../../docs/src/playground/state/link.ts";
import { evaluate, recommend, toDocument } from "../../solver/src/index.ts";

function answered(name, texts) {
  const { given, faults } = read(TRADES.get(name), texts, "$");
  expect(faults).toEqual({});
  return tradeDraft(name, TRADES.get(name), given, "$");
}
const typed = (draft, key, text) => withFigure(draft, originOf(draft), key, text);
const evaluated = (draft, contract) =>
  evaluate({ ...documentOf(draft), ...(contract && { contract }) }, optionsOf(draft, "examine"));
const keysOf = (draft) => assumedIn(draft).map(({ key }) => key);

/** What people might answer. Any of it may be left blank. */
const PLAUSIBLE = {
  hiring: {
    salary: ["28,000", "65k", "$140,000", "9,000,000"],
    fee: ["8%", "15", "20%", "27.5%", "33%"],
    posts: ["1", "3", "20"],
    upFront: ["0.25", String(2 / 3)],
    guarantee: ["0", "30", "180"],
  },
  selling: {
    price: ["90,000", "437,500", "12m"],
    fee: ["0.75%", "1.5%", "3", "6%", "10%"],
    viewings: ["2", "25", "100"],
  },
  savings: {
    spend: ["60,000", "3.5m", "400m"],
    share: ["10%", "33%", "50"],
    saving: ["1%", "5%", "20%"],
    years: ["1", "3", "10"],
  },
};
/** Amounts that make sense only beside one another. */
const WHOLE = {
  hiring: [
    { salary: "35,000", fee: "5,000", worth: "15,000" },
    { salary: "120,000", fee: "25%", worth: "500,000" },
  ],
  selling: [
    { price: "300,000", fee: "4,000", lowest: "280,000", best: "310,000" },
    { price: "2m", fee: "8%", lowest: "0", best: "3m" },
  ],
  savings: [{ cap: "30,000" }, { share: "15%", fixed: "20,000" }],
};

describe.each([...TRADES])("%s", (name, trade) => {
  const answers = fc.record(
    Object.fromEntries(Object.entries(PLAUSIBLE[name]).map(([key, texts]) => [key, fc.constantFrom("", ...texts)])),
  );

  test("asks at most seven questions, and uses none of the model's terms", () => {
    const figures = Object.values(trade.figures);
    // The currency is asked for too.
    expect(1 + figures.filter(({ question }) => question).length).toBeLessThanOrEqual(7);
    const words = figures.flatMap(({ words, question, hint }) => [words, question, hint]).join(" ");
    expect(words).not.toMatch(/\b(box|prize|agent|principal|fee base|picks|baseline|instance|utility)/i);
  });

  test("today's fee is worth having for both sides, and each assumption can be confirmed and varied", async () => {
    const check = (texts) => {
      const draft = answered(name, texts);
      const { principalUtility, agentUtility, expectedPayment } = evaluated(draft);
      expect(principalUtility.value).toBeGreaterThan(0.25 * expectedPayment.value);
      // The agent works for its fee, and is left a good part of it.
      expect(agentUtility.value / expectedPayment.value).toBeGreaterThan(0.4);
      expect(agentUtility.value / expectedPayment.value).toBeLessThan(0.97);
      const { values } = originOf(draft);
      const confirmed = Object.keys(values).map((key) => [key, textOf(trade.figures[key], values[key])]);
      expect(read(trade, Object.fromEntries(confirmed), "$").faults).toEqual({});
      for (const varied of assumedIn(draft).flatMap(({ varied }) => varied))
        expect(() => toDocument(documentOf(varied.draft))).not.toThrow();
    };
    await fc.assert(fc.property(answers, check), { numRuns: 15, examples: WHOLE[name].map((texts) => [texts]) });
  });

  test("the recommendation is one that both could sign", async () => {
    const check = (texts) => {
      const draft = answered(name, texts);
      const options = { uncertainty: draft.uncertainty, ...(draft.tiers && { tiers: draft.tiers }), scenarios: 500 };
      const { recommended, current, notices } = recommend(documentOf(draft), {
        ...options,
        ...optionsOf(draft, "design"),
      });
      expect(recommended.agentUtility.value).toBeGreaterThanOrEqual(current.agentUtility.value);
      expect(recommended.risk.mean).toBeGreaterThanOrEqual(current.risk.mean);
      expect(recommended.risk.acceptance).toBeGreaterThan(0.4);
      expect(recommended.expectedPayment.value).toBeLessThan(3.5 * current.expectedPayment.value);
      expect(notices.map(({ code }) => code).join()).not.toMatch(/current-|no-search/);
      // No hire is had for nothing. A sale or a saving may be, but only one that is below what she expects.
      const { price, spend, saving } = originOf(draft).values;
      const expected = { hiring: 1, selling: price, savings: spend * saving }[name];
      const { boxes } = evaluated(draft, recommended.contract);
      for (const [index, { prizes }] of draft.boxes.entries()) {
        const paid = boxes[index].prizes;
        for (const [j, { principalValue }] of prizes.entries())
          if (Number(prizes[j].feeBase || principalValue) >= 0.99 * expected)
            expect(paid[j].payment.value).toBeGreaterThan(0);
      }
    };
    await fc.assert(fc.property(answers, check), {
      numRuns: 6,
      examples: [{}, ...WHOLE[name]].map((texts) => [texts]),
    });
  });
});

test("a quarter down of 28% on three salaries of 100,000 is a retainer of 21,000 and 21% on success", () => {
  const draft = answered("hiring", { salary: "100k", fee: "28", posts: "3", upFront: "0.25" });
  expect(documentOf(draft)).toMatchObject({ picks: "3", contract: { retainer: "21000", tiers: [{ share: "21%" }] } });
  expect(optionsOf(draft, "design").retainer).toBe("21000");
});

test("a hire who leaves within the guarantee is a result with no fee", () => {
  const referralIn = (draft) => draft.boxes[0].prizes;
  const draft = answered("hiring", { guarantee: "90", leavers: "16%" });
  // One referral in 16 is hired, and half of those who leave within six months do so within 90 days.
  expect(referralIn(draft)[2]).toMatchObject({ name: "Leaves within the guarantee", probability: "0.5%" });
  expect(evaluated(draft).boxes[0].prizes.map(({ payment }) => payment.value)).toEqual([18_400, 16_000, 0, 0]);
  const names = referralIn(typed(draft, "guarantee", "0")).map(({ name }) => name);
  expect(names).toEqual(["Outstanding hire", "Good hire", "No hire"]);
});

test.each([
  ["fee", "20", 0.2],
  ["fee", "17,5 %", 0.175],
  ["fee", "$9,000", 9000],
  ["fee", "9k", 9000],
  ["fee", "0.2", "This is read as 0.2%. Give at least 1%."],
  ["fee", "$50", "This is read as $50. Give at least $800."],
  ["fee", "120%", "Give a percentage like 20%, or an amount."],
  ["salary", "$ 72,500", 72_500],
  ["salary", "80", "This is read as $80. Give at least $1,000."],
  ["salary", "20%", "Give an amount, like 45,000."],
  ["salary", "£60,000", "Give it in $, like the other amounts."],
  ["salary", "lots", "Give an amount, like 45,000."],
  ["posts", "2.5", "Give a whole number."],
  ["posts", "-1", "This is read as -1. Give at least 1."],
])("%s typed as %s is %s", (key, text, expected) => {
  const { given, faults } = read(TRADES.get("hiring"), { [key]: text }, "$");
  expect(faults[key] ?? given[key]).toBe(expected);
});

test("what she did not say is assumed, with its credit, until she says it", () => {
  const draft = decode(encode(answered("hiring", { fee: "20%" })));
  expect(draft.uncertainty).toBe("25%");
  expect(keysOf(draft)).not.toContain("fee");
  expect(assumedIn(draft).find(({ key }) => key === "guarantee")).toMatchObject({
    value: "90 days",
    credit: expect.stringContaining("topechelon.com"),
  });
  const told = typed(draft, "salary", "50,000");
  expect(keysOf(told)).toEqual(keysOf(draft).filter((key) => key !== "salary"));
  expect(told).toEqual(answered("hiring", { fee: "20%", salary: "50,000" }));
  expect(typed(told, "salary", "")).toEqual(draft);
  let sure = draft;
  for (const { key } of assumedIn(draft)) sure = typed(sure, key, draft.answers.find((each) => each.key === key).text);
  expect([keysOf(sure), sure.uncertainty, sure.boxes]).toEqual([[], "10%", draft.boxes]);
});

test("an answer that does not fit another names that one", () => {
  const draft = answered("selling", { price: "500,000", lowest: "450,000" });
  expect(typed(draft, "price", "300,000")).toMatch(/^First change “What it is worth to you unsold”.*at most \$297,000/);
});

test("a cell that she has typed over stays, and what went only into it is no longer assumed", () => {
  let draft = withBox(answered("savings", {}), 2, { cost: "777" });
  draft = withPrize(withPrize(draft, 0, 0, { probability: "30%" }), 0, 2, { probability: "30%" });
  expect(keysOf(answered("savings", {})).filter((key) => !keysOf(draft).includes(key))).toEqual(["deepCost"]);
  const { boxes } = typed(draft, "spend", "1m");
  expect([boxes[2].cost, boxes[0].prizes[0].probability, boxes[0].prizes[0].feeBase]).toEqual(["777", "30%", "80000"]);
});

test("numbers that come back from the JSON view are still known to be assumed", () => {
  for (const name of TRADES.keys()) {
    const draft = answered(name, {});
    expect(keysOf(draftOf(toDocument(documentOf(draft)), draft))).toEqual(keysOf(draft));
  }
});
