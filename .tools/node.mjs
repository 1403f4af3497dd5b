// Finds a Node that is new enough for the build tools.
// Plain JavaScript, because it runs on the machine's own Node before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** @type {string} */
const FOLDER = resolve("node_modules/.node");
/** @type {string} */
const VERSION = "24.21.0";
/**
 * The oldest that all the tools take. Astro asks for this one, and Wrangler for 22.19.
 * @type {string}
 */
const OLDEST = "22.23.4";
/**
 * Where conda-forge's build puts the program, and where npm's package does.
 * @type {string[]}
 */
const PROGRAMS =
  process.platform === "win32"
    ? ["node.exe", "node_modules/node/bin/node.exe"]
    : ["bin/node", "node_modules/node/bin/node"];

/** @returns {string | undefined} */
function installed() {
  return PROGRAMS.map((program) => join(FOLDER, program)).find(existsSync);
}

/** @returns {string | undefined} */
function fromCondaForge() {
  const channel = ["--override-channels", "--channel", "conda-forge"];
  const args = ["create", "--yes", "--quiet", "--prefix", FOLDER, ...channel, `nodejs=${Number.parseInt(VERSION, 10)}`];
  rmSync(FOLDER, { recursive: true, force: true });
  return spawnSync("micromamba", args, { stdio: "inherit" }).status === 0 ? installed() : undefined;
}

/**
 * The package `node` is a third party's copy. Its install script fetches the program.
 * @returns {string | undefined}
 */
function fromNpm() {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  const manifest = { private: true, dependencies: { node: VERSION }, allowScripts: { node: true } };
  writeFileSync(join(FOLDER, "package.json"), JSON.stringify(manifest));
  spawnSync("npm install --prefix . --no-audit --no-fund --loglevel=error", {
    cwd: FOLDER,
    shell: true,
    stdio: "inherit",
  });
  return installed();
}

/**
 * The machine's own Node if that is new enough. Otherwise one is installed, from conda-forge if micromamba can get it.
 * @returns {string}
 */
export function recentNode() {
  const isNewEnough = process.versions.node.localeCompare(OLDEST, "en", { numeric: true }) >= 0;
  const present = isNewEnough && process.features.typescript ? process.execPath : installed();
  if (present) return present;
  console.log(`Node ${process.versions.node} is too old for the build tools, so a newer one is put in node_modules.`);
  const program = fromCondaForge() ?? fromNpm();
  if (program) return program;
  console.error(
    `No newer Node could be installed. Use Node ${OLDEST} or later, or install micromamba.\n` +
      "If npm has the setting ignore-scripts, turning that off for one run will do too.",
  );
  process.exit(1);
}
