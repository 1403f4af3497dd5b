// Runs the samples of the READMEs and the docs. A shell block with a title is set-up, and is not run.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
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

test.for(samples)("$language in $file", async ({ language, options, code, printed }, { skip }) => {
  const input = code.replaceAll("http://127.0.0.1:8787", worker.origin);
  if (language === "js") {
    expect(await output("node", ["--input-type=module"], { cwd, input })).toBe(printed);
  } else if (language === "python") {
    const imports = input.match(/^import .*/gm).join("\n");
    skip((await run("python3", ["-c", imports])).status !== 0, "Python or one of its packages is not installed.");
    expect(await output("python3", ["-X", "utf8", "-"], { cwd, input })).toBe(printed);
  } else if (language === "r") {
    skip((await run("Rscript", ["-e", "library(httr)"])).status !== 0, "R or its package httr is not installed.");
    expect(await output("Rscript", ["-"], { cwd, input })).toBe(printed);
  } else if (language === "sh") {
    const script = input.replace(/^exploration-contracts/gm, "node node_modules/$&/dist/cli/main.js");
    expect(await output("sh", ["-ec", script], { cwd })).toMatch(
      printed ?? /"principalUtility":\{"exact":"\d|Principal's utility +\d|\ngeneral +~?\d|^Recommended: |^Fee: +10%/,
    );
  } else {
    expect(await (await worker.post(`/v1/evaluate?${options}`, code)).json()).toMatchObject({ warnings: [] });
  }
});
