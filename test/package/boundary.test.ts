// The lint rules that hold the package's boundary, tried on a project that breaks each of them.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { run } from "../support/run.ts";

test("the linter refuses a path into the solver, an import from a higher layer, and a cycle of types", async () => {
  const cwd = mkdtempSync(join(tmpdir(), "contracts-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const file of ["biome.json", ".gitignore"]) cpSync(file, join(cwd, file));
  const imports = {
    "functions/src/allowed.ts": "exploration-contracts",
    "functions/src/path.ts": "../../solver/src/index.ts",
    "docs/src/path.ts": "../../solver/dist/index.js",
    "solver/src/agent/higher.ts": "../results/schemas.ts",
    "solver/src/first.ts": "./second.ts",
    "solver/src/second.ts": "./first.ts",
  };
  for (const [file, source] of Object.entries(imports)) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), `import type { A as B } from "${source}";\nexport type A = B[];\n`);
  }
  const biome = resolve("node_modules/@biomejs/biome/bin/biome");
  const { stdout } = await run(process.execPath, [biome, "lint", "--reporter=github"], { cwd });
  const faults = [...stdout.matchAll(/title=lint\/\w+\/(\w+),file=[^,]*?([\w-]+\/src\/[^,]+)/g)];
  expect(faults.map(([, rule, file]) => `${file} ${rule}`).sort()).toEqual([
    "docs/src/path.ts noRestrictedImports",
    "functions/src/path.ts noRestrictedImports",
    "solver/src/agent/higher.ts noRestrictedImports",
    "solver/src/first.ts noImportCycles",
    "solver/src/second.ts noImportCycles",
  ]);
});
