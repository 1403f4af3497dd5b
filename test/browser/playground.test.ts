import { readFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { draftOf } from "../../docs/src/playground/state/draft.ts";
import { encode } from "../../docs/src/playground/state/link.ts";
import { examples, toDocument } from "../../solver/src/index.ts";
import { axeViolations, launchBrowser, openPage, sidewaysScroll } from "../support/browser.ts";
import { families } from "../support/families.ts";
import { output } from "../support/run.ts";
import { workbook } from "../support/workbook.ts";
import { startWorker } from "../support/worker.ts";

let [worker, browser, page, complaints] = [];
beforeAll(async () => {
  [worker, browser] = await Promise.all([startWorker(), launchBrowser()]);
});
afterAll(() => Promise.all([browser.close(), worker.close()]));
beforeEach(async () => {
  ({ page, complaints } = await openPage(browser, worker.origin));
  await page.goto("/playground/");
  await kept().toBe("6,380");
});
afterEach(async () => {
  await page.context().close();
  expect(complaints).toEqual([]);
});

const eventually = (read) => expect.poll(read, { timeout: 30_000 });
const textOf = (selector) => eventually(async () => (await page.locator(selector).allInnerTexts()).join("\n"));
const kept = () => textOf("#kept");
const cell = (label) => page.getByRole("textbox", { name: label, exact: true });
const click = (name) => page.getByRole("button", { name, exact: true }).click();
const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
const open = (instance, view) =>
  page.goto(`/playground/#${encode({ draft: draftOf(instance), exact: false, payable: false, ...view })}`);

/** One box that costs 10 and holds 100 half the time: paying 20 keeps 40. */
async function startMyOwn() {
  await click("Start my own");
  await kept().toBe("40");
}

async function download(name) {
  const [file] = await Promise.all([page.waitForEvent("download"), click(name)]);
  return readFileSync(await file.path());
}

test("an edit is solved, by keyboard too, and survives a reload", async () => {
  await startMyOwn();
  await cell("Cost, box 1").fill("20");
  await kept().toBe("30");
  await textOf(".answer tbody").toMatch(/Prize 1\s+Box 1\s+40/);
  await cell("Value to you, box 1, prize 1").press("ArrowDown");
  await page.keyboard.type("10");
  await kept().toBe("35");
  await page.reload();
  await kept().toBe("35");
  await page.getByLabel("Payable in cents").check();
  await textOf(".answer tbody").toContain("40.01");
});

test("an error appears at its cell, and goes when it is mended", async () => {
  await cell("Value to you, box 2, prize 1").fill("lots");
  await eventually(() =>
    page.locator('[aria-invalid="true"]').evaluateAll((cells) => cells.map((input) => input.value)),
  ).toEqual(["lots"]);
  await textOf(".box .fault").toContain('"lots" is not a number');
  expect(await axeViolations(page)).toEqual([]);
  await cell("Value to you, box 2, prize 1").fill("9000");
  await cell("Chance, box 2, prize 3").fill("1.5");
  await textOf(".box .fault").toContain("sum to 2, not 1");
  await click("Rescale");
  await eventually(() => cell("Chance, box 2, prize 3").inputValue()).toBe("0.75");
  await textOf(".fault, .trouble").toBe("");
});

test("a removed box comes back with Undo", async () => {
  await click("Remove box 3");
  await kept().not.toBe("6,380");
  await click("Undo");
  await kept().toBe("6,380");
});

test("a late reply never replaces a newer one", async () => {
  await startMyOwn();
  // This fetch ignores the abort signal, as a reply that is already on its way would.
  await page.evaluate(() => {
    const real = window.fetch;
    const gate = new Promise((resolve) => Object.assign(window, { release: resolve, held: [] }));
    window.fetch = (path, { body, method }) => {
      const reply = real(path, { body, method });
      if (!body.includes('"cost":"30"')) return reply;
      window.held.push(gate.then(() => reply).then((response) => response.json()));
      const json = window.held.at(-1);
      return json.then(() => ({ ok: true, json: () => json }));
    };
  });
  await cell("Cost, box 1").fill("30");
  await page.waitForFunction(() => window.held.length === 3);
  await textOf(".waiting").toBe("Solving…");
  await cell("Cost, box 1").fill("5");
  await kept().toBe("45");
  await page.evaluate(async () => {
    window.release();
    await Promise.all(window.held);
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  });
  expect(await page.locator("#kept").innerText()).toBe("45");
});

test("the slider moves along the curve", async () => {
  await startMyOwn();
  await textOf("#at-commission").toContain("At 20% you keep 40");
  const picture = page.getByRole("img", { name: /at each commission/ });
  await page.getByRole("slider").fill("500");
  await textOf("#at-commission").toContain("At 50% you keep 25");
  const before = await picture.innerHTML();
  await page.getByRole("slider").fill("100");
  await textOf("#at-commission").toContain("At 10% you keep 0. The agent opens nothing");
  expect(await picture.innerHTML()).not.toBe(before);
});

test("my own contract is shown under friendly and hostile ties", async () => {
  await startMyOwn();
  await click("Per prize");
  await cell("Payment for Prize 1 from Box 1").fill("20");
  await textOf(".side-by-side").toMatch(/You keep\s+40\s+0\s+40/);
  await click("Commission");
  await cell("My commission").fill("1/2");
  await textOf(".side-by-side").toMatch(/You keep\s+25\s+25\s+40/);
});

test("a search is stepped through with reasons", async () => {
  await textOf(".steps").toMatch(/^Opens Headhunting\.\s+This box's fair cap, 700,/);
  const next = page.getByRole("button", { name: "Next step" });
  for (let steps = 1; await next.isEnabled(); steps++) {
    await next.click();
    await eventually(() => page.locator(".steps li").count()).toBe(steps + 1);
  }
  await textOf(".steps .last").toMatch(/Stops, and brings you .*You pay .* and keep/s);
  await click("Another search");
  await eventually(() => page.locator(".steps li").count()).toBe(1);
});

test("a share link opens the same exact instance in another browser", async () => {
  await startMyOwn();
  await cell("Name, box 1").fill("Café 箱");
  await cell("Chance, box 1, prize 1").fill("1/3");
  await cell("Chance, box 1, prize 2").fill("2/3");
  await page.getByLabel("Exact fractions").check();
  await click("Copy link");
  await textOf(".notice").toContain("Copied");
  const link = await clipboard();
  await page.context().close();
  ({ page } = await openPage(browser, worker.origin));
  await page.goto(link);
  await kept().toBe("70/3");
  expect([await cell("Name, box 1").inputValue(), await cell("Chance, box 1, prize 1").inputValue()]).toEqual([
    "Café 箱",
    "1/3",
  ]);
});

test("a version 1 link and saved state keep opening whole", async () => {
  const stored = readFileSync("test/fixtures/workspace-v1.txt", "utf8").trim();
  const expectWhole = async () => {
    // The copy paid 45 goes first: 55/3 + 2/3 × 70/3.
    await textOf(".side-by-side").toMatch(/You keep\s+305\/9\s/);
    expect(await cell("Payment for Sale from Café #2").inputValue()).toBe("45");
    expect(await page.getByLabel("Payable in cents").isChecked()).toBe(true);
  };
  await page.goto(`/playground/#${stored}`);
  await expectWhole();
  await page.evaluate((stored) => localStorage.setItem("exploration-contracts:workspace", stored), stored);
  await page.goto("/playground/");
  await expectWhole();
});

test("a damaged or newer link says so, and leaves the saved work", async () => {
  await startMyOwn();
  for (const [fragment, cause] of [
    ["v1=W1tb", "damaged"],
    ["v2=abc", "newer version"],
  ]) {
    await page.goto(`/playground/#${fragment}`);
    await textOf(".notice").toContain(cause);
    await kept().toBe("40");
  }
});

test("a worked example opens from the docs", async () => {
  await page.goto("/model/ties/");
  await page.getByRole("link", { name: "Open in the playground" }).click();
  await kept().toBe("40");
});

test("markup and shell syntax in a name stay text", async () => {
  const name = "<img src=x onerror=alert(1)>";
  await cell("Name, box 3").fill(name);
  await cell("Prize, box 3, prize 1").fill("'$(exit 1)' `x`");
  await textOf(".answer tbody").toContain("`x`");
  await textOf(".steps").toContain(name);
  expect(await page.locator(".playground img").count()).toBe(0);
  await click("Copy as curl");
  await textOf(".notice").toContain("Copied");
  const { boxes } = JSON.parse(await output("sh", ["-c", await clipboard()]));
  expect([boxes[2].name, boxes[2].prizes[0].name]).toEqual([name, "'$(exit 1)' `x`"]);
});

test("downloads read back as the instance", async () => {
  const withoutBases = JSON.stringify(examples[0].instance, (key, value) => (key === "feeBase" ? undefined : value));
  for (const name of ["Download JSON", "Download CSV"])
    expect(toDocument(await download(name))).toEqual(toDocument(withoutBases));
});

test("cells are pasted and files are dropped", async () => {
  await page.evaluate(() => navigator.clipboard.writeText("Box\tCost\tp\tb\nA\t$10\t50%\t$200\n\t\t50%\t0"));
  await cell("Name, box 1").press("ControlOrMeta+V");
  await kept().toBe("90");
  const drop = async (bytes) => {
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], "fees.csv"));
        return transfer;
      },
      [...bytes],
    );
    await page.dispatchEvent(".editor", "drop", { dataTransfer });
  };
  await drop(Buffer.from("\uFEFFbox;c;p;b\r\nA;10;1;1.200", "utf16le"));
  await textOf("#text-faults").toMatch(/Row 2, column "b".*ambiguous/);
  await click("The decimal mark is a comma");
  await kept().toBe("1,190");
  await drop([0x50, 0x4b, 3, 4]);
  await textOf(".notice").toContain("workbook");
});

