// The page on which the paper is learnt by playing.
import { expect, test } from "vitest";
import { LEVELS } from "../../docs/src/play/levels.ts";
import { families } from "../support/families.ts";
import { box } from "../support/helpers.ts";
import { linkTo, usePlayground } from "../support/playground.ts";

let page;
const { cell, click, clipboard, isFine, open, settled, textOf } = usePlayground((opened) => {
  page = opened;
});

async function type(name, text) {
  await cell(`${name}, typed`).selectText();
  await cell(`${name}, typed`).pressSequentially(text);
}
const exercise = (instance, settings) => page.goto(`/play/#${linkTo(instance, settings)}`);
const drag = (name, value) => page.getByRole("slider", { name }).fill(value);

test.for([0.01, 0.99])(
  "on a phone the agent's choices are scored whatever the luck (%d), and then the caps appear",
  async (luck) => {
    await page.addInitScript((luck) => Object.assign(Math, { random: () => luck }), luck);
    await page.setViewportSize({ width: 375, height: 700 });
    await page.emulateMedia({ colorScheme: luck < 0.5 ? "dark" : "light", reducedMotion: "reduce" });
    await page.goto("/play/");
    await click("Open it: Safe");
    // The best rule expects 0.2 × 150 + 0.8 × (40 + 0.5 × 50 - 10) - 10 = 64. After Safe it is 60 + 8 - 10 = 58.
    await textOf(".steps").toMatch(/found 60\.\s+On average that loses 6\. The best was to open Risky/);
    expect(await page.locator(".play").innerText()).not.toMatch(/fair cap/i);
    await click("Open it: Risky");
    await page.getByRole("button", { name: "Stop here" }).dblclick();
    await textOf(".lesson .headline").toBe("Your choices lost 6 on average.");
    await textOf(".cap").toBe("Fair cap 50\nFair cap 60\nFair cap 100");
    await isFine();
    await page.getByRole("link", { name: /^Next/ }).click();
    await textOf("h2:focus").toBe(LEVELS[1].title);
  },
);

test("the agent's search follows the payments, and the best stays hidden until it is asked for", async () => {
  await page.goto("/play/#level=jumps");
  await drag("The agent's share", "30");
  await textOf(".score").toMatch(/You keep on average\s+49\s.*opens Quick, and if need be Thorough/s);
  expect(await page.locator(".play").innerText()).not.toMatch(/71\.5|35%/);
  await click("Show the best");
  await textOf(".bars").toMatch(/The best share, 35%\s+Try it\s+71\.50\s+The best contract\s+Try it\s+79\s/);
  await page.locator(".chart svg").waitFor();
  await isFine();
  await click("Try it: The best contract");
  await textOf(".score").toMatch(/You keep on average\s+79\s.*No contract keeps more.*opens Thorough/s);
});

test("a field says what it takes, and takes numbers as people type them", async () => {
  await page.goto("/play/#level=jumps");
  await type("The agent's share", "150");
  await textOf(".score .fault").toBe("The agent's share: “150” is not a percentage from 0 to 100.");
  // Both boxes are opened, and bring 110 on average.
  await type("The agent's share", "37,5 %");
  await textOf(".score").toMatch(/^You keep on average\s+68\.75\s/);
  await page.getByLabel("Pay for each prize").check();
  for (const text of ["lots", "-5", "50%"]) {
    await type("Payment for Large from Thorough", text);
    await textOf(".score .fault").toBe(`Payment for Large from Thorough: “${text}” is not an amount of 0 or more.`);
  }
  await type("Payment for Large from Thorough", "$70");
  await textOf(".score").toMatch(/^You keep on average\s+65\s/);
});

test("on a phone each level opens unsolved, and solving it shows its lesson and leads on", async () => {
  await page.setViewportSize({ width: 375, height: 700 });
  await page.goto("/play/#level=ties");
  const solutions = [
    { "Payment for Sale from Lead": "20" },
    { "The agent's share": "35" },
    { "Payment for Result from Rung 3": "972" },
    { "Payment for High from North": "20", "Payment for Middling from South": "10" },
    Object.fromEntries([1, 2, 3].map((k) => [`Payment for Patent from Lab ${k}`, "1"])),
  ];
  for (const [k, solution] of solutions.entries()) {
    const { id, title, lesson } = LEVELS[k + 1];
    await textOf("#level-title").toBe(title);
    expect(await page.locator(".badge, .lesson").count()).toBe(0);
    const { height } = await page.locator(".score").boundingBox();
    if (id === "ladder") await page.getByLabel("Pay for each prize").check();
    for (const [name, text] of Object.entries(solution)) await type(name, text);
    await click("Lesson");
    expect((await page.locator(".score").boundingBox()).height).toBe(height);
    await textOf(".lesson:focus").toContain(lesson);
    expect(await page.locator(".bars").count()).toBe(0);
    if (id !== "identical") await page.getByRole("link", { name: /^Next/ }).click();
  }
  await textOf(".lesson").toContain("That was the last level.");
  await isFine();
});

