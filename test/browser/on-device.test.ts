// The playground on a host that allows little work, or that has stopped.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { examples, recommend } from "../../solver/src/index.ts";
import { openPage } from "../support/browser.ts";
import { coin, eventually, linkTo, usePlayground } from "../support/playground.ts";
import { startWorker } from "../support/worker.ts";

let page;
const { cell, fillStorage, kept, open, paste, click, settled, textOf, type } = usePlayground((opened) => {
  page = opened;
}, "free");

const { instance } = examples.find(({ id }) => id === "recruiter");

const SWITCH = "Keep my numbers on this device";

/** Every request of the profile that could hold her numbers. */
function watchRequests() {
  const sent = [];
  page.context().on("request", (request) => /\/v1\/|\?/.test(request.url()) && sent.push(request.url()));
  return sent;
}

test("what the free plan refuses is solved here, and gives the fee that no budget would", async () => {
  await open(instance, { uncertainty: "10%" });
  await textOf(".answer .headline").toContain(recommend(instance).recommended.description);
  await textOf(".answer .solved-at").toContain("on this device, since the server was asked and allows too little work");
});

test("a record is never sent, whether it is typed or pasted", async () => {
  const sent = watchRequests();
  await page.goto("/playground/#start=selling");
  await type("What price does the broker expect?", "500k");
  await type("What is the lowest price that you would accept?", "480k");
  await settled();
  await paste("Outcome\tCount\tValue to you\tFee paid\nLeft\t3\t0\t900\nStayed\t11\t67890\t900");
  await click("Use these numbers");
  await textOf(".answer").toContain("Stayed");
  await settled();
  expect([sent, await page.getByLabel(SWITCH).isChecked()]).toEqual([[], false]);
});

test("an answer says where it was solved, while the server goes and comes back", async () => {
  await open(coin, { chosen: "optimum" });
  await settled();
  await page.route("**/v1/**", (route) => route.abort());
  await type("Cost, box 1", "15");
  await kept().toBe("35");
  await textOf(".research > .solved-at").toBe("Solved on this device, since the server could not be reached.");
  await page.unroute("**/v1/**");
  await type("Cost, box 1", "16");
  await kept().toBe("34");
  await settled();
  await textOf(".research > .solved-at").toContain("by this site's server");
  await textOf(".playground").not.toContain("could not be reached");
});

test.for(["filled before her first visit", "filled since", "blocked"])(
  "the choice to send nothing outlasts a reload, with storage that is %s",
  async (storage) => {
    if (storage === "blocked")
      await page.addInitScript(() => {
        Storage.prototype.setItem = (key) => {
          // The theme's own script would complain too.
          if (!key.startsWith("s")) throw new DOMException("Blocked", "SecurityError");
        };
      });
    await page.goto(storage === "filled since" ? "/playground/" : "/tutorial/");
    if (storage === "filled since") await page.getByLabel(SWITCH).waitFor();
    if (storage !== "blocked") await fillStorage();
    const sent = watchRequests();
    await page.goto("/playground/");
    await page.getByLabel(SWITCH).check();
    await open(coin);
    await page.reload();
    await settled();
    await textOf(".solved-at").toBe("Solved on this device.");
    expect([sent, await page.getByLabel(SWITCH).isChecked()]).toEqual([[], true]);
  },
);

test("with the switch on nothing is sent, in this tab or the next, and a fault is still placed", async () => {
  const sent = watchRequests();
  await page.goto("/playground/");
  await page.getByLabel(SWITCH).check();
  await open(coin);
  await kept().toBe("40");
  await cell("Cost, box 1").fill("lots");
  await textOf(".box .fault").toContain("“lots” cannot be read");
  const next = await page.context().newPage();
  await next.goto("/playground/#example=hiring");
  await next.locator('[data-state="current"]').waitFor();
  expect(sent).toEqual([]);
});

test.for([false, true])(
  "the page goes on once its server has stopped, with the switch on: %s",
  async (isSwitchedOn) => {
    const worker = await startWorker();
    const { page: own } = await openPage(page.context().browser(), worker.origin);
    const prefetched = own.waitForEvent("requestfinished", (request) => request.url().includes("solver.worker"));
    await own.goto(`/playground/#${linkTo(coin)}`);
    await prefetched;
    await own.locator('[data-state="current"]').waitFor();
    await worker.close();
    await own.getByLabel(SWITCH).setChecked(isSwitchedOn);
    await own.getByLabel("Cost, box 1").fill("15");
    await eventually(() => own.locator(".answer .headline").innerText()).toBe(
      "Offer the agent 30 for any result of value.",
    );
    expect(await own.locator(".solved-at").innerText()).toContain(
      isSwitchedOn ? "on this device" : "the server could not be reached",
    );
    const [file] = await Promise.all([own.waitForEvent("download"), own.getByText("Numbers as CSV").click()]);
    await own.evaluate((csv) => navigator.clipboard.writeText(csv), readFileSync(await file.path(), "utf8"));
    await own.locator("body").press("ControlOrMeta+V");
    await eventually(() => own.locator(".understood").innerText()).toContain("costs 15");
    await own.context().close();
  },
);
