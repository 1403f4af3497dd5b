// What is typed means one thing in every view, and what is shown is what is used. Every field is typed key by key.
import { expect, test } from "vitest";
import { box } from "../support/helpers.ts";
import { coin, eventually, usePlayground } from "../support/playground.ts";

let page;
const { cell, click, kept, open, paste, printed, select, settled, textOf, type } = usePlayground((opened) => {
  page = opened;
});

const JSON_VIEW = "Your numbers as JSON or CSV";
const unfold = (title) => page.getByText(title, { exact: true }).click();
const canAccept = () => eventually(() => page.getByRole("button", { name: "Use these numbers" }).isEnabled());
const start = async () => {
  await page.goto("/playground/");
  await page.locator(".doors").waitFor();
};

test("chances with decimal commas are varied as they were solved", async () => {
  await open(coin, { chosen: "optimum" });
  await type("Chance, box 1, prize 1", "0,25");
  await type("Chance, box 1, prize 2", "0,75");
  await kept().toBe("15");
  await page.getByRole("tab", { name: "Vary a number" }).click();
  await select("Number", "Chance: Prize 1");
  // At a chance of a half the box is worth 50, and costs 10.
  await eventually(() => page.locator("#tab .chart").getAttribute("aria-label")).toContain("At 50%: 40.");
});

test.for([
  ["±15%", "15%"],
  ["12,5%", "12.5%"],
  ["15", "15%"],
])("an uncertainty of %s is %s on the card, on paper, in the risks and in the exact view", async ([text, read]) => {
  await open(coin);
  await click("Other");
  await type("Off by up to", text);
  await settled();
  expect(await printed("Print my own summary")).toContain(`may be off by up to ${read},`);
  await click("What could break it");
  await page.locator(".breaking .chart").waitFor();
  await click("The exact optimum");
  await textOf(".research thead").toContain("In a bad case");
  await settled();
  expect(await page.locator(".trouble, .fault").count()).toBe(0);
});

test("every error names its field, whether the page or the API finds it", async () => {
  await open({ ...coin, contract: { type: "tiered", tiers: [{ above: 0, share: "10%" }] } });
  await unfold("Terms and limits");
  for (const [field, bad, good, named = field] of [
    ["Most for one result", "lots", ""],
    ["Most for one result", "-5", ""],
    ["Least part of today's fee", "150%", ""],
    ["Try tiers at", "80; 60", "60 000; 80 000"],
    ["If nothing is found, you still have", "$", ""],
    ["Share, tier 1", "150", "22", "Today's fee, tier 1, Share"],
    ["Chance, box 1, prize 2", "", "1/2", "Box 1, Prize 2, Chance"],
  ]) {
    await type(field, bad);
    await textOf(".answer .trouble").toContain(`${named}: `);
    expect(await cell(field).getAttribute("aria-invalid")).toBe("true");
    await type(field, good);
    await settled();
  }
  await textOf(".answer").toContain("22% of");
});

test("the JSON view shows every term, and a pasted instance inherits none", async () => {
  const terms = { baseline: "20", retainer: "1", maximum: "90", tiers: "50", floor: "40%" };
  await open(coin, { ...terms, chosen: "optimum" });
  await click("JSON");
  expect(JSON.parse(await cell(JSON_VIEW).inputValue())).toMatchObject(terms);
  await type(JSON_VIEW, JSON.stringify({ boxes: [box(1, [1, 0, 8])] }));
  await kept().toBe("7");
  await cell(JSON_VIEW).blur();
  await eventually(async () => Object.keys(JSON.parse(await cell(JSON_VIEW).inputValue()))).toEqual([
    "uncertainty",
    "boxes",
  ]);
});

test("the preview keeps a field while it cannot be read, and forgets one that is emptied", async () => {
  const BASELINE = "If nothing is found, you still have";
  await start();
  await paste("box\tcost\tprobability\tvalue\nA\t10\t0.5\t100\nA\t10\t0.5\t0");
  for (const text of ["$", "-5"]) {
    await type(BASELINE, text);
    await canAccept().toBe(false);
    expect(await cell(BASELINE).getAttribute("aria-invalid")).toBe("true");
  }
  await type(BASELINE, "$30");
  await textOf(".understood").toContain("You still have 30");
  await page.getByLabel("Each row is").selectOption("prizes");
  await type(BASELINE, "");
  await textOf(".understood").not.toContain("You still have");

  await type("Rows to leave out, by number", "99\n");
  await textOf(".preview .fault").toContain("rows 2 to 3");
  expect(await page.locator(".answered").count()).toBe(0);
  await canAccept().toBe(true);
});

