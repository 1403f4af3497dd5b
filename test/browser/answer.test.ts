// The playground's answer for a buyer: the fee, what stands under it, and what is handed on.
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { examples, recommend } from "../../solver/src/index.ts";
import { pagesInPrint } from "../support/browser.ts";
import { box } from "../support/helpers.ts";
import { coin, eventually, usePlayground, withoutOwnSolver } from "../support/playground.ts";

let page;
const { cell, click, clipboard, select, download, isFine, open, printed, settled, textOf } = usePlayground((opened) => {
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

const row = (figure) => textOf(`.answer [data-row="${figure}"]`);
const mayLeave = () =>
  Promise.all(
    ["Print the term sheet", "Print my own summary", "Download the fee schedule"].map((name) =>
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
  await row("principalUtility").toMatch(/^You keep\s+\$14\d,000\s+\$2\d\d,000\s+\+\$/);
  await row("agentUtility").toMatch(/^The recruiter nets\s+\$31,700\s/);
  // The card has each figure once, and its sentences round as its table does.
  await textOf(".answer .reason").not.toMatch(/\$|instead of/);
  await textOf(".answer .caution").toContain("against $31,700 today");
  for (const title of [
    "The term sheet",
    "Other fees",
    "Between you and the recruiter",
    "What could break it",
    "How the search changes",
  ])
    await click(title);
  await textOf(".search-change").toMatch(/Applicants\s+220\s.*out of 3.*Star hire\s+0\.31\s/s);
  await textOf(".breaking").toContain("One number at a time");
  await page.locator(".frontier svg").waitFor();
  const [answer, editor] = await Promise.all([".answer", ".editor"].map((panel) => page.locator(panel).boundingBox()));
  expect(answer.y).toBeLessThan(editor.y);
  await isFine();
  expect(await page.locator(".answers").innerText()).not.toMatch(JARGON);
  for (const button of ["Print my own summary", "Print the term sheet"]) {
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
  await click("Between you and the broker");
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

  // A dragged minimum is for these numbers alone.
  await cell("Cost, box 1").fill("1,001");
  await textOf(".minimum").toContain("as today");

  // More than the whole search is worth cannot be left, and the error's remedy leads back to an answer.
  await page.getByText("Terms and limits", { exact: true }).click();
  await cell("The agent must net").fill("31,000");
  await textOf(".answer .trouble").toContain("can gain at most €29,999");
  await click("Set no minimum for the broker");
  await textOf(".answer .headline").toMatch(/^Offer the broker €2,0\d0 for each sale/);
});

test("the frontier never says that a fee meets a minimum which it misses, and shows a refusal where she drags", async () => {
  await open(sale, { chosen: "offer-current", maximum: "30,000" });
  await click("Between you and the broker");
  const slider = page.getByRole("slider", { name: "The least that the broker is left" });
  await slider.fill("12000");
  await textOf(".minimum").toContain("The fee is then €26,000 for each sale");
  await click("Other fees");
  await page.locator('.alternatives [data-row="current"] input').click();
  await textOf(".minimum").toContain("The fee that you chose leaves less");

  await page.route("**/v1/recommend*", (route) =>
    route.fulfill({
      status: 422,
      contentType: "application/problem+json",
      body: JSON.stringify({
        errors: [{ code: "no-acceptable-fee", pointer: "", detail: "No plain fee leaves that much." }],
      }),
    }),
  );
  await slider.press("End");
  await textOf(".frontier .trouble").toBe("No plain fee leaves that much.");
  await click("Drop that minimum");
  await textOf(".answer .headline").toContain("Keep today's fee");
});

test("the card shows the figures by which the fee was chosen, and no fee is listed twice", async () => {
  const { instance } = examples.find(({ id }) => id === "hiring");
  const { recommended, current } = recommend(instance);
  await open(instance, { uncertainty: "10%" });
  const shown = [current, recommended].map(({ risk }) => Number(risk.mean.toPrecision(3)).toLocaleString("en"));
  await row("principalUtility").toMatch(new RegExp(`^You keep\\s+\\$?${shown.join("\\s+\\$?")}\\s+\\+`));

  // Every shape can match today's fee here, so only that is left.
  await open(sale);
  await click("Other fees");
  await textOf(".alternatives tbody strong").toBe("Today's fee");
});

test("a seller is told that what she keeps is beyond the unsold worth", async () => {
  await open(sale, { baseline: "20,000" });
  await row("principalUtility").toMatch(/^You keep, beyond the €20,000 that you have with no sale\s+€12,000/);
});

test("what could break a fee is the first change of the search, and not the worst", async () => {
  // The agent's caps are 40 - 20 and 40 - 20.2. So it turns to the poorer box once the first costs 1% more.
  const boxes = [box(10, [0.5, 0, 100], [0.5, 0, 0]), box(10.1, [0.5, 0, 50], [0.5, 0, 0])];
  await open({ boxes, contract: { type: "flat", fee: 40 } }, { chosen: "offer-current" });
  await click("What could break it");
  await textOf(".margins tbody").toMatch(/The cost of Source 1\s+1% higher\s+12.5\s/);
});

test("a caution's remedy is a button", async () => {
  await open({ ...coin, contract: { type: "flat", fee: 120 } });
  await textOf(".answer").toContain("Do not match what the agent nets today");
  await click("Do not match what the agent nets today");
  await textOf(".answer .headline").toBe("Offer the agent 20 for any result of value.");
});

test("the term sheet and the schedule work out the chosen fee, and hold none of her values", async () => {
  await open({ ...sale, agentMinimum: 12_550 }, { title: "Secret plan", retainer: "500", chosen: "offer-commission" });
  await textOf(".answer .headline").toBe("Offer the broker 29% of the price; and a retainer of €500.");
  await settled();
  // She keeps 31,000 - 13,050 - 500.
  const secrets = /62,?000|31,?000|17,?[45]|22,?000|Secret|You keep/;
  expect(await printed("Print my own summary")).toMatch(/^Secret plan.*You keep\s+€22,000\s+€17,500.*€62,000/s);
  const sheet = await printed("Print the term sheet");
  expect(sheet).toMatch(/retainer is due on signing.*€90,000\s+€18,000\s+€26,100\s.*The retainer is paid once/s);
  const [file, bytes] = await Promise.all([page.waitForEvent("download"), download("Download the fee schedule")]);
  const schedule = String(bytes);
  expect(Papa.parse(schedule).data).toContainEqual(["A sale", "90000", "18000", "26100"]);
  expect(sheet + schedule + file.suggestedFilename()).not.toMatch(secrets);

  // A browser prints the address in the margin, and a link's address holds her numbers.
  const hash = await page.evaluate(() => dispatchEvent(new Event("beforeprint")) && location.hash);
  expect(hash).toBe("");
});

test("no payment from which her value follows is on the term sheet, and a share of that value needs her consent", async () => {
  const prizes = [{ ...sale.boxes[0].prizes[0], feeBase: undefined }, sale.boxes[0].prizes[1]];
  for (const contract of [
    sale.contract,
    { type: "linear", share: "20%" },
    { type: "flat", fee: 9000, minimumValue: 62_000 },
  ]) {
    for (const shape of ["flat", "commission"]) {
      await page.goto("about:blank");
      await open({ boxes: [{ ...sale.boxes[0], prizes }], contract, agentMinimum: 7000 }, { chosen: `offer-${shape}` });
      await settled();
      if (shape === "commission") {
        await textOf(".sheet .caution").toContain("a share of what a result is worth to you, so it discloses that");
        expect(await page.getByRole("button", { name: "Print the term sheet" }).isDisabled()).toBe(true);
        await page.getByLabel("disclose my values").check();
      }
      const sheet = await printed("Print the term sheet");
      expect(sheet).not.toMatch(/62,000|12,400|16,1\d\d|8,0[5-9]\d/);
      expect(sheet).toMatch(shape === "flat" ? /A result\s+16,000/ : /^10,000\s.*2,600$/m);
    }
  }
});

test("an example's term sheet is in the words of its trade, and works out as much as she expects to pay", async () => {
  await page.goto("/playground/#example=hiring");
  await settled();
  const sheet = await printed("Print the term sheet");
  expect(sheet).toMatch(/The recruiter.*% of the salary/s);
  expect(sheet).not.toMatch(/base amount|\d\d\.\d$/m);
  const [highest, expected] = [/([\d,.]+)\s+These are examples/, /expects to pay about ([\d,]+)/].map((pattern) =>
    Number(pattern.exec(sheet)[1].replaceAll(",", "")),
  );
  expect(highest).toBeGreaterThanOrEqual(expected);
});

test("advice to pay nothing has no term sheet", async () => {
  // The agent wants the prize for itself, and so searches unpaid.
  await open({ boxes: [box(10, [0.5, 80, 100], [0.5, 0, 0])] });
  await textOf(".answer .headline").toBe("Offer the agent no fee.");
  await textOf(".sheet").toContain("nothing to sign");
  expect(await page.getByRole("button", { name: "Print the term sheet" }).isDisabled()).toBe(true);
});

test("terms that come back from the agent are judged in the model", async () => {
  await open(sale);
  await settled();
  await click("Copy a link for the broker");
  await page.goto(await clipboard());
  await select("Your terms", "A flat fee");
  await cell("Amount").fill("20,000");
  await click("Copy a link with these terms");
  await page.goto(await clipboard());
  await textOf(".replied").toMatch(/Sent back.*You keep\s+€22,000\s+€21,000/s);
  await textOf(".answer .headline").toBe("Keep today's fee: 20% of the price.");
  await click("Take up these terms");
  await textOf(".answer .headline").toBe("Under these terms you pay €20,000 for each sale.");
  await row("principalUtility").toMatch(/€22,000\s+€21,000\s+−€1,000$/);
});

test("nothing partial or out of date is printed, downloaded or left looking current", async () => {
  await withoutOwnSolver(page);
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
  await click("The fee to offer");
  await click("Other fees");
  await textOf(".answer .trouble").toContain("could not answer");
  await expectNothingLeaves();
  await page.unrouteAll();

  // The recommendation fails, so all that was said of the old fee is marked and out of reach.
  await failing(({ pathname }) => pathname === "/v1/recommend");
  await cell("Cost, box 1").fill("13");
  await textOf(".answer .outdated").toContain("Out of date");
  await expectNothingLeaves();
  const looksCurrent = () => page.locator('.answers [data-result="current"]').count();
  expect(await looksCurrent()).toBe(0);
  await page.unrouteAll();

  // It is only slow.
  const gate = Promise.withResolvers();
  await page.locator(".answer").getByRole("button", { name: "Try now" }).first().click();
  await eventually(mayLeave).toEqual([true, true, true]);
  await page.route("**/v1/recommend*", (route) => gate.promise.then(() => route.continue()));
  await cell("Cost, box 1").fill("14");
  await expectNothingLeaves();
  expect(await looksCurrent()).toBe(0);
  gate.resolve();
  await eventually(() => printed()).toMatch(/Offer the agent 3\d.*Source 1\s+A result\s+14\s/s);
});

test("a change that leaves the request as it was still reaches the paper", async () => {
  await open(coin, { title: "Before" });
  await settled();
  await cell("Title").fill("After");
  expect(await printed("Print my own summary")).toMatch(/^After/);
});

test("work from the questions of an earlier release opens whole, with her answers and only the guarantee that she chose", async () => {
  const [hiring, selling] = readFileSync("test/fixtures/workspace-v3-trades.txt", "utf8").trim().split("\n");
  await page.goto(`/playground/#${hiring}`);
  await settled();
  await textOf(".past-answers").toMatch(/The salary: 70,000\s*\n.*What a good hire is worth: 42,000 assumed/s);
  expect(await cell("Fee base, box 1, prize 2").inputValue()).toBe("70000");
  await page.getByLabel("State my maximum").check();
  expect(await printed("Print the term sheet")).toContain("leaves within 60 days");

  // She would pay 24,000 at most, and hoped for 530,000.
  await page.goto(`/playground/#${selling}`);
  await textOf(".past-answers").toContain("The best price that you could hope for: 530,000");
  await settled();
  await page.getByLabel("disclose my values").check();
  await page.getByLabel("State my maximum").check();
  const sheet = await printed("Print the term sheet");
  expect(sheet).toMatch(/\$100,000\s+\$2,400/);
  expect(sheet).not.toMatch(/530,000|440,000|returned/);
});
