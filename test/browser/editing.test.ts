// The playground's numbers: typing, history, saved work and links.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { examples, toDocument } from "../../solver/src/index.ts";
import { axeViolations } from "../support/browser.ts";
import { box } from "../support/helpers.ts";
import { coin, eventually, usePlayground } from "../support/playground.ts";

let page;
const { cell, choose, click, clipboard, download, kept, newProfile, open, paste, select, settled, textOf } =
  usePlayground((opened) => {
    page = opened;
  });

const WORK = "Your work and the examples";
const typedIn = (name) => eventually(() => cell(name).inputValue());

test("an edit is solved, by keyboard too, and survives a reload", async () => {
  await page.goto("/playground/#example=hiring");
  await kept().toBe("6,380");
  await click("New");
  await click("Start my own table");
  await kept().toBe("40");
  await cell("Cost, box 1").fill("20");
  await kept().toBe("30");
  await cell("Value to you, box 1, prize 1").press("ArrowDown");
  await page.keyboard.type("10");
  await kept().toBe("35");
  await page.reload();
  await kept().toBe("35");
});

test("opening an example or a link, and editing it, leaves saved work as it was", async () => {
  await page.goto("/playground/");
  await click("Start my own table");
  await cell("Title").fill("Our recruiter");
  await select(WORK, "Example: Sourcing a supplier");
  await kept().toBe("6,370");
  await page.reload();
  await kept().toBe("40");
  await open({ boxes: [box(1, [1, 0, 8])] }, { title: "Theirs" });
  await cell("Cost, box 1").fill("2");
  await kept().toBe("6");
  await page.reload();
  await kept().toBe("6");
  await select(WORK, "Our recruiter");
  await kept().toBe("40");
  await click("Delete");
  await textOf('optgroup[label="Your work"] option').toBe("Theirs");
  await click("Undo that");
  await page.reload();
  await typedIn("Title").toBe("Our recruiter");
});

test("typing and removing a box are steps of one history", async () => {
  await open({ boxes: [...coin.boxes, box(0, [1, 0, 7])] });
  await cell("Cost, box 1").selectText();
  await page.keyboard.type("1234");
  await click("Remove box 2");
  const state = () =>
    eventually(async () => [await cell("Cost, box 1").inputValue(), await page.locator(".box").count()]);
  await state().toEqual(["1234", 1]);
  for (const [keys, cost, boxes] of [
    ["Z", "1234", 2],
    ["Z", "10", 2],
    ["Shift+Z", "1234", 2],
    ["Shift+Z", "1234", 1],
  ]) {
    await page.keyboard.press(`ControlOrMeta+${keys}`);
    await state().toEqual([cost, boxes]);
  }
  await click("Undo");
  await kept().toBe("7");
});

test("an error appears at its cell, and goes when it is mended", async () => {
  await open(coin);
  await cell("Value to you, box 1, prize 1").fill("lots");
  const invalid = () =>
    eventually(() => page.locator('[aria-invalid="true"]').evaluateAll((cells) => cells.map((input) => input.value)));
  await invalid().toEqual(["lots"]);
  await textOf(".box .fault").toContain("“lots” cannot be read");
  expect(await axeViolations(page)).toEqual([]);
  await cell("Value to you, box 1, prize 1").fill("1,200");
  await kept().toBe("590");
  await cell("Chance, box 1, prize 2").fill("1.5");
  await textOf(".box .fault").toContain("sum to 2, not 1");
  await click("Rescale");
  await kept().toBe("290");
  // A chance that is typed short is completed, and not rescaled to a certainty.
  await click("Remove box 1, prize 2");
  await textOf(".box .fault").toContain("sum to 0.25");
  await click("The rest is “Nothing found”");
  await typedIn("Chance, box 1, prize 2").toBe("0.75");
  await click("Other");
  await cell("Off by up to").fill("150");
  await invalid().toEqual(["150"]);
  await cell("Off by up to").fill("15%");
  await textOf(".research thead").toContain("In a bad case");
  await textOf(".fault, .trouble").toBe("");
});

