// The checks that hold the package's boundary and the order of its folders, tried on projects that break each of them.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { run } from "../support/run.ts";

/** A folder in which each file imports a type from one place. */
function projectOf(imports) {
  const cwd = mkdtempSync(join(tmpdir(), "contracts-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [file, source] of Object.entries(imports)) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), `import type { A as B } from "${source}";\nexport type A = B[];\n`);
  }
  return cwd;
}

test("the linter refuses a path into the solver, and a cycle of types", async () => {
  const cwd = projectOf({
    "functions/src/allowed.ts": "exploration-contracts",
    "functions/src/path.ts": "../../solver/src/index.ts",
    "docs/src/path.ts": "../../solver/dist/index.js",
    "solver/src/first.ts": "./second.ts",
    "solver/src/second.ts": "./first.ts",
  });
  for (const file of ["biome.json", ".gitignore"]) cpSync(file, join(cwd, file));
  const biome = resolve("node_modules/@biomejs/biome/bin/biome");
  const { stdout } = await run(process.execPath, [biome, "lint", "--reporter=github"], { cwd });
  const faults = [...stdout.matchAll(/title=lint\/\w+\/(\w+),file=[^,]*?([\w-]+\/src\/[^,]+)/g)];
  expect(faults.map(([, rule, file]) => `${file} ${rule}`).sort()).toEqual([
    "docs/src/path.ts noRestrictedImports",
    "functions/src/path.ts noRestrictedImports",
    "solver/src/first.ts noImportCycles",
    "solver/src/second.ts noImportCycles",
  ]);
});

test("the check of layers refuses a higher layer, an unknown one, and folders that import each other", async () => {
  const root = projectOf({
    "design/lower.ts": "../agent/a.ts",
    "design/fees/child.ts": "../b.ts",
    "agent/higher.ts": "../design/a.ts",
    "extras/a.ts": "zod",
    "input/parent.ts": "./table/a.ts",
    "input/table/child.ts": "../a.ts",
    "design/general/first/a.ts": "../second/b.ts",
    "design/general/second/deep/a.ts": "../../third/b.ts",
    "design/general/third/a.ts": "../first/b.ts",
  });
  const { status, stderr } = await run(process.execPath, [".tools/check-layers.ts", root]);
  expect([status, ...stderr.match(/^\S+/gm).sort()]).toEqual([
    1,
    "agent/higher.ts",
    "design/general/first/a.ts",
    "design/general/second/deep/a.ts",
    "design/general/third/a.ts",
    "extras/",
    "input/parent.ts",
    "input/table/child.ts",
  ]);
});
