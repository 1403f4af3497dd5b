// Installs the package as users do, outside the checkout and on the machine's own Node.
// That needs the npm registry and takes minutes, so it is done only with ALL_TESTS.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ALL_TESTS } from "../support/all-tests.ts";
import { output } from "../support/run.ts";

const folder = mkdtempSync(join(tmpdir(), "contracts-"));
const clone = join(folder, "clone");
const QUIET = ["--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error"];
const SLOW = 900_000;
const manifests = () => ["package.json", "solver/package.json"].map((file) => JSON.parse(readFileSync(file, "utf8")));
afterAll(() => rmSync(folder, { recursive: true }));

// A repository of the working tree as it is now, committed or not, with nothing built.
beforeAll(async () => {
  if (!ALL_TESTS) return;
  const files = await output("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of files.split("\0").filter(existsSync)) cpSync(file, join(clone, file));
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Snapshot"]])
    await output("git", args, { cwd: clone });
});

const tool = (path, args, cwd) => output(process.execPath, [resolve("node_modules", path), ...args], { cwd });

async function expectUsable(name, source) {
  const cwd = join(folder, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{"type":"module"}');
  await output("npm", ["install", source, ...QUIET], { cwd });

  writeFileSync(
    join(cwd, "use.js"),
    `import * as library from "exploration-contracts";
     const { instance } = library.examples.find((example) => example.id === "ladder");
     console.log(JSON.stringify([Object.keys(library), library.optimalContract(instance).principalUtility.exact]));`,
  );
  expect(JSON.parse(await output("node", ["use.js"], { cwd }))).toEqual([
    [
      "InputError",
      "compare",
      "evaluate",
      "examples",
      "generate",
      "improve",
      "optimalContract",
      "optimalFee",
      "optimalLinearContract",
      "readInstance",
      "recommend",
      "robustContract",
      "simulate",
      "stress",
      "toCsv",
      "toDocument",
    ],
    "46",
  ]);
  const input = "box,cost,probability,principalValue\nA,1,0.5,10\nA,1,0.5,0\n";
  const printed = await output(join(cwd, "node_modules/.bin/exploration-contracts"), ["optimal", "--json"], {
    cwd,
    input,
  });
  expect(JSON.parse(printed).principalUtility.exact).toBe("4");

  writeFileSync(
    join(cwd, "typed.ts"),
    `import { optimalContract, optimalFee, readInstance } from "exploration-contracts";
     export const proven: boolean = optimalContract(readInstance(""), { effort: 2, unit: "0.01" }).optimality.proven;
     const fixed = { boxes: [{ cost: 1, prizes: [{ probability: 1, principalValue: 2 }] }] } as const;
     optimalContract({ ...fixed, contract: { type: "general", payments: [[1]] } } as const);
     readInstance(new ArrayBuffer(0));
     export const table: string = optimalContract(fixed, { format: "csv" });
     // @ts-expect-error
     optimalFee(fixed);
     // @ts-expect-error
     readInstance({ boxes: [{ prizes: [] }] });
     // @ts-expect-error
     optimalContract("", { method: "guess" });`,
  );
  await tool(
    "typescript/bin/tsc",
    ["--noEmit", "--strict", "--skipDefaultLibCheck", "--module", "nodenext", "typed.ts"],
    cwd,
  );

  // Bundled, the library must load with no packages beside it.
  const unbundled = await output("node", ["use.js"], { cwd });
  for (const [format, extension] of Object.entries({ cjs: "cjs", esm: "mjs" })) {
    const outfile = join(folder, `${name}.${extension}`);
    await build({ entryPoints: [join(cwd, "use.js")], bundle: true, platform: "node", format, outfile });
    expect(await output("node", [outfile])).toBe(unbundled);
  }
}

test.runIf(ALL_TESTS)("from npm pack in the solver's folder alone", { timeout: SLOW }, async () => {
  const cwd = join(folder, "solver");
  cpSync(join(clone, "solver"), cwd, { recursive: true });
  await output("npm", ["install", "--include=dev", "--ignore-scripts", ...QUIET], { cwd });
  const tarball = (await output("npm", ["pack", "--silent"], { cwd })).trim();
  await expectUsable("from-pack", join(cwd, tarball));
  await tool("publint/src/cli.js", ["run", tarball, "--strict"], cwd);
  // The package is ESM only. Node 20.19 and later can `require` it.
  await tool("@arethetypeswrong/cli/dist/index.js", [tarball, "--profile", "esm-only"], cwd);
});

test.runIf(ALL_TESTS)("from a git URL", { timeout: SLOW }, () =>
  expectUsable("from-git", `git+${pathToFileURL(clone)}`),
);

test("both routes install the same dependencies and entry points", () => {
  const [root, solver] = manifests();
  expect(solver.dependencies).toEqual(root.dependencies);
  expect(JSON.stringify(root.exports).replaceAll("./solver/", "./")).toBe(JSON.stringify(solver.exports));
});
