// The playground's preview of a file or of pasted cells.

import { expect, test } from "vitest";
import { LAYOUTS } from "../../solver/src/input/fields/table.ts";
import { axeViolations, sidewaysScroll } from "../support/browser.ts";
import { coin, eventually, usePlayground } from "../support/playground.ts";
import { workbook } from "../support/workbook.ts";

let page;
const { click, kept, open, paste, select, settled, textOf } = usePlayground((opened) => {
  page = opened;
});

async function upload(name, bytes) {
  await page.locator(".where-solved").waitFor();
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(bytes)]],
  );
  await page.dispatchEvent(".playground", "drop", { dataTransfer });
}
const chosenIn = (name) =>
  eventually(() =>
    page.getByRole("combobox", { name, exact: true }).evaluate((select) => select.selectedOptions[0].text),
  );

test("pasted cells become an instance of their own, once confirmed", async () => {
  await open(coin);
  await paste("Box\tCost\tp\tb\nA\t$10\t50%\t$200\n\t\t50%\t0", page.getByLabel("Name, box 1"));
  await textOf(".understood").toContain("A costs 10, and is worth 200 (50%) or 0 (50%) to you.");
  await click("Use these numbers");
  await kept().toBe("90");
  await textOf('optgroup[label="Your work"] option').toBe("Pasted cells");
});

test("the preview counts the amounts that it leaves out", async () => {
  await open(coin);
  const rows = (name, count) => Array.from({ length: count }, (_, j) => `${name},1,1/${count},${10 * j}`);
  await upload("wide.csv", ["box,cost,p,b", ...rows("A", 5), ...rows("B", 6)].join("\n"));
  await textOf(".understood").toMatch(/or 1 other amount to you\..*or 2 other amounts to you\./s);
});

test("after a failed paste there is no answer and nothing to share, until it is cancelled", async () => {
  await open(coin);
  await settled();
  await paste("Box\tCost\tp\tb\nA\t10\t100%\tlots");
  await textOf(".preview .trouble").toMatch(/Row 2, column "b": "lots" is not a number/);
  expect(await page.locator(".answers, .printed").count()).toBe(0);
  expect(await page.getByRole("button", { name: "Use these numbers" }).isEnabled()).toBe(false);
  await click("Cancel");
  await kept().toBe("40");
});

const isUsable = () => page.getByRole("button", { name: "Use these numbers" }).isEnabled();
const answer = (name) => page.locator(".question").getByRole("button", { name }).click();

test("each doubt is a question, nothing is taken over until all are answered, and an answer can be changed", async () => {
  await page.setViewportSize({ width: 375, height: 800 });
  await open(coin);
  await upload(
    "fees.csv",
    Buffer.from("\uFEFFLieferant;Aufwand;Quote;Nutzen;Gebühr\r\nAcme;10;50%;1.200;7", "utf16le"),
  );
  await answer('Use "Aufwand" for Cost');
  await answer("It is 1.2: the decimal mark is a point");
  await page.locator('[data-code="sum-below-one"]').waitFor();
  expect([await isUsable(), await axeViolations(page), await sidewaysScroll(page)]).toEqual([false, [], 0]);
  await click("Change: It is 1.2: the decimal mark is a point");
  await answer("It is 1200");
  await answer('Leave out the column "Gebühr"');
  await answer("The rest is the chance of finding nothing");
  await textOf(".understood").toContain("Acme costs 10, and is worth 1,200 (50%) or 0 (50%) to you.");
  await select("Aufwand", "Not used");
  await textOf(".preview .trouble").toContain('"Cost" is missing');
  await select("Gebühr", "Cost");
  await textOf(".understood").toContain("Acme costs 7");
  await click("Use these numbers");
  await kept().toBe("593");
});

test("a workbook's sheet is asked for, and its layout is suggested", async () => {
  await open(coin);
  const rows = (...cells) => ({ rows: cells });
  const sheets = {
    Spring: rows(["Supplier", "Cost", "Chance", "Value"], ["Acme", 10, { value: 1, format: 9 }, 100]),
    Autumn: rows(["Supplier", "Cost", "Chance", "Value"], ["Acme", 10, { value: 1, format: 9 }, 300]),
    Log: rows(["Channel", "Cost", "Value"], ["Ads", 4, 90], ["Ads", 6, 0], ["Ads", 8, 0]),
    Guesses: rows(["Site", "Cost", "Low", "Likely", "High"], ["North", 5, 10, 20, 40]),
  };
  await upload("fees.xlsx", workbook(sheets));
  await answer('Read the sheet "Autumn"');
  await chosenIn("Sheet").toBe("Autumn");
  await textOf(".understood").toContain("Acme costs 10, and is worth 300 (100%)");
  for (const [sheet, layout, words] of [
    ["Guesses", "three estimates", "North costs 5, and is worth 10 (30%) or 20 (40%) or 40 (30%)"],
    ["Log", "one past attempt", "Ads costs 6, and is worth 90 (33.3%) or 0 (66.7%)"],
  ]) {
    await select("Sheet", sheet);
    await answer(layout);
    await textOf(".understood").toContain(words);
  }
  await click("Use these numbers");
  await kept().toBe("24");
  expect(await page.getByLabel("Past trials, box 1").inputValue()).toBe("3");
  await upload("cut.xlsx", [0x50, 0x4b, 3, 4]);
  await textOf(".preview .trouble").toContain("workbook");
});

