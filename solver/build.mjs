// Builds the package into dist/. Plain JavaScript, because an install from git runs it on the machine's own Node.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

/** @type {string} */
const folder = fileURLToPath(new URL(".", import.meta.url));
/** @type {string} */
const tsc = fileURLToPath(import.meta.resolve("typescript/bin/tsc"));

execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], { cwd: folder, stdio: "inherit" });
// Loading some 500 modules one by one would take most of a short run, so the command is one file.
buildSync({
  absWorkingDir: folder,
  entryPoints: ["src/cli/main.ts"],
  outfile: "dist/cli/main.js",
  bundle: true,
  minify: true,
  sourcemap: true,
  platform: "node",
  format: "esm",
});
