// The playground's preview of a file or of pasted cells.

import { expect, test } from "vitest";
import { axeViolations, sidewaysScroll } from "../support/browser.ts";
import { coin, eventually, usePlayground } from "../support/playground.ts";
import { workbook } from "../support/workbook.ts";

let page;
const { click, kept, open, paste, select, settled, textOf } = usePlayground((opened) => {
  page = opened;
});

const upload = (name, bytes) =>
  page.locator("input[type=file]").setInputFiles({ name, mimeType: "", buffer: Buffer.from(bytes) });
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
  expect(await page.locator(".answers, .summary").count()).toBe(0);
  expect(await page.getByRole("button", { name: "Use these numbers" }).isEnabled()).toBe(false);
  await click("Cancel");
  await kept().toBe("40");
});

test("unknown headings, the decimal mark and short chances are guessed, and each guess can be changed", async () => {
  await page.setViewportSize({ width: 375, height: 800 });
  await open(coin);
  await page.locator(".editor").waitFor();
  const bytes = [...Buffer.from("\uFEFFLieferant;Aufwand;Quote;Nutzen;Payment\r\nAcme;10;50%;1.200;7", "utf16le")];
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], "fees.csv"));
    return transfer;
  }, bytes);
  await page.dispatchEvent(".editor", "drop", { dataTransfer });
  await textOf(".understood").toContain("Acme costs 10, and is worth 1,200 (50%) or 0 (50%) to you.");
  await chosenIn("The decimal mark is").toContain("A comma");
  expect([await axeViolations(page), await sidewaysScroll(page)]).toEqual([[], 0]);
  await select("Aufwand", "Not used");
  await textOf(".preview .trouble").toContain("Choose above which column holds “Cost”");
  await select("Payment", "Cost");
  await textOf(".understood").toContain("Acme costs 7");
  await select("The decimal mark is", "A point: 1,200.50");
  await textOf(".understood").toContain("worth 1.2 (50%)");
  await select("The decimal mark is", "A comma: 1.200,50");
  await textOf(".understood").toContain("worth 1,200 (50%)");
  await select("Some chances do not sum to 100%", "Rescale them");
  await textOf(".understood").toContain("(100%)");
  await click("Use these numbers");
  await kept().toBe("1,193");
});

test("a workbook's sheet is chosen, and its layout is guessed", async () => {
  await open(coin);
  const rows = (...cells) => ({ rows: cells });
  const sheets = {
    Spring: rows(["Supplier", "Cost", "Chance", "Value"], ["Acme", 10, { value: 0.5, format: 9 }, 100]),
    Autumn: rows(["Supplier", "Cost", "Chance", "Value"], ["Acme", 10, { value: 0.5, format: 9 }, 300]),
    Log: rows(["Channel", "Cost", "Value"], ["Ads", 4, 90], ["Ads", 6, 0], ["Ads", 8, 0]),
    Guesses: rows(["Site", "Cost", "Low", "Likely", "High"], ["North", 5, 10, 20, 40]),
  };
  await upload("fees.xlsx", workbook(sheets));
  await chosenIn("Sheet").toBe("Spring");
  for (const [sheet, words] of [
    ["Autumn", "Acme costs 10, and is worth 300 (50%)"],
    ["Guesses", "North costs 5, and is worth 10 (30%) or 20 (40%) or 40 (30%)"],
    ["Log", "Ads costs 6, and is worth 90 (33.3%) or 0 (66.7%)"],
  ]) {
    await select("Sheet", sheet);
    await textOf(".understood").toContain(words);
  }
  await click("Use these numbers");
  await kept().toBe("24");
  expect(await page.getByLabel("Past trials, box 1").inputValue()).toBe("3");
  await upload("cut.xlsx", [0x50, 0x4b, 3, 4]);
  await textOf(".preview .trouble").toContain("workbook");
});