test.for([
  ["record", "Outcome\tCount\tValue to you\nLeft early\t3\t0\nStayed\t11\t90000"],
  ["record", "Name\tSalary\tOutcome\tFee paid\nAda\t80000\tStayed\t16000\nBo\t70000\tLeft\t14000"],
  ["record", "Price\tFee paid\n200000\t6000\n300000\t7500"],
  ["record", "Candidate,Source,Salary,Start date,End date\nAda,Agency,80000,2023-01-05,"],
  ["record", "Address,List Price,Close Price\n1 Elm Way,405000,394000"],
  ["prizes", "box\tcost\tprobability\tvalue\nA\t10\t1\t100"],
  ["prizes", "Source\tEffort\tOdds\tWorth\nA\t10\t1\t100"],
])("a table that is pasted on the start page is read as %s: %j", async ([layout, table]) => {
  await start();
  await paste(table);
  await eventually(() => page.getByLabel("Each row is").inputValue()).toBe(layout);
});

test("JSON whose boxes have a distribution opens as its prizes", async () => {
  await start();
  await paste(JSON.stringify({ boxes: [{ cost: 8, points: 4, principalValue: { uniform: [0, 100] } }] }));
  await textOf(".understood").toContain("12.50 (25%) or 37.50 (25%) or 62.50 (25%) or 87.50 (25%)");
  await textOf(".preview .caution").toContain("exact");
  await click("Use these numbers");
  expect(await cell("Value to you, box 1, prize 4").inputValue()).toBe("87.5");
  await kept().toBe("42");
});

const openRecord = async (name) => {
  await start();
  await page.getByLabel("Open my past results").setInputFiles(`test/fixtures/records/${name}.csv`);
};

test("an answer about which rows to read fills its field, and typing there replaces it", async () => {
  const WHERE = "Read only the rows with";
  await openRecord("other-sources-counted");
  await click('Read only the rows with "Agency" under "Source"');
  expect(await cell(WHERE).inputValue()).toBe("Source:Agency");
  await canAccept().toBe(true);
  await type(WHERE, "");
  await canAccept().toBe(false);
  expect(await page.locator(".answered").count()).toBe(0);
  await type(WHERE, "Source:Referral");
  await canAccept().toBe(true);
});

test("with dates, the preview takes the months of a stay and the day of the export", async () => {
  await start();
  await paste("Start date,End date,Salary\n2022-01-05,,80000\n2022-02-05,2022-10-01,70000\n2023-06-05,,90000");
  await type("Day of the export", "2025-01");
  await canAccept().toBe(false);
  await type("Day of the export", "2025-01-31");
  await textOf(".understood").toContain("2 “Stayed a year”, 1 “Left within a year”");
  await type("Months that count as staying", "6");
  await textOf(".understood").toBe("This reads as 3 rows of past results, which count 3 in all.");
});

test("a column can be made the reference of a record", async () => {
  await openRecord("base-wrong-column");
  await select("Close Price", "Salary or price");
  await select("Price", "Reference");
  await click("Use these numbers");
  const values = () =>
    page.locator('input[data-column="reference"]').evaluateAll((all) => all.map((cell) => cell.value));
  await eventually(async () => (await values())[0]?.replace(",", "")).toBe("405000");
});

test("a fee that her own table contradicts is asked about, under the name of its field", async () => {
  const prizes = box(100, ["1/4", 0, 1000], ["3/4", 0, 0]);
  await open({ boxes: [{ ...prizes, trials: 40 }], contract: { type: "flat", fee: 500 } });
  await settled();
  await type("Amount", "200");
  await textOf(".answer .trouble").toContain("Today's fee: ");
  await type("Amount", "500");
  await settled();
});
