// Saved work in the playground: several tabs, storage that is full, and the names in the list.
import { expect, test } from "vitest";
import { box } from "../support/helpers.ts";
import { coin, eventually, linkTo, usePlayground } from "../support/playground.ts";

let page;
const { cell, click, download, fillStorage, kept, newProfile, open, select, settled, textOf, type } = usePlayground(
  (opened) => {
    page = opened;
  },
);

const JSON_VIEW = "Your numbers as JSON or CSV";
const WORK = "Your work and the examples";
const listed = () => textOf('optgroup[label="Your work"] option');
const cellIn = (tab, name) => tab.getByRole("textbox", { name, exact: true });
const costIn = (tab) => eventually(() => cellIn(tab, "Cost, box 1").inputValue());

/** Saves the coin as "Ours" with a cost of 11, and opens it in a second tab too. */
async function secondTab(prepare) {
  await open(coin, { title: "Ours", chosen: "optimum" });
  await cell("Cost, box 1").fill("11");
  const tab = await page.context().newPage();
  if (prepare) await tab.addInitScript(prepare);
  await tab.goto("/playground/");
  await costIn(tab).toBe("11");
  return tab;
}

/** As a tab that the browser has put to sleep. */
const hearNothing = () => addEventListener("storage", (event) => event.stopImmediatePropagation());

test("tabs follow each other, and neither an undo nor a deletion in one loses the other's work", async () => {
  const other = await secondTab();
  await cell("Cost, box 1").fill("12");
  await costIn(other).toBe("12");
  await cellIn(other, "Cost, box 1").fill("13");
  await costIn(page).toBe("13");
  expect(await page.getByRole("button", { name: "Undo", exact: true }).isEnabled()).toBe(false);
  await other.getByRole("button", { name: "Delete" }).click();
  await textOf(".notice").toContain("“Ours” was deleted in another tab");
  await textOf(".toolbar .hint").not.toContain("saved in your browser");
  await cell("Cost, box 1").fill("14");
  await other.getByRole("button", { name: "Ours" }).click();
  await costIn(other).toBe("14");
});

test("a tab that missed an edit does not undo it by choosing a view, and its own edit keeps both versions", async () => {
  const other = await secondTab(hearNothing);
  await cell("Cost, box 1").fill("12");
  await other.getByLabel("Exact fractions").check();
  await costIn(other).toBe("12");
  await page.reload();
  await costIn(page).toBe("12");
  await cell("Cost, box 1").fill("13");
  await cellIn(other, "Cost, box 1").fill("14");
  expect(await other.locator(".notice").innerText()).toContain("Both versions are kept");
  await listed().toBe("Ours\nOurs (2)");
  await Promise.all([page.reload(), other.reload()]);
  await costIn(page).toBe("13");
  await costIn(other).toBe("14");
});

test("text that cannot be read stays with its own work, in every tab", async () => {
  const other = await secondTab();
  await click("JSON");
  await cell(JSON_VIEW).press("ControlOrMeta+End");
  await cell(JSON_VIEW).press("Backspace");
  await textOf("#text-faults").toContain("line");
  const third = await page.context().newPage();
  await third.goto("/playground/#example=hiring");
  await third.locator('[data-state="current"]').waitFor();
  expect(await cellIn(third, JSON_VIEW).count()).toBe(0);
  await other.reload();
  await cellIn(other, JSON_VIEW).press("ControlOrMeta+End");
  await cellIn(other, JSON_VIEW).press("}");
  await kept().toBe("39");
  await listed().toBe("Ours");
});

test("text that an earlier release could not read is still there", async () => {
  await page.goto("/tutorial/");
  await page.evaluate(
    (stored) => {
      for (const area of [localStorage, sessionStorage]) {
        area.setItem("exploration-contracts:text", '{"boxes": [');
        area.setItem("exploration-contracts:text-of", `instance:a ${stored}`);
      }
    },
    linkTo(coin, { title: "Ours" }),
  );
  await page.goto("/playground/");
  await page.reload();
  await eventually(() => cell(JSON_VIEW).inputValue()).toBe('{"boxes": [');
  await listed().toBe("Ours");
});

