// The set-up script, in a small project whose package `node` stands in for the real one: its binary comes from a script.
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { output, run } from "../support/run.ts";

test("set-up explains ignore-scripts, and mends the clone once the setting is gone", async () => {
  const cwd = mkdtempSync(join(tmpdir(), "contracts-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const write = (file, data) => writeFileSync(join(cwd, file), typeof data === "string" ? data : JSON.stringify(data));
  mkdirSync(join(cwd, "node"));
  write("node/install.cjs", 'require("fs").writeFileSync("binary", "")');
  write("node/package.json", {
    name: "node",
    version: "1.0.0",
    bin: { node: "binary" },
    scripts: { preinstall: "node install.cjs" },
  });
  await output("npm", ["pack", "./node", "--silent"], { cwd });
  write("package.json", {
    dependencies: { node: "file:node-1.0.0.tgz" },
    allowScripts: { "file:node-1.0.0.tgz": true },
  });
  write(".npmrc", "audit=false\nignore-scripts=true");
  await output("npm", ["install", "--package-lock-only"], { cwd });
  cpSync(".tools/setup.mjs", join(cwd, "setup.mjs"));
  const asOldNode = ["--import", "data:text/javascript,delete process.features.typescript"];
  const setUp = () => run("node", [...asOldNode, "setup.mjs"], { cwd });

  expect(await setUp()).toMatchObject({ status: 1, stderr: expect.stringContaining("ignore-scripts") });
  expect(existsSync(join(cwd, "node_modules/.lockfile-hash"))).toBe(false);
  write(".npmrc", "audit=false");
  expect([(await setUp()).status, existsSync(join(cwd, "node_modules/.bin/node"))]).toEqual([0, true]);
});
