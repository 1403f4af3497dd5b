// The deployable bundle on workerd, on loopback. Miniflare runs it directly, without Wrangler's development proxy.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { Agent, request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { unstable_readConfig } from "wrangler";
import { examples } from "../../solver/src/index.ts";
import { families, randomFrom } from "../support/families.ts";
import { vectors } from "../support/helpers.ts";
import { figure, median, quantile, table } from "./measure.ts";

const [REQUESTS, CONCURRENCY] = [20_000, 32];

function bundle() {
  const folder = mkdtempSync(join(tmpdir(), "contracts-"));
  execFileSync(process.execPath, ["node_modules/wrangler/bin/wrangler.js", "deploy", "--dry-run", "--outdir", folder]);
  const script = readFileSync(join(folder, "index.js"), "utf8");
  rmSync(folder, { recursive: true });
  return script;
}

/** One client sends everything here, so the rate limiter is bound but set out of reach. */
async function serve(script) {
  const { compatibility_date, vars } = unstable_readConfig({ config: "wrangler.toml" });
  const ratelimits = { RATE_LIMITER: { namespace_id: "1", simple: { limit: 1e9, period: 60 } } };
  const start = performance.now();
  const runtime = new Miniflare(
    convertV4MiniflareOptions({
      modules: true,
      script,
      compatibilityDate: compatibility_date,
      bindings: vars,
      ratelimits,
      host: "127.0.0.1",
    }),
  );
  const { origin } = await runtime.ready;
  const agent = new Agent({ keepAlive: true });
  const send = (path, body) =>
    new Promise((resolve, reject) => {
      const sent = performance.now();
      const call = request(
        origin + path,
        { agent, method: body === undefined ? "GET" : "POST", timeout: 30_000 },
        (response) => {
          const chunks = [];
          response.on("data", (chunk) => chunks.push(chunk));
          response.on("end", () =>
            resolve({
              status: response.statusCode,
              ms: performance.now() - sent,
              text: Buffer.concat(chunks).toString(),
            }),
          );
        },
      );
      call
        .on("error", reject)
        .on("timeout", () => call.destroy(new Error("No answer.")))
        .end(body);
    });
  await send("/v1/health");
  return { send, startMs: performance.now() - start, close: () => runtime.dispose().finally(() => agent.destroy()) };
}

async function coldStart(script) {
  const [ours, empty, first] = [[], [], []];
  for (let round = 0; round < 9; round++) {
    const bare = await serve('export default { fetch: () => new Response("") }');
    empty.push(bare.startMs);
    await bare.close();
    const worker = await serve(script);
    ours.push(worker.startMs);
    first.push((await worker.send("/v1/contracts/optimal", JSON.stringify(examples[0].instance))).ms);
    await worker.close();
  }
  return [
    ["Cold start, beyond an empty Worker's", `${figure(median(ours) - median(empty))} ms`],
    ["First solve after it, the hiring example", `${figure(median(first))} ms`],
  ];
}

async function latency({ send }) {
  const [health, linear] = [[], []];
  for (let seed = -1000; seed < 2000; seed++) {
    const body = JSON.stringify(families.generic(10, 5, seed));
    const answers = [await send("/v1/health"), await send("/v1/contracts/linear", body)];
    assert(answers.every(({ status }) => status === 200));
    if (seed >= 0) [health, linear].forEach((times, k) => void times.push(answers[k].ms));
  }
  return [
    ["Health, median", `${figure(median(health))} ms`],
    ["Commission at 10 x 5, median", `${figure(median(linear))} ms`],
    ["Commission ÷ health", figure(median(linear) / median(health))],
  ];
}

/** Four in five requests are vectors, whose answers are known. The rest are bad, each with its due status. */
async function load({ send }) {
  const routes = {
    evaluate: "/v1/evaluate",
    linear: "/v1/contracts/linear",
    special: "/v1/contracts/optimal",
    general: "/v1/contracts/optimal",
  };
  const good = Object.entries(routes).flatMap(([kind, path]) =>
    vectors(kind)
      .filter((vector) => vector.principalUtility)
      .map(({ boxes, contract, principalUtility }) => [
        path,
        JSON.stringify({ boxes, contract }),
        200,
        principalUtility,
      ]),
  );
  const bad = [
    ["/v1/evaluate", "", 400],
    ["/v1/evaluate", '{"boxes": [', 400],
    ["/v1/evaluate", "[".repeat(5000), 422],
    ["/v1/contracts/linear", "box,c,p,b\nA,1,0.3,1", 422],
    ["/v1/contracts/optimal", "box,c,p,b\nA,1e999999999,1,1", 422],
    ["/v1/simulate?runs=1e12", "box,c,p,b\nA,1,1,1", 422],
    ["/v1/nothing", undefined, 404],
    ["/v1/evaluate", undefined, 405],
  ];
  const random = randomFrom(1);
  const times = [];
  let [sent, wrong, failed] = [0, 0, 0];
  const start = performance.now();
  const client = async () => {
    while (sent++ < REQUESTS) {
      const pool = random(0, 4) ? good : bad;
      const [path, body, due, utility] = pool[random(0, pool.length - 1)];
      const { status, ms, text } = await send(path, body);
      times.push(ms);
      if (status >= 500) failed++;
      else if (status !== due || JSON.parse(text).principalUtility?.exact !== utility) wrong++;
    }
  };
  await Promise.all(Array.from({ length: CONCURRENCY }, client));
  assert.deepEqual({ wrong, failed }, { wrong: 0, failed: 0 });
  return [
    ["Load: requests a second", figure((1000 * times.length) / (performance.now() - start))],
    ["Load: p50 and p99", `${figure(median(times))} and ${figure(quantile(times, 0.99))} ms`],
    ["Load: 5xx and wrong answers", `${failed} and ${wrong} of ${figure(times.length)}`],
  ];
}

export async function server() {
  const script = bundle();
  const rows = [["Bundle, gzipped", `${figure(gzipSync(script).length / 1024)} KiB`], ...(await coldStart(script))];
  const worker = await serve(script);
  try {
    table("On workerd", ["Measure", "Figure"], [...rows, ...(await latency(worker)), ...(await load(worker))]);
  } finally {
    await worker.close();
  }
}
