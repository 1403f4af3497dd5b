// Installs the locked dependencies unless they are already in place.
// Plain JavaScript, because it runs on the machine's own Node before anything is installed.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

/** @type {string} */
const stamp = "node_modules/.lockfile-hash";
/** @type {string} */
const wanted = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");

/**
 * The tools need a Node that runs TypeScript. An older machine gets one from the install script of the package `node`.
 * @returns {boolean}
 */
function hasRecentNode() {
  return Boolean(process.features.typescript) || existsSync("node_modules/.bin/node");
}

if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== wanted || !hasRecentNode()) {
  // `npm ci` empties node_modules, which on a second run holds the Node that is running this script.
  const command = existsSync("node_modules") ? "install --no-save" : "ci";
  console.log("Installing dependencies, which takes about a minute the first time.");
  execSync(`npm ${command} --include=dev --loglevel=error`, { stdio: "inherit" });
  // An installation without scripts looks complete to npm, and only a rebuild runs them afterwards.
  if (!hasRecentNode()) execSync("npm rebuild --loglevel=error", { stdio: "inherit" });
  if (!hasRecentNode()) {
    console.error(
      "Node 24 was not installed, because npm ran no install scripts (the setting ignore-scripts).\n" +
        "Run `npm rebuild --ignore-scripts=false` once, or use Node 22.18 or later.",
    );
    process.exit(1);
  }
  writeFileSync(stamp, wanted);
}