test("a workbook opens, and each thing that is unclear about it is asked in turn", async () => {
  const sheet = (value) => ({
    rows: [
      ["Supplier", "Cost", "Chance", "Value"],
      ["Acme", 10, { value: 0.5, format: 9 }, value],
    ],
  });
  const buffer = Buffer.from(workbook({ Spring: sheet(100), Autumn: sheet(300) }));
  await page.locator("input[type=file]").setInputFiles({ name: "fees.xlsx", mimeType: "", buffer });
  await textOf("#text-faults").toContain("Several sheets hold a table");
  await click("Read the sheet “Autumn”");
  await textOf("#text-faults").toContain("sum to 0.5");
  expect(await axeViolations(page)).toEqual([]);
  await click("The rest is “Nothing found”");
  await kept().toBe("140");
  // A chance that is typed short is completed too, and not rescaled to a certainty.
  await click("Remove prize 2 of box 1");
  await cell("Chance, box 1, prize 1").fill("30%");
  await textOf(".box .fault").toContain("sum to 0.3");
  await click("The rest is “Nothing found”");
  await kept().toBe("80");
});

test("the JSON view edits the instance, and broken text survives a reload", async () => {
  await click("JSON");
  const text = cell("The instance as JSON or CSV");
  await text.fill((await text.inputValue()).replace('"16000"', '"20000"'));
  await kept().toBe("7,380");
  await text.fill('{"boxes": [');
  await textOf("#text-faults").toContain("line 1");
  await page.reload();
  expect(await text.inputValue()).toBe('{"boxes": [');
  await click("Discard this text");
  await click("Table");
  expect(await cell("Value to you, box 3, prize 1").inputValue()).toBe("20000");
});

