// Runs the samples of the READMEs and the docs. A shell block with a title is set-up, and is not run.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ALL_TESTS } from "../support/all-tests.ts";
import { output, run } from "../support/run.ts";
import { startWorker } from "../support/worker.ts";

const PAGES = "docs/src/content/docs";
const files = [
  "README.md",
  "solver/README.md",
  ...readdirSync(PAGES, { recursive: true })
    .filter((file) => file.endsWith(".mdx"))
    .map((file) => join(PAGES, file)),
];
const samples = files.flatMap((file) =>
  [
    ...readFileSync(file, "utf8").matchAll(
      /^```(sh|js|python|r|json|csv)(?: options="(\S*)")?\n(.*?)^```\n(?:\n```text title="Output"\n(.*?)^```)?/gms,
    ),
  ].map(([, language, options = "", code, printed]) => ({ file, language, options, code, printed })),
);

const cwd = mkdtempSync(join(tmpdir(), "contracts-"));
let worker;
beforeAll(async () => {
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(resolve("solver"), join(cwd, "node_modules/exploration-contracts"));
  worker = await startWorker();
});
afterAll(async () => {
  await worker.close();
  rmSync(cwd, { recursive: true });
});

test("there are samples in every language", () => {
  expect(new Set(samples.map((sample) => sample.language)).size).toBe(6);
});

/** The first of these programs that can load the packages. Debian's packages are for its own Python, which PATH may not find. */
async function ableTo(load, programs, skip) {
  for (const program of programs) if ((await run(program, ["-"], { input: load })).status === 0) return program;
  skip(!ALL_TESTS, "The language or one of its packages is not installed.");
  throw new Error(`${programs[0]} cannot run: ${load}`);
}

const COMMANDS = {
  js: async () => ["node", ["--input-type=module"]],
  python: async (code, skip) => [
    await ableTo(code.match(/^import .*/gm).join("\n"), ["python3", "/usr/bin/python3"], skip),
    ["-X", "utf8", "-"],
  ],
  r: async (_, skip) => [await ableTo("library(httr)", ["Rscript"], skip), ["-"]],
};

const recipes = samples.filter(({ file, language }) => file.endsWith("call-the-api.mdx") && language in COMMANDS);

test.for(recipes)("a recipe in $language says why it was refused", async ({ language, code }, { skip }) => {
  const input = code.replace(/http:\/\/127[^"]*/, `${worker.origin}/v1/evaluate?share=lots`);
  const { status, stderr } = await run(...(await COMMANDS[language](code, skip)), { cwd, input });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/lots\S* is not a number/)]);
});

test.for(samples)("$language in $file", async ({ language, options, code, printed }, { skip }) => {
  const input = code.replaceAll("http://127.0.0.1:8787", worker.origin);
  if (language in COMMANDS) {
    expect(await output(...(await COMMANDS[language](code, skip)), { cwd, input })).toBe(printed);
  } else if (language === "sh") {
    const script = input.replace(/npx (exploration-contracts)/g, "node node_modules/$1/dist/cli/main.js");
    expect(await output("sh", ["-ec", script], { cwd })).toMatch(
      printed ?? /"principalUtility":\{"exact":"\d|Principal's utility +\d|\ngeneral +~?\d|^Recommended: |^Fee: +10%/,
    );
  } else {
    const { notices } = await (await worker.post(`/v1/evaluate?${options}`, code)).json();
    expect(notices.filter(({ code }) => code !== "distribution-sliced")).toEqual([]);
  }
});
