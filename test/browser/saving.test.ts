// Saved work in the playground: several tabs, storage that is full, and the names in the list.
import { expect, test } from "vitest";
import { box } from "../support/helpers.ts";
import { coin, eventually, usePlayground } from "../support/playground.ts";

let page;
const { cell, click, fillStorage, open, select, textOf } = usePlayground((opened) => {
  page = opened;
});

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

test("text that is mended after another tab's edit is kept beside it", async () => {
  const other = await secondTab();
  await click("JSON");
  const text = cell("Your numbers as JSON or CSV");
  const json = await text.inputValue();
  await text.fill(json.slice(0, -1));
  await textOf("#text-faults").toContain("line");
  await cellIn(other, "Cost, box 1").fill("12");
  await cellIn(other, "Title").fill("Theirs");
  await listed().toBe("Theirs");
  await text.fill(json.replace('"11"', '"13"'));
  await listed().toBe("Theirs\nTheirs (2)");
  expect(await text.inputValue()).toContain('"13"');
  await costIn(other).toBe("12");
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

test("text that is mended in a new tab never overwrites the other instance that is open there", async () => {
  const second = await secondTab();
  await click("JSON");
  const json = await cell("Your numbers as JSON or CSV").inputValue();
  await cell("Your numbers as JSON or CSV").fill(json.slice(0, -1));
  await textOf("#text-faults").toContain("line");
  await second.getByRole("button", { name: "New", exact: true }).click();
  await second.getByRole("button", { name: "Start my own table" }).click();
  await cellIn(second, "Title").fill("Other");
  await cellIn(second, "Cost, box 1").fill("3");
  const third = await page.context().newPage();
  await third.goto("/playground/");
  await cellIn(third, "Your numbers as JSON or CSV").fill(json.replace('"11"', '"13"'));
  await listed().toBe("Ours\nOther\nOurs (2)");
  await costIn(second).toBe("3");
});
