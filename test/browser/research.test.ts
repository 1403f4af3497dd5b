// The playground's exact view: the comparison, the chosen row, its tabs and its exports.
import Papa from "papaparse";
import { expect, test } from "vitest";
import { examples } from "../../solver/src/index.ts";
import { ALL_TESTS } from "../support/all-tests.ts";
import { axeViolations, sidewaysScroll } from "../support/browser.ts";
import { families } from "../support/families.ts";
import { box } from "../support/helpers.ts";
import { coin, eventually, usePlayground } from "../support/playground.ts";
import { output } from "../support/run.ts";

let page;
const { cell, choose, click, clipboard, download, kept, open, select, settled, textOf } = usePlayground((opened) => {
  page = opened;
});

const tab = (name) => page.getByRole("tab", { name }).click();
const picture = (name) => page.getByRole("img", { name });

test("a fee on screen earns what stands beside it when it is typed back in", async () => {
  await open({ boxes: [box(400, [0.3, 0, 12000], [0.7, 0, 0])] }, { unit: "0.01", chosen: "flat" });
  await textOf(".chosen .headline").toMatch(/^1,333.34 for any result/);
  await kept("flat").toBe("3,200.00");
  await select("Today's fee", "A flat fee");
  await cell("Amount").fill("1,333.34");
  await kept("today").toBe("3,200.00");
  await cell("Amount").fill("1,333.33");
  await kept("today").toBe("0");
  await choose("optimum");
  await textOf(".schedule tbody td:first-of-type").toBe("4000/3 (about 1,333.33)");
  await textOf(".certificate").toContain("Proven optimal");
  await cell("Amount").fill("4000/3");
  await kept("today").toBe("3,200");
  await tab("Share of the value");
  await textOf("#at-share").toContain("At 1/9 (about 11.11%) you keep 3,200");
});

test("a fee is taken over in decimals", async () => {
  await open({ boxes: [box(1575.01, [0.25, 0, 16000], [0.75, 0, 0])] }, { chosen: "optimum" });
  await settled();
  await click("Adjust it as today's fee");
  await kept("today").toBe("2,424.99");
  expect(await cell("Payment for Prize 1 from Box 1").inputValue()).toBe("6,300.04");
});

test("the paper's examples open on the optimum, and offer no term sheet there", async () => {
  await page.goto("/playground/#example=example-14");
  await textOf(".certificate").toContain("Proven optimal");
  expect(await page.locator(".playground").innerText()).not.toContain("term sheet");
});

test("delegation without payments stands beside the contracts", async () => {
  // Unpaid, the agent stops at its own favourite, which is worth 1 to her. If she refuses that, it goes on to the other.
  await open({ boxes: [box(1, [1, 9, 1]), box(1, [1, 5, 8])] });
  await kept("today").toBe("1");
  await kept("delegation").toBe("8");
  await textOf('[data-row="delegation"]').toContain("refuse any result worth less than 8");
});

test("on a phone, what delegation keeps stands under the heading of the exact figures", async () => {
  await page.setViewportSize({ width: 375, height: 800 });
  await open(coin, { chosen: "optimum", uncertainty: "10%" });
  await textOf(".comparison thead").toContain("In a bad case");
  const heading = await page.getByRole("columnheader", { name: "If the numbers are right" }).boundingBox();
  const figure = await page.locator('[data-row="delegation"] td').boundingBox();
  expect(figure.x + figure.width).toBeCloseTo(heading.x + heading.width, 0);
});

test("a contract that the agent would refuse is not drawn beside the best", async () => {
  // Today's 50 leaves the agent 25 less the cost, which is its minimum of 15 up to a cost of 10.
  await open({ ...coin, contract: { type: "flat", fee: 50 }, agentMinimum: 15 }, { chosen: "today" });
  await tab("Vary a number");
  await picture(/Unchanged: (25, ){7}(not signed, ){5}not signed\.$/).waitFor();
});

test("the rows and the tabs are held to the deal", async () => {
  // The search is worth 40. Today's 50 leaves the agent 15, so she keeps 25 at best. A retainer of 5 is part of that.
  await open({ ...coin, contract: { type: "flat", fee: 50 } }, { chosen: "optimum", retainer: "5" });
  await kept().toBe("35");
  await page.getByLabel("Leave the agent what it nets today").check();
  await kept().toBe("25");
  await textOf(".schedule tbody td:first-of-type").toBe("40");
  await tab("Share of the value");
  await textOf("#at-share").toContain("At 40% you keep 25");
  await page.getByRole("slider", { name: "Share of the value" }).fill("300");
  await textOf("#at-share").toMatch(/At 30% you keep 30\..* nets 10 where it needs 15/);
  // At a cost of 20 the search is worth 30, which a minimum of 35 is beyond.
  await cell("The agent must net").fill("35");
  await kept().toBe("5");
  await tab("Vary a number");
  await picture(/At 0: 15\. .*At 15: 0\. Unchanged/).waitFor();
  await textOf("#tab").toContain("Where a dot is missing");
});

