import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { chromiumPath } from "../../.tools/chromium.ts";

/**
 * A full Chromium loads two pages of its own for each window's address bar, which takes longer than most tests. The
 * first two features are those. This list replaces Playwright's, so it repeats what the tests rely on from that.
 */
const DISABLED_FEATURES = [
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "SpareRendererForSitePerProcess",
  "AimEnabled",
  "DestroyProfileOnBrowserClose",
  "HttpsUpgrades",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
];

export function launchBrowser() {
  const args = ["--disable-gpu", "--disable-quic", `--disable-features=${DISABLED_FEATURES}`];
  return chromium.launch({ executablePath: chromiumPath, args });
}

/** In a full Chromium, `print` opens a dialog that a test cannot close. This counts the calls in its place. */
function printWithoutDialog() {
  window.prints = 0;
  window.print = () => {
    window.prints++;
    for (const event of ["beforeprint", "afterprint"]) dispatchEvent(new Event(event));
  };
}

/** A page in a fresh profile. `complaints` gathers errors, dialogs and requests to any other origin. */
export async function openPage(browser, origin, options) {
  const context = await browser.newContext({
    baseURL: origin,
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  await context.addInitScript(printWithoutDialog);
  const page = await context.newPage();
  const complaints = [];
  // The browser logs each request that fails. Neither a refused instance nor an icon that is fetched offline is the page's fault.
  const isExpected = (message) =>
    (message.location().url.includes("/v1/") && message.text().startsWith("Failed to load resource")) ||
    (message.location().url.endsWith("/favicon.svg") && message.text().includes("ERR_INTERNET_DISCONNECTED"));
  page.on(
    "console",
    (message) => message.type() === "error" && !isExpected(message) && complaints.push(message.text()),
  );
  page.on("pageerror", (error) => complaints.push(String(error)));
  page.on("dialog", (dialog) => complaints.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on(
    "request",
    (request) =>
      new URL(request.url()).origin !== origin && !request.url().startsWith("data:") && complaints.push(request.url()),
  );
  return { page, complaints };
}

const AXE = readFileSync("node_modules/axe-core/axe.min.js", "utf8");

/** Every rule runs on the whole page, unless `rules` names some, or `exclude` has selectors to leave out. */
export async function axeViolations(page, { rules, exclude = [] } = {}) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
  // Describing the elements that pass would double the time.
  const violations = await page.evaluate(
    async (given) => (await window.axe.run(...given)).violations,
    [{ exclude }, { resultTypes: ["violations"], ...(rules && { runOnly: rules }) }],
  );
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 160)}`));
}

export function sidewaysScroll(page) {
  return page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
}

export async function pagesInPrint(page) {
  const margin = { top: "1cm", right: "1cm", bottom: "1cm", left: "1cm" };
  return Number(/\/Count (\d+)/.exec((await page.pdf({ format: "Letter", margin })).toString("latin1"))[1]);
}
