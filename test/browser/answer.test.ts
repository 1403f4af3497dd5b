// The playground's answer for a buyer: the fee, what stands under it, and what is handed on.
import Papa from "papaparse";
import { expect, test } from "vitest";
import { examples, recommend } from "../../solver/src/index.ts";
import { pagesInPrint, sidewaysScroll } from "../support/browser.ts";
import { coin, eventually, usePlayground } from "../support/playground.ts";

let page;
const { cell, click, download, open, settled, textOf, unfold } = usePlayground((opened) => {
  page = opened;
});

const JARGON = /\bbox|prize|fee base|agent opens|\d\/\d/i;

/** The search is worth 30,000 to the two sides. Today's 20% of 90,000 leaves the broker 8,000 of that. */
const sale = {
  labels: { currency: "€", feeBase: "price", result: "sale", agent: "broker" },
  boxes: [
    {
      name: "Open house",
      cost: 1000,
      prizes: [
        { name: "Sold", probability: 0.5, principalValue: 62_000, feeBase: 90_000 },
        { name: "Unsold", probability: 0.5, principalValue: 0 },
      ],
    },
  ],
  contract: { type: "tiered", tiers: [{ above: 0, share: "20%" }] },
};

/** The text that the browser would print, after a click on that button if one is named. */
async function printed(button) {
  const prints = () => page.evaluate(() => window.prints);
  const before = await prints();
  if (button) await click(button);
  await eventually(prints).toBe(button ? before + 1 : before);
  await page.emulateMedia({ media: "print" });
  const text = await page.locator("main").innerText();
  await page.emulateMedia({ media: null });
  return text;
}

const row = (figure) => textOf(`.answer [data-figure="${figure}"]`);
const mayLeave = () =>
  Promise.all(
    ["Print the term sheet", "Print my summary", "Download the fee schedule"].map((name) =>
      page.getByRole("button", { name }).isEnabled(),
    ),
  );

test("on a phone the API's recommendation for three posts comes first, in her words, and fits one page", async () => {
  const { instance } = examples.find(({ id }) => id === "recruiter");
  const { recommended } = recommend(instance);
  await page.setViewportSize({ width: 375, height: 800 });
  await open(instance, { uncertainty: "10%" });
  await textOf(".answer .headline").toBe(`Offer the recruiter ${recommended.description}.`);
  await textOf(".answer .signing").toMatch(/^Chance that the recruiter signs: .*\d%\./);
  await row("principalUtility").toMatch(/^You keep\s+\$140,600\s+\$2\d\d,\d00\s+\+\$/);
  await row("agentUtility").toMatch(/^The recruiter nets\s+\$31,670\s/);
  for (const title of ["What could break it", "How the search changes"]) await unfold(title);
  await textOf(".search-change").toMatch(/Applicants\s+220\s.*out of 3.*Star hire\s+0\.31\s/s);
  await textOf(".breaking").toContain("One number at a time");
  await page.locator(".frontier svg").waitFor();
  const [answer, editor] = await Promise.all([".answer", ".editor"].map((panel) => page.locator(panel).boundingBox()));
  expect([answer.y < editor.y, await sidewaysScroll(page)]).toEqual([true, 0]);
  expect(await page.locator(".answers").innerText()).not.toMatch(JARGON);
  for (const button of ["Print my summary", "Print the term sheet"]) {
    const text = await printed(button);
    expect([text.includes(recommended.description), JARGON.test(text), await pagesInPrint(page)]).toEqual([
      true,
      false,
      1,
    ]);
  }
});

test("what the agent is left is dragged, or moved by the keyboard, and the fee follows", async () => {
  await open(sale);
  await textOf(".answer .headline").toBe("Keep today's fee: 20% of the price.");
  await textOf(".minimum").toContain("at least €8,000, as today");
  const slider = page.getByRole("slider", { name: "The least that the broker is left" });
  await slider.press("ArrowRight");
  await textOf(".answer .headline").toBe("Offer the broker €20,000 for each sale.");
  await row("principalUtility").toMatch(/€22,000\s+€21,000\s+−€1,000$/);

  await settled();
  await page.locator(".frontier .chart").scrollIntoViewIfNeeded();
  const middleOf = async (label) => {
    const { x, y, width } = await page.locator(".frontier svg text", { hasText: label }).last().boundingBox();
    return [x + width / 2, y - 60];
  };
  await page.mouse.move(...(await middleOf("10K")));
  await page.mouse.down();
  await page.mouse.move(...(await middleOf("20K")), { steps: 3 });
  await textOf(".minimum").toContain("at least €20,000");
  await page.mouse.up();
  await textOf(".answer .headline").toBe("Offer the broker €42,000 for each sale.");
  await row("agentUtility").toMatch(/€8,000\s+€20,000\s+\+€12,000$/);

  await slider.press("End");
  await row("principalUtility").toMatch(/€22,000\s+€0\s/);

  // More than the whole search is worth cannot be left, and the error's remedy leads back to an answer.
  await cell("The agent must net").fill("31,000");
  await textOf(".answer .trouble").toContain("can gain at most €30,000");
  await click("Set no minimum for the broker");
  await textOf(".answer .headline").toBe("Offer the broker €2,000 for each sale.");
  await click("Back to as much as today");
  await textOf(".answer .headline").toContain("Keep today's fee");
});

test("a caution's remedy is a button", async () => {
  await open({ ...coin, contract: { type: "flat", fee: 120 } });
  await textOf(".answer").toContain("Do not match what the agent nets today");
  await click("Do not match what the agent nets today");
  await textOf(".answer .headline").toBe("Offer the agent 20 for any result of value.");
});