test("a fee of another type is read as its payments, and what is left out is said", async () => {
  await click("JSON");
  const prizes = [{ probability: 1, principalValue: 100, feeBase: 600 }];
  const contract = { type: "tiered", tiers: [{ above: 0, share: "5%" }] };
  await cell("The instance as JSON or CSV").fill(JSON.stringify({ boxes: [{ cost: 10, prizes }], contract }));
  await textOf(".side-by-side").toMatch(/You keep\s+70\s/);
  await textOf(".notice").toMatch(/a payment for each prize.*feeBase/);
});

test("offline and rate-limited are explained, and lose nothing", async () => {
  await startMyOwn();
  await page.context().setOffline(true);
  await cell("Cost, box 1").fill("15");
  await textOf(".answer .trouble").toContain("offline");
  await page.context().setOffline(false);
  await kept().toBe("35");
  await page.route("**/v1/**", (route) => route.fulfill({ status: 429, headers: { "Retry-After": "45" } }));
  await cell("Cost, box 1").fill("25");
  await textOf(".answer .trouble").toContain("Trying again in 45 seconds");
  await page.unrouteAll();
  await page.locator(".answer").getByRole("button", { name: "Try now" }).click();
  await kept().toBe("25");
});

test("a large instance says how close it is, and its long fractions fit a phone", async () => {
  await page.setViewportSize({ width: 375, height: 800 });
  await open(families.generic(100, 10), { exact: true });
  await textOf(".certificate").toMatch(/Within [\d.]+% of the best/);
  await page.locator("#kept button").click();
  await kept().toMatch(/^\d{50,}\/\d{50,}$/);
  expect(await sidewaysScroll(page)).toBe(0);
});

test.for([
  [1280, "light"],
  [1280, "dark"],
  [375, "light"],
  [375, "dark"],
])("at %i pixels in %s it is accessible and fits", async ([width, colorScheme]) => {
  await page.setViewportSize({ width, height: 800 });
  await page.emulateMedia({ colorScheme });
  await page.reload();
  await click("Per prize");
  await eventually(() => page.locator(".chart svg, .steps, .side-by-side").count()).toBe(6);
  expect([await axeViolations(page), await sidewaysScroll(page)]).toEqual([[], 0]);
});
