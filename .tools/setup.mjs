// Installs the locked dependencies unless they are already in place.
// Plain JavaScript, because it runs on the machine's own Node before anything is installed.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

/** @type {string} */
const stamp = "node_modules/.lockfile-hash";
/** @type {string} */
const wanted = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");

if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== wanted) {
  // `npm ci` empties node_modules, which on a second run holds the Node that is running this script.
  const command = existsSync("node_modules") ? "install --no-save" : "ci";
  console.log("Installing dependencies, which takes about a minute the first time.");
  execSync(`npm ${command} --include=dev --loglevel=error`, { stdio: "inherit" });
  writeFileSync(stamp, wanted);
}