test("a look at the other view keeps the minimum and the fee that she chose, in both tabs", async () => {
  const other = await secondTab();
  await page.locator('.research [data-row="linear"] input, .research [data-row="today"] input').first().click();
  const row = await page.locator(".research tr:has(:checked)").getAttribute("data-row");
  await click("The fee to offer");
  await click("Between you and the agent");
  await page.getByRole("slider").press("ArrowRight");
  await textOf(".answer").toContain("minimum of 1 that you dragged");
  await other.getByRole("button", { name: "The exact optimum" }).click();
  await eventually(() => page.locator(".research tr:has(:checked)").getAttribute("data-row")).toBe(row);
  await kept().toBe("39");
  await other.getByRole("button", { name: "The fee to offer" }).click();
  await textOf(".answer").toContain("minimum of 1 that you dragged");
});

test.for(["Download", "Numbers as JSON"])("“%s” holds unfinished work, and opens again", async (button) => {
  await page.addInitScript(() => {
    navigator.storage.persist = async () => sessionStorage.setItem("persisted", "true");
  });
  await open(coin);
  await page.getByText("Terms and limits").click();
  await type("Round fees to", "5");
  await page.getByText("Judge other terms").click();
  await select("Terms to judge", "A flat fee");
  await type("Amount", "25");
  await type("Cost, box 1", "");
  expect(await page.evaluate(() => sessionStorage.persisted)).toBe("true");
  const buffer = await download(button);
  await newProfile();
  await page.goto("/playground/");
  await page.getByLabel("Open a spreadsheet").setInputFiles({ name: "saved", mimeType: "text/plain", buffer });
  if (button !== "Download") await click("Open it, and mend it in the table");
  await textOf(".answer .trouble").toContain("Box 1, Cost: ");
  await type("Cost, box 1", "10");
  await settled();
  expect([await cell("Round fees to").inputValue(), await cell("Amount").inputValue()]).toEqual(["5", "25"]);
});

test("a browser that is too old is told so", async () => {
  await page.addInitScript(() => delete Map.groupBy);
  await open(coin);
  await textOf("main [role=alert]").toContain("Safari 17.4");
});

test("with storage full the page says that nothing is saved, until there is room", async () => {
  await open(coin, { title: "Old" });
  await cell("Name, box 1").fill("A name that takes up some room");
  await fillStorage();
  await open({ boxes: [box(1, [1, 0, 8])] }, { title: "New" });
  await cell("Cost, box 1").fill("2");
  await click("Dismiss");
  await textOf(".toolbar").toContain("This is not saved");
  await textOf(".toolbar").not.toContain("saved in your browser");
  await listed().toBe("Old\nNew (not saved)");
  await select(WORK, "Old");
  await click("Delete");
  await textOf(".toolbar").toContain("saved in your browser");
  await page.reload();
  await costIn(page).toBe("2");
});

test("no two entries have one name", async () => {
  for (const [cost, names] of [
    ["11", "Shared"],
    ["12", "Shared\nShared (2)"],
  ]) {
    await open(coin, { title: "Shared" });
    await costIn(page).toBe("10");
    await cell("Cost, box 1").fill(cost);
    await listed().toBe(names);
  }
  await click("Undo");
  expect(await cell("Title").inputValue()).toBe("Shared (2)");
  // A link to her own work opens that work, whichever view it asks for.
  await open({ boxes: [{ ...coin.boxes[0], cost: 11 }] }, { title: "Shared", exact: true });
  await costIn(page).toBe("11");
  await cell("Cost, box 1").fill("13");
  await listed().toBe("Shared\nShared (2)");
  await cell("Title").fill("Shared (2)");
  await listed().toBe("Shared (2)\nShared (2) (2)");
});
