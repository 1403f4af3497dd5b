import { readdirSync, readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ALL_TESTS } from "../support/all-tests.ts";
import { axeViolations, launchBrowser, openPage, sidewaysScroll } from "../support/browser.ts";
import { eventually } from "../support/playground.ts";
import { startWorker } from "../support/worker.ts";

const paths = readdirSync("docs/dist", { recursive: true })
  .filter((file) => file.endsWith("index.html"))
  .map((file) => `/${file.replaceAll("\\", "/").replace("index.html", "")}`);

/**
 * These pages get every rule in both views. With ALL_TESTS, any other gets every rule in one view, without the sidebar
 * that all share, and in the other view the rules that depend on it. The pages of routes share their colours.
 */
const TYPICAL = ["/", "/tutorial/", "/model/the-deal/", "/reference/api/operations/optimal/"];
const OF_WIDTH = ["scrollable-region-focusable"];
const OF_THEME = ["color-contrast", "link-in-text-block"];

let worker;
let browser;
beforeAll(async () => {
  [worker, browser] = await Promise.all([startWorker(), launchBrowser()]);
});
afterAll(() => Promise.all([browser.close(), worker.close()]));

test("wide in light and narrow in dark, pages are accessible, fit, and make no error or outside request", {
  timeout: 600_000,
}, async () => {
  const { page, complaints } = await openPage(browser, worker.origin);
  const scripts = [];
  page.on("request", (request) => request.resourceType() === "script" && scripts.push(request.url()));
  expect(paths).toEqual(expect.arrayContaining(TYPICAL));
  expect(paths.length).toBeGreaterThan(25);
  const views = [
    [1280, "light"],
    [375, "dark"],
  ];
  for (const path of ALL_TESTS ? paths.filter((path) => path !== "/playground/") : TYPICAL) {
    await page.goto(path);
    const isTypical = TYPICAL.includes(path);
    const exclude = isTypical ? [] : [".sidebar-content"];
    const ofView = isTypical ? undefined : path.startsWith("/reference/api/") ? OF_WIDTH : [...OF_WIDTH, ...OF_THEME];
    if ((await page.locator(".explorable").count()) > 0) await page.locator(".chart svg").first().waitFor();
    // Each page starts in the view that the last one ended in.
    for (const [k, [width, colorScheme]] of views.reverse().entries()) {
      await page.setViewportSize({ width, height: 800 });
      await page.emulateMedia({ colorScheme });
      await page.waitForFunction(
        (theme) => document.documentElement.dataset.theme === theme && document.getAnimations().length === 0,
        colorScheme,
      );
      const violations = await axeViolations(page, { exclude, rules: k === 0 ? undefined : ofView });
      expect.soft([path, width, violations, await sidewaysScroll(page)]).toEqual([path, width, [], 0]);
    }
    // Two prices in one paragraph would be typeset as a formula.
    if (!/^\/(model|reading-the-paper)\//.test(path))
      expect.soft([path, await page.locator(".katex").count()]).toEqual([path, 0]);
  }
  expect(complaints).toEqual([]);
  expect(scripts.filter((url) => /playground|reader/i.test(url))).toEqual([]);
  await page.goto("/playground/#example=hiring");
  await page.locator(".answer .headline").waitFor();
  expect(scripts.some((url) => /_astro\/Playground/.test(url))).toBe(true);
  await page.context().close();
});

test("on a phone, no table breaks a word", async () => {
  const { page } = await openPage(browser, worker.origin, { viewport: { width: 375, height: 800 } });
  const route = "/reference/api/operations/evaluate/";
  for (const path of ["/reference/columns/", "/reference/paper/", "/how-to/check-a-fee/", "/model/fees/", route]) {
    await page.goto(path);
    const words = await page.locator("main td code, .sl-openapi-key-name strong").evaluateAll((codes) =>
      codes
        .flatMap((code) => [...code.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE))
        .flatMap((text) =>
          [...text.data.matchAll(/\w+/g)].map(({ 0: word, index }) => {
            const range = new Range();
            range.setStart(text, index);
            range.setEnd(text, index + word.length);
            return { word, lines: range.getClientRects().length };
          }),
        ),
    );
    expect([path, words.length > 4, words.filter(({ lines }) => lines > 1)]).toEqual([path, true, []]);
    expect([path, await sidewaysScroll(page)]).toEqual([path, 0]);
  }
  await page.context().close();
});

test("no link within the site or the README is broken", async () => {
  const bodies = new Map();
  const load = async (path) => {
    if (!bodies.has(path)) {
      const response = await worker.send(path, { redirect: "manual" });
      bodies.set(path, response.status === 200 ? await response.text() : undefined);
    }
    return bodies.get(path);
  };
  const broken = [];
  for (const path of paths) {
    for (const [, target] of (await load(path)).matchAll(/ (?:href|src)="([^"]+)"/g)) {
      const url = new URL(target, worker.origin + path);
      if (url.origin !== worker.origin) continue;
      const body = await load(url.pathname);
      const anchor = /^#(\w+=|start$)/.test(url.hash) ? "" : decodeURIComponent(url.hash.slice(1));
      if (body === undefined || (anchor && !body.includes(` id="${anchor}"`))) broken.push(`${path}: ${target}`);
    }
  }
  const tracked = [
    ...readdirSync("docs/src", { recursive: true }).map((file) => `docs/src/${file}`),
    ...readdirSync("docs").map((file) => `docs/${file}`),
    ...readdirSync(".github").map((file) => `.github/${file}`),
    ...readdirSync("."),
  ];
  for (const [, target] of readFileSync("README.md", "utf8").matchAll(/\]\((?!http)([^)]+)\)/g))
    if (!tracked.includes(target)) broken.push(target);
  expect(broken).toEqual([]);
});