test("on a phone a drag finds the winning payment, and the keys can pass it", async () => {
  await page.setViewportSize({ width: 375, height: 700 });
  await page.goto("/play/#level=ladder");
  await page.getByLabel("Pay for each prize").check();
  const [slider, field] = [page.getByRole("slider").last(), cell("Payment for Result from Rung 3, typed")];
  await slider.hover();
  const { x, y, width, height } = await slider.boundingBox();
  const seen = new Set();
  await page.mouse.down();
  for (let left = 20; left >= 0; left--) {
    await page.mouse.move(x + width - left, y + height / 2);
    seen.add(await field.inputValue());
  }
  await page.mouse.up();
  expect([...seen].slice(-5)).toEqual(["960", "972", "980", "990", "1000"]);
  for (let k = 0; k < 4; k++) await slider.press("ArrowLeft");
  expect(await field.inputValue()).toBe("960");
});

test("an exercise opens unsolved and fits a phone, and its long best payment can be read", async () => {
  await page.setViewportSize({ width: 375, height: 700 });
  // The best payment just covers the cost: 12,345 / 0.7.
  const boxes = [{ ...box(12345, [0.7, 0, 90000], [0.3, 0, 0]), name: "N".repeat(60) }];
  await exercise({ boxes, contract: { type: "flat", fee: "123450/7" } }, { title: "W".repeat(80) });
  await textOf(".score").toMatch(/^You keep on average\s+0\s/);
  await page.getByRole("slider").fill("18000");
  await textOf(".dial").toContain("About 17,635.71, exactly 123450/7");
  await textOf(".badge").toBe("No contract keeps more");
  await isFine();
});

test("an exercise states its baseline, its refusal and its picks in both roles", async () => {
  const boxes = [{ ...box(10, [0.5, 0, 100], [0.25, 0, 40], [0.25, 0, 0]), count: 3 }];
  // The playground needs this, which some browsers that can play lack.
  await page.addInitScript(() => delete Map.groupBy);
  await exercise({ boxes, picks: 2, refuseBelow: 50 }, { baseline: "30" });
  for (const role of ["principal", "agent"]) {
    await click(`Be the ${role}`);
    await textOf(".task").toMatch(/bring back 2 prizes.*has 30 without any prize.*less than 50 .* is refused/);
    await textOf(".box-card").toContain("Prize 2 (refused)");
  }
});

test("a tie is broken for her or against her, and the agent can be played under her payments", async () => {
  await page.goto("/play/#level=ties");
  await drag("Payment for Sale from Lead", "20");
  await textOf(".score").toMatch(/^You keep on average\s+40\s/);
  await page.getByLabel("It acts against you").check();
  await textOf(".score").toMatch(/^You keep on average\s+0\s.*opens nothing/s);
  await drag("Payment for Sale from Lead", "26");
  await click("Be the agent");
  await click("Stop here");
  await textOf(".steps").toContain("loses 3.");
});

test("each level links to its page, and that page links back", async () => {
  for (const { id, role } of LEVELS) {
    await page.goto(`/play/#level=${id}`);
    await click(role === "agent" ? "Stop here" : "Show the best");
    await page.getByRole("link", { name: /^Read “/ }).click();
    await page.locator(`main a[href="/play/#level=${id}"]`).waitFor();
  }
});

test("a small search from the playground is sent as an exercise, and a large or damaged one says why not", async () => {
  // The baseline leaves 70 of the 100, and today's fee pays 30 of that.
  const boxes = [{ ...box(10, [0.5, 0, 100], [0.5, 0, 0]), name: "<i>Ours</i>" }];
  await open({ boxes, contract: { type: "flat", fee: 30 } }, { title: "Week 3", baseline: "30", chosen: "optimum" });
  await settled();
  await click("Copy as an exercise");
  await page.goto(await clipboard());
  await textOf(".play").toMatch(/Week 3.*You keep on average\s+20\s.*opens <i>Ours<\/i>/s);
  for (const [link, cause] of [
    [linkTo(families.generic(11, 2)), "at most 10 boxes"],
    ["v3=abc", "damaged"],
    ["level=none", "no such level"],
  ]) {
    await page.goto(`/play/#${link}`);
    await textOf(".trouble").toContain(cause);
  }
});

test("a browser that is too old is told so", async () => {
  await page.addInitScript(() => delete Array.prototype.toSorted);
  await page.goto("/play/");
  await textOf("main [role=alert]").toContain("This browser is too old");
});