test("a block of cells is pasted into the grid, which grows to hold it", async () => {
  await open(coin);
  await paste("20%\t$1,200\r\n30%\t$100\r\n50%\t$0\r\n", cell("Chance, box 1, prize 1"));
  await kept().toBe("260");
  await typedIn("Value to you, box 1, prize 1").toBe("$1,200");
  await paste("North\t70\nSouth\t900", cell("Name, box 1"));
  await kept().toBe("200");
  await typedIn("Name, box 2").toBe("South");
  await click("Undo");
  await kept().toBe("260");
});

test("today's fee is entered in its own terms", async () => {
  const prizes = [
    { name: "Hire", probability: 0.5, principalValue: 100, feeBase: 600 },
    { name: "None", probability: 0.5, principalValue: 0 },
  ];
  await open({ boxes: [{ cost: 10, prizes }] });
  for (const [kind, cells, expected] of [
    ["A share of the value to you", { Share: "1/2" }, "25"],
    ["A share of the fee base", { "Share, tier 1": "20%", "Of the part above, tier 1": "400", "At most": "30" }, "35"],
    ["A flat fee", { Amount: "22" }, "39"],
    ["An amount for each prize name", { "Payment for Hire": "24" }, "38"],
    ["An amount for each prize of each box", { "Payment for Hire from Box 1": "26" }, "37"],
    ["A flat fee", {}, "39"],
  ]) {
    await select("Today's fee", kind);
    for (const [name, text] of Object.entries(cells)) await cell(name).fill(text);
    await kept("today").toBe(expected);
  }
});

test("a share link opens the same exact instance and choice in another browser", async () => {
  await open(coin);
  await cell("Name, box 1").fill("Café 箱");
  await cell("Chance, box 1, prize 1").fill("1/3");
  await cell("Chance, box 1, prize 2").fill("2/3");
  await choose("optimum");
  await page.getByLabel("Exact fractions").check();
  await textOf(".chosen .kept").toBe("70/3");
  await click("Copy my link");
  await textOf(".notice").toMatch(/^Copied a link that holds all your numbers[^×\d]*×$/);
  const link = await clipboard();
  await newProfile();
  await page.goto(link);
  await textOf(".chosen .kept").toBe("70/3");
  await typedIn("Name, box 1").toBe("Café 箱");
});

test("a version 1 link and saved state open whole, exact, and with what their contract earns", async () => {
  const stored = readFileSync("test/fixtures/workspace-v1.txt", "utf8").trim();
  const expectWhole = async () => {
    // The copy paid 45 goes first: 55/3 + 2/3 × 70/3.
    await kept("today").toBe("305/9");
    await typedIn("Payment for Sale from Café #2").toBe("45");
    await typedIn("Round fees to").toBe("0.01");
    await textOf('fieldset [aria-pressed="true"]').toBe("Exactly");
  };
  await page.goto(`/playground/#${stored}`);
  await expectWhole();
  await page.evaluate((stored) => localStorage.setItem("exploration-contracts:workspace", stored), stored);
  await page.goto("/playground/");
  await expectWhole();
  await cell("Title").fill("Kept");
  await page.reload();
  await expectWhole();
  await textOf('optgroup[label="Your work"] option').toBe("Kept");
});

test("a damaged or newer link says so, and leaves the saved work", async () => {
  await page.goto("/playground/");
  await click("Start my own table");
  for (const [fragment, cause] of [
    ["v1=W1tb", "damaged"],
    ["v9=abc", "newer version"],
    ["v2=abc", "damaged"],
    ["example=none", "no such example"],
  ]) {
    await page.goto(`/playground/#${fragment}`);
    await textOf(".notice").toContain(cause);
    await kept().toBe("40");
  }
});

test("a worked example opens from the docs", async () => {
  await page.goto("/model/ties/");
  await page.getByRole("link", { name: "Open in the playground" }).click();
  await textOf(".chosen .kept").toBe("40");
  await textOf(".chosen .caution").toMatch(/against you, you keep 0\./);
});

