// The docs as a reader uses them: moving figures, sending requests, following the tutorial.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { eventually, usePlayground } from "../support/playground.ts";

let page;
const { click, clipboard, settled, textOf } = usePlayground((opened) => {
  page = opened;
});

async function slide(path, position) {
  await page.goto(path);
  const chart = page.locator(".explorable .chart").last();
  await chart.locator("svg").waitFor();
  const before = await chart.innerHTML();
  await page.getByRole("slider").fill(String(position));
  await eventually(() => chart.innerHTML()).not.toBe(before);
  return page.locator(".explorable > * > p").last().innerText();
}

test("a figure follows its slider", async () => {
  // Above 80 only the prize of 120 is left: 0.2 × (120 − 100) = 4.
  expect(await slide("/model/fair-caps/", 3)).toMatch(/^Cost of opening: 4\. The fair cap is 100\./);
  expect(await slide("/model/ties/", 30)).toMatch(/keeps 35 if .* and 35 if/);
  expect(await slide("/model/binary-boxes/", 58)).toContain("The agent opens Farm cottage, then");
  expect(await slide("/model/uncertainty/", 15)).toMatch(/0%\. The exact optimum keeps 6,380,/);
});

test("every page on the model opens with a figure whose words are there without JavaScript", () => {
  const pages = readdirSync("docs/dist/model").filter((name) => !name.endsWith(".md"));
  expect(pages.length).toBeGreaterThan(10);
  for (const name of pages) {
    const [, content] = readFileSync(`docs/dist/model/${name}/index.html`, "utf8").split('class="sl-markdown-content"');
    expect([name, content.replace(/<(script|style)\b.*?<\/\1>/gs, "")]).toEqual([
      name,
      expect.stringMatching(/^>\s*<figure class="[^"]*explorable.*?<label[^>]*><strong>\w.*?<\/label> \w/s),
    ]);
  }
});

test("a route's page sends its request, and a changed one", async () => {
  await page.goto("/reference/api/operations/evaluate/");
  await page.locator("astro-island:not([ssr])").waitFor({ state: "attached" });
  const answer = () => eventually(async () => JSON.parse(await page.getByLabel("The answer").inputValue()));
  await click("Send the request");
  // A fee of 2,000 pays for the network alone, which succeeds half the time.
  await answer().toMatchObject({ principalUtility: { exact: "500" } });
  await page.getByText("Change the request").click();
  await page.getByLabel("Options", { exact: true }).fill("columns=cost:#2&share=10%");
  await click("Send the request");
  await answer().toMatchObject({ principalUtility: { exact: "1350" } });
  await page.getByRole("textbox", { name: "Body" }).fill("<b>");
  const { origin } = new URL(page.url());
  const curl = `curl -s '${origin}/v1/evaluate?columns=cost:%232&share=10%25' --data-binary @- <<'END'\n<b>\nEND`;
  await textOf(".route > starlight-tabs:first-of-type [role=tabpanel]:visible code").toBe(curl);
  await page.locator(".route > starlight-tabs:first-of-type [role=tabpanel]:visible [data-code]").click();
  await eventually(clipboard).toBe(curl);
  await page.getByRole("tab", { name: "Python" }).click();
  await textOf(".route > starlight-tabs:first-of-type [role=tabpanel]:visible code").toContain('body = """<b>"""');
  await click("Send the request");
  await textOf(".send [role=status]").toBe("Status 400");
});

test("the page of a route without a body sends its options too", async () => {
  await page.goto("/reference/api/operations/generate/");
  await page.locator("astro-island:not([ssr])").waitFor({ state: "attached" });
  await page.getByText("Change the request").click();
  await page.getByLabel("Options", { exact: true }).fill("boxes=7");
  await click("Send the request");
  await eventually(async () => JSON.parse(await page.getByLabel("The answer").inputValue()).boxes.length).toBe(7);
});

test("the tutorial's answers lead to the playground showing every figure and control that it names", async () => {
  await page.goto("/tutorial/");
  const answers = await page.locator("tbody td:last-child").allInnerTexts();
  const figures = (await page.locator(".sl-markdown-content").innerText()).match(/\$\d{1,3},\d{3}/g);
  const controls = readFileSync("docs/src/content/docs/tutorial.mdx", "utf8").match(/(?<=\*\*)[A-Z][^*]+(?=\*\*)/g);
  expect([answers.length, figures.length > 3, controls.length > 3]).toEqual([5, true, true]);
  await page.getByRole("link", { name: "the questions about hiring" }).click();
  for (const [k, question] of [
    "yearly salary",
    "What do you pay",
    "How many hires",
    "left within",
    "How much more",
  ].entries())
    await page.getByLabel(question).first().fill(answers[k]);
  await settled();
  await click("The term sheet");
  const shown = await page.locator(".playground").innerText();
  expect([...figures, ...controls].filter((words) => !shown.includes(words))).toEqual([]);
});

test("the map of the paper names every numbered result, and files that exist", () => {
  const map = readFileSync("docs/src/content/docs/reference/paper.mdx", "utf8");
  const numbers = new Set(map.match(/(?<=(?:Theorem|Lemma|Definition|Observation|Example) )\d+/g).map(Number));
  expect([...numbers].sort((x, y) => x - y)).toEqual(Array.from({ length: 16 }, (_, k) => k + 1));
  const files = [...map.matchAll(/`([\w/.-]+\.ts)`/g)].map(
    ([, file]) => `${file.includes(".test.") ? "test/solver" : "solver/src"}/${file}`,
  );
  expect([files.length > 20, files.filter((file) => !existsSync(file))]).toEqual([true, []]);
});

test("search finds the literature's words", async () => {
  await page.goto("/");
  await page.getByRole("button", { name: "Search" }).click();
  for (const words of ["reservation value", "Gittins index", "limited liability", "incentive compatibility"]) {
    await page.getByRole("dialog").getByRole("textbox").or(page.getByRole("searchbox")).fill(words);
    await textOf(".pagefind-ui__result mark").toMatch(new RegExp(words.slice(0, 6), "i"));
    await textOf(".pagefind-ui__result-link").toContain("Glossary");
  }
});