test("the term sheet and the schedule work out the chosen fee, and hold none of her values", async () => {
  await open({ ...sale, agentMinimum: 12_550 }, { title: "Secret plan", retainer: "500" });
  await page.locator('.alternatives [data-row="commission"] input').click();
  await textOf(".answer .headline").toBe("Offer the broker 29% of the price; and a retainer of €500.");
  await settled();
  // She keeps 31,000 - 13,050 - 500.
  const secrets = /62,?000|31,?000|17,?450|22,?000|Secret|You keep/;
  expect(await printed("Print my summary")).toMatch(/^Secret plan.*You keep\s+€22,000\s+€17,450.*€62,000/s);
  const sheet = await printed("Print the term sheet");
  expect(sheet).toMatch(/The retainer is paid once.*Sold\s+€90,000\s+€18,000\s+€26,100\s+Unsold\s+€0\s+€0/s);
  expect(sheet).toMatch(/Net\s+€8,000\s+€12,550\s/);
  const schedule = String(await download("Download the fee schedule"));
  expect(Papa.parse(schedule).data).toContainEqual(["Sold", "Any source", "90000", "26100"]);
  expect(sheet + schedule).not.toMatch(secrets);
  // A browser prints the address in the margin, and a link's address holds her numbers.
  const hash = await page.evaluate(() => dispatchEvent(new Event("beforeprint")) && location.hash);
  expect(hash).toBe("");
});

test("her summary marks what was assumed, and the term sheet has the guarantee", async () => {
  await page.goto("/playground/#start=hiring");
  await cell("What is the yearly salary for the post?").fill("£70,000");
  await page.getByLabel("How long is the guarantee?").selectOption({ label: "60 days" });
  await click("See which fee to offer");
  await settled();
  await click("Check them first ↓");
  await textOf(":focus").toBe("Check these first");
  const summary = await printed("Print my summary");
  expect(summary).toMatch(/: £70,000\n/);
  expect(summary).toMatch(/: £[\d,]+ \(assumed\)/);
  expect([JARGON.test(summary), await pagesInPrint(page)]).toEqual([false, 1]);
  expect(await printed("Print the term sheet")).toMatch(/leaves within 60 days.*Good hire\s+£70,000/s);
});

test("no payment from which her value follows is on the term sheet", async () => {
  const prizes = [{ ...sale.boxes[0].prizes[0], feeBase: undefined }, sale.boxes[0].prizes[1]];
  for (const contract of [
    sale.contract,
    { type: "linear", share: "20%" },
    { type: "flat", fee: 9000, minimumValue: 62_000 },
  ]) {
    await open({ boxes: [{ ...sale.boxes[0], prizes }], contract, agentMinimum: 7000 });
    for (const shape of ["flat", "commission"]) {
      await page.locator(`.alternatives [data-row="${shape}"] input`).click();
      await settled();
      const sheet = await printed("Print the term sheet");
      expect(sheet).not.toMatch(/62,000|12,400|16,1\d\d/);
      expect(/Sold\s.*16,000/.test(sheet)).toBe(shape === "flat");
    }
    await page.goto("about:blank");
  }
});

test("nothing partial or out of date is printed, downloaded or left looking current", async () => {
  await open(coin, { uncertainty: "10%", chosen: "flat" });
  await settled();
  const failing = (isFailed) => page.route(isFailed, (route) => route.fulfill({ status: 503, body: "" }));
  const expectNothingLeaves = async () => {
    expect(await mayLeave()).toEqual([false, false, false]);
    expect(await printed()).toMatch(/^There is nothing to print/);
  };

  // Only the estimates of the comparison fail. Its exact rows stay, but no row's card or export does.
  await failing(({ pathname, search }) => pathname === "/v1/compare" && search.includes("uncertainty"));
  await cell("Cost, box 1").fill("11");
  await textOf(".research .trouble").toContain("could not answer");
  expect(await page.locator(".chosen, #tab").count()).toBe(0);
  await page.unrouteAll();

  // The recommendation comes, but not the payments under it.
  await failing(({ pathname }) => pathname === "/v1/evaluate");
  await cell("Cost, box 1").fill("12");
  await textOf(".answer .trouble").toContain("could not answer");
  await expectNothingLeaves();
  await page.unrouteAll();

  // The recommendation fails, so all that was said of the old fee is marked and out of reach.
  await failing(({ pathname }) => pathname === "/v1/recommend");
  await cell("Cost, box 1").fill("13");
  await textOf(".answer .outdated").toContain("Out of date");
  await expectNothingLeaves();
  const looksCurrent = () => page.locator('.answers > :not(.research) [data-result="current"]').count();
  expect(await looksCurrent()).toBe(0);
  await page.unrouteAll();

  // It is only slow.
  const gate = Promise.withResolvers();
  await page.locator(".answer").getByRole("button", { name: "Try now" }).click();
  await eventually(mayLeave).toEqual([true, true, true]);
  await page.route("**/v1/recommend*", (route) => gate.promise.then(() => route.continue()));
  await cell("Cost, box 1").fill("14");
  await expectNothingLeaves();
  expect(await looksCurrent()).toBe(0);
  gate.resolve();
  await eventually(() => printed()).toMatch(/Offer the agent 3\d.*Source 1\s+A result\s+14\s/s);
});

test("an answer that leaves the request as it was still reaches the paper", async () => {
  await page.goto("/playground/#start=hiring");
  await cell("What is the yearly salary for the post?").fill("£70,000");
  await click("See which fee to offer");
  await settled();
  expect(await printed("Print my summary")).toMatch(/good hire is worth, beyond the salary: £42,000 \(assumed\)/);
  await page.locator(".trade-answers").getByLabel("What a good hire is worth, beyond the salary").fill("42,000");
  await settled();
  expect(await printed("Print my summary")).toMatch(/good hire is worth, beyond the salary: £42,000\n/);
});