test("search finds a page, and formulas are rendered", async () => {
  const { page, complaints } = await openPage(browser, worker.origin);
  await page.goto("/");
  await page.getByRole("button", { name: "Search" }).click();
  await page.getByRole("dialog").getByRole("textbox").or(page.getByRole("searchbox")).fill("Weitzman");
  await page.getByRole("dialog").getByRole("link", { name: "Fair caps", exact: true }).click();
  await page.locator(".katex-display").waitFor();
  expect(await page.locator("main").innerText()).not.toContain("$");
  expect(complaints).toEqual([]);
});

test("search finds the game, and shows no TeX", async () => {
  const { page } = await openPage(browser, worker.origin);
  const results = page.locator(".pagefind-ui__results");
  const search = async (words) => {
    await page.goto("/");
    await page.getByRole("button", { name: "Search" }).click();
    await page.locator(".pagefind-ui__search-input").pressSequentially(words);
    await page.getByText(new RegExp(`results? for ${words}$`)).waitFor();
  };
  await search("game");
  await eventually(() => results.getByRole("link").first().getAttribute("href")).toBe("/play/");
  await search('"at which that just pays"');
  await eventually(() => results.innerText()).toContain("φ");
  expect(await results.innerText()).not.toMatch(/[\\{_]/);
  await page.context().close();
});

test("after Back, a route's samples show the request that stands in its form", async () => {
  const { page, complaints } = await openPage(browser, worker.origin);
  await page.goto("/reference/api/operations/evaluate/");
  await page.locator("astro-island:not([ssr])").waitFor({ state: "attached" });
  await page.getByText("Change the request").click();
  const [options, body] = [page.getByLabel("Options", { exact: true }), page.getByRole("textbox", { name: "Body" })];
  await options.press("End");
  await options.pressSequentially("&format=csv");
  await body.press("ControlOrMeta+End");
  await body.pressSequentially("Fair,10,Stall,1,50,0");
  await page.goto("/model/fees/");
  await page.goBack();
  const sample = page.locator(".route > starlight-tabs:first-of-type [role=tabpanel]:visible code");
  await eventually(() => sample.innerText()).toMatch(/&format=csv'.*\nFair,10,Stall,1,50,0\n/s);
  expect(await options.inputValue()).toMatch(/&format=csv$/);
  await page.getByRole("button", { name: "Send the request" }).click();
  await eventually(() => page.getByLabel("The answer").inputValue()).toMatch(/^Fair,,Stall,/m);
  expect(complaints).toEqual([]);
  await page.context().close();
});

test("the content security policy blocks a script that is not the site's own, and a missing page is a 404", async () => {
  const { page, complaints } = await openPage(browser, worker.origin);
  await page.goto("/");
  await page.evaluate(() =>
    document.head.append(Object.assign(document.createElement("script"), { text: "window.ran = true" })),
  );
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  await eventually(() => complaints.join()).toContain("Content Security Policy");
  expect((await worker.send("/nowhere/")).status).toBe(404);
});

test("a route's page shows the site's own address, and the request beside the answer", async () => {
  const { page, complaints } = await openPage(browser, worker.origin, { viewport: { width: 1440, height: 900 } });
  await page.goto("/reference/api/operations/optimal/");
  const html = await page.locator("main").innerHTML();
  expect(html).toContain(`data-code="curl -s '${worker.origin}/v1/contracts/optimal`);
  expect(html).not.toMatch(/:8787|YOUR-SITE/);
  const [request, answer] = await Promise.all(
    ["#parameters", "#responses"].map((id) => page.locator(id).boundingBox()),
  );
  expect(answer.x).toBeGreaterThan(request.x + 300);
  expect(answer.y).toBeLessThan(request.y);
  expect(complaints).toEqual([]);
});

test("llms.txt links to every written page in Markdown, and to nothing that is missing", async () => {
  const links = [...(await (await worker.send("/llms.txt")).text()).matchAll(/\]\((.*?)\): (?!undefined)/g)].map(
    ([, link]) => link.slice(link.startsWith(worker.origin) ? worker.origin.length : link.length),
  );
  const written = paths.filter((path) => !path.startsWith("/reference/api/"));
  const pages = links.filter((link) => !link.startsWith("/v1/"));
  expect(pages.toSorted()).toEqual(written.map((path) => `${path.slice(0, -1) || "/index"}.md`).sort());
  for (const link of links) expect((await worker.send(link)).status, link).not.toBe(404);
  for (const link of pages) {
    const response = await worker.send(link);
    expect(response.headers.get("Content-Type")).toBe("text/markdown; charset=utf-8");
    expect((await response.text()).replace(/^```.*?^```/gms, ""), link).toMatch(/^# \w(?!.*(<\/|Section titled))/s);
  }
});

test("a page's Markdown has its figures, formulas, tables and code", async () => {
  const markdown = async (path) => (await worker.send(path)).text();
  const caps = await markdown("/model/fair-caps.md");
  // 0.2 × (150 − 100) is the risky box's cost of 10.
  expect(caps).toContain("its cap of 100 is above 50.");
  expect(caps).toContain("\n## One number for each box\n");
  expect(caps).toContain("$$\n\\sum_j p_{ij} \\max(0,\\ v_{ij} - \\varphi_i) = c_i\n$$");
  expect(caps).toContain("| Jackpot | 20% | 150 | 150 |");
  const [sample] = /```json\n.*?```/s.exec(readFileSync("docs/src/content/docs/reference/json.mdx", "utf8"));
  expect(await markdown("/reference/json.md")).toContain(sample);
});
