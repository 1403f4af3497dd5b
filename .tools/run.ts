// The steps behind each npm script. They live here so that the environment is set alike on every system.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { OFFLINE } from "./offline.ts";

const tsc = "node_modules/typescript/bin/tsc";
const astro = "node_modules/astro/bin/astro.mjs";
const wrangler = "node_modules/wrangler/bin/wrangler.js";
/** The Worker and the site import the built package, so it comes first. */
const solver: string[] = [tsc, "-p", "solver/tsconfig.build.json"];
const build: string[][] = [solver, [astro, "build", "--root", "docs"]];

/** Each step is the arguments of one `node` call. Words after the task's name go to its last step. */
const tasks: Record<string, string[][]> = {
  build,
  start: [...build, [wrangler, "dev", "--ip", "127.0.0.1", "--port", process.env.PORT || "8787"]],
  test: [...build, ["node_modules/vitest/vitest.mjs", "run"]],
  deploy: [...build, [wrangler, "deploy"]],
  bench: [...build, ["--expose-gc", "test/bench/main.ts"]],
  typecheck: [solver, [tsc], [astro, "check", "--root", "docs"]],
};

async function run(step: string[]): Promise<void> {
  const child = spawn(process.execPath, step, { stdio: "inherit", env: { ...OFFLINE, ...process.env } });
  const forward = (signal: NodeJS.Signals): boolean => child.kill(signal);
  process.on("SIGINT", forward).on("SIGTERM", forward);
  const [code] = await once(child, "exit");
  process.off("SIGINT", forward).off("SIGTERM", forward);
  if (code !== 0) process.exit(code ?? 1);
}

const [task = "", ...extra] = process.argv.slice(2);
const steps: string[][] | undefined = tasks[task];
if (!steps) throw new Error(`Unknown task "${task}". The tasks are ${Object.keys(tasks).join(", ")}.`);
for (const step of steps) await run(step === steps.at(-1) ? [...step, ...extra] : step);