test("the tabs follow the chosen row, by keyboard too", async () => {
  await open(coin, { unit: "1", chosen: "flat" });
  await textOf(".chosen .headline").toMatch(/^21 for any result/);
  // The fee covers a cost of up to 10.5, and a round fee is judged with ties against her.
  await page.getByRole("tab", { selected: true }).press("End");
  await page.getByRole("tab", { selected: true }).press("ArrowLeft");
  await textOf(".margins tbody").toMatch(/^The cost of Source 1\s+5% higher\s+39.5\s+39.5$/);
  await page.getByRole("tab", { selected: true }).press("Home");
  await textOf(".diagram").toMatch(/Box 1\s+opened in 100%\s+Stops in 100%/);
  await click("Next step");
  await textOf(".steps .last").toMatch(/You pay (21 and keep 79|0 and keep 0)\./);
  await tab("Fair caps");
  await picture("Box 1: from -10 to 1.").waitFor();
  await choose("optimum");
  await picture("Box 1: from -10 to 0.").waitFor();
  await tab("Who gains");
  await picture("The exact optimum: you 40, the agent 0.").waitFor();
  await tab("Share of the value");
  await textOf("#at-share").toContain("At 20% you keep 40");
  await page.getByRole("slider", { name: "Share of the value" }).fill("100");
  await textOf("#at-share").toContain("At 10% you keep 0. The agent opens nothing");
  await tab("Vary a number");
  await picture(/At 0: 50\. .*At 15: 35\. .*At 20: 30\. Unchanged/).waitFor();
  await select("Number", "Chance: Prize 1");
  await picture(/At 8.3%: 0\. .*At 25%: 15\. .*At 100%: 90\. Unchanged/).waitFor();
});

test("the diagram names the prizes that end the search at each box", async () => {
  // The caps are 80, 50 and 10. The first box's 30 is below the second cap, and above the third.
  const boxes = [
    box(10, [0.5, 100, 1], [0.25, 30, 1], [0.25, 0, 0]),
    box(10, [0.5, 70, 1], [0.5, 0, 0]),
    box(10, [1, 20, 1]),
  ];
  await open({ boxes }, { chosen: "today" });
  await tab("The search");
  await textOf(".diagram .exit").toMatch(
    /^Stops in 50%\s+with Prize 1\s+Stops in 37.5%\s+with Prize 1 or Prize 2 from Box 1\s+Stops in 12.5%/,
  );
});

test("markup, formulas and shell syntax in a name stay text", async () => {
  const [name, prize] = ["<img src=x onerror=alert(1)>", "=1+1'$(exit 1)' `x`\nEND"];
  await open(
    { boxes: [{ name, cost: 1, prizes: [{ name: prize, probability: 1, principalValue: 9, feeBase: 20 }] }] },
    { title: "@SUM(1)", chosen: "optimum" },
  );
  await textOf(".chosen tbody").toContain(name);
  expect(await page.locator(".playground img").count()).toBe(0);
  await settled();
  const cells = Papa.parse(String(await download("Download these payments"))).data.flat();
  expect([cells.filter((text) => /^[=@]/.test(text)), cells.includes(`'${prize}`)]).toEqual([[], true]);
  await click("Copy as curl");
  await textOf(".notice").toContain("Copied");
  const { rows } = JSON.parse(await output("sh", [], { input: await clipboard() }));
  expect(rows.find(({ shape }) => shape === "outcome").contract.payments[0].prize).toBe(prize);
});

test.runIf(ALL_TESTS)("a large instance puts first what matters, fits a phone, and searches longer", async () => {
  await page.setViewportSize({ width: 375, height: 800 });
  await open(families.generic(200, 10), { exact: true, chosen: "optimum" });
  await textOf(".certificate").toMatch(/Within [\d.]+% of the best/);
  await page.locator(".chosen .kept button").click();
  await textOf(".chosen .kept").toMatch(/^\d{50,}\/\d{50,}$/);
  await settled();
  expect(await sidewaysScroll(page)).toBe(0);
  const [, first] = /The agent opens (Box \d+)/.exec(await page.locator(".chosen").innerText());
  const names = () =>
    eventually(() =>
      page.locator('[data-column="box-name"]').evaluateAll((cells) => cells.map((cell) => cell.placeholder)),
    );
  await names().toEqual([first, ...Array(7).fill(expect.any(String))]);
  await page.getByLabel("Find among 200 boxes").fill("box 177");
  await names().toEqual(["Box 177"]);
  await click("Copy my link");
  await textOf(".notice").toContain("too long to send");
  await click("Copy as curl");
  await textOf(".notice").toContain("Copied the curl");
  const command = (await clipboard()).replace(/compare\?[^']*/, "read");
  expect(JSON.parse(await output("sh", [], { input: command })).instance.boxes).toHaveLength(200);
  const longer = page.waitForResponse(/optimal\?effort=5/);
  await click("Search longer");
  const { principalUtility } = await (await longer).json();
  await eventually(() => page.locator('.research [data-row="optimum"] .fraction').getAttribute("title")).toBe(
    `About ${principalUtility.value.toLocaleString("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 })}`,
  );
});

const views = [[375, "dark", "light"], ...(ALL_TESTS ? [[1280, "light", "dark"]] : [])];
test.for(views)(
  "at %i pixels the exact view and every tab are accessible and fit, in both themes",
  async ([width, ...themes]) => {
    await page.setViewportSize({ width, height: 800 });
    await open(examples[0].instance, { uncertainty: "10%", chosen: "excess" });
    await settled();
    for (const [k, button] of (await page.getByRole("tab").all()).entries()) {
      await page.emulateMedia({ colorScheme: themes[k % 2] });
      await button.click();
      await page.locator("#tab :is(.chart svg, .steps)").first().waitFor();
      await eventually(() => page.locator("[aria-busy=true]").count()).toBe(0);
      await page.waitForFunction(
        (theme) => document.documentElement.dataset.theme === theme && document.getAnimations().length === 0,
        themes[k % 2],
      );
      expect([await axeViolations(page), await sidewaysScroll(page)]).toEqual([[], 0]);
    }
    expect((await page.getByRole("button", { name: "New" }).boundingBox()).x).toBeLessThan(width - 50);
    expect(await page.getByRole("button", { name: "Menu" }).isVisible()).toBe(width < 800);
  },
);
