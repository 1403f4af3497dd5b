// Installs the locked dependencies unless they are already in place, and then runs any task that is named.
// Plain JavaScript, because it runs on the machine's own Node before anything is installed.
import { execSync, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname } from "node:path";
import { recentNode } from "./node.mjs";

/** @type {string} */
const stamp = "node_modules/.lockfile-hash";
/** @type {string} */
const wanted = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");

if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== wanted) {
  // `npm ci` starts from nothing, which is slower where most packages are in place.
  const command = existsSync("node_modules") ? "install --no-save" : "ci";
  console.log("Installing dependencies, which takes about a minute the first time.");
  execSync(`npm ${command} --include=dev --loglevel=error`, { stdio: "inherit" });
  writeFileSync(stamp, wanted);
}

/** @type {string} */
const node = recentNode();
if (process.argv.length > 2) {
  // Some tools start `node` by its name.
  if (node !== process.execPath) process.env.PATH = `${dirname(node)}${delimiter}${process.env.PATH}`;
  const task = spawn(node, [".tools/run.ts", ...process.argv.slice(2)], { stdio: "inherit" });
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM"])) process.on(signal, () => task.kill(signal));
  task.on("exit", (code) => process.exit(code ?? 1));
}
