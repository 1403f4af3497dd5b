import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { SourceMap } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { unstable_readConfig } from "wrangler";
import { output } from "../support/run.ts";

const folder = mkdtempSync(join(tmpdir(), "contracts-"));
const dryRun = (flags, env) =>
  output(process.execPath, ["node_modules/wrangler/bin/wrangler.js", "deploy", "--dry-run", ...flags], {
    env: { ...process.env, ...env },
  });
const configOf = (env) => unstable_readConfig({ config: "wrangler.toml", env });
let [printed, script] = [];
beforeAll(async () => {
  printed = await dryRun(["--env", "paid", "--outdir", folder]);
  script = readFileSync(join(folder, "index.js"), "utf8");
});
afterAll(() => rmSync(folder, { recursive: true }));

test("a dry run of the deployment has every binding, and a bundle under 400 KiB gzipped", () => {
  for (const name of ["RATE_LIMITER", "HEAVY_RATE_LIMITER", "WORK_BUDGET_MS", "ASSETS"])
    expect(printed).toContain(`env.${name}`);
  expect(gzipSync(script).length).toBeLessThan(400 * 1024);
});

test("a deployment that names no plan gets the free plan's budget, and a variable of the build may name one", async () => {
  expect(await dryRun([])).toContain('WORK_BUDGET_MS ("5")');
  expect(await dryRun([], { CLOUDFLARE_ENV: "paid" })).toContain('WORK_BUDGET_MS ("5000")');
});

test("the recipe on the page runs on the machine's own Node, as far as it can without an account", async () => {
  const page = readFileSync("docs/src/content/docs/how-to/deploy.mdx", "utf8");
  const [dry, login, deploy] = /```sh.*\n([^`]*)/.exec(page)[1].split("\n");
  expect(dry).toBe(`${deploy} -- --dry-run`);
  // The tests run on a newer Node where the machine's is too old. The site is built already.
  const env = { ...process.env, PATH: process.env.PATH.replace(/[^:;]*\.node[^:;]*[:;]/g, "") };
  const npm = (line) => output("npm", line.split(" ").slice(1), { env });
  expect(await npm(`${login} --help`)).toContain("wrangler login");
  expect(await npm(dry.replace("deploy --", "wrangler -- deploy"))).toContain("--dry-run: exiting now");
});

test("both plans keep sampled logs with no query, and the rate limits, and only the paid one sets a CPU limit", () => {
  const [unnamed, free, paid] = [undefined, "free", "paid"].map(configOf);
  for (const plan of [free, paid])
    expect(plan).toMatchObject({
      name: unnamed.name,
      observability: { enabled: true, head_sampling_rate: 0.01, redact_query_string: true },
      upload_source_maps: true,
    });
  expect([free.vars, free.ratelimits]).toEqual([unnamed.vars, unnamed.ratelimits]);
  expect(free.ratelimits).toEqual(paid.ratelimits.slice(0, 1));
  for (const { vars, ratelimits } of [free, paid])
    expect([vars.REQUESTS_PER_MINUTE, vars.HEAVY_REQUESTS_PER_MINUTE]).toEqual(
      [0, 1].map((k) => ratelimits[k]?.simple.limit),
    );
  expect([unnamed.limits, free.limits]).toEqual([undefined, undefined]);
  expect(paid.limits.cpu_ms).toBeGreaterThan(2 * Number(paid.vars.WORK_BUDGET_MS));
});

test("a 500 leaves an exception in the trace, which the source map leads to its file", async () => {
  const common = { modules: true, compatibilityDate: configOf().compatibility_date };
  const exceptions = [];
  const tail = `export default { tail: ([trace], env) => env.LOG.fetch("http://log", {
    method: "POST", body: JSON.stringify(trace.exceptions.map(({ message, stack }) => ({ message, stack }))) }) }`;
  const LOG = async (request) => {
    exceptions.push(...(await request.json()));
    return new Response();
  };
  const workers = [
    { ...common, script, bindings: { WORK_BUDGET_MS: "none" }, tails: ["tail"] },
    { ...common, name: "tail", script: tail, serviceBindings: { LOG } },
  ];
  const runtime = new Miniflare(convertV4MiniflareOptions({ host: "127.0.0.1", workers }));
  onTestFinished(() => runtime.dispose());
  expect((await fetch(new URL("/v1/health", await runtime.ready))).status).toBe(500);
  await expect.poll(() => exceptions[0]?.message, { timeout: 30_000 }).toContain("WORK_BUDGET_MS");
  const [, line, column] = /:(\d+):(\d+)/.exec(exceptions[0].stack).map(Number);
  const map = new SourceMap(JSON.parse(readFileSync(join(folder, "index.js.map"), "utf8")));
  expect(map.findOrigin(line, column).fileName).toMatch(/functions\/src\/limits\.ts$/);
  expect(map.payload.sources.join()).toContain("solver/src/base/budget.ts");
});