test("the link under a linear contract opens that contract", async () => {
  await page.goto("/model/linear-contracts/");
  const figure = page.locator(".worked", { hasText: "The principal expects" }).first();
  const [, expected] = /expects ([\d,.]+) and/.exec(await figure.innerText());
  await figure.getByRole("link", { name: "Open in the playground" }).click();
  await textOf(".chosen .kept").toBe(expected);
  await textOf(".chosen .headline").toContain("of the quote's value");
});

test("a cost is no percentage, and a point that could separate thousands says how it is read", async () => {
  await open(coin);
  await cell("Cost, box 1").fill("50%");
  await textOf(".box .fault").toBe("“50%” does not fit here. Give an amount like 1,200.");
  await cell("Cost, box 1").fill("10");
  await cell("Value to you, box 1, prize 1").fill("85.000");
  await textOf(".read-as").toBe("Read as 85");
  await cell("Value to you, box 1, prize 1").fill("85.000 €");
  await textOf(".read-as").toBe("Read as 85,000");
  await kept().toBe("42,490");
});

test("tiers that are typed with a bare comma are two amounts", async () => {
  await open(coin);
  await page.getByText("Terms and limits", { exact: true }).click();
  const asked = page.waitForRequest(/tiers=/);
  await cell("Try tiers at").fill("5000,10000");
  expect(new URL((await asked).url()).searchParams.get("tiers")).toBe("5000,10000");
});

test("the numbers are downloaded whole", async () => {
  const labels = { agent: "recruiter", result: "hire", feeBase: "salary" };
  await page.goto("/playground/#example=hiring");
  for (const name of ["Numbers as JSON", "Numbers as CSV"])
    expect(toDocument(await download(name))).toEqual({
      ...toDocument(examples[0].instance),
      uncertainty: "10%",
      labels,
    });
});

test("the terms are out of the way until wanted, and a baseline counts in the answer and in the files", async () => {
  await open(coin);
  await kept().toBe("40");
  const baseline = cell("If nothing is found, you still have");
  expect(await baseline.isVisible()).toBe(false);
  await page.getByText("Terms and limits", { exact: true }).click();
  await baseline.fill("20%");
  await textOf(".settings .fault").toContain("amount");
  await baseline.fill("30");
  // Half the time she gains 70 and pays 20.
  await kept().toBe("25");
  await cell("Retainer of the new fee").fill("4");
  await kept().toBe("21");
  // No payment of at most 9 covers the cost of 10, so the agent does not look.
  await cell("Most for one result").fill("9");
  await kept().toBe("-4");
  const files = [await download("Numbers as JSON"), await download("Numbers as CSV")];
  for (const file of files) {
    expect(toDocument(file)).toMatchObject({ baseline: "30", retainer: "4", maximum: "9" });
    await click("New");
    await page
      .getByLabel("Open a spreadsheet")
      .setInputFiles({ name: "numbers.txt", mimeType: "text/plain", buffer: Buffer.from(file) });
    await click("Use these numbers");
    await kept().toBe("-4");
  }
});

test("the JSON view edits the instance, and broken text hides the answer and survives a reload", async () => {
  await open(coin);
  await settled();
  await click("JSON");
  const text = cell("Your numbers as JSON or CSV");
  await text.fill((await text.inputValue()).replace('"100"', '"300"'));
  await kept().toBe("140");
  await text.fill('{"boxes": [');
  await textOf("#text-faults").toContain("line 1");
  expect(await page.locator(".answers").count()).toBe(0);
  await page.reload();
  expect(await text.inputValue()).toBe('{"boxes": [');
  await click("Discard this text");
  await click("Table");
  await typedIn("Value to you, box 1, prize 1").toBe("300");
});

test("a column pasted into a sorted list goes to the boxes on the screen", async () => {
  await open({ boxes: Array.from({ length: 9 }, (_, k) => box(9 - k, [1, 0, 50])) });
  await select("Sort boxes by", "Lowest cost");
  await paste("0.1\n0.2\n0.3", cell("Cost, box 9"));
  await typedIn("Cost, box 7").toBe("0.3");
  await typedIn("Cost, box 8").toBe("0.2");
  await typedIn("Cost, box 9").toBe("0.1");
  await textOf(".editor").toContain("Find among 9 boxes");
});
