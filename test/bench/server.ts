import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { examples } from "../../solver/src/index.ts";
import { families, randomFrom } from "../support/families.ts";
import { vectors } from "../support/helpers.ts";
import { figure, median, quantile, table } from "./measure.ts";
import { bundle, serve } from "./workerd.ts";

const [REQUESTS, CONCURRENCY] = [20_000, 32];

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
  const rows = [["Bundle, gzipped", `${figure(gzipSync(script).length / 1024)} KiB`]];
  const worker = await serve(script);
  try {
    table("On workerd", ["Measure", "Figure"], [...rows, ...(await latency(worker)), ...(await load(worker))]);
  } finally {
    await worker.close();
  }
}

/** Each figure is the very first request to a new process, less the same for a Worker that only echoes. */
export async function cold() {
  const first = async (script, path, body) => {
    const runs = [];
    for (let round = 0; round < 5; round++) {
      // Miniflare imitates the limiters with Workers of its own, whose cold start is not ours.
      const worker = await serve(script, { limited: false, env: "free" });
      const { status, ms } = await worker.send(path, body);
      await worker.close();
      assert.equal(status, 200);
      runs.push([worker.startMs, ms]);
    }
    return [0, 1].map((k) => median(runs.map((run) => run[k])));
  };
  const echo = await first(
    "export default { fetch: async (request) => new Response(await request.text()) }",
    "/",
    "{}",
  );
  const script = bundle();
  const paths = {
    Evaluate: "/v1/evaluate",
    Curve: "/v1/contracts/linear?curve=true",
    Payable: "/v1/contracts/optimal?unit=0.01",
    Simulate: "/v1/simulate",
    Compare: "/v1/compare",
    Robust: "/v1/contracts/robust",
  };
  const [rows, starts] = [[], []];
  for (const { id, instance } of examples) {
    const row = [id];
    for (const path of Object.values(paths)) {
      const [startMs, ms] = await first(script, path, JSON.stringify(instance));
      starts.push(startMs - echo[0]);
      row.push(figure(ms - echo[1]));
    }
    rows.push(row);
  }
  table("A cold isolate", ["First request, ms", ...Object.keys(paths)], rows);
  console.log(
    `\nStart-up takes ${figure(median(starts))} ms more than the echo's, whose request takes ${figure(echo[1])} ms.`,
  );
}
