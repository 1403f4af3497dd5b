// The playground in a browser, with a fresh profile for each test of the file that asks for it.
import { readFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";
import { draftOf } from "../../docs/src/playground/state/draft.ts";
import { encodeLink } from "../../docs/src/playground/state/link.ts";
import { PLAIN_VIEW, workOf } from "../../docs/src/playground/state/work.ts";
import { axeViolations, launchBrowser, openPage, sidewaysScroll } from "./browser.ts";
import { box } from "./helpers.ts";
import { startWorker } from "./worker.ts";

/** One box that costs 10 and holds 100 half the time: paying 20 keeps 40. "Start my own table" gives the same. */
export const coin = { boxes: [box(10, [0.5, 0, 100], [0.5, 0, 0])] };

export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

/** An instance with exact numbers, unless the settings say otherwise. Those may also choose the view. */
export function linkTo(instance, settings = {}) {
  const [view, own] = [true, false].map((isOfView) =>
    Object.fromEntries(Object.entries(settings).filter(([key]) => key in PLAIN_VIEW === isOfView)),
  );
  return encodeLink(workOf(draftOf(instance, { uncertainty: "0", ...own }), view));
}

/** `onPage` is given each new page. */
export function usePlayground(onPage, env) {
  let [worker, browser, page, complaints] = [];
  const newProfile = async () => {
    await page?.context().close();
    ({ page, complaints } = await openPage(browser, worker.origin));
    onPage(page);
  };
  beforeAll(async () => {
    [worker, browser] = await Promise.all([startWorker(env), launchBrowser()]);
  });
  afterAll(() => Promise.all([browser.close(), worker.close()]));
  beforeEach(newProfile);
  afterEach(() => expect(complaints).toEqual([]));

  const textOf = (selector) => eventually(async () => (await page.locator(selector).allInnerTexts()).join("\n"));
  const click = (name) => page.getByRole("button", { name, exact: true }).click();
  const settled = () => page.locator('[data-state="current"]').waitFor({ timeout: 60_000 });
  const showExact = () =>
    page
      .getByRole("button", { name: "The exact optimum", pressed: false })
      .evaluateAll((buttons) => buttons.map((button) => button.click()));
  /** The text that the browser would print, after a click on that button if one is named. */
  const printed = async (button) => {
    const prints = () => page.evaluate(() => window.prints);
    const before = await prints();
    if (button) await click(button);
    await eventually(prints).toBe(button ? before + 1 : before);
    await page.emulateMedia({ media: "print" });
    const text = await page.locator("main").innerText();
    await page.emulateMedia({ media: null });
    return text;
  };
  return {
    newProfile,
    textOf,
    click,
    settled,
    printed,
    isFine: async () => expect([await axeViolations(page), await sidewaysScroll(page)]).toEqual([[], 0]),
    /** What a row of the exact view keeps if the numbers are right. */
    kept: (row = "optimum") =>
      eventually(async () => {
        await showExact();
        return (await page.locator(`.research [data-row="${row}"] td:first-of-type`).allInnerTexts()).join("\n");
      }),
    /** Types over a field, key by key. */
    async type(name, text) {
      const field = page.getByRole("textbox", { name, exact: true });
      await field.selectText();
      await (text ? field.pressSequentially(text) : field.press("Backspace"));
    },
    fillStorage: () =>
      page.evaluate(() => {
        for (let size = 1 << 22; size > 0; size >>= 1) {
          try {
            localStorage.setItem(String(localStorage.length), "x".repeat(size));
          } catch {}
        }
      }),
    cell: (name) => page.getByRole("textbox", { name, exact: true }),
    select: (name, label) => page.getByRole("combobox", { name, exact: true }).selectOption({ label }),
    async choose(row) {
      await click("The exact optimum");
      await page.locator(`.research [data-row="${row}"] input`).click();
    },
    clipboard: () => page.evaluate(() => navigator.clipboard.readText()),
    open: (instance, settings) => page.goto(`/playground/#${linkTo(instance, settings)}`),
    async paste(text, target = page.locator("body")) {
      await page.evaluate((text) => navigator.clipboard.writeText(text), text);
      await target.press("ControlOrMeta+V");
    },
    async download(name) {
      const [file] = await Promise.all([page.waitForEvent("download"), click(name)]);
      return readFileSync(await file.path());
    },
  };
}

/** As when the solver's script cannot be fetched, so that the page has nothing to fall back on. */
export function withoutOwnSolver(page) {
  return page.addInitScript(() => {
    window.Worker = class extends EventTarget {
      postMessage = () => this.dispatchEvent(new Event("error"));
      terminate() {}
    };
  });
}