test("a funnel is suggested, and asks what a success is worth and what is left without one", async () => {
  await open(coin);
  await upload(
    "hiring.csv",
    "Source,Candidates,Hires,Spend,Avg salary\nAds,4,1,400,$60000\nFairs,2,0,100,\nTotal,6,1,500,",
  );
  await answer("a source with its tries and successes");
  await page.locator('[data-code="success-value-missing"]').waitFor();
  expect(await isUsable()).toBe(false);
  await page.getByLabel("What is one success worth to you?").pressSequentially("50%");
  await textOf(".understood").toContain(
    "Ads costs 100, and is worth 30,000 (25%) or 0 (75%) to you. It can be tried 4 times.",
  );
  await page.getByLabel("If nothing is found, you still have").fill("$10,000");
  await textOf(".understood").toMatch(/worth 30,000 \(25%\).*You still have 10,000/s);
  await click("Use these numbers");
  await page.getByText("Your words").click();
  expect(await page.getByLabel("The fee base is a").inputValue()).toBe("salary");
});

test("a row can be left out, whether it has a fault or not", async () => {
  await page.goto("/playground/");
  await upload("sites.csv", "box,cost,p,b\nA,1,1,10\nB,2,1,ask Ann\nC,3,1,30\nD,4,1,40\nE,5,1,50\nTotal,9,1,9");
  await answer("Leave out row 3");
  await textOf(".question p").toMatch(/^Row 7.*like a total/);
  await answer("Leave out row 7");
  await textOf(".understood").toContain("4 boxes");
  await page.getByLabel("Rows to leave out").fill("2, 5 - 6");
  await click("Leave out");
  await textOf(".understood").toMatch(/1 box:\s+C costs 3/);
  await click("Change: Leave out rows 2, 5 - 6");
  await textOf(".understood").toContain("4 boxes");
});

test("typed text with a doubt has no answer until that is settled", async () => {
  await open(coin);
  await click("JSON");
  await page.getByLabel("Your numbers as JSON or CSV").fill("box,cost,p,b (thousands net)\nA,10,1,2");
  await page.locator('[data-code="unclear-scale"]').waitFor();
  expect(await page.locator(".answers").count()).toBe(0);
  await answer("Multiply them by 1,000");
  await kept().toBe("1,990");
});

test("undo in a field of the preview undoes the typing there, and leaves saved work alone", async () => {
  await open(coin, { title: "Ours" });
  await page.getByLabel("Cost, box 1").fill("20");
  await upload("sales.csv", "box,cost,p,b\nA,1,1,50");
  const baseline = page.locator(".preview").getByLabel("If nothing is found, you still have");
  await baseline.pressSequentially("7");
  await baseline.press("ControlOrMeta+Z");
  expect(await baseline.inputValue()).toBe("");
  await click("Cancel");
  expect(await page.getByLabel("Cost, box 1").inputValue()).toBe("20");
});

test("a baseline from the preview stands in its field, and is taken off once", async () => {
  await open(coin);
  await upload("sales.csv", "box,cost,p,b\nA,10,0.5,100\nA,10,0.5,0");
  await page.locator(".preview").getByLabel("If nothing is found, you still have").fill("30");
  await textOf(".understood").toContain("You still have 30 if nothing is found");
  await click("Use these numbers");
  // Half the time she gains 70 and pays 20.
  await kept().toBe("25");
  expect(await page.getByLabel("If nothing is found, you still have").inputValue()).toBe("30");
  expect(await page.getByLabel("Value to you, box 1, prize 1").inputValue()).toBe("100");
});

test("the worth of a success may be typed as its example has it", async () => {
  await open(coin);
  await upload("funnel.csv", "Source,Candidates,Hires,Spend,feeBase\nAds,4,1,40,600");
  await select("Each row is", LAYOUTS.funnel.row);
  await page.getByLabel("What is one success worth to you?").fill("50% of the fee base");
  await textOf(".understood").toContain("is worth 300 (25%)");
});

test("before it advises on a sheet, the page asks for today's fee, the number of results and the currency", async () => {
  const asked = [];
  page.on("request", (request) => request.url().includes("/v1/recommend") && asked.push(request.postDataJSON()));
  await page.goto("/playground/");
  await upload("sites.csv", "box,cost,copies,p,b\nA,10,4,0.5,100\nA,10,4,0.5,0");
  await click("Use these numbers");
  await select("Today's fee", "A flat fee");
  await page.getByLabel("Amount").fill("40");
  await page.reload();
  await page.getByLabel("Results you want").fill("2");
  await page.getByLabel("Currency").fill("£");
  await click("See which fee to offer");
  await textOf(".answer .headline").toContain("£40");
  expect(asked).toMatchObject([{ contract: { fee: "40" }, picks: "2", labels: { currency: "£" } }]);
});

test("a help link leaves the file in the preview", async () => {
  await page.goto("/playground/");
  await upload("sites.csv", "box,cost,p,b\nA,1,1,10");
  const [help] = await Promise.all([
    page.context().waitForEvent("page"),
    page.getByRole("link", { name: "Sheets that can be read" }).click(),
  ]);
  await help.waitForURL(/input-formats/);
  await textOf(".understood").toContain("A costs 1");
});
