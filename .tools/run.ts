// The steps behind each npm script. They live here so that the environment is set alike on every system.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { OFFLINE } from "./offline.ts";

const PORT: string = process.env.PORT || "8787";
const tsc = "node_modules/typescript/bin/tsc";
const astro = "node_modules/astro/bin/astro.mjs";
const biome = "node_modules/@biomejs/biome/bin/biome";
const wrangler = "node_modules/wrangler/bin/wrangler.js";
/** The Worker and the site import the built package, so it comes first. */
const solver: string[] = ["solver/build.mjs"];
const build: string[][] = [solver, [astro, "build", "--root", "docs"]];

/** Nothing limits the CPU here, so it has the paid plan's budget. */
const serve: string[] = [wrangler, "dev", "--env=paid", "--ip", "127.0.0.1", "--port", PORT];

/** Each step is the arguments of one `node` call. Words after the task's name go to its last step. */
const tasks: Record<string, string[][]> = {
  build,
  start: [...build, serve],
  dev: [solver],
  test: [...build, ["node_modules/vitest/vitest.mjs", "run"]],
  deploy: [...build, [wrangler, "deploy"]],
  wrangler: [[wrangler]],
  bench: [...build, ["--expose-gc", "test/bench/main.ts"]],
  typecheck: [solver, [tsc], [astro, "check", "--root", "docs"]],
  lint: [[".tools/check-layers.ts"], [biome, "check", "--error-on-warnings"]],
  format: [[biome, "check", "--write"]],
};

/** After its steps, `dev` keeps these running. The site's server passes /v1 on to the Worker's. */
const watchers: string[][] = [
  [tsc, "-p", "solver/tsconfig.build.json", "--watch", "--preserveWatchOutput"],
  [...serve, "--show-interactive-dev-session=false"],
  [astro, "dev", "--root", "docs", "--host", "127.0.0.1", "--ignore-lock"],
];

/** Runs steps side by side. When one ends, so do the others. */
async function run(...steps: string[][]): Promise<void> {
  const env = { ...OFFLINE, ...process.env, PORT };
  const children = steps.map((step) => spawn(process.execPath, step, { stdio: "inherit", env }));
  const forward = (signal: NodeJS.Signals): void => {
    for (const child of children) child.kill(signal);
  };
  process.on("SIGINT", forward).on("SIGTERM", forward);
  const exits = children.map((child) => once(child, "exit"));
  const [code] = await Promise.race(exits);
  forward("SIGTERM");
  await Promise.all(exits);
  process.off("SIGINT", forward).off("SIGTERM", forward);
  if (code !== 0) process.exit(code ?? 1);
}

const [task = "", ...extra] = process.argv.slice(2);
const steps: string[][] | undefined = tasks[task];
if (!steps) throw new Error(`Unknown task "${task}". The tasks are ${Object.keys(tasks).join(", ")}.`);
for (const step of steps) await run(step === steps.at(-1) ? [...step, ...extra] : step);
if (task === "dev") {
  // Wrangler wants the folder of the built site, even when it serves only the API.
  mkdirSync("docs/dist", { recursive: true });
  await run(...watchers);
}
